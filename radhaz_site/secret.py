"""The secret key of an installation that was given none."""

import os
import secrets
import tempfile
from pathlib import Path


def stored_secret_key(data_dir: Path) -> str:
    """Return the key in the data folder, making it at the first start."""
    path = data_dir / "secret-key"
    if not path.exists():
        # Written whole under another name, readable by its owner alone, and only then put in place.
        handle, draft = tempfile.mkstemp(dir=data_dir)
        with os.fdopen(handle, "w") as file:
            file.write(secrets.token_urlsafe(64))
        Path(draft).replace(path)
    return path.read_text(encoding="ascii").strip()
