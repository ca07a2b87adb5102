"""Builders for sites, and seeded random ones for the property tests."""

import math

from calculations.oet65.antenna import Placement, Sector
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.site.sources import Source
from calculations.oet65.station import StatedGain, Station
from calculations.study.inputs import NamedPoint, StudyInputs
from tests.stations import antenna, dish

# 100 W at 10 dBi: 7.9577 mW/cm² at 1 m, against a public limit of 0.3.
YAGI = Station(frequency_mhz=450, shape="non-aperture", gain_dbi=10, power_w=100, center_height_m=2)


def point(east, north, height=2.0, tier="general", name="Fence"):
    return NamedPoint(name=name, east_m=east, north_m=north, height_m=height, tier=tier)


def fixed(azimuth=0.0, **changes):
    """A beam at one azimuth that all but lies level."""
    beam = {"azimuth_from_deg": azimuth, "azimuth_to_deg": azimuth, "max_elevation_deg": 0.1}
    return Placement(**beam | changes)


def site(*antennas, points=(), **changes):
    return StudyInputs(antennas=antennas, points=tuple(points), **changes)


def source_of(given):
    return Source.of(given, evaluate_antenna(given))


def random_antenna(rng, name="Antenna 1"):
    """Any kind of aperture, with bands, stated gains, ranges and sectors. It has a direction."""
    size = rng.choice([0.3, 0.75, 1.2, 2.4])
    shape = rng.choice(["circular", "circular", "elliptical", "rectangular"])
    axes = {"diameter_m": None, "major_m": size, "minor_m": size / rng.choice([1, 2, 5])}
    angles = rng.sample([1, 2, 5, 20, 60, 110], rng.choice([0, 0, 1, 3]))
    shared = (axes if shape != "circular" else {"diameter_m": size}) | {
        "shape": shape,
        "min_elevation_deg": rng.choice([None, 3, 5, 20]),
        "center_height_m": rng.uniform(1, 5),
        "scan_angle_deg": rng.choice([None, None, 60]),
        "stated_gains": tuple(StatedGain(angle, rng.uniform(-10, 15)) for angle in angles),
    }
    stations = [
        dish(frequency_mhz=frequency, power_w=10 ** rng.uniform(0.5, 2.5) * size, **shared)
        for frequency in rng.sample([6000, 14000, 30000], rng.choice([1, 1, 2]))
    ]
    first, width = rng.uniform(0, 360), rng.choice([0, 40, 200, None])
    starts = [rng.uniform(0, 360) for _ in range(rng.choice([0, 1, 3]))]
    placement = Placement(
        east_m=rng.uniform(-10, 10),
        north_m=rng.uniform(-10, 10),
        azimuth_from_deg=None if width is None else first,
        azimuth_to_deg=None if width is None else (first + width) % 360,
        max_elevation_deg=(shared["min_elevation_deg"] or 0.1) + rng.choice([0, 1, 30, 70]),
        no_transmit_sectors=tuple(
            Sector(start, (start + rng.uniform(5, 90)) % 360, rng.choice([None, 10, 25]))
            for start in starts
        ),
    )
    made = antenna(*stations, name=name, placement=placement, bands_together=rng.random() < 0.5)
    return made if source_of(made).windows else random_antenna(rng, name)


def unit(azimuth_deg, elevation_deg):
    azimuth, elevation = math.radians(azimuth_deg), math.radians(elevation_deg)
    level = math.cos(elevation)
    return level * math.sin(azimuth), level * math.cos(azimuth), math.sin(elevation)
