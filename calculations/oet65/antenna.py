"""An antenna with all its bands, and where it stands and points on its site."""

from dataclasses import dataclass

from .beam import safe_distance_m
from .evaluate import evaluate, worst
from .findings import boundary_finding
from .limits import PerTier, StandardKey, Tier, per_tier
from .results import Finding, Region, RegionKey, Result, concede, judge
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
    placement: Placement = Placement()

    @property
    def station(self) -> Station:
        """Return a station from which to read the geometry and siting."""
        return self.bands[0].station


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
        limits = (band.limits_mw_cm2 for band in self.bands)
        return sorted({each for pair in limits for each in (pair.general, pair.occupational)})

    def exceeded(self, tier: Tier) -> list[RegionKey]:
        return [key for key, region in self.regions.items() if region.exceeds(tier)]


def band_label(band: Band) -> str:
    return band.name or f"{band.station.frequency_mhz:,.10g} MHz"


def evaluate_antenna(antenna: Antenna) -> AntennaResult:
    """Evaluate each band. Of alternatives the worse governs; bands on the air together add."""
    results = tuple(evaluate(band.station) for band in antenna.bands)
    first = results[0]
    if len(results) == 1:
        return AntennaResult(results, first.regions, first.safe_distance_m, first.findings)

    combine = _sum if antenna.bands_together else _worse
    regions = {
        key: combine([result.regions[key] for result in results], antenna.station.standard)
        for key in first.regions
    }
    distances = per_tier(lambda tier: distance_beyond_m(antenna, results, tier))

    findings = [
        Finding(finding.code, f"{band_label(band)}: {finding.message}")
        for band, result in zip(antenna.bands, results, strict=True)
        for finding in result.findings
        if finding.code != "boundary-not-cleared"
    ]
    clearance = first.clearances[0].distance_m if first.clearances else None
    if boundary := boundary_finding(antenna.station, clearance, distances.general):
        findings.append(boundary)
    return AntennaResult(results, regions, distances, tuple(findings))


def _worse(regions: list[Region], standard: StandardKey) -> Region:
    """Take the worse per tier: under Safety Code 6 the tiers can rank two bands differently."""
    governing = worst(regions)
    if governing.density_mw_cm2 is None:
        return governing
    fractions = [region.fractions for region in regions if region.fractions]
    highest = per_tier(lambda tier: max(each[tier] for each in fractions))
    return judge(governing.density_mw_cm2, highest, standard)


def _sum(regions: list[Region], standard: StandardKey) -> Region:
    fractions = [region.fractions for region in regions if region.fractions]
    if len(fractions) < len(regions):
        return concede(standard)
    density = sum(region.density_mw_cm2 or 0 for region in regions)
    return judge(density, per_tier(lambda tier: sum(each[tier] for each in fractions)), standard)


def distance_beyond_m(
    antenna: Antenna, results: tuple[Result, ...], tier: Tier, times: float = 1
) -> float:
    """Return the range on the axis beyond which the bands stay within a multiple of the limit."""
    groups = [results] if antenna.bands_together else [(result,) for result in results]
    # One aperture scans all its bands alike, so their cases line up.
    return max(
        safe_distance_m([(r.cases[index].beam, r.limits_mw_cm2[tier] * times) for r in group])
        for group in groups
        for index in range(len(results[0].cases))
    )
