"""The conclusion. It claims no more than the results and the chosen measures bear out."""

from collections.abc import Iterator

from calculations.oet65 import display
from calculations.oet65.antenna import distance_for_all_m
from calculations.oet65.limits import STANDARDS, TIER_LABELS, TIERS, Tier
from calculations.oet65.results import REGION_LABELS, RegionKey
from calculations.study.snapshot import Snapshot

from ..outline import Outline, bold
from .phrases import PEOPLE, TIER_NAMES, listed, where

MOST_NAMES = 4


def add_conclusion(outline: Outline, snapshot: Snapshot, compliance_section: int) -> None:
    results = snapshot.results
    citation = STANDARDS[snapshot.inputs.standard].citation
    open_tiers = [TIER_NAMES[tier] for tier in TIERS if not results.is_mitigated(tier)]
    if open_tiers:
        limits = f"{listed(open_tiers)} limit{'s' if len(open_tiers) > 1 else ''}"
        overall = f"This study does not show compliance with the {limits} of {citation}."
    elif any(results.exceeds(tier) for tier in TIERS):
        overall = (
            f"With the measures in Section {compliance_section} in place, the station complies "
            f"with {citation}."
        )
    else:
        overall = f"The station complies with the exposure limits of {citation} in every region."
    outline.say(bold(overall), kind="box")
    for tier in TIERS:
        sentences = [*_regions(snapshot, tier), *_points(snapshot, tier), *_plan(snapshot, tier)]
        outline.say(bold(f"{TIER_LABELS[tier]}. "), " ".join(sentences))
    if caveats := list(_caveats(snapshot)):
        outline.say(bold("Limits of this study. "), " ".join(caveats))


def _regions(snapshot: Snapshot, tier: Tier) -> Iterator[str]:
    pairs = zip(snapshot.inputs.antennas, snapshot.results.coverage, strict=True)
    cells = [(antenna.name, cell) for antenna, each in pairs for cell in each if cell.tier == tier]
    if not cells:
        alone = " of any one antenna" if snapshot.results.exceeds(tier) else ""
        yield f"No region{alone} exceeds the limit."
        return
    exceeded = _in_order({cell.region for _, cell in cells})
    bare = _in_order({cell.region for _, cell in cells if not cell.measures})
    single = len(snapshot.inputs.antennas) == 1
    subject = "The limit" if single else "For one or more antennas the limit"
    yield f"{subject} is exceeded {where(exceeded)}."
    results = zip(snapshot.inputs.antennas, snapshot.results.antennas, strict=True)
    if farthest := max(distance_for_all_m(antenna, result, tier) for antenna, result in results):
        beam = "Along the beam" if single else "Along each beam, taken alone,"
        if any(antenna.count > 1 for antenna in snapshot.inputs.antennas):
            beam = f"With identical antennas added together, {beam.lower()}"
        yield f"{beam} it is met beyond {display.distance(farthest)}."
    if not bare:
        if snapshot.results.is_mitigated(tier):
            yield (
                f"The stated measures keep {PEOPLE[tier]} out of each region where it is exceeded."
            )
    elif not any(cell.measures for _, cell in cells):
        yield "No stated measure covers this exposure."
    else:
        whose = "" if single else f" ({_some([name for name, c in cells if not c.measures])})"
        yield f"No stated measure covers the exposure {where(bare)}{whose}."


def _points(snapshot: Snapshot, tier: Tier) -> Iterator[str]:
    pairs = zip(snapshot.inputs.points, snapshot.results.points, strict=True)
    points = [(point.name, result) for point, result in pairs if point.tier == tier]
    if failing := [name for name, result in points if result.verdict == "exceeds"]:
        yield f"With all sources added, the limit is exceeded at {_some(failing)}."
    elif points:
        yield "With all sources added, the limit is met at every named point."


def _plan(snapshot: Snapshot, tier: Tier) -> Iterator[str]:
    if (covered := snapshot.results.over_on_plan.get(tier)) is not None:
        duty = "the measures must extend to all of it" if covered else "no stated measure covers it"
        yield f"The sources together may exceed the limit over an area of the site; {duty}."


def _caveats(snapshot: Snapshot) -> Iterator[str]:
    """Say what a finding takes away from the exhibit's claims. Other findings stay out."""
    pairs = list(zip(snapshot.inputs.antennas, snapshot.results.antennas, strict=True))
    for code, sentence in (
        (
            "boundary-not-cleared",
            "The nearest uncontrolled point lies inside the public safe distance and is not "
            "shown to be clear of the beam",
        ),
        (
            "off-axis-exceeds",
            "The public limit is exceeded even one diameter from the axis, so clearance from the "
            "beam is not enough",
        ),
        (
            "clearance-not-enough",
            "The beam is wide enough to exceed the public limit beyond the clearance distance, so "
            "the safe distance governs",
        ),
        ("duty-basis-missing", "The figures rest on a duty cycle whose basis is not stated"),
        (
            "above-limit-table",
            "The table in 47 CFR 1.1310 ends at 100 GHz; its last limits are applied above that",
        ),
        ("under-20-cm", "Exposure within 20 cm of the antenna is outside this method"),
    ):
        names = [a.name for a, result in pairs if any(f.code == code for f in result.findings)]
        if names:
            yield f"{sentence}." if len(pairs) == 1 else f"{sentence} ({_some(names)})."
    if snapshot.inputs.points_left_out:
        yield "The site has named places where people can be, which this study does not evaluate."
    if snapshot.inputs.source_count > 1 and snapshot.results.head_plan is None:
        yield "Each antenna is evaluated alone; their fields are not added."


def _in_order(regions: set[RegionKey]) -> list[RegionKey]:
    return [key for key in REGION_LABELS if key in regions]


def _some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    if len(names) > MOST_NAMES:
        names = [*names[: MOST_NAMES - 1], f"{len(names) - MOST_NAMES + 1} others"]
    return listed(names)
