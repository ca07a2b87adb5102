"""Finds how far from each antenna people on the ground must be kept.

A spot that is over the limit counts against the nearest of the study's antennas, and against any
farther one that would put it over without the nearer ones. The circles then hold every such spot,
and no new source can shrink one.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..lazy import cached_property
from ..limits import TIERS, PerTier, Tier
from ..station import Station
from .arrays import Floats
from .banks import Bank
from .ceiling import Sight, ceiling
from .search import Goals, Peaks, climb, near_enough
from .sources import Position, Source, reach_m
from .wedges import DISTANCE, HEIGHT, Wedges

HEAD_HEIGHT_M = 2.0
# A mast taller than this is no remedy.
MAX_RISE_M = 100.0
# With more antennas than this, those of one size share the greatest of their distances.
MOST_APART = 12
# A high, level beam is strongest on the ground far out, so a worst spot is sought this far.
HORIZON_M = 1e6
_HAIR_M = 1e-7


@dataclass(frozen=True)
class Footing:
    """Where people can stand around one antenna."""

    # The height to clear. A lower one would leave heads out, so it is never under 2 m.
    person_m: float = HEAD_HEIGHT_M
    # How much higher the ground is in front of the antenna than under it.
    rise_m: float = 0.0
    # How close the public can come, if that is known.
    boundary_m: float | None = None

    @classmethod
    def of(cls, station: Station) -> "Footing":
        person = max(HEAD_HEIGHT_M, station.obstacle_height_m)
        return cls(person, station.ground_difference_m, station.uncontrolled_distance_m)

    @classmethod
    def each(cls, stations: Sequence[Station]) -> list["Footing"]:
        """Any antenna may reach the ground in front of another, so the highest counts for all."""
        own = [cls.of(station) for station in stations]
        person, rise = max(each.person_m for each in own), max(each.rise_m for each in own)
        return [cls(person, rise if rise > 0 else each.rise_m, each.boundary_m) for each in own]

    @property
    def top_m(self) -> float:
        """Return the greatest height of a head above the antenna's own ground."""
        return self.person_m + max(0.0, self.rise_m)

    @property
    def drops_at_m(self) -> float:
        """Return where lower ground starts to count. Only the boundary is known to be on it."""
        return self.boundary_m if self.boundary_m and self.rise_m < 0 else math.inf

    def heights_m(self, distance_m: float) -> tuple[float, float]:
        """Return the lowest feet and the highest head at a distance."""
        if distance_m >= self.drops_at_m:
            return self.rise_m, self.rise_m + self.person_m
        return min(0.0, self.rise_m), self.top_m


@dataclass(frozen=True)
class Peak:
    """A bound that the search has proved, and the spot that came nearest to it, if any did."""

    value: float
    spot: Position | None
    # The index of the antenna that the spot counts against, where several share a bound.
    center: int = 0

    @classmethod
    def each(cls, peaks: Peaks) -> list["Peak"]:
        return [
            cls(value, None) if math.isnan(row[0]) else cls(value, Position(*row[:3]), int(row[3]))
            for value, row in zip(peaks.values.tolist(), peaks.spots.tolist(), strict=True)
        ]


def taped(meters: Floats, *, roughly: bool = False) -> Floats:
    """Round distances up to what a tape is read to, or `roughly` to about 2% of themselves."""
    if roughly:
        per_meter = np.where(meters <= 20, 10, np.where(meters <= 100, 2, 0.5))
    else:
        per_meter = np.where(meters <= 5, 100, 10)
    return np.ceil(meters * per_meter - 1e-9) / per_meter


class Ground:
    """The ground around a study's antennas. They are the first sources, one for each footing."""

    def __init__(self, sources: Sequence[Source], footings: Sequence[Footing]) -> None:
        self._footings = footings
        self._places = np.array([source.position[:2] for source in sources])
        self._alone = len(sources) == 1
        # Azimuth need not be searched for a source alone: its worst direction is known.
        self._sources = [sources[0].turned_all_round()] if self._alone else sources
        self._banks = Bank.each(self._sources)
        window = sources[0].lowest_window
        worst = math.radians(window.start_deg + window.width_deg / 2)
        self._azimuths = (worst, worst) if self._alone else (0.0, math.tau)
        self._reach_m = reach_m(sources) + math.hypot(*np.ptp(self._places, axis=0)) + 1

    def keep_outs(self) -> list[PerTier[Peak]]:
        """Return each antenna's keep-out distances, with the farthest spots found over a limit."""
        groups = self._groups(range(len(self._footings)))
        tiers = np.tile([0, 1], max(groups.values()) + 1)
        starts = [(2 * group + row, i, 0.0) for i, group in groups.items() for row in (0, 1)]

        def farthest(pieces: Wedges) -> Floats:
            outer = taped(np.maximum(pieces.high[DISTANCE], _HAIR_M), roughly=not self._alone)
            return outer * (self._fractions(pieces, tiers) > 1)

        peaks = climb(
            self._wedges(starts),
            len(tiers),
            farthest,
            enough=lambda found: found,
            trim=lambda pieces, found: pieces.beyond(found + _HAIR_M * (found > 0)),
        )
        found = Peak.each(peaks)
        return [PerTier(found[2 * group], found[2 * group + 1]) for group in groups.values()]

    def boundaries(self, enough: Callable[[Floats], Floats] = near_enough) -> dict[int, Peak]:
        """Return the public's greatest fraction beyond each boundary, by its antenna's index."""
        radii = self.boundaries_m
        public = np.zeros(len(radii), dtype=np.intp)
        if not radii:
            return {}
        groups = self._groups(radii)
        enclosed = np.array([radii.get(index, 0.0) for index in range(len(self._sources))])
        pieces = self._wedges(
            [(groups[index], index, meters) for index, meters in radii.items()], HORIZON_M
        )
        peaks = climb(
            pieces, len(radii), lambda each: self._fractions(each, public, enclosed), enough
        )
        found = Peak.each(peaks)
        return {index: found[group] for index, group in groups.items()}

    def is_clear(self, index: int, tier: Tier, from_m: float) -> bool:
        """Say whether an antenna's keep-out distance is no more than this."""
        tiers = np.array([TIERS.index(tier)])
        peaks = climb(
            self._wedges([(0, index, from_m)]),
            1,
            lambda pieces: np.where(self._fractions(pieces, tiers) > 1, 1.0, 0.0),
            enough=lambda found: found,
        )
        return not peaks.values[0]

    def clearing_heights_m(self, wanted: Sequence[tuple[Tier, float]]) -> list[float]:
        """Return how high a lone antenna must be to clear the ground from each distance outward."""
        tiers = np.array([TIERS.index(tier) for tier, _ in wanted])
        # To raise the antenna is to lower the people: find the lowest spot that is over the limit.
        heads = np.array([self._footings[0].heights_m(from_m)[1] for _, from_m in wanted])
        rings = self._wedges([(goal, 0, from_m) for goal, (_, from_m) in enumerate(wanted)])
        depths = np.append(np.geomspace(MAX_RISE_M + 1, 0.25, 10), 0)
        pieces = rings.layered(self._footings[0].top_m - depths)
        lifted = heads + self._sources[0].position.height_m

        def needed(pieces: Wedges) -> Floats:
            height = np.ceil(100 * (lifted[pieces.goals] - pieces.low[HEIGHT]) - 1e-9) / 100
            return height * (self._fractions(pieces, tiers) > 1)

        def below(pieces: Wedges, found: Floats) -> Wedges:
            return pieces.under(np.where(found > 0, lifted - found - _HAIR_M, np.inf))

        peaks = climb(pieces, len(wanted), needed, enough=lambda found: found, trim=below)
        return list(peaks.values.tolist())

    def _groups(self, indexes: Iterable[int]) -> dict[int, int]:
        """Number the sets of antennas that share an answer, and return each antenna's set."""
        crowded = len(self._footings) > MOST_APART
        kinds = {index: self._sources[index].size_m if crowded else index for index in indexes}
        numbers = {kind: number for number, kind in enumerate(dict.fromkeys(kinds.values()))}
        return {index: numbers[kind] for index, kind in kinds.items()}

    @cached_property
    def boundaries_m(self) -> dict[int, float]:
        """Return each boundary, drawn in where another antenna's shows the public to be nearer."""
        given = {i: each.boundary_m for i, each in enumerate(self._footings) if each.boundary_m}
        return {
            index: min(
                meters + math.dist(self._places[index], self._places[other])
                for other, meters in given.items()
            )
            for index in given
        }

    def _wedges(self, starts: Sequence[tuple[int, int, float]], far_m: float = 0) -> Wedges:
        """Return rings for each goal and antenna's index, from a distance out to safety."""
        growth = 1.5 if self._alone else 4.0
        first, last = self._azimuths
        rows = []
        for goal, index, start_m in starts:
            footing, end_m = self._footings[index], max(self._reach_m, start_m + 1, far_m)
            steps = (0.5 * growth**n for n in range(math.ceil(math.log(2 * end_m, growth))))
            edges = {edge for edge in (*steps, footing.drops_at_m) if start_m < edge < end_m}
            for inner, outer in pairwise([start_m, *sorted(edges), end_m]):
                feet, head = footing.heights_m(inner)
                rows.append((index, goal, inner, first, feet, outer, last, head))
        table = np.array(rows).T
        centers, goals = table[:2].astype(np.intp)
        return Wedges(self._places, centers, goals, table[2:5], table[5:])

    def _fractions(self, pieces: Wedges, tiers: Goals, enclosed_m: Floats | None = None) -> Floats:
        """Bound the sum that counts against each piece's antenna.

        It is 0 for a piece that is within a source's distance in `enclosed_m`.
        """
        total = np.zeros((len(TIERS), len(pieces.goals)))
        is_open = np.ones(len(pieces.goals), dtype=bool)
        for bank in self._banks:
            is_other = (bank.indexes >= len(self._footings))[:, None]
            for batch in bank.batches(len(pieces.goals)):
                sight, no_nearer = pieces.only(batch).sight(bank)
                # Where one of the study's own counts, it is at least as far off as the center is.
                near = np.maximum(sight.near_m, pieces.low[DISTANCE, batch] * ~is_other)
                far = np.maximum(sight.far_m, near)
                counted = Sight(near, far, sight.low_m, sight.high_m, sight.bearing)
                total[:, batch] += (ceiling(bank, counted) * (is_other | no_nearer)).sum(axis=1)
                if enclosed_m is not None:
                    outside = sight.far_m >= enclosed_m[bank.indexes, None] - _HAIR_M
                    is_open[batch] &= outside.all(axis=0)
        return np.where(tiers[pieces.goals], total[1], total[0]) * is_open
