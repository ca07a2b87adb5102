"""The directions in which an antenna may transmit, and which of them is nearest to a target."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ..antenna import Placement
from ..checks import Fault


@dataclass(frozen=True)
class Direction:
    azimuth_deg: float
    elevation_deg: float

    @classmethod
    def of(cls, east: float, north: float, up: float) -> "Direction":
        azimuth = math.degrees(math.atan2(east, north)) % 360
        return cls(azimuth, math.degrees(math.atan2(up, math.hypot(east, north))))


@dataclass(frozen=True)
class Window:
    """A patch of sky, edges included: `width_deg` clockwise from `start_deg`, low to high."""

    start_deg: float
    width_deg: float
    low_deg: float
    high_deg: float

    def holds(self, azimuth_deg: float) -> bool:
        return (azimuth_deg - self.start_deg) % 360 <= self.width_deg


def width_deg(from_deg: float, to_deg: float) -> float:
    """Return the clockwise sweep between two azimuths: 0 if they are equal, 360 for 0 to 360."""
    return 360.0 if to_deg - from_deg == 360 else (to_deg - from_deg) % 360


def windows(placement: Placement, min_elevation_deg: float | None) -> tuple[Window, ...]:
    """Return the ranges less the no-transmit sectors. With no minimum the beam may lie level.

    The beam may come right up to a sector's edge. An azimuth where a sector only meets another,
    or the end of the range, is no gap to transmit through.
    """
    first, last = placement.azimuth_from_deg, placement.azimuth_to_deg
    start, width = (
        (0.0, 360.0) if first is None or last is None else (first, width_deg(first, last))
    )
    sectors = [
        (s.azimuth_from_deg, width_deg(s.azimuth_from_deg, s.azimuth_to_deg), s.below_elevation_deg)
        for s in placement.no_transmit_sectors
    ]
    # Rounding makes one cut of two that differ only by the noise of the arithmetic.
    edges = {round((at + turn - start) % 360, 9) for at, wide, _ in sectors for turn in (0, wide)}
    cuts = [0.0, *sorted(edge for edge in edges if 0 < edge < round(width, 9)), width]

    found: list[Window] = []
    previous = None
    for left, right in pairwise(cuts):
        middle = start + (left + right) / 2
        floors = [
            math.inf if below is None else below
            for at, wide, below in sectors
            if (middle - at) % 360 <= wide
        ]
        low = max([min_elevation_deg or 0.0, *floors])
        if low <= placement.max_elevation_deg:
            if low == previous:
                left -= found.pop().width_deg
            found.append(
                Window((start + left) % 360, right - left, low, placement.max_elevation_deg)
            )
        previous = low
    return tuple(found)


def placement_faults(placement: Placement, min_elevation_deg: float | None) -> Iterator[Fault]:
    """Yield what contradicts itself. An antenna with nowhere to point would read as safe."""
    if (placement.azimuth_from_deg is None) != (placement.azimuth_to_deg is None):
        yield Fault(
            "azimuth_from_deg" if placement.azimuth_from_deg is None else "azimuth_to_deg",
            "Give both ends of the azimuth range, or neither. For a fixed beam, make them equal.",
        )
    if min_elevation_deg is not None and placement.max_elevation_deg < min_elevation_deg:
        yield Fault(
            "max_elevation_deg",
            f"The maximum elevation, {placement.max_elevation_deg:g}°, is below the minimum, "
            f"{min_elevation_deg:g}°.",
        )
    elif not windows(placement, min_elevation_deg):
        yield Fault(
            "no_transmit_sectors",
            "The no-transmit sectors leave the antenna no direction to transmit in. Each runs "
            "clockwise, so 350 to 20 is 30° wide and 20 to 350 is 330°.",
        )


def angle_deg(first: Direction, second: Direction) -> float:
    """Return the angle between two directions, by the haversine, which is exact when small."""
    one, other = math.radians(first.elevation_deg), math.radians(second.elevation_deg)
    turn = math.radians(first.azimuth_deg - second.azimuth_deg)
    half = math.sin((one - other) / 2) ** 2
    half += math.cos(one) * math.cos(other) * math.sin(turn / 2) ** 2
    return math.degrees(2 * math.asin(min(1.0, math.sqrt(half))))


def nearest(window: Window, target: Direction) -> tuple[float, Direction]:
    """Return the least angle from the target to any pointing in the window, and that pointing."""
    # At every elevation the nearest azimuth is best, which leaves one meridian to search.
    azimuth = target.azimuth_deg
    if not window.holds(azimuth):
        past = (azimuth - window.start_deg) % 360
        beyond_end = past - window.width_deg < 360 - past
        azimuth = (window.start_deg + (window.width_deg if beyond_end else 0)) % 360
    rise, turn = math.radians(target.elevation_deg), math.radians(azimuth - target.azimuth_deg)
    best = math.degrees(math.atan2(math.sin(rise), math.cos(rise) * math.cos(turn)))
    # The angle grows steadily away from that elevation, in both directions around the meridian.
    low, high = window.low_deg, window.high_deg
    if not low <= best <= high:
        best = low if (low - best) % 360 <= (best - high) % 360 else high
    pointing = Direction(azimuth, best)
    return angle_deg(pointing, target), pointing


def farthest(window: Window, target: Direction) -> tuple[float, Direction]:
    """Return the greatest angle from the target to any pointing in the window, likewise."""
    opposite = Direction((target.azimuth_deg + 180) % 360, -target.elevation_deg)
    angle, pointing = nearest(window, opposite)
    return 180 - angle, pointing


def at_angle(window: Window, target: Direction, wanted_deg: float) -> Direction:
    """Return a pointing at an angle from the target that is between the least and the greatest."""
    least, near = nearest(window, target)
    if wanted_deg <= least:
        return near
    # Straight up or down from the nearest pointing, the angle has a closed form.
    rise = math.radians(target.elevation_deg)
    ahead = math.cos(rise) * math.cos(math.radians(near.azimuth_deg - target.azimuth_deg))
    best = math.degrees(math.atan2(math.sin(rise), ahead))
    cosine = math.cos(math.radians(wanted_deg)) / (math.hypot(math.sin(rise), ahead) or 1e-300)
    tilt = math.degrees(math.acos(max(-1.0, min(1.0, cosine))))
    for elevation in (best + tilt, best - tilt):
        if abs(cosine) <= 1 and window.low_deg <= elevation <= window.high_deg:
            return Direction(near.azimuth_deg, elevation)

    far = farthest(window, target)[1]
    # Azimuths count from the window's start, so that the path between the two stays inside it.
    turns = [round(each.azimuth_deg - window.start_deg, 9) % 360 for each in (near, far)]

    def along(part: float) -> Direction:
        return Direction(
            (window.start_deg + turns[0] + part * (turns[1] - turns[0])) % 360,
            near.elevation_deg + part * (far.elevation_deg - near.elevation_deg),
        )

    low, high = 0.0, 1.0
    for _ in range(32):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if angle_deg(along(middle), target) < wanted_deg else (low, middle)
        )
    return along(high)
