"""The antennas and named points on the plan, and their labels."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from reportlab.graphics.shapes import Circle, Shape
from reportlab.lib.colors import Color

from calculations.oet65.antenna import Antenna
from calculations.study.inputs import StudyInputs
from calculations.study.results import StudyResults

from .. import style
from ..style import Point
from .labeling import MARKER_RADIUS, Box, Labeler
from .view import View

Kind = Literal["antenna", "other", "complies", "exceeds"]
KIND_LABELS: dict[Kind, str] = {
    "antenna": "Antenna",
    "other": "Another licensee's transmitter",
    "complies": "Point within its limit",
    "exceeds": "Point over its limit",
}
_LONGEST_NAME = 120.0
_MOST_NAMES = 30
_CROWD = 100
_BACKING = Color(1, 1, 1, alpha=0.85)


@dataclass(frozen=True)
class Mark:
    kind: Kind
    at: Point
    name: str
    number: str

    @property
    def is_point(self) -> bool:
        return self.kind in ("complies", "exceeds")

    @property
    def font(self) -> str:
        return style.REGULAR if self.is_point else style.BOLD


@dataclass(frozen=True)
class Label:
    mark: Mark
    text: str
    size: float
    box: Box


def marks(inputs: StudyInputs, results: StudyResults, view: View) -> list[Mark]:
    """Return every mark, in the order in which they get room for a label."""
    groups: tuple[tuple[Kind, str, Sequence[Antenna]], ...] = (
        ("antenna", "A", inputs.antennas),
        ("other", "T", inputs.other_sources),
    )
    sources = [
        Mark(kind, view.at(a.placement.east_m, a.placement.north_m), a.name, f"{letter}{number}")
        for kind, letter, antennas in groups
        for number, a in enumerate(antennas, 1)
    ]
    points = [
        Mark(result.verdict, view.at(point.east_m, point.north_m), point.name, str(number))
        for number, (point, result) in enumerate(zip(inputs.points, results.points, strict=True), 1)
    ]
    return sources + sorted(points, key=lambda mark: mark.kind != "exceeds")


def place_labels(shown: Sequence[Mark], frame: Box) -> list[Label]:
    """Label by name if every name fits; else number the antennas, or the points, or both."""
    for name_sources, name_points in ((True, True), (False, True), (True, False)):
        named = [m for m in shown if (name_points if m.is_point else name_sources)]
        too_long = any(style.text_width(m.name, font=m.font) > _LONGEST_NAME for m in named)
        if 0 < len(named) <= _MOST_NAMES and not too_long:
            labels = _place(shown, frame, named)
            if len(labels) == len(shown):
                return labels
    return _place(shown, frame, [])


def draw_marks(shown: Sequence[Mark], labels: Sequence[Label]) -> Iterator[Shape]:
    for label in labels:
        end = label.box.nearest(label.mark.at)
        if math.dist(end, label.mark.at) > 2 * MARKER_RADIUS:
            yield style.line(label.mark.at, end, width=0.4)
    for mark in reversed(shown):
        yield symbol(mark.kind, *mark.at, _radius(shown))
    for label in labels:
        box = label.box
        yield style.area(*box.corners, fill=_BACKING)
        baseline = box.bottom + 0.22 * label.size
        yield style.label(
            box.left + 0.7, baseline, label.text, font=label.mark.font, size=label.size
        )


def symbol(kind: Kind, x: float, y: float, r: float = MARKER_RADIUS) -> Shape:
    """Return a marker. Each has a light and a dark part, so that it shows on any fill."""
    if kind == "complies":
        return Circle(x, y, 0.7 * r, fillColor=style.WHITE, strokeColor=style.INK, strokeWidth=0.6)
    if kind == "exceeds":
        diamond = (x - r * 1.2, y), (x, y + r * 1.2), (x + r * 1.2, y), (x, y - r * 1.2)
        return style.area(*diamond, fill=style.ALERT, outline=style.WHITE)
    triangle = (x - r * 1.2, y - r * 0.8), (x, y + r * 1.3), (x + r * 1.2, y - r * 0.8)
    if kind == "antenna":
        return style.area(*triangle, fill=style.INK, outline=style.WHITE)
    return style.area(*triangle, fill=style.WHITE, outline=style.INK)


def _radius(shown: Sequence[Mark]) -> float:
    return MARKER_RADIUS * (0.7 if len(shown) > _CROWD else 1)


def _place(shown: Sequence[Mark], frame: Box, named: Sequence[Mark]) -> list[Label]:
    labeler = Labeler(frame, [mark.at for mark in shown], _radius(shown))
    size = 6.0 if len(shown) > _CROWD else style.LABEL_SIZE
    labels = []
    for mark in shown:
        text = " ".join(mark.name.split()) if mark in named else mark.number
        if box := labeler.place(mark.at, style.text_width(text, size, mark.font) + 1.4, size):
            labels.append(Label(mark, text, size, box))
    return labels
