import pytest

from calculations.oet65.checks import InputError
from filings.audit import Reading, apply_corrections, check_reading, confirmable_fields
from filings.audit.reader.assemble import parse
from tests.filings.audit.samples import NEAR, TEXTS, TRUCK, read, values


def fields(reading):
    return {field.key: field for field in confirmable_fields(reading)}


@pytest.mark.parametrize("name", TEXTS)
def test_posting_the_form_back_changes_nothing(name):
    reading = parse(TEXTS[name])
    typed = {key: field.initial for key, field in fields(reading).items()}
    assert apply_corrections(reading, typed) == reading


def test_a_field_has_what_the_form_needs():
    field = fields(parse(TRUCK))["feed_diameter_cm"]
    assert (field.label, field.unit, field.initial) == ("Feed diameter", "cm", "9.1 cm")
    assert field.found[0].passage.text == "Flange diameter   Df   9.1   cm"


def test_keys_are_unique():
    assert len(fields(Reading())) == len(confirmable_fields(Reading()))


def test_correcting_the_flyaways_size_clears_its_fault():
    reading = apply_corrections(parse(TEXTS["flyaway-1m-ku"]), {"diameter_m": "95 cm"})
    check = check_reading(reading)
    assert (check.findings, check.station.diameter_m) == ((), 0.95)
    assert reading.inputs["diameter_m"][0].passage is None


def test_blank_clears_a_value():
    assert (
        "feed_diameter_cm" not in apply_corrections(parse(TRUCK), {"feed_diameter_cm": " "}).inputs
    )


def test_typed_values_take_units_and_keep_their_precision():
    typed = {
        "diameter_m": "7 ft 10 in",
        "efficiency": "65",
        "power_w": "20 dBW",
        NEAR: "25.80 W/m²",
    }
    reading = apply_corrections(Reading(), typed)
    assert values(reading) == pytest.approx(
        {"diameter_m": 2.3876, "efficiency": 0.65, "power_w": 100, NEAR: 2.58}
    )
    assert reading.figures[NEAR][0].step == 0.001


def test_every_unreadable_field_is_reported():
    typed = {
        "diameter_m": "big",
        "power_w": "3 MW",
        "gain_dbi": ";",
        "shape": "star",
        NEAR: "3 ft",
        "regions.feed.general": "maybe",
    }
    with pytest.raises(InputError) as caught:
        apply_corrections(Reading(), typed)
    assert {fault.field for fault in caught.value.faults} == set(typed)


def test_of_several_antennas_only_what_is_picked_is_kept():
    reading = read("Diameter  1.2 m  1.8 m\nLine loss: 3 dB")
    assert [number.text for number in fields(reading)["diameter_m"].found] == ["1.2 m", "1.8 m"]
    assert {field.initial for field in confirmable_fields(reading)} == {""}
    assert apply_corrections(reading, {"diameter_m": "1.8 m"}).settled == {"diameter_m": 1.8}
