import json

import pytest
from pydantic import TypeAdapter

from filings.audit import Check, Reading, Seriousness, check_reading
from filings.audit.reader.assemble import parse
from tests.filings.audit.samples import TEXTS, codes, values
from tests.stations import DATA, ROWS

PRINTED = json.loads((DATA / "filed-figures.json").read_text(encoding="utf-8"))
FAULTS = {
    "maritime-2.4m-c": ["tier-missing"],
    "flyaway-1m-ku": ["size-inconsistent"],
    "vessel-1m-c": ["figure-differs", "safe-distance-region", "unit-slip"],
    "truck-2.4m-ku": [],
    "teleport-13m-c": [],
}
# Printed rightly in the filing, but left out of our wording of it or misprinted there.
LEFT_OUT = {"beam_rise_m.uncontrolled_point", "clearance_m.8.6"}


def checked(name):
    return check_reading(parse(TEXTS[name]))


@pytest.mark.parametrize("name", FAULTS)
def test_inputs_are_those_of_the_station_sheet(name):
    expected = {
        column: float(text)
        for column, text in ROWS[name].items()
        if text and column not in ("name", "wavelength_rule", "obstacle_height_m")
    }
    if name == "flyaway-1m-ku":
        expected["diameter_m"] = 1.0
        del expected["min_elevation_deg"]
    settled = parse(TEXTS[name]).settled
    assert {column: settled.get(column) for column in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("name", FAULTS)
def test_printed_figures_are_found(name):
    expected = {path: float(text) for path, text in PRINTED[name].items() if path not in LEFT_OUT}
    if name == "vessel-1m-c":
        expected["off_axis.0.far_field_mw_cm2"] = 14.629
    found = values(parse(TEXTS[name]))
    assert {path: found.get(path) for path in expected} == expected


@pytest.mark.parametrize(("name", "faults"), FAULTS.items())
def test_each_has_its_known_faults_and_no_other(name, faults):
    assert codes(checked(name).findings) == faults


def test_the_truck_is_clean_apart_from_its_citation():
    check = checked("truck-2.4m-ku")
    assert check.seriousness is Seriousness.CLEAN
    assert all(figure.agrees for figure in check.figures)
    assert codes(check.conventions) == ["300/f"]
    assert codes(check.notes) == ["old-citation"]
    assert "17.7(e)" in check.notes[0].message


@pytest.mark.parametrize("name", ["maritime-2.4m-c", "truck-2.4m-ku", "teleport-13m-c"])
def test_the_station_drops_an_efficiency_that_was_worked_from_the_gain(name):
    station = checked(name).station
    assert (station.efficiency, station.wavelength_rule) == (None, ROWS[name]["wavelength_rule"])


def test_the_flyaway_names_the_size_that_was_used():
    (finding,) = checked("flyaway-1m-ku").findings
    assert "stated as 1 m" in finding.message
    assert "worked with 0.95 m" in finding.message
    assert not finding.understates


def test_the_vessels_public_distance_lies_in_the_far_field():
    figures = {figure.path: figure for figure in checked("vessel-1m-c").figures}
    public = figures["safe_distance_m.general"]
    assert (public.printed, public.agrees) == (30.7, False)
    assert public.recomputed == pytest.approx(19.69, abs=0.005)
    assert figures["safe_distance_m.occupational"].agrees


def test_the_maritime_exhibit_hides_six_regions_over_the_public_limit():
    (finding,) = checked("maritime-2.4m-c").findings
    assert len(finding.paths) == 6
    assert finding.seriousness is Seriousness.UNDERSTATED


@pytest.mark.parametrize("name", FAULTS)
def test_a_reading_and_its_check_survive_storage(name):
    for kind, stored in ((Reading, parse(TEXTS[name])), (Check, checked(name))):
        adapter = TypeAdapter(kind)
        assert adapter.validate_json(adapter.dump_json(stored)) == stored
