import pytest

from calculations.sheets.grouping import group_rows
from calculations.sheets.reading import read_sheet

HEADER = "operator,site,name,band,frequency_mhz,diameter_m,efficiency,power_w,city,site_kind\n"


def grouped(*lines):
    reading = read_sheet(HEADER + "\n".join(lines))
    assert reading.ok
    return group_rows(reading.rows)


def test_rows_of_one_antenna_become_its_bands():
    groups, faults = grouped(
        "Example,North,Hub,C,6175,2.4,0.6,55",
        "Example,South,Hub,C,6175,3.8,0.6,55",
        "EXAMPLE,north,hub,Ku,14250,2.4,0.7,8,Anytown,vessel",
    )
    assert faults == []
    assert [[row.number for row in group.rows] for group in groups] == [[2, 4], [3]]
    north = groups[0]
    assert [(b.name, b.station.power_w) for b in north.antenna.bands] == [("C", 55), ("Ku", 8)]
    assert (north.site.name, north.site.city, north.site.kind) == ("North", "Anytown", "vessel")


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("Hub,Ku,14250,1.2,0.6,8", "column F (diameter_m): Diameter is 1.2 here. Row 2 has 2.4"),
        ("Spare,C,6175,2.4,0.6,8,Elsewhere", "column I (city): City is “Elsewhere” here"),
        ("Spare,C,6175,2.4,0.6,8,,vessel", "Row 2 has “fixed” for the same site"),
    ],
)
def test_rows_that_disagree(second, words):
    _, (fault,) = grouped("A,B,Hub,C,6175,2.4,0.6,55,Anytown,fixed", f"A,B,{second}")
    assert fault.row == 3
    assert words in str(fault)


def test_the_thirteenth_band_is_a_fault():
    lines = [f"A,B,Hub,,{6000 + step},2.4,0.6,55" for step in range(14)]
    assert grouped(*lines[:12])[1] == []
    _, (fault,) = grouped(*lines)
    assert fault.row == 14
    assert "at most 12 bands" in fault.message
