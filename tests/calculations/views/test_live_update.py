"""A live update reads a form of fewer fields than a save does, and waits for nobody else's."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.http import QueryDict

from calculations.forms import editor as editor_module
from calculations.forms.editor import StudyEditor
from tests.firm import FIVE_FIELDS, MITIGATED, opened, save_study

CHANGES = [
    {},
    MITIGATED,
    {"band0-power_w": ""},
    {"band0-power_w": " ", "band0-eirp_dbw": "60"},
    {"antenna-diameter_m": "1.2 x 0.8 m"},
    {"antenna-diameter_m": "", "band0-gain_dbi": ""},
    {"antenna-bands_together": "on", "band1-frequency_mhz": "6175"},
    {"antenna-library_model": "7"},
    {"antenna-position": "120 m at 45°", "antenna-uncontrolled_distance_m": "9"},
    {"site-latitude": "39 N"},
    {"operator-operator": "", "operator-frn": "12"},
    {"faa-structure_height_m": "12", "faa-long_distance_m": "900"},
    {"faa-reason": "Shielded."},
    {"faa-structure_height_m": "", "faa-reason": "", "study-remarks": "", "antenna-count": ""},
]


def data_of(fields):
    data = QueryDict(mutable=True)
    for name, value in fields.items():
        data.setlist(name, value if isinstance(value, list) else [value])
    return data


@pytest.mark.parametrize("is_saved", [False, True])
def test_it_finds_the_inputs_and_the_problems_that_the_whole_form_does(consultant, is_saved):
    saved = {"faa-structure_height_m": "30", "study-remarks": "Old.", "antenna-count": "2"}
    study = save_study(consultant, saved).study if is_saved else None
    start, valid = opened(study) if study else FIVE_FIELDS, []
    for change in CHANGES:
        whole, brief = (
            StudyEditor(data_of(start | change), study, is_shown=each) for each in (True, False)
        )
        valid.append(whole.is_valid("live"))
        assert brief.is_valid("live") == valid[-1], change
        assert brief.problems() == whole.problems(), change
        assert not valid[-1] or brief.inputs == whole.inputs, change
    assert set(valid) == {True, False}


def test_a_slow_one_holds_up_no_other(db, monkeypatch):
    evaluate, began, may_end = editor_module.evaluate_study, threading.Event(), threading.Event()

    def slow_for_the_first(*args, **options):
        if not began.is_set():
            began.set()
            assert may_end.wait(30), "The second waited for the first."
        return evaluate(*args, **options)

    monkeypatch.setattr(editor_module, "evaluate_study", slow_for_the_first)
    slow, quick = (StudyEditor(data_of(FIVE_FIELDS), None, is_shown=False) for _ in range(2))
    with ThreadPoolExecutor() as pool:
        first = pool.submit(slow.is_valid, "live")
        assert began.wait(30) and quick.is_valid("live")
        may_end.set()
        assert first.result()
