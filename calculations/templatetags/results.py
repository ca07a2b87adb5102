"""Results in pages, rounded as the exhibit rounds them."""

from collections.abc import Iterator
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.figures.density import density_figure
from calculations.figures.regions import regions_figure
from calculations.figures.side_view import side_view_figure
from calculations.figures.svg import to_svg
from calculations.inputs.coordinates import show_latitude, show_longitude
from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult, band_label, distance_for_all_m
from calculations.oet65.limits import TIER_LABELS, TIERS, Tier
from calculations.oet65.results import REGION_LABELS
from calculations.study.describe import describe_antenna
from calculations.study.site import source_antennas
from calculations.study.snapshot import Snapshot

register = template.Library()

for _function in (
    display.distance,
    display.down,
    display.given,
    display.number,
    describe_antenna,
    show_latitude,
    show_longitude,
):
    register.filter(_function)

# A verdict is a word and a shape as well as a color.
_BADGES = {
    "complies": ("good", "✓", "Complies"),
    "exceeds": ("bad", "▲", "Exceeds"),
    "mitigated": ("fair", "◆", "Exceeds, mitigated"),
    "unmitigated": ("bad", "▲", "Exceeds, not mitigated"),
    "approved": ("good", "✓", "Approved"),
    "changes": ("bad", "▲", "Changes asked"),
    "waiting": ("plain", "○", "Not reviewed"),
}


@register.filter
def badge(verdict: str) -> str:
    if verdict not in _BADGES:
        return verdict or "—"
    markup = '<span class="verdict {}"><span aria-hidden="true">{}</span> {}</span>'
    return format_html(markup, *_BADGES[verdict])


@register.filter
def tier_verdict(result: AntennaResult, tier: Tier) -> str:
    return badge("exceeds" if result.exceeded(tier) else "complies")


register.filter("percent", display.percent)


@register.inclusion_tag("parts/regions.html")
def regions_table(result: AntennaResult, cells: Any, antenna: Antenna) -> dict[str, Any]:
    """Show one antenna's verdicts. With its coverage, they say what is mitigated too."""
    covered = {(cell.region, cell.tier) for cell in cells or () if cell.measures}
    rows = [
        {
            "label": REGION_LABELS[key],
            "density": (
                "conceded"
                if region.density_mw_cm2 is None
                else display.density(region.density_mw_cm2, result.limits_mw_cm2)
            ),
            "verdicts": ["mitigated" if (key, t) in covered else getattr(region, t) for t in TIERS],
            "category": region.category,
        }
        for key, region in result.regions.items()
    ]
    limits = [
        " or ".join(dict.fromkeys(display.limit(b.limits_mw_cm2[tier]) for b in result.bands))
        for tier in TIERS
    ]
    most = result.bands[0].max_feed_power_w if len(result.bands) == antenna.count == 1 else None
    tiles = [
        (TIER_LABELS[t], distance_for_all_m(antenna, result, t), most and most[t]) for t in TIERS
    ]
    return {
        "rows": rows,
        "result": result,
        "limits": limits,
        "tiles": tiles,
        "count": antenna.count,
    }


@register.inclusion_tag("parts/results.html")
def study_results(snapshot: Snapshot, index: int, linked: bool = False) -> dict[str, Any]:
    """Show the whole study in brief and one of its antennas in full."""
    inputs, results = snapshot.inputs, snapshot.results
    sources = source_antennas(inputs)
    points = [
        (point, total, TIER_LABELS[point.tier], [(sources[s.source], s) for s in total.shares])
        for point, total in zip(inputs.points, results.points, strict=True)
    ]
    return {
        "results": results,
        "antennas": list(zip(inputs.antennas, results.antennas, strict=True)),
        "antenna": inputs.antennas[index],
        "result": results.antennas[index],
        "cells": results.coverage[index],
        "points": points,
        "remedies": list(_remedies(snapshot, index)),
        "linked": linked,
    }


def _remedies(snapshot: Snapshot, index: int) -> Iterator[tuple[str, Any]]:
    remedies = snapshot.results.remedies
    for each in remedies.points:
        yield snapshot.inputs.points[each.point].name, each
    for cell in remedies.regions:
        if cell.antenna == index:
            yield f"{REGION_LABELS[cell.region]}, {TIER_LABELS[cell.tier].lower()}", cell


@register.simple_tag
def uncovered(snapshot: Snapshot | str, tier: Tier) -> str:
    """Say which of a tier's exceeded regions no ticked measure covers yet."""
    if not isinstance(snapshot, Snapshot):
        return ""
    cells = [cell for cells in snapshot.results.coverage for cell in cells if cell.tier == tier]
    bare = dict.fromkeys(REGION_LABELS[cell.region].lower() for cell in cells if not cell.measures)
    if bare:
        return format_html(
            '<span class="verdict bad">▲ Still uncovered:</span> {}.', "; ".join(bare)
        )
    words = "Every exceeded region is covered." if cells else "No region exceeds this limit."
    return format_html('<span class="verdict good">✓ {}</span>', words)


@register.inclusion_tag("parts/figures.html")
def antenna_figures(snapshot: Snapshot, index: int) -> dict[str, Any]:
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    drawings = []
    for band, each in zip(antenna.bands, result.bands, strict=True):
        suffix = f", {band_label(band)}" if len(result.bands) > 1 else ""
        drawings.append((f"Power density along the beam{suffix}", density_figure(each)))
        if band.station.is_aperture:
            drawings.append((f"The antenna and its regions{suffix}", regions_figure(each)))
    if antenna.station.is_aperture:
        side = side_view_figure(antenna.station, result.clearance_m, result.safe_distance_m.general)
        drawings.append(("The beam at its lowest, from the side", side))
    return {"drawings": [(caption, mark_safe(to_svg(each, caption))) for caption, each in drawings]}


@register.simple_tag
def plan_figure(snapshot: Snapshot) -> SafeString:
    from calculations.figures.site_plan import site_plan

    return mark_safe(to_svg(site_plan(snapshot.inputs, snapshot.results), "Site plan"))
