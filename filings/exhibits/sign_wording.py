"""Which signs an antenna calls for, and what each says."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportlab.graphics.shapes import Drawing

from calculations.figures.keep_out import keep_out_figure
from calculations.oet65 import display
from calculations.oet65.antenna import distance_beyond_m
from calculations.oet65.formulas import OFF_AXIS_REDUCTION
from calculations.oet65.limits import Tier
from calculations.oet65.results import SAR_DISTANCE_M
from calculations.oet65.site.results import Level
from calculations.study.inputs import IN_MOTION
from calculations.study.shared_zones import zone_reach_m
from calculations.study.snapshot import Snapshot

from .outline import Text, bold

# Each level's tier, and the multiple of that tier's limit. They start categories 2, 3 and 4.
_LEVELS: dict[Level, tuple[Tier, float]] = {
    "general": ("general", 1),
    "occupational": ("occupational", 1),
    "ten_times_occupational": ("occupational", 10),
}


@dataclass(frozen=True)
class Sign:
    word: str
    headline: str
    instructions: tuple[Text, ...]
    placement: str
    diagram: Drawing | None = None


@dataclass(frozen=True)
class _Zone:
    """Where a level is exceeded: all around the antenna's center, and farther along its beam."""

    around_m: float
    ahead_m: float

    def keep_out(self, who: str) -> Text:
        words = (
            f"{who} at least ",
            bold(display.distance(self.around_m)),
            " from the antenna’s center",
        )
        if not self.ahead_m:
            return (words, ".")
        return (
            words,
            ", and out of the beam for ",
            bold(display.distance(self.ahead_m)),
            " in front of it.",
        )


def _zone(snapshot: Snapshot, index: int, level: Level) -> _Zone | None:
    """Count the identical antennas beside it, and any other sources that the study adds up."""
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    tier, multiple = _LEVELS[level]
    times = multiple / antenna.count
    plans = [each for each in (snapshot.results.head_plan, snapshot.results.plan) if each]
    shared = zone_reach_m(plans, antenna, level) if snapshot.results.head_plan else 0
    regions = result.regions.values()
    if not shared and all(each.fractions and each.fractions[tier] <= times for each in regions):
        return None
    ahead = distance_beyond_m(antenna, result.bands, tier, times)
    beside = ahead
    if antenna.station.is_aperture:
        beside = distance_beyond_m(antenna, result.bands, tier, times * OFF_AXIS_REDUCTION)
    around = max(beside, shared, antenna.station.size_m or SAR_DISTANCE_M)
    return _Zone(around, ahead if ahead > around else 0)


def signs_for(snapshot: Snapshot, index: int, danger: bool) -> Iterator[Sign]:
    inputs = snapshot.inputs
    public, workers, severe = (_zone(snapshot, index, level) for level in _LEVELS)
    uncounted = (
        inputs.source_count > inputs.antennas[index].count and not snapshot.results.head_plan
    )
    others = ("Other antennas here add to the exposure. Obey their signs too.",) * uncounted
    stay = (public.keep_out("The public must stay"),) if public else ()
    yield Sign(
        "INFORMATION",
        "Radio-frequency energy here is within the limit for the public.",
        ("Obey all posted signs and barriers.", *stay, *others),
        "Category 1, optional: post outside the controlled area.",
    )
    if public:
        yield Sign(
            "NOTICE",
            "Beyond this point, radio-frequency energy may exceed the limit for the public.",
            ("Trained workers only. Visitors must be supervised.", *stay, *others),
            "Category 2: post at the boundary, with positive access control.",
        )
    if workers:
        duty = (
            "Trained workers only. Before entering, reduce or lock out the power, or use time "
            "averaging or protective equipment."
        )
        yield Sign(
            "CAUTION",
            "Beyond this point, radio-frequency energy may exceed the limit for workers.",
            (duty, workers.keep_out("Workers must stay"), *others),
            "Category 3: post at the marked boundary.",
        )
    if severe:
        harm = "can injure at once" if danger else "may exceed ten times the limit for workers"
        duty = "No access until the power is reduced or locked out."
        yield Sign(
            "DANGER" if danger else "WARNING",
            f"Radio-frequency energy here {harm}.",
            (duty, (workers or severe).keep_out("Workers must stay"), *others),
            "Category 4: post on the antenna and wherever this zone can be reached.",
        )
    if public and inputs.site.kind in IN_MOTION:
        yield Sign(
            "CAUTION" if workers else "NOTICE",
            "This antenna can move and transmit without warning.",
            (public.keep_out("Unless the transmitter is off, stay"), *others),
            "Label for an earth station in motion, 47 CFR 25.228(d): fix it to the terminal.",
            keep_out_figure(public.around_m, public.ahead_m),
        )
