"""Print-ready signs for the categories of 47 CFR 1.1307(b)(4), and the label for a moving terminal.

Each has the rule's five contents: the signal word in its color, the advisory symbol, what the
source is, what to do, and a contact.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO

from reportlab.graphics import renderPDF
from reportlab.graphics.shapes import ArcPath, Circle, Drawing
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame, KeepInFrame

from calculations.figures.keep_out import keep_out_figure
from calculations.figures.style import BOLD, INK, REGULAR, RENDER_LOCK, WHITE, area
from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult, distance_beyond_m
from calculations.oet65.formulas import OFF_AXIS_REDUCTION
from calculations.oet65.limits import Tier
from calculations.oet65.results import SAR_DISTANCE_M
from calculations.study.describe import describe_antenna
from calculations.study.inputs import IN_MOTION
from calculations.study.snapshot import Snapshot

from .outline import Text, bold
from .pdf.text import BODY, paragraph

# By signal word: its panel's color, and the color of its letters.
_COLORS = {
    "INFORMATION": (HexColor("#00843d"), WHITE),
    "NOTICE": (HexColor("#0057b8"), WHITE),
    "CAUTION": (HexColor("#ffd100"), INK),
    "WARNING": (HexColor("#ff7900"), INK),
    "DANGER": (HexColor("#c8102e"), WHITE),
}
_HEADLINE = ParagraphStyle(
    "headline", BODY, fontName=BOLD, fontSize=27, leading=32, alignment=1, spaceAfter=16
)
_LINE = ParagraphStyle("line", BODY, fontSize=17, leading=22, spaceAfter=9)


@dataclass(frozen=True)
class Sign:
    word: str
    headline: str
    instructions: tuple[Text, ...]
    placement: str
    diagram: Drawing | None = None


def render_signs(snapshot: Snapshot, index: int, contact: str, *, danger: bool = False) -> bytes:
    """Return a page for each sign that one antenna calls for.

    `danger` is the engineer's judgment that contact in category 4 would injure at once.
    """
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    owner = snapshot.inputs.applicant.name
    source = f"satellite earth station “{antenna.name}”, {describe_antenna(antenna)}"
    closing: list[Text] = [
        (bold("Source: "), f"{source}{f', operated by {owner}' if owner else ''}."),
        (bold("Contact: "), contact),
    ]
    signs = list(_signs(antenna, result, danger))
    if snapshot.inputs.site.kind in IN_MOTION and result.exceeded("general"):
        signs.append(_label(antenna, result))
    buffer = BytesIO()
    with RENDER_LOCK:
        canvas = Canvas(buffer, letter, invariant=1, initialFontName=REGULAR)  # type: ignore[arg-type]
        canvas.setTitle(f"Signs for {antenna.name}")
        for sign in signs:
            _draw(canvas, sign, closing)
        canvas.save()
    return buffer.getvalue()


def _signs(antenna: Antenna, result: AntennaResult, danger: bool) -> Iterator[Sign]:
    highest = max(region.category or 1 for region in result.regions.values())
    public = _keep_away(antenna, result, "general", "The public must stay")
    workers = _keep_away(antenna, result, "occupational", "Workers must stay")
    yield Sign(
        "INFORMATION",
        "Radio-frequency energy here is within the limit for the public.",
        ("Obey all posted signs and barriers.", public)
        if highest > 1
        else ("No action is needed.",),
        "Category 1, optional: post outside the controlled area.",
    )
    if highest >= 2:
        yield Sign(
            "NOTICE",
            "Beyond this point, radio-frequency energy may exceed the limit for the public.",
            ("Trained workers only. Visitors must be supervised.", public),
            "Category 2: post at the boundary, with positive access control.",
        )
    if highest >= 3:
        yield Sign(
            "CAUTION",
            "Beyond this point, radio-frequency energy may exceed the limit for workers.",
            (
                "Trained workers only. Before entering, reduce or lock out the power, or use time "
                "averaging or protective equipment.",
                workers,
            ),
            "Category 3: post at the marked boundary.",
        )
    if highest == 4:
        reach = distance_beyond_m(antenna, result.bands, "occupational", times=10)
        extent = f"in the beam out to {display.distance(reach)}" if reach else "at the antenna"
        yield Sign(
            "DANGER" if danger else "WARNING",
            "Radio-frequency energy here can injure at once."
            if danger
            else "Radio-frequency energy here may exceed ten times the limit for workers.",
            (f"No access {extent} until the power is reduced or locked out.", workers),
            "Category 4: post on the antenna and wherever this zone can be reached.",
        )


def _all_around_m(antenna: Antenna, result: AntennaResult, tier: Tier) -> float:
    """Return how far to stay from the antenna's center, outside the beam."""
    if not antenna.station.is_aperture:
        return max(result.safe_distance_m[tier], SAR_DISTANCE_M)
    beside = distance_beyond_m(antenna, result.bands, tier, times=OFF_AXIS_REDUCTION)
    return max(antenna.station.size_m, beside)


def _keep_away(antenna: Antenna, result: AntennaResult, tier: Tier, who: str) -> Text:
    around, ahead = _all_around_m(antenna, result, tier), result.safe_distance_m[tier]
    words = (f"{who} at least ", bold(display.distance(around)), " from the antenna’s center")
    if ahead <= around:
        return (words, ".")
    return (words, ", and out of the beam for ", bold(display.distance(ahead)), " in front of it.")


def _label(antenna: Antenna, result: AntennaResult) -> Sign:
    meters, around = result.safe_distance_m.general, _all_around_m(antenna, result, "general")
    return Sign(
        "CAUTION" if result.exceeded("occupational") else "NOTICE",
        "This antenna can move and transmit without warning.",
        (_keep_away(antenna, result, "general", "Unless the transmitter is off, stay"),),
        "Label for an earth station in motion, 47 CFR 25.228(d): fix it to the terminal or radome.",
        keep_out_figure(around, meters if meters > around else 0),
    )


def _draw(canvas: Canvas, sign: Sign, closing: list[Text]) -> None:
    panel, letters = _COLORS[sign.word]
    canvas.setFillColor(panel)
    canvas.rect(36, 636, 540, 120, stroke=0, fill=1)
    canvas.setLineWidth(3)
    canvas.rect(36, 50, 540, 706)
    canvas.setFillColor(letters)
    canvas.setFont(BOLD, 66 if len(sign.word) > 7 else 92)
    canvas.drawCentredString(306, 674 if len(sign.word) > 7 else 666, sign.word)
    symbol = _symbol(panel if letters is INK else WHITE)
    if sign.diagram:
        renderPDF.draw(symbol, canvas, 48, 440)
        renderPDF.draw(sign.diagram, canvas, 262, 440)
    else:
        renderPDF.draw(symbol, canvas, 306 - symbol.width / 2, 440)
    words: list[Flowable] = [paragraph(sign.headline, _HEADLINE)]
    words += [paragraph(line, _LINE) for line in (*sign.instructions, *closing)]
    Frame(58, 58, 496, 370).addFromList([KeepInFrame(0, 0, words, mode="shrink")], canvas)
    canvas.setFillColor(INK)
    canvas.setFont(REGULAR, 8.5)
    canvas.drawCentredString(306, 36, sign.placement)
    canvas.showPage()


def _symbol(fill: Color) -> Drawing:
    """Return the advisory symbol: a radiating mast in a triangle."""
    drawing = Drawing(204, 180)
    triangle = area((4, 4), (200, 4), (102, 174), fill=fill, outline=INK)
    triangle.strokeWidth, triangle.strokeLineJoin = 7, 1
    drawing.add(triangle)
    drawing.add(area((90, 18), (114, 18), (102, 72), fill=INK))
    drawing.add(Circle(102, 74, 7, fillColor=INK, strokeColor=None))
    for radius in (17, 28, 39):
        for middle in (-5, 185):
            wave = ArcPath(fillColor=None, strokeColor=INK, strokeWidth=4.5, strokeLineCap=1)
            wave.addArc(102, 74, radius, middle - 32, middle + 32, moveTo=True)
            drawing.add(wave)
    return drawing
