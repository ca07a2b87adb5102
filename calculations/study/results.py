"""Evaluate a whole study."""

from dataclasses import dataclass

from calculations.oet65.antenna import AntennaResult, evaluate_antenna
from calculations.oet65.limits import Tier
from calculations.oet65.measures import Coverage, coverage, unmitigated
from calculations.oet65.results import Finding

from .inputs import StudyInputs


@dataclass(frozen=True)
class StudyResults:
    """Stored in snapshots. `antennas` and `coverage` run in the order of the inputs' antennas."""

    antennas: tuple[AntennaResult, ...]
    coverage: tuple[tuple[Coverage, ...], ...]
    findings: tuple[Finding, ...]

    def exceeds(self, tier: Tier) -> bool:
        return any(antenna.exceeded(tier) for antenna in self.antennas)

    def is_mitigated(self, tier: Tier) -> bool:
        """Say whether nothing that exceeds this tier's limit is left without a measure."""
        return all(cell.measures for cells in self.coverage for cell in cells if cell.tier == tier)


def evaluate_study(inputs: StudyInputs) -> StudyResults:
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
    return StudyResults(tuple(results), tuple(cells), tuple(findings))
