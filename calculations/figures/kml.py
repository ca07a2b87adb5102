"""The site as KML, for Google Earth and GIS programs."""

import html
import math
import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from calculations.oet65 import display
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.limits import TIER_LABELS
from calculations.oet65.look_angles import ECCENTRICITY_SQUARED, meridian_position_m
from calculations.oet65.site.results import Contour, Ring
from calculations.study.inputs import StudyInputs
from calculations.study.results import StudyResults

from .site_plan import FILLS

_NOT_IN_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
Origin = tuple[float, float]


def site_kml(inputs: StudyInputs, results: StudyResults) -> bytes:
    """Return contours, antennas and points. Raise InputError if the site has no coordinates."""
    site = inputs.site
    if site.latitude is None or site.longitude is None:
        field = "latitude" if site.latitude is None else "longitude"
        message = "KML needs the site's latitude and longitude. Add them to the site."
        raise InputError([Fault(field, message)])
    origin = site.latitude, site.longitude

    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _named(root, "Document", site.name or "Site plan")
    if plan := results.plan:
        folder = _named(
            document,
            "Folder",
            f"Contours at {display.given(plan.height_m)} m above ground",
            "A conservative envelope over flat ground, not a simulation of buildings.",
        )
        for contour in plan.contours:
            if contour.patches:
                _contour(folder, origin, contour)
    for title, antennas in (("Antennas", inputs.antennas), ("Other sources", inputs.other_sources)):
        if antennas:
            folder = _named(document, "Folder", title)
        for antenna in antennas:
            place, height = antenna.placement, antenna.station.height_m
            at = _coordinates(origin, place.east_m, place.north_m)
            _pin(
                folder, antenna.name, f"Center {display.given(height)} m above ground.", at, height
            )
    if inputs.points:
        folder = _named(document, "Folder", "Points")
    for point, result in zip(inputs.points, results.points, strict=True):
        words = (
            f"{result.verdict.capitalize()}, at {display.density(result.fraction, [1])} times the "
            f"{TIER_LABELS[point.tier].lower()} limit."
        )
        at = _coordinates(origin, point.east_m, point.north_m)
        _pin(folder, point.name, words, at, point.height_m)
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))


def _coordinates(origin: Origin, east_m: float, north_m: float) -> str:
    """Return "longitude,latitude" of a place on the plane that touches the earth at the origin."""
    latitude, longitude = origin
    from_axis, from_equator = meridian_position_m(latitude)
    from_axis -= north_m * math.sin(math.radians(latitude))
    from_equator += north_m * math.cos(math.radians(latitude))
    east = longitude + math.degrees(math.atan2(east_m, from_axis))
    north = math.atan2(from_equator, (1 - ECCENTRICITY_SQUARED) * math.hypot(from_axis, east_m))
    return f"{(east + 180) % 360 - 180:.8f},{math.degrees(north):.8f}"


def _add(parent: Element, path: str, text: str | None = None) -> Element:
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text and _NOT_IN_XML.sub("", text)
    return parent


def _named(parent: Element, tag: str, name: str, words: str = "", color: str = "") -> Element:
    feature = _add(parent, tag)
    _add(feature, "name", name)
    # Viewers read a balloon as HTML, and by default put the name in it unescaped.
    _add(feature, "description", f"<b>{html.escape(name)}</b><br/>{html.escape(words)}")
    look = _add(feature, "Style")
    if color:
        _add(look, "LineStyle/color", f"ff{color}")
        _add(look, "PolyStyle/color", f"99{color}")
    _add(look, "BalloonStyle/text", "$[description]")
    return feature


def _pin(folder: Element, name: str, words: str, at: str, height_m: float) -> None:
    point = _add(_named(folder, "Placemark", name, words), "Point")
    _add(point, "altitudeMode", "relativeToGround")
    _add(point, "coordinates", f"{at},{height_m:g}")


def _contour(folder: Element, origin: Origin, contour: Contour) -> None:
    def closed(ring: Ring) -> str:
        return " ".join(_coordinates(origin, *corner) for corner in (*ring, ring[0]))

    # KML writes a color as alpha, blue, green, red.
    color = bytes(reversed(FILLS[contour.level].bitmap_rgb())).hex()
    shapes = _add(_named(folder, "Placemark", contour.label, color=color), "MultiGeometry")
    for patch in contour.patches:
        polygon = _add(shapes, "Polygon")
        _add(polygon, "outerBoundaryIs/LinearRing/coordinates", closed(patch.outline))
        for hole in patch.holes:
            _add(polygon, "innerBoundaryIs/LinearRing/coordinates", closed(hole))
