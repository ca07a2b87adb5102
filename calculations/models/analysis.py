from dataclasses import replace

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import TIERS
from calculations.oet65.measures import FENCES
from calculations.study.assessment.parts import worst_of
from calculations.study.inputs import StudyInputs
from calculations.study.results import StudyResults
from calculations.study.snapshot import Snapshot, loads
from calculations.study.stored import inputs_in

from .study import Study


class Verdict(models.TextChoices):
    """A whole study in one word."""

    COMPLIES = "complies", "Complies"
    MITIGATED = "mitigated", "Complies with measures"
    UNMITIGATED = "unmitigated", "Does not comply"

    @classmethod
    def of(cls, results: StudyResults) -> "Verdict":
        return cls(worst_of(map(results.verdict, TIERS)))


class Analysis(models.Model):
    """Version N of a study. It is shown from its own copy, and the database refuses any change."""

    frozen_when = "TRUE"

    study = models.ForeignKey(Study, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField("version")
    # Text, not a JSON column: the hash is of these very characters, on either database.
    snapshot_json = models.TextField()
    sha256 = models.CharField("SHA-256", max_length=64, db_index=True)
    snapshot_format = models.PositiveSmallIntegerField()
    method_version = models.PositiveSmallIntegerField()
    subject = models.TextField()
    verdict = models.CharField(max_length=12, choices=Verdict)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reason = models.CharField(max_length=500, blank=True)
    created_at = models.DateTimeField("saved", auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "analyses"
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="version_number")]

    def __str__(self) -> str:
        return f"{self.subject}, version {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("version_detail", args=[self.pk])

    @cached_property
    def snapshot(self) -> Snapshot:
        return loads(self.snapshot_json)

    @cached_property
    def inputs(self) -> StudyInputs:
        """Return the snapshot's inputs, without reading its far longer results."""
        return inputs_in(self.snapshot_json)

    @property
    def has_fence_of_no_size(self) -> bool:
        """Say whether it rests on a fence, and gives neither a boundary nor a keep-out distance."""
        if self.method_version > 1:
            return False
        inputs, public = self.snapshot.inputs, self.snapshot.assessment.tiers.general
        return (
            public.keep_out_m is None
            and public.verdict == "mitigated"
            and any(each.kind in FENCES and each.tier == "general" for each in inputs.measures)
            and not all(each.station.uncontrolled_distance_m for each in inputs.antennas)
        )

    def comparable_inputs(self, now: StudyInputs | None = None) -> StudyInputs:
        """Return the inputs to hold against the records. A new letterhead outdates no study."""
        inputs = self.inputs
        if now and self.method_version == 1:
            # It did not record whether its site had other antennas, so that cannot have changed.
            inputs = replace(inputs, sources_left_out=now.sources_left_out)
        return replace(inputs, preparer=replace(inputs.preparer, firm="", logo_sha256=""))
