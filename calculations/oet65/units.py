"""Constants and conversions. Formulas work in SI units and convert once, at the end."""

import math

SPEED_OF_LIGHT_M_S = 299_792_458.0
METERS_PER_FOOT = 0.3048
W_M2_PER_MW_CM2 = 10.0


def from_db(decibels: float) -> float:
    """Return the power ratio that a level in dB stands for."""
    return float(10 ** (decibels / 10))


def to_db(ratio: float) -> float:
    """Return a positive power ratio in dB."""
    return 10 * math.log10(ratio)


def to_feet(meters: float) -> float:
    return meters / METERS_PER_FOOT


def to_mw_cm2(w_m2: float) -> float:
    return w_m2 / W_M2_PER_MW_CM2


def to_w_m2(mw_cm2: float) -> float:
    return mw_cm2 * W_M2_PER_MW_CM2
