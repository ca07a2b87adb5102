"""An antenna as a source of exposure on its site, and its worst pointing toward a point."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..antenna import Antenna, AntennaResult
from ..lazy import cached_property
from ..limits import PerTier, Tier, per_tier
from ..results import SAR_DISTANCE_M, Case, Result
from ..station import Station
from .diffraction import Diffraction, SiteMethod, out_of_scope
from .law import Emission, beam_edge_deg
from .pattern import Pattern
from .pointing import Direction, Window, at_angle, farthest, nearest, windows

_NOTHING = PerTier(0.0, 0.0)


class Position(NamedTuple):
    east_m: float
    north_m: float
    height_m: float


class Worst(NamedTuple):
    """A source's greatest fraction of a limit, and the window and angle at which it occurs."""

    fraction: float
    window: Window
    angle_deg: float


@dataclass(frozen=True)
class Source:
    """`modes` are its ways of transmitting: the worst governs, and a mode's emissions add.

    `inside` is the fraction of each limit within the dish itself, infinite where it is conceded.
    """

    position: Position
    size_m: float
    count: int
    windows: tuple[Window, ...]
    modes: tuple[tuple[Emission, ...], ...]
    inside: PerTier[float]
    # The same, of the regions that have a figure.
    known_inside: PerTier[float] = _NOTHING

    @classmethod
    def of(
        cls, antenna: Antenna, result: AntennaResult, method: SiteMethod = "bulletin"
    ) -> "Source":
        """An antenna for which the diffraction method does not hold keeps the bulletin's rule."""
        diffracts = method == "diffraction" and not why_not_diffraction(antenna, result)
        station, placement = antenna.station, antenna.placement
        by_band = [
            [_emission(band.station, each, case, diffracts) for case in each.cases]
            for band, each in zip(antenna.bands, result.bands, strict=True)
        ]
        if antenna.bands_together:
            # One aperture scans all its bands alike, so their cases line up.
            modes = tuple(zip(*by_band, strict=True))
        else:
            modes = tuple((emission,) for cases in by_band for emission in cases)
        fractions = [region.fractions for region in result.regions.values()]
        return cls(
            Position(placement.east_m, placement.north_m, station.height_m),
            station.size_m,
            antenna.count,
            windows(placement, station.min_elevation_deg),
            modes,
            per_tier(lambda tier: max(each[tier] if each else math.inf for each in fractions)),
            per_tier(lambda tier: max(each[tier] for each in fractions if each)),
        )

    @cached_property
    def emissions(self) -> list[Emission]:
        return [emission for mode in self.modes for emission in mode]

    @cached_property
    def far_field_start_m(self) -> float:
        """Return the range from which every band is in its far field."""
        return max(emission.beam.far_field_start_m for emission in self.emissions)

    @cached_property
    def rises_deg(self) -> list[float]:
        return sorted({a for e in self.emissions if e.pattern for a in e.pattern.rises_deg})

    @cached_property
    def can_rise_with_angle(self) -> bool:
        """Say whether a pointing farther from a spot can put over 0.5% more on it than the nearest.

        That takes a stated sidelobe, or a near field so short that the beam's edge is well behind
        its axis.
        """
        short = any(e.beam.near_field_extent_m < 10 * self.size_m for e in self.emissions)
        return not self.diffracts and (short or bool(self.rises_deg))

    @property
    def diffracts(self) -> bool:
        return self.emissions[0].diffraction is not None

    @cached_property
    def is_aimed(self) -> bool:
        """Say whether a spot's azimuth matters."""
        return bool(self.size_m) and any(window.width_deg < 360 for window in self.windows)

    @cached_property
    def lowest_window(self) -> Window:
        return min(self.windows, key=lambda window: window.low_deg)

    def turned_all_round(self) -> "Source":
        """Return the source as it is in its worst direction, but in every direction."""
        return replace(self, windows=(replace(self.lowest_window, width_deg=360.0),))

    @property
    def body_m(self) -> float:
        """Return the radius that the antenna sweeps, within which no point can be judged."""
        return self.size_m / 2 or SAR_DISTANCE_M

    def raised_to(self, height_m: float) -> "Source":
        higher = max(height_m, self.position.height_m)
        return replace(self, position=self.position._replace(height_m=higher))

    def range_m(self, point: Position) -> float:
        return math.dist(self.position, point)

    def worst(self, point: Position, tier: Tier) -> Worst:
        """Return the exact maximum over every allowed pointing, for a point outside the body.

        The law sees a pointing only through its angle from the point, and a window offers every
        angle from its least to its greatest. Between the law's corners each term is convex in
        θ², and so is any sum of bands: the maximum is at a corner or at an end.
        """
        range_m, target = self.range_m(point), self._toward(point)
        lows = [(nearest(window, target)[0], window) for window in self.windows]
        lows.sort(key=lambda pair: pair[0])
        least, closest = lows[0]
        best = Worst(self._fraction(range_m, least, tier), closest, least)
        if self.diffracts:
            return best
        edge = beam_edge_deg(self.size_m, range_m) if range_m < self.far_field_start_m else -1.0
        last_rise = max([edge, *self.rises_deg])
        corners = [*self.rises_deg, *(self._corners_deg(range_m, edge) if least < edge else ())]

        searched = least
        for low, window in lows:
            # Past the beam's edge and the last stated sidelobe, the density only falls.
            if searched >= last_rise:
                break
            high = farthest(window, target)[0]
            for angle in sorted({low, min(high, edge), *corners}):
                if searched < angle and low <= angle <= high:
                    fraction = self._fraction(range_m, angle, tier)
                    if fraction > best.fraction:
                        best = Worst(fraction, window, angle)
            searched = max(searched, high)
        return best

    def pointing(self, point: Position, worst: Worst) -> Direction:
        """Return an azimuth and elevation at which the worst fraction occurs."""
        return at_angle(worst.window, self._toward(point), worst.angle_deg)

    def _toward(self, point: Position) -> Direction:
        east, north, height = self.position
        return Direction.of(point.east_m - east, point.north_m - north, point.height_m - height)

    def _fraction(self, range_m: float, angle_deg: float, tier: Tier) -> float:
        return self.count * max(
            sum(e.density_mw_cm2(range_m, angle_deg) / e.limits_mw_cm2[tier] for e in mode)
            for mode in self.modes
        )

    def _corners_deg(self, range_m: float, edge_deg: float) -> Iterable[float]:
        """Yield the corners that lie across the beam."""
        yield edge_deg
        for emission in self.emissions:
            corners = emission.pattern.corners_deg if emission.pattern else []
            if (extent := emission.beam.near_field_extent_m) < range_m:
                corners.append(math.degrees(math.acos(extent / range_m)))
            yield from (angle for angle in corners if angle < edge_deg)


def reach_m(sources: Sequence[Source]) -> float:
    """Return a range from every source beyond which all of them together exceed no limit."""
    at_1m = sum(
        source.count * emission.beam.far_field_at_1m_mw_cm2 / emission.strictest_mw_cm2
        for source in sources
        for emission in source.emissions
    )
    return max(math.sqrt(at_1m), *(max(s.far_field_start_m, s.size_m) for s in sources))


def why_not_diffraction(antenna: Antenna, result: AntennaResult) -> str:
    pairs = zip(antenna.bands, result.bands, strict=True)
    return next(filter(None, (out_of_scope(band.station, each) for band, each in pairs)), "")


def _emission(station: Station, result: Result, case: Case, diffracts: bool) -> Emission:
    if not station.is_aperture:
        return Emission(case.beam, None, 0.0, 0.0, result.allowed_mw_cm2)
    ground = case.regions["ground"].density_mw_cm2
    assert ground is not None
    pattern = Pattern.of(station, case, result.gain_dbi)
    diffraction = Diffraction.of(station, result, case, pattern) if diffracts else None
    return Emission(case.beam, pattern, station.size_m, ground, result.allowed_mw_cm2, diffraction)
