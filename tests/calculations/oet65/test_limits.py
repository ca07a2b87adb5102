import pytest
from pytest import approx

from calculations.oet65.limits import (
    PerTier,
    averaging_minutes,
    band_letter,
    category,
    limits_mw_cm2,
    verdict,
)


@pytest.mark.parametrize(
    ("standard", "mhz", "general", "occupational"),
    [
        ("fcc", 30, 0.2, 1.0),
        ("fcc", 300, 0.2, 1.0),
        ("fcc", 450, 0.3, 1.5),
        ("fcc", 1500, 1.0, 5.0),
        ("fcc", 300_000, 1.0, 5.0),
        ("icnirp-2020", 399, 0.2, 1.0),
        ("icnirp-2020", 1600, 0.8, 4.0),
        ("icnirp-2020", 2000, 1.0, 5.0),
        ("safety-code-6", 1000, 0.29399, 2.04125),
        ("safety-code-6", 6000, 1.0, 5.0),
    ],
)
def test_limits(standard, mhz, general, occupational):
    limits = limits_mw_cm2(standard, mhz)
    assert (limits.general, limits.occupational) == approx((general, occupational), rel=1e-4)


@pytest.mark.parametrize(
    ("standard", "mhz"), [("fcc", 29), ("safety-code-6", 299), ("safety-code-6", 150_001)]
)
def test_no_limit_outside_the_range(standard, mhz):
    with pytest.raises(ValueError, match="sets no limit"):
        limits_mw_cm2(standard, mhz)


def test_averaging_times():
    assert averaging_minutes("fcc", 6000) == PerTier(30, 6)
    assert averaging_minutes("icnirp-2020", 6000) == PerTier(30, 30)
    assert averaging_minutes("safety-code-6", 15_000) == PerTier(6, 6)
    assert averaging_minutes("safety-code-6", 100_000).general == approx(0.616)


def test_the_limit_complies_and_nan_does_not():
    assert [verdict(f) for f in (1, 1.0000001, float("nan"))] == ["complies", "exceeds", "exceeds"]


@pytest.mark.parametrize(
    ("density", "expected"), [(1, 1), (1.01, 2), (5, 2), (5.01, 3), (50, 3), (50.1, 4)]
)
def test_categories(density, expected):
    assert category(PerTier(density / 1, density / 5)) == expected


@pytest.mark.parametrize(
    ("mhz", "letter"),
    [(999, None), (1000, "L"), (6175, "C"), (12_500, "Ku"), (26_000, "K"), (110_000, "W")],
)
def test_band_letters(mhz, letter):
    assert band_letter(mhz) == letter
