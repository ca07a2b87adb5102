"""Notes around the figures: each is applied, known to be harmless, or asked about."""

import pytest
from openpyxl.comments import Comment

from calculations.sheets.reading import read_sheet
from tests.calculations.sheets.builders import cells_of, question, stations, turned, xlsx
from tests.calculations.sheets.worded import (
    BARE,
    DOWN,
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


def test_a_column_of_ordinary_notes_needs_no_answer():
    notes = ("40 W BUC, replaced in 2023", "New feed; 8 W spare on site")
    assert figures(text(f"{HEAD}|Notes", f"{HUB}|{notes[0]}", f"{TRUCK}|{notes[1]}")) == TWO


@pytest.mark.parametrize(
    ("header", "note"),
    [
        ("Comments", "100 W from June"),
        ("Notes", "100 W"),
        ("Notes", "x4"),
        ("Notes", "+3 dB"),
        ("Notes", "dBW"),
        ("HPA configuration", "two, combined"),
    ],
)
def test_a_note_of_more_power_than_its_row_has_is_asked_about(header, note):
    assert note in question(text(f"{HEAD}|{header}", f"{HUB}|{note}")).text


@EITHER_WAY
def test_carriers_listed_as_antennas_are_asked_about(way):
    rows = (HUB.replace("Hub", f"Carrier {number}") for number in (1, 2, 3))
    assert "Carrier 2" in question(way(HEAD, *rows)).text


@pytest.mark.parametrize("note", ["Powers are for one of two feeds", "All powers in dBW"])
def test_a_note_beside_the_headers_is_asked_about(note):
    assert note in question(text(f"{HEAD}||{note}", HUB)).text
    assert note in question(text(f"|Antenna|RF||||{note}", HEAD, HUB)).text


@pytest.mark.parametrize("section", ["Satellite", "Transponder", "Satellite parameters"])
def test_a_satellite_s_eirp_is_not_taken_for_the_station_s(section):
    theirs, ours = (section, "EIRP (dBW)|48"), ("Earth station", *DOWN[:3])
    assert section in question(text(*theirs, *ours)).text
    assert section in question(text(*ours, *theirs)).text


def test_numbered_notes_and_a_weighted_total_need_no_answer():
    notes = ("1 Gains are from the datasheet.", "2 Powers are at the HPA output.")
    assert figures(text(HEAD, HUB, TRUCK, "Total||||330", "", *notes)) == TWO


def test_a_power_per_carrier_with_no_count_has_a_warning():
    head = HEAD.replace("Power", "Power per carrier")
    assert "number of carriers" in str(read_sheet(text(head, HUB)).notices)
    assert not read_sheet(text(f"{head}|Carriers", f"{HUB}|1")).notices


@pytest.mark.parametrize(
    "others",
    [
        ("Path loss|207 dB", "Satellite G/T|4 dB/K", "Uplink C/N|18 dB", "FEC|3/4", "Eb/No|5 dB"),
        ("3 dB beamwidth|0.6°", "Cross-pol isolation|30 dB", "f/D|0.8", "Return loss|18 dB"),
        ("Serial no.|100234", "Modem|X7", "Install date|2021-03-02", "Satellite|EX-1 at 101 W"),
    ],
    ids=["link budget", "datasheet", "fleet list"],
)
def test_the_usual_figures_that_are_no_inputs_need_no_answer(others):
    assert figures(text("Parameter|Hub", *DOWN, *others)) == ONE


def test_a_gain_with_a_tolerance_in_its_label_or_called_typical():
    head = HEAD.replace("Gain (dBi)", "Midband gain (+/- 0.2 dB)")
    assert figures(text(head, "Hub|2.4|14250|49.2 dBi typ.|40")) == ONE


def test_an_operator_above_the_names_is_every_antenna_s():
    reading = read_sheet("Client\tExample Co.\n" + turned(HEAD, HUB, TRUCK))
    assert [row.record.applicant.name for row in reading.rows] == ["Example Co."] * 2


@pytest.mark.parametrize(
    "line",
    [
        "Example Power & Light earth stations",
        "RF power density analysis, 2025",
        "Radio frequency exposure: Example Co.",
        "Client:|Example Marine",
        "Prepared by|Engineering|Date|3/4/2025",
        "||Example Teleport Inc.",
        "Gains are typical midband values.",
        "Example 40 W terminals",
        "Ku-band uplink and downlink parameters",
        "Notes: powers are at the HPA output. Gains are from the manufacturer's datasheet.",
        "All dimensions in meters unless otherwise noted",
    ],
)
def test_a_harmless_line_above_or_below_needs_no_answer(line):
    assert figures(text(line, HEAD, HUB, TRUCK)) == TWO
    assert figures(text(HEAD, HUB, TRUCK, "", line)) == TWO
    assert figures(xlsx(*cells_of(line, "", "Parameter|Hub", *DOWN))) == ONE


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Note: powers are in dBm", "dBm"),
        ("All gains in dBd", "dBd"),
        ("Dimensions in feet", "feet"),
        ("Power shown is after 3 dB back-off", "back-off"),
        ("Gains are receive gains", "receive"),
        ("Downlink parameters", "Downlink"),
        ("All levels per 4 kHz", "4 kHz"),
        ("Each antenna runs four carriers", "four carriers"),
        ("Line loss:|3 dB", "Line loss"),
        ("Add 3 dB for phase-combined operation", "3 dB"),
        ("Powers are for one of two amplifiers", "one of two"),
        ("Multi-carrier operation", "Multi-carrier"),
        ("Sizes are radii", "radii"),
        ("4 carriers per antenna", "4 carriers"),
        ("2 BUCs per antenna", "2 BUCs"),
        ("Figures are for one channel of four", "one channel of four"),
        ("Values shown are per feed", "per feed"),
        ("The hub is now 400 W", "400 W"),
    ],
)
def test_a_line_that_speaks_of_an_input_is_asked_about(line, words):
    assert words in refusal(text(line, HEAD, HUB))
    assert words in refusal(text(HEAD, HUB, "", line))
    assert words in refusal(text(HEAD, HUB, line, TRUCK))
    if "|" not in line:
        assert words in refusal(text("Parameter|Hub", *DOWN, "", line))
        assert words in refusal(text(f"{HEAD}|Notes", f"{HUB}|{line}"))


@pytest.mark.parametrize(
    ("header", "note"), [("Notes", "two of these"), ("Polarization", "Dual, both transmit")]
)
def test_a_row_that_may_stand_for_more_is_asked_about(header, note):
    assert note.split(", ")[-1] in refusal(text(f"{HEAD}|{header}", f"{HUB}|{note}"))


def test_a_note_that_is_understood_is_applied_and_said_so():
    content = text(
        BARE, "Hub|240|14.25|47.05|46.02", "Sizes in cm, gains in dBd and powers in dBm."
    )
    assert figures(content) == ONE
    assert "By “gains in dBd”, column D (Gain) is the gain in dBd" in str(
        read_sheet(content).notices
    )


def test_an_answer_applies_the_words_or_sets_them_aside():
    content = text("||||dBm", HEAD, HUB)
    asked = question(content)
    assert (asked.key, "column E (Power (W))" in asked.text) == ("E1:words", True)
    assert figures(content, answers={asked.key: "ignore"}) == ONE
    assert stations(content, answers={asked.key: "apply"})[0].power_w == 10


def test_a_figure_above_the_table_can_be_given_to_every_row():
    content = text("Carriers:|4", HEAD, HUB, TRUCK)
    read = stations(content, answers={question(content).key: "apply"})
    assert [each.carriers for each in read] == [4, 4]


@pytest.mark.parametrize(("mark", "note"), [("*", "* "), ("¹", "1 "), (" (a)", "(a) "), ("†", "†")])
def test_a_footnote_governs_the_column_with_its_mark(mark, note):
    head = BARE.replace("Power", f"Power{mark}")
    assert figures(text(head, "Hub|2.4|14250|49.2|46.02", "", f"{note}in dBm")) == ONE
    assert "in winter" in refusal(text(HEAD + mark, HUB, "", f"{note}Doubled in winter"))


def test_a_mark_with_no_note_and_a_note_on_one_row_are_asked_about():
    assert "note 2" in refusal(text(HEAD + "²", HUB))
    one_row = text(BARE, "Hub*|2.4|14250|49.2|40", TRUCK, "* Power in dBm")
    assert list(read_sheet(one_row).open_questions[0].options) == ["ignore"]


@pytest.mark.parametrize("cell", ["E1", "E2"])
def test_a_comment_on_a_header_or_a_figure_is_asked_about(cell):
    def edit(cells):
        cells[cell].comment = Comment("Engineering:\nOne of two amplifiers", "")

    assert "One of two" in refusal(xlsx(*cells_of(HEAD, HUB), edit=edit))


def test_so_is_a_sheet_of_notes_and_a_sheet_s_own_name():
    def add_notes(cells):
        cells.parent.create_sheet("Read me").append(["All gains are in dBd."])

    assert "Read me" in refusal(xlsx(*cells_of(HEAD, HUB), edit=add_notes))
    renamed = xlsx(*cells_of(HEAD, HUB), edit=lambda cells: setattr(cells, "title", "Downlink"))
    assert "Downlink" in refusal(renamed)


def test_a_format_that_scales_with_no_unit_is_asked_about():
    def edit(cells):
        cells["E2"].number_format = "0.00,"

    content = xlsx(*cells_of(HEAD, HUB), edit=edit)
    assert figures(content, answers={question(content).key: "stored"}) == ONE
