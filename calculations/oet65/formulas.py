"""The equations, one function each, in SI units. Densities are in W/m².

Equation numbers are those of OET Bulletin 65, Edition 97-01. "Ours" marks a conservative choice
of this product, which an exhibit must not attribute to the FCC.
"""

import math

from .station import WavelengthRule
from .units import SPEED_OF_LIGHT_M_S, from_db

# One diameter from the beam's axis, the near field is at least 20 dB down.
OFF_AXIS_REDUCTION = 100


def wavelength_m(frequency_mhz: float, rule: WavelengthRule = "exact") -> float:
    """Return the free-space wavelength, exactly or by the 300/f that many filings use."""
    return (300.0 if rule == "300/f" else SPEED_OF_LIGHT_M_S / 1e6) / frequency_mhz


def feed_power_w(amplifier_w: float, carriers: int, line_loss_db: float) -> float:
    """Return the power that reaches the feed from all carriers."""
    return amplifier_w * carriers * from_db(-line_loss_db)


def circle_area_m2(diameter_m: float) -> float:
    return math.pi * diameter_m**2 / 4


def efficiency_from_gain(gain: float, wavelength_m: float, area_m2: float) -> float:
    """Return the aperture efficiency that a gain, as a ratio, implies (eq. 14)."""
    return gain * wavelength_m**2 / (4 * math.pi * area_m2)


def gain_from_efficiency(efficiency: float, wavelength_m: float, area_m2: float) -> float:
    """Return an aperture's gain as a ratio (eq. 14, solved for the gain)."""
    return 4 * math.pi * efficiency * area_m2 / wavelength_m**2


def near_field_extent_m(diameter_m: float, wavelength_m: float) -> float:
    """Return how far the near field reaches along the beam (eq. 12)."""
    return diameter_m**2 / (4 * wavelength_m)


def far_field_start_m(diameter_m: float, wavelength_m: float) -> float:
    """Return where the far field begins along the beam."""
    return 0.6 * diameter_m**2 / wavelength_m


def surface_density(power_w: float, area_m2: float) -> float:
    """Return the peak density on an aperture (eq. 11). Trade practice applies it to a feed too."""
    return 4 * power_w / area_m2


def ground_density(power_w: float, area_m2: float) -> float:
    """Return the density between the reflector's edge and the ground (trade practice)."""
    return power_w / area_m2


def near_field_density(power_w: float, efficiency: float, area_m2: float) -> float:
    """Return the greatest density on the axis in the near field (eq. 13)."""
    return 4 * efficiency * power_w / area_m2


def far_field_density(power_w: float, gain: float, range_m: float) -> float:
    """Return the free-space density at a positive range, for a gain given as a ratio."""
    return power_w * gain / (4 * math.pi * range_m**2)


def beamwidth_deg(width_m: float, wavelength_m: float) -> float:
    """Return the half-power beamwidth in the plane where the aperture has this width."""
    return 70 * wavelength_m / width_m


def main_lobe_gain_dbi(gain_dbi: float, angle_deg: float, beamwidth_deg: float) -> float:
    """Return the gain on the flank of a parabolic main lobe (ours)."""
    return gain_dbi - 12 * (angle_deg / beamwidth_deg) ** 2


def sidelobe_envelope(frequency_mhz: float) -> tuple[float, float]:
    """Return K and the floor, both in dBi, of the envelope K − 25 log θ (after 47 CFR 25.209)."""
    if frequency_mhz < 10_000:
        return 32.0, -10.0
    return (32.0, 0.0) if frequency_mhz < 18_000 else (35.0, 3.0)


def off_axis_gain_dbi(
    gain_dbi: float, angle_deg: float, beamwidth_deg: float, frequency_mhz: float
) -> float:
    """Return a bound on the gain at an angle above 0 from the axis (ours).

    The envelope alone understates a small antenna, whose main lobe is still above it.
    """
    k, floor = sidelobe_envelope(frequency_mhz)
    main_lobe = main_lobe_gain_dbi(gain_dbi, angle_deg, beamwidth_deg)
    return min(gain_dbi, max(main_lobe, k - 25 * math.log10(angle_deg), floor))


def clearance_m(
    diameter_m: float, elevation_deg: float, object_height_m: float, center_height_m: float
) -> float:
    """Return the ground distance beyond which an object is one diameter below the axis."""
    elevation = math.radians(elevation_deg)
    rise = object_height_m - center_height_m
    return max(0.0, diameter_m / math.sin(elevation) + rise / math.tan(elevation))


def beam_rise_m(range_m: float, elevation_deg: float) -> float:
    """Return how far the axis has risen above the antenna's center at a range along it."""
    return range_m * math.sin(math.radians(elevation_deg))
