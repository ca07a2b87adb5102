"""File names made from users' words: valid on every system, and never a path."""

import re
import unicodedata

# Systems allow 255 bytes, but on Windows the whole path must fit in 260 characters.
MAX_STEM_BYTES = 100
_DEVICES = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.I)


def safe_stem(name: str, fallback: str = "exhibit") -> str:
    """Return the name, changed only as far as Windows, macOS or Linux requires."""
    text = " ".join(unicodedata.normalize("NFC", name).split())
    text = re.sub(r'[<>:"/\\|?*]+', "-", "".join(c for c in text if c.isprintable()))
    # A leading point hides a file, and a leading hyphen reads as an option.
    text = text.lstrip(". -").encode()[:MAX_STEM_BYTES].decode(errors="ignore").rstrip(". -")
    return f"_{text}" if _DEVICES.match(text) else text or fallback


class FileNames:
    """Hands out the stems of one folder or ZIP. They differ even where case is ignored."""

    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def stem(self, name: str) -> str:
        """Return "Hub" the first time, then "Hub (2)", and so on."""
        stem = first = safe_stem(name)
        while _folded(stem) in self._counts:
            self._counts[_folded(first)] += 1
            stem = f"{first} ({self._counts[_folded(first)]})"
        self._counts[_folded(stem)] = 1
        return stem


def _folded(stem: str) -> str:
    # Windows compares in upper case, where "ı" meets "i"; macOS folds and decomposes.
    return unicodedata.normalize("NFD", stem.upper().casefold())
