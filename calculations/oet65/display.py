"""Numbers as people read them. Rounding never favors the station."""

import math
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import lru_cache

from .units import to_feet


def _rounded(value: float, places: int, rounding: str) -> str:
    # Twelve digits drop the last bit's noise, which would round 6.1 up to 6.2.
    exact = Decimal(f"{value:.12g}")
    steps = exact.scaleb(places).to_integral_value(rounding)
    return f"{(steps or Decimal(0)).scaleb(-places):,.{places}f}".replace("-", "−")


def _places(value: float, digits: int) -> int:
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def number(value: float, digits: int = 4) -> str:
    """Round to the nearest, keeping at least this many significant digits."""
    return _rounded(value, _places(value, digits), ROUND_HALF_UP)


def fixed(value: float, places: int) -> str:
    """Round to the nearest at a number of decimal places, as for decibels."""
    return _rounded(value, places, ROUND_HALF_UP)


def given(value: float) -> str:
    """Show an input as it was typed: no padding, and no noise from a change of unit."""
    return f"{Decimal(f'{value:.7g}'):,f}".replace("-", "−")


def up(value: float) -> str:
    """Round a distance up: to hundredths below 100, then to tenths."""
    return _rounded(value, 2 if 0 < abs(value) < 100 else 1 if value else 0, ROUND_CEILING)


def down(value: float, digits: int = 3) -> str:
    """Round down, as for a permitted power or the height of a beam."""
    return _rounded(value, _places(value, digits), ROUND_FLOOR)


def distance(meters: float) -> str:
    """Show a distance in meters and feet, both rounded up."""
    feet = _rounded(to_feet(meters), 1 if meters else 0, ROUND_CEILING)
    return f"{up(meters)} m ({feet} ft)"


def density(value: float, limits: Iterable[float] = ()) -> str:
    """Show a density with enough digits to stay on its own side of every limit.

    It holds against each limit both as it is and as `limit` prints it. For a fraction of the
    limit, pass 1 as the limit.
    """
    bounds = [(bound, float(limit(bound))) for bound in limits]
    for digits in range(4, 13):
        text = number(value, digits)
        shown = float(text.replace(",", ""))
        if all(
            (shown > bound) == (shown > printed) == (value > bound)
            and (shown != bound or value == bound)
            for bound, printed in bounds
        ):
            return text
    return repr(value)


def limit(value: float) -> str:
    """Show a limit: 1.0, 5.0 or 0.266667."""
    text = f"{value:.6g}"
    return text if "." in text else f"{text}.0"


def percent(fraction: float) -> str:
    """Show a fraction of a limit, on its own side of 100 % and of the 5 % that shares blame."""
    return f"{density(fraction * 100, [5, 100])}%" if fraction >= 1e-4 else "under 0.01%"


@lru_cache(maxsize=256)  # One distance is named in many sentences.
def taped(meters: float) -> str:
    """Show a distance that someone will measure out, with no padding: "6.5 m (21.4 ft)"."""
    whole, _, feet = distance(meters).partition(" m ")
    return f"{whole.rstrip('0').rstrip('.') if '.' in whole else whole} m {feet}"


def listed(items: Iterable[str], last: str = "and") -> str:
    """Join as in "a, b and c"."""
    *rest, final = items
    return f"{', '.join(rest)} {last} {final}" if rest else final
