"""Sources that differ only in position and pointing, side by side, to be worked out together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .arrays import Floats
from .sources import Source

# Arrays of this many values stay in the processor's cache, which doubles the speed.
_CACHED_VALUES = 8000


class Aim(NamedTuple):
    """One window of each source, in radians. `spread` is to each side of the middle azimuth."""

    azimuth: Floats
    spread: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Bank:
    """Each array is a column, with a row for each source. `model` has all that they share."""

    model: Source
    # Where its sources stand in the list that it was made from.
    indexes: NDArray[np.intp]
    east_m: Floats
    north_m: Floats
    height_m: Floats
    aims: tuple[Aim, ...]
    lowest: Floats

    @classmethod
    def each(cls, sources: Sequence[Source]) -> list["Bank"]:
        alike: dict[object, list[int]] = {}
        for index, source in enumerate(sources):
            shared = source.modes, source.count, source.inside, source.known_inside
            alike.setdefault((shared, len(source.windows), source.is_aimed), []).append(index)
        return [cls._of([sources[i] for i in indexes], indexes) for indexes in alike.values()]

    @classmethod
    def _of(cls, sources: list[Source], indexes: list[int]) -> "Bank":
        east, north, height = np.array([source.position for source in sources]).T[:, :, None]
        windows = [
            [(w.start_deg + w.width_deg / 2, w.width_deg / 2, w.low_deg, w.high_deg) for w in each]
            for each in (source.windows for source in sources)
        ]
        # From [source, window, figure] to [window, figure, source].
        aims = tuple(Aim(*each) for each in np.radians(windows).transpose(1, 2, 0)[..., None])
        lowest = reduce(np.minimum, (aim.low for aim in aims))
        return cls(sources[0], np.array(indexes), east, north, height, aims, lowest)

    def batches(self, piece_count: int) -> Iterator[slice]:
        """Cut a run of pieces into those to work out at one time."""
        size = max(1, _CACHED_VALUES // len(self.indexes))
        return (slice(start, start + size) for start in range(0, piece_count, size))
