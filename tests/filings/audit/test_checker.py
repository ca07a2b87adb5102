import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.oet65.checks import InputError
from filings.audit import (
    Reading,
    Seriousness,
    UnreadableExhibitError,
    apply_corrections,
    check_reading,
    confirmable_fields,
)
from filings.audit.command import audit_report
from filings.audit.reader.assemble import parse
from tests.filings.audit.samples import (
    DISH,
    FAR,
    GROUND,
    NEAR,
    SURFACE,
    TEXTS,
    check_typed,
    codes,
)

NEWS_TRUCK = {
    "diameter_m": "1.5",
    "frequency_mhz": "14.250 GHz",
    "gain_dbi": "45.00",
    "efficiency": "0.650",
    "power_w": "27.782 dBW",
    "line_loss_db": "0.6",
}


def test_a_wavelength_ten_times_too_long():
    printed = {"wavelength_m": "0.21038067", "far_field_start_m": "6.417", FAR: "3193.637"}
    check = check_typed(NEWS_TRUCK, printed, {NEAR: "76.887"})
    (finding,) = check.findings
    assert (finding.code, finding.understates) == ("wavelength-wrong", False)
    assert set(finding.paths) == set(printed)
    far = next(figure for figure in check.figures if figure.path == FAR)
    assert far.recomputed == pytest.approx(31.93637, rel=1e-3)


def test_a_negative_power_still_has_its_distances_checked():
    inputs = {"diameter_m": "2.4", "frequency_mhz": "6100", "gain_dbi": "41.6", "power_w": "-12.6"}
    check = check_typed(inputs, {"near_field_extent_m": "29.28", SURFACE: "-1.11"})
    assert codes(check.findings) == ["power-not-positive"]
    assert [figure.agrees for figure in check.figures] == [True, False]
    assert (check.station, check.seriousness) == (None, Seriousness.UNDERSTATED)


@pytest.mark.parametrize(
    ("printed", "code", "understates", "flips", "words"),
    [
        ({SURFACE: "6.366"}, "surface-factor", True, False, "2P/A"),
        ({SURFACE: "3.183"}, "surface-factor", True, True, "a quarter"),
        ({FAR: "32.72"}, "unit-slip", False, True, "W/m² is printed as mW/cm²"),
        ({NEAR: "7.639 W/m2"}, "unit-slip", True, True, "mW/cm² is printed as W/m²"),
        ({"far_field_start_m": "393.7"}, "unit-slip", False, False, "feet"),
        ({"safe_distance_m.general": "382.0"}, "safe-distance-region", False, False, "1/R law"),
        ({"safe_distance_m.occupational": "97.1"}, "safe-distance-region", False, False, "1/R²"),
        ({"safe_distance_m.general": "150"}, "figure-differs", True, False, "for 217.1 m"),
        ({GROUND: "2.9"}, "figure-differs", True, False, "2.9 for 3.183 mW/cm²"),
        ({GROUND: "3.183", "carriers": "2"}, "figure-differs", True, True, "one of the 2 carriers"),
        ({GROUND: "3.183", "line_loss_db": "1"}, "figure-differs", False, False, "line loss"),
        (
            {"area_m2": "3.80", "near_field_extent_m": "60.5", SURFACE: "10.52"},
            "size-inconsistent",
            True,
            False,
            "worked with 2.2 m",
        ),
    ],
)
def test_mistakes_are_named_with_their_effect(printed, code, understates, flips, words):
    (finding,) = check_typed(DISH, printed).findings
    assert (finding.code, finding.understates, finding.flips_verdict) == (code, understates, flips)
    assert words in finding.message
    assert ("This understates" in finding.message) == understates
    assert ("flips no verdict" in finding.message) != flips


@pytest.mark.parametrize(
    ("typed", "convention"),
    [
        # 0.6 × 2² / 0.021 = 114.29 m, where 300/14,250 gives 114.00 m.
        (
            {"frequency_mhz": "14250", "wavelength_m": "0.021", "far_field_start_m": "114.29"},
            "rounded-wavelength",
        ),
        # 47.6 dBi implies 0.583, so 40/π × 0.583 = 7.42.
        ({"gain_dbi": "47.60", NEAR: "7.42"}, "either-efficiency"),
        # 40 / 3.1 = 12.90.
        ({"area_m2": "3.1", SURFACE: "12.90"}, "rounded-step"),
        ({"safe_distance_m.general": "218"}, "last-digit"),
        ({SURFACE: "12.7389"}, "pi-3.14"),
    ],
)
def test_conventions_are_named_and_are_no_fault(typed, convention):
    check = check_typed(DISH, {GROUND: "3.18"}, typed)
    assert (check.findings, check.seriousness) == ((), Seriousness.CLEAN)
    assert convention in codes(check.conventions)


def test_a_stated_efficiency_far_below_the_gains_is_a_fault():
    inputs = {**NEWS_TRUCK, "gain_dbi": "45.90", "power_w": "180.43", "line_loss_db": ""}
    (finding,) = check_typed(inputs, {NEAR: "26.546"}).findings
    assert (finding.code, finding.understates) == ("figure-differs", True)
    assert "stated efficiency is 0.65" in finding.message


def test_dropping_a_digit_that_matters_is_a_fault():
    # A sixth of the power gives 1.27 mW/cm², which is not "1.2".
    assert codes(check_typed(DISH, {"power_w": "16.67", NEAR: "1.2"}).findings) == [
        "figure-differs"
    ]


@pytest.mark.parametrize(
    ("power", "density", "said", "seriousness"),
    [
        ("1.5", "0.19", "exceeds", Seriousness.FAULTY),
        ("15", "1.91", "complies", Seriousness.UNSAFE_VERDICT),
    ],
)
def test_a_wrong_verdict(power, density, said, seriousness):
    judged = {"regions.surface.general": said, "regions.surface.occupational": "complies"}
    check = check_typed(DISH, {"power_w": power, SURFACE: density}, judged)
    assert codes(check.findings) == ["verdict-wrong"]
    assert check.seriousness is seriousness
    assert [verdict.agrees for verdict in check.verdicts] == [False, True]


def test_a_wrong_verdict_shows_with_no_inputs():
    judged = {"regions.surface.general": "complies", "regions.surface.occupational": "complies"}
    assert codes(check_typed({SURFACE: "2.5"}, judged).findings) == ["verdict-wrong"]


def test_a_pass_that_rests_on_rounding_is_a_fault():
    # 65.7 W gives 5.019 mW/cm², which prints as 5.0.
    judged = {
        "regions.near_field.general": "exceeds",
        "regions.near_field.occupational": "complies",
    }
    check = check_typed(DISH, {"power_w": "65.7", NEAR: "5.0"}, judged)
    assert codes(check.findings) == ["verdict-wrong"]
    assert check.seriousness is Seriousness.UNSAFE_VERDICT


def test_a_verdict_with_no_tier_shows_which_limit_it_used():
    check = check_typed(DISH, {FAR: "3.272", "regions.far_field.unstated": "complies"})
    (finding,) = check.findings
    assert (finding.code, finding.understates) == ("tier-missing", True)
    assert "general public" in finding.message


@pytest.mark.parametrize(
    ("printed", "faults"),
    [
        ({NEAR: "0.604", FAR: "3.1"}, ["regions-inconsistent"]),
        ({"near_field_extent_m": "240", "far_field_start_m": "720"}, ["regions-inconsistent"]),
        ({NEAR: "7.24", FAR: "3.1", "near_field_extent_m": "240", "far_field_start_m": "578"}, []),
        ({NEAR: "31.83", FAR: "6.06", "shape": "elliptical"}, []),
    ],
)
def test_regions_are_held_against_each_other_with_no_inputs(printed, faults):
    check = check_typed(printed)
    assert codes(check.findings) == faults
    assert check.seriousness >= Seriousness.INCOMPLETE


def test_an_impossible_gain_is_a_fault():
    check = check_typed(DISH, {"gain_dbi": "60", "efficiency": "", SURFACE: "12.73"})
    assert codes(check.findings) == ["input-impossible"]
    assert (check.station, check.figures[0].agrees) == (None, True)


def test_the_printed_wavelength_stands_in_for_a_missing_frequency():
    check = check_typed(DISH, {"frequency_mhz": "", "wavelength_m": "0.02", FAR: "3.272"})
    assert [figure.agrees for figure in check.figures] == [None, True]
    assert check.station is None


def test_a_steered_array_judged_at_broadside_alone_is_understated():
    (finding,) = check_typed(DISH, {"scan_angle_deg": "60", SURFACE: "12.73"}).findings
    assert finding.understates
    assert "for 25.46 mW/cm²" in finding.message


def test_nothing_at_all_is_not_called_clean():
    assert check_reading(Reading()).seriousness is Seriousness.INCOMPLETE


KEYS = [field.key for field in confirmable_fields(Reading()) if not field.options]
ODD = st.sampled_from(["0", "-1", "1e-30", "1e30", "0.5", "3", "45", "6000", "1;2", "9e99", ""])


@given(st.dictionaries(st.sampled_from(KEYS), ODD, max_size=8))
def test_any_typed_numbers_give_a_check_that_is_valid_json(typed):
    with suppress(InputError):
        judged = {"regions.near_field.general": "complies", NEAR: "7.639", FAR: "3.272"}
        reading = apply_corrections(Reading(), {**DISH, **judged, **typed})
        report = audit_report(reading, check_reading(reading))
        assert json.loads(json.dumps(report, allow_nan=False))["inputs"] == reading.settled


LINES = [line for text in TEXTS.values() for line in text.splitlines()]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(LINES) | st.text(max_size=20), max_size=25))
def test_any_jumble_of_lines_gives_values_that_were_printed(lines):
    with suppress(UnreadableExhibitError):
        reading = parse("\n".join(["Radiation hazard", *lines]))
        check = check_reading(reading)
        for figure in check.figures:
            assert figure.printed_text.split()[0].rstrip("%") in figure.passage.text
