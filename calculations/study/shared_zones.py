"""Where a site's sources exceed a limit together, and whether the measures keep people out."""

import math
from collections.abc import Iterator, Sequence

from calculations.oet65.antenna import Antenna
from calculations.oet65.limits import TIER_LABELS, TIERS, Tier
from calculations.oet65.measures import EVERYWHERE, IN_BEAM, MEASURES, Measure
from calculations.oet65.results import Finding
from calculations.oet65.site.points import evaluate_point
from calculations.oet65.site.results import Level, Patch, Plan
from calculations.oet65.site.sources import Position, Source

from .inputs import StudyInputs

HEAD_HEIGHT_M = 2.0
_MOST_PROBES = 300


def patches_over(plans: Sequence[Plan], level: Level) -> list[Patch]:
    contours = (contour for plan in plans for contour in plan.contours if contour.level == level)
    return [patch for contour in contours for patch in contour.patches]


def zones_covered(
    inputs: StudyInputs, sources: Sequence[Source], plans: Sequence[Plan]
) -> dict[Tier, bool]:
    """Return the tiers that the sum exceeds, each with whether a measure covers that.

    The first plan is at head height. Heights and elevations were judged for each antenna alone,
    so only a measure that controls access counts here, or the preparer's own for the open air.
    """

    def covers(measure: Measure) -> bool:
        if measure.kind == "other":
            return not (IN_BEAM | {"vicinity"}).isdisjoint(measure.regions)
        return MEASURES[measure.kind].reach == EVERYWHERE and (
            measure.tier == "occupational" or _boundary_holds(inputs, sources, plans[0])
        )

    return {
        tier: any(covers(measure) for measure in inputs.measures if measure.tier == tier)
        for tier in TIERS
        if patches_over(plans, tier)
    }


def zone_findings(zones: dict[Tier, bool]) -> Iterator[Finding]:
    for tier in (tier for tier, covered in zones.items() if not covered):
        yield Finding(
            "unmitigated",
            f"{TIER_LABELS[tier]}: the sources together may exceed the limit in an area at head "
            "height or on the site plan. Control access to all of it, out past the nearest "
            "uncontrolled point if need be, or lower the power.",
        )


def _center(antenna: Antenna) -> tuple[float, float]:
    return antenna.placement.east_m, antenna.placement.north_m


def _boundary_holds(inputs: StudyInputs, sources: Sequence[Source], plan: Plan) -> bool:
    """Say whether the sum complies at the stated boundaries, wherever a contour crosses them.

    Contours are drawn generously, so each crossing is settled by the exact law at that spot.
    """
    bounded = [
        (a, meters) for a in inputs.antennas if (meters := a.station.uncontrolled_distance_m)
    ]
    near = (p for p in patches_over([plan], "general") if any(_surrounds(p, a) for a, _ in bounded))
    corners = [corner for patch in near for corner in patch.outline]
    for corner in corners[:: len(corners) // _MOST_PROBES + 1]:
        beyond, meters, (east, north) = min(
            (math.dist(corner, _center(a)) - m, m, _center(a)) for a, m in bounded
        )
        if beyond > 0:
            share = meters / (meters + beyond)
            spot = Position(
                east + share * (corner[0] - east),
                north + share * (corner[1] - north),
                plan.height_m,
            )
            inside = any(source.range_m(spot) < source.body_m for source in sources)
            if inside or evaluate_point(sources, spot, "general", inputs.standard, 0).exceeds:
                return False
    return True


def _surrounds(patch: Patch, antenna: Antenna) -> bool:
    """Say whether the rectangle around a patch comes within one diameter of the antenna."""
    margin, spans = antenna.station.size_m, zip(*patch.outline, strict=True)
    return all(
        min(span) - margin <= at <= max(span) + margin
        for span, at in zip(spans, _center(antenna), strict=True)
    )


def zone_reach_m(plans: Sequence[Plan], antenna: Antenna, level: Level) -> float:
    """Return how far from an antenna the area around it that is over a level extends, or 0."""
    around = (patch for patch in patches_over(plans, level) if _surrounds(patch, antenna))
    return max(
        (math.dist(corner, _center(antenna)) for patch in around for corner in patch.outline),
        default=0,
    )
