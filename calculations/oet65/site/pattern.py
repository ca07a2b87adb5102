"""An aperture's gain at every angle from its axis: the envelope, raised by any stated gains."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

import numpy as np

from .. import formulas
from ..lazy import cached_property
from ..results import Case
from ..station import Station
from .arrays import Floats


@dataclass(frozen=True)
class Stretch:
    """Angles over which stated gains give a line that is level, or falls per tenfold angle."""

    from_deg: float
    to_deg: float
    start_dbi: float
    fall_db: float = 0.0

    def gain_dbi(self, angle_deg: float) -> float:
        if not self.fall_db:
            return self.start_dbi
        return self.start_dbi - self.fall_db * math.log10(angle_deg / self.from_deg)


@dataclass(frozen=True)
class Pattern:
    """A stated gain says nothing of the angles beside it, so it never lowers the envelope."""

    peak_dbi: float
    beamwidth_deg: float
    frequency_mhz: float
    stated: tuple[Stretch, ...]
    # A measured envelope, as each step's last angle and its gain.
    measured: tuple[tuple[float, float], ...] = ()

    @classmethod
    def of(cls, station: Station, case: Case, broadside_dbi: float | None = None) -> "Pattern":
        assert case.beamwidth_deg is not None
        gains = sorted(
            (angle, min(gain, case.gain_dbi))
            for angle, gain in station.listed_angles.items()
            if gain is not None
        )
        measured = (
            station.measured_pattern.envelope(broadside_dbi or case.gain_dbi)
            if station.measured_pattern
            else ()
        )
        return cls(
            case.gain_dbi, case.beamwidth_deg, station.frequency_mhz, _stretches(gains), measured
        )

    def ratio(self, angle_deg: float) -> float:
        """Return G(θ)/G."""
        if angle_deg <= 0:
            return 1.0
        gain = formulas.off_axis_gain_dbi(
            self.peak_dbi, angle_deg, self.beamwidth_deg, self.frequency_mhz
        )
        # An angle at which a gain is stated ends one stretch and starts the next.
        index = bisect_left(self.stated, angle_deg, key=attrgetter("to_deg"))
        for stretch in self.stated[index : index + 2]:
            if stretch.from_deg <= angle_deg:
                gain = max(gain, stretch.gain_dbi(angle_deg))
        if self.measured:
            gain = max(gain, min(self.peak_dbi, float(self.measured_dbi(np.asarray(angle_deg)))))
        return float(10 ** ((gain - self.peak_dbi) / 10))

    def gains_dbi(
        self, least_deg: Floats, most_deg: Floats | None = None, *, envelope: bool = True
    ) -> Floats:
        """Return the greatest gain between two angles, or at the first and any wider one.

        Without the `envelope`, only the main lobe and what is stated or measured are left.
        """
        decades = np.log10(np.maximum(least_deg, 1e-9))
        gain = self.peak_dbi - 12 / self.beamwidth_deg**2 * least_deg**2
        if envelope:
            k, floor = formulas.sidelobe_envelope(self.frequency_mhz)
            gain = np.maximum(np.maximum(gain, k - 25 * decades), floor)
        for stretch in self.stated:
            past = np.maximum(decades - math.log10(stretch.from_deg), 0) if stretch.fall_db else 0.0
            met = least_deg <= stretch.to_deg
            if most_deg is not None:
                met &= most_deg >= stretch.from_deg - 1e-9
            gain = np.where(met, np.maximum(gain, stretch.start_dbi - stretch.fall_db * past), gain)
        if self.measured:
            gain = np.maximum(gain, self.measured_dbi(least_deg))
        return np.minimum(gain, self.peak_dbi)

    def measured_dbi(self, angle_deg: Floats) -> Floats:
        edges, gains = self._steps
        return gains[np.searchsorted(edges, angle_deg)]

    @cached_property
    def _steps(self) -> tuple[Floats, Floats]:
        """Past its last angle, a measurement says nothing."""
        edges, gains = np.transpose(self.measured)
        return edges, np.append(gains, -np.inf)

    @property
    def rises_deg(self) -> list[float]:
        """Return the angles at which the gain steps up. Everywhere else it is level or falls."""
        return [s.from_deg for s in self.stated if s.from_deg and not s.fall_db]

    @property
    def corners_deg(self) -> list[float]:
        """Return the angles between which the gain, as a ratio, is convex in θ²."""
        k, _ = formulas.sidelobe_envelope(self.frequency_mhz)
        ends = [s.to_deg for s in self.stated] + [edge for edge, _ in self.measured]
        return [10 ** ((k - self.peak_dbi) / 25), *ends]


def _stretches(gains: list[tuple[float, float]]) -> tuple[Stretch, ...]:
    """Join stated gains: falling ones by a line in log θ, rising ones at the higher of the two."""
    if not gains:
        return ()
    found = [Stretch(0.0, *gains[0])]
    for (start, first), (end, second) in pairwise(gains):
        fall = max(0.0, first - second) / math.log10(end / start)
        found.append(Stretch(start, end, max(first, second), fall))
    last_deg, last_dbi = gains[-1]
    return (*found, Stretch(last_deg, 180.0, last_dbi, 25.0))
