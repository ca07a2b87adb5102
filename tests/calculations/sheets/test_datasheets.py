"""Sheets with their labels down the side, as a maker's datasheet has them."""

from calculations.sheets.reading import read_sheet
from tests.calculations.sheets.builders import faults, stations, turned
from tests.calculations.sheets.worded import (
    HEAD,
    HUB,
    ONE,
    TRUCK,
    TWO,
    figures,
    refusal,
    text,
)


def test_a_datasheet_with_sections_symbols_and_remarks():
    content = text(
        "Example Co. earth station data",
        "",
        "#|Parameter|Symbol|Units|Hub|Truck|Remarks",
        "|Antenna",
        "1|Make/Model|||Example 240|Example 120",
        "2|Diameter|D|m|2.4|1.2|From the datasheet",
        "|Receive",
        "3|Frequency|f|GHz|11.95|11.95",
        "4|Gain|G|dBi|47.6|41.5",
        "|Transmit",
        "5|Frequency|f|GHz|14.25|14",
        "6|Gain|G|dBi|49.2|43.1",
        "|Line loss",
        "7|Power|P|W|40|125|At the HPA output",
        "",
        "Prepared by Engineering",
    )
    assert figures(content) == TWO
    assert [row.name for row in read_sheet(content).rows] == ["Hub", "Truck"]
    assert "backed off" in refusal(content.replace("At the HPA output", "backed off"))


def test_a_datasheet_with_a_receive_and_a_transmit_column():
    lines = ("Diameter|2.4 m", "Frequency|10.7-12.75 GHz|14.0-14.5 GHz", "Gain (dBi)|47.6|49.2")
    assert figures(text("|Receive|Transmit", *lines, "Power (W)||40")) == ONE


def test_a_fault_down_the_side_has_its_true_row_and_column():
    (fault,) = faults(turned(HEAD, HUB, TRUCK.replace("125", "lots")))
    assert fault.startswith("Row 5 (Power (W)), column C: Power must be a number")


def test_a_range_is_read_as_its_middle_and_said_so():
    content = text(
        "Make/Model|Size|Tx band (GHz)|Gain|BUC", *["X 1|1.2 x 0.8 m|14-14.5|41|8 W"] * 2
    )
    (read, _) = stations(content, answers={"shape": "elliptical"})
    assert (read.major_m, read.minor_m, read.frequency_mhz) == (1.2, 0.8, 14250)
    assert read_sheet(content, answers={"shape": "elliptical"}).notices == (
        "Row 2 and 1 more: 14,000 to 14,500 MHz is read as 14,250 MHz, its middle.",
    )
