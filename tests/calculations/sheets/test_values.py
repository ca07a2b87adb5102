"""Values that can be read in two ways, and rows with faults."""

import pytest
from pytest import approx

from calculations.sheets.reading import read_sheet
from tests.calculations.sheets.builders import faults, question, records, sheet, station, stations
from tests.stations import DATA, FILED

COMMAS = {"diameter_m": "2,4", "gain_dbi": "49,2"}
NO_DECIMALS = {"diameter_m": "3", "gain_dbi": "51"}


@pytest.mark.parametrize(
    ("others", "field", "typed", "expected"),
    [
        ({}, "frequency_mhz", "14,250", 14250),
        ({}, "power_w", "1.500", 1.5),
        (COMMAS, "frequency_mhz", "14.250", 14250),
        (COMMAS, "frequency_mhz", "14,250 GHz", 14250),
        (COMMAS, "power_w", "1.234,5", 1234.5),
        (COMMAS, "power_w", "1\xa0234,5", 1234.5),
        (COMMAS, "diameter_m", "2,438", 2.438),
        (COMMAS, "efficiency", "0,675", 0.675),
        (NO_DECIMALS, "frequency_mhz", "14,250", 14250),
    ],
)
def test_separators_with_one_reading(others, field, typed, expected):
    assert getattr(station(sheet(others | {field: typed})), field) == expected


@pytest.mark.parametrize("others", [COMMAS, NO_DECIMALS, {"diameter_m": "2,4"}])
@pytest.mark.parametrize(("typed", "key"), [("1,500", "D:comma"), ("1.500", "D:point")])
def test_separators_with_two_readings(others, typed, key):
    content = sheet(others | {"power_w": typed})
    assert question(content).key == key
    assert [fault.question for fault in read_sheet(content).rows[0].faults] == [key]
    assert station(content, answers={key: "thousands"}).power_w == 1500
    assert station(content, answers={key: "decimal"}).power_w == 1.5


def test_a_frequency_among_decimal_commas_is_asked_about():
    content = sheet(COMMAS | {"frequency_mhz": "14,250"}, delimiter=";")
    assert "Row 2, column B (frequency_mhz): “14,250”" in question(content).text
    assert question(content, answers={"B:comma": "neither"}).key == "B:comma"


def test_units_that_the_figures_make_evident():
    header = "name,Dish size,Frequency,Tx gain,efficiency,HPA power"
    text = (DATA / "stations.csv").read_text()
    content = header + text[text.index(",carriers") :]
    assert stations(content) == list(FILED.values())
    assert "Read in W" in read_sheet(content).notices[-1]


@pytest.mark.parametrize(
    ("size", "frequency", "gain", "meters", "mhz"),
    [
        ("8", "14.25", "49.2", 2.4384, 14250),
        ("96", "14250", "49.2", 2.4384, 14250),
        ("96", "14250", "41.2", 0.96, 14250),
        ("1.2", "30", "49.5", 1.2, 30000),
    ],
)
def test_the_gain_tells_the_units_of_size_and_frequency(size, frequency, gain, meters, mhz):
    read = station(f"Size,Frequency,Gain,Power (W)\n{size},{frequency},{gain},4\n")
    assert (read.diameter_m, read.frequency_mhz) == (meters, mhz)


@pytest.mark.parametrize(("eirp", "watts"), [("62.2", 20), ("69.2", 100)])
def test_the_eirp_tells_the_unit_of_power(eirp, watts):
    assert station(sheet({"Power": "20", "EIRP": eirp}, without="power_w")).power_w == watts


@pytest.mark.parametrize(
    ("changes", "without", "answer", "field", "expected"),
    [
        ({"HPA power": "20"}, "power_w", "dBW", "power_w", 100),
        ({"efficiency": "0.6", "Size": "8"}, "diameter_m gain_dbi", "ft", "diameter_m", 2.4384),
        ({"Center height": "10"}, "", "ft", "center_height_m", 3.048),
        ({"Feed": "5"}, "", "in", "feed_diameter_cm", 12.7),
        ({"Duty (%)": "0.5"}, "", "percent", "duty_cycle", 0.005),
        ({"Duty (%)": "0.5"}, "", "fraction", "duty_cycle", 0.5),
    ],
)
def test_a_unit_that_is_not_evident_is_asked_for(changes, without, answer, field, expected):
    content = sheet(changes, without)
    answered = station(content, answers={question(content).key: answer})
    assert getattr(answered, field) == approx(expected)


def test_every_fault_has_its_row_and_column():
    content = (
        "Title\nname,Dish size (m),frequency_mhz,gain_dbi,power_w,duty_cycle,latitude\n"
        "a,2.4,14250,49.2,100\n\nb,big,,49.2,#REF!,50,95\n"
    )
    reading = read_sheet(content)
    assert [(row.number, row.record is None) for row in reading.rows] == [(3, False), (5, True)]
    assert sorted((fault.row, fault.column) for fault in reading.faults) == [
        (5, "B (Dish size (m))"),
        (5, "C (frequency_mhz)"),
        (5, "E (power_w)"),
        (5, "F (duty_cycle)"),
        (5, "G (latitude)"),
    ]


def test_a_row_with_no_name_takes_its_number():
    assert records(sheet())[0].antenna.name == "2"


def test_the_font_matters_only_for_text_that_will_be_printed():
    content = sheet({"name": "東京"})
    assert "U+6771" in faults(content)[0]
    assert records(content, printed=False)[0].antenna.name == "東京"


def test_leading_zeros_come_back_after_excel_drops_them():
    (record,) = records(sheet({"FRN": "1234567", "State": "PR", "ZIP": "610"}))
    assert (record.applicant.frn, record.site.postal_code) == ("0001234567", "00610")


@pytest.mark.parametrize(
    ("latitude", "longitude", "expected"),
    [
        ("30", "-99.0", (30, -99)),
        ("-99.0", "-99.0", (None, None)),
        ("0.0", "0.0", (None, None)),
        ("38 30 0 N", "282,5", (38.5, -77.5)),
    ],
)
def test_a_position_is_told_from_not_applicable(latitude, longitude, expected):
    site = records(sheet({"Lat": latitude, "Long": longitude}))[0].site
    assert (site.latitude, site.longitude) == expected


def test_an_absent_column_is_told_from_a_blank_cell():
    (row,) = read_sheet(sheet({"carriers": "N/A", "power_dbw": "20"}, without="power_w")).rows
    assert {"carriers", "power_w"} <= row.columns.keys()
    assert "line_loss_db" not in row.columns
    assert "carriers" not in row.given


def test_an_absent_column_keeps_what_was_saved_and_a_blank_cell_clears_it():
    kept = {"diameter_m": 2.4, "frequency_mhz": 14250.0, "gain_dbi": 49.2, "power_w": 5.0}
    saved = {"Hub": kept | {"carriers": 4, "line_loss_db": 1.0}}
    read = station("name,power_dbw,carriers\nHub,20,\n", saved=lambda row: saved.get(row["name"]))
    assert (read.power_w, read.carriers, read.line_loss_db, read.diameter_m) == (100, 1, 1, 2.4)
