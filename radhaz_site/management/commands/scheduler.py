from typing import Any

from django.core.management import BaseCommand

from radhaz_site.celery import app

from .worker import require_broker


class Command(BaseCommand):
    help = "Run Celery's scheduler, which has lost jobs queued again."

    def handle(self, *args: Any, **options: Any) -> None:
        require_broker()
        app.start(["--quiet", "beat"])
