"""Remedies for a named point, with every source counted."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.site.pointing import windows
from calculations.oet65.site.results import RESPONSIBLE_FRACTION, PointResult
from calculations.oet65.site.sources import Position, Source, reach_m

from ..inputs import StudyInputs
from ..site import position, site_sources, source_antennas
from .results import PointRemedies, Remedy
from .solve import changed, greatest_power, highest_mount_m, least

# A point's cost grows with the sources and their bands, so a large site has fewer solved.
MAX_SOLVED_POINTS = 25
MAX_SOLVED_PAIRS = 600
MAX_RAISED_ANTENNAS = 5

Group = list[int]


def point_remedies(
    inputs: StudyInputs, antennas: Sequence[AntennaResult], points: Sequence[PointResult]
) -> tuple[tuple[PointRemedies, ...], int]:
    """Return remedies for the failing points, in their order, and how many the cap left out."""
    failing = [index for index, point in enumerate(points) if point.exceeds]
    if not failing:
        return (), 0
    sources = site_sources(inputs, antennas)
    cost = sum(len(source.emissions) * (1 + len(source.rises_deg)) for source in sources)
    most = min(MAX_SOLVED_POINTS, max(1, MAX_SOLVED_PAIRS // cost))
    worst = sorted(failing, key=lambda index: -points[index].fraction)[:most]
    solved = tuple(_Solver(inputs, sources, points, index).solve() for index in sorted(worst))
    return solved, len(failing) - len(solved)


class _Solver:
    """One failing point. A change is tried on the fewest antennas first."""

    def __init__(
        self, inputs: StudyInputs, sources: list[Source], results: Sequence[PointResult], index: int
    ) -> None:
        self.inputs, self.sources, self.results, self.index = inputs, sources, results, index
        self.point = inputs.points[index]
        self.place, self.tier = position(self.point), self.point.tier
        self.shares = [source.worst(self.place, self.tier).fraction for source in sources]

    def solve(self) -> PointRemedies:
        own = sorted(range(len(self.inputs.antennas)), key=lambda i: -self.shares[i])
        responsible = [i for i in own if self.shares[i] > RESPONSIBLE_FRACTION]
        sizes = sorted({1, len(responsible) or 1, len(own)})
        groups = [sorted(own[:size]) for size in sizes if self._rest(own[:size]) < 1]
        options = [
            next(filter(None, map(change, groups)), None)
            for change in (self._power, self._elevation, self._height)
        ]
        note = (
            ""
            if groups
            else "Other licensees' transmitters reach the limit here by themselves, so no change "
            "to this study's antennas is enough."
        )
        return PointRemedies(self.index, tuple(filter(None, (*options, self._fence()))), note)

    def _rest(self, group: Group) -> float:
        members = set(group)
        return math.fsum(share for i, share in enumerate(self.shares) if i not in members)

    def _passes(self, changes: dict[int, Source]) -> bool:
        shares = list(self.shares)
        for index, source in changes.items():
            if not source.windows or source.range_m(self.place) < source.body_m:
                return False
            shares[index] = source.worst(self.place, self.tier).fraction
        return math.fsum(shares) <= 1

    def _confirms(self, group: Group, antennas: Sequence[Antenna]) -> bool:
        """Analyze the changed antennas afresh, from their inputs."""
        pairs = zip(group, antennas, strict=True)
        return self._passes({i: Source.of(each, evaluate_antenna(each)) for i, each in pairs})

    def _power(self, group: Group) -> Remedy | None:
        cut = greatest_power(
            [self.inputs.antennas[index] for index in group],
            (1 - self._rest(group)) / math.fsum(self.shares[index] for index in group),
            lambda lowered: self._confirms(group, lowered),
        )
        if cut is None:
            return None
        sentence = f"From {self._names(group)}, transmit no more than {cut.words}."
        return Remedy("power", cut.value, cut.unit, sentence, tuple(group))

    def _elevation(self, group: Group) -> Remedy | None:
        group = [index for index in group if self.sources[index].size_m]
        antennas = [self.inputs.antennas[index] for index in group]
        if not antennas:
            return None
        present = [antenna.station.min_elevation_deg or 0.0 for antenna in antennas]

        def passes(value: float) -> bool:
            return self._passes(
                {
                    i: replace(self.sources[i], windows=windows(each.placement, max(value, now)))
                    for i, each, now in zip(group, antennas, present, strict=True)
                }
            )

        value = least(passes, min(present), min(a.placement.max_elevation_deg for a in antennas), 1)
        if value is None or not self._confirms_at_least(group, "min_elevation_deg", value, present):
            return None
        sentence = f"From {self._names(group)}, transmit only at {value:g}° of elevation or more."
        return Remedy("elevation", value, "°", sentence, tuple(group))

    def _height(self, group: Group) -> Remedy | None:
        if len(group) > MAX_RAISED_ANTENNAS:
            return None
        present = [self.sources[index].position.height_m for index in group]

        def raised(value: float) -> dict[int, Source]:
            return {index: self.sources[index].raised_to(value) for index in group}

        value = least(
            lambda value: self._passes(raised(value)),
            min(present),
            highest_mount_m(min(present)),
            2,
        )
        if value is None or not self._confirms_at_least(group, "center_height_m", value, present):
            return None
        if self._harms_another_point(raised(value)):
            return None
        sentence = (
            f"Raise the center of {self._names(group)} to {display.distance(value)} above the "
            "ground."
        )
        return Remedy("height", value, "m", sentence, tuple(group))

    def _confirms_at_least(
        self, group: Group, field: str, value: float, present: list[float]
    ) -> bool:
        antennas = [
            changed(self.inputs.antennas[index], **{field: max(value, now)})
            for index, now in zip(group, present, strict=True)
        ]
        return self._confirms(group, antennas)

    def _harms_another_point(self, changes: dict[int, Source]) -> bool:
        """Less power and a higher elevation help everywhere, but a higher antenna may not."""
        for point, result in zip(self.inputs.points, self.results, strict=True):
            place = position(point)
            if any(source.range_m(place) < source.body_m for source in changes.values()):
                return True
            gains = (
                source.worst(place, point.tier).fraction
                - self.sources[index].worst(place, point.tier).fraction
                for index, source in changes.items()
            )
            if not result.exceeds and result.fraction + sum(gains) > 1:
                return True
        return False

    def _fence(self) -> Remedy | None:
        """Move the point straight away from the source with the greatest share."""
        index = self.shares.index(max(self.shares))
        origin = self.sources[index].position
        east, north = self.place.east_m - origin.east_m, self.place.north_m - origin.north_m
        if not (present := math.hypot(east, north)):
            return None

        def passes(distance_m: float) -> bool:
            place = Position(
                origin.east_m + east * distance_m / present,
                origin.north_m + north * distance_m / present,
                self.place.height_m,
            )
            if any(source.range_m(place) < source.body_m for source in self.sources):
                return False
            return math.fsum(s.worst(place, self.tier).fraction for s in self.sources) <= 1

        spread = max(source.range_m(origin) for source in self.sources)
        value = least(passes, present, spread + reach_m(self.sources) + 1, 1)
        if value is None:
            return None
        sentence = (
            f"Keep people back to {display.distance(value)} from "
            f"{source_antennas(self.inputs)[index].name}, measured along the ground through this "
            "point."
        )
        own = (index,) if index < len(self.inputs.antennas) else ()
        return Remedy("distance", value, "m", sentence, own)

    def _names(self, group: Group) -> str:
        names = [self.inputs.antennas[index].name for index in group]
        if len(names) == 1:
            return names[0]
        if len(names) == len(self.inputs.antennas):
            return "every antenna in this study"
        if len(names) > MAX_RAISED_ANTENNAS:
            return f"the {len(names)} antennas in this study with the greatest shares here"
        return f"{', '.join(names[:-1])} and {names[-1]}"
