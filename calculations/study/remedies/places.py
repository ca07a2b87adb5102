"""Remedies for a place where people can be, with every source counted."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna
from calculations.oet65.bands import evaluate_figures
from calculations.oet65.lazy import cached_property
from calculations.oet65.site.areas import Areas
from calculations.oet65.site.pointing import windows
from calculations.oet65.site.results import RESPONSIBLE_FRACTION, AreaResult, PointResult
from calculations.oet65.site.sources import Source

from ..inputs import StudyInputs
from ..site import footings, position
from .results import Remedy
from .solve import changed, greatest_power, highest_mount_m, least

MAX_RAISED_ANTENNAS = 5

# Indexes of the study's antennas, and sources that take the place of some of them.
Group = list[int]
Changes = dict[int, Source]


@dataclass(frozen=True)
class Trial:
    """A study as it stands, on which changes are tried."""

    inputs: StudyInputs
    sources: list[Source]
    point_results: Sequence[PointResult]
    area_results: Sequence[AreaResult]

    @cached_property
    def areas(self) -> Areas:
        return Areas(self.inputs.areas, footings(self.inputs))

    def sources_with(self, changes: Changes) -> list[Source]:
        return [changes.get(index, source) for index, source in enumerate(self.sources)]

    def harms_a_place(self, changes: Changes) -> bool:
        """Less power and a higher elevation help everywhere, but a higher antenna may not."""
        for point, result in zip(self.inputs.points, self.point_results, strict=True):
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
        passing = [i for i, result in enumerate(self.area_results) if not result.total.exceeds]
        return bool(passing) and not self.areas.pass_with(self.sources_with(changes), passing)


class PlaceSolver(ABC):
    """One failing place. A change is tried on the fewest antennas first."""

    def __init__(self, trial: Trial, shares: list[float]) -> None:
        """`shares` are each source's fraction of the limit at the place's worst spot."""
        self.trial, self.inputs, self.sources, self.shares = (
            trial,
            trial.inputs,
            trial.sources,
            shares,
        )

    @abstractmethod
    def passes(self, changes: Changes) -> bool: ...

    @abstractmethod
    def distance(self) -> Remedy | None:
        """Return how far back people would have to be kept."""

    def power_parts(self, group: Group) -> Iterator[float]:
        """Yield the parts of a group's present power to try, the greatest first."""
        yield (1 - self.rest(group)) / math.fsum(self.shares[index] for index in group)

    def solve(self) -> tuple[tuple[Remedy, ...], str]:
        """Return the remedies, and a note on why any is lacking."""
        own = sorted(range(len(self.inputs.antennas)), key=lambda i: -self.shares[i])
        responsible = [i for i in own if self.shares[i] > RESPONSIBLE_FRACTION]
        sizes = sorted({1, len(responsible) or 1, len(own)})
        groups = [sorted(own[:size]) for size in sizes if self.rest(own[:size]) < 1]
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
        return tuple(filter(None, (*options, self.distance()))), note

    def rest(self, group: Group) -> float:
        members = set(group)
        return math.fsum(share for i, share in enumerate(self.shares) if i not in members)

    def _confirms(self, group: Group, antennas: Sequence[Antenna]) -> bool:
        """Analyze the changed antennas afresh, from their inputs."""
        method, pairs = self.inputs.site_method, zip(group, antennas, strict=True)
        return self.passes(
            {i: Source.of(each, evaluate_figures(each), method) for i, each in pairs}
        )

    def _power(self, group: Group) -> Remedy | None:
        antennas = [self.inputs.antennas[index] for index in group]
        for part in self.power_parts(group):
            if cut := greatest_power(antennas, part, lambda lower: self._confirms(group, lower)):
                sentence = f"From {self._names(group)}, transmit no more than {cut.words}."
                return Remedy("power", cut.value, cut.unit, sentence, tuple(group))
        return None

    def _elevation(self, group: Group) -> Remedy | None:
        group = [index for index in group if self.sources[index].size_m]
        antennas = [self.inputs.antennas[index] for index in group]
        if not antennas:
            return None
        present = [antenna.station.min_elevation_deg or 0.0 for antenna in antennas]

        def passes(value: float) -> bool:
            return self.passes(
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

        def raised(value: float) -> Changes:
            return {index: self.sources[index].raised_to(value) for index in group}

        value = least(
            lambda value: self.passes(raised(value)),
            min(present),
            highest_mount_m(min(present)),
            2,
        )
        if value is None or not self._confirms_at_least(group, "center_height_m", value, present):
            return None
        if self.trial.harms_a_place(raised(value)):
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

    def _names(self, group: Group) -> str:
        names = [self.inputs.antennas[index].name for index in group]
        if len(names) == 1:
            return names[0]
        if len(names) == len(self.inputs.antennas):
            return "every antenna in this study"
        if len(names) > MAX_RAISED_ANTENNAS:
            return f"the {len(names)} antennas in this study with the greatest shares here"
        return f"{', '.join(names[:-1])} and {names[-1]}"
