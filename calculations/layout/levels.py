"""The levels on a site as it is being drawn: its zones, its places, and any spot.

These are a study's own figures without its keep-out search, which would not keep up with a drag.
They say nothing of whether a study complies.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
import shapely

from calculations.oet65 import display
from calculations.oet65.bands import evaluate_figures
from calculations.oet65.checks import InputError
from calculations.oet65.limits import TIERS, Tier
from calculations.oet65.site.areas import Area
from calculations.oet65.site.ceiling import shares_at
from calculations.oet65.site.diffraction import SiteMethod
from calculations.oet65.site.ground import HEAD_HEIGHT_M
from calculations.oet65.site.plan import evaluate_plan
from calculations.oet65.site.points import is_conceded
from calculations.oet65.site.results import Plan, PointResult
from calculations.oet65.site.sources import Position, Source
from calculations.study import site
from calculations.study.stored import size_of
from radhaz_site.common.apart import call_apart

from .working_copy import WorkingCopy

T = TypeVar("T")

_LISTED_CAUSES = 4
# Counted in bands. A process takes a second to start, which a drag on a smaller site would feel.
_APART_ABOVE = 100


@dataclass(frozen=True)
class SpotLevel:
    """The level at a spot as a percentage of one tier's limit, and who causes most of it."""

    spot: Position
    tier: Tier
    percent: str
    exceeds: bool
    # Each is an antenna's name and its own percentage. The last may be all the rest.
    causes: tuple[tuple[str, str], ...]


class SiteLevels:
    """Making one raises InputError if the site has nothing that can be worked out."""

    def __init__(self, working: WorkingCopy, method: SiteMethod) -> None:
        self.inputs = working.inputs(method)
        # Why an item has no level, by its key.
        self.faults = dict(working.faults)
        self._area_keys, self._point_keys = list(working.areas), list(working.points)
        self._sources = self._checked_sources()

    def _checked_sources(self) -> list[Source]:
        """Set aside any point that is within a dish, so that the rest still have their levels."""
        results = [evaluate_figures(antenna) for antenna in self.inputs.antennas]
        try:
            return site.site_sources(self.inputs, results)
        except InputError as error:
            for fault in error.faults:
                group, _, index = fault.field.partition(".")
                if group != "points":
                    raise
                self.faults[self._point_keys[int(index)]] = fault.message
        points = dict(zip(self._point_keys, self.inputs.points, strict=True))
        self._point_keys = [key for key in points if key not in self.faults]
        self.inputs = replace(self.inputs, points=tuple(map(points.__getitem__, self._point_keys)))
        return site.site_sources(self.inputs, results)

    def zones(self, height_m: float) -> Plan:
        return self._run(evaluate_plan, self._sources, height_m, self.inputs.standard)

    def places(self) -> dict[str, SpotLevel]:
        """Return the level at each point, and at each area's worst spot, by the item's key."""
        points, areas = self._run(site.evaluate_places, self.inputs, self._sources)
        found = {
            key: self._of_result(site.position(point), result)
            for key, point, result in zip(self._point_keys, self.inputs.points, points, strict=True)
        }
        for key, area in zip(self._area_keys, areas, strict=True):
            spot = Position(area.east_m, area.north_m, area.height_m)
            found[key] = self._of_result(spot, area.total)
        return {key: level for key, level in found.items() if key not in self.faults}

    def at(self, east_m: float, north_m: float, height_m: float) -> list[SpotLevel]:
        """Return each tier's level at a height, or at head height on a roof or a surface there."""
        under = [a for a in self.inputs.areas if a.kind != "fence" and a.holds(east_m, north_m)]
        if under:
            height_m = max(_floor_m(area, east_m, north_m) for area in under) + HEAD_HEIGHT_M
        spot = Position(east_m, north_m, height_m)
        shares = shares_at(self._sources, np.array([spot]))[..., 0].tolist()
        return [
            self._level(spot, tier, sum(own), enumerate(own))
            for tier, own in zip(TIERS, shares, strict=True)
        ]

    def _run(self, function: Callable[..., T], *args: Any) -> T:
        is_slow = size_of(self.inputs) > _APART_ABOVE
        return call_apart(function, *args) if is_slow else function(*args)

    def _of_result(self, spot: Position, result: PointResult) -> SpotLevel:
        shares = ((share.source, share.fraction) for share in result.shares)
        return self._level(spot, result.tier, result.fraction, shares, result.unlisted_fraction)

    def _level(
        self,
        spot: Position,
        tier: Tier,
        fraction: float,
        shares: Iterable[tuple[int, float]],
        unlisted: float = 0.0,
    ) -> SpotLevel:
        antennas = site.source_antennas(self.inputs)
        ranked = sorted(shares, key=lambda share: -share[1])
        causes = [(antennas[index].name, share) for index, share in ranked[:_LISTED_CAUSES]]
        if more := len(antennas) - len(causes):
            rest = unlisted + sum(share for _, share in ranked[_LISTED_CAUSES:])
            causes.append((f"{more} more", rest))
        if is_conceded(self._sources, spot):
            # Within a feed of unknown size, the figure only stands for "too much".
            within = [
                (antenna.name, "within the dish")
                for antenna, source in zip(antennas, self._sources, strict=True)
                if is_conceded([source], spot)
            ]
            return SpotLevel(spot, tier, "over 100%", True, tuple(within[:_LISTED_CAUSES]))
        shown = tuple((name, display.percent(share)) for name, share in causes)
        return SpotLevel(spot, tier, display.percent(fraction), fraction > 1, shown)


def _floor_m(area: Area, east_m: float, north_m: float) -> float:
    """Return the height of a roof or a floor at a spot. A slope is flat between three corners."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(area.shape))
    nearest = triangles[shapely.distance(triangles, shapely.Point(east_m, north_m)).argmin()]
    corners = shapely.get_coordinates(nearest)[:3]
    heights = [area.floors_m[tuple(corner)] for corner in corners.tolist()]
    plane = np.linalg.lstsq(np.column_stack([corners, np.ones(3)]), heights)[0]
    return round(float(plane @ (east_m, north_m, 1)), 3)
