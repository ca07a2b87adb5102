"""The exact search against a sweep that shares none of its geometry."""

import math
import random

import pytest

from calculations.oet65.site.sources import Position
from tests.calculations.sites import random_antenna, source_of, unit


def is_allowed(given, azimuth, elevation, slack=0.0):
    def within(first, last, margin):
        return (azimuth - first + margin) % 360 <= (last - first) % 360 + 2 * margin

    placement = given.placement
    ends = placement.azimuth_from_deg, placement.azimuth_to_deg
    lowest = given.station.min_elevation_deg or 0
    return (
        (ends[0] is None or within(*ends, slack))
        and lowest - slack <= elevation <= placement.max_elevation_deg + slack
        and not any(
            within(s.azimuth_from_deg, s.azimuth_to_deg, -slack)
            and elevation < (s.below_elevation_deg or 91) - slack
            for s in placement.no_transmit_sectors
        )
    )


def fraction_at(source, offset, azimuth, elevation, nudge_deg=0.0):
    range_m, axis = math.hypot(*offset), unit(azimuth, elevation)
    chord = math.dist([each / range_m for each in offset], axis)
    angle = math.degrees(2 * math.asin(min(1, chord / 2))) + nudge_deg
    return max(
        sum(e.density_mw_cm2(range_m, angle) / e.limits_mw_cm2.general for e in mode)
        for mode in source.modes
    )


@pytest.mark.parametrize("seed", range(120))
def test_the_worst_pointing_is_allowed_attained_and_never_beaten(seed):
    rng = random.Random(seed)
    given = random_antenna(rng)
    source, placement = source_of(given), given.placement
    lowest, first = given.station.min_elevation_deg or 0, placement.azimuth_from_deg or 0
    width = 360 if placement.azimuth_to_deg is None else (placement.azimuth_to_deg - first) % 360

    for _ in range(4):
        # Half of the points lie close to the beam, where the law is at its least regular.
        toward = first + rng.gauss(0, 3), lowest + rng.gauss(0, 3)
        if rng.random() < 0.5:
            toward = rng.uniform(0, 360), rng.uniform(-90, 90)
        range_m = (
            source.size_m * 0.51 * (4 * source.far_field_start_m / source.size_m) ** rng.random()
        )
        offset = [range_m * each for each in unit(*toward)]
        place = Position(*(a + b for a, b in zip(source.position, offset, strict=True)))
        worst = source.worst(place, "general")

        at = source.pointing(place, worst)
        assert is_allowed(given, at.azimuth_deg, at.elevation_deg, slack=1e-6)
        # The worst is often on a step of the law, so look to both sides of it.
        attained = max(
            fraction_at(source, offset, at.azimuth_deg, at.elevation_deg, nudge)
            for nudge in (-1e-6, 1e-6)
        )
        assert attained == pytest.approx(worst.fraction, rel=1e-4)

        for _ in range(200):
            azimuth = first + width * rng.random() ** rng.choice([1, 6])
            elevation = lowest + (placement.max_elevation_deg - lowest) * rng.random() ** 3
            if is_allowed(given, azimuth, elevation):
                assert fraction_at(source, offset, azimuth, elevation) <= worst.fraction * (
                    1 + 1e-9
                )


@pytest.mark.parametrize("seed", range(30))
def test_the_density_never_grows_with_range(seed):
    rng = random.Random(seed)
    for emission in source_of(random_antenna(rng)).emissions:
        for angle in (0, 0.5, 2, 8, 45, 90, 170):
            densities = [emission.density_mw_cm2(0.2 * 1.1**step, angle) for step in range(90)]
            assert densities == sorted(densities, reverse=True)
