from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELED = "canceled"


UNFINISHED = (JobState.QUEUED, JobState.RUNNING)


def claimable() -> Q:
    """Match jobs that wait, and those whose worker has gone quiet."""
    lost = Q(state=JobState.RUNNING, touched_at__lt=timezone.now() - settings.JOB_LEASE)
    return Q(state=JobState.QUEUED) | lost


class Job(models.Model):
    """A row that stands for background work. It exists before its message, so none is lost."""

    state = models.CharField(
        max_length=10, choices=JobState, default=JobState.QUEUED, db_index=True
    )
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @property
    def unfinished(self) -> bool:
        return self.state in UNFINISHED


class WithoutContent(models.Manager):
    """Leaves a file's bytes in the database until they are asked for."""

    def get_queryset(self) -> Any:
        return super().get_queryset().defer("content")
