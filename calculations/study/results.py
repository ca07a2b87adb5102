"""Evaluate a whole study."""

from dataclasses import dataclass, field

from calculations.oet65.antenna import AntennaResult, evaluate_antenna
from calculations.oet65.faa import FaaFinding, faa_finding
from calculations.oet65.limits import Tier
from calculations.oet65.measures import Coverage, coverage, unmitigated
from calculations.oet65.results import Finding
from calculations.oet65.site.results import Plan, PointResult

from .inputs import FaaInputs, StudyInputs
from .remedies import Remedies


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

    def exceeds(self, tier: Tier) -> bool:
        return any(antenna.exceeded(tier) for antenna in self.antennas)

    def is_mitigated(self, tier: Tier) -> bool:
        """Say whether nothing that exceeds this tier's limit is left without a measure."""
        return all(cell.measures for cells in self.coverage for cell in cells if cell.tier == tier)


def evaluate_study(inputs: StudyInputs, *, with_plan: bool = True) -> StudyResults:
    """Return the results, or raise InputError if an antenna's inputs are impossible."""
    results, cells, findings = [], [], []
    for antenna in inputs.antennas:
        result = evaluate_antenna(antenna)
        covered = coverage(antenna, result, inputs.measures)
        prefix = f"{antenna.name}: " if len(inputs.antennas) > 1 else ""
        results.append(result)
        cells.append(covered)
        findings += [
            Finding(finding.code, prefix + finding.message)
            for finding in (*result.findings, *unmitigated(covered))
        ]
    faa = _faa(inputs.faa) if inputs.faa else None
    return StudyResults(tuple(results), tuple(cells), tuple(findings), faa=faa)


def _faa(given: FaaInputs) -> FaaFinding:
    return faa_finding(
        given.structure_height_m,
        raises_structure=given.raises_structure,
        runway_kind=given.runway_kind,
        runway_distance_m=given.runway_distance_m,
        runway_elevation_difference_m=given.runway_elevation_difference_m,
    )
