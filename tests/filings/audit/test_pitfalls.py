"""Text that invites a wrong value or a false fault."""

import io

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from filings.audit import (
    Seriousness,
    UnreadableExhibitError,
    apply_corrections,
    check_reading,
    read_file,
)
from tests.filings.audit.samples import FAR, NEAR, codes, read, values, verdicts


@pytest.mark.parametrize(
    "text",
    [
        "LNB gain: 60 dB",
        "Power consumption: 1500 W",
        "De-icing power: 4 kW",
        "AC input power: 900 W",
        "Amplifier efficiency: 35%",
        "Mast diameter: 0.1 m",
        "IF frequency: 70 MHz",
        "Rain attenuation: 3 dB",
        "Power at feed: 1 200 W",
        "Power at feed: − 12.6 W",
        "Power: 4, 8 or 16 W",
        "Near field extent: 68 .4 m",
        "Near field: 25. 8 mW/cm2",
        "Antenna gain: 142.2 dBi",
        "At 500 m the far field density is 1.19 mW/cm2.",
        "T1\t2 m Ku-band antenna\tAny azimuth",
    ],
)
def test_a_doubtful_or_foreign_value_is_left_empty(text):
    assert values(read(text)) == {}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Antenna gain: 49.2 ± 0.2 dBi", {"gain_dbi": 49.2}),
        ("Diameter: 7 ft 10 in", {"diameter_m": 2.3876}),
        ("Diameter\t3.8. m", {"diameter_m": 3.8}),
        ("Near field: 2.58 × 10⁻² W/cm²", {NEAR: 25.8}),
        ("Near field: 0.28 mWicm*2", {NEAR: 0.28}),
        ("Wavelength\t1\t2.14285 cm", {"wavelength_m": 0.0214285}),
        ("at 14.0 GHz\tat 14.5 GHz", {"frequency_mhz": [14000, 14500]}),
        ("Safe distance (5 mW/cm2): 244.1 m", {"safe_distance_m.occupational": 244.1}),
        ("Distance to 1 mW/cm2 in the far field: 545.8 m", {"safe_distance_m.general": 545.8}),
        (
            "The safe distance is 244 m for workers and 546 m for the general public.",
            {"safe_distance_m.occupational": 244, "safe_distance_m.general": 546},
        ),
        ("Zone\tLimit (mW/cm2)\tLevel (mW/cm2)\nNear field\t5.0\t25.77", {NEAR: 25.77}),
        ("The dish is never aimed at an elevation below 5°.", {"min_elevation_deg": 5}),
        (
            "Nearest point open to the public\t20 m\nHeight (AGL)\t3.82 m",
            {"uncontrolled_distance_m": 20, "beam_rise_m.uncontrolled_point": 3.82},
        ),
        ("Centerline height: 6.71 m", {"center_height_m": 6.71}),
    ],
)
def test_an_unusual_spelling_is_read(text, expected):
    assert values(read(text)) == expected


@pytest.mark.parametrize(
    ("said", "meant"),
    [
        ("Not below the limit", "exceeds"),
        ("Does not pass", "exceeds"),
        ("Fails to meet the limit", "exceeds"),
        ("Not acceptable", "exceeds"),
        ("Not over the limit", "complies"),
        ("No exceedance", "complies"),
        ("Not expected to exceed", "complies"),
        ("Acceptable", "complies"),
    ],
)
def test_a_negation_turns_the_verdict(said, meant):
    reading = read(f"Region\tmW/cm2\tPublic\nFar field\t3\t{said}")
    assert verdicts(reading) == {"regions.far_field.general": meant}


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("which exceeds both the occupational and the public limit", ["exceeds", "exceeds"]),
        ("which exceeds the public limit but not the occupational one", []),
        ("so the public is kept out to comply with the limit", []),
    ],
)
def test_verdicts_in_a_sentence(rest, expected):
    reading = read(f"The far field density is 3 mW/cm2, {rest}.")
    assert (values(reading), list(verdicts(reading).values())) == ({FAR: 3}, expected)


def test_ditto_marks_repeat_the_verdict_above():
    reading = read("Region\tmW/cm2\tPublic\nFar field\t0.3\tComplies\nNear field\t0.7\t“\t“")
    assert verdicts(reading)["regions.near_field.general"] == "complies"


@pytest.mark.parametrize(
    "text",
    [
        "Region\tmW/cm2\tOccupational\tPublic\nFar field\t3\tComplies\tSee the fence plan",
        "Occupational\nRegion\tmW/cm2\tResult\nFar field\t3\tComplies\n"
        "General public\nRegion\tmW/cm2\tResult\nFar field\t3\tFence needed",
        "Region\tmW/cm2\tOccupational\nFar field\t3\tComplies\n"
        "For the general public, the limit is exceeded in the far field.",
    ],
)
def test_a_tier_whose_verdicts_were_missed_is_a_question_and_no_fault(text):
    check = check_reading(read(text))
    assert (check.findings, check.seriousness) == ((), Seriousness.INCOMPLETE)
    assert "tier-unconfirmed" in codes(check.notes)


def pages(*contents):
    """Make a PDF with a page for each list of lines, and a scanned page for each None."""
    file = io.BytesIO()
    canvas = Canvas(file)
    for lines in contents:
        if lines is None:
            canvas.drawImage(ImageReader(Image.new("L", (50, 50))), 0, 0, 590, 800)
        for row, line in enumerate(["Exhibit A"] if lines is None else lines):
            canvas.drawString(30, 810 - 14 * row, line)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


READABLE = [
    "Radiation hazard study",
    *("Diameter: 2 m", "Frequency: 15 GHz", "Efficiency: 60%", "Power: 100 W"),
    "Near field: 7.639 mW/cm2",
]
GARBLED = ['80+! *19:! 6*! ;)::+,,! <! .=1>6?3! @?AB3! C6?>DE,1?5! "#$&'] * 20


def test_pages_that_cannot_be_read_keep_a_check_from_being_clean():
    assert check_reading(read_file(pages(READABLE, []))).seriousness == Seriousness.CLEAN
    reading = read_file(pages(READABLE, None, [], GARBLED))
    check = check_reading(apply_corrections(reading, {}))
    assert (reading.unread_pages, check.seriousness) == ((2, 4), Seriousness.INCOMPLETE)
    assert "pages 2, 4" in check.notes[0].message


@pytest.mark.parametrize("contents", [[["A cover letter, " * 5], None], [GARBLED]])
def test_a_file_whose_figures_cannot_be_read_is_refused_as_a_scan(contents):
    with pytest.raises(UnreadableExhibitError) as refusal:
        read_file(pages(*contents))
    assert refusal.value.code == "no-text"
