"""Remedies for the regions of one antenna, taken alone.

Only less power lowers a region's density. The other remedies keep people out of it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.limits import TIERS, Tier
from calculations.oet65.measures import AT_ANTENNA
from calculations.oet65.quantities import QUANTITIES
from calculations.oet65.results import RegionKey
from calculations.oet65.site.pointing import windows
from calculations.oet65.site.standoff import Standoff

from .results import RegionRemedies, Remedy
from .solve import changed, greatest_power, highest_mount_m, least

# Antennas that differ only in name and position are solved once, and count once.
MAX_SOLVED_BANDS = 200

_PEOPLE: dict[Tier, str] = {"general": "the public", "occupational": "workers"}


def region_remedies(
    antennas: Sequence[Antenna], results: Sequence[AntennaResult]
) -> tuple[tuple[RegionRemedies, ...], int]:
    """Return remedies for every exceeded cell, and how many antennas the cap left out."""
    solved: dict[Antenna, list[RegionRemedies]] = {}
    found: list[RegionRemedies] = []
    bands = left_out = 0
    for index, (antenna, result) in enumerate(zip(antennas, results, strict=True)):
        if not result.exceeded("general"):
            continue
        anywhere = replace(antenna.placement, east_m=0.0, north_m=0.0)
        kind = replace(antenna, name="", key=None, placement=anywhere)
        if kind not in solved and bands < MAX_SOLVED_BANDS:
            bands += len(antenna.bands)
            solved[kind] = [cell for tier in TIERS for cell in _Solver(kind, result, tier).cells()]
        left_out += kind not in solved
        for cell in solved.get(kind, ()):
            options = tuple(replace(option, antennas=(index,)) for option in cell.options)
            found.append(replace(cell, antenna=index, options=options))
    return tuple(found), left_out


class _Solver:
    """One antenna against one tier's limit."""

    def __init__(self, antenna: Antenna, result: AntennaResult, tier: Tier) -> None:
        self.antenna, self.result, self.tier = antenna, result, tier
        self.now = Standoff.of(antenna, result, tier)
        self.boundary_m = antenna.station.uncontrolled_distance_m if tier == "general" else None
        # The near field and the transition region ask for the same power.
        self.evaluate = cache(evaluate_antenna)

    def cells(self) -> Iterator[RegionRemedies]:
        if not (exceeded := self.result.exceeded(self.tier)):
            return
        fence, overhead = self._fence(), self._height(0.0)
        in_beam = [None, overhead]
        if self.boundary_m and set(exceeded) - AT_ANTENNA and not self.now.holds(self.boundary_m):
            lower = self._height(self.boundary_m)
            heights = [each for each in (overhead, lower) if each]
            height = min(heights, key=lambda each: each.value, default=None)
            in_beam = [self._elevation(self.boundary_m), height]
        for region in exceeded:
            siting = [overhead] if region in AT_ANTENNA else in_beam
            options = tuple(each for each in (self._power(region), *siting, fence) if each)
            yield RegionRemedies(0, region, self.tier, options, " ".join(self._notes(region)))

    def _notes(self, region: RegionKey) -> Iterator[str]:
        if self.result.regions[region].fractions is None:
            yield "Give the feed's diameter to solve for the power."
        if self.now.holds(0.0):
            yield f"The present height already keeps {_PEOPLE[self.tier]} on the ground clear."
        elif self.boundary_m and self.now.holds(self.boundary_m):
            yield "The nearest uncontrolled point is already far enough away."
        elif self.tier == "general" and not self.boundary_m and region == "near_field":
            yield "Give the nearest uncontrolled point to solve for the elevation."

    def _power(self, region: RegionKey) -> Remedy | None:
        if (fractions := self.result.regions[region].fractions) is None:
            return None
        cut = greatest_power(
            [self.antenna],
            1 / fractions[self.tier],
            lambda lowered: not self.evaluate(lowered[0]).regions[region].exceeds(self.tier),
        )
        if cut is None:
            return None
        return Remedy("power", cut.value, cut.unit, f"Transmit no more than {cut.words}.")

    def _confirms(self, fence_m: float, **values: float) -> bool:
        antenna = changed(self.antenna, **values)
        return Standoff.of(antenna, self.evaluate(antenna), self.tier).holds(fence_m)

    def _fence(self) -> Remedy | None:
        if self.now.holds(0.0):
            return None
        # Mounted high, a few centimeters might do by the formulas. No fence stands under a dish.
        nearest = (self.antenna.station.size_m or 0.01) - 0.01
        value = least(self.now.holds, nearest, self.now.reach_m + 0.01, 2)
        if value is None:
            return None
        if value >= 100:
            value = float(display.up(value).replace(",", ""))
        stated = min(value, QUANTITIES["uncontrolled_distance_m"].highest)
        if not self._confirms(value, uncontrolled_distance_m=stated):
            return None
        sentence = (
            f"Keep {_PEOPLE[self.tier]} at least {display.distance(value)} from the antenna's "
            "center, measured along the ground."
        )
        if value < self.now.reach_m:
            sentence += f" That clears heights up to {self._head}."
        return Remedy("distance", value, "m", sentence)

    def _height(self, fence_m: float) -> Remedy | None:
        if self.now.holds(fence_m):
            return None
        value = least(
            lambda height: replace(self.now, height_m=height).holds(fence_m),
            self.now.height_m,
            highest_mount_m(self.now.height_m),
            2,
        )
        if value is None or not self._confirms(fence_m, center_height_m=value):
            return None
        sentence = (
            f"Mount the antenna with its center at least {display.distance(value)} above the "
            f"ground, {self._clearing(fence_m)}."
        )
        return Remedy("height", value, "m", sentence)

    def _elevation(self, fence_m: float) -> Remedy | None:
        placement = self.antenna.placement
        value = least(
            lambda elevation: replace(self.now, elevation_deg=elevation).holds(fence_m),
            self.now.elevation_deg,
            # Past this the clearance is as small as it gets, and grows again.
            min(placement.max_elevation_deg, self.now.best_elevation_deg(fence_m)),
            1,
        )
        if value is None or not windows(placement, value):
            return None
        if not self._confirms(fence_m, min_elevation_deg=value):
            return None
        sentence = f"Transmit only at {value:g}° of elevation or more, {self._clearing(fence_m)}."
        return Remedy("elevation", value, "°", sentence)

    @property
    def _head(self) -> str:
        return f"{display.given(self.antenna.station.obstacle_height_m)} m"

    def _clearing(self, fence_m: float) -> str:
        where = f"from {display.given(fence_m)} m outward" if fence_m else "at any distance"
        return f"to clear heights up to {self._head} {where}"
