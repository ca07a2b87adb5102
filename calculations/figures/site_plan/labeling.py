"""Place labels beside their markers so that none covers a marker or another label."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ..style import Point

MARKER_RADIUS = 3.0
_BUCKET = 16
_GAPS = (MARKER_RADIUS + 1, 9, 15, 22, 30, 40, 52)
_TURNS = (0, 180, 90, 270, 45, 135, 315, 225, 22, 158, 338, 202, 68, 112, 292, 248)


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self.left, self.bottom, self.right, self.top
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def nearest(self, point: Point) -> Point:
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.bottom), self.top)


class Labeler:
    """Hands out free space within a frame, first come, first served."""

    def __init__(self, frame: Box, markers: Sequence[Point], radius: float = MARKER_RADIUS) -> None:
        self._frame = frame
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self._markers = {(round(x, 1), round(y, 1)) for x, y in markers}
        self._clear_of_others = radius + 4
        for x, y in self._markers:
            self._take(Box(x - radius, y - radius, x + radius, y + radius))

    def place(self, marker: Point, width: float, height: float) -> Box | None:
        """Return the nearest free box of this size, now taken, or None if there is none near."""
        for gap, turn in product(_GAPS, _TURNS):
            across, up = math.cos(math.radians(turn)), math.sin(math.radians(turn))
            # Scaled to a square, the box clears the marker by the gap in every direction.
            longer = max(abs(across), abs(up))
            x = marker[0] + across / longer * (gap + width / 2)
            y = marker[1] + up / longer * (gap + height / 2)
            box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            if self._frame.holds(box) and not any(
                box.overlaps(other) for key in _buckets(box) for other in self._taken[key]
            ):
                if gap == _GAPS[0] and self._is_ambiguous(box, marker):
                    continue
                self._take(box)
                return box
        return None

    def _is_ambiguous(self, box: Box, marker: Point) -> bool:
        """Say whether a label too close for a leader line could be taken for a neighbor's."""
        return any(
            math.dist(other, box.nearest(other)) < self._clear_of_others
            for other in self._markers
            if 0.1 < math.dist(other, marker) < box.right - box.left + 20
        )

    def _take(self, box: Box) -> None:
        for key in _buckets(box):
            self._taken[key].append(box)


def _buckets(box: Box) -> Iterator[tuple[int, int]]:
    columns = range(int(box.left // _BUCKET), int(box.right // _BUCKET) + 1)
    return product(columns, range(int(box.bottom // _BUCKET), int(box.top // _BUCKET) + 1))
