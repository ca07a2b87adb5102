"""Fences, surfaces and buildings, and the worst spot of each."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ..lazy import cached_property
from ..limits import TIERS, Tier
from .arrays import Floats
from .banks import Bank
from .ceiling import ceiling
from .ground import HEAD_HEIGHT_M, HORIZON_M, Footing, Peak
from .prisms import Prisms
from .search import Goals, climb, near_enough
from .sources import Source

AreaKind = Literal["fence", "surface", "building"]
AREA_KINDS: dict[AreaKind, str] = {"fence": "Fence", "surface": "Surface", "building": "Building"}
MAX_CORNERS = 500
# Farther from its origin than this, a site is no longer flat, and a shape is likely a slip.
MAX_REACH_M = 20_000.0

_OFFSET_M = 3 * HORIZON_M
# Where along an enclosure to measure from, in sharing out the ground between several.
_POSTS = (np.arange(32) + 0.37) / 32


@dataclass(frozen=True, kw_only=True)
class Area:
    """Where people of one tier can be. Stored in snapshots: add fields with defaults.

    They are on all the ground outside a fence, stand on a surface, and are anywhere in or on a
    building.
    """

    name: str
    kind: AreaKind
    # Meters east and north, closed by itself. A surface's corner may add its own height.
    outline: tuple[tuple[float, ...], ...]
    # A surface's floor, a building's roof, or the deck or roof that a fence stands on.
    height_m: float = 0.0
    tier: Tier = "general"

    @cached_property
    def shape(self) -> shapely.Polygon:
        return shapely.Polygon([corner[:2] for corner in self.outline])

    @cached_property
    def floors_m(self) -> dict[tuple[float, ...], float]:
        """Return the height of each corner, by its east and north."""
        return {c[:2]: c[2] if len(c) > 2 else self.height_m for c in self.outline}

    def floor_at(self, east_m: float, north_m: float) -> float:
        """Return a surface's height at a spot on it. Between its corners it is flat triangles."""
        flat = _triangles(self.shape)
        nearest = flat[
            shapely.distance(shapely.polygons(flat), shapely.Point(east_m, north_m)).argmin()
        ]
        floors = [self.floors_m[tuple(corner)] for corner in nearest.tolist()]
        return float(np.linalg.solve(np.c_[nearest, np.ones(3)], floors) @ (east_m, north_m, 1))

    def holds(self, east_m: float, north_m: float) -> bool:
        return bool(shapely.intersects_xy(self.shape, east_m, north_m))


def outline_fault(outline: Sequence[Sequence[float]]) -> str:
    """Return why an outline cannot be judged, or "" if it can."""
    if len(outline) > MAX_CORNERS:
        return f"An outline has at most {MAX_CORNERS} corners, not {len(outline):,}. Simplify it."
    flat = [tuple(corner[:2]) for corner in outline]
    if (count := len(set(flat))) < 3:
        return f"An outline needs at least three different corners, and this has {count}."
    farthest = float(np.hypot(*np.transpose(flat)).max())
    if not farthest <= MAX_REACH_M:
        return (
            f"A corner is {farthest / 1000:,.1f} km from the site's origin, and the most is "
            f"{MAX_REACH_M / 1000:g} km. Check the site's coordinates, and the corner's unit."
        )
    shape = shapely.Polygon(flat)
    if shape.convex_hull.area < 1e-4:
        return "The corners lie on one line, so the outline encloses nothing."
    if not shape.is_valid:
        # GEOS gives its reason as "Self-intersection[5 5]".
        at = re.findall(r"-?[\d.]+(?:e-?\d+)?", shapely.is_valid_reason(shape))
        near = f" near {float(at[0]):.1f} m east, {float(at[1]):.1f} m north" if len(at) > 1 else ""
        return f"The outline crosses or touches itself{near}. Give its corners in order around it."
    return ""


class Areas:
    """A site's areas, cut into pieces once, to be searched for any sources."""

    def __init__(self, areas: Sequence[Area], footings: Sequence[Footing] = ()) -> None:
        self._areas = areas
        self._tiers = np.array([TIERS.index(area.tier) for area in areas], dtype=np.intp)
        # Fences that touch make one enclosure, and share the answer of the first of them.
        self._goals = list(range(len(areas)))
        parts = [self._inside(i, area) for i, area in enumerate(areas) if area.kind != "fence"]
        for tier in TIERS:
            parts += self._outside(tier, footings or [Footing()])
        goals, corners, low, high = (
            np.concatenate([vars(part)[name] for part in parts], axis=-1)
            for name in ("goals", "corners", "low_m", "high_m")
        )
        self._pieces = Prisms(goals, corners, low, high)

    def peaks(
        self, sources: Sequence[Source], enough: Callable[[Floats], Floats] = near_enough
    ) -> list[Peak]:
        """Return each area's greatest fraction of its limit, and the spot where it is reached."""
        banks = Bank.each(sources)
        found = climb(
            self._pieces, len(self._areas), lambda p: self._fractions(banks, p, self._tiers), enough
        )
        peaks = Peak.each(found)
        return [peaks[goal] for goal in self._goals]

    def pass_with(
        self,
        sources: Sequence[Source],
        indexes: Sequence[int],
        kept_m: tuple[int, float] | None = None,
    ) -> bool:
        """Say whether these areas pass. `kept_m` is a source's index, and a circle to leave out."""
        banks = Bank.each(sources)

        def is_over(pieces: Prisms) -> Floats:
            over = self._fractions(banks, pieces, self._tiers) > 1
            if kept_m:
                over &= pieces.sight(Bank.each([sources[kept_m[0]]])[0]).far_m[0] > kept_m[1]
            return np.where(over, 1.0, 0.0)

        chosen = self._pieces.only(np.isin(self._pieces.goals, [self._goals[i] for i in indexes]))
        # One spot that is over settles it for them all.
        found = climb(chosen, len(self._areas), is_over, lambda found: found * 0 + found.max())
        return not found.values.any()

    def reaches_m(self, sources: Sequence[Source], directions: Floats) -> Floats:
        """Return how far from the origin, in each direction, the first area may be over its limit.

        Directions are rows of east and north. Where none of it is over, that is minus infinity.
        """
        banks, first = Bank.each(sources), self._pieces.only(self._pieces.goals == 0)
        tiers = np.full(len(directions), self._tiers[0])
        each_way = first.only(np.tile(np.arange(len(first.goals)), len(directions)))
        goals = np.arange(len(directions)).repeat(len(first.goals))

        def farthest(pieces: Prisms) -> Floats:
            along = (pieces.corners[:, :2] * directions[pieces.goals].T).sum(axis=1).max(axis=0)
            # The search takes only positive values.
            return (along + _OFFSET_M) * (self._fractions(banks, pieces, tiers) > 1)

        def enough(found: Floats) -> Floats:
            return np.where(found > 0, found + 0.1 + 0.002 * np.abs(found - _OFFSET_M), 0)

        found = climb(replace(each_way, goals=goals), len(directions), farthest, enough).values
        return np.where(found > 0, found - _OFFSET_M, -np.inf)

    def _fractions(self, banks: Sequence[Bank], pieces: Prisms, tiers: Goals) -> Floats:
        total = np.zeros((len(TIERS), len(pieces.goals)))
        for bank in banks:
            for batch in bank.batches(len(pieces.goals)):
                total[:, batch] += ceiling(bank, pieces.only(batch).sight(bank)).sum(axis=1)
        return np.where(tiers[pieces.goals], total[1], total[0])

    def _inside(self, index: int, area: Area) -> Prisms:
        flat = _triangles(area.shape)
        goals = np.full(len(flat), index)
        if area.kind == "building":
            return _prisms(goals, flat, 0.0, min(0, area.height_m), area.height_m + HEAD_HEIGHT_M)
        floors = np.array([[area.floors_m[tuple(c)] for c in each] for each in flat.tolist()])
        return _prisms(goals, flat, floors, 0.0, HEAD_HEIGHT_M)

    def _outside(self, tier: Tier, footings: Sequence[Footing]) -> Iterator[Prisms]:
        """Yield the ground outside all of a tier's fences, each part with its nearest enclosure."""
        fences = {i: a for i, a in enumerate(self._areas) if a.kind == "fence" and a.tier == tier}
        if not fences:
            return
        enclosed = shapely.union_all([fence.shape for fence in fences.values()])
        enclosures = shapely.get_parts(enclosed)
        tree = shapely.STRtree(enclosures)
        firsts: dict[int, int] = {}
        for index, fence in fences.items():
            enclosure = int(tree.nearest(fence.shape.point_on_surface()))
            self._goals[index] = firsts.setdefault(enclosure, index)

        # Frames within frames keep the triangles stout, and so few need to be split.
        frames = [enclosed.envelope.buffer(m, join_style="mitre") for m in (10, 300, HORIZON_M)]
        floors = [fence.height_m for fence in fences.values()]
        lowest = min(0, *floors, *(footing.rise_m for footing in footings))
        highest = max(max(floors) + HEAD_HEIGHT_M, *(footing.top_m for footing in footings))
        for number, ground in enumerate(
            _nearest_parts(frames[-1].difference(enclosed), enclosures)
        ):
            rings = [frames[0], *(outer.difference(inner) for inner, outer in pairwise(frames))]
            flat = _triangles(shapely.intersection(ground, rings))
            yield _prisms(np.full(len(flat), firsts[number]), flat, 0.0, lowest, highest)


def _nearest_parts(
    ground: BaseGeometry, enclosures: NDArray[np.object_]
) -> Iterator[shapely.Geometry]:
    """Share the ground out among enclosures, each part to about the nearest. Nothing is left."""
    if len(enclosures) == 1:
        yield ground
        return
    posts = [
        shapely.line_interpolate_point(shapely.get_exterior_ring(each), _POSTS, normalized=True)
        for each in enclosures
    ]
    cells = shapely.get_parts(
        shapely.voronoi_polygons(
            shapely.multipoints(np.concatenate(posts)), extend_to=ground, ordered=True
        )
    )
    for own in cells.reshape(len(enclosures), -1):
        yield ground.intersection(shapely.union_all(own))


def _triangles(shape: shapely.Geometry | NDArray[np.object_]) -> Floats:
    """Return [triangle, corner, east or north]."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(shape))
    return shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]


def _prisms(
    goals: Goals, flat: Floats, floors_m: Floats | float, low_m: float, high_m: float
) -> Prisms:
    floors = np.broadcast_to(floors_m, flat.shape[:2])[..., None]
    corners = np.concatenate([flat, floors], axis=2).transpose(1, 2, 0)
    return Prisms(
        goals, corners, np.full(len(flat), float(low_m)), np.full(len(flat), float(high_m))
    )
