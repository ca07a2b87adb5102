"""Totals, headings and second tables among a sheet's rows."""

import pytest

from calculations.sheets.reading import read_sheet
from tests.calculations.sheets.builders import turned
from tests.calculations.sheets.worded import (
    BARE,
    EITHER_WAY,
    HEAD,
    HUB,
    ONE,
    TRUCK,
    TWO,
    figures,
    refusal,
    text,
)


@EITHER_WAY
@pytest.mark.parametrize(
    "summary",
    [
        "Total||||165",
        "TOTALS:|3.6|28250|92.3|165",
        "Denver subtotal||||165",
        "Total for Denver||||165",
        "Total (2 antennas)||||165 W",
        "Fleet average|1.8|14125|46.2|82.5",
        "Mean|1.8|14125|46.15|83",
        "|||Total|165",
        "Min|1.2|14000|43.1|40",
        "Maximum|2.4|14250|49.2|125",
        "Median|1.8|14125|46.15|82.5",
    ],
)
def test_a_summary_is_passed_over_and_said_so(way, summary):
    content = way(HEAD, HUB, TRUCK, summary, HUB.replace("Hub", "Spare"))
    assert figures(content) == TWO + ONE
    assert "Passed over as a row of totals" in str(read_sheet(content).notices)


@EITHER_WAY
@pytest.mark.parametrize(
    "name", ["Total Energies 2.4 m", "Max Telecom", "Mean Creek", "Notes Hill"]
)
def test_an_antenna_whose_name_sounds_like_a_summary_is_kept(way, name):
    assert figures(way(HEAD, HUB, HUB.replace("Hub", name))) == ONE + ONE
    assert "Gain is required" in refusal(way(HEAD, HUB, f"{name}|2.4|14250||40"))


@pytest.mark.parametrize(
    "row",
    ["Total|3.8|6175|46|400", "Max||||400", "Spare", "|1.8|14125|46.15|82.5", "Spare|TBD|TBD"],
)
def test_a_row_that_may_be_an_antenna_is_never_dropped(row):
    assert "ow 4" in refusal(text(HEAD, HUB, TRUCK, row))


def test_headings_and_subtotals_among_the_rows():
    lines = ("Denver", HUB, "Subtotal||||40", "", "1.2 m antennas", TRUCK, "Grand total||||165")
    content = text(HEAD, *lines, "Receive only", "TVRO 1|3.7|3950|41", "", "Notes:", "1. Draft")
    assert figures(content) == TWO
    assert len(read_sheet(content).notices) == 8


def test_a_second_table_or_row_of_units_has_its_own_units():
    other = "Antenna|Power (dBm)|Diameter (cm)|Frequency (GHz)|Gain (dBi)"
    assert figures(text(HEAD, HUB, "", "Trucks", other, "Truck|50.97|120|14|43.1")) == TWO
    metric, other = "|m|MHz|dBi|W", "|cm|GHz|dBi|dBm"
    truck = "Truck|120|14|43.1|50.97"
    assert figures(text(BARE, metric, HUB, other, truck)) == TWO
    assert figures(text(BARE, metric, HUB, BARE, other, truck)) == TWO
    assert figures(turned(BARE, HUB, "Units" + metric, truck, "Units" + other)) == TWO
