"""Whether everyone beyond a fence is within a limit, for one antenna at any azimuth."""

import math
from dataclasses import dataclass

from ..antenna import Antenna, AntennaResult
from ..limits import Tier
from ..results import SAR_DISTANCE_M
from .sources import Source


@dataclass(frozen=True)
class Standoff:
    """`head_m` is the height to clear, ground rise included. Beyond `reach_m` all is safe."""

    source: Source
    tier: Tier
    elevation_deg: float
    height_m: float
    head_m: float
    reach_m: float

    @classmethod
    def of(cls, antenna: Antenna, result: AntennaResult, tier: Tier) -> "Standoff":
        station, source = antenna.station, Source.of(antenna, result)
        safe = result.safe_distance_m[tier]
        # Short of the far field the safe distance runs along the axis, and the beam has a width.
        corner = min(math.hypot(safe, station.size_m), source.far_field_start_m)
        return cls(
            source,
            tier,
            station.min_elevation_deg or 0.0,
            station.height_m,
            station.obstacle_height_m + station.ground_difference_m,
            max(safe, corner, station.size_m or SAR_DISTANCE_M),
        )

    def holds(self, fence_m: float) -> bool:
        """Say whether the limit holds from this distance outward. At 0, it holds underneath too.

        A fence must be beyond the safe distance or the clearance, as the analysis asks of it.
        """
        size, below = self.source.size_m, self.height_m - self.head_m
        if (fence_m or below) >= self.reach_m:
            return True
        if not size or math.hypot(fence_m, max(below, 0)) < size:
            return False
        elevation = math.radians(self.elevation_deg)
        from_axis = fence_m * math.sin(elevation) + below * math.cos(elevation)
        if fence_m and (not elevation or from_axis < size):
            return False
        return self._holds_beside_beam(fence_m, below)

    def best_elevation_deg(self, fence_m: float) -> float:
        """Return the elevation at which the axis passes farthest from a head at the fence."""
        return math.degrees(math.atan2(fence_m, self.height_m - self.head_m))

    def _holds_beside_beam(self, fence_m: float, below_m: float) -> bool:
        """Clearance is not enough for a strong or a wide beam: bound each stretch of ground."""

        def angle_deg(distance_m: float) -> float:
            return self.elevation_deg + math.degrees(math.atan2(below_m, distance_m))

        start = fence_m
        while (range_m := math.hypot(start, max(below_m, 0))) < self.reach_m:
            if self._fraction(range_m, min(angle_deg(start), angle_deg(self.reach_m))) <= 1:
                return True
            end = start + range_m / 10
            if self._fraction(range_m, min(angle_deg(start), angle_deg(end))) > 1:
                return False
            start = end
        return True

    def _fraction(self, range_m: float, least_deg: float) -> float:
        angles = [least_deg, *(rise for rise in self.source.rises_deg if rise > least_deg)]
        return max(
            sum(e.beside_mw_cm2(range_m, angle) / e.limits_mw_cm2[self.tier] for e in mode)
            for mode in self.source.modes
            for angle in angles
        )


def clearance_holds(antenna: Antenna, result: AntennaResult, tier: Tier) -> bool:
    """Say whether the limit is met everywhere beyond the clearance at the minimum elevation.

    The clearance rests on a beam one diameter wide, which a strong or a wide one belies.
    """
    if result.clearance_m is None:
        return False
    # A hair beyond it, so that rounding cannot put a head back within one diameter of the axis.
    fence = max(result.clearance_m, antenna.station.size_m) * (1 + 1e-9)
    return Standoff.of(antenna, result, tier).holds(fence)
