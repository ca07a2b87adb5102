"""Ruled tables. A row never splits, and the head repeats on each page."""

from typing import Any

from reportlab import platypus
from reportlab.lib.colors import HexColor

from calculations.figures.style import BOLD, INK, MUTED, REGULAR, RULE, WIDTH, text_width

from ..outline import Alert, Cell, Table
from .text import cell_style, paragraph

_SIZE, _LEADING, _PAD = 8.8, 10.8, 4.0
_HEAD_FILL, _ALERT_FILL = HexColor("#e9eef5"), HexColor("#f6e3e1")
_ALIGN = {"l": "LEFT", "c": "CENTER", "r": "RIGHT"}


def table_flowable(table: Table) -> platypus.Table:
    widths = [WIDTH * width / sum(table.widths) for width in table.widths]
    style: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, _SIZE, _LEADING),
        ("TEXTCOLOR", (0, 0), (-1, -1), INK),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), _PAD),
        ("RIGHTPADDING", (0, 0), (-1, -1), _PAD),
        ("TOPPADDING", (0, 0), (-1, -1), 1.6),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 2.6),
        ("LINEABOVE", (0, 0), (-1, 0), 0.7, INK),
        ("LINEBELOW", (0, -1), (-1, -1), 0.7, INK),
        *(("ALIGN", (i, 0), (i, -1), _ALIGN[align]) for i, align in enumerate(table.align)),
    ]
    if table.head:
        style += [
            ("FONT", (0, 0), (-1, 0), BOLD, _SIZE, _LEADING),
            ("BACKGROUND", (0, 0), (-1, 0), _HEAD_FILL),
            ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
            ("LINEBELOW", (0, 0), (-1, -2), 0.25, RULE),
        ]
    else:
        style += [("TEXTCOLOR", (i, 0), (i, -1), MUTED) for i in range(0, len(widths), 2)]

    rows = [table.head, *table.rows] if table.head else table.rows
    cells = []
    for y, row in enumerate(rows):
        font = BOLD if table.head and y == 0 else REGULAR
        columns = zip(row, widths, table.align, strict=True)
        cells.append([_cell(cell, font, width - 2 * _PAD, align) for cell, width, align in columns])
        style += [
            ("BACKGROUND", (x, y), (x, y), _ALERT_FILL)
            for x, cell in enumerate(row)
            if isinstance(cell, Alert)
        ]
    return platypus.Table(
        cells, widths, style=style, repeatRows=1 if table.head else 0, spaceAfter=7
    )


def _cell(cell: Cell, font: str, width: float, align: str) -> str | platypus.Flowable:
    text = cell.text if isinstance(cell, Alert) else cell
    # A table draws a bare string literally, and much faster than a paragraph.
    if isinstance(text, str) and all(
        text_width(line, _SIZE, font) <= width for line in text.split("\n")
    ):
        return text
    return paragraph(text, cell_style(font, _SIZE, _LEADING, align))
