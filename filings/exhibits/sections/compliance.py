"""Means of compliance: a numbered note for each measure that the preparer chose, and no other."""

from collections.abc import Sequence

from calculations.oet65 import display
from calculations.oet65.antenna import Antenna
from calculations.oet65.limits import TIER_LABELS, TIERS
from calculations.oet65.measures import MEASURES, Measure
from calculations.study.inputs import SiteKind, StudyInputs
from calculations.study.snapshot import Snapshot

from ..outline import Heading, Item, Outline, bold
from .phrases import PEOPLE, listed

# Where the antenna is mounted, where people stand, and what its beam must stay clear of.
_FIXED = ("above the ground", "on the ground", "buildings, roofs and other places")
_PLACES: dict[SiteKind, tuple[str, str, str]] = {
    "vessel": (
        "on the vessel’s mast or superstructure",
        "on deck",
        "decks, the superstructure and other places",
    ),
    "vehicle": (
        "on the vehicle’s roof",
        "beside the vehicle",
        "the roof, buildings and other places",
    ),
    "aircraft": (
        "on top of the fuselage",
        "on the ramp",
        "the ramp, jet bridges, work stands and other places",
    ),
}

_WORDING = {
    "barriers": "A fence or other barrier, with controlled entry, keeps {people} away "
    "from the antenna and out of each region that refers to this note.",
    "controlled_site": "The antenna is in a controlled area that only authorized people may enter.",
    "out_of_reach": "The antenna is mounted {mounted}, out of reach of anyone {standing}.",
    "min_elevation": "The antenna does not transmit below its minimum elevation, and {people} "
    "are kept out of the clearance distance in front of it.",
    "beam_clear": "Out to the safe distance, the beam and one diameter around its axis are kept "
    "clear of {obstacles} where people can be.",
    "no_transmit_sectors": "No-transmit sectors stop the antenna from radiating toward "
    "{obstacles} where people can be.",
    "muting": "The transmitter mutes automatically when the antenna is blocked or points away "
    "from the satellite, so the beam does not dwell on anyone {standing}.",
    "power_off": "The transmitter is turned off, and kept off, before anyone services the antenna "
    "or enters a region where the limit is exceeded.",
    "signs": "Radio-frequency warning signs are posted where people {standing} can approach, "
    "whenever the station can transmit.",
    "training": "Staff who work near the antenna are trained to know where the limit is exceeded "
    "and how to control their exposure.",
    "other": "",
}


def note_numbers(measures: Sequence[Measure]) -> dict[int, int]:
    """Return each measure's note number by its index: the public's first, then the workers'."""
    order = sorted(range(len(measures)), key=lambda index: TIERS.index(measures[index].tier))
    return {index: number for number, index in enumerate(order, 1)}


def add_compliance(outline: Outline, snapshot: Snapshot) -> None:
    inputs = snapshot.inputs
    for tier in TIERS:
        outline.add(Heading(TIER_LABELS[tier], 3))
        notes = [
            Item(f"Note {number}", (bold(f"{MEASURES[m.kind].label}. "), _wording(m, inputs)))
            for index, number in note_numbers(inputs.measures).items()
            if (m := inputs.measures[index]).tier == tier
        ]
        outline.add(*notes)
        if not notes:
            exceeds = snapshot.results.exceeds(tier)
            outline.say("No measure is stated." if exceeds else "No measure is needed.")
    if inputs.accepts_license_condition and inputs.standard == "fcc":
        outline.add(Heading("License condition", 3))
        outline.say(
            "The applicant accepts the Commission’s standard license condition on radio-frequency "
            "exposure (condition 5208). It makes the licensee responsible for keeping exposure "
            "within both tiers of 47 CFR 1.1307(b) and 1.1310, wherever people may be."
        )
    if inputs.remarks:
        outline.add(Heading("Preparer’s remarks", 3))
        outline.say(inputs.remarks)


def _wording(measure: Measure, inputs: StudyInputs) -> str:
    mounted, standing, obstacles = _PLACES.get(inputs.site.kind, _FIXED)
    standard = _WORDING[measure.kind].format(
        people=PEOPLE[measure.tier], mounted=mounted, standing=standing, obstacles=obstacles
    )
    # With several antennas, each one's own section gives these figures.
    figures = _figures(measure.kind, inputs.antennas[0]) if len(inputs.antennas) == 1 else ""
    return " ".join(part for part in (standard, figures, measure.words) if part)


def _figures(kind: str, antenna: Antenna) -> str:
    station = antenna.station
    if kind == "min_elevation" and station.min_elevation_deg is not None:
        return f"That elevation is {display.given(station.min_elevation_deg)}°."
    if kind == "out_of_reach" and station.center_height_m is not None:
        lip = station.center_height_m - station.size_m / 2 - max(0, station.ground_difference_m)
        return f"Its lower edge is {display.down(lip)} m above where they stand." if lip > 0 else ""
    if kind == "no_transmit_sectors" and antenna.placement.no_transmit_sectors:
        return f"They cover azimuths {describe_sectors(antenna)}."
    return ""


def describe_sectors(antenna: Antenna) -> str:
    return listed(
        f"{sector.azimuth_from_deg:g}° to {sector.azimuth_to_deg:g}°"
        + (
            f" below {sector.below_elevation_deg:g}° elevation"
            if sector.below_elevation_deg
            else ""
        )
        for sector in antenna.placement.no_transmit_sectors
    )
