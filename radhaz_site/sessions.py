"""Sessions as files, for SQLite. Django's own say nothing when the disk has no room for one."""

import errno
from pathlib import Path

from django.contrib.sessions.backends import file


class SessionStore(file.SessionStore):
    def save(self, must_create: bool = False) -> None:
        super().save(must_create)
        path = Path(self._key_to_file())  # type: ignore[attr-defined]
        if path.exists() and not path.stat().st_size:
            path.unlink()
            raise OSError(errno.ENOSPC, "There is no room for a session")
