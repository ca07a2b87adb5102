"""Groups and units above a sheet's headers: each is applied, or asked about."""

import pytest
from pytest import approx

from calculations.sheets.reading import read_sheet
from calculations.sheets.tables import Override
from tests.calculations.sheets.builders import cells_of, question, stations, xlsx
from tests.calculations.sheets.worded import (
    BARE,
    EITHER_WAY,
    HEAD,
    HUB,
    ONE,
    TRUCK,
    figures,
    refusal,
    text,
)


@EITHER_WAY
@pytest.mark.parametrize(
    "lines",
    [
        ("|Antenna|RF parameters", HEAD, HUB),
        ("General|Reflector|Transmit||Amplifier", HEAD, HUB),
        ("||Ku-band uplink", "|Mechanical|Electrical||HPA output", HEAD, HUB),
        ("|m|GHz|dBd|dBm", BARE, "Hub|2.4|14.25|47.05|46.02"),
        (BARE, "Units|cm|GHz|dBi|kW", "Hub|240|14.25|49.2|0.04"),
        (BARE, "|[mm]|[MHz]|[dBd]|[dBW]", "Hub|2400|14250|47.05|16.02"),
        (BARE, "Hub|240|14.25|49.2|40", "Unit|cm|GHz|dBi|W"),
        ("||||All carriers", f"{HEAD}|Carriers", f"{HUB}|4"),
        ("||||Per carrier", f"{HEAD}|Carriers", "Hub|2.4|14250|49.2|10|4"),
        ("||||At the feed", HEAD, HUB),
        (
            "Name|Size (m)|Tx freq|Gain @ 14.25 GHz (dBi)|Rated HPA power per carrier (W)",
            HUB,
        ),
        (HEAD.replace("(dBi)", "Rx/Tx (dBi)"), "Hub|2.4|14250|47.6 / 49.2|40"),
        (HEAD.replace("(dBi)", "(Tx/Rx)"), "Hub|2.4|U/L 14250; D/L 11950|49.2/47.6 dBi|40"),
        (
            "Antenna|Diameter|Frequency||Gain||Power",
            "||Down|Up|Down|Up",
            "|m|GHz||dBd||W",
            "Hub|2.4|11.95|14.25|45|47.05|40",
        ),
        (BARE, "Hub|2.4 m|14.0-14.5 GHz|49.2 dBi|40 W"),
        (BARE, "Hub|2.4 m|13.75 - 14.5 GHz|49.2 ± 0.2 dBi @ 14.25 GHz|40 W"),
        (
            "Antenna|Diameter (m)|Frequency (GHz)||Gain (dBi)|Power (W)",
            "||Min|Max",
            "Hub|2.4|14|14.5|49.2|40",
        ),
    ],
)
def test_groups_and_units_that_are_understood(way, lines):
    assert figures(way(*lines)) == ONE


@EITHER_WAY
@pytest.mark.parametrize(
    ("receive", "transmit"),
    [
        ("Rx", "Tx"),
        ("Receive", "Transmit"),
        ("Down-link", "Up-link"),
        ("D/L", "U/L"),
        ("space-to-Earth", "Earth-to-space"),
        ("RCV", "XMIT"),
    ],
)
def test_receive_and_transmit_above_below_or_beside_the_quantity(way, receive, transmit):
    pair = "Frequency (MHz)|Gain (dBi)"
    below = way(
        "Antenna|Diameter (m)|Frequency (MHz)||Gain (dBi)||Power (W)",
        f"||{receive}|{transmit}|{transmit}|{receive}",
        "Hub|2.4|11950|14250|49.2|47.6|40",
    )
    row = "Hub|2.4|14250|49.2|11950|47.6|40"
    above = way(f"||{transmit}||{receive}||HPA", f"Name|Dish (m)|{pair}|{pair}|Power (W)", row)
    beside = way(
        f"Name|Dish (m)|{transmit} freq|Gain ({transmit})|{receive} freq|Gain, {receive}|P (W)",
        row,
    )
    rows = way(
        "Name|Link|Diameter (m)|Frequency (MHz)|Gain (dBi)|Power (W)",
        f"Hub|{receive}|2.4|11950|47.6",
        f"|{transmit}||14250|49.2|40",
    )
    assert [figures(each) for each in (below, above, beside, rows)] == [ONE] * 4


@EITHER_WAY
@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ("|||Receive|Transmit", "Receive"),
        ("||D/L|U/L", "D/L"),
        ("||||Spectral density", "density"),
        ("||||per MHz", "per MHz"),
        ("||||Clear sky", "Clear sky"),
        ("||||Per polarization", "Per polarization"),
        ("||||Average", "Average"),
        ("||||Je Träger", "Je Träger"),
        ("||||dBm", "dBm"),
        ("||||EIRP", "EIRP"),
        ("|||dBd|W", "dBd"),
        ("|||LNB|HPA", "LNB"),
        ("|Radome|RF", "Radome"),
        ("|Radius|RF", "Radius"),
        ("|Subreflector|RF", "Subreflector"),
        ("||||Modem", "Modem"),
        ("||||Typical", "Typical"),
    ],
)
def test_a_group_that_changes_a_column_is_never_passed_over(way, groups, words):
    assert words in refusal(way(groups, HEAD, HUB))
    assert words in refusal(way(groups, "|Data|Data|Data|Data", HEAD, HUB))


def test_a_group_is_heeded_across_a_blank_row_and_under_a_title():
    content = text("Example Co. fleet", "||||At the flange", "", f"{HEAD}|Line loss", f"{HUB}|3")
    assert "At the flange Power (W)" in refusal(content)


@pytest.mark.parametrize("words", ["Clear sky", "each of 2", "Average", "per polarization"])
def test_words_that_stand_in_a_column_are_about_it_wherever_they_are(words):
    alone = f"||||{words}"
    for lines in (
        (alone, "", HEAD, HUB),
        (f"Example Co.{alone}", HEAD, HUB),
        (HEAD, alone, HUB),
        (HEAD, HUB, alone, TRUCK),
    ):
        assert f"{words}” may change how to read column E" in refusal(text(*lines))


def test_a_title_in_the_corner_and_an_amplifier_s_model_are_harmless():
    content = text(
        "Example Co.||Transmit||HPA", f"{HEAD}|Model", "(text)|m|MHz|dBi|W", f"{HUB}|A-40"
    )
    (row,) = read_sheet(content).rows
    assert (row.name, row.record.antenna.model, figures(content)) == ("Hub", "", ONE)


def test_a_merged_group_stops_where_its_cells_do():
    rows = cells_of(
        "||Receive", "Name|Dish (m)|Gain|Frequency (MHz)|Frequency (MHz)|Gain|Power (W)"
    )
    content = xlsx(
        *rows, ["Hub", 2.4, 47.6, 11950, 14250, 49.2, 40], edit=lambda s: s.merge_cells("C1:D1")
    )
    assert figures(content) == ONE


def test_the_eirp_of_one_carrier_is_multiplied_or_refused():
    head = "Diameter (m)|Frequency (MHz)|Gain (dBi)|EIRP/carrier (dBW)"
    (read,) = stations(text(f"{head}|Carriers", "2.4|14250|49.2|60|4"))
    assert read.eirp_dbw == approx(66.02, abs=0.005)
    assert "number of carriers" in refusal(text(head, "2.4|14250|49.2|60"))
    for groups in ("|||Carrier", "||||Per carrier"):
        content = text(groups, f"{head}|Carriers".replace("/carrier", ""), "2.4|14250|49.2|60|4")
        assert stations(content, answers={question(content).key: "apply"}) == [read]


def test_mapping_a_column_overrules_its_group_and_keeps_its_unit():
    content = text("||||Clear sky", BARE, "|m|MHz|dBi|dBm", HUB)
    assert stations(content, overrides={"E": Override("power_w")})[0].power_w == 10
