"""Set one exhibit's values in several layouts and file formats, none of them a filed template."""

import io
import textwrap

import docx
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

# Each value's unit, its name in a table, and its name in a sentence.
NAMES = {
    "D": ("m", "Dish diameter", "dish diameter"),
    "f": ("GHz", "Uplink frequency", "uplink frequency"),
    "wavelength": ("m", "Wavelength", "wavelength"),
    "G": ("dBi", "Transmit gain", "transmit gain"),
    "eta": ("%", "Aperture efficiency", "aperture efficiency"),
    "P": ("W", "Power delivered to the feed", "power delivered to the feed"),
    "Rnf": ("m", "Near field ends at", "length of the near field"),
    "Rff": ("m", "Far field starts at", "distance to the far field"),
    "public": ("m", "Safe distance, general public", "safe distance for the general public"),
    "worker": ("m", "Safe distance, occupational", "safe distance for occupational exposure"),
}
PLACES = {
    "surface": ("Main reflector surface", "at the reflector surface"),
    "near_field": ("On axis in the near field", "in the near field"),
    "far_field": ("On axis in the far field", "in the far field"),
    "ground": ("Between the reflector and the ground", "between the reflector and the ground"),
}
TIERS = {"general": "General population", "occupational": "Occupational"}
TITLE = "RF exposure evaluation"


def _values(exhibit):
    return [(*NAMES[key], exhibit[key]) for key in NAMES if key in exhibit]


def _regions(exhibit):
    return [(*PLACES[key], exhibit[key], _judged(exhibit, key)) for key in PLACES if key in exhibit]


def _judged(exhibit, region):
    """Return whether each tier passes, by the printed density unless the exhibit says otherwise."""
    limits = {"general": 1, "occupational": 5}
    return {
        tier: exhibit.get(f"{region}.{tier}", float(exhibit[region]) <= limits[tier])
        for tier in exhibit.get("tiers", TIERS)
    }


def grid(exhibit):
    tiers = [TIERS[tier] for tier in exhibit.get("tiers", TIERS)]
    return [
        TITLE,
        [["Item", "Unit", "Value"], *([name, u, v] for u, name, _, v in _values(exhibit))],
        [
            ["Where", "Power density (mW/cm2)", *tiers],
            *(
                [name, v, *("Within the limit" if ok else "Over the limit" for ok in oks.values())]
                for name, _, v, oks in _regions(exhibit)
            ),
        ],
    ]


def table_per_tier(exhibit):
    blocks = [TITLE, *(f"{name} [{u}]: {v}" for u, name, _, v in _values(exhibit))]
    for tier in exhibit.get("tiers", TIERS):
        rows = [
            [name, f"{v} mW/cm²", "PASS" if oks[tier] else "FAIL"]
            for name, _, v, oks in _regions(exhibit)
        ]
        blocks += [f"{TIERS[tier]} exposure", [["Location", "Level", "Result"], *rows]]
    return blocks


def worksheet(exhibit):
    blocks = [TITLE, *(f"{name} = {v} {u}" for u, name, _, v in _values(exhibit))]
    for name, _, v, oks in _regions(exhibit):
        blocks += [name, f"Power density = {v} mW/cm^2"]
        blocks += [f"{TIERS[t]}: {'complies' if ok else 'exceeds'}" for t, ok in oks.items()]
    return blocks


def letter(exhibit):
    blocks = [TITLE, " ".join(f"The {name} is {v} {u}." for u, _, name, v in _values(exhibit))]
    for _, place, v, oks in _regions(exhibit):
        said = " and ".join(
            f"{'is below' if ok else 'exceeds'} the {TIERS[tier].lower()} limit"
            for tier, ok in oks.items()
        )
        blocks.append(f"The power density {place} is {v} mW/cm2. This {said}.")
    return blocks


def regions_across(exhibit):
    regions = _regions(exhibit)
    return [
        TITLE,
        [[name, f"{v} {u}"] for u, name, _, v in _values(exhibit)],
        "Results",
        [
            ["Quantity", *(name for name, *_ in regions)],
            ["Power density (mW/cm2)", *(v for _, _, v, _ in regions)],
            *(
                [TIERS[tier], *("Complies" if oks[tier] else "Exceeds" for *_, oks in regions)]
                for tier in exhibit.get("tiers", TIERS)
            ),
        ],
    ]


def as_text(blocks):
    return "\n\n".join(
        textwrap.fill(block, 78)
        if isinstance(block, str)
        else "\n".join("".join(cell.ljust(40) for cell in row) for row in block)
        for block in blocks
    ).encode()


def as_pdf(blocks, width=110, alignment="TOP", ruled=True):
    story = []
    for block in blocks:
        if isinstance(block, str):
            story.append(Paragraph(block))
        else:
            style = [("VALIGN", (0, 0), (-1, -1), alignment)]
            style += [("GRID", (0, 0), (-1, -1), 0.5, "gray")] if ruled else []
            cells = [[Paragraph(cell) for cell in row] for row in block]
            story.append(Table(cells, colWidths=width, style=style))
        story.append(Spacer(0, 8))
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=(612, 1400)).build(story)
    return file.getvalue()


def as_narrow_pdf(blocks):
    return as_pdf(blocks, 66, "BOTTOM")


def as_unruled_pdf(blocks):
    return as_pdf(blocks, 90, "BOTTOM", ruled=False)


def as_word(blocks):
    document = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(0, len(block[0]))
        for row in block:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


LAYOUTS = (grid, table_per_tier, worksheet, letter, regions_across)
FORMATS = (as_text, as_pdf, as_narrow_pdf, as_unruled_pdf, as_word)
