"""Where a site must point to see a geostationary satellite, or any satellite of an arc.

The angles are geometric, on the WGS 84 ellipsoid, from true north: refraction is left out.
"""

import math
from dataclasses import dataclass
from typing import Literal

from .site.pointing import Direction

ORBIT_RADIUS_M = 42_164_170.0
EQUATORIAL_RADIUS_M = 6_378_137.0
ECCENTRICITY_SQUARED = 6.69437999014e-3


@dataclass(frozen=True)
class Ranges:
    """Azimuths run clockwise from the first to the second. Straight up, there are none."""

    azimuth_from_deg: float | None
    azimuth_to_deg: float | None
    min_elevation_deg: float
    max_elevation_deg: float

    def as_fields(self) -> dict[str, float | None]:
        """Return the values to offer for the fields of these names, widened to tenths.

        A minimum elevation under 0.1° is left blank, which lets the beam lie level.
        """
        first, last = self.azimuth_from_deg, self.azimuth_to_deg
        return {
            "azimuth_from_deg": None if first is None else math.floor(round(first * 10, 6)) / 10,
            "azimuth_to_deg": None if last is None else math.ceil(round(last * 10, 6)) / 10,
            "min_elevation_deg": math.floor(round(self.min_elevation_deg * 10, 6)) / 10 or None,
            "max_elevation_deg": max(1, math.ceil(round(self.max_elevation_deg * 10, 6))) / 10,
        }


@dataclass(frozen=True)
class LookAngles:
    """`ranges` cover what is above the horizon, and are None if nothing is."""

    visible: Literal["all", "part", "none"]
    ranges: Ranges | None
    statement: str


def look_angles(
    latitude: float,
    longitude: float,
    satellite_longitude: float,
    arc_end_longitude: float | None = None,
    ground_elevation_m: float = 0.0,
) -> LookAngles:
    """Take degrees north and east. An arc runs the shorter way between its ends, in any order."""
    site = _Site(latitude, ground_elevation_m)
    is_arc = arc_end_longitude is not None
    span = 0.0 if arc_end_longitude is None else _wrap(arc_end_longitude - satellite_longitude)
    # Longitudes count from the site's meridian, so an arc across 180° is like any other.
    middle = _wrap(satellite_longitude + span / 2 - longitude)
    west, east = middle - abs(span) / 2, middle + abs(span) / 2
    limit = site.horizon_offset_deg()

    if limit is None:
        return LookAngles("none", None, "No geostationary satellite rises at this latitude.")
    if west > limit or east < -limit:
        return LookAngles(
            "none",
            None,
            f"The {'whole arc' if is_arc else 'satellite'} is below the horizon. This site sees "
            f"{_show(longitude - limit)} eastward to {_show(longitude + limit)}. "
            "Check east and west in both longitudes.",
        )
    seen = max(west, -limit), min(east, limit)
    ranges = _ranges(site, *seen)
    if seen == (west, east):
        return LookAngles("all", ranges, _describe(ranges))
    return LookAngles(
        "part",
        ranges,
        f"Part of the arc is below the horizon: only {_show(longitude + seen[0])} eastward to "
        f"{_show(longitude + seen[1])} is above it. {_describe(ranges)}",
    )


def meridian_position_m(latitude: float, height_m: float = 0.0) -> tuple[float, float]:
    """Return a place's distance from the earth's axis, and north of the equator's plane."""
    sin, cos = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    normal = EQUATORIAL_RADIUS_M / math.sqrt(1 - ECCENTRICITY_SQUARED * sin**2)
    return (normal + height_m) * cos, (normal * (1 - ECCENTRICITY_SQUARED) + height_m) * sin


class _Site:
    """A site in the plane of its own meridian."""

    def __init__(self, latitude: float, height_m: float) -> None:
        self.sin, self.cos = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
        self.from_axis_m, self.from_equator_m = meridian_position_m(latitude, height_m)

    def toward(self, offset_deg: float) -> Direction:
        """Return the direction of the satellite this many degrees of longitude to the east."""
        outward = ORBIT_RADIUS_M * math.cos(math.radians(offset_deg)) - self.from_axis_m
        return Direction.of(
            east=ORBIT_RADIUS_M * math.sin(math.radians(offset_deg)),
            north=-self.sin * outward - self.cos * self.from_equator_m,
            up=self.cos * outward - self.sin * self.from_equator_m,
        )

    def horizon_offset_deg(self) -> float | None:
        """Return how far east and west the orbit stays above the horizon, if it rises at all."""
        level = self.cos * self.from_axis_m + self.sin * self.from_equator_m
        highest = ORBIT_RADIUS_M * self.cos
        return math.degrees(math.acos(level / highest)) if level < highest else None


def _ranges(site: _Site, west: float, east: float) -> Ranges:
    # The orbit runs clockwise from east to west across a southern sky, and the other way across
    # a northern one. It is highest on the site's own meridian.
    ends = [site.toward(offset) for offset in ((east, west) if site.sin >= 0 else (west, east))]
    peak = site.toward(min(max(0.0, west), east))
    azimuths = [end.azimuth_deg for end in ends if end.elevation_deg < 90]
    return Ranges(
        azimuths[0] if azimuths else None,
        azimuths[-1] if azimuths else None,
        max(0.0, min(end.elevation_deg for end in ends)),
        max(0.0, peak.elevation_deg),
    )


def _describe(ranges: Ranges) -> str:
    def between(first: float | None, last: float | None, word: str) -> str:
        return f" {word} ".join(dict.fromkeys((f"{first:.1f}°", f"{last:.1f}°")))

    if ranges.azimuth_from_deg is None:
        return "The satellite is straight overhead."
    return (
        f"Azimuth {between(ranges.azimuth_from_deg, ranges.azimuth_to_deg, 'clockwise to')}, "
        f"elevation {between(ranges.min_elevation_deg, ranges.max_elevation_deg, 'to')}."
    )


def _wrap(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def _show(longitude: float) -> str:
    wrapped = _wrap(longitude)
    return f"{abs(wrapped):.1f}° {'W' if wrapped < 0 else 'E'}"
