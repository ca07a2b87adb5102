"""The Celery app, and the worker threads that stand in for a broker on a laptop."""

import os
import threading
import time
from typing import Any

from celery import Celery, signals
from django.conf import settings
from django.db import close_old_connections, connections
from kombu import Queue

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")

# Someone is waiting on each job of the first queue, so long work has a queue of its own.
QUEUES = ("exhibits", "bulk")

app = Celery("radhaz", include=["filings.tasks"])
app.conf.update(
    broker_url=settings.CELERY_BROKER_URL,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # A save gives up on a dead broker at once. Its job is in the database, and is swept up.
    broker_transport_options={"polling_interval": 0.05}
    if settings.EMBEDDED_WORKER
    else {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 5},
    task_publish_retry=False,
    task_ignore_result=True,
    # A new PostgreSQL connection for each task would cost as much as the exhibit does.
    CELERY_DB_REUSE_MAX=1000,
    task_queues=[Queue(name, routing_key=name) for name in QUEUES],
    task_default_queue="bulk",
    task_routes={
        "filings.tasks.render_exhibit": {"queue": "exhibits"},
        "filings.tasks.sweep": {"queue": "exhibits"},
    },
    worker_prefetch_multiplier=0 if settings.EMBEDDED_WORKER else 1,
    worker_redirect_stdouts=False,
    worker_enable_remote_control=not settings.EMBEDDED_WORKER,
    beat_schedule={
        "sweep": {
            "task": "filings.tasks.sweep",
            "schedule": settings.JOB_SWEEP,
            "options": {"expires": settings.JOB_SWEEP.total_seconds()},
        }
    },
    beat_scheduler="celery.beat:Scheduler",  # Keeps no file.
    beat_enable_remote_control=True,  # So that a health check can ping it.
)
# Threads other than the main one would otherwise get Celery's own default app.
app.set_default()


@signals.setup_logging.connect
def keep_our_logging(**_: Any) -> None:
    """Celery replaces the levels and formats of settings.LOGGING unless this signal is heard."""


@signals.task_prerun.connect
def check_connection(**_: Any) -> None:
    """Replace a database connection that is old or broken, as Django does before a request."""
    close_old_connections()


def start_embedded() -> None:
    """Run a worker for each queue, and the scheduler's one duty, as threads of this process."""
    # A new worker assumes that it was forked, and shuts the socket under any open connection.
    connections.close_all()
    for queue in QUEUES:
        _start_worker(queue)
    threading.Thread(target=_schedule, name="scheduler", daemon=True).start()


def _start_worker(queue: str) -> None:
    ready = threading.Event()
    worker = app.WorkController(
        hostname=f"{queue}@embedded",
        pool="solo",
        queues=[queue],
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
        ready_callback=lambda _: ready.set(),
    )
    threading.Thread(target=worker.start, name=queue, daemon=True).start()
    # The choice of queues is kept on the app, so one worker must be up before the next.
    if not ready.wait(60):
        raise RuntimeError(f"The worker for the {queue} queue did not start.")


def _schedule() -> None:
    while True:
        time.sleep(settings.JOB_SWEEP.total_seconds())
        app.send_task("filings.tasks.sweep")
