from pytest import approx

from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.station import Station
from tests.stations import antenna, codes, dish


def test_of_alternative_bands_the_worse_governs():
    result = evaluate_antenna(antenna(dish(power_w=10), dish()))
    assert result.regions["near_field"].density_mw_cm2 == approx(7.63944)
    assert result.safe_distance_m.general == approx(217.080, abs=0.001)


def test_two_identical_bands_together_double_the_fraction():
    result = evaluate_antenna(antenna(dish(power_w=50), dish(power_w=50), bands_together=True))
    assert result.regions["near_field"].fractions.occupational == approx(7.63944 / 5)
    assert result.regions["near_field"].occupational == "exceeds"
    assert result.safe_distance_m.general == approx(217.080, abs=0.001)
    assert result.regions["feed"].density_mw_cm2 is None


def test_bands_together_add_fractions_of_their_own_limits():
    # At 1 m each gives 0.795775 mW/cm², against limits of 0.2 and 1.0.
    low, high = (
        Station(shape="non-aperture", frequency_mhz=mhz, gain_dbi=0, power_w=100)
        for mhz in (150, 2000)
    )
    result = evaluate_antenna(antenna(low, high, bands_together=True))
    assert result.safe_distance_m.general == approx((0.795775 * 6) ** 0.5)


def test_bands_together_in_different_stretches_of_their_beams():
    # From 60 to 120 m: 76.394/R from the transition region at 15 GHz, plus 2356.19/R² at 7.5 GHz.
    bands = dish(power_w=20), dish(power_w=20, frequency_mhz=7500)
    result = evaluate_antenna(antenna(*bands, bands_together=True))
    assert result.safe_distance_m.general == approx(99.964, abs=0.001)


def test_the_boundary_is_held_against_the_joint_distance():
    band = dish(power_w=10, uncontrolled_distance_m=30)
    assert codes(evaluate_antenna(antenna(band, band))) == []
    together = evaluate_antenna(antenna(band, band, bands_together=True))
    assert codes(together) == ["boundary-not-cleared"]


def test_bands_that_exceed_beside_the_beam_only_together():
    band = dish(power_w=700)
    assert codes(evaluate_antenna(antenna(band, band))) == []
    assert codes(evaluate_antenna(antenna(band, band, bands_together=True))) == ["off-axis-exceeds"]
