"""The space around an antenna in pieces: each a span of distance, of azimuth and of height."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..lazy import cached_property
from .arrays import Floats
from .banks import Bank
from .ceiling import Sight, half_turn
from .search import Goals

DISTANCE, AZIMUTH, HEIGHT = range(3)
_PARTS = 3
_GOLDEN = (math.sqrt(5) - 1) / 2
# Bounds are loosest along the distance, so a piece may be longer around the antenna and upward.
_ARC_WEIGHT = 0.8
_HEIGHT_WEIGHT = 0.3


@dataclass(frozen=True)
class Wedges:
    """`low` and `high` are rows of distance, azimuth in radians and height, a column a piece."""

    # East and north of each antenna, a row each, and the one that each piece is measured from.
    places: Floats
    centers: Goals
    goals: Goals
    low: Floats
    high: Floats

    def only(self, chosen: NDArray[np.bool_] | slice) -> "Wedges":
        low, high = self.low[:, chosen], self.high[:, chosen]
        return Wedges(self.places, self.centers[chosen], self.goals[chosen], low, high)

    def split(self) -> "Wedges":
        """Cut each piece across its longest side."""
        cut = self._sides_m().argmax(axis=0) == np.arange(3)[:, None]
        step = (cut * (self.high - self.low) / _PARTS)[:, :, None]
        parts = np.arange(_PARTS)
        low = self.low[:, :, None] + step * parts
        high = self.high[:, :, None] - step * parts[::-1]
        centers, goals = self.centers.repeat(_PARTS), self.goals.repeat(_PARTS)
        return Wedges(self.places, centers, goals, low.reshape(3, -1), high.reshape(3, -1))

    def sizes_m(self) -> Floats:
        return self._sides_m().max(axis=0)

    def beyond(self, distances_m: Floats) -> "Wedges":
        """Return the pieces, less what is within each goal's distance. None may be all within."""
        low = self.low.copy()
        np.clip(distances_m[self.goals], low[DISTANCE], self.high[DISTANCE], out=low[DISTANCE])
        return self._spanning(low, self.high)

    def layered(self, heights_m: Floats) -> "Wedges":
        """Return the space over each piece's ground, in layers between rising heights."""
        layers, count = len(heights_m) - 1, len(self.goals)
        low, high = self.low.repeat(layers, axis=1), self.high.repeat(layers, axis=1)
        low[HEIGHT], high[HEIGHT] = np.tile(heights_m[:-1], count), np.tile(heights_m[1:], count)
        return Wedges(
            self.places, self.centers.repeat(layers), self.goals.repeat(layers), low, high
        )

    def under(self, heights_m: Floats) -> "Wedges":
        """Return the pieces, less what is above each goal's height. None may be all above."""
        high = self.high.copy()
        np.clip(heights_m[self.goals], self.low[HEIGHT], high[HEIGHT], out=high[HEIGHT])
        return self._spanning(self.low, high)

    def probes(self) -> "Wedges":
        """Return a spot on top of each piece, where it is most often worst.

        Half are on the inner face. The rest are staggered outward, so that the pieces of a ring
        try many distances between them.
        """
        stagger = np.maximum(np.arange(len(self.goals)) * _GOLDEN % 2 - 1, 0)
        distance = self.low[DISTANCE] + stagger * (self.high[DISTANCE] - self.low[DISTANCE])
        at = np.array([distance, self._middle[AZIMUTH], self.high[HEIGHT]])
        return self._spanning(at, at)

    def spots(self) -> Floats:
        distance, azimuth, height = self.low
        east, north = self.places[self.centers].T
        return np.array(
            [
                east + distance * np.sin(azimuth),
                north + distance * np.cos(azimuth),
                height,
                self.centers,
            ]
        ).T

    def sight(self, bank: Bank) -> tuple[Sight, NDArray[np.bool_] | bool]:
        """Return how sources see the pieces, and which get as far from them as from the center."""
        inner, outer = self.low[DISTANCE], self.high[DISTANCE]
        rises = self.low[HEIGHT] - bank.height_m, self.high[HEIGHT] - bank.height_m
        aimed = bank.model.is_aimed
        # From each center to each source.
        east, north = bank.east_m - self.places[:, 0], bank.north_m - self.places[:, 1]
        if not (east.any() or north.any()):
            bearing = (self._middle[AZIMUTH], self._half_width) if aimed else None
            return Sight(inner, outer, *rises, bearing), True

        east, north = east[:, self.centers], north[:, self.centers]
        apart_m2 = east**2 + north**2
        apart = np.sqrt(apart_m2)
        # How far each source is along a piece's middle azimuth, then its nearest and its farthest.
        sine, cosine = np.sin(self._middle[AZIMUTH]), np.cos(self._middle[AZIMUTH])
        along, aside = east * sine + north * cosine, np.abs(east * cosine - north * sine)
        level, swing = along * np.cos(self._half_width), aside * np.sin(self._half_width)
        at_edge = apart * np.cos(self._half_width)
        toward = np.where(along >= at_edge, apart, level + swing)
        away = np.where(-along >= at_edge, -apart, level - swing)

        def squared(distance: Floats, ahead: Floats) -> Floats:
            return np.maximum(distance * (distance - 2 * ahead) + apart_m2, 0)

        near = np.sqrt(squared(np.clip(toward, inner, outer), toward))
        far = np.sqrt(np.maximum(squared(inner, away), squared(outer, away)))
        bearing = self._bearing(east, north, apart) if aimed else None
        no_nearer = apart_m2 >= 2 * np.minimum(inner * away, outer * away)
        return Sight(near, far, *rises, bearing), no_nearer

    def _bearing(
        self, from_east: Floats, from_north: Floats, apart: Floats
    ) -> tuple[Floats, Floats]:
        """Bound the azimuths by the circle around a piece or, if that is wider, by its own."""
        east, north, radius = self._circles
        east, north = east - from_east, north - from_north
        by_circle = half_turn(radius, np.sqrt(east**2 + north**2))
        by_own = self._half_width + half_turn(apart, self.low[DISTANCE])
        azimuth = np.where(by_circle < by_own, np.arctan2(east, north), self._middle[AZIMUTH])
        return azimuth, np.minimum(by_circle, by_own)

    def _spanning(self, low: Floats, high: Floats) -> "Wedges":
        return Wedges(self.places, self.centers, self.goals, low, high)

    def _sides_m(self) -> Floats:
        sides = self.high - self.low
        sides[AZIMUTH] *= self.high[DISTANCE] * _ARC_WEIGHT
        sides[HEIGHT] *= _HEIGHT_WEIGHT
        return sides

    @cached_property
    def _middle(self) -> Floats:
        return (self.low + self.high) / 2

    @cached_property
    def _half_width(self) -> Floats:
        return (self.high[AZIMUTH] - self.low[AZIMUTH]) / 2

    @cached_property
    def _circles(self) -> tuple[Floats, Floats, Floats]:
        """Return a circle that holds each piece: east and north of the center, and its radius."""
        distance, azimuth, _ = self._middle
        outer, sine = self.high[DISTANCE], np.sin(self._half_width / 2)
        radius = np.sqrt((outer - distance) ** 2 + 4 * outer * distance * sine**2)
        return distance * np.sin(azimuth), distance * np.cos(azimuth), radius
