import pytest

from calculations.oet65.measures import Measure
from calculations.study.inputs import StudyInputs
from calculations.study.snapshot import dumps, loads, take_snapshot
from tests.stations import FILED, antenna, dish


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
