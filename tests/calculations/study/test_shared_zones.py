"""One omni of 10 W and 10 dBi reaches the public limit at 0.892 m; ten do at 2.821 m."""

import pytest

from calculations.oet65.antenna import Placement
from calculations.oet65.measures import Measure
from calculations.oet65.station import Station
from calculations.study.inputs import StudyInputs
from calculations.study.results import evaluate_study
from calculations.study.snapshot import take_snapshot
from filings.exhibits.signs import render_signs
from tests.documents import pdf_pages
from tests.stations import antenna


def omni(**changes):
    plain = {
        "shape": "non-aperture",
        "frequency_mhz": 1600,
        "gain_dbi": 10,
        "power_w": 10,
        "center_height_m": 2,
    }
    return Station(**plain | changes)


def study(*antennas, kind="barriers"):
    return StudyInputs(antennas=antennas, plan_height_m=2, measures=(Measure(kind, "general"),))


@pytest.mark.parametrize(("count", "mitigated"), [(1, True), (4, False)])
def test_a_height_that_clears_one_does_not_clear_several(count, mitigated):
    inputs = study(antenna(omni(center_height_m=3), count=count), kind="out_of_reach")
    assert evaluate_study(inputs).is_mitigated("general") == mitigated


@pytest.mark.parametrize(("boundary", "mitigated"), [(1.5, False), (2.9, True), (None, True)])
def test_a_fence_must_hold_the_summed_zone(boundary, mitigated):
    inputs = study(antenna(omni(uncontrolled_distance_m=boundary), count=10))
    assert evaluate_study(inputs).is_mitigated("general") == mitigated


def test_faint_sources_shade_nothing():
    faint = omni(power_w=0.1, gain_dbi=0)
    inputs = study(antenna(faint), antenna(faint, placement=Placement(east_m=50)))
    assert not evaluate_study(inputs).exceeds("general")


def test_a_sign_counts_identical_antennas_and_with_a_plan_the_neighbors():
    def notice(inputs):
        page = pdf_pages(render_signs(take_snapshot(inputs), 0, "Desk"))[1]
        return float(page.partition("at least ")[2].split()[0]), "Other antennas" in page

    pair = antenna(omni()), antenna(omni(), count=9)
    assert notice(StudyInputs(antennas=(antenna(omni(), count=10),))) == (2.83, False)
    assert notice(StudyInputs(antennas=pair)) == (0.9, True)
    assert 2.83 <= notice(study(*pair))[0] < 3
