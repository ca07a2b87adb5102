from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from radhaz_site.celery import QUEUES, app


def require_broker() -> None:
    if settings.EMBEDDED_WORKER:
        raise CommandError(
            "Set CELERY_BROKER_URL. Without one, `serve` runs the jobs itself.", returncode=2
        )


class Command(BaseCommand):
    help = "Run a Celery worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--queue", choices=QUEUES, help="take only this queue's jobs")
        parser.add_argument("--concurrency", type=int, help="processes (default: one per core)")

    def handle(
        self, *args: Any, queue: str | None, concurrency: int | None, **options: Any
    ) -> None:
        require_broker()
        words = ["--quiet", "worker", "--without-gossip", "--without-mingle"]
        words += ["--queues", queue or ",".join(QUEUES), "--hostname", f"{queue or 'worker'}@%h"]
        words += ["--concurrency", str(concurrency)] if concurrency else []
        app.start(words)
