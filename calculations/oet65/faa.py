"""Whether a structure needs notice to the FAA: the exemption and the two tests of 47 CFR 17.7."""

from dataclasses import dataclass
from typing import Literal

from . import display

EXEMPT_HEIGHT_M = 6.10
NOTICE_HEIGHT_M = 60.96

Outcome = Literal["exempt", "notice_due", "no_notice", "not_determined"]
OUTCOME_LABELS: dict[Outcome, str] = {
    "exempt": "Exempt",
    "notice_due": "Notice is due",
    "no_notice": "No notice is due",
    "not_determined": "Not determined",
}

# By kind of runway: the surface's run for each meter of rise, and how far out it reaches in m.
SURFACES = {"long": (100, 6100.0), "short": (50, 3050.0), "heliport": (25, 1520.0)}


@dataclass(frozen=True)
class SlopeTest:
    """Heights are above the runway. Beyond its reach there is no surface, and so no height."""

    ratio: int
    reach_m: float
    distance_m: float
    top_m: float
    surface_m: float | None
    penetrates: bool


@dataclass(frozen=True)
class FaaFinding:
    """Stored in snapshots. `slope` is None with no runway distance; an exemption overrides it."""

    outcome: Outcome
    exceeds_height: bool
    slope: SlopeTest | None
    statement: str

    @property
    def notice_due(self) -> bool:
        return self.outcome == "notice_due"


def faa_finding(
    structure_height_m: float,
    *,
    raises_structure: bool = False,
    runway_kind: str = "long",
    runway_distance_m: float | None = None,
    runway_elevation_difference_m: float = 0.0,
) -> FaaFinding:
    """Judge a structure by its top's height above ground, on a site this far above the runway."""
    slope = None
    if runway_distance_m is not None:
        top = structure_height_m + runway_elevation_difference_m
        slope = _slope_test(runway_kind, runway_distance_m, top)
    too_tall = structure_height_m > NOTICE_HEIGHT_M

    outcome: Outcome
    opening = f"The structure is {display.given(structure_height_m)} m above ground"
    if structure_height_m <= EXEMPT_HEIGHT_M and not raises_structure:
        outcome = "exempt"
        statement = (
            f"{opening}, no more than {EXEMPT_HEIGHT_M:.2f} m, and raises no other antenna "
            "structure. It is exempt from notice to the FAA under 47 CFR 17.7(e)."
        )
    elif too_tall or slope:
        due = too_tall or bool(slope and slope.penetrates)
        outcome = "notice_due" if due else "no_notice"
        statement = (
            f"{opening}, {'more' if too_tall else 'no more'} than {NOTICE_HEIGHT_M} m. "
            f"{_slope_sentence(slope) if slope else ''}"
            f"{'Notice' if due else 'No notice'} to the FAA is due under 47 CFR 17.7."
        )
    else:
        outcome = "not_determined"
        statement = (
            f"{opening}, no more than {NOTICE_HEIGHT_M} m. With no distance to the nearest "
            "runway, whether notice to the FAA is due under 47 CFR 17.7 is not determined."
        )
    return FaaFinding(outcome, too_tall, slope, statement)


def _slope_test(runway_kind: str, distance_m: float, top_m: float) -> SlopeTest:
    ratio, reach = SURFACES[runway_kind]
    # Rounding drops the noise of a sum, so that a top exactly on the surface is not above it.
    top = round(top_m, 9)
    surface = round(distance_m / ratio, 9) if distance_m <= reach else None
    return SlopeTest(ratio, reach, distance_m, top, surface, surface is not None and top > surface)


def _slope_sentence(slope: SlopeTest) -> str:
    opening = f"The nearest runway or heliport is {display.given(slope.distance_m)} m away"
    if slope.surface_m is None:
        return f"{opening}, beyond the {slope.reach_m:,.0f} m reach of the {slope.ratio}:1 slope. "
    return (
        f"{opening}, so the {slope.ratio}:1 slope passes {display.given(slope.surface_m)} m above "
        f"its level. The top, at {display.given(slope.top_m)} m, is "
        f"{'above' if slope.penetrates else 'not above'} the slope. "
    )
