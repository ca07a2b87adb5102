"""Read the shapes of a KML document. No link in it is ever followed."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from calculations.sheets.grid import SheetError
from radhaz_site.common.text import UnreadableError

from .drawing import DATUMS, Corner, Drawing, Form, Shape, corner_of, refuse_past_limits, shown
from .markup import parse

_FORMS: dict[str, Form] = {
    "Point": "pin",
    "LineString": "line",
    "LinearRing": "polygon",
    "Polygon": "polygon",
}
# Only the first is KML 2.2, but programs write them all.
_GROUPS = ("MultiGeometry", "MultiPolygon", "MultiLineString", "MultiPoint", "GeometryCollection")
_UNREAD = {
    "Model": "3D models, which need an outline drawn around them",
    "Track": "Tracks from a GPS",
    "MultiTrack": "Tracks from a GPS",
    "GroundOverlay": "Pictures",
    "PhotoOverlay": "Pictures",
    "ScreenOverlay": "Pictures",
    "Tour": "Tours",
    "NetworkLinkControl": "Updates to other files",
}
_LINKS = "Network links, which are never followed; save what they show into the file itself"
# RadHaz's first exports gave no kinds, so what they hold is known by its balloon.
_OLD_BALLOONS = {
    "contour": re.compile(r"<b>(Category \d: o|O)ver (ten times )?the \w+ limit</b><br/>"),
    "antenna": re.compile(r"<b>[^<]*</b><br/>Center [\d.,]+ m above ground\."),
}


def read_kml(text: str, drawing: Drawing, packed: Collection[str] = ()) -> None:
    """Add a document's shapes. `packed` names the documents of its KMZ, which are all read."""
    root = parse(text)
    if root.tag not in ("kml", "Document", "Folder", "Placemark"):
        raise SheetError(
            f"The file is XML that begins with <{shown(root.tag, 40)}>, and not KML. Open it in "
            "Google Earth or a GIS and save it as KML; or, if it is a sheet, save it as xlsx."
        )
    _Document(root, drawing, packed).walk(root, folder="", hidden=False)


class _Document:
    def __init__(self, root: Element, drawing: Drawing, packed: Collection[str]) -> None:
        self._drawing, self._packed = drawing, packed
        # Before KML 2.2, a schema's name and those of its fields were tags.
        self._placemark_tags = {"Placemark", *(each.get("name") for each in root.iter("Schema"))}
        self._field_tags = {each.get("name") for each in root.iter("SimpleField")}

    def walk(self, element: Element, folder: str, hidden: bool) -> None:
        name = _text(element, "name")
        hidden = hidden or _text(element, "visibility") in ("0", "false")
        if element.tag == "NetworkLink":
            address = _text(element, "*/href")
            if address.removeprefix("./") not in self._packed:
                self._drawing.pass_over(_LINKS, name or address)
        elif element.tag in _UNREAD:
            self._drawing.pass_over(_UNREAD[element.tag], name)
        elif element.tag in (*_FORMS, *_GROUPS):
            self._drawing.pass_over("Geometry that is in no placemark", element.tag)
        elif element.tag in self._placemark_tags and element.tag not in ("Document", "Folder"):
            self._placemark(element, name, folder, hidden)
        else:
            for child in element:
                self.walk(child, name if element.tag == "Folder" else folder, hidden)

    def _placemark(self, element: Element, name: str, folder: str, hidden: bool) -> None:
        unread = [each.tag for each in element.iter() if each.tag in _UNREAD]
        for tag in unread:
            self._drawing.pass_over(_UNREAD[tag], name)
        parts = list(_parts(element))
        if hidden:
            parts = [replace(part, notes=("It is hidden in the file.",)) for part in parts]
        if parts or not unread:
            self._drawing.add(parts, name, folder, self._properties(element))

    def _properties(self, placemark: Element) -> dict[str, str]:
        found = {each.tag: each.text for each in placemark if each.tag in self._field_tags}
        found |= {each.get("name", ""): _text(each, "value") for each in placemark.iter("Data")}
        found |= {each.get("name", ""): each.text for each in placemark.iter("SimpleData")}
        for kind, balloon in _OLD_BALLOONS.items():
            if balloon.fullmatch(_text(placemark, "description")):
                found.setdefault("kind", kind)
        return {shown(name): shown(text or "") for name, text in found.items()}


def _parts(parent: Element) -> Iterator[Shape]:
    for element in parent:
        if element.tag in _GROUPS:
            yield from _parts(element)
        elif element.tag in _FORMS:
            yield _part(element)


def _part(element: Element) -> Shape:
    # The mode belongs on a polygon, but some programs put it on the ring.
    mode = _text(element, ".//altitudeMode").lower()
    shape = Shape(
        form=_FORMS[element.tag],
        datum=DATUMS.get(mode, "unknown") if mode else "clamped",
        extruded=_text(element, ".//extrude") in ("1", "true"),
    )
    inner = element.findall("innerBoundaryIs//coordinates")
    outer = list(set(element.iter("coordinates")) - set(inner))
    if len(outer) > 1:
        return replace(shape, fault="It has more than one outer boundary. Draw each by itself.")
    try:
        corners = _corners(outer[0]) if outer else ()
        return replace(shape, corners=corners, holes=tuple(filter(None, map(_corners, inner))))
    except UnreadableError as error:
        return replace(shape, fault=str(error))


def _corners(element: Element) -> tuple[Corner, ...]:
    # Spaces part the corners, but Google Earth forgives one beside a comma.
    text = " ".join((element.text or "").split()).replace(", ", ",").replace(" ,", ",")
    refuse_past_limits(corners=max(text.count(" "), text.count(",") // 3))
    return tuple(corner for each in text.split() for corner in _run(each))


def _run(text: str) -> list[Corner]:
    """Read one corner or, as Google Earth does, several with only commas between them."""
    try:
        numbers = [float(number) for number in text.strip(",").split(",")]
        corners = [corner_of(numbers[at : at + 3]) for at in range(0, len(numbers), 3)]
        # Decimal commas make a run too, but its corners are nowhere near one another.
        is_spread = any(math.dist(each[:2], corners[0][:2]) > 2 for each in corners)
        if len(corners) > 1 and (len(numbers) % 3 or is_spread):
            raise ValueError(text)
        return corners
    except ValueError:
        raise UnreadableError(
            f"“{shown(text, 60)}” is not a position. KML has longitude,latitude,altitude, with "
            "decimal points, and a space before the next corner."
        ) from None


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()
