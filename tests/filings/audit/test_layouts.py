"""Each known mistake and convention, from the file to the finding, in every layout."""

from math import pi

import pytest

from filings.audit import Seriousness, check_reading
from filings.audit.files.formats import extract_text
from filings.audit.reader.assemble import parse
from tests.filings.audit.layouts import FORMATS, LAYOUTS, PLACES, TIERS, as_text
from tests.filings.audit.samples import codes


def worked(size, ghz, dbi, watts, *, wavelength=None, eta=None, pi=pi, **printed):
    """Work OET 65 as a filer would, apart from the product's formulas."""
    wavelength = wavelength or 0.299792458 / ghz
    gain, area = 10 ** (dbi / 10), pi * size**2 / 4
    eta = eta or gain * wavelength**2 / (pi * size) ** 2
    start = 0.6 * size**2 / wavelength
    results = {
        "wavelength": wavelength,
        "Rnf": size**2 / 4 / wavelength,
        "Rff": start,
        "surface": 0.4 * watts / area,
        "near_field": 0.4 * eta * watts / area,
        "far_field": 0.1 * watts * gain / (4 * pi * start**2),
        "ground": 0.1 * watts / area,
    }
    inputs = {"D": str(size), "f": str(ghz), "G": str(dbi), "P": str(watts)}
    return inputs | {key: f"{value:.6g}" for key, value in results.items()} | printed


TRUCK = 2.4, 14.25, 49.2, 450
VESSEL = {"D": "1.0", "f": "6.138", "eta": "67.5", "P": "17.48", "near_field": "6.009"}
LONG_WAVE = {"size": 1.5, "ghz": 14.25, "dbi": 45.0, "watts": 522.58}
ONE_TIER = {"tiers": ["occupational"]}

MISTAKES = {
    "wavelength-wrong": worked(**LONG_WAVE, wavelength=0.2104, eta=0.63027),
    "power-not-positive": worked(2.4, 6.1, 41.6, -12.6),
    "surface-factor": worked(*TRUCK, surface="19.894"),
    "size-inconsistent": worked(0.95, 14.25, 42.0, 40, D="1.0"),
    "safe-distance-region": VESSEL | {"far_field": "2.574", "public": "30.7", "worker": "6.1"},
    "unit-slip": worked(*TRUCK, far_field="110.38"),
    "verdict-wrong": worked(2.4, 14.2, 49.2, 2.17, surface="0.19", **{"surface.general": False}),
    "tier-missing": worked(2.4, 6.175, 41.7, 55, **ONE_TIER),
    "regions-inconsistent": {"Rnf": "240", "Rff": "578", "near_field": "0.604", "far_field": "3.1"},
    "figure-differs": worked(*TRUCK, ground="7.31"),
    "surface-factor wavelength-wrong": worked(
        **LONG_WAVE, wavelength=0.2104, eta=0.63027, surface="59.144"
    ),
    "size-inconsistent surface-factor tier-missing": worked(
        0.95, 14.25, 42.0, 40, D="1.0", surface="11.286", **ONE_TIER
    ),
    "safe-distance-region unit-slip verdict-wrong": VESSEL
    | {"far_field": "25.74", "public": "30.7", "near_field.occupational": True},
}
CONVENTIONS = {
    "": worked(*TRUCK),
    "300/f": worked(*TRUCK, wavelength=0.3 / 14.25),
    "rounded-wavelength": worked(*TRUCK, wavelength=0.021),
    "pi-3.14": worked(*TRUCK, pi=3.14, eta=0.647564),
    "either-efficiency": worked(*TRUCK, eta=0.63) | {"eta": "63"},
}


def check_of(exhibit, layout, file_format):
    """Check an exhibit, having seen that each density and verdict was read as it was set."""
    reading = parse(extract_text(file_format(layout(exhibit))))
    regions = [region for region in PLACES if region in exhibit]
    assert {
        path.split(".")[1]: [number.value for number in numbers]
        for path, numbers in reading.figures.items()
        if path.startswith("regions")
    } == {region: [float(exhibit[region])] for region in regions}
    assert set(reading.verdicts) == {
        f"regions.{region}.{tier}" for region in regions for tier in exhibit.get("tiers", TIERS)
    }
    return check_reading(reading)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", MISTAKES)
def test_a_mistake_is_named_and_nothing_else(name, layout):
    assert set(codes(check_of(MISTAKES[name], layout, as_text).findings)) == set(name.split())


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", CONVENTIONS)
def test_a_convention_is_named_and_is_no_fault(name, layout):
    check = check_of(CONVENTIONS[name], layout, as_text)
    assert (check.findings, check.seriousness) == ((), Seriousness.CLEAN)
    assert name in codes(check.conventions) if name else not check.conventions


@pytest.mark.parametrize("file_format", FORMATS[1:])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", MISTAKES | CONVENTIONS)
def test_a_pdf_or_word_file_gives_the_same_findings(name, layout, file_format):
    check = check_of((MISTAKES | CONVENTIONS)[name], layout, file_format)
    assert set(codes(check.findings)) == set(name.split() if name in MISTAKES else ())
