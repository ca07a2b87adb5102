"""The text of a Word file: paragraphs, tables and equations, in order."""

import io
import zipfile
from typing import Any

import docx

from ..errors import MAX_UNPACKED_MEGABYTES, UnreadableExhibitError

# By an element's name, what it reads as. Deleted text and a drawing's fallback copy say nothing.
_FIXED = {
    "tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-",
    "del": "", "moveFrom": "", "Fallback": "", "pPr": "",
}  # fmt: skip
_AROUND = {
    "p": "{}\n", "tbl": "{}\n", "txbxContent": "\n{}",
    "num": "({})/", "den": "({})", "sup": "^{}", "rad": "√({})", "d": "({})",
}  # fmt: skip
# Word stores a letter of the Symbol font by its place in that font.
_SYMBOLS = {"6C": "λ", "68": "η", "70": "π", "B0": "°", "B4": "×", "2D": "-"}


def word_text(content: bytes) -> str:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # The zipfile module never unpacks more than the size that a member declares.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 2**20:
            raise UnreadableExhibitError("unpacked-too-large")
        names = archive.namelist()
    if not any(name.startswith("word/") for name in names):
        raise UnreadableExhibitError("not-an-exhibit")
    text = _text(docx.Document(io.BytesIO(content)).element.body)
    if not text.strip() and any(name.startswith("word/media/") for name in names):
        raise UnreadableExhibitError("no-text")
    return text


def _text(element: Any) -> str:
    name = str(element.tag).rpartition("}")[2]
    if name == "t":
        return element.text or ""
    if name in _FIXED:
        return _FIXED[name]
    if name == "sym":
        code = next((value for key, value in element.items() if key.endswith("char")), "")
        return _SYMBOLS.get(code[-2:].upper(), " ")
    parts = [_text(child) for child in element]
    if name == "tr":
        cells = [part for part in parts if part.strip()]
        # A table of one column is a frame around ordinary paragraphs.
        if len(cells) == 1:
            return cells[0]
        return "\t".join(" ".join(cell.split()) for cell in cells) + "\n"
    return _AROUND.get(name, "{}").format("".join(parts))
