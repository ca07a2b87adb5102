"""Word a fault: its cause, the figures that it touched, and what it did to the conclusion."""

from collections.abc import Sequence

from calculations.oet65 import display
from calculations.oet65.limits import TIERS, PerTier, verdict

from ..paths import DENSITY, JUDGED_LABELS, kind_of
from .results import Figure, Mistake, Seriousness

_MOST_LISTED = 3


def describe(
    code: str, cause: str, figures: Sequence[Figure], limits: PerTier[float] | None
) -> Mistake:
    """Return the fault that one cause made of these figures, each of which was recomputed."""
    errors = [(figure, figure.printed - (figure.recomputed or 0)) for figure in figures]
    leanings = [kind_of(figure.path).hazard * error for figure, error in errors]
    understates = any(leaning < 0 for leaning in leanings)
    flips = [flip for figure in figures for flip in _flips(figure, limits)]

    # Those that understate come first, since only a few are listed.
    ranked = sorted(
        zip(leanings, figures, strict=True), key=lambda each: (each[0] >= 0, not each[0])
    )
    listed = [
        f"{figure.label}: {figure.printed_text} for {amount(figure.recomputed or 0, figure.unit)}."
        for _, figure in ranked[:_MOST_LISTED]
    ]
    if len(figures) > _MOST_LISTED:
        listed.append(f"It also affects {len(figures) - _MOST_LISTED} more.")
    if understates:
        effect = "This understates the hazard"
    elif any(leanings):
        effect = "This overstates the hazard"
    else:
        effect = "This does not by itself understate the hazard"
    flipped = "; ".join(dict.fromkeys(name for name, _ in flips))
    effect += f", and flips the verdict for: {flipped}." if flips else ", and flips no verdict."
    return Mistake(
        code,
        " ".join([cause, *listed, effect]),
        tuple(dict.fromkeys(figure.path for figure in figures)),
        understates,
        bool(flips),
        rank(understates, passes_unsafe=any(unsafe for _, unsafe in flips)),
    )


def rank(understates: bool, passes_unsafe: bool = False) -> Seriousness:
    if passes_unsafe:
        return Seriousness.UNSAFE_VERDICT
    return Seriousness.UNDERSTATED if understates else Seriousness.FAULTY


def amount(value: float, unit: str) -> str:
    return f"{display.number(value)} {'' if unit == 'fraction' else unit}".strip()


def _flips(figure: Figure, limits: PerTier[float] | None) -> list[tuple[str, bool]]:
    """Return each limit that lies between printed and right, and whether the right one exceeds."""
    if figure.unit != DENSITY or figure.recomputed is None or limits is None:
        return []
    return [
        (f"{figure.label.lower()} ({JUDGED_LABELS[tier]})", right == "exceeds")
        for tier in TIERS
        if (right := verdict(figure.recomputed / limits[tier]))
        != verdict(figure.printed / limits[tier])
    ]
