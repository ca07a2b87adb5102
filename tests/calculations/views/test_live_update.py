"""A live update reads a form of fewer fields than a save does, and waits for nobody else's."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.http import QueryDict
from django.urls import reverse

from calculations import freezing
from calculations.forms import editor as editor_module
from calculations.forms.editor import StudyEditor
from calculations.models import Point, Study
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
    evaluate, began, may_end = editor_module.results_to_show, threading.Event(), threading.Event()

    def slow_for_the_first(*args, **options):
        if not began.is_set():
            began.set()
            assert may_end.wait(30), "The second waited for the first."
        return evaluate(*args, **options)

    monkeypatch.setattr(editor_module, "results_to_show", slow_for_the_first)
    slow, quick = (StudyEditor(data_of(FIVE_FIELDS), None, is_shown=False) for _ in range(2))
    with ThreadPoolExecutor() as pool:
        first = pool.submit(slow.is_valid, "live")
        assert began.wait(30) and quick.is_valid("live")
        may_end.set()
        assert first.result()


@pytest.fixture
def large(call, monkeypatch):
    """A study of 48 bands on four dishes, and a list of what is then run apart."""
    site = call("POST /sites", {"operator": call("POST /operators", {"name": "Large Co."})["id"]})
    bands = [{"frequency_mhz": 14000 + n, "gain_dbi": 47, "power_w": 90} for n in range(12)]
    dish = {"site": site["id"], "diameter_m": 2, "bands": bands}
    dishes = [call("POST /antennas", dish | {"east_m": 9 * n})["id"] for n in range(4)]
    apart = []
    monkeypatch.setattr(freezing, "call_apart", lambda work, it: apart.append(work) or work(it))
    study = Study.objects.get(pk=call("POST /studies", {"antennas": dishes})["id"])
    apart.clear()
    return study, apart


def test_a_study_of_many_bands_is_assessed_only_on_request_and_apart(consultant, large):
    study, apart = large
    url, fields = reverse("study_edit", args=[study.pk]), opened(study)
    for page in (
        consultant.get(url),
        consultant.post(reverse("study_live", args=[study.pk]), fields),
    ):
        assert "Assess the whole study" in page.text and "Keep-out" not in page.text
    assert not apart
    assert "Does not comply yet" in consultant.post(url, fields | {"action": "assess"}).text
    ticked = consultant.post(url, fields | {"action": "usual_measures"}).context["editor"].data
    assert ticked["measures-general_barriers"] == "on" and len(apart) == 2

    Point.objects.create(site=study.site, name="Ladder", east_m=18)
    for action in ("assess", "usual_measures"):
        assert "inside the 2 m dish" in consultant.post(url, fields | {"action": action}).text


def test_a_large_study_s_form_opens_first_and_then_asks_for_its_results(consultant, large):
    study, apart = large
    study.antennas.remove(study.antennas.last())
    page = consultant.get(reverse("study_edit", args=[study.pk])).text
    assert "delay:200ms, load" in page and "Keep-out" not in page
    assert "Keep-out" in consultant.post(reverse("study_live", args=[study.pk]), opened(study)).text
    assert not apart and ", load" not in consultant.get(reverse("study_new")).text
