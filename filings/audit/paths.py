"""The figures and verdicts that an exhibit may print, named by their paths in `analyze`."""

from dataclasses import dataclass
from typing import Literal

from calculations.oet65.limits import TIER_LABELS, TIERS, Tier, limits_mw_cm2
from calculations.oet65.quantities import QUANTITIES
from calculations.oet65.results import REGION_LABELS

DENSITY = "mW/cm²"
# Nearly every earth station transmits where the limits are flat and at their highest.
FLAT_LIMITS = limits_mw_cm2("fcc", 6000)
CLEARANCE = "clearance_m."
OFF_AXIS_NEAR = "off_axis.0.near_field_mw_cm2"
OFF_AXIS_FAR = "off_axis.0.far_field_mw_cm2"

# Many exhibits print one verdict and never say against which limit.
Judged = Tier | Literal["unstated"]
JUDGED_LABELS: dict[Judged, str] = {
    **{tier: TIER_LABELS[tier].lower() for tier in TIERS},
    "unstated": "tier not stated",
}


@dataclass(frozen=True)
class Kind:
    """`hazard` is 1 if too low a figure hides a hazard, −1 if too high a one does, else 0."""

    label: str
    unit: str
    hazard: int = 0


def density_path(region: str) -> str:
    return f"regions.{region}.density_mw_cm2"


FIGURES: dict[str, Kind] = {
    "wavelength_m": Kind("Wavelength", "m"),
    "area_m2": Kind("Aperture area", "m²"),
    "feed_power_w": Kind("Power at the feed", "W", 1),
    "near_field_extent_m": Kind("Extent of the near field", "m"),
    "far_field_start_m": Kind("Start of the far field", "m"),
    **{density_path(key): Kind(label, DENSITY, 1) for key, label in REGION_LABELS.items()},
    OFF_AXIS_NEAR: Kind("Near field at the off-axis angle", DENSITY, 1),
    OFF_AXIS_FAR: Kind("Far field at the off-axis angle", DENSITY, 1),
    **{
        f"safe_distance_m.{tier}": Kind(f"Safe distance, {JUDGED_LABELS[tier]}", "m", 1)
        for tier in TIERS
    },
    **{
        f"max_feed_power_w.{tier}": Kind(f"Greatest feed power, {JUDGED_LABELS[tier]}", "W", -1)
        for tier in TIERS
    },
    "beam_rise_m.near_field_end": Kind("Beam rise at the end of the near field", "m", -1),
    "beam_rise_m.far_field_start": Kind("Beam rise at the start of the far field", "m", -1),
    "beam_rise_m.uncontrolled_point": Kind("Beam rise at the uncontrolled point", "m", -1),
}
DENSITIES = tuple(path for path, kind in FIGURES.items() if kind.unit == DENSITY)


def kind_of(key: str) -> Kind:
    """Describe a figure's path or an input's column."""
    if key.startswith(CLEARANCE):
        return Kind(f"Clearance at {key.removeprefix(CLEARANCE)}° elevation", "m", 1)
    return FIGURES.get(key) or Kind(QUANTITIES[key].label, QUANTITIES[key].unit)


def verdict_path(density: str, judged: Judged) -> str:
    """Return, for instance, "regions.near_field.general" or "off_axis.0.far_field.general"."""
    return f"{density.removesuffix('_mw_cm2').removesuffix('.density')}.{judged}"


# Each verdict's path, with the density that it judges and the tier.
VERDICTS: dict[str, tuple[str, Judged]] = {
    verdict_path(density, judged): (density, judged)
    for density in DENSITIES
    for judged in JUDGED_LABELS
}


def verdict_label(path: str) -> str:
    density, judged = VERDICTS[path]
    return f"{FIGURES[density].label}, {JUDGED_LABELS[judged]}"
