"""The text layer of a PDF, line by line as it stands on the page."""

import io
from typing import Any

import pdfplumber
import pypdfium2
from pdfplumber.page import Page
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY

from ..errors import MAX_PAGES, UnreadableExhibitError

# In heights of the text: a gap wider than any space, and an offset greater than a subscript's.
_CELL_GAP = 0.8
_LINE_OFFSET = 0.55
_TOUCHING = 0.1
# A scan may still carry a stamp or a page number as text.
_LEAST_CHARACTERS_A_PAGE = 60


def pdf_text(content: bytes) -> str:
    if _count_pages(content) > MAX_PAGES:
        raise UnreadableExhibitError("too-many-pages")
    with pdfplumber.open(io.BytesIO(content)) as document:
        pages = [_page_text(page) for page in document.pages]
    if all(len(page) < _LEAST_CHARACTERS_A_PAGE for page in pages):
        raise UnreadableExhibitError("no-text")
    return "".join(f"{page}\f" for page in pages)


def _count_pages(content: bytes) -> int:
    """Ask PDFium, which parses no page to count them and tells a password from damage."""
    try:
        return len(pypdfium2.PdfDocument(content))
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY)
        raise UnreadableExhibitError("encrypted" if locked else "damaged") from error


def _page_text(page: Page) -> str:
    # Sorted by position first, the letters of a fraction and its neighbors would be shuffled.
    words = page.extract_words(x_tolerance_ratio=0.15, y_tolerance=5, use_text_flow=True)
    page.close()
    lines: list[list[dict[str, Any]]] = []
    for word in sorted((word for word in words if word["upright"]), key=_middle):
        first = lines[-1][0] if lines else None
        if first and _middle(word) - _middle(first) < _LINE_OFFSET * max(
            word["height"], first["height"]
        ):
            lines[-1].append(word)
        else:
            lines.append([word])
    return "\n".join(_line_text(line) for line in lines)


def _middle(word: dict[str, Any]) -> float:
    return float(word["top"] + word["bottom"]) / 2


def _line_text(words: list[dict[str, Any]]) -> str:
    text, end = "", 0.0
    for word in sorted(words, key=lambda word: word["x0"]):
        gap = (word["x0"] - end) / (word["height"] or 1)
        if text and abs(gap) > _TOUCHING:
            text += "\t" if gap > _CELL_GAP else " "
        text, end = text + word["text"], word["x1"]
    return text
