"""Running a job's row to its end, whatever becomes of messages and workers.

A message only says "look at this row". It may be lost, late or doubled: a worker claims the row
before it works, and the sweep sends word again of any row left waiting.
"""

import logging
from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError

from radhaz_site.celery import app

from .models import JobState
from .models.job import claimable

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3


class GiveUpError(Exception):
    """The job cannot succeed however often it is tried. The message is for the user."""


def send(task: str, pk: int) -> None:
    """Queue one of `tasks` once this transaction commits. A dead broker fails nothing."""

    def publish() -> None:
        try:
            app.send_task(f"filings.tasks.{task}", (pk,))
        except OperationalError as error:
            logger.warning("The broker is unreachable, so %s %s waits: %s", task, pk, error)

    transaction.on_commit(publish, robust=True)


def run(rows: QuerySet[Any], work: Callable[[Any], dict[str, Any]]) -> bool:
    """Claim the one job in `rows` and work on it. Return False if it was not there to claim.

    `work` returns the fields to store. They are stored only while the claim is still ours, so a
    slow worker and the one that took over from it cannot both finish.
    """
    claimed = False
    while rows.filter(claimable()).update(
        state=JobState.RUNNING, attempts=F("attempts") + 1, touched_at=(mine := timezone.now())
    ):
        claimed = True
        if (job := rows.first()) is None:  # Its owner has just discarded it.
            break
        outcome = _attempt(job, work)
        rows.filter(state=JobState.RUNNING, touched_at=mine).update(**outcome)
        if not (outcome["state"] == JobState.QUEUED and outcome["error"]):
            break
    return claimed


def _attempt(job: Any, work: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
    if job.attempts > MAX_ATTEMPTS:
        return {
            "state": JobState.FAILED,
            "error": "The worker stopped each time that it tried this.",
        }
    try:
        return {"state": JobState.DONE, "error": "", **work(job)}
    except GiveUpError as error:
        return {"state": JobState.FAILED, "error": str(error)}
    except Exception as error:
        logger.exception("%s %s failed", type(job).__name__, job.pk)
        state = JobState.QUEUED if job.attempts < MAX_ATTEMPTS else JobState.FAILED
        return {
            "state": state,
            "error": f"{type(error).__name__}: {error}"[:1000].replace("\0", ""),
        }


def requeue(rows: QuerySet[Any]) -> int:
    """Give failed or canceled jobs a fresh start, and return how many there were."""
    stopped = rows.filter(state__in=(JobState.FAILED, JobState.CANCELED))
    return stopped.update(state=JobState.QUEUED, attempts=0, error="", touched_at=timezone.now())
