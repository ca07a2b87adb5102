"""A file's shapes as every format hands them over, and the limits on their number."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import shapely

from calculations.oet65 import display
from calculations.oet65.lazy import cached_property
from calculations.sheets.grid import SheetError
from calculations.sheets.problems import Dialog
from radhaz_site.common.text import squeeze

# Room for all that a site can hold, and for some to leave out.
MAX_SHAPES = 1000
MAX_FILE_CORNERS = 60_000
MAX_DEPTH = 64
MAX_PROPERTIES = 500

# Longitude and latitude, or east and north, and then an altitude, which is 0 if not given.
Corner = tuple[float, float, float]
Form = Literal["pin", "line", "polygon"]
# What altitudes are measured from. KML draws a clamped shape on the ground, whatever they say.
Datum = Literal["ground", "sea", "clamped", "unknown"]

# By KML's altitude mode, which a GIS keeps as a property.
DATUMS: dict[str, Datum] = {
    "relativetoground": "ground",
    "relativetoseafloor": "ground",
    "absolute": "sea",
    "clamptoground": "clamped",
    "clampedtoground": "clamped",
    "clamptoseafloor": "clamped",
}
# The kinds in RadHaz's own KML that are no place for people, and what a notice calls them.
_NO_PLACES = {
    "contour": "Contours, which are results",
    "worstspot": "Worst spots, which are results",
    "antenna": "Antennas, which are added on the site’s page",
}
WAITING = "Waiting for the answer to a question above."


@dataclass(frozen=True, kw_only=True)
class Shape:
    """One pin, line or polygon. With a `fault`, it cannot be imported as the file has it."""

    form: Form
    corners: tuple[Corner, ...] = ()
    holes: tuple[tuple[Corner, ...], ...] = ()
    # Its corners are meters from the site's origin, and not degrees.
    in_meters: bool = False
    datum: Datum = "unknown"
    extruded: bool = False
    name: str = ""
    # The folder or layer that holds it.
    folder: str = ""
    properties: Mapping[str, str] = field(default_factory=dict)
    # It is the pin that carries the name of an outline.
    is_label: bool = False
    notes: tuple[str, ...] = ()
    fault: str = ""

    def get(self, key: str) -> str:
        """Return a property, whatever the case and punctuation of its name in the file."""
        return self._by_key.get(key, "")

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {squeeze(name): text for name, text in self.properties.items() if text}


class Drawing:
    """Collects a file's shapes, and refuses the file as soon as it passes a limit."""

    def __init__(self, dialog: Dialog) -> None:
        self.dialog = dialog
        self.shapes: list[Shape] = []
        # Pins that are not imported, but may give a site its origin.
        self.landmarks: list[Shape] = []
        self._passed_over: dict[str, dict[str, None]] = {}
        self._corners = 0

    def add(
        self, parts: Sequence[Shape], name: str, folder: str, properties: Mapping[str, str]
    ) -> None:
        """Add the shapes that make up one feature of the file."""
        name = shown(name)
        if len(properties) > MAX_PROPERTIES:
            raise SheetError(
                f"“{name or 'A feature'}” has more than {MAX_PROPERTIES} properties. Export it "
                "with only its name, kind, height and tier."
            )
        about = Shape(form="pin", properties=properties)
        kind = squeeze(about.get("kind"))
        is_origin = kind == "origin" and [part.form for part in parts] == ["pin"]
        if is_origin or kind in _NO_PLACES:
            pins = [replace(part, name=name) for part in parts if part.form == "pin"]
            self.landmarks = pins + self.landmarks if is_origin else self.landmarks + pins[:1]
            del self.landmarks[MAX_SHAPES:]
            self.pass_over(_NO_PLACES.get(kind, "The origin, which is not a place to judge"), name)
            return
        if not parts:
            self.pass_over("Features with no position", name)
        refuse_past_limits(shapes=len(parts))
        has_label = _has_label(parts)
        for part in parts:
            self._corners += sum(map(len, (part.corners, *part.holes)))
            self.shapes.append(
                replace(
                    part,
                    name=name,
                    folder=shown(folder),
                    properties=properties,
                    is_label=has_label and part.form == "pin",
                )
            )
            refuse_past_limits(len(self.shapes), self._corners)

    def pass_over(self, what: str, name: str) -> None:
        self._passed_over.setdefault(what, {})[shown(name)] = None

    def notices(self) -> list[str]:
        """Return what was assumed in reading the file, and all that is not imported."""
        return self.dialog.notices + [
            f"Not imported: {what[0].lower()}{what[1:]} ({some_of(names)})."
            for what, names in self._passed_over.items()
        ]


def _has_label(parts: Sequence[Shape]) -> bool:
    """Say whether a feature has one pin amid its outlines, which is how KML labels them."""
    pins = [corner[:2] for part in parts if part.form == "pin" for corner in part.corners]
    others = [corner[:2] for part in parts if part.form != "pin" for corner in part.corners]
    if len(pins) != 1 or not others:
        return False
    return bool(shapely.intersects_xy(shapely.multipoints(others).convex_hull, *pins[0]))


def refuse_past_limits(shapes: int = 0, corners: int = 0, depth: int = 0) -> None:
    remedy = "Save only what is at this site, in a file of its own."
    if shapes > MAX_SHAPES:
        raise SheetError(f"The file has more than {MAX_SHAPES:,} shapes and points. {remedy}")
    if corners > MAX_FILE_CORNERS:
        raise SheetError(f"The file has more than {MAX_FILE_CORNERS:,} corners. {remedy}")
    if depth > MAX_DEPTH:
        raise SheetError(f"The file is nested more than {MAX_DEPTH} levels deep. {remedy}")


def corner_of(numbers: Sequence[float]) -> Corner:
    """Return the corner that two or three numbers give, or raise ValueError."""
    if len(numbers) not in (2, 3) or not all(map(math.isfinite, numbers)):
        raise ValueError(numbers)
    return numbers[0], numbers[1], numbers[2] if len(numbers) == 3 else 0.0


def shown(text: str, most: int = 200) -> str:
    """Return a file's text as one line that a page and the database can hold."""
    line = " ".join(text[: most * 10].split())[:most]
    return "".join(c for c in line if c.isprintable())


def some_of(names: Iterable[str], most: int = 8) -> str:
    quoted = [f"“{name[:80]}”" if name else "unnamed" for name in names]
    rest = [f"{len(quoted) - most:,} more"] if len(quoted) > most else []
    return display.listed([*quoted[:most], *rest])
