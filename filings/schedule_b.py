"""Schedule B's figures for one antenna: each as typed, or else worked out from its exhibit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna
from calculations.oet65.lazy import cached_property
from calculations.oet65.look_angles import look_angles
from calculations.oet65.results import Finding
from calculations.oet65.units import from_db, to_db
from calculations.study.faa import is_measured_from_roof
from calculations.study.inputs import Location, StudyInputs

from .models import Carrier, ScheduleB
from .prefiling import Applied, AppliedCarrier, Studied, StudiedBand, least_density_dbw_4khz

# Look angles are filed to a tenth of a degree.
_ROUNDING_DEG = 0.0501


@dataclass(frozen=True)
class Basis:
    """What the attached exhibits say of one antenna."""

    studied: Studied
    # The exhibits' labels in the application.
    labels: tuple[str, ...]
    # None for an exhibit prepared elsewhere that could not be read.
    antenna: Antenna | None = None
    # None for any exhibit prepared elsewhere.
    inputs: StudyInputs | None = None

    @property
    def site(self) -> Location:
        return self.inputs.site if self.inputs else Location()


@dataclass(frozen=True)
class Total:
    """The power and EIRP of all carriers, in bands that transmit at once."""

    bands: tuple[StudiedBand, ...]
    power_w: float | None
    eirp_dbw: float | None


@dataclass(frozen=True)
class Look:
    azimuth_deg: float | None = None
    elevation_deg: float | None = None


@dataclass(frozen=True)
class Figures:
    """What is applied for. Nothing worked out here is stored, so it follows the exhibit."""

    typed: ScheduleB
    typed_carriers: Sequence[Carrier]
    basis: Basis | None

    @property
    def bands(self) -> tuple[StudiedBand, ...]:
        return self.basis.studied.bands if self.basis and not self.typed.receive_only else ()

    @cached_property
    def totals(self) -> list[Total]:
        """Return one for each band, where bands take turns: each was studied at its own power."""
        together = self.basis is not None and self.basis.studied.together
        groups = [self.bands] if together or not self.bands else [(b,) for b in self.bands]
        return [self._total(group) for group in groups]

    def _total(self, bands: tuple[StudiedBand, ...]) -> Total:
        power, eirp = self.typed.total_power_w, self.typed.total_eirp_dbw
        if bands:
            studied_w = sum(band.feed_power_w for band in bands)
            if eirp is None:
                radiated = sum(from_db(band.eirp_dbw) for band in bands)
                eirp = round(to_db(radiated * (power or studied_w) / studied_w), 2)
            # Down, so that no more is applied for than was studied.
            power = power or float(display.down(studied_w, 5).replace(",", ""))
        return Total(bands, power, eirp)

    @property
    def total_power_w(self) -> float | None:
        return max((t.power_w for t in self.totals if t.power_w is not None), default=None)

    @property
    def total_eirp_dbw(self) -> float | None:
        return max((t.eirp_dbw for t in self.totals if t.eirp_dbw is not None), default=None)

    @cached_property
    def carriers(self) -> tuple[AppliedCarrier, ...]:
        return tuple(map(self._carrier, self.typed_carriers))

    def _carrier(self, typed: Carrier) -> AppliedCarrier:
        edges = {"low_mhz": typed.low_mhz, "high_mhz": typed.high_mhz}
        span = AppliedCarrier(designator=typed.designator, eirp_dbw=None, **edges)
        bands = [band for band in self.bands if span.holds(band.frequency_mhz)]
        totals = (t.eirp_dbw for t in self.totals if set(t.bands) & set(bands))
        total = max((each for each in totals if each is not None), default=None)
        eirp, density = typed.eirp_dbw, typed.density_dbw_4khz
        # With several frequencies and no edges, nothing says which gain is this carrier's.
        is_placed = typed.low_mhz is not None or len({b.frequency_mhz for b in bands}) == 1
        if eirp is None and total is not None and is_placed:
            if typed.power_w:
                eirp = round(to_db(typed.power_w) + max(band.gain_dbi for band in bands), 2)
            else:
                one = max(band.eirp_dbw - to_db(band.carriers) for band in bands)
                eirp = min(total, round(one, 2))
        if density is None and eirp is not None and not self.typed.receive_only:
            # Up, since the FCC dismisses a density below what the EIRP and bandwidth give.
            density = (
                math.ceil(round(least_density_dbw_4khz(typed.designator, eirp) * 100, 6)) / 100
            )
        return AppliedCarrier(
            designator=typed.designator,
            eirp_dbw=eirp,
            density_dbw_4khz=density,
            total_eirp_dbw=total,
            **edges,
        )

    def as_applied(self) -> Applied:
        return Applied(
            total_power_w=self.typed.total_power_w,
            total_eirp_dbw=self.typed.total_eirp_dbw,
            carriers=self.carriers,
            follows_study=bool(self.bands),
        )

    @property
    def building_height_m(self) -> float | None:
        if self.typed.building_height_m is not None:
            return self.typed.building_height_m
        return self._studied_building_m or None

    @property
    def _studied_building_m(self) -> float:
        inputs = self.basis.inputs if self.basis else None
        return inputs.faa.building_height_m if inputs and inputs.faa else 0.0

    def _center_above_ground_m(self, center_m: float) -> float:
        inputs, roof = self.basis.inputs if self.basis else None, self._studied_building_m
        from_roof = center_m < roof or (inputs is not None and is_measured_from_roof(inputs))
        return center_m + roof if from_roof else center_m

    @property
    def height_m(self) -> float | None:
        """Return the top's height above ground. One that the study only assumed is not filed."""
        if self.typed.height_m is not None or not (self.basis and self.basis.antenna):
            return self.typed.height_m
        inputs, station = self.basis.inputs, self.basis.antenna.station
        if inputs and inputs.faa and len(inputs.antennas) == 1:
            return inputs.faa.structure_height_m
        if station.center_height_m is None:
            return None
        return round(self._center_above_ground_m(station.center_height_m) + station.size_m / 2, 2)

    @property
    def above_sea_m(self) -> float | None:
        ground = self.basis.site.ground_elevation_m if self.basis else None
        return None if ground is None or self.height_m is None else round(ground + self.height_m, 2)

    @property
    def above_roof_m(self) -> float | None:
        top, roof = self.height_m, self.building_height_m
        return round(top - roof, 2) if top and roof else None

    @property
    def arc(self) -> tuple[float, float] | None:
        """Return the eastern and the western end, in whichever order they were typed."""
        ends = [e for e in (self.typed.arc_east_deg, self.typed.arc_west_deg) if e is not None]
        if not ends:
            return None
        first, last = ends[0], ends[-1]
        return (first, last) if (first - last) % 360 <= 180 else (last, first)

    @cached_property
    def looks(self) -> tuple[Look, Look]:
        """Return the look angles at the eastern and the western limit."""
        east, west = map(self._toward, self.arc) if self.arc else self._studied_looks()
        typed = self.typed
        return (
            _overridden(east, typed.azimuth_east_deg, typed.elevation_east_deg),
            _overridden(west, typed.azimuth_west_deg, typed.elevation_west_deg),
        )

    def _toward(self, longitude: float) -> Look:
        site = self.basis.site if self.basis else Location()
        if site.latitude is None or site.longitude is None:
            return Look()
        height = site.ground_elevation_m or 0
        seen = look_angles(site.latitude, site.longitude, longitude, None, height).ranges
        if seen is None:
            return Look()
        azimuth = seen.azimuth_from_deg
        return Look(azimuth and round(azimuth, 1), round(seen.min_elevation_deg, 1))

    def _studied_looks(self) -> tuple[Look, Look]:
        """A study keeps its least elevation, and not which end of its azimuths that is at."""
        if not (self.basis and (antenna := self.basis.antenna)):
            return Look(), Look()
        first, last = antenna.placement.azimuth_from_deg, antenna.placement.azimuth_to_deg
        # Clockwise runs from east to west across a southern sky, and back across a northern one.
        if first is not None and last is not None:
            middle = (first + _sweep_deg(first, last) / 2) % 360
            first, last = (first, last) if 90 <= middle <= 270 else (last, first)
        lowest = antenna.station.min_elevation_deg
        return Look(first, lowest), Look(last, lowest)

    def siting_findings(self) -> Iterator[Finding]:
        """Yield where the height or the pointing applied for is not what was studied."""
        if not (self.basis and (antenna := self.basis.antenna)):
            return
        top, center = self.typed.height_m, self._center_above_ground_m(antenna.station.height_m)
        if top is not None and top < center:
            yield Finding(
                "height-below-studied",
                f"Its top is given as {display.given(top)} m above ground, and the study puts its "
                f"center higher, at {display.given(center)} m. Study it at its true height.",
            )
        if (above := self.above_roof_m) is not None and above <= 0:
            message = "Its top is no higher than its building. Give both heights from the ground."
            yield Finding("height-below-roof", message)
        looks = list(self.looks)
        if arc := self.arc:
            if any(self._toward(end) == Look() for end in arc):
                yield Finding("arc-not-seen", self._why_unseen())
            # An arc is highest on the site's own meridian, if it crosses that.
            meridian = self.basis.site.longitude
            if meridian is not None and (meridian - arc[1]) % 360 < (arc[0] - arc[1]) % 360:
                looks.append(self._toward(meridian))
        if outside := list(dict.fromkeys(w for look in looks for w in _unstudied(look, antenna))):
            yield Finding(
                "pointing-not-studied",
                f"The study does not cover {display.listed(outside)}. Widen its pointing and "
                "save it again, or apply for less.",
            )

    def _why_unseen(self) -> str:
        if self.basis and self.basis.site.latitude is not None:
            return "An end of the satellite arc is below the horizon. Check east and west."
        return (
            "Its exhibit gives no coordinates, so the satellite arc gives no look angles. Enter "
            "them on the site, and attach a new version."
        )


def _overridden(look: Look, azimuth: float | None, elevation: float | None) -> Look:
    return Look(
        look.azimuth_deg if azimuth is None else azimuth,
        look.elevation_deg if elevation is None else elevation,
    )


def _sweep_deg(first: float, last: float) -> float:
    return 360 if last - first == 360 else (last - first) % 360


def _unstudied(look: Look, antenna: Antenna) -> Iterator[str]:
    place, lowest = antenna.placement, antenna.station.min_elevation_deg or 0
    elevation, azimuth = look.elevation_deg, look.azimuth_deg
    if elevation is not None and not (
        lowest - _ROUNDING_DEG <= elevation <= place.max_elevation_deg + _ROUNDING_DEG
    ):
        yield f"an elevation of {elevation:g}°"
    first, last = place.azimuth_from_deg, place.azimuth_to_deg
    if azimuth is None or first is None or last is None:
        return
    if (azimuth - first + _ROUNDING_DEG) % 360 > _sweep_deg(first, last) + 2 * _ROUNDING_DEG:
        yield f"an azimuth of {azimuth:g}°"
