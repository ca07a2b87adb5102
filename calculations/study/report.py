"""A result as the JSON of `analyze` and the API. Scripts depend on these keys: only add to them."""

from dataclasses import asdict, replace
from typing import Any

from calculations.oet65.antenna import Antenna, Band
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.results import Result
from calculations.oet65.station import Station


def report_on(name: str, station: Station) -> dict[str, Any]:
    """Evaluate a station as an antenna of one band, and report it."""
    whole = evaluate_antenna(Antenna(name=name, bands=(Band(station),)))
    return station_report(name, replace(whole.bands[0], findings=whole.findings))


def station_report(name: str, result: Result) -> dict[str, Any]:
    """Return unrounded numbers, with None for what does not apply."""
    full = asdict(result)
    plain = (
        "band",
        "wavelength_m",
        "area_m2",
        "efficiency",
        "gain_dbi",
        "feed_power_w",
        "eirp_dbw",
        "near_field_extent_m",
        "far_field_start_m",
        "limits_mw_cm2",
        "averaging_minutes",
        "safe_distance_m",
        "max_feed_power_w",
        "regions",
        "beam_rise_m",
    )
    scans = ("scan_angle_deg", "area_m2", "gain_dbi", "efficiency", "regions", "safe_distance_m")
    return {
        "name": name,
        **{key: full[key] for key in plain},
        "off_axis": list(full["off_axis"]),
        "clearance_m": {f"{c.elevation_deg:.10g}": c.distance_m for c in result.clearances} or None,
        "scan_cases": (
            [{key: case[key] for key in scans} for case in full["cases"]]
            if len(result.cases) > 1
            else None
        ),
        "findings": list(full["findings"]),
    }
