"""Read an OpenDocument spreadsheet's cells, a row at a time."""

import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from calculations.inputs.numbers import is_unit

from .grid import MAX_COLUMNS, Book, Cell, Formatted, Grid, date_cell, error_cell

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def read_ods(content_xml: IO[bytes]) -> list[Grid]:
    book, grid, number = Book(), Grid(), 1
    hidden_styles = set()
    merges: list[tuple[int, int, int]] = []
    for event, element in iterparse(content_xml, ("start", "end")):
        if event == "start":
            if element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name", "") in hidden_styles
                grid = book.start(Grid(element.get(f"{_TABLE}name", ""), hidden))
                number, merges = 1, []
        elif element.tag == f"{_TABLE}table-row":
            cells = [] if grid.hidden else list(_cells(element, number, merges))
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            for offset in range(repeats if cells else 0):
                book.add(number + offset, cells)
            number += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            for merge in merges:
                grid.fill_down(*merge)
        elif element.tag == f"{_STYLE}style" and any(
            child.get(f"{_TABLE}display") == "false" for child in element
        ):
            hidden_styles.add(element.get(f"{_STYLE}name"))
    return book.grids


def _cells(
    row: Element, number: int, merges: list[tuple[int, int, int]]
) -> Iterator[tuple[int, Cell]]:
    index = 0
    for element in row:
        repeats = int(element.get(f"{_TABLE}number-columns-repeated", 1))
        if element.tag == f"{_TABLE}table-cell" and (cell := _cell(element)) != "":
            # One past the limit is enough to have the file refused.
            yield from ((index + offset, cell) for offset in range(min(repeats, MAX_COLUMNS + 1)))
            if (spanned := int(element.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                merges.append((number, number + spanned - 1, index))
        index += repeats


def _cell(element: Element) -> Cell:
    shown = "\n".join(_text(paragraph) for paragraph in element.findall(f"{_TEXT}p")).strip()
    kind = element.get(f"{_OFFICE}value-type")
    if element.get(f"{_CALC}value-type") == "error":
        return error_cell(shown)
    if kind in ("date", "time"):
        return date_cell(shown)
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", "").upper()
    if kind not in ("float", "percentage", "currency"):
        return shown
    value = float(element.attrib[f"{_OFFICE}value"])
    if kind == "percentage":
        return Formatted(float(f"{value * 100:.15g}"), "%")
    if is_unit(unit := shown.lstrip("+-−0123456789., \xa0")):
        return Formatted(value, unit)
    return Formatted(value, digits=len(shown)) if re.fullmatch(r"0\d+", shown) else value


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    if element.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
