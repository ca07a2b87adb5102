"""Short descriptions of an antenna, for titles and lists."""

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna
from calculations.oet65.limits import band_letter
from calculations.oet65.station import Station

from .inputs import StudyInputs


def describe_size(station: Station) -> str:
    major, minor = (f"{axis:.4g}" for axis in station.axes_m)
    if not station.is_aperture:
        return "non-aperture"
    return f"{major} m" if station.shape == "circular" else f"{major} × {minor} m"


def describe_bands(antenna: Antenna) -> str:
    """Return such as "Ku-band", "C-band and Ku-band" or "401 MHz"."""
    frequencies = (band.station.frequency_mhz for band in antenna.bands)
    names = (
        f"{letter}-band" if (letter := band_letter(mhz)) else f"{display.given(mhz)} MHz"
        for mhz in frequencies
    )
    return " and ".join(dict.fromkeys(names))


def describe_antenna(antenna: Antenna) -> str:
    station = antenna.station
    kind = "antenna"
    if station.is_aperture and station.is_panel:
        kind = "steered array" if station.scan_angle_deg else "flat panel"
    return f"{describe_size(station)} {describe_bands(antenna)} {kind}"


def describe_study(inputs: StudyInputs) -> str:
    first, *others = inputs.antennas
    return f"{first.name} and {len(others)} more" if others else first.name
