"""Choosing and running the web server: gunicorn's processes, or waitress's threads in this one."""

import ctypes
import os
import platform
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any

from django.conf import settings

from radhaz_site.celery import relay
from radhaz_site.common.children import start_child, usable_cores

from .limits import STOP_WITHIN_S, THREADS

# With `THREADS` connections each, more would leave too few of PostgreSQL's usual 100.
_USUAL_PROCESSES_AT_MOST = 6
_M_ARENA_MAX = -8
_WAKE_S = 0.2

Serve = Callable[[], None]


class ServerError(Exception):
    """The web server ended without being told to."""


def web_server(sockets: list[socket.socket], processes: int) -> AbstractContextManager[Serve]:
    """Get a server ready, and give the function that has it take requests until it is stopped."""
    _share_one_heap()
    processes = processes or _usual_processes()
    if processes > 1 and sys.platform != "win32":
        return _gunicorn(sockets, processes)
    return _waitress(sockets)


def _usual_processes() -> int:
    """A spare one keeps the cores busy while another waits for the database or has few callers."""
    cores = usable_cores()
    return min(cores + 1, _USUAL_PROCESSES_AT_MOST) if cores > 1 else 1


def _share_one_heap() -> None:
    """Stop glibc from keeping a heap for each thread, each as large as its largest import."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


@contextmanager
def _waitress(sockets: list[socket.socket]) -> Iterator[Serve]:
    from waitress.server import create_server

    from radhaz_site.wsgi import application

    behind_proxy: dict[str, Any] = {
        "trusted_proxy": "*",
        "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
    }
    yield create_server(
        application,
        sockets=sockets,
        threads=THREADS,
        max_request_body_size=settings.MAX_REQUEST_BYTES,
        **(behind_proxy if settings.BEHIND_TLS else {}),
    ).run


@contextmanager
def _gunicorn(sockets: list[socket.socket], processes: int) -> Iterator[Serve]:
    """It forks, so it starts afresh in a child, clear of this process's threads and connections."""
    descriptors = [each.fileno() for each in sockets]
    words = map(str, (processes, *descriptors))
    child = start_child("radhaz_site.serving.forking", *words, pass_fds=descriptors)

    def serve() -> None:
        assert child.stdin and child.stdout
        for each in sockets:
            each.close()
        threading.Thread(target=relay, args=[child.stdout], name="relay", daemon=True).start()
        with suppress(BrokenPipeError):
            os.write(child.stdin.fileno(), b"The database is ready.\n")
        # Any thread may catch a signal, and this one acts on it only when it next wakes.
        while child.poll() is None:
            time.sleep(_WAKE_S)
        raise ServerError(f"The web server ended with status {child.returncode}.")

    try:
        yield serve
    finally:
        child.terminate()
        # A second Ctrl+C does not wait for running requests.
        with suppress(subprocess.TimeoutExpired, KeyboardInterrupt):
            child.wait(STOP_WITHIN_S + 2)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
