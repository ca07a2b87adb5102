"""The five filed stations, and small builders shared by the tests."""

import csv
from dataclasses import replace
from pathlib import Path

from calculations.inputs.stations import read_station
from calculations.oet65.antenna import Antenna, Band
from calculations.oet65.station import Station

DATA = Path(__file__).parent / "data"

with (DATA / "stations.csv").open(encoding="utf-8") as sheet:
    ROWS = {row["name"]: row for row in csv.DictReader(sheet)}

FILED = {name: read_station(row) for name, row in ROWS.items()}
MARITIME, FLYAWAY, VESSEL, TRUCK, TELEPORT = FILED.values()


def dish(**changes):
    """A 2 m dish with round figures: λ = 0.02 m, R_nf = 50 m, R_ff = 120 m, S_nf = 7.639."""
    plain = Station(
        frequency_mhz=15000, diameter_m=2.0, efficiency=0.6, power_w=100.0, wavelength_rule="300/f"
    )
    return replace(plain, **changes)


def antenna(*stations, name="Antenna 1", **changes):
    return Antenna(name=name, bands=tuple(Band(station) for station in stations), **changes)


def codes(result):
    return [finding.code for finding in result.findings]
