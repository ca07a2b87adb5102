"""A result as the JSON of `analyze` and the API. Scripts depend on these keys: only add to them."""

from dataclasses import asdict, replace
from typing import Any

from calculations.oet65.antenna import Antenna, Band
from calculations.oet65.limits import TIERS
from calculations.oet65.results import Result
from calculations.oet65.station import Station

from .assessment.findings import SUPERSEDED
from .inputs import StudyInputs
from .results import evaluate_study
from .snapshot import Snapshot


def report_on(name: str, station: Station) -> dict[str, Any]:
    """Evaluate a station as a study of one antenna with one band, and report it."""
    return study_report(name, StudyInputs(antennas=(Antenna(name=name, bands=(Band(station),)),)))


def study_report(name: str, inputs: StudyInputs, band: int = 0) -> dict[str, Any]:
    """Evaluate a study of one antenna, and report a band's figures with the whole assessment."""
    results = evaluate_study(inputs, with_plan=False, with_remedies=False, for_exhibit=False)
    snapshot, whole = Snapshot(inputs, results), results.antennas[0]
    # These findings are the antenna's own. Those about measures are only in the assessment.
    findings = [each for each in whole.findings if each.code != SUPERSEDED]
    findings += [each for each in results.findings if each.code == SUPERSEDED]
    figures = station_report(name, replace(whole.bands[band], findings=tuple(findings)))
    return figures | {"units": inputs.antennas[0].units, "assessment": assessment_report(snapshot)}


def assessment_report(snapshot: Snapshot) -> dict[str, Any]:
    """Return the assessment. A version of method 1 has None for what it did not store."""
    assessment, inputs = snapshot.assessment, snapshot.inputs
    is_whole = snapshot.results.assessment is not None

    def pick(record: object, *keys: str) -> dict[str, Any]:
        return {key: getattr(record, key) for key in keys}

    outcome = ("verdict", "safe_distance_m", "keep_out_m")
    place = (
        "name",
        "kind",
        "tier",
        "fraction",
        "east_m",
        "north_m",
        "height_m",
        "conceded",
        "other_fraction",
    )
    return {
        "verdict": assessment.verdict,
        "site_method": assessment.site_method if is_whole else None,
        "tiers": {tier: pick(assessment.tiers[tier], *outcome, "overhead_m") for tier in TIERS},
        "antennas": [
            {"name": antenna.name, **{tier: pick(each[tier], *outcome) for tier in TIERS}}
            for antenna, each in zip(inputs.antennas, assessment.antennas, strict=True)
        ],
        "places": [pick(each, *place) for each in assessment.places],
        "conclusion": assessment.conclusion,
        "assumptions": list(assessment.assumptions) if is_whole else None,
        "findings": [asdict(finding) for finding in assessment.findings],
    }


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
        "allowed_on_air_mw_cm2": asdict(result.allowed_mw_cm2),
        "off_axis": list(full["off_axis"]),
        "clearance_m": {f"{c.elevation_deg:.10g}": c.distance_m for c in result.clearances} or None,
        "scan_cases": (
            [{key: case[key] for key in scans} for case in full["cases"]]
            if len(result.cases) > 1
            else None
        ),
        "findings": list(full["findings"]),
    }
