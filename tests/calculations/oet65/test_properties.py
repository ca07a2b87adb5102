import json
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.oet65 import display
from calculations.oet65.checks import InputError
from calculations.oet65.evaluate import evaluate
from calculations.oet65.limits import TIERS
from calculations.oet65.quantities import QUANTITIES
from calculations.oet65.station import Station
from calculations.study.report import station_report
from tests.stations import dish

stations = st.builds(
    Station,
    shape=st.sampled_from(["elliptical", "rectangular"]),
    major_m=st.floats(0.4, 30),
    minor_m=st.floats(0.4, 30),
    frequency_mhz=st.floats(1000, 100_000),
    efficiency=st.floats(0.1, 1),
    power_w=st.floats(0.01, 10_000),
    scan_angle_deg=st.none() | st.floats(1, 80),
    standard=st.sampled_from(["fcc", "icnirp-2020", "safety-code-6"]),
) | st.builds(dish, diameter_m=st.floats(0.3, 30), power_w=st.floats(0.01, 10_000))


@given(stations, st.floats(0.1, 10))
def test_density_is_linear_in_power(station, factor):
    before, after = evaluate(station), evaluate(replace(station, power_w=station.power_w * factor))
    for key in before.regions.keys() - {"feed"}:
        expected = before.regions[key].density_mw_cm2 * factor
        assert after.regions[key].density_mw_cm2 == approx(expected)


@given(stations, st.floats(1e-6, 1e4))
def test_the_safe_distance_is_the_last_place_that_exceeds(station, beyond):
    result = evaluate(station)
    for tier in TIERS:
        distance, limit = result.safe_distance_m[tier], result.limits_mw_cm2[tier]
        beams = [case.beam for case in result.cases]
        for far in (distance + beyond, max(distance + 1e-6, result.far_field_start_m)):
            assert max(beam.density_mw_cm2(far) for beam in beams) <= limit
        if distance:
            assert max(beam.density_mw_cm2(distance * (1 - 1e-9)) for beam in beams) > limit


@given(stations)
def test_the_greatest_power_just_complies(station):
    most = evaluate(station).max_feed_power_w.general
    assert evaluate(replace(station, power_w=most * 0.9999)).safe_distance_m.general == 0
    assert evaluate(replace(station, power_w=most * 1.0001)).safe_distance_m.general > 0


@st.composite
def extremes(draw):
    changes = {}
    names = sorted(QUANTITIES.keys() & vars(dish()).keys())
    for name in draw(st.lists(st.sampled_from(names), max_size=4)):
        low, high = QUANTITIES[name].lowest, QUANTITIES[name].highest
        changes[name] = draw(st.sampled_from([low, high]) | st.floats(low, high) | st.floats())
    return dish(**changes)


@given(extremes())
def test_input_is_refused_by_field_or_gives_finite_numbers(station):
    try:
        result = evaluate(station)
    except InputError as error:
        assert {fault.field for fault in error.faults} <= vars(station).keys()
    else:
        text = json.dumps(station_report("x", result))
        assert "NaN" not in text and "Infinity" not in text


@given(st.sampled_from([1.0, 5.0, 400 / 1500, 0.2939928]), st.floats(-1e-3, 1e-3))
def test_a_shown_density_never_contradicts_its_verdict(limit, offset):
    value = limit * (1 + offset)
    assert (float(display.density(value, [limit])) > limit) == (value > limit)
