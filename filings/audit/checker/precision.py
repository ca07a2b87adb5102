"""When a printed number counts as the same as a computed one."""

from ..reading import Number

# Spreadsheets print more digits than their constants deserve.
RELATIVE = 0.001
# Dropping digits is a habit and not a fault, unless so few are left that it matters.
_MOST_CUT_OFF = 0.02
_NOISE = 1 + 1e-9


def rounds_to(value: float, printed: Number) -> bool:
    return abs(value - printed.value) <= printed.step / 2 * _NOISE


def matches(value: float, printed: Number) -> bool:
    """Say whether a value is within half of the last printed digit, or 0.1 %."""
    return rounds_to(value, printed) or abs(value - printed.value) <= RELATIVE * abs(value)


def matches_one_way(value: float, printed: Number, hazard: int) -> bool:
    """Say whether the last digit was cut off, or else rounded to the safe side."""
    excess = printed.value - value
    if abs(excess) >= printed.step:
        return False
    return excess * hazard > 0 or abs(excess) <= _MOST_CUT_OFF * abs(value)
