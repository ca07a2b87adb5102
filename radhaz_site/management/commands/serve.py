from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from waitress.server import create_server

from filings.tasks import resume
from radhaz_site.accounts.links import first_administrator_path
from radhaz_site.celery import start_embedded
from radhaz_site.wsgi import application


class Command(BaseCommand):
    help = "Migrate, then serve. With no CELERY_BROKER_URL, run the jobs in this process too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        behind_proxy: dict[str, Any] = {
            "trusted_proxy": "*",
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
        # The port comes first: a second start must not take over the first one's jobs.
        try:
            server = create_server(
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
        call_command("migrate", interactive=False, verbosity=0)
        if settings.EMBEDDED_WORKER:
            start_embedded()
            resume()

        address = f"http://{'127.0.0.1' if host == '0.0.0.0' else host}:{port}"
        if settings.BEHIND_TLS:
            address = f"https://{settings.ALLOWED_HOSTS[0]}"
        self.stdout.write(f"RadHaz is at {address}/ (Ctrl+C stops it)")
        if "sqlite" in settings.DATABASES["default"]["ENGINE"]:
            self.stdout.write(f"Its data is in {settings.DATA_DIR}")
        if path := first_administrator_path():
            self.stdout.write(
                f"Create the first administrator with this one-time link:\n{address}{path}"
            )
        self.stdout.flush()
        server.run()
