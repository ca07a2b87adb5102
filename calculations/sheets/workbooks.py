"""Open xlsx, ods and xls files, by their content and whatever their names say.

python-calamine reads all three, but it turns #REF! into a blank, which would then take a
default, and it hides number formats. So it reads only xls, with a search for errors beside it.
"""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any
from xml.etree.ElementTree import Element

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from calculations.inputs.numbers import is_unit

from .grid import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    UNCOMPUTED,
    Book,
    Cell,
    Formatted,
    Grid,
    SheetError,
    date_cell,
    error_cell,
    far_cell,
)
from .ods import read_ods

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_workbook(content: bytes) -> list[Grid]:
    try:
        return _read_zipped(content) if content.startswith(_ZIP) else _read_xls(content)
    except (SheetError, KeyboardInterrupt, SystemExit):
        raise
    # Damage surfaces as any error at all, and calamine's panics are not even Exceptions.
    except BaseException as error:
        raise SheetError(
            "The file is damaged, has a password, or is not a spreadsheet. Open it in Excel and "
            "save it as an ordinary xlsx workbook or as CSV."
        ) from error


def _read_zipped(content: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise SheetError(
                f"The file unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB. Copy the rows "
                "into a new workbook, or save them as CSV."
            )
        if "content.xml" in archive.namelist():
            with archive.open("content.xml") as source:
                return read_ods(source)
    with warnings.catch_warnings():
        # openpyxl warns of each feature that it could not write back, and nothing is written.
        warnings.simplefilter("ignore")
        return _read_xlsx(content)


class _Parser(WorkSheetParser):
    """openpyxl's own parser. Its public rows omit merged cells and pad out to a far-away one."""

    def parse_cell(self, element: Element) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        has_formula = element.find(FORMULA_TAG) is not None
        if has_formula and cell["value"] is None and element.get("t") != "str":
            cell["value"] = UNCOMPUTED
        return cell


def _read_xlsx(content: bytes) -> list[Grid]:
    workbook: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
    book = Book()
    for sheet in workbook.worksheets:
        grid = book.start(Grid(sheet.title, hidden=sheet.sheet_state != "visible"))
        if not grid.hidden:
            _read_xlsx_sheet(workbook, sheet, book, grid)
    return book.grids


def _read_xlsx_sheet(workbook: Any, sheet: Any, book: Book, grid: Grid) -> None:
    formats: dict[int, str] = {}

    def read(cell: dict[str, Any]) -> Cell:
        if cell["data_type"] == "e":
            return error_cell(cell["value"])
        value = _plain(cell["value"])
        if not (isinstance(value, float) and (style := cell["style_id"])):
            return value
        if style not in formats:
            formats[style] = ReadOnlyCell(sheet, **cell).number_format or ""
        return _formatted(value, formats[style])

    with sheet._get_source() as source:
        parser = _Parser(
            source,
            sheet._shared_strings,
            data_only=True,
            epoch=workbook.epoch,
            date_formats=workbook._date_formats,
        )
        for number, cells in parser.parse():
            book.add(number, ((c["column"] - 1, read(c)) for c in cells if c["value"] is not None))
            parser.row_dimensions.clear()
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        grid.fill_down(merged.min_row, merged.max_row, merged.min_col - 1)


def _plain(value: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return date_cell(value)
    cell: Cell = value
    return cell


def _formatted(value: float, number_format: str) -> Cell:
    """Keep what a format adds to a number: a percent sign, a unit or leading zeros."""
    code = re.sub(r"\[.*?\]|[_*].", "", number_format.split(";")[0])
    literal = r'"([^"]*)"|\\(.)'
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(literal, code)).strip()
    if "%" in re.sub(literal, "", code):
        return Formatted(float(f"{value * 100:.15g}"), "%")
    if is_unit(unit):
        return Formatted(value, unit)
    return Formatted(value, digits=len(code)) if re.fullmatch("00+", code) else value


# Records of the xls format (MS-XLS 2.4): a sheet's start, its extent, and an error as a
# constant (BoolErr) or as a formula's result.
_XLS_SHEET = re.compile(rb"\x09\x08\x10\x00\x00\x06\x10\x00")
_XLS_EXTENT = re.compile(rb"\x00\x02\x0e\x00..\0\0(..[\0\1])\0.\0(.[\0\1])\0\0", re.S)
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(..)(.)\0..(.)\x01|\x06\x00..(..)(.)\0..\x02.(.)...\xff\xff", re.S
)
_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def _read_xls(content: bytes) -> list[Grid]:
    # calamine sets aside memory for the whole rectangle as it opens the file.
    for extent in _XLS_EXTENT.findall(content):
        rows, columns = (int.from_bytes(count, "little") for count in extent)
        if rows * columns > 3 * MAX_CELLS:
            raise far_cell("", rows, columns - 1)

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    records = iter(_XLS_SHEET.split(content)[1:])
    book = Book()
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        errors = _xls_errors(next(records, b""))
        grid = book.start(Grid(about.name, hidden=about.visible != SheetVisibleEnum.Visible))
        if grid.hidden:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
            cells = (errors.get((row, i), "") if v == "" else v for i, v in enumerate(values))
            book.add(row + 1, enumerate(map(_plain, cells)))
        for (first, index), (last, _) in sheet.merged_cell_ranges or ():
            grid.fill_down(first + 1, last + 1, index)
    return book.grids


def _xls_errors(records: bytes) -> dict[tuple[int, int], Cell]:
    errors: dict[tuple[int, int], Cell] = {}
    for match in _XLS_ERROR.finditer(records):
        row, index, code = (int.from_bytes(part, "little") for part in match.groups() if part)
        errors[row, index] = error_cell(_XLS_ERRORS.get(code, "#N/A"))
    return errors
