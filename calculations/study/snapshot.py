"""The frozen copy of a study: its inputs and results as canonical JSON, and that text's hash."""

import hashlib
import json
from dataclasses import dataclass

from pydantic import TypeAdapter

from calculations.oet65 import METHOD_VERSION

from .inputs import StudyInputs
from .results import StudyResults, evaluate_study

# Raise it, and convert older text in `loads`, for any change but a new field with a default.
SNAPSHOT_FORMAT = 1


@dataclass(frozen=True)
class Snapshot:
    inputs: StudyInputs
    results: StudyResults
    method_version: int = METHOD_VERSION
    format: int = SNAPSHOT_FORMAT


_ADAPTER = TypeAdapter(Snapshot)


def take_snapshot(inputs: StudyInputs) -> Snapshot:
    return Snapshot(inputs, evaluate_study(inputs))


def dumps(snapshot: Snapshot) -> str:
    """Return the text to store. Equal snapshots give equal text, 2 and 2.0 alike."""
    plain = _ADAPTER.dump_python(snapshot, mode="json")
    plain = _ADAPTER.dump_python(_ADAPTER.validate_python(plain), mode="json")
    return json.dumps(plain, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def loads(text: str) -> Snapshot:
    """Return a stored snapshot as it was. Nothing is recomputed."""
    snapshot = _ADAPTER.validate_json(text)
    if snapshot.format > SNAPSHOT_FORMAT:
        raise ValueError(f"Snapshot format {snapshot.format} needs a newer RadHaz.")
    return snapshot


def sha256(content: str | bytes | memoryview) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()
