"""Evaluate a whole study."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calculations.oet65.antenna import AntennaResult
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.faa import FaaFinding, faa_finding
from calculations.oet65.limits import Tier
from calculations.oet65.measures import Coverage, coverage, unmitigated
from calculations.oet65.results import Finding
from calculations.oet65.site.results import Plan, PointResult

from . import site
from .inputs import MAX_ANTENNAS, MAX_POINTS, FaaInputs, StudyInputs
from .remedies import Remedies, remedies
from .shared_zones import HEAD_HEIGHT_M, zone_findings, zones_covered


@dataclass(frozen=True)
class StudyResults:
    """Stored in snapshots. `antennas`, `coverage` and `points` run in the order of the inputs."""

    antennas: tuple[AntennaResult, ...]
    coverage: tuple[tuple[Coverage, ...], ...]
    findings: tuple[Finding, ...]
    points: tuple[PointResult, ...] = ()
    plan: Plan | None = None
    faa: FaaFinding | None = None
    remedies: Remedies = field(default_factory=Remedies)
    # Where several sources are added up: their plan at head height, drawn or not.
    head_plan: Plan | None = None
    # Tiers that their sum exceeds on either plan, each with whether a measure covers that.
    over_on_plan: dict[Tier, bool] = field(default_factory=dict)

    def failing_points(self, tier: Tier) -> list[int]:
        """Return the indexes of this tier's named points that are over its limit."""
        return [i for i, point in enumerate(self.points) if point.tier == tier and point.exceeds]

    def exceeds(self, tier: Tier) -> bool:
        in_a_region = any(antenna.exceeded(tier) for antenna in self.antennas)
        return in_a_region or bool(self.failing_points(tier)) or tier in self.over_on_plan

    def is_mitigated(self, tier: Tier) -> bool:
        """Say whether nothing that exceeds this tier's limit is left without a measure.

        A named point is where people can be despite the measures, so none of them covers it.
        """
        cells = (cell for cells in self.coverage for cell in cells if cell.tier == tier)
        covered = all(cell.measures for cell in cells) and self.over_on_plan.get(tier, True)
        return covered and not self.failing_points(tier)


def evaluate_study(
    inputs: StudyInputs, *, with_plan: bool = True, with_remedies: bool = True
) -> StudyResults:
    """Return the results, or raise InputError if the inputs are impossible."""
    if faults := list(_size_faults(inputs)):
        raise InputError(faults)
    antennas, cells, findings = [], [], []
    for antenna in inputs.antennas:
        result = evaluate_antenna(antenna)
        covered = coverage(antenna, result, inputs.measures)
        prefix = f"{antenna.name}: " if len(inputs.antennas) > 1 else ""
        antennas.append(result)
        cells.append(covered)
        findings += [
            Finding(finding.code, prefix + finding.message)
            for finding in (
                *result.findings,
                *unmitigated(antenna, result, inputs.measures, covered),
            )
        ]

    side_by_side = any(antenna.count > 1 for antenna in inputs.antennas)
    is_site = (
        inputs.points or inputs.plan_height_m is not None or inputs.other_sources or side_by_side
    )
    sources = site.site_sources(inputs, antennas) if is_site else []
    points = site.evaluate_points(inputs, sources)
    findings += site.site_findings(inputs, points)
    faa = None
    if inputs.faa:
        faa = _faa(inputs.faa)
        findings += _faa_findings(inputs.faa, faa)
    plan = site.site_plan_of(inputs, sources) if with_plan else None
    # The sum is judged where heads are, whatever height the preparer chose to draw.
    head_plan, over = None, {}
    if with_plan and is_site and inputs.source_count > 1:
        at_heads = replace(inputs, plan_height_m=HEAD_HEIGHT_M)
        head_plan = plan if inputs == at_heads else site.site_plan_of(at_heads, sources)
        over = zones_covered(inputs, sources, [each for each in (head_plan, plan) if each])
    findings += zone_findings(over)
    if inputs.points_left_out:
        message = (
            "The site has named points, and this study does not judge them. Tick “Add up the "
            "whole site”, or the exhibit will say that they are left out."
        )
        findings.append(Finding("points-left-out", message))

    results = StudyResults(
        tuple(antennas),
        tuple(cells),
        tuple(findings),
        points,
        plan,
        faa,
        over_on_plan=over,
        head_plan=head_plan,
    )
    return replace(results, remedies=remedies(inputs, results)) if with_remedies else results


def _size_faults(inputs: StudyInputs) -> Iterator[Fault]:
    sizes = (
        ("antennas", "antennas and other sources", len(site.source_antennas(inputs)), MAX_ANTENNAS),
        ("points", "named points", len(inputs.points), MAX_POINTS),
    )
    for name, things, count, most in sizes:
        if count > most:
            yield Fault(name, f"A study takes at most {most} {things}, but this has {count:,}.")


def _faa(given: FaaInputs) -> FaaFinding:
    return faa_finding(
        given.structure_height_m,
        raises_structure=given.raises_structure,
        runway_kind=given.runway_kind,
        runway_distance_m=given.runway_distance_m,
        runway_elevation_difference_m=given.runway_elevation_difference_m,
    )


def _faa_findings(given: FaaInputs, found: FaaFinding) -> Iterator[Finding]:
    if given.registration_number.strip() or given.reason.strip():
        return
    if found.notice_due:
        yield Finding(
            "faa-notice-due",
            "Notice to the FAA is due for this structure. Give its antenna structure registration "
            "number, or the reason that it needs none.",
        )
    elif found.outcome == "not_determined":
        yield Finding(
            "faa-not-determined",
            "The structure is not exempt from notice to the FAA, and the slope test has no runway "
            "to work from. Give the distance to one, a registration number or a reason.",
        )
