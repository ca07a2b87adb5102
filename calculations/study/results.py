"""Evaluate a whole study."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calculations.oet65.antenna import AntennaResult
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.faa import FaaFinding
from calculations.oet65.limits import TIERS, Tier
from calculations.oet65.measures import EVERYWHERE, Coverage
from calculations.oet65.results import Finding
from calculations.oet65.site.ground import HEAD_HEIGHT_M
from calculations.oet65.site.results import AreaResult, Plan, PointResult
from calculations.oet65.site.sources import Source

from . import site
from .assessment.judge import assess
from .assessment.parts import Assessment, Outcome
from .assessment.survey import Survey
from .faa import evaluate_faa
from .governing import Governing, governing_place
from .inputs import MAX_ANTENNAS, MAX_AREAS, MAX_POINTS, StudyInputs
from .remedies import Remedies, remedies


@dataclass(frozen=True)
class StudyResults:
    """Stored in snapshots. Antennas, coverage, points and areas run in the inputs' order.

    `coverage`, `findings` and `over_on_plan` repeat parts of the assessment, for programs that
    read them. A version of method 1 has only those: see `Snapshot.assessment`.
    """

    antennas: tuple[AntennaResult, ...]
    coverage: tuple[tuple[Coverage, ...], ...]
    findings: tuple[Finding, ...]
    points: tuple[PointResult, ...] = ()
    plan: Plan | None = None
    faa: FaaFinding | None = None
    remedies: Remedies = field(default_factory=Remedies)
    # Where sources add, or areas or a picture are drawn: the plan at head height, asked for or not.
    head_plan: Plan | None = None
    # Tiers that their sum exceeds on the ground, each with whether a measure covers that.
    over_on_plan: dict[Tier, bool] = field(default_factory=dict)
    assessment: Assessment | None = None
    areas: tuple[AreaResult, ...] = ()
    governing: Governing | None = None

    @property
    def shown_plan(self) -> Plan | None:
        """Return the plan that was asked for, or else that at head height."""
        return self.plan or self.head_plan

    def failing_points(self, tier: Tier) -> list[int]:
        """Return the indexes of this tier's named points that are over its limit."""
        return [i for i, point in enumerate(self.points) if point.tier == tier and point.exceeds]

    def verdict(self, tier: Tier) -> Outcome:
        if self.assessment:
            return self.assessment.tiers[tier].verdict
        # Method 1 stored no verdict for a tier, only these marks of what it found covered.
        marks = [bool(c.measures) for cells in self.coverage for c in cells if c.tier == tier]
        marks += [covered for each, covered in self.over_on_plan.items() if each == tier]
        if self.failing_points(tier) or not all(marks):
            return "unmitigated"
        return "mitigated" if marks else "complies"

    def exceeds(self, tier: Tier) -> bool:
        return self.verdict(tier) != "complies"

    def is_mitigated(self, tier: Tier) -> bool:
        return self.verdict(tier) != "unmitigated"


def checked_sources(inputs: StudyInputs) -> tuple[list[AntennaResult], list[Source]]:
    """Return each antenna's own results, and every source. Raise InputError if that fails."""
    if faults := list(_size_faults(inputs)):
        raise InputError(faults)
    antennas = [evaluate_antenna(antenna) for antenna in inputs.antennas]
    return antennas, site.site_sources(inputs, antennas)


def evaluate_study(
    inputs: StudyInputs,
    *,
    with_plan: bool = True,
    with_remedies: bool = True,
    for_exhibit: bool = True,
) -> StudyResults:
    """Return the results, or raise InputError. No option changes a verdict or a distance."""
    antennas, sources = checked_sources(inputs)
    points, areas = site.evaluate_places(inputs, sources)
    assessment = assess(
        Survey.of(inputs, antennas, sources, points, areas, for_exhibit=for_exhibit)
    )
    faa, faa_findings = evaluate_faa(inputs)
    findings = (*assessment.findings, *site.site_findings(inputs, points), *faa_findings)
    plan, head_plan = _plans(inputs, sources) if with_plan else (None, None)
    results = StudyResults(
        tuple(antennas),
        tuple(
            tuple(
                cell for tier in TIERS for cell in each[tier].coverage if cell.region in EVERYWHERE
            )
            for each in assessment.antennas
        ),
        findings,
        points,
        plan,
        faa,
        head_plan=head_plan,
        areas=areas,
        governing=governing_place(inputs, sources, assessment) if with_plan else None,
        over_on_plan={
            tier: outcome.verdict == "mitigated"
            for tier in TIERS
            if inputs.source_count > 1 and (outcome := assessment.tiers[tier]).keep_out_m
        },
        assessment=replace(assessment, findings=findings),
    )
    return replace(results, remedies=remedies(inputs, results)) if with_remedies else results


def results_to_show(inputs: StudyInputs, with_remedies: bool) -> StudyResults:
    """Return what the form shows. It names the nearest fix for a place that fails, asked or not."""
    results = evaluate_study(inputs, with_remedies=False, for_exhibit=False)
    assert results.assessment
    if with_remedies or any(place.exceeds for place in results.assessment.places):
        return replace(results, remedies=remedies(inputs, results))
    return results


def _plans(inputs: StudyInputs, sources: list[Source]) -> tuple[Plan | None, Plan | None]:
    """Return the plan that was asked for and, for a site with more on it, that at head height."""
    plan = site.site_plan_of(inputs, sources)
    if inputs.source_count == 1 and not (inputs.areas or inputs.backdrop):
        return plan, None
    at_heads = replace(inputs, plan_height_m=HEAD_HEIGHT_M)
    return plan, plan if inputs == at_heads else site.site_plan_of(at_heads, sources)


def _size_faults(inputs: StudyInputs) -> Iterator[Fault]:
    sizes = (
        ("antennas", "antennas and other sources", len(site.source_antennas(inputs)), MAX_ANTENNAS),
        ("points", "named points", len(inputs.points), MAX_POINTS),
        ("areas", "areas", len(inputs.areas), MAX_AREAS),
    )
    for name, things, count, most in sizes:
        if count > most:
            yield Fault(name, f"A study takes at most {most} {things}, but this has {count:,}.")
