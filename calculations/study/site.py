"""A study's sources, named points, areas and plan."""

from collections.abc import Iterator, Sequence

import numpy as np

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult
from calculations.oet65.bands import evaluate_figures
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.limits import TIER_LABELS, StandardKey
from calculations.oet65.quantities import QUANTITIES
from calculations.oet65.results import Finding
from calculations.oet65.site.areas import Areas, outline_fault
from calculations.oet65.site.ceiling import shares_at
from calculations.oet65.site.diffraction import SiteMethod
from calculations.oet65.site.ground import Footing
from calculations.oet65.site.plan import evaluate_plan
from calculations.oet65.site.pointing import placement_faults
from calculations.oet65.site.points import evaluate_peak, evaluate_point
from calculations.oet65.site.results import AreaResult, Plan, PointResult
from calculations.oet65.site.sources import Position, Source, why_not_diffraction

from .inputs import NamedPoint, StudyInputs
from .whereabouts import doubt_about_coordinates

# Shares of 5% or less are listed only so far, to keep a large site's snapshot small.
SHARES_PER_STUDY = 5000
SHARES_PER_AREA = 10


def source_antennas(inputs: StudyInputs) -> tuple[Antenna, ...]:
    """Return what `Share.source` indexes."""
    return (*inputs.antennas, *inputs.other_sources)


def position(point: NamedPoint) -> Position:
    return Position(point.east_m, point.north_m, point.height_m)


def site_sources(inputs: StudyInputs, results: Sequence[AntennaResult]) -> list[Source]:
    """Return every source, given the study's own antennas' results, or raise InputError."""
    faults = [*_plan_faults(inputs), *_area_faults(inputs)]
    sources = []
    for index, antenna in enumerate(source_antennas(inputs)):
        other = index - len(inputs.antennas)
        try:
            _check_siting(antenna)
            result = results[index] if other < 0 else _evaluate_other(antenna, inputs.standard)
        except InputError as error:
            field = f"antennas.{index}" if other < 0 else f"other_sources.{other}"
            faults += [Fault(field, f"{antenna.name}: {fault.message}") for fault in error.faults]
        else:
            sources.append(Source.of(antenna, result, inputs.site_method))
    if faults := faults or list(_point_faults(inputs, sources)):
        raise InputError(faults)
    return sources


def other_method_sources(inputs: StudyInputs) -> list[Source]:
    """Return the sources as the site method that the study does not use has them."""
    method: SiteMethod = "diffraction" if inputs.site_method == "bulletin" else "bulletin"
    antennas = (antenna.under(inputs.standard) for antenna in source_antennas(inputs))
    return [Source.of(antenna, evaluate_figures(antenna), method) for antenna in antennas]


def kept_to_bulletin(inputs: StudyInputs) -> Iterator[tuple[str, str]]:
    """Yield each source of a study by diffraction for which that does not hold, with the reason."""
    for antenna in source_antennas(inputs) if inputs.site_method == "diffraction" else ():
        if reason := why_not_diffraction(antenna, evaluate_figures(antenna.under(inputs.standard))):
            yield antenna.name, reason


def evaluate_points(inputs: StudyInputs, sources: Sequence[Source]) -> tuple[PointResult, ...]:
    if not inputs.points:
        return ()
    listed = SHARES_PER_STUDY // len(inputs.points)
    spots = [position(point) for point in inputs.points]
    ceilings = shares_at(sources, np.array(spots))
    return tuple(
        evaluate_point(sources, spots[i], point.tier, inputs.standard, listed, ceilings[..., i])
        for i, point in enumerate(inputs.points)
    )


def footings(inputs: StudyInputs) -> list[Footing]:
    return Footing.each([antenna.station for antenna in inputs.antennas])


def evaluate_areas(inputs: StudyInputs, sources: Sequence[Source]) -> tuple[AreaResult, ...]:
    if not inputs.areas:
        return ()
    peaks = Areas(inputs.areas, footings(inputs)).peaks(sources)
    return tuple(
        evaluate_peak(sources, peak, area.tier, inputs.standard, SHARES_PER_AREA)
        for area, peak in zip(inputs.areas, peaks, strict=True)
    )


def evaluate_places(
    inputs: StudyInputs, sources: Sequence[Source]
) -> tuple[tuple[PointResult, ...], tuple[AreaResult, ...]]:
    return evaluate_points(inputs, sources), evaluate_areas(inputs, sources)


def site_plan_of(inputs: StudyInputs, sources: Sequence[Source]) -> Plan | None:
    if inputs.plan_height_m is None:
        return None
    return evaluate_plan(sources, inputs.plan_height_m, inputs.standard)


def site_findings(inputs: StudyInputs, points: Sequence[PointResult]) -> Iterator[Finding]:
    if doubt := doubt_about_coordinates(inputs.site):
        yield Finding("coordinates-elsewhere", doubt)
    antennas = source_antennas(inputs)
    for point, result in zip(inputs.points, points, strict=True):
        if result.exceeds:
            yield Finding(
                "point-exceeds",
                f"{point.name} is at {display.density(result.fraction, [1])} times the "
                f"{TIER_LABELS[point.tier].lower()} limit, with the greatest share from "
                f"{antennas[result.shares[0].source].name}. No chosen measure covers a named "
                "point: change the power, pointing or height, or keep people farther away.",
            )
    if inputs.plan_height_m is not None and any(
        a.station.ground_difference_m > 0 for a in antennas
    ):
        yield Finding(
            "plan-ground-rises",
            "The site plan is level, and leaves out the ground rise stated for an antenna. Add "
            "the rise to the plan's height, or name points on the higher ground.",
        )


def _evaluate_other(antenna: Antenna, standard: StandardKey) -> AntennaResult:
    """Fractions add only under one standard, so another licensee's source takes the study's."""
    return evaluate_figures(antenna.under(standard))


def _range_faults(values: dict[str, object]) -> Iterator[Fault]:
    for field, value in values.items():
        if isinstance(value, int | float) and (message := QUANTITIES[field].fault(value)):
            yield Fault(field, message)


def _check_siting(antenna: Antenna) -> None:
    faults = list(_range_faults({**vars(antenna.placement), "count": antenna.count}))
    lowest = antenna.station.min_elevation_deg
    if faults := faults or list(placement_faults(antenna.placement, lowest)):
        raise InputError(faults)


def _plan_faults(inputs: StudyInputs) -> Iterator[Fault]:
    for fault in _range_faults({"height_m": inputs.plan_height_m}):
        yield Fault("plan_height_m", fault.message)


def _area_faults(inputs: StudyInputs) -> Iterator[Fault]:
    for index, area in enumerate(inputs.areas):
        if fault := outline_fault(area.outline):
            yield Fault(f"areas.{index}", f"{area.name}: {fault}")


def _point_faults(inputs: StudyInputs, sources: Sequence[Source]) -> Iterator[Fault]:
    named = list(zip(source_antennas(inputs), sources, strict=True))
    for index, point in enumerate(inputs.points):
        field, place = f"points.{index}", position(point)
        for fault in _range_faults(place._asdict()):
            yield Fault(field, f"{point.name}: {fault.message}")
        for antenna, source in named:
            if (range_m := source.range_m(place)) < source.body_m:
                cause = (
                    f"inside the {display.given(source.size_m)} m dish"
                    if source.size_m
                    else "under 20 cm, where the rules on specific absorption rate apply instead"
                )
                yield Fault(
                    field,
                    f"{point.name} is {display.down(range_m)} m from the center of {antenna.name}: "
                    f"{cause}. Check the position and height of both.",
                )
                break
