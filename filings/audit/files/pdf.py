"""The text layer of a PDF, line by line as it stands on the page."""

import io

import pdfplumber
import pypdfium2
from pdfplumber.page import Page
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY

from ..errors import MAX_PAGES, UnreadableExhibitError
from .layout import Piece, page_text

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
    words = page.extract_words(x_tolerance_ratio=0.15, y_tolerance=5, use_text_flow=True)
    page.close()
    return page_text(
        Piece(w["text"], w["x0"], w["x1"], (w["top"] + w["bottom"]) / 2, w["height"])
        for w in words
        if w["upright"]
    )
