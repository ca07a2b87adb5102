"""Turn a text file's bytes into text. A code page that is not evident is asked for."""

import codecs
import re

from .grid import SheetError
from .problems import Dialog

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = {
    "cp1252": "Western European",
    "utf-8": "UTF-8 with stray Western letters",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
# What other code pages look like when read as Western: long runs of accents, a sign inside a
# word, or a character that Western text seldom has.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|[À-ÿ]{3}|[ÂÃ][^\x00-\x7fÀ-ÿ]|[a-z][À-Þ]|[^\W\d][£§©±²³µ–—“”][a-zà-ÿ]"
    r"|£[^\W\d]|[^\x00-\x7fÀ-ÏÑ-Üß-ïñ-üœŒ\xa0°ºª±²³µ§©®™£€–—‘’“”«»·•…]"
)
_WORD = re.compile(rb"[^\r\n,;\t\"\x80-\xff]{0,15}[\x80-\xff][^\r\n,;\t\"]{0,30}")


def decode(content: bytes, dialog: Dialog) -> str:
    """Return the text. While the code page is in question, it is read by the likeliest."""
    if wide := _wide_encoding(content):
        try:
            return content.decode(wide)
        except UnicodeDecodeError:
            raise SheetError(f"The file is damaged {wide.upper()} text. Save it again.") from None
    if re.search(rb"[\x01-\x08\x0e-\x19]", content[:4096]) or content.startswith(b"%PDF"):
        raise SheetError("The file is not a spreadsheet. Use CSV, TSV, xlsx, xls or ods.")
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        word = _WORD.search(content, max(0, content.rfind(b"\n", 0, error.start)))
    assert word is not None

    readable = [page for page in CODE_PAGES if _decoded(content, page) is not None]
    samples = {page: word[0].decode(page, "replace") for page in readable}
    western = _decoded(content, "cp1252")
    if "encoding" not in dialog.answers and western and not _NOT_WESTERN.search(western):
        dialog.notices.append(
            f"The file is not UTF-8, and was read as Western European: “{samples['cp1252']}”. "
            "If that looks wrong, save it as CSV UTF-8."
        )
        return western
    readable.sort(key=_likeliest(content, readable).__ne__)
    answer = dialog.ask(
        "encoding",
        f"Line {line} is not UTF-8, and the file does not name its code page. Which reading is "
        "right? Saving the file as CSV UTF-8 also settles it.",
        {page: f"{CODE_PAGES[page]}: “{samples[page]}”" for page in readable},
    )
    return _decoded(content, answer or readable[0]) or ""


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by a zero byte in every Latin letter.
    start = content[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if len(start) / 4 < high_bytes.count(0) == start.count(0):
            return encoding
    return None


def _decoded(content: bytes, page: str) -> str | None:
    try:
        if page != "utf-8":
            return content.decode(page)
        return re.sub(
            "[\udc80-\udcff]",
            lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252"),
            content.decode("utf-8", "surrogateescape"),
        )
    except UnicodeDecodeError:
        return None


def _likeliest(content: bytes, pages: list[str]) -> str:
    """Return a guess that only orders the options: a few names are too little to go by."""
    from charset_normalizer import from_bytes

    words = b" ".join(_WORD.findall(content[:200_000]))
    best = from_bytes(words, cp_isolation=pages).best()
    return best.encoding.replace("_", "-") if best else pages[0]
