"""An antenna with all its bands, and where it stands and points on its site."""

from dataclasses import dataclass, replace

from .beam import safe_distance_m
from .limits import PerTier, StandardKey, Tier
from .results import Finding, Region, RegionKey, Result
from .station import Station


@dataclass(frozen=True)
class Band:
    """One way of transmitting. All of an antenna's stations share its geometry and siting."""

    station: Station
    name: str = ""


@dataclass(frozen=True)
class Sector:
    """Azimuths, clockwise from the first to the second, in which the antenna never transmits.

    With `below_elevation_deg` it still may at that elevation and above.
    """

    azimuth_from_deg: float
    azimuth_to_deg: float
    below_elevation_deg: float | None = None


@dataclass(frozen=True, kw_only=True)
class Placement:
    """Position from the site's origin, and pointing. Height and least elevation are a Station's.

    Azimuths run clockwise from true north; None means any direction.
    """

    east_m: float = 0.0
    north_m: float = 0.0
    azimuth_from_deg: float | None = None
    azimuth_to_deg: float | None = None
    max_elevation_deg: float = 90.0
    no_transmit_sectors: tuple[Sector, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Antenna:
    """An antenna as a study sees it. `key` is its record's id, which tells versions apart."""

    name: str
    bands: tuple[Band, ...]
    key: int | None = None
    manufacturer: str = ""
    model: str = ""
    other_licensee: str = ""
    bands_together: bool = False
    count: int = 1
    # How many are deployed apart from one another. It is printed, and never added up.
    units: int | None = None
    placement: Placement = Placement()

    @property
    def station(self) -> Station:
        """Return a station from which to read the geometry and siting."""
        return self.bands[0].station

    @property
    def stations(self) -> tuple[Station, ...]:
        """Return each band as it is evaluated.

        Bands that take turns can follow one another within a window, so their duties add.
        """
        stations = [band.station for band in self.bands]
        if self.bands_together or len(stations) == 1:
            return tuple(stations)
        windows = ("duty_cycle_6_min", "duty_cycle_30_min")
        six, thirty = (min(1.0, sum(getattr(each, w) for each in stations)) for w in windows)
        return tuple(replace(s, duty_cycle_6_min=six, duty_cycle_30_min=thirty) for s in stations)

    def under(self, standard: StandardKey) -> "Antenna":
        """Return the same antenna, to be held against another standard."""
        if all(band.station.standard == standard for band in self.bands):
            return self
        bands = (replace(b, station=replace(b.station, standard=standard)) for b in self.bands)
        return replace(self, bands=tuple(bands))


@dataclass(frozen=True)
class AntennaResult:
    """Each band's result, and what governs across them.

    For bands that transmit together a region's density is their sum, and its verdicts rest on
    the sum of each band's fraction of its own limit.
    """

    bands: tuple[Result, ...]
    regions: dict[RegionKey, Region]
    safe_distance_m: PerTier[float]
    findings: tuple[Finding, ...]

    @property
    def clearance_m(self) -> float | None:
        """Return the clearance at the minimum elevation, which is the same in every band."""
        clearances = self.bands[0].clearances
        return clearances[0].distance_m if clearances else None

    @property
    def limits_mw_cm2(self) -> list[float]:
        """Return every limit that a density of this antenna is held against."""
        limits = (band.allowed_mw_cm2 for band in self.bands)
        return sorted({each for pair in limits for each in (pair.general, pair.occupational)})

    def exceeded(self, tier: Tier) -> list[RegionKey]:
        return [key for key, region in self.regions.items() if region.exceeds(tier)]


def band_label(band: Band) -> str:
    return band.name or f"{band.station.frequency_mhz:,.10g} MHz"


def distance_for_all_m(antenna: Antenna, result: AntennaResult, tier: Tier) -> float:
    """Return the safe distance with all of its identical antennas transmitting side by side."""
    if antenna.count == 1:
        return result.safe_distance_m[tier]
    return distance_beyond_m(antenna, result.bands, tier, times=1 / antenna.count)


def distance_beyond_m(
    antenna: Antenna, results: tuple[Result, ...], tier: Tier, times: float = 1
) -> float:
    """Return the range on the axis beyond which the bands stay within a multiple of the limit."""
    groups = [results] if antenna.bands_together else [(result,) for result in results]
    # One aperture scans all its bands alike, so their cases line up.
    return max(
        safe_distance_m([(r.cases[index].beam, r.allowed_mw_cm2[tier] * times) for r in group])
        for group in groups
        for index in range(len(results[0].cases))
    )
