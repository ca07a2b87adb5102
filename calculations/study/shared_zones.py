"""Where a site's sources exceed a limit together, and whether the measures keep people out."""

import math
from collections.abc import Iterator

from calculations.oet65.antenna import Antenna
from calculations.oet65.limits import TIER_LABELS, TIERS, Tier
from calculations.oet65.measures import EVERYWHERE, MEASURES, Measure
from calculations.oet65.results import Finding
from calculations.oet65.site.results import Level, Patch, Plan

from .inputs import StudyInputs


def patches_over(plan: Plan, level: Level) -> tuple[Patch, ...]:
    return next((contour.patches for contour in plan.contours if contour.level == level), ())


def zones_covered(inputs: StudyInputs, plan: Plan) -> dict[Tier, bool]:
    """Return the tiers that several sources exceed on the plan, each with whether it is covered.

    Heights and elevations were judged for each antenna alone, so only a measure that controls
    access, or one in the preparer's words, counts here.
    """
    if inputs.source_count < 2:
        return {}

    def covers(measure: Measure, tier: Tier) -> bool:
        if measure.tier != tier or measure.kind == "other":
            return measure.tier == tier
        fenced = tier == "occupational" or _inside_the_boundary(inputs, plan)
        return MEASURES[measure.kind].reach == EVERYWHERE and fenced

    return {
        tier: any(covers(measure, tier) for measure in inputs.measures)
        for tier in TIERS
        if patches_over(plan, tier)
    }


def zone_findings(zones: dict[Tier, bool]) -> Iterator[Finding]:
    for tier in (tier for tier, covered in zones.items() if not covered):
        yield Finding(
            "unmitigated",
            f"{TIER_LABELS[tier]}: the site plan shows an area where the sources together may "
            "exceed the limit. Control access to all of it, out past the nearest uncontrolled "
            "point if need be, or lower the power.",
        )


def _away_m(antenna: Antenna, corner: tuple[float, float]) -> float:
    return math.dist(corner, (antenna.placement.east_m, antenna.placement.north_m))


def _inside_the_boundary(inputs: StudyInputs, plan: Plan) -> bool:
    """Say whether no area around a studied antenna reaches past the stated boundaries."""
    bounded = [(a, a.station.uncontrolled_distance_m) for a in inputs.antennas]
    # A contour is drawn generously, by up to about two cells.
    slack = 2 * plan.cell_m
    return all(
        any(
            meters is None or _away_m(antenna, corner) <= meters + slack
            for antenna, meters in bounded
        )
        for patch in patches_over(plan, "general")
        if any(_surrounds(patch, antenna) for antenna in inputs.antennas)
        for corner in patch.outline
    )


def _surrounds(patch: Patch, antenna: Antenna) -> bool:
    """Say whether the rectangle around a patch comes within one diameter of the antenna."""
    at, margin = (antenna.placement.east_m, antenna.placement.north_m), antenna.station.size_m
    spans = zip(*patch.outline, strict=True)
    return all(
        min(span) - margin <= here <= max(span) + margin
        for span, here in zip(spans, at, strict=True)
    )


def zone_reach_m(plan: Plan, antenna: Antenna, level: Level) -> float:
    """Return how far from an antenna the area around it that is over a level extends, or 0."""
    around = (patch for patch in patches_over(plan, level) if _surrounds(patch, antenna))
    return max(
        (_away_m(antenna, corner) for patch in around for corner in patch.outline), default=0
    )
