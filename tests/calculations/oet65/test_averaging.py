"""`dish()` has 7.639 mW/cm² in its near field, and 47,124 mW/cm² × m² in its far field."""

import pytest
from pytest import approx

from calculations.oet65.checks import InputError
from calculations.oet65.evaluate import evaluate
from calculations.study.inputs import StudyInputs
from calculations.study.snapshot import take_snapshot
from filings.exhibits.pdf import render_pdf
from tests.documents import pdf_pages
from tests.stations import antenna, codes, dish


def pages(station):
    return pdf_pages(render_pdf(take_snapshot(StudyInputs(antennas=(antenna(station),)))))


def test_a_pass_of_ten_minutes_helps_the_public_and_not_workers():
    result = evaluate(dish(duty_cycle_30_min=1 / 3))
    assert result.regions["near_field"].density_mw_cm2 == approx(7.639, abs=0.001)
    assert (result.limits_mw_cm2.general, result.allowed_mw_cm2.general) == (1, approx(3))
    # 7.639 × 50 m / 3 = 127 m is past the far field's start, where √(47,124 / 3) = 125.33 m.
    assert result.safe_distance_m.general == approx(125.33, abs=0.01)
    assert result.safe_distance_m.occupational == approx(76.39, abs=0.01)
    assert "duty-basis-missing" in codes(result)


def test_each_window_multiplies_the_duty_cycle():
    near = evaluate(dish(duty_cycle=0.5, duty_cycle_6_min=0.5, duty_cycle_30_min=0.2)).regions[
        "near_field"
    ]
    assert (near.fractions.general, near.fractions.occupational) == approx(
        (0.7639, 0.38197), abs=1e-4
    )


def test_workers_can_be_over_their_limit_where_the_public_is_within_its_own():
    near = evaluate(dish(duty_cycle_30_min=0.1)).regions["near_field"]
    assert (near.general, near.occupational, near.category) == ("complies", "exceeds", 3)
    text = " ".join(pages(dish(duty_cycle_30_min=0.1)))
    assert "exceeds the occupational limit and complies with the general public limit" in text


@pytest.mark.parametrize(
    ("standard", "mhz", "six", "thirty", "public", "workers"),
    [
        ("icnirp-2020", 15000, 1, 0.5, 2, 10),
        # The local level governs: 55 / 15^0.177 = 34.056 W/m², and 40 W/m² under 6 GHz.
        ("icnirp-2020", 15000, 1, 0.1, 3.4056, 17.028),
        ("icnirp-2020", 5000, 0.5, 0.1, 8, 40),
        # 0.058 × 1,600^0.86 = 33.03 W/m².
        ("icnirp-2020", 1600, 1, 0.1, 3.303, 16.52),
        ("safety-code-6", 15000, 0.5, 0.1, 2, 10),
        # At 30 GHz the window is 2.612 minutes, and 25% of 6 minutes fills 57.4% of it.
        ("safety-code-6", 30000, 0.25, 0.1, 1.7415, 8.707),
        ("safety-code-6", 30000, 0.5, 0.1, 1, 5),
    ],
)
def test_each_standard_has_its_windows(standard, mhz, six, thirty, public, workers):
    station = dish(
        standard=standard, frequency_mhz=mhz, duty_cycle_6_min=six, duty_cycle_30_min=thirty
    )
    allowed = evaluate(station).allowed_mw_cm2
    assert (allowed.general, allowed.occupational) == approx((public, workers), rel=1e-3)


def test_three_minutes_in_six_are_at_least_a_tenth_of_thirty():
    with pytest.raises(InputError, match=r"duty_cycle_30_min.*fifth of that one: 10%"):
        evaluate(dish(duty_cycle_6_min=0.5, duty_cycle_30_min=0.05))
    rounded = evaluate(dish(duty_cycle_6_min=0.333, duty_cycle_30_min=0.066))
    assert rounded.allowed_mw_cm2.general == approx(1 / 0.066)


def test_swapped_duties_are_refused():
    with pytest.raises(InputError, match=r"duty_cycle_6_min.*swapped"):
        evaluate(dish(duty_cycle_6_min=0.2, duty_cycle_30_min=0.6))


@pytest.mark.parametrize("duty", [{"duty_cycle": 0.5}, {"duty_cycle_6_min": 0.5}])
def test_page_one_discloses_averaging_and_no_page_says_full_power(duty):
    first, *rest = pages(dish(**duty))
    assert "averaged over time" in first and "50%" in first
    assert "full power" not in " ".join([first, *rest])
    assert "at full power" in " ".join(pages(dish()))


def test_an_icnirp_exhibit_shows_the_local_test():
    text = " ".join(pages(dish(standard="icnirp-2020", duty_cycle_30_min=0.1)))
    assert "General public, whole-body 1.0 30 0.1 10.0" in text
    assert "General public, local (governs) 3.405" in text


def test_bands_that_take_turns_add_their_duties():
    turns = antenna(dish(duty_cycle_30_min=0.3), dish(duty_cycle_30_min=0.2))
    snapshot = take_snapshot(StudyInputs(antennas=(turns,)))
    # √(47,124 × 0.5) = 153.50 m.
    assert snapshot.assessment.tiers.general.safe_distance_m == approx(153.50, abs=0.01)
    text = " ".join(pdf_pages(render_pdf(snapshot)))
    assert "at most 50% of any 30 minutes" in text and "the duty is the sum of theirs" in text


def test_page_one_gives_the_duty_that_a_local_limit_does_not_use():
    assert (
        "at most 20% of any 30 minutes"
        in pages(dish(standard="icnirp-2020", duty_cycle_30_min=0.2))[0]
    )
    assert "averaged" not in pages(dish(standard="safety-code-6", duty_cycle_30_min=0.2))[0]
