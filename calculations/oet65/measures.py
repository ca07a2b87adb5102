"""Means of compliance, and which exceeded regions each one covers.

A measure covers a region only if it can keep people of that tier out of it. Signs and training
support other measures and cover nothing alone: 47 CFR 1.1307(b)(4) asks for positive access
control. The exhibit's wording of each measure is in `filings.exhibits`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from . import display
from .antenna import Antenna, AntennaResult, distance_beyond_m
from .formulas import OFF_AXIS_REDUCTION
from .limits import TIER_LABELS, TIERS, Tier
from .results import REGION_LABELS, Finding, RegionKey
from .site.standoff import Standoff, clearance_holds

AT_ANTENNA: frozenset[RegionKey] = frozenset({"feed", "surface", "ground"})
IN_BEAM: frozenset[RegionKey] = frozenset({"near_field", "transition", "far_field"})
EVERYWHERE: frozenset[RegionKey] = frozenset(REGION_LABELS)


@dataclass(frozen=True)
class MeasureKind:
    label: str
    tiers: tuple[Tier, ...]
    reach: frozenset[RegionKey]


MEASURES: dict[str, MeasureKind] = {
    "barriers": MeasureKind("Fence or barriers", TIERS, EVERYWHERE),
    "controlled_site": MeasureKind("Controlled site", ("general",), EVERYWHERE),
    "out_of_reach": MeasureKind("Mounted out of reach", TIERS, AT_ANTENNA | {"vicinity"}),
    "min_elevation": MeasureKind("Minimum elevation", TIERS, IN_BEAM),
    "beam_clear": MeasureKind("Beam kept clear of buildings", TIERS, IN_BEAM),
    "no_transmit_sectors": MeasureKind("No-transmit sectors", TIERS, IN_BEAM),
    "muting": MeasureKind("Automatic muting", TIERS, IN_BEAM),
    "power_off": MeasureKind("Transmitter off for maintenance", ("occupational",), EVERYWHERE),
    "signs": MeasureKind("Warning signs", TIERS, frozenset()),
    "training": MeasureKind("Trained staff", ("occupational",), frozenset()),
    "other": MeasureKind("Another measure", TIERS, frozenset()),
}


@dataclass(frozen=True)
class Measure:
    """A measure that the preparer ticked for one tier.

    `words` are the preparer's own, printed with it. Only "other" has `regions`: those that the
    preparer says it covers.
    """

    kind: str
    tier: Tier
    words: str = ""
    regions: tuple[RegionKey, ...] = ()


@dataclass(frozen=True)
class Coverage:
    """An exceeded cell of the summary table, with the indexes of the measures that cover it."""

    region: RegionKey
    tier: Tier
    measures: tuple[int, ...]


def coverage(
    antenna: Antenna, result: AntennaResult, measures: Sequence[Measure]
) -> tuple[Coverage, ...]:
    """Return every exceeded cell, covered or not."""
    reaches = [_reach(measure, antenna, result) for measure in measures]
    return tuple(
        Coverage(
            region,
            tier,
            tuple(i for i, m in enumerate(measures) if m.tier == tier and region in reaches[i]),
        )
        for tier in TIERS
        for region in result.exceeded(tier)
    )


def unmitigated(
    antenna: Antenna, result: AntennaResult, measures: Sequence[Measure], cells: Sequence[Coverage]
) -> tuple[Finding, ...]:
    """Return a finding for each tier that has an exceeded region with no measure."""
    found = []
    for tier in TIERS:
        bare = [REGION_LABELS[c.region].lower() for c in cells if c.tier == tier and not c.measures]
        if bare:
            message = (
                f"{TIER_LABELS[tier]}: no chosen measure covers these exceeded regions: "
                f"{'; '.join(bare)}. Choose a measure that does, or lower the power."
            )
            for measure in (measure for measure in measures if measure.tier == tier):
                if reason := _why_idle(measure, antenna, result):
                    message += f" “{MEASURES[measure.kind].label}” does not count: {reason}."
            found.append(Finding("unmitigated", message))
    return tuple(found)


def _reach(measure: Measure, antenna: Antenna, result: AntennaResult) -> frozenset[RegionKey]:
    """Return the regions that a measure covers, less those where the figures contradict it."""
    if measure.kind == "other":
        return frozenset(measure.regions if measure.words else ())
    if _why_idle(measure, antenna, result):
        return frozenset()
    reach = MEASURES[measure.kind].reach
    if measure.tier == "general" and measure.kind != "out_of_reach":
        reach -= _open_to_public(antenna, result)
    return reach


def _why_idle(measure: Measure, antenna: Antenna, result: AntennaResult) -> str:
    """Return why the antenna's own figures leave a measure with no effect, if they do."""
    station = antenna.station
    if measure.kind == "min_elevation":
        if result.clearance_m is None:
            return "it needs an aperture with a minimum elevation"
        if not clearance_holds(antenna, result, measure.tier):
            return "the limit may be exceeded beyond the clearance"
    if measure.kind == "out_of_reach":
        if station.center_height_m is None:
            return "it needs the antenna's center height"
        # With no aperture, the whole zone that exceeds must be overhead.
        hanging = station.size_m / 2 or result.safe_distance_m[measure.tier]
        head = max(2, station.obstacle_height_m) + max(0, station.ground_difference_m)
        if station.center_height_m - hanging < head:
            return f"that needs a center height of {display.up(head + hanging)} m"
    return ""


def _open_to_public(antenna: Antenna, result: AntennaResult) -> set[RegionKey]:
    """Return the regions that reach the nearest uncontrolled point."""
    boundary = antenna.station.uncontrolled_distance_m
    if boundary is None:
        return set()
    regions: set[RegionKey] = set()
    within = boundary < result.safe_distance_m.general
    if within and not Standoff.of(antenna, result, "general").holds(boundary):
        regions |= IN_BEAM | {"vicinity"}
    if boundary < antenna.station.size_m / 2:
        regions |= AT_ANTENNA
    beside = distance_beyond_m(antenna, result.bands, "general", times=OFF_AXIS_REDUCTION)
    if antenna.station.is_aperture and boundary < beside:
        regions |= IN_BEAM | {"near_field_off_axis"}
    return regions
