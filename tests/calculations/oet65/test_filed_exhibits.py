"""The five filed exhibits: the figures that they got right, and the ones that they did not."""

import json

import pytest
from pytest import approx

from calculations.inputs.stations import read_station
from calculations.oet65.evaluate import evaluate
from calculations.study.report import station_report
from tests.stations import DATA, FILED, FLYAWAY, MARITIME, ROWS, TELEPORT, VESSEL, codes

FIGURES = [
    (name, path, printed)
    for name, figures in json.loads((DATA / "filed-figures.json").read_text()).items()
    for path, printed in figures.items()
]


def test_all_63_figures_are_under_test():
    assert len(FIGURES) == 63


@pytest.mark.parametrize(("name", "path", "printed"), FIGURES)
def test_filed_figure(name, path, printed):
    value = station_report(name, evaluate(FILED[name]))
    for step in path.split(".", 1 if path.startswith("clearance_m") else -1):
        value = value[int(step)] if isinstance(value, list) else value[step]
    half_a_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
    assert value == approx(float(printed), abs=half_a_digit, rel=0.001)


def test_maritime_exceeds_the_public_limit_in_all_six_regions():
    regions = evaluate(MARITIME).regions
    assert [key for key, region in regions.items() if region.general == "complies"] == [
        "near_field_off_axis"
    ]
    assert [key for key, region in regions.items() if region.occupational == "exceeds"] == ["feed"]


def test_maritime_transition_falls_as_one_over_r():
    assert evaluate(MARITIME).cases[0].beam.density_mw_cm2(2 * 29.64) == approx(2.986 / 2, rel=1e-3)


def test_flyaway_at_its_stated_size_differs_from_what_it_printed():
    stated = evaluate(read_station(ROWS["flyaway-1m-ku"] | {"diameter_m": "1.0"}))
    assert stated.regions["surface"].density_mw_cm2 == approx(20.372, abs=0.001)  # 16 × 40 / π / 10


def test_flyaway_off_axis_gain_is_the_envelope_not_the_main_lobe():
    messages = {finding.code: finding.message for finding in evaluate(FLYAWAY).findings}
    assert "30.8 dBi" in messages["off-axis-gain-low"]
    assert "0.28 m" in messages["off-axis-inside-beam"]


def test_vessel_public_distance_follows_the_far_field_law():
    assert evaluate(VESSEL).safe_distance_m.general == approx(19.69, abs=0.005)


def test_vessel_off_axis_level_is_in_mw_cm2():
    assert evaluate(VESSEL).off_axis[0].far_field_mw_cm2 == approx(1.4629, rel=0.001)


def test_vessel_clearances_are_labeled_with_their_own_elevations():
    clearances = evaluate(VESSEL).clearances
    assert [c.elevation_deg for c in clearances] == [8.6, 10, 15, 20, 25, 30, 35, 40, 45]
    assert [c.distance_m for c in clearances[:2]] == approx([9.99, 8.59], abs=0.005)


def test_vessel_feed_is_conceded_without_a_figure():
    feed = evaluate(VESSEL).regions["feed"]
    assert (feed.density_mw_cm2, feed.general, feed.occupational) == (None, "exceeds", "exceeds")


def test_teleport_verdict_hangs_on_the_wavelength_rule():
    exact = evaluate(TELEPORT)
    rounded = evaluate(read_station(ROWS["teleport-13m-c"] | {"wavelength_rule": "300/f"}))
    assert exact.regions["near_field"].occupational == "complies"
    assert rounded.regions["near_field"].occupational == "exceeds"
    assert rounded.regions["near_field"].density_mw_cm2 == approx(5.006, abs=0.0005)
    assert codes(exact) == ["near-limit", "boundary-not-cleared"]
    assert "5.006 and the verdict flips" in exact.findings[0].message


def test_teleport_boundary_is_short_of_the_clearance():
    assert evaluate(TELEPORT).clearances[0].distance_m == approx(39.8, abs=0.05)
