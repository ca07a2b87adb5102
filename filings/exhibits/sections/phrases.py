"""Words and number formats that several sections share."""

from collections.abc import Iterable

from calculations.oet65 import display
from calculations.oet65.limits import Tier
from calculations.oet65.results import Region, RegionKey

TIER_NAMES: dict[Tier, str] = {"general": "general public", "occupational": "occupational"}
PEOPLE: dict[Tier, str] = {"general": "the public", "occupational": "workers"}

REGION_PHRASES: dict[RegionKey, str] = {
    "feed": "at the feed",
    "surface": "at the antenna surface",
    "ground": "between the antenna and the ground",
    "near_field": "in the near field",
    "transition": "in the transition region",
    "far_field": "in the far field",
    "near_field_off_axis": "beside the beam",
    "vicinity": "close to the antenna",
}


def listed(items: Iterable[str], last: str = "and") -> str:
    """Join as in "a, b and c"."""
    *rest, final = items
    return f"{', '.join(rest)} {last} {final}" if rest else final


def where(regions: Iterable[RegionKey]) -> str:
    return listed(REGION_PHRASES[region] for region in regions)


def worked(value: float) -> str:
    """Show a value with enough digits that a calculator reproduces the next step."""
    return display.number(value, 5)


def density_of(region: Region, limits: Iterable[float]) -> str:
    if region.density_mw_cm2 is None:
        return "Not computed"
    return display.density(region.density_mw_cm2, limits)
