"""An upper bound on one source's exposure over each cell of a level grid.

This is `law` and `pointing` over arrays, taken at a cell's least range and least angle rather
than at its center, so that no beam can slip between two cells.
"""

import numpy as np
from numpy.typing import NDArray

from .. import formulas
from ..limits import TIERS
from ..results import SAR_DISTANCE_M
from .law import Emission
from .pattern import Pattern
from .pointing import Window
from .sources import Source

Floats = NDArray[np.float64]


def ceilings(source: Source, east: Floats, north: Floats, height_m: float) -> Floats:
    """Return fractions of the limits as [tier, row, column], for cells between these edges."""
    x, y = east - source.position.east_m, (north - source.position.north_m)[:, None]
    rise = height_m - source.position.height_m
    closest = np.sqrt(_least(x) ** 2 + _least(y) ** 2)
    # The floor keeps the antenna's own cell finite. With no aperture, the method ends at 20 cm.
    range_m = np.maximum(np.sqrt(closest**2 + rise**2), 1e-3 if source.size_m else SAR_DISTANCE_M)
    angle = _least_angle(source.windows, x, y, rise, closest) if source.size_m else range_m * 0

    worst = np.zeros((len(TIERS), *range_m.shape))
    for mode in source.modes:
        total = np.zeros_like(worst)
        for emission in mode:
            limits = np.array([emission.limits_mw_cm2[tier] for tier in TIERS])
            total += _density(emission, range_m, angle) / limits[:, None, None]
        np.maximum(worst, total, out=worst)
    in_dish = range_m < source.size_m / 2
    for fractions, tier in zip(worst, TIERS, strict=True):
        fractions[in_dish] = np.maximum(fractions[in_dish], source.inside[tier])
    return worst * source.count


def _least(edges: Floats) -> Floats:
    """Return the least distance from 0 of each interval between rising edges."""
    return np.maximum(np.maximum(edges[:-1], -edges[1:]), 0)


def _least_angle(
    windows: tuple[Window, ...], x: Floats, y: Floats, rise: float, closest: Floats
) -> Floats:
    """Return a lower bound, in radians, on the angle from any pointing to any part of a cell."""
    mid_x, mid_y = (x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2
    center = np.sqrt(mid_x**2 + mid_y**2)
    radius = float(np.hypot(x[1] - x[0], y[1, 0] - y[0, 0])) / 2
    azimuth = np.arctan2(mid_x, mid_y)
    half_turn = np.where(center > radius, np.arcsin(radius / np.maximum(center, radius)), np.pi)
    # A cell is flat: it spreads widely in azimuth, but hardly at all in elevation.
    inner, outer = np.arctan2(rise, closest), np.arctan2(rise, center + radius)
    elevation, half_tilt = (inner + outer) / 2, np.abs(inner - outer) / 2
    up, level = np.sin(elevation), np.cos(elevation)

    cosine = np.full_like(center, -1.0)
    for window in windows:
        ahead = level
        if window.width_deg < 360:
            middle = np.radians((window.start_deg + window.width_deg / 2 + 180) % 360 - 180)
            turn = np.pi - np.abs(np.pi - np.abs(azimuth - middle))
            ahead = level * np.cos(
                np.maximum(turn - np.radians(window.width_deg / 2) - half_turn, 0)
            )
        low, high = np.radians([window.low_deg, window.high_deg])
        for edge in (low, high):
            np.maximum(cosine, ahead * np.cos(edge) + up * np.sin(edge), out=cosine)
        between = (up * np.cos(low) > ahead * np.sin(low)) & (
            up * np.cos(high) < ahead * np.sin(high)
        )
        np.maximum(cosine, np.sqrt(ahead**2 + up**2), out=cosine, where=between)
    # The last term outweighs the rounding of an arccosine near 0.
    return np.maximum(np.arccos(np.clip(cosine, -1, 1)) - half_tilt - 1e-7, 0)


def _density(emission: Emission, range_m: Floats, angle: Floats) -> Floats:
    """Return the greatest density at this range or more, and this angle or more."""
    beam, size = emission.beam, emission.size_m
    far = beam.far_field_at_1m_mw_cm2 / range_m**2
    if emission.pattern is None:
        return far

    def near(along_m: Floats) -> Floats:
        extent = beam.near_field_extent_m
        return beam.near_field_mw_cm2 * extent / np.maximum(along_m, extent)

    on_axis = near(range_m)
    at_start = beam.far_field_at_1m_mw_cm2 / beam.far_field_start_m**2
    density = np.minimum(far, np.maximum(on_axis, at_start))
    density *= _ratio(emission.pattern, np.degrees(angle))

    in_beam = angle <= np.arcsin(np.minimum(size / range_m, 1))
    at_edge = near(np.sqrt(np.maximum(range_m**2 - size**2, 0)))
    close = np.where(in_beam, at_edge, on_axis / formulas.OFF_AXIS_REDUCTION)
    np.maximum(density, close, out=density, where=range_m < beam.far_field_start_m)
    np.maximum(density, emission.ground_mw_cm2, out=density, where=range_m < size)
    return density


def _ratio(pattern: Pattern, angle_deg: Floats) -> Floats:
    """Return the greatest G(θ)/G at this angle or more."""
    decades = np.log10(np.maximum(angle_deg, 1e-9))
    k, floor = formulas.sidelobe_envelope(pattern.frequency_mhz)
    main_lobe = pattern.peak_dbi - 12 * (angle_deg / pattern.beamwidth_deg) ** 2
    gain = np.maximum(np.maximum(main_lobe, k - 25 * decades), floor)
    for stretch in pattern.stated:
        past = np.maximum(decades - np.log10(stretch.from_deg), 0) if stretch.fall_db else 0.0
        stated = stretch.start_dbi - stretch.fall_db * past
        np.maximum(gain, stated, out=gain, where=angle_deg <= stretch.to_deg)
    return np.exp(np.minimum(gain - pattern.peak_dbi, 0) * (np.log(10) / 10))
