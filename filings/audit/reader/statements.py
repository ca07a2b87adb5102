"""A number where it stands, and what it may mean."""

from dataclasses import dataclass
from enum import IntEnum

from calculations.oet65.lazy import cached_property

from ..paths import kind_of
from ..reading import Number
from .amounts import Amount
from .lines import Line

# Keys that say more than their column does: where a power is taken, and how a gain is written.
COLUMN_OF = {
    "carrier_power": "power_w",
    "amplifier_power": "power_w",
    "gain_ratio": "gain_dbi",
}
# A power times its duty cycle. It bears other values out, and is not itself reported.
MEAN_POWER = "mean_power_w"
# A line's index, and a place in that line.
Spot = tuple[int, int]


class Weight(IntEnum):
    """How firmly the words around a number say what it is."""

    # Only its unit fits. It is read if the equations give it to three digits.
    UNNAMED = 0
    # The words allow it. It is read if the equations give it.
    VAGUE = 1
    # A sentence or a heading names it. It is read unless the equations know better.
    LIKELY = 2
    # Its own label names it. It is read as printed, right or wrong.
    CLEAR = 3


@dataclass(frozen=True)
class Sighting:
    """A number with all that may name it. `labels` has the nearest words first."""

    amount: Amount
    line: Line
    labels: tuple[tuple[str, Weight], ...] = ()
    after: str = ""
    column: str = ""
    heading: str = ""
    # It is mentioned in passing, as in a title or inside another value's label.
    aside: bool = False
    # The most that the words after it, or its unit alone, can say for it.
    ceiling: Weight = Weight.LIKELY
    # Its column's header names it, so its row may be one antenna of several.
    by_column: bool = False


@dataclass(frozen=True)
class Statement:
    """One meaning that a number may have. `beside` marks one of several in a row for one key."""

    key: str
    amount: Amount
    line: Line
    angle_deg: float | None = None
    beside: bool = False
    aside: bool = False
    weight: Weight = Weight.CLEAR
    column: str = ""
    heading: str = ""
    by_column: bool = False

    @property
    def spot(self) -> Spot:
        """Return where the number stands. All the meanings of one number share it."""
        return self.line.index, self.amount.start

    @property
    def is_named(self) -> bool:
        return self.weight >= Weight.LIKELY

    @cached_property
    def number(self) -> Number | None:
        """Return the value in its key's unit, if it can be had in that."""
        key = "power_w" if self.key == MEAN_POWER else COLUMN_OF.get(self.key, self.key)
        return self.amount.number(kind_of(key).unit, self.line.passage)

    @property
    def value(self) -> float:
        assert self.number
        return self.number.value
