"""An exhibit's arithmetic, with each intermediate value open to replacement.

`evaluate` rightly refuses a wrong wavelength or a negative power. To name the cause of a wrong
figure, the check has to repeat the mistake, so it applies the same formulas to these values.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from math import nan

from calculations.oet65 import formulas
from calculations.oet65.beam import Beam, safe_distance_m
from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import PerTier, Tier
from calculations.oet65.results import SAR_DISTANCE_M
from calculations.oet65.units import from_db, to_db, to_mw_cm2

from ..paths import CLEARANCE, OFF_AXIS_FAR, OFF_AXIS_NEAR, density_path


@dataclass(frozen=True, kw_only=True)
class Working:
    """NaN is a value that the exhibit does not give: it spreads to all that rests on it.

    None is a value to be worked out from the others.
    """

    frequency_mhz: float = nan
    wavelength_m: float = nan
    size_m: float = nan
    minor_m: float = nan
    area_m2: float = nan
    feed_area_m2: float = nan
    gain: float | None = None
    efficiency: float | None = None
    feed_power_w: float = nan
    duty_cycle: float = 1.0
    radome_loss_db: float = 0.0
    limits: PerTier[float] | None = None
    off_axis_deg: float = nan
    off_axis_gain_dbi: float | None = None
    min_elevation_deg: float = nan
    object_height_m: float = nan
    center_height_m: float = nan
    uncontrolled_distance_m: float = nan
    near_field_extent_m: float | None = None
    far_field_start_m: float | None = None
    pi: float = math.pi
    reflection_factor: float = 1.0
    # With no aperture, the far field's law holds all the way in.
    is_point_source: bool = False

    def figure(self, path: str) -> float | None:
        """Return the figure at a path, or None if it cannot be worked out."""
        try:
            if path.startswith(CLEARANCE):
                value = self._clearance_m(float(path.removeprefix(CLEARANCE)))
            else:
                value = _FIGURES[path](self) if path in _FIGURES else nan
        except (ArithmeticError, ValueError):
            return None
        return value if math.isfinite(value) else None

    @property
    def used_gain(self) -> float:
        if self.gain is not None:
            return self.gain
        efficiency = nan if self.efficiency is None else self.efficiency
        return formulas.gain_from_efficiency(efficiency, self.wavelength_m, self.area_m2)

    @property
    def gain_efficiency(self) -> float:
        return formulas.efficiency_from_gain(self.used_gain, self.wavelength_m, self.area_m2)

    @property
    def used_efficiency(self) -> float:
        return self.gain_efficiency if self.efficiency is None else self.efficiency

    @property
    def power_w(self) -> float:
        """Return P. Every density divides by π once, so a rounded π is carried here."""
        return self.feed_power_w * self.duty_cycle * math.pi / self.pi

    @cached_property
    def beam(self) -> Beam:
        radiated = self.power_w * from_db(-self.radome_loss_db) * self.reflection_factor
        near = formulas.near_field_density(radiated, self.used_efficiency, self.area_m2)
        sizes = self.size_m, self.wavelength_m
        return Beam(
            to_mw_cm2(near),
            self.near_field_extent_m or formulas.near_field_extent_m(*sizes),
            self.far_field_start_m or formulas.far_field_start_m(*sizes),
            to_mw_cm2(formulas.far_field_density(radiated, self.used_gain, 1)),
        )

    @property
    def far_field_mw_cm2(self) -> float:
        beam = self.beam
        return beam.far_field_at_1m_mw_cm2 / beam.far_field_start_m**2

    @property
    def off_axis_ratio(self) -> float:
        gain_dbi = self.off_axis_gain_dbi
        if gain_dbi is None:
            width = formulas.beamwidth_deg(self.minor_m, self.wavelength_m)
            if math.isnan(width + self.off_axis_deg + self.used_gain):
                return nan
            gain_dbi = formulas.off_axis_gain_dbi(
                to_db(self.used_gain), self.off_axis_deg, width, self.frequency_mhz
            )
        return from_db(gain_dbi) / self.used_gain

    def limit(self, tier: Tier) -> float:
        return self.limits[tier] if self.limits else nan

    def level_at(self, range_m: float) -> float:
        """Return the density on the beam's axis."""
        if self.is_point_source:
            return self.beam.far_field_at_1m_mw_cm2 / range_m**2
        return self.beam.density_mw_cm2(range_m)

    def safe_distance_m(self, tier: Tier) -> float:
        if self.is_point_source:
            return math.sqrt(self.beam.far_field_at_1m_mw_cm2 / self.limit(tier))
        if math.isnan(self.beam.near_field_mw_cm2 + self.far_field_mw_cm2 + self.limit(tier)):
            return nan
        return safe_distance_m([(self.beam, self.limit(tier))])

    def max_feed_power_w(self, tier: Tier) -> float:
        near, far = self.beam.near_field_mw_cm2, self.far_field_mw_cm2
        if math.isnan(near + far):
            return nan
        return self.feed_power_w * self.limit(tier) / max(near, far)

    def rise_m(self, range_m: float) -> float:
        return formulas.beam_rise_m(range_m, self.min_elevation_deg)

    def _clearance_m(self, elevation_deg: float) -> float:
        heights = self.object_height_m, self.center_height_m
        if math.isnan(self.size_m + sum(heights)):
            return nan
        return formulas.clearance_m(self.size_m, elevation_deg, *heights)


_FIGURES: dict[str, Callable[[Working], float]] = {
    "wavelength_m": lambda w: w.wavelength_m,
    "area_m2": lambda w: w.area_m2 * w.pi / math.pi,
    "efficiency": lambda w: w.used_efficiency,
    "gain_dbi": lambda w: to_db(w.used_gain),
    "feed_power_w": lambda w: w.feed_power_w,
    "near_field_extent_m": lambda w: w.beam.near_field_extent_m,
    "far_field_start_m": lambda w: w.beam.far_field_start_m,
    density_path("feed"): lambda w: to_mw_cm2(formulas.surface_density(w.power_w, w.feed_area_m2)),
    density_path("surface"): lambda w: to_mw_cm2(formulas.surface_density(w.power_w, w.area_m2)),
    density_path("ground"): lambda w: to_mw_cm2(formulas.ground_density(w.power_w, w.area_m2)),
    density_path("near_field"): lambda w: w.beam.near_field_mw_cm2,
    density_path("transition"): lambda w: w.beam.near_field_mw_cm2,
    density_path("far_field"): lambda w: w.far_field_mw_cm2,
    density_path("near_field_off_axis"): (
        lambda w: w.beam.near_field_mw_cm2 / formulas.OFF_AXIS_REDUCTION
    ),
    density_path("vicinity"): lambda w: w.level_at(SAR_DISTANCE_M) if w.is_point_source else nan,
    OFF_AXIS_NEAR: lambda w: w.beam.near_field_mw_cm2 * w.off_axis_ratio,
    OFF_AXIS_FAR: lambda w: w.far_field_mw_cm2 * w.off_axis_ratio,
    "safe_distance_m.general": lambda w: w.safe_distance_m("general"),
    "safe_distance_m.occupational": lambda w: w.safe_distance_m("occupational"),
    "max_feed_power_w.general": lambda w: w.max_feed_power_w("general"),
    "max_feed_power_w.occupational": lambda w: w.max_feed_power_w("occupational"),
    "beam_rise_m.near_field_end": lambda w: w.rise_m(w.beam.near_field_extent_m),
    "beam_rise_m.far_field_start": lambda w: w.rise_m(w.beam.far_field_start_m),
    "beam_rise_m.uncontrolled_point": lambda w: w.rise_m(w.uncontrolled_distance_m),
}
