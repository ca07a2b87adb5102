"""Outline blocks as flowables, grouped so that nothing is stranded at a page's foot."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any, assert_never

from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Spacer

from calculations.figures.style import ACCENT, INK, MUTED, REGULAR, SHADES, WIDTH

from ..outline import (
    Annex,
    Block,
    Figure,
    Formula,
    Heading,
    Item,
    Outline,
    Paragraph,
    Signature,
    Table,
    Title,
)
from . import text
from .formula import FormulaFlowable
from .tables import table_flowable
from .text import paragraph

# A table with more rows than this may break across pages.
_ROWS_KEPT_TOGETHER = 16
_LOGO_BOX = (130, 40)
_FIRM = ParagraphStyle("firm", text.NOTE, alignment=2, spaceAfter=0)
_FLUSH = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("RIGHTPADDING", (0, 0), (-1, -1), 0)]


class Mark(Flowable):
    """Takes no room. Tells the page of a bookmark, or with no level, of a new running label."""

    def __init__(self, title: str, level: int | None = None) -> None:
        super().__init__()
        self.title, self.level = title, level

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        return 0, 0

    def draw(self) -> None:
        """Draw nothing: the document acts on a mark once it is placed."""


def story(outline: Outline) -> Iterator[Flowable]:
    held: list[Flowable] = []
    for block, following in zip(outline.blocks, [*outline.blocks[1:], None], strict=True):
        parts = _flowables(block, outline)
        if isinstance(block, Table) and len(block.rows) > _ROWS_KEPT_TOGETHER:
            # Leave room for what introduces it and its first rows, then let it run on.
            yield from (platypus.CondPageBreak(150), *held, *parts)
        elif _holds_on(block, following):
            held += parts
            continue
        elif isinstance(block, Annex) or len(held + parts) == 1:
            yield from held + parts
        else:
            yield KeepTogether(held + parts)
        held = []
    yield from held


def _holds_on(block: Block, following: Block | None) -> bool:
    """Say whether a block must share a page with the next."""
    if isinstance(block, Formula | Table):
        noted = isinstance(following, Paragraph) and following.kind == "note"
        return noted or (isinstance(block, Formula) and isinstance(following, Formula))
    return isinstance(block, Heading) or (isinstance(block, Paragraph) and block.kind == "lead")


def _flowables(block: Block, outline: Outline) -> list[Flowable]:
    match block:
        case Title():
            return [Mark(block.text, 0), _title(block, outline)]
        case Heading():
            heading = paragraph(block.text.replace("  ", "\u00a0 "), text.HEADINGS[block.level])
            return [heading, Mark(block.text, block.level)] if block.level < 3 else [heading]
        case Paragraph(kind="box"):
            return [_box(block)]
        case Paragraph():
            return [paragraph(block.text, text.NOTE if block.kind == "note" else text.BODY)]
        case Item():
            return [paragraph(block.text, text.ITEM, block.marker)]
        case Table():
            caption = [paragraph(block.caption, text.CAPTION)] if block.caption else []
            return [*caption, table_flowable(block)]
        case Formula():
            return [FormulaFlowable(block)]
        case Figure():
            return [Spacer(0, 5), block.drawing, paragraph(block.caption, text.CAPTION)]
        case Signature():
            return [paragraph(block.statement), _signature(block)]
        case Annex():
            return [PageBreak(), Mark(block.label)]
    assert_never(block)


def _title(title: Title, outline: Outline) -> Flowable:
    words = [paragraph(title.text, text.TITLE), paragraph(title.subtitle, text.SUBTITLE)]
    firm: list[Flowable] = []
    if outline.logo:
        firm.append(
            platypus.Image(BytesIO(outline.logo), *_LOGO_BOX, "proportional", hAlign="RIGHT")
        )
    if outline.firm:
        firm.append(paragraph(outline.firm, _FIRM))
    side = 150 if firm else 1
    style: list[Any] = [
        *_FLUSH,
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("FONT", (0, 0), (-1, -1), REGULAR),
    ]
    return platypus.Table([[words, firm or ""]], [WIDTH - side, side], style=style, spaceAfter=4)


def _box(block: Paragraph) -> Flowable:
    style: list[Any] = [
        ("BACKGROUND", (0, 0), (-1, -1), SHADES[2]),
        ("LINEBEFORE", (0, 0), (0, 0), 2.5, ACCENT),
        ("FONT", (0, 0), (-1, -1), REGULAR),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 6),
        ("LEFTPADDING", (0, 0), (-1, -1), 8),
    ]
    return platypus.Table([[paragraph(block.text)]], [WIDTH], style=style, spaceAfter=6)


def _signature(block: Signature) -> Flowable:
    style: list[Any] = [
        *_FLUSH,
        ("FONT", (0, 0), (-1, -1), REGULAR, 8.8),
        ("TEXTCOLOR", (0, 0), (-1, -1), MUTED),
        ("TOPPADDING", (0, 0), (-1, -1), 1),
        *(("LINEABOVE", (x, 0), (x, 0), 0.6, INK) for x in (0, 2)),
    ]
    rows: list[list[Any]] = [
        ["Signature", "", "Date"],
        [paragraph("\n".join(block.signer)), "", ""],
    ]
    return platypus.Table(rows, [290, 38, 140], style=style, spaceBefore=36)
