"""Results in pages, rounded as the exhibit rounds them."""

from collections.abc import Iterator
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.figures.density import density_figure
from calculations.figures.regions import regions_figure
from calculations.figures.section import section_figure
from calculations.figures.side_view import side_view_figure
from calculations.figures.svg import to_svg
from calculations.inputs.coordinates import show_latitude, show_longitude
from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult, band_label
from calculations.oet65.limits import TIER_LABELS, TIERS, Tier
from calculations.oet65.measures import kinds_for
from calculations.oet65.results import REGION_LABELS
from calculations.study.answer import plain_answer
from calculations.study.assessment.advice import measure_notes, still_open, usual_measures
from calculations.study.assessment.parts import worst_of
from calculations.study.assessment.phrases import MEASURES_SECTION, PEOPLE
from calculations.study.describe import describe_antenna
from calculations.study.site import source_antennas
from calculations.study.snapshot import Snapshot

from .figures import pattern_drawings, plan_svg

register = template.Library()

_SHARES_SHOWN = 5

for _function in (
    display.distance,
    display.down,
    display.given,
    display.number,
    display.taped,
    describe_antenna,
    show_latitude,
    show_longitude,
):
    register.filter(_function)

# A verdict is a word and a shape as well as a color.
_BADGES = {
    "complies": ("good", "✓", "Complies"),
    "exceeds": ("bad", "▲", "Exceeds"),
    "mitigated": ("good", "✓", "Complies with measures"),
    "unmitigated": ("bad", "▲", "Does not comply"),
    # One region of a study against one limit.
    "within": ("good", "✓", "Within"),
    "covered": ("good", "✓", "Over, covered"),
    "approved": ("good", "✓", "Approved"),
    "changes": ("bad", "▲", "Changes asked"),
    "waiting": ("plain", "○", "Not reviewed"),
}
_BADGE_MARKUP = {
    verdict: format_html(
        '<span class="verdict {}"><span aria-hidden="true">{}</span> {}</span>', *parts
    )
    for verdict, parts in _BADGES.items()
}
# The sign that each of the FCC's categories calls for.
_SIGNS = {1: "None", 2: "Notice", 3: "Caution", 4: "Warning"}
# Findings that the answer gives already, or that nearly every study gets. They are folded away.
_ADVICE = {
    "area-exceeds",
    "boundary-not-cleared",
    "feed-may-protrude",
    "fence-distance-derived",
    "off-axis-inside-beam",
    "point-exceeds",
    "signs-missing",
    "training-missing",
    "unmitigated",
}


@register.filter
def badge(verdict: str) -> str:
    return _BADGE_MARKUP.get(verdict) or verdict or "—"


@register.filter
def tier_verdict(result: AntennaResult, tier: Tier) -> str:
    """Say whether any region of one antenna exceeds. This is no study's verdict."""
    return badge("exceeds" if result.exceeded(tier) else "complies")


@register.filter
def on_page(conclusion: str) -> str:
    """Return the exhibit's conclusion for a page, which has no sections to refer to."""
    for part in ("measures", "distances"):
        conclusion = conclusion.replace(f"the {part} in Section {MEASURES_SECTION}", f"its {part}")
    return conclusion


register.filter("percent", display.percent)


@register.inclusion_tag("parts/regions.html")
def regions_table(result: AntennaResult, cells: Any, antenna: Antenna) -> dict[str, Any]:
    """Show one antenna's verdicts. With its coverage, they say what is mitigated too."""
    covered = {(cell.region, cell.tier) for cell in cells or () if cell.measures}
    rows = [
        {
            "label": REGION_LABELS[key],
            "density": (
                "No size, taken as over"
                if region.density_mw_cm2 is None
                else display.density(region.density_mw_cm2, result.limits_mw_cm2)
            ),
            "verdicts": [
                "covered"
                if (key, t) in covered
                else getattr(region, t).replace("complies", "within")
                for t in TIERS
            ],
            "sign": _SIGNS.get(region.category or 0),
        }
        for key, region in result.regions.items()
    ]
    limits = [
        " or ".join(dict.fromkeys(display.limit(b.allowed_mw_cm2[tier]) for b in result.bands))
        for tier in TIERS
    ]
    return {
        "rows": rows,
        "result": result,
        "limits": limits,
        "count": antenna.count,
        "on_air": any(band.allowances for band in result.bands),
    }


@register.inclusion_tag("parts/distances.html")
def distance_tiles(snapshot: Snapshot, index: int = 0) -> dict[str, Any]:
    """Show one antenna's distances for each tier, the keep-out distance first."""
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    most = result.bands[0].max_feed_power_w if len(result.bands) == antenna.count == 1 else None
    exposures = snapshot.assessment.antennas[index]
    tiles = [(PEOPLE[tier], exposures[tier], most and most[tier]) for tier in TIERS]
    return {"tiles": tiles, "antenna": antenna}


register.filter(plain_answer)


@register.inclusion_tag("parts/answer.html")
def study_answer(snapshot: Snapshot, doubted: object = False) -> dict[str, Any]:
    """Show the verdict in a line. A `doubted` one no longer stands, and takes no color."""
    return {"answer": plain_answer(snapshot), "doubted": doubted}


@register.inclusion_tag("parts/results.html")
def study_results(snapshot: Snapshot, index: int, linked: bool = False) -> dict[str, Any]:
    """Show the whole study in brief and one of its antennas in full."""
    inputs, results = snapshot.inputs, snapshot.results
    exposures = snapshot.assessment.antennas[index]
    return {
        "results": results,
        "snapshot": snapshot,
        "assessment": snapshot.assessment,
        "index": index,
        "antennas": [
            (antenna, each, worst_of(each[tier].verdict for tier in TIERS))
            for antenna, each in zip(inputs.antennas, snapshot.assessment.antennas, strict=True)
        ],
        "warnings": [each for each in snapshot.assessment.findings if each.code not in _ADVICE],
        "advice": [each for each in snapshot.assessment.findings if each.code in _ADVICE],
        "antenna": inputs.antennas[index],
        "result": results.antennas[index],
        "cells": [cell for tier in TIERS for cell in exposures[tier].coverage],
        "places": sorted(_places(snapshot), key=lambda row: not row["place"].exceeds),
        "both_methods": any(each.other_fraction is not None for each in snapshot.assessment.places),
        "remedies": list(_remedies(snapshot, index)),
        "linked": linked,
    }


def _places(snapshot: Snapshot) -> Iterator[dict[str, Any]]:
    """Yield each place with its level by each method, and the sources that share in it."""
    assessment, results, sources = (
        snapshot.assessment,
        snapshot.results,
        source_antennas(snapshot.inputs),
    )
    totals = iter((*results.points, *(area.total for area in results.areas)))
    for place in assessment.places:
        total = None if place.kind == "boundary" else next(totals)
        shares = total.shares if total and not place.conceded else ()
        yield {
            "place": place,
            "tier": TIER_LABELS[place.tier],
            "verdict": "exceeds" if place.exceeds else "complies",
            "shares": [(sources[share.source], share) for share in shares[:_SHARES_SHOWN]],
            "more": len(shares[_SHARES_SHOWN:]) + (total.unlisted if total else 0),
        }


def _remedies(snapshot: Snapshot, index: int) -> Iterator[tuple[str, Any]]:
    remedies = snapshot.results.remedies
    if remedies.study:
        yield "The whole study", {"options": remedies.study}
    for solved in remedies.areas:
        yield snapshot.inputs.areas[solved.area].name, solved
    for each in remedies.points:
        yield snapshot.inputs.points[each.point].name, each
    for cell in remedies.regions:
        if cell.antenna == index:
            yield f"{REGION_LABELS[cell.region]}, {TIER_LABELS[cell.tier].lower()}", cell


@register.simple_tag
def uncovered(snapshot: Snapshot | str, tier: Tier) -> str:
    """Say how a tier stands with the measures that are ticked."""
    if not isinstance(snapshot, Snapshot):
        return ""
    verdict = snapshot.assessment.tiers[tier].verdict
    if verdict == "unmitigated":
        left = "; ".join(still_open(snapshot.inputs, snapshot.assessment, tier))
        return format_html('<span class="verdict bad">▲ Still uncovered:</span> {}.', left)
    words = (
        "Nothing exceeds this limit." if verdict == "complies" else "All that exceeds is covered."
    )
    return format_html('<span class="verdict good">✓ {}</span>', words)


@register.simple_tag
def measure_advice(snapshot: Snapshot | str) -> dict[str, Any]:
    """Return each measure's note by its field's name, and the names of the usual ones."""
    notes = {f"{tier}_{kind}": "" for tier in TIERS for kind in kinds_for(tier)}
    if not isinstance(snapshot, Snapshot):
        return {"notes": notes, "usual": ""}
    inputs, assessment = snapshot.inputs, snapshot.assessment
    for note in measure_notes(inputs, assessment):
        if note.text:
            notes[f"{note.tier}_{note.kind}"] = format_html(
                '<span class="{}">{}</span>', "counts" if note.counts else "lacks", note.text
            )
    usual = " ".join(f"{m.tier}_{m.kind}" for m in usual_measures(inputs, assessment))
    return {"notes": notes, "usual": usual}


@register.filter
def note_for(advice: dict[str, Any], name: str) -> Any:
    return advice["notes"][name]


@register.inclusion_tag("parts/figures.html")
def antenna_figures(snapshot: Snapshot, index: int) -> dict[str, Any]:
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    drawings = []
    for band, each in zip(antenna.bands, result.bands, strict=True):
        suffix = f", {band_label(band)}" if len(result.bands) > 1 else ""
        drawings.append((f"Power density along the beam{suffix}", density_figure(each)))
        if band.station.is_aperture:
            drawings.append((f"The antenna and its regions{suffix}", regions_figure(each)))
    if antenna.station.is_aperture:
        public = snapshot.assessment.antennas[index].general
        side = side_view_figure(
            antenna.station, result.clearance_m, public.safe_distance_m, public.keep_out_m
        )
        drawings.append(("The beam at its lowest, from the side", side))
    drawings += pattern_drawings(antenna, result)
    return {"drawings": [(caption, mark_safe(to_svg(each, caption))) for caption, each in drawings]}


@register.simple_tag
def plan_figure(snapshot: Snapshot) -> SafeString:
    return plan_svg(snapshot)


@register.inclusion_tag("parts/figures.html")
def side_figure(snapshot: Snapshot) -> dict[str, Any]:
    caption = "The site from the side, through its worst place"
    governing = snapshot.results.governing
    drawings = [section_figure(snapshot.inputs, governing)] if governing else []
    return {"drawings": [(caption, mark_safe(to_svg(each, caption))) for each in drawings]}
