"""What the figures should have been: from a whole Station if possible, else from what there is."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import nan
from typing import Any

from calculations.inputs.stations import read_station
from calculations.oet65 import formulas
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.evaluate import evaluate
from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import STANDARDS, limits_mw_cm2
from calculations.oet65.quantities import QUANTITIES
from calculations.oet65.results import Result
from calculations.oet65.station import Station
from calculations.oet65.units import from_db, to_db
from calculations.study.report import station_report

from ..paths import CLEARANCE
from ..reading import Reading
from .precision import matches, rounds_to
from .working import Working

# Within this, a stated efficiency and the one that the gain implies are the same antenna's.
EFFICIENCY_TOLERANCE = 0.05

# Left out, each of these would take a default, and so silently change a figure.
_POWER_CHAIN = ("power_w", "carriers", "line_loss_db", "duty_cycle", "radome_loss_db")
_SIZES = {"diameter_m", "major_m", "minor_m", "efficiency", "feed_diameter_cm"}
_HEIGHTS = ("center_height_m", "obstacle_height_m", "ground_difference_m")


@dataclass(frozen=True)
class Basis:
    """`missing` and `impossible` say, by column, why there is no station."""

    values: dict[str, Any]
    working: Working
    station: Station | None
    result: Result | None
    missing: tuple[Fault, ...]
    impossible: tuple[Fault, ...]

    @cached_property
    def _report(self) -> dict[str, Any]:
        return station_report("", self.result) if self.result else {}

    def recomputed(self, path: str) -> float | None:
        """Return the right figure, as `analyze` would give it wherever it gives one."""
        if self.result is None or path.startswith(CLEARANCE):
            return self.working.figure(path)
        node: Any = self._report
        if path.startswith("off_axis") and "off_axis_deg" not in self.values:
            return None
        for part in path.split("."):
            if not node:
                return None
            node = node[int(part)] if isinstance(node, list) else node.get(part)
        return None if node is None else float(node)


def find_basis(reading: Reading) -> Basis:
    """Of the equally fair ways to take the inputs, use the one that the exhibit's digits follow."""
    stated = reading.settled.get("wavelength_rule")
    doubtful = {*reading.inputs, *reading.choices} - set(reading.settled)
    axes = {reading.settled.get(key) for key in ("major_m", "minor_m")}
    if len(axes) > 1 and "shape" not in reading.settled:
        doubtful.add("shape")
    candidates = [
        values
        for rule in ([stated] if stated else ["exact", "300/f"])
        for values in _without_derived(
            {**reading.settled, "wavelength_rule": rule}, reading, doubtful
        )
    ]

    def reproduced(values: dict[str, Any]) -> int:
        working = _working(values, doubtful)
        return sum(
            rounds_to(value, number) + matches(value, number)
            for path, numbers in reading.figures.items()
            if (value := working.figure(path)) is not None
            for number in numbers
        )

    return _basis(reading, max(candidates, key=reproduced), doubtful)


def _basis(reading: Reading, values: dict[str, Any], doubtful: set[str]) -> Basis:
    try:
        station = read_station(values)
    except InputError as error:
        missing = tuple(fault for fault in error.faults if fault.field not in values)
        impossible = tuple(fault for fault in error.faults if fault.field in values)
        # Too high a gain may be the fault of the size or the frequency, so it stays in use.
        doubtful |= {
            fault.field
            for fault in impossible
            if fault.field not in QUANTITIES or QUANTITIES[fault.field].fault(values[fault.field])
        }
        working = _working(values, doubtful)
        if "frequency_mhz" not in reading.inputs and not reading.several:
            working = _from_wavelength(working, reading, values, doubtful)
        return Basis(values, working, None, None, missing, impossible)
    if doubtful:
        return Basis(values, _working(values, doubtful), None, None, (), ())
    return Basis(values, _working(values, doubtful), station, evaluate(station), (), ())


def _from_wavelength(
    working: Working, reading: Reading, values: dict[str, Any], doubtful: set[str]
) -> Working:
    """Go by the printed wavelength where no frequency is given. It cannot itself be checked."""
    printed = reading.figure("wavelength_m")
    if printed is None or printed.value <= 0:
        return working
    frequency = formulas.wavelength_m(1, values["wavelength_rule"]) / printed.value
    return _working({**values, "frequency_mhz": frequency}, doubtful)


def _without_derived(
    values: dict[str, Any], reading: Reading, doubtful: set[str]
) -> Iterator[dict[str, Any]]:
    """Yield the inputs less a gain or an efficiency that may be only the other one, rounded."""
    implied = None
    if "gain_dbi" in values and values.get("efficiency", 0) > 0:
        implied = replace(_working(values, doubtful), efficiency=None).figure("efficiency")
    if not implied or abs(values["efficiency"] / implied - 1) > EFFICIENCY_TOLERANCE:
        yield values
        return
    if rounds_to(implied, reading.inputs["efficiency"][0]):
        yield {key: value for key, value in values.items() if key != "efficiency"}
    else:
        yield values
    gain_dbi = values["gain_dbi"] + to_db(values["efficiency"] / implied)
    if rounds_to(gain_dbi, reading.inputs["gain_dbi"][0]):
        yield {key: value for key, value in values.items() if key != "gain_dbi"}


def _working(values: dict[str, Any], doubtful: set[str]) -> Working:
    usable = {
        key: value
        for key, value in values.items()
        if key not in doubtful and not (key in QUANTITIES and QUANTITIES[key].fault(value))
    }
    unknown = doubtful | (set(values) - set(usable))
    station = Station(**{"frequency_mhz": nan, **usable})
    frequency, standard = station.frequency_mhz, STANDARDS[station.standard]
    sized = station.size_m > 0 and "shape" not in unknown
    gain = None if station.gain_dbi is None else from_db(station.gain_dbi)
    feed_cm = station.feed_diameter_cm
    working = Working(
        frequency_mhz=frequency,
        wavelength_m=formulas.wavelength_m(frequency, station.wavelength_rule),
        size_m=station.size_m if sized else nan,
        minor_m=station.axes_m[1] if sized else nan,
        area_m2=station.area_m2 if sized else nan,
        feed_area_m2=formulas.circle_area_m2(feed_cm / 100) if feed_cm else nan,
        gain=nan if "gain_dbi" in unknown else gain,
        efficiency=nan if "efficiency" in unknown else station.efficiency,
        duty_cycle=station.duty_cycle,
        radome_loss_db=station.radome_loss_db,
        reflection_factor=1.0 if station.is_aperture else station.reflection_factor,
        is_point_source=not station.is_aperture or _SIZES.isdisjoint({*values, *doubtful}),
        limits=(
            limits_mw_cm2(station.standard, frequency)
            if standard.lowest_mhz <= frequency <= standard.highest_mhz
            else None
        ),
        off_axis_deg=station.off_axis_deg or nan,
        off_axis_gain_dbi=nan if "off_axis_gain_dbi" in unknown else station.off_axis_gain_dbi,
        min_elevation_deg=station.min_elevation_deg or nan,
        object_height_m=station.obstacle_height_m + station.ground_difference_m,
        center_height_m=nan if unknown.intersection(_HEIGHTS) else station.height_m,
        uncontrolled_distance_m=station.uncontrolled_distance_m or nan,
    )
    if gain and station.efficiency and working.gain_efficiency > station.efficiency:
        working = replace(working, efficiency=None)
    if unknown.intersection(_POWER_CHAIN):
        return working
    if station.power_w is not None:
        power = formulas.feed_power_w(station.power_w, station.carriers, station.line_loss_db)
    else:
        power = from_db(station.eirp_dbw) / working.used_gain if station.eirp_dbw else nan
    return replace(working, feed_power_w=power)
