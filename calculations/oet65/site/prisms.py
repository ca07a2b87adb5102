"""The space over an area in pieces: each a triangle of floor, and a span of height above it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..lazy import cached_property
from .arrays import Floats
from .banks import Bank
from .ceiling import Sight
from .search import Goals

# Bounds are looser across the floor than upward, so a piece may be taller than it is wide.
_HEIGHT_WEIGHT = 0.5


@dataclass(frozen=True)
class Prisms:
    goals: Goals
    # As [corner, east or north or floor, piece].
    corners: Floats
    # The least and the greatest height above the floor.
    low_m: Floats
    high_m: Floats

    def only(self, chosen: NDArray[np.bool_] | Goals | slice) -> "Prisms":
        return Prisms(
            self.goals[chosen], self.corners[..., chosen], self.low_m[chosen], self.high_m[chosen]
        )

    def split(self) -> "Prisms":
        return self._halved()._halved()

    def sizes_m(self) -> Floats:
        return np.maximum(self._edges_m.max(axis=0), self._tall_m)

    def probes(self) -> "Prisms":
        """Return a spot of each piece: by turns a corner or the middle, mostly at the top."""
        turn = np.arange(len(self.goals))
        choices = np.concatenate([self.corners, self.corners.mean(axis=0)[None]])
        at = choices[turn % 7 % 4, :, turn].T
        height = np.where(turn % 5, self.high_m, self.low_m)
        return Prisms(self.goals, at[None], height, height)

    def spots(self) -> Floats:
        east, north, floor = self.corners[0]
        return np.array([east, north, floor + self.high_m, np.zeros_like(east)]).T

    def sight(self, bank: Bank) -> Sight:
        # As [corner, source, piece], from each source.
        east = self.corners[:, None, 0] - bank.east_m
        north = self.corners[:, None, 1] - bank.north_m
        floors = self.corners[:, 2]
        low = floors.min(axis=0) + self.low_m - bank.height_m
        high = floors.max(axis=0) + self.high_m - bank.height_m

        # No part of a triangle is nearer, toward its middle, than its nearest corner is.
        mid_east, mid_north = east.sum(axis=0), north.sum(axis=0)
        length = np.maximum(np.sqrt(mid_east**2 + mid_north**2), 1e-12)
        ahead = (east * mid_east + north * mid_north).min(axis=0) / length
        near, far = np.maximum(ahead, 0), np.sqrt((east**2 + north**2).max(axis=0))
        if not bank.model.is_aimed:
            return Sight(near, far, low, high)
        aside = np.abs(east * mid_north - north * mid_east).max(axis=0) / length
        spread = np.where(ahead > 0, np.arctan2(aside, near), np.pi)
        return Sight(near, far, low, high, (np.arctan2(mid_east, mid_north), spread))

    def _halved(self) -> "Prisms":
        """Cut each piece across its longest edge, or across its height if that is longer."""
        turn = np.arange(len(self.goals))
        longest = self._edges_m.argmax(axis=0)
        start, end, apex = (self.corners[(longest + n) % 3, :, turn].T for n in range(3))
        by_height = self._tall_m > self._edges_m.max(axis=0)
        middle, level = (start + end) / 2, (self.low_m + self.high_m) / 2
        first = np.array([start, np.where(by_height, end, middle), apex])
        second = np.array([np.where(by_height, start, middle), end, apex])
        return Prisms(
            np.tile(self.goals, 2),
            np.concatenate([first, second], axis=2),
            np.concatenate([self.low_m, np.where(by_height, level, self.low_m)]),
            np.concatenate([np.where(by_height, level, self.high_m), self.high_m]),
        )

    @cached_property
    def _edges_m(self) -> Floats:
        """Return the length from each corner to the next."""
        return np.sqrt(((np.roll(self.corners, -1, axis=0) - self.corners) ** 2).sum(axis=1))

    @cached_property
    def _tall_m(self) -> Floats:
        return (self.high_m - self.low_m) * _HEIGHT_WEIGHT
