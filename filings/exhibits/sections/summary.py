"""The tables of verdicts, with a numbered note from each exceeded cell to its measures."""

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna, AntennaResult, distance_for_all_m
from calculations.oet65.limits import TIER_LABELS, TIERS, Tier
from calculations.oet65.measures import Coverage
from calculations.oet65.results import REGION_LABELS
from calculations.study.describe import describe_bands, describe_size
from calculations.study.snapshot import Snapshot

from ..outline import Alert, Cell, Outline, Text, bold
from .compliance import note_numbers
from .phrases import density_of, listed


def add_verdicts(outline: Outline, snapshot: Snapshot, index: int) -> None:
    """Add one antenna's table: every region against both tiers."""
    antenna, result = snapshot.inputs.antennas[index], snapshot.results.antennas[index]
    cells = {(cell.region, cell.tier): cell for cell in snapshot.results.coverage[index]}
    notes = note_numbers(snapshot.inputs.measures)
    columns = 5 if snapshot.inputs.standard == "fcc" else 4
    rows: list[list[Cell]] = [
        [
            REGION_LABELS[key],
            density_of(region, result.limits_mw_cm2),
            *(_verdict(cells.get((key, tier)), notes) for tier in TIERS),
            f"{region.category} (assumed)" if region.fractions is None else str(region.category),
        ]
        for key, region in result.regions.items()
    ]
    distances = (display.distance(result.safe_distance_m[tier]) for tier in TIERS)
    reach = "Safe distance on axis" if antenna.station.is_aperture else "Safe distance"
    rows.append([bold(reach), "", *distances, ""])
    if antenna.count > 1:
        together = (display.distance(distance_for_all_m(antenna, result, tier)) for tier in TIERS)
        rows.append([bold(f"With all {antenna.count:,} together"), "", *together, ""])
    head: list[Text] = [
        "Region",
        "Power density\n(mW/cm²)",
        *(f"{TIER_LABELS[tier]}\n{_limit(result, tier)}" for tier in TIERS),
        "FCC\ncategory",
    ]
    outline.table(
        f"Greatest power density in each region{' of one antenna' * (antenna.count > 1)}, "
        f"{_conditions(antenna, result)}",
        head[:columns],
        [row[:columns] for row in rows],
        (22, 15, 25.5, 25.5, 12)[:columns],
        "lrllc"[:columns],
    )


def add_overview(outline: Outline, snapshot: Snapshot) -> None:
    """Add one row for each antenna of a study that has several."""
    rows: list[list[Cell]] = []
    results = snapshot.results
    for antenna, result, cells in zip(
        snapshot.inputs.antennas, results.antennas, results.coverage, strict=True
    ):
        count = f", {antenna.count} identical" if antenna.count > 1 else ""
        row: list[Cell] = [
            antenna.name,
            f"{describe_size(antenna.station)}, {describe_bands(antenna)}{count}",
        ]
        for tier in TIERS:
            exceeded = [cell for cell in cells if cell.tier == tier]
            covered = "mitigated" if all(cell.measures for cell in exceeded) else "not mitigated"
            row.append(Alert((bold("Exceeds"), f", {covered}")) if exceeded else "Complies")
            row.append(display.up(distance_for_all_m(antenna, result, tier)))
        rows.append(row)
    distance = "Safe\ndistance\n(m)"
    head = (
        "Antenna",
        "Type",
        TIER_LABELS["general"],
        distance,
        TIER_LABELS["occupational"],
        distance,
    )
    outline.table(
        "The antennas at a glance", head, rows, (15, 17, 22.5, 11.5, 22.5, 11.5), "lllrlr"
    )


def _verdict(cell: Coverage | None, notes: dict[int, int]) -> Cell:
    if cell is None:
        return "Complies"
    numbers = sorted(notes[index] for index in cell.measures)
    if not numbers:
        return Alert((bold("Exceeds"), ", not mitigated"))
    word = "notes" if len(numbers) > 1 else "note"
    return Alert((bold("Exceeds"), f", see {word} {', '.join(map(str, numbers))}"))


def _limit(result: AntennaResult, tier: Tier) -> str:
    limits = {band.limits_mw_cm2[tier] for band in result.bands}
    return f"limit {display.limit(*limits)} mW/cm²" if len(limits) == 1 else "limit varies by band"


def _conditions(antenna: Antenna, result: AntennaResult) -> str:
    if len(antenna.bands) > 1:
        return "with all bands transmitting" if antenna.bands_together else "in the worst band"
    power = f"{display.number(result.bands[0].feed_power_w)} W at the feed"
    return f"at {listed([f'{display.given(antenna.station.frequency_mhz)} MHz', power])}"
