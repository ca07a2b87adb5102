"""A number whose meaning is known."""

from dataclasses import dataclass

from .amounts import Amount
from .lines import Line


@dataclass(frozen=True)
class Statement:
    """`beside` marks one of several in a row for one key; `aside`, a mention in passing."""

    key: str
    amount: Amount
    line: Line
    angle_deg: float | None = None
    beside: bool = False
    aside: bool = False
