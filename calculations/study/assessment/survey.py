"""Gathers the evidence: every distance and every place, before any measure is weighed."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculations.oet65.antenna import Antenna, AntennaResult, distance_beyond_m, distance_for_all_m
from calculations.oet65.formulas import OFF_AXIS_REDUCTION
from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import PerTier, Tier, category, per_tier
from calculations.oet65.measures import Evidence, Fence, beam_exceeds
from calculations.oet65.results import SAR_DISTANCE_M
from calculations.oet65.site.areas import Area
from calculations.oet65.site.ceiling import shares_at
from calculations.oet65.site.ground import Ground, Peak
from calculations.oet65.site.overhead import Slope, clear_slope, overhead_m
from calculations.oet65.site.results import AreaResult, PointResult
from calculations.oet65.site.sources import Source

from ..inputs import IN_MOTION, StudyInputs
from ..site import footings
from .parts import Edge, Place
from .places import places


@dataclass(frozen=True)
class Survey:
    """Each list runs in the order of the study's antennas."""

    inputs: StudyInputs
    results: Sequence[AntennaResult]
    safe_distances_m: list[PerTier[float]]
    keep_outs: list[PerTier[Peak]]
    overhead_m: PerTier[float]
    places: tuple[Place, ...]
    categories: list[int]
    slopes: PerTier[Slope]
    sources: Sequence[Source]

    @classmethod
    def of(
        cls,
        inputs: StudyInputs,
        results: Sequence[AntennaResult],
        sources: Sequence[Source],
        points: Sequence[PointResult],
        areas: Sequence[AreaResult] = (),
        *,
        for_exhibit: bool = True,
    ) -> "Survey":
        """Only an exhibit states a slope and only its signs have categories."""
        ground = Ground(sources, footings(inputs))
        keep_outs, overhead = ground.keep_outs(), overhead_m(sources)
        head = footings(inputs)[0].top_m

        def slope(tier: Tier) -> Slope:
            keep_out = max(each[tier].value for each in keep_outs)
            return clear_slope(
                sources, tier, head, keep_out, max(overhead.general, overhead.occupational)
            )

        return cls(
            inputs,
            results,
            list(_safe_distances_m(inputs.antennas, results)),
            keep_outs,
            overhead,
            places(inputs, sources, ground, keep_outs, points, areas),
            _categories(sources, len(inputs.antennas)) if for_exhibit else [],
            per_tier(slope) if for_exhibit else PerTier(Slope(), Slope()),
            sources,
        )

    def evidence(self, tier: Tier) -> list[Evidence]:
        return self._evidence[tier]

    @cached_property
    def _evidence(self) -> PerTier[list[Evidence]]:
        return per_tier(self._gather)

    def _gather(self, tier: Tier) -> list[Evidence]:
        failing = (p for p in self.places if p.kind == "boundary" and p.tier == tier and p.exceeds)
        breached = {index for place in failing for index in place.antennas}
        distances = (each[tier] for each in self.safe_distances_m)
        alone = list(map(beam_exceeds, self.inputs.antennas, distances))
        # Beams that comply one by one may exceed where they meet, and by diffraction, alone.
        only_together = self.together_m(tier) > 0 and not any(alone)
        return [
            Evidence(
                antenna,
                tier,
                tuple(self.results[index].exceeded(tier)),
                self.keep_outs[index][tier].value,
                beam_exceeds=only_together or alone[index],
                boundary_fails=index in breached,
                in_motion=self.inputs.site.kind in IN_MOTION,
                fence=self._fence(antenna, tier),
            )
            for index, antenna in enumerate(self.inputs.antennas)
        ]

    def drawn_fences(self, tier: Tier) -> list[Area]:
        return [each for each in self.inputs.areas if each.kind == "fence" and each.tier == tier]

    def _fence(self, antenna: Antenna, tier: Tier) -> Fence:
        if not (fences := self.drawn_fences(tier)):
            return "undrawn"
        if not any(f.holds(antenna.placement.east_m, antenna.placement.north_m) for f in fences):
            return "elsewhere"
        fails = any(p.kind == "fence" and p.tier == tier and p.exceeds for p in self.places)
        return "exceeds" if fails else "holds"

    def fences_m(self, tier: Tier) -> list[float]:
        """Return how far from each antenna a fence must stand.

        That is its keep-out distance. But where that circle crosses the boundaries and yet they
        pass, as they may beside a neighbor, the boundaries are what was proved.
        """
        keep_outs = [each[tier].value for each in self.keep_outs]
        if tier == "occupational" or any(each.boundary_fails for each in self.evidence(tier)):
            return keep_outs
        antennas = self.inputs.antennas
        places = [(each.placement.east_m, each.placement.north_m) for each in antennas]
        given = [
            antenna.station.uncontrolled_distance_m or meters
            for antenna, meters in zip(antennas, keep_outs, strict=True)
        ]
        fits = all(
            any(
                math.dist(place, at) + needed <= radius
                for at, radius in zip(places, given, strict=True)
            )
            for place, needed in zip(places, keep_outs, strict=True)
        )
        return keep_outs if fits else given

    def passing_by_bulletin_only(self) -> list[str]:
        """Name the places that pass by the bulletin's rule and fail by diffraction."""
        by_diffraction = self.inputs.site_method == "diffraction"
        return [
            place.name
            for place in self.places
            if place.other_fraction is not None
            and (place.exceeds, place.other_fraction > 1) == (by_diffraction, not by_diffraction)
        ]

    def close_to_feed(self) -> list[Antenna]:
        """Return the antennas whose feed exceeds, and may stick out past the keep-out distance."""
        return [
            each.antenna
            for each in self.evidence("general")
            if "feed" in each.exceeded and 0 < each.keep_out_m < each.antenna.station.size_m
        ]

    def edge(self, index: int, tier: Tier) -> Edge | None:
        peak, place = self.keep_outs[index][tier], self.inputs.antennas[index].placement
        if peak.spot is None or peak.center != index:
            return None
        return Edge(math.dist(peak.spot[:2], (place.east_m, place.north_m)), peak.spot.height_m)

    def keep_out_m(self, tier: Tier) -> float:
        return max(each[tier].value for each in self.keep_outs)

    def together_m(self, tier: Tier) -> float:
        """Return how far the beams exceed, if that is well past what any one's figures show."""
        alone = max(each[tier] for each in self.safe_distances_m)
        is_more = self.inputs.source_count > 1 or self.inputs.site_method == "diffraction"
        return self.overhead_m[tier] if is_more and self.overhead_m[tier] > 1.02 * alone else 0.0

    def headroom_m(self, tier: Tier) -> float:
        """Return how far from the antennas people must stay down, or 0 if they need not."""
        reached = (each.antenna for each in self.evidence(tier) if each.hazards)
        return max([self.overhead_m[tier], *(each.station.size_m for each in reached)])


def approach_m(antenna: Antenna, result: AntennaResult, tier: Tier) -> float:
    """Return how far to stay on all sides of an antenna, for someone who is out of its beam."""
    times = (OFF_AXIS_REDUCTION if antenna.station.is_aperture else 1) / antenna.count
    beside = distance_beyond_m(antenna, result.bands, tier, times)
    return max(beside, antenna.station.size_m or SAR_DISTANCE_M)


def _safe_distances_m(
    antennas: Sequence[Antenna], results: Sequence[AntennaResult]
) -> Iterator[PerTier[float]]:
    """Add up identical antennas at one spot, whether they are one record or several."""

    def kind(antenna: Antenna) -> object:
        stations = tuple(band.station for band in antenna.bands)
        return stations, antenna.bands_together, antenna.placement

    def distances(antenna: Antenna, result: AntennaResult) -> PerTier[float]:
        together = replace(antenna, count=counts[kind(antenna)])
        return per_tier(lambda tier: distance_for_all_m(together, result, tier))

    counts: Counter[object] = Counter()
    for antenna in antennas:
        counts[kind(antenna)] += antenna.count
    return map(distances, antennas, results)


def _categories(sources: Sequence[Source], own: int) -> list[int]:
    """Judge each antenna's own place: its worst region, with what the other sources add there."""
    totals = shares_at(sources, np.array([source.position for source in sources[:own]])).sum(axis=1)
    return [
        4 if math.isinf(source.inside.general) else category(PerTier(*fractions))
        for source, fractions in zip(sources, totals.T.tolist(), strict=False)
    ]
