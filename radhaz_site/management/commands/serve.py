import ctypes
import platform
import signal
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from waitress.server import create_server

from filings.tasks import resume
from radhaz_site.accounts.links import first_administrator_path
from radhaz_site.celery import start_embedded
from radhaz_site.wsgi import application

_M_ARENA_MAX = -8


class Command(BaseCommand):
    help = "Migrate, then serve. With no CELERY_BROKER_URL, run the jobs in this process too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        _share_one_heap()
        # The port comes first: a second start must not take over the first one's jobs.
        server = _listen(host, port)
        _migrate()
        if settings.EMBEDDED_WORKER:
            resume()
            start_embedded()
        greeting = _greeting(host, port)
        connection.close()
        # A service manager's stop is treated as Ctrl+C, which lets running requests finish.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        self.stdout.write(greeting)
        self.stdout.flush()
        server.run()


def _share_one_heap() -> None:
    """Stop glibc from keeping a heap for each thread, each as large as its largest import."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _listen(host: str, port: int) -> Any:
    behind_proxy: dict[str, Any] = {
        "trusted_proxy": "*",
        "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
    }
    try:
        return create_server(
            application,
            host=host,
            port=port,
            threads=8,
            max_request_body_size=settings.MAX_REQUEST_BYTES,
            **(behind_proxy if settings.BEHIND_TLS else {}),
        )
    except (OSError, OverflowError, ValueError) as error:
        message = f"Cannot listen on {host}:{port} ({error}). Choose another with --port."
        raise CommandError(message, returncode=2) from None


def _migrate() -> None:
    if connection.vendor == "postgresql":
        # Web servers that start together take turns. The lock ends with the connection.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(hashtext('radhaz migrate'))")
    call_command("migrate", interactive=False, verbosity=0)
    connection.close()


def _greeting(host: str, port: int) -> str:
    address = f"http://{'127.0.0.1' if host == '0.0.0.0' else host}:{port}"
    if settings.BEHIND_TLS:
        address = f"https://{settings.ALLOWED_HOSTS[0]}"
    lines = [f"RadHaz is at {address}/ (Ctrl+C stops it)"]
    if connection.vendor == "sqlite":
        lines += [f"Its data is in {settings.DATA_DIR}"]
    if path := first_administrator_path():
        lines += ["Create the first administrator with this one-time link:", address + path]
    return "\n".join(lines)
