"""A ZIP written as it is sent, with one member in memory at a time."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any


class _Outlet(io.RawIOBase):
    """Collects what is written. It cannot seek, so zipfile never goes back to patch a header."""

    def __init__(self) -> None:
        self._chunks: list[bytes] = []

    def write(self, data: Any) -> int:
        self._chunks.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        chunks, self._chunks = self._chunks, []
        return b"".join(chunks)


def stream_zip(members: Iterable[tuple[str, bytes]]) -> Iterator[bytes]:
    outlet = _Outlet()
    # Some readers cannot find the end of a streamed member unless it is deflated.
    with zipfile.ZipFile(outlet, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members:
            archive.writestr(name, content)
            yield outlet.drain()
    yield outlet.drain()
