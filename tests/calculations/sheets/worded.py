"""Two antennas as lines of a sheet, for tests that put words around them."""

import pytest
from pytest import approx

from calculations.sheets.reading import read_sheet
from tests.calculations.sheets.builders import stations, turned

HEAD = "Antenna|Diameter (m)|Frequency (MHz)|Gain (dBi)|Power (W)"
BARE = "Antenna|Diameter|Frequency|Gain|Power"
HUB, TRUCK = "Hub|2.4|14250|49.2|40", "Truck|1.2|14000|43.1|125"
ONE, TWO = [(2.4, 14250, 49.2, 40)], [(2.4, 14250, 49.2, 40), (1.2, 14000, 43.1, 125)]
DOWN = ("Diameter (m)|2.4", "Frequency (MHz)|14250", "Gain (dBi)|49.2", "Power (W)|40")


def text(*lines):
    return "\n".join(lines).replace("|", "\t")


def figures(content, **options):
    """Return each row's size, frequency, gain and the power of all its carriers."""
    return [
        approx((s.diameter_m, s.frequency_mhz, s.gain_dbi, s.power_w * s.carriers), rel=1e-3)
        for s in stations(content, **options)
    ]


def refusal(content):
    reading = read_sheet(content)
    assert not reading.ok
    said = [each.text for each in reading.open_questions]
    return " ".join([*said, *(str(fault) for fault in reading.faults if not fault.question)])


EITHER_WAY = pytest.mark.parametrize("way", [text, turned], ids=["across", "down"])
