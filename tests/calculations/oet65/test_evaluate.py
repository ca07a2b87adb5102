"""Expected values are worked on a calculator from `dish()`'s round figures."""

import pytest
from pytest import approx

from calculations.oet65.evaluate import evaluate
from calculations.oet65.station import StatedGain, Station
from tests.stations import codes, dish


def densities(result):
    return {key: region.density_mw_cm2 for key, region in result.regions.items()}


def yagi(**changes):
    plain = {"shape": "non-aperture", "frequency_mhz": 450, "gain_dbi": 10, "power_w": 50}
    return Station(**plain | changes)


def panel(**changes):
    return dish(shape="rectangular", diameter_m=None, major_m=1.0, minor_m=0.5, **changes)


def test_a_dish():
    result = evaluate(dish(feed_diameter_cm=10))
    assert densities(result) == approx(
        {
            "feed": 5092.96,
            "surface": 12.7324,
            "ground": 3.18310,
            "near_field": 7.63944,
            "transition": 7.63944,
            "far_field": 3.27249,
            "near_field_off_axis": 0.0763944,
        },
        rel=1e-5,
    )
    assert [region.category for region in result.regions.values()] == [4, 3, 2, 3, 3, 2, 1]
    assert result.safe_distance_m.general == approx(217.080, abs=0.001)
    assert result.safe_distance_m.occupational == approx(76.394, abs=0.001)
    assert result.max_feed_power_w.general == approx(13.0900, abs=0.0001)
    assert codes(result) == []


def test_the_step_up_at_the_far_field_is_not_missed():
    # At 31 W the transition law ends at 0.987 mW/cm², but the far field starts at 1.014.
    assert evaluate(dish(power_w=31)).safe_distance_m.general == approx(120.865, abs=0.001)


def test_a_quiet_beam_has_no_distance_though_the_surface_exceeds():
    result = evaluate(dish(power_w=10))
    assert (result.safe_distance_m.general, result.regions["surface"].general) == (0, "exceeds")


def test_the_radome_counts_only_outside_it_and_the_duty_cycle_everywhere():
    result = evaluate(dish(power_w=50, carriers=2, duty_cycle=0.5, radome_loss_db=10))
    assert result.regions["surface"].density_mw_cm2 == approx(6.3662, rel=1e-5)
    assert result.regions["near_field"].density_mw_cm2 == approx(0.381972, rel=1e-5)
    assert (result.feed_power_w, result.eirp_dbw) == approx((100, 67.7245), rel=1e-5)


def test_eirp_alone_sets_the_power():
    result = evaluate(dish(power_w=None, efficiency=None, gain_dbi=47, eirp_dbw=67))
    assert result.feed_power_w == approx(100)


@pytest.mark.parametrize(("stated", "used"), [(0.7, 0.7), (0.4, 0.507809)])
def test_given_both_the_gain_stays_and_the_larger_efficiency_is_used(stated, used):
    result = evaluate(dish(gain_dbi=47, efficiency=stated))
    assert (result.gain_dbi, result.efficiency) == approx((47, used), rel=1e-5)
    assert codes(result) == ["efficiency-mismatch"]


def test_an_ellipse_with_equal_axes_is_the_circle():
    assert evaluate(dish(shape="elliptical", diameter_m=None, major_m=2, minor_m=2)) == evaluate(
        dish()
    )


def test_an_ellipse_takes_its_distances_from_the_major_axis():
    result = evaluate(dish(shape="elliptical", diameter_m=None, major_m=2, minor_m=1))
    assert (result.area_m2, result.near_field_extent_m) == approx((1.570796, 50))
    assert result.regions["near_field"].density_mw_cm2 == approx(15.27887)
    assert result.regions["far_field"].density_mw_cm2 == approx(1.636246)
    # The transition law would reach 152.8 m, but the far field takes over, lower, at 120 m.
    assert result.safe_distance_m.occupational == 120


def test_the_main_lobe_is_as_wide_as_the_narrow_side_makes_it():
    # G = 39.743 dBi and θ₃ = 70 × 0.02 / 0.5 = 2.8°, so 2° is 6.122 dB down.
    assert evaluate(panel(off_axis_deg=2)).off_axis[0].gain_dbi == approx(33.620, abs=0.001)


def test_swapped_axes_are_read_rightly():
    swapped = evaluate(dish(shape="rectangular", diameter_m=None, major_m=0.5, minor_m=1.0))
    assert swapped.regions == evaluate(panel()).regions
    assert codes(swapped) == ["axes-swapped"]


def test_a_panel_has_no_feed_region_unless_it_is_said_to_be_a_reflector():
    assert "feed" not in evaluate(panel()).regions
    assert evaluate(panel(construction="reflector")).regions["feed"].general == "exceeds"


def test_a_steered_array_is_governed_by_its_worse_case_in_each_region():
    result = evaluate(panel(scan_angle_deg=60))
    near = [case.regions["near_field"].density_mw_cm2 for case in result.cases]
    far = [case.regions["far_field"].density_mw_cm2 for case in result.cases]
    assert near + far == approx([48, 96, 8.33333, 4.16667], rel=1e-5)
    assert (densities(result)["near_field"], densities(result)["far_field"]) == (near[1], far[0])
    assert result.safe_distance_m.general == approx(86.6025, rel=1e-5)
    assert result.max_feed_power_w.general == approx(100 / 96)


def test_a_stated_scan_loss_replaces_the_cosine():
    scanned = evaluate(panel(scan_angle_deg=60, scan_loss_db=10)).cases[1]
    assert scanned.regions["far_field"].density_mw_cm2 == approx(0.833333)


@pytest.mark.parametrize(("factor", "meters"), [(1, 3.64183), (2.56, 5.82692), (4, 7.28366)])
def test_non_aperture(factor, meters):
    result = evaluate(yagi(reflection_factor=factor))
    assert result.safe_distance_m.general == approx(meters, rel=1e-5)
    assert (result.area_m2, list(result.regions)) == (None, ["vicinity"])


def test_categories_belong_to_the_fcc():
    assert {r.category for r in evaluate(dish(standard="icnirp-2020")).regions.values()} == {None}


@pytest.mark.parametrize(
    ("mhz", "angle", "gain"),
    [(6000, 10, 7), (6000, 90, -10), (15000, 48, 0), (30000, 10, 10), (30000, 48, 3)],
)
def test_off_axis_envelope(mhz, angle, gain):
    assert evaluate(dish(frequency_mhz=mhz, off_axis_deg=angle)).off_axis[0].gain_dbi == approx(
        gain
    )


def test_stated_gains_replace_the_envelope():
    rows = evaluate(dish(stated_gains=(StatedGain(5, 25), StatedGain(7, 20)))).off_axis
    assert [(r.angle_deg, r.gain_dbi) for r in rows if r.stated] == [(5, 25), (7, 20)]


def test_clearance_counts_rising_ground_and_is_never_negative():
    # 2 / sin 30° + (2 + 1 − 2) / tan 30°
    rising = evaluate(dish(min_elevation_deg=30, ground_difference_m=1))
    assert rising.clearances[0].distance_m == approx(5.73205)
    assert evaluate(dish(min_elevation_deg=30, center_height_m=20)).clearances[0].distance_m == 0


@pytest.mark.parametrize(
    ("station", "code"),
    [
        (dish(efficiency=0.29), "efficiency-unusual"),
        (dish(efficiency=0.86), "efficiency-unusual"),
        (dish(power_w=13), "near-limit"),
        (dish(power_w=1400), "off-axis-exceeds"),
        (dish(off_axis_deg=2), "off-axis-inside-beam"),
        (dish(min_elevation_deg=4.9), "low-elevation"),
        (dish(uncontrolled_distance_m=200), "boundary-not-cleared"),
        (dish(eirp_dbw=68), "eirp-mismatch"),
        (dish(eirp_dbw=68, power_w=None, carriers=2), "eirp-is-total"),
        (dish(duty_cycle=0.5), "duty-basis-missing"),
        (dish(frequency_mhz=140_000), "above-limit-table"),
        (yagi(power_w=0.1), "under-20-cm"),
    ],
)
def test_finding(station, code):
    assert codes(evaluate(station)) == [code]


@pytest.mark.parametrize(
    "station",
    [
        dish(eirp_dbw=67.9),
        dish(off_axis_deg=2.3),
        dish(uncontrolled_distance_m=218),
        dish(uncontrolled_distance_m=23, min_elevation_deg=5),
        dish(frequency_mhz=140_000, standard="icnirp-2020"),
    ],
)
def test_just_short_of_a_finding(station):
    assert codes(evaluate(station)) == []
