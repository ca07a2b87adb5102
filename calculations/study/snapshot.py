"""The frozen copy of a study: its inputs and results as canonical JSON, and that text's hash."""

import hashlib
import json
from dataclasses import dataclass, replace
from typing import Any

from pydantic import TypeAdapter

from calculations.oet65 import METHOD_VERSION
from calculations.oet65.antenna import Antenna, AntennaResult
from calculations.oet65.lazy import cached_property

from .assessment.parts import Assessment
from .inputs import StudyInputs
from .method_1 import as_assessment
from .results import StudyResults, evaluate_study

# Raise it, and convert older text in `loads`, for any change but a new field with a default.
SNAPSHOT_FORMAT = 1


@dataclass(frozen=True)
class Snapshot:
    inputs: StudyInputs
    results: StudyResults
    method_version: int = METHOD_VERSION
    format: int = SNAPSHOT_FORMAT

    @cached_property
    def assessment(self) -> Assessment:
        """Return what this version concludes. Whatever shows a verdict or a distance reads it."""
        return self.results.assessment or as_assessment(self.inputs, self.results)


_ADAPTER = TypeAdapter(Snapshot)
_ANTENNA_ADAPTER = TypeAdapter(AntennaResult)
# Where a snapshot's text turns from inputs to results, of which the antennas' come first.
# No string can hold this, since its quotation marks would be escaped.
RESULTS_START = ',"results":{"antennas":['


def take_snapshot(inputs: StudyInputs) -> Snapshot:
    return Snapshot(inputs, evaluate_study(inputs))


def alone(antenna: Antenna, **choices: Any) -> Snapshot:
    """Assess an antenna by itself, for a page that shows it outside any study."""
    inputs = StudyInputs(antennas=(antenna,), **choices)
    return Snapshot(inputs, evaluate_study(inputs, with_plan=False, with_remedies=False))


def dumps(snapshot: Snapshot) -> str:
    """Return the text to store. Equal snapshots give equal text, 2 and 2.0 alike."""
    # Antennas' results are most of a large study. One at a time, they take far less memory.
    antennas = [_text(_ANTENNA_ADAPTER, each) for each in snapshot.results.antennas]
    rest = _text(_ADAPTER, replace(snapshot, results=replace(snapshot.results, antennas=())))
    before, start, after = rest.partition(RESULTS_START)
    antennas = antennas or [""]
    antennas[0] = before + start + antennas[0]
    antennas[-1] += after
    return ",".join(antennas)


def _text(adapter: TypeAdapter[Any], value: object) -> str:
    plain = adapter.dump_python(value, mode="json")
    plain = adapter.dump_python(adapter.validate_python(plain), mode="json")
    return json.dumps(plain, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def loads(text: str | bytes) -> Snapshot:
    """Return a stored snapshot as it was. Nothing is recomputed."""
    snapshot = _ADAPTER.validate_json(text)
    if snapshot.format > SNAPSHOT_FORMAT:
        raise ValueError(f"Snapshot format {snapshot.format} needs a newer RadHaz.")
    return snapshot


def sha256(content: str | bytes | memoryview) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()
