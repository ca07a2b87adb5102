"""A snapshot as text: making it, and reading its inputs without its far longer results."""

from dataclasses import dataclass, replace

from .assessment.parts import Outcome
from .inputs import StudyInputs
from .results import StudyResults
from .snapshot import RESULTS_START, Snapshot, dumps, loads, take_snapshot

# Up to this size a study is computed and typeset in about a second.
LARGE_ABOVE = 24
_NO_RESULTS = RESULTS_START + '],"coverage":[],"findings":[]}}'


def count_bands(inputs: StudyInputs) -> int:
    return sum(len(antenna.bands) for antenna in (*inputs.antennas, *inputs.other_sources))


def size_of(inputs: StudyInputs) -> float:
    """Return how much work a study is, counted in bands."""
    return count_bands(inputs) + len(inputs.points) / 50 + len(inputs.areas) / 5


def is_large(inputs: StudyInputs) -> bool:
    """Say whether a study's work would be felt by others, and so needs a process of its own."""
    return size_of(inputs) > LARGE_ABOVE


@dataclass(frozen=True)
class Computed:
    """A snapshot that is ready to store."""

    text: str
    verdict: Outcome
    method_version: int
    format: int

    def with_keys_of(self, inputs: StudyInputs) -> "Computed":
        """Return it for the same inputs, now that their new antenna has an id."""
        head = text_of(inputs).partition(RESULTS_START)[0]
        return replace(self, text=head + self.text[self.text.index(RESULTS_START) :])


def compute(inputs: StudyInputs) -> Computed:
    snapshot = take_snapshot(inputs)
    return Computed(
        dumps(snapshot), snapshot.assessment.verdict, snapshot.method_version, snapshot.format
    )


def without_keys(inputs: StudyInputs) -> StudyInputs:
    """Return inputs less their antennas' ids, on which no result depends."""
    return replace(inputs, antennas=tuple(replace(each, key=None) for each in inputs.antennas))


def text_of(inputs: StudyInputs) -> str:
    """Return inputs as a snapshot with no results, for `inputs_in` to read."""
    return dumps(Snapshot(inputs, StudyResults((), (), ())))


def inputs_in(text: str) -> StudyInputs:
    """Return a stored snapshot's inputs."""
    end = text.find(RESULTS_START)
    return loads(text[:end] + _NO_RESULTS if end > 0 else text).inputs
