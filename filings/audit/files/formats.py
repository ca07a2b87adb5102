"""Tell a file's format from its content, since old archives are full of wrong endings."""

import codecs

from charset_normalizer import from_bytes

from ..errors import UnreadableExhibitError

_OFFICE_97 = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8")
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNMARKED = ["utf_16_le", "utf_16_be", "cp1252", "mac_roman", "cp437"]


def extract_text(content: bytes, name: str = "") -> str:
    """Return a file's text, with no limit on time. The name only sharpens the error."""
    # Each parser takes a noticeable time to import, and a file needs one at most.
    if b"%PDF-" in content[:1024]:
        from .pdf import pdf_text

        return pdf_text(content)
    if content.startswith(b"PK\x03\x04"):
        from .word import word_text

        return word_text(content)
    if content.startswith(_OFFICE_97):
        # Word wraps a .docx that has a password in the old container.
        locked = "EncryptedPackage".encode("utf-16-le") in content
        raise UnreadableExhibitError("encrypted" if locked else "old-word")
    if content.startswith(b"{\\rtf"):
        raise UnreadableExhibitError("old-word")
    if content.startswith(_PICTURES):
        raise UnreadableExhibitError("no-text")
    if text := _decode(content):
        return text
    expected = name.lower().endswith((".pdf", ".docx", ".doc"))
    raise UnreadableExhibitError("damaged" if expected else "not-an-exhibit")


def _decode(content: bytes) -> str | None:
    for mark, encoding in _MARKED.items():
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if b"\0" not in content:
        try:
            return content.decode("utf-8-sig")
        except UnicodeDecodeError:
            pass
    # English text has too few accents to tell code pages apart, but one gives the trade's signs.
    texts = [str(match) for match in from_bytes(content, cp_isolation=_UNMARKED, threshold=0.5)]
    if texts and b"\0" not in content:
        texts = [content.decode(page, errors="replace") for page in _UNMARKED[2:]]
    return max(texts, key=lambda text: sum(map(text.count, "°²×e")), default=None)
