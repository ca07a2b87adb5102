import json

import pytest

from calculations.oet65.measures import Measure
from calculations.study.inputs import StudyInputs
from calculations.study.snapshot import dumps, loads, take_snapshot
from filings.exhibits.pdf import render_pdf
from tests.documents import pdf_text
from tests.stations import DATA, FILED, antenna, dish


def study(*stations):
    antennas = tuple(antenna(station) for station in stations)
    return take_snapshot(StudyInputs(antennas=antennas, measures=(Measure("signs", "general"),)))


def test_a_snapshot_opens_as_it_was_stored():
    snapshot = study(*FILED.values())
    assert loads(dumps(snapshot)) == snapshot


def test_whole_numbers_and_floats_give_the_same_text():
    assert dumps(study(dish(power_w=100))) == dumps(study(dish(power_w=100.0)))


def test_a_newer_format_is_refused_rather_than_misread():
    with pytest.raises(ValueError, match="newer RadHaz"):
        loads(dumps(study(dish())).replace('"format":1', '"format":2'))


def holds(whole, part):
    """Say whether everything in the stored JSON is still in what was opened."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


def test_a_snapshot_of_format_1_opens_whole_and_renders():
    stored = (DATA / "snapshot-format-1.json").read_text(encoding="utf-8")
    snapshot = loads(stored)
    assert holds(json.loads(dumps(snapshot)), json.loads(stored))
    assert "7.639 mW/cm²" in pdf_text(render_pdf(snapshot))
