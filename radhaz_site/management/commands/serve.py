import signal
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from django.utils import timezone
from filelock import FileLock, Timeout

from filings.tasks import resume
from radhaz_site.accounts.links import first_administrator_path
from radhaz_site.celery import start_embedded
from radhaz_site.common.trouble import limit_lock_waits
from radhaz_site.serving.addresses import listen, public_address
from radhaz_site.serving.servers import ServerError, web_server


class Command(BaseCommand):
    help = "Migrate, then serve. With no CELERY_BROKER_URL, run the jobs in this process too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=settings.PUBLIC_PORT or 8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument(
            "--processes",
            type=int,
            default=settings.WEB_PROCESSES,
            help="web processes (default: one more than the cores, up to 6)",
        )

    def handle(self, *args: Any, host: str, port: int, processes: int = 0, **options: Any) -> None:
        try:
            sockets = listen(host, port)
        except (OSError, OverflowError, ValueError) as error:
            message = f"Cannot listen on {host}:{port} ({error}). Choose another with --port."
            raise CommandError(message, returncode=2) from None
        # A service manager's stop is treated as Ctrl+C, which lets running requests finish.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with _sole_use_of_the_data(), web_server(sockets, processes) as serve:
            _migrate()
            _tidy_sessions()
            if settings.EMBEDDED_WORKER:
                resume()
                start_embedded()
            greeting = _greeting(public_address(host, sockets[0].getsockname()[1]))
            connection.close()
            try:
                with suppress(KeyboardInterrupt):
                    self.stdout.write(greeting)
                    self.stdout.flush()
                    serve()
            except ServerError as error:
                raise CommandError(str(error)) from None


@contextmanager
def _sole_use_of_the_data() -> Iterator[None]:
    """Refuse a second start, which would take the first one's running jobs for lost."""
    if not (settings.EMBEDDED_WORKER and settings.DATA_DIR.is_dir()):
        yield
        return
    # The system frees this lock however the process ends.
    lock = FileLock(settings.DATA_DIR / "serve.lock")
    try:
        lock.acquire(timeout=1)
    except Timeout:
        message = (
            f"RadHaz is already running on the data in {settings.DATA_DIR}. Use that one, stop "
            "it, or name another folder in RADHAZ_DATA_DIR."
        )
        raise CommandError(message, returncode=2) from None
    try:
        yield
    finally:
        lock.release()


def _migrate() -> None:
    if connection.vendor == "postgresql":
        # Web servers that start together take turns. The lock ends with the connection.
        limit_lock_waits(connection, 3600)
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(hashtext('radhaz migrate'))")
    call_command("migrate", interactive=False, verbosity=0)
    connection.close()


def _tidy_sessions() -> None:
    """Remove expired sessions. On SQLite, move those of an earlier release to their files."""
    store = import_module(settings.SESSION_ENGINE).SessionStore
    if connection.vendor == "sqlite" and Session.objects.exists():
        for row in Session.objects.filter(expire_date__gt=timezone.now()):
            if not store().exists(row.session_key):
                session = store(row.session_key)
                session._session_cache = row.get_decoded()
                session.save(must_create=True)
        Session.objects.all().delete()
    store.clear_expired()


def _greeting(address: str) -> str:
    lines = [f"RadHaz is at {address}/ (Ctrl+C stops it)"]
    if connection.vendor == "sqlite":
        lines += [f"Its data is in {settings.DATA_DIR}"]
    if path := first_administrator_path():
        lines += ["Create the first administrator with this one-time link:", address + path]
    return "\n".join(lines)
