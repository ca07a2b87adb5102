"""Expected angles are from pymap3d's geodetic2aer; an arc's are from 400,001 places along it."""

from dataclasses import astuple

import pytest

from calculations.oet65.look_angles import look_angles


@pytest.mark.parametrize(
    ("latitude", "longitude", "satellite", "azimuth", "elevation"),
    [
        pytest.param(38.9, -77, -101, 215.360, 38.542, id="Washington"),
        pytest.param(-33.87, 151.21, 156, 8.558, 50.316, id="Sydney"),
        pytest.param(-33.45, -70.67, -97, 318.055, 41.962, id="Santiago"),
        pytest.param(-14.28, -170.7, 174, 312.010, 65.617, id="American Samoa"),
        pytest.param(13.47, 144.75, -177, 106.442, 43.497, id="Guam"),
        pytest.param(64.84, -147.72, -139, 170.378, 16.541, id="Fairbanks"),
        pytest.param(71.29, -156.79, -125, 146.791, 7.219, id="Utqiagvik"),
        pytest.param(0, -78.5, -100, 270, 64.808, id="equator"),
    ],
)
def test_one_satellite(latitude, longitude, satellite, azimuth, elevation):
    found = look_angles(latitude, longitude, satellite)
    assert found.visible == "all"
    assert astuple(found.ranges) == pytest.approx((azimuth,) * 2 + (elevation,) * 2, abs=1e-3)


@pytest.mark.parametrize(
    ("place", "arc", "ranges"),
    [
        pytest.param((38.9, -77), (-139, -60), (154.022, 251.565, 12.966, 44.987), id="peak"),
        pytest.param((-14.28, -170.7), (166, -140), (299.775, 67.464, 50.978, 73.233), id="north"),
        pytest.param((13.47, 144.75), (166, -177), (106.442, 120.895, 43.497, 60.780), id="180"),
        pytest.param((0, -78.5), (-100, -50), (90, 270, 56.741, 90), id="equator"),
        pytest.param((64.84, -147.72), (-139, -60), (108.937, 170.378, 0, 16.541), id="setting"),
    ],
)
def test_an_arc_in_either_order(place, arc, ranges):
    for ends in (arc, arc[::-1]):
        assert astuple(look_angles(*place, *ends).ranges) == pytest.approx(ranges, abs=1e-3)


def test_offered_ranges_are_widened():
    assert look_angles(38.9, -77, -139, -60).ranges.as_fields() == {
        "azimuth_from_deg": 154.0,
        "azimuth_to_deg": 251.6,
        "min_elevation_deg": 12.9,
        "max_elevation_deg": 45.0,
    }


def test_an_arc_that_sets_says_where_and_lets_the_beam_lie_level():
    found = look_angles(64.84, -147.72, -139, -60)
    assert found.visible == "part"
    assert "only 139.0° W eastward to 78.5° W" in found.statement
    assert found.ranges.as_fields()["min_elevation_deg"] is None


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ((38.9, -77, 101), "The satellite is below the horizon"),
        ((13.47, 144.75, -101, -20), "The whole arc is below the horizon"),
        ((-90, 0, 0), "No geostationary satellite rises"),
    ],
)
def test_below_the_horizon(given, words):
    found = look_angles(*given)
    assert (found.visible, found.ranges) == ("none", None)
    assert words in found.statement


def test_straight_overhead_has_no_azimuth():
    assert astuple(look_angles(0, 10, 10).ranges) == (None, None, 90, 90)
