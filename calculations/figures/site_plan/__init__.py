"""The site plan: contours, antennas and points to scale, drawn from stored results."""

from collections.abc import Iterator, Sequence

from reportlab.graphics.shapes import Drawing, Group, Path, Shape
from reportlab.lib.colors import HexColor
from reportlab.lib.utils import simpleSplit

from calculations.oet65 import display
from calculations.oet65.site.results import Level, Plan
from calculations.study.inputs import StudyInputs
from calculations.study.results import StudyResults

from .. import style
from ..style import Point
from .marks import KIND_LABELS, Label, Mark, draw_marks, marks, place_labels, symbol
from .view import View, grid, north_arrow, scale_bar

# The hues of the categories' signs, each much darker than the last for black and white.
FILLS = {
    "general": HexColor("#d3e2f3"),
    "occupational": HexColor("#dba628"),
    "ten_times_occupational": HexColor("#9a400c"),
}
_ROW = 12.0


def site_plan(inputs: StudyInputs, results: StudyResults) -> Drawing:
    """Return the drawing. Raise ValueError if the results have no plan."""
    if (plan := results.plan) is None:
        raise ValueError("This study has no site plan. Give the height at which to draw one.")
    view = View.of(plan.extent, [(point.east_m, point.north_m) for point in inputs.points])
    every = marks(inputs, results, view)
    shown = [mark for mark in every if view.shows(mark.at)]
    labels = place_labels(shown, view.frame)

    body = Group(*_contours(plan, view), *grid(view), *draw_marks(shown, labels))
    left, y = view.frame.left, -26.0
    kinds = [kind for kind in KIND_LABELS if any(mark.kind == kind for mark in shown)]
    for row, kind in enumerate(kinds):
        body.add(symbol(kind, left + 212, y - row * _ROW + 2.5))
        body.add(style.label(left + 220, y - row * _ROW, KIND_LABELS[kind]))
    for shape in (
        *_contour_key(plan, left, y),
        *north_arrow(view.frame.right - 48, y - 3),
        *scale_bar(view, view.frame.right - 110, y - 3 * _ROW - 14),
    ):
        body.add(shape)

    y -= 4 * _ROW
    notes = " ".join(_notes(plan, every, shown, labels))
    lines = simpleSplit(notes, style.REGULAR, style.LABEL_SIZE, view.frame.right - left - 124)
    for row, text in enumerate(lines):
        body.add(style.label(left, y - row * 10, text, color=style.MUTED))
    depth = -y + max(len(lines) * 10 - 6, 14)
    body.translate(0, depth)
    return Drawing(style.WIDTH, depth + view.frame.top + 1, body)


def _contours(plan: Plan, view: View) -> Iterator[Shape]:
    for contour in plan.contours:
        for patch in contour.patches:
            rings = [[view.at(*at) for at in ring] for ring in (patch.outline, *patch.holes)]
            yield _shaded(contour.level, rings)


def _shaded(level: Level, rings: Sequence[Sequence[Point]]) -> Path:
    path = Path(fillColor=FILLS[level], strokeColor=style.MUTED, strokeWidth=0.5, strokeLineJoin=1)
    for first, *rest in rings:
        path.moveTo(round(first[0], 2), round(first[1], 2))
        for x, y in rest:
            path.lineTo(round(x, 2), round(y, 2))
        path.closePath()
    return path


def _contour_key(plan: Plan, x: float, top: float) -> Iterator[Shape]:
    drawn = [contour for contour in plan.contours if contour.patches]
    for row, contour in enumerate(drawn):
        y = top - row * _ROW
        yield _shaded(contour.level, [[(x, y - 1), (x + 12, y - 1), (x + 12, y + 7), (x, y + 7)]])
        yield style.label(x + 16, y, contour.label)
    rest = "Unshaded: within both limits" if drawn else "No limit is exceeded at this height"
    yield style.label(x, top - len(drawn) * _ROW, rest)


def _notes(
    plan: Plan, every: Sequence[Mark], shown: Sequence[Mark], labels: Sequence[Label]
) -> Iterator[str]:
    yield f"Plan at {display.given(plan.height_m)} m above ground."
    yield "The grid is in meters east and north of the site's origin."
    if any(mark.is_point for mark in every):
        yield "Each point is judged at its own height, by its own limit."
    numbered = {
        label.mark.kind for label in labels if label.text == label.mark.number != label.mark.name
    }
    names = [
        name
        for name, kinds in (
            ("antennas (A1)", {"antenna"}),
            ("other transmitters (T1)", {"other"}),
            ("points (1)", {"complies", "exceeds"}),
        )
        if numbered & kinds
    ]
    if names:
        yield f"Numbered in the order listed: {', '.join(names)}."
    if crowded := len(shown) - len(labels):
        yield f"Crowding leaves {crowded} of the marks unlabeled."
    if beyond := set(every) - set(shown):
        over = sum(mark.kind == "exceeds" for mark in beyond)
        yield f"Points beyond the edge: {len(beyond)}, with {over or 'none'} over the limit."
