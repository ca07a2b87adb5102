from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.models import Analysis, Antenna

from .job import UNFINISHED, Job, JobState


class Batch(models.Model):
    """Many antennas to study, or many outside exhibits to check."""

    class Kind(models.TextChoices):
        STUDIES = "studies"
        CHECKS = "checks"

    kind = models.CharField(max_length=10, choices=Kind)
    title = models.CharField(max_length=255)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Values for the fields of each Study.
    options = models.JSONField(default=dict)
    canceled = models.BooleanField(default=False)
    created_at = models.DateTimeField("started", auto_now_add=True)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "batches"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("batch_detail", args=[self.pk])

    def jobs(self) -> models.QuerySet[Any]:
        return self.items.all() if self.kind == self.Kind.STUDIES else self.checks.all()

    def progress(self) -> dict[str, int]:
        """Return the number of jobs in each state, with `total`, `left` and `finished`."""
        found = dict(self.jobs().order_by().values_list("state").annotate(models.Count("pk")))
        counts = {state: found.get(state, 0) for state in JobState.values}
        # After a crash, an item can be done while another worker still holds its exhibit.
        late = self.items.filter(state=JobState.DONE, analysis__exhibit__state__in=UNFINISHED)
        total, left = (
            sum(counts.values()),
            sum(counts[state] for state in UNFINISHED) or late.count(),
        )
        return counts | {"total": total, "left": left, "finished": total - left}


class BatchItem(Job):
    batch = models.ForeignKey(Batch, models.PROTECT, related_name="items")
    antenna = models.ForeignKey(Antenna, models.PROTECT, related_name="+")
    analysis = models.ForeignKey(Analysis, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["batch", "state", "id"], name="batch_next")]

    def __str__(self) -> str:
        return str(self.antenna)
