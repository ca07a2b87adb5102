"""Errors: inputs that stop an analysis. Each names its field and, if it can, the likely slip."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from . import formulas
from .limits import STANDARDS
from .measured import MeasuredPattern
from .quantities import CHOICES, QUANTITIES
from .station import Station
from .units import METERS_PER_FOOT, from_db, to_db

MAX_STATED_GAINS = 30
# The checks between fields need none of these to be sound.
_POWER_FIELDS = ("power_w", "carriers", "line_loss_db", "duty_cycle", "radome_loss_db")


@dataclass(frozen=True)
class Fault:
    field: str
    message: str


class InputError(ValueError):
    """Every fault found in one set of inputs."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "; ".join(f"{fault.field}: {fault.message}" for fault in self.faults)


def check(station: Station) -> None:
    """Raise InputError, with all faults at once, unless the station can be evaluated."""
    faults = list(_out_of_range(station))
    # A value that is out of range says nothing about its neighbors.
    known = {fault.field for fault in faults}
    faults += [fault for fault in _missing(station) if fault.field not in known]
    if all(fault.field in _POWER_FIELDS for fault in faults):
        faults += [*_misplaced(station), *_inconsistent(station)]
    if faults:
        raise InputError(faults)


def _out_of_range(station: Station) -> Iterator[Fault]:
    for field, quantity in QUANTITIES.items():
        # Station.height_m is derived; the quantity of that name belongs to a point on a site.
        value = vars(station).get(field)
        if value is not None and (message := quantity.fault(value)):
            yield Fault(field, message)
    for field, choice in CHOICES.items():
        if getattr(station, field) not in (None, *choice.options):
            yield Fault(field, f"{choice.label} must be one of: {', '.join(choice.options)}.")
    if len(station.stated_gains) > MAX_STATED_GAINS:
        yield Fault("stated_gains", f"State at most {MAX_STATED_GAINS} off-axis gains.")
    for stated in station.stated_gains[:MAX_STATED_GAINS]:
        angle_fault = QUANTITIES["off_axis_deg"].fault(stated.angle_deg)
        if message := angle_fault or QUANTITIES["off_axis_gain_dbi"].fault(stated.gain_dbi):
            yield Fault("stated_gains", message)


def _missing(station: Station) -> Iterator[Fault]:
    if station.power_w is None and station.eirp_dbw is None:
        yield Fault("power_w", "Power is required, unless the total EIRP is given.")
    if not station.is_aperture:
        if station.gain_dbi is None and station.eirp_dbw is None:
            message = "Gain is required for an antenna with no aperture, unless the EIRP is given."
            yield Fault("gain_dbi", message)
        return
    if station.gain_dbi is None and station.efficiency is None:
        yield Fault("gain_dbi", "Gain is required, unless the efficiency is given.")
    if station.shape != "circular":
        for field in ("major_m", "minor_m"):
            if getattr(station, field) is None:
                label = QUANTITIES[field].label
                yield Fault(field, f"{label} is required when the shape is {station.shape}.")
    elif station.major_m != station.minor_m:
        yield Fault(
            "shape",
            "The shape is circular, but the major and minor axes differ. "
            "Choose elliptical or rectangular, or give only the diameter.",
        )
    elif station.diameter_m is None and station.major_m is None:
        yield Fault("diameter_m", "Diameter is required.")


def _misplaced(station: Station) -> Iterator[Fault]:
    """Refuse a value that the method would pass over, since the preparer expects it to count."""
    if not station.is_aperture:
        unused = ("efficiency", "feed_diameter_cm", "off_axis_deg", "scan_angle_deg")
        for field in unused:
            if getattr(station, field):
                label = QUANTITIES[field].label
                yield Fault(field, f"{label} applies only to an aperture. Leave it blank.")
        if station.stated_gains:
            yield Fault("stated_gains", "Off-axis gains apply only to an aperture.")
        if station.measured_pattern:
            yield Fault("measured_pattern", "A measured pattern applies only to an aperture.")
    elif station.reflection_factor != 1:
        yield Fault(
            "reflection_factor",
            "A reflection factor applies only to a non-aperture antenna. Leave it blank.",
        )
    if station.off_axis_gain_dbi is not None and station.off_axis_deg is None:
        yield Fault("off_axis_deg", "Give the angle at which the off-axis gain applies.")
    if station.scan_loss_db and not station.scan_angle_deg:
        yield Fault("scan_angle_deg", "Give the scan angle at which the scan loss applies.")
    if station.construction == "panel" and station.feed_diameter_cm is not None:
        yield Fault("feed_diameter_cm", "A panel has no feed. Leave this blank.")


def _inconsistent(station: Station) -> Iterator[Fault]:
    standard = STANDARDS[station.standard]
    if not standard.covers(station.frequency_mhz):
        yield Fault(
            "frequency_mhz",
            f"{standard.label} covers {standard.lowest_mhz:,.0f} to {standard.highest_mhz:,.0f} "
            f"MHz, and {station.frequency_mhz:,.10g} MHz is outside that.",
        )
    if station.duty_cycle_6_min < station.duty_cycle_30_min < 1:
        yield Fault(
            "duty_cycle_6_min",
            "The worst 6 minutes cannot be less busy than the worst 30 minutes, which hold five "
            "such spans. Check that the two duties are not swapped.",
        )
    # A little to spare, since a share such as a third is typed rounded.
    if 5.1 * station.duty_cycle_30_min < station.duty_cycle_6_min < 1:
        yield Fault(
            "duty_cycle_30_min",
            "The worst 30 minutes hold the worst 6, so their duty is at least a fifth of that one: "
            f"{station.duty_cycle_6_min * 20:.4g}%.",
        )
    if not station.is_aperture:
        return
    minor = station.axes_m[1]
    if station.diameter_m and station.major_m and station.minor_m:
        axes = station.major_m, station.minor_m
        if not 0.95 * min(axes) <= station.diameter_m <= 1.05 * max(axes):
            yield Fault(
                "diameter_m", "The diameter contradicts the two axes. Give one or the other."
            )
    if station.feed_diameter_cm is not None and station.feed_diameter_cm / 100 >= minor:
        yield Fault(
            "feed_diameter_cm",
            f"A feed of {station.feed_diameter_cm:g} cm is no smaller than the {minor:g} m dish. "
            f"If this is millimeters, type “{station.feed_diameter_cm:g} mm”.",
        )
    if station.power_w is None and station.eirp_dbw == 0:
        yield Fault("eirp_dbw", "An EIRP of 0 stands for “not applicable”. Give the power.")
    yield from _impossible_gains(station)


def _impossible_gains(station: Station) -> Iterator[Fault]:
    wavelength = formulas.wavelength_m(station.frequency_mhz, station.wavelength_rule)
    ideal_dbi = to_db(formulas.gain_from_efficiency(1, wavelength, station.area_m2))
    if station.gain_dbi is None:
        gain_dbi = ideal_dbi + to_db(station.efficiency or 1)
        if gain_dbi <= 0:
            yield Fault(
                "frequency_mhz",
                f"At {station.frequency_mhz:g} MHz this antenna is far smaller than a wavelength. "
                "Check for GHz typed as MHz, or choose the non-aperture shape.",
            )
    elif (gain_dbi := station.gain_dbi) <= 0:
        yield Fault(
            "gain_dbi",
            f"An aperture cannot have a gain of {gain_dbi:g} dBi. If that stands for "
            "“not applicable”, leave it blank and give the efficiency.",
        )
    elif gain_dbi > ideal_dbi:
        yield Fault(
            "gain_dbi",
            f"A gain of {gain_dbi:g} dBi is too high: at {station.frequency_mhz:,.10g} MHz a "
            f"{station.size_m:.4g} m antenna gives at most {ideal_dbi:.1f} dBi, at 100% "
            f"efficiency. {likely_slip(station, from_db(gain_dbi - ideal_dbi))}",
        )
    if station.measured_pattern:
        yield from _pattern_faults(station.measured_pattern, station.frequency_mhz, gain_dbi)
    for angle, stated_dbi in station.listed_angles.items():
        if stated_dbi is not None and stated_dbi > gain_dbi > 0:
            yield Fault(
                "off_axis_gain_dbi" if angle == station.off_axis_deg else "stated_gains",
                f"The gain at {angle:g}° cannot be above the {gain_dbi:.1f} dBi on the axis.",
            )


def _pattern_faults(
    pattern: MeasuredPattern, frequency_mhz: float, gain_dbi: float
) -> Iterator[Fault]:
    """Refuse a pattern that cannot be this band's. It could hide a sidelobe."""
    remedy = "Remove it, or read the right one."
    if abs(frequency_mhz / pattern.frequency_mhz - 1) > 0.1:
        yield Fault(
            "measured_pattern",
            f"The measured pattern is for {pattern.frequency_mhz:,.10g} MHz, over 10% from this "
            f"band's {frequency_mhz:,.10g} MHz. {remedy}",
        )
    peak = pattern.envelope(gain_dbi)[0][1]
    # A pattern of sidelobes alone has no peak, and can only raise the envelope.
    if peak > gain_dbi + 3 or (peak < gain_dbi - 3 and pattern.whole_planes):
        yield Fault(
            "measured_pattern",
            f"The measured pattern peaks at {peak:.1f} dBi, over 3 dB from this band's "
            f"{gain_dbi:.1f} dBi. {remedy}",
        )


def likely_slip(station: Station, efficiency: float) -> str:
    """Name the slip whose correction would give an ordinary efficiency in place of this one."""
    size, frequency = f"{station.size_m:.4g}", f"{station.frequency_mhz:.10g}"
    # Efficiency goes as 1 / (size × frequency)², so each slip is a factor on that product.
    slips = (
        (1000, f"The frequency may be in GHz: type “{frequency} GHz”."),
        (1 / METERS_PER_FOOT, "The size may be in meters, yet converted as if it were in feet."),
        (METERS_PER_FOOT, f"The size may be in feet: type “{size} ft”."),
        (0.0254, f"The size may be in inches: type “{size} in”."),
        (0.01, f"The size may be in centimeters: type “{size} cm”."),
        (10, "The size or the frequency may be ten times too small."),
        (0.1, "The size or the frequency may be ten times too large."),
        (2, "The size may be the radius, not the diameter."),
    )
    for factor, advice in slips:
        if 0.45 <= efficiency / factor**2 <= 0.85:
            return advice
    return (
        "Check the size and its unit (feet for meters), the frequency (GHz for MHz), "
        "and that the gain is the one for this frequency."
    )
