from django.db import models
from django.urls import reverse

from calculations.models import Analysis

from .job import Job, WithoutContent


class Exhibit(Job):
    """The PDF of an analysis, or the original of an exhibit prepared elsewhere, which has none.

    The bytes are in the database, so there is one thing to back up and no disk to share.
    """

    frozen_when = "OLD.sha256 <> ''"

    analysis = models.OneToOneField(Analysis, models.PROTECT, null=True, related_name="exhibit")
    file_name = models.CharField(max_length=255)
    content = models.BinaryField(null=True)
    sha256 = models.CharField("SHA-256", max_length=64, blank=True, db_index=True)

    objects = WithoutContent()

    class Meta:
        base_manager_name = "objects"

    def __str__(self) -> str:
        return self.file_name

    @classmethod
    def content_of(cls, pk: int) -> bytes:
        """Return a file's bytes without leaving them on a record, as a stream of many needs."""
        return bytes(cls.objects.values_list("content", flat=True).get(pk=pk) or b"")

    @property
    def is_pdf(self) -> bool:
        return self.file_name.lower().endswith(".pdf")

    def get_absolute_url(self) -> str:
        if self.analysis_id:
            return reverse("version_detail", args=[self.analysis_id])
        return self.outside.get_absolute_url()
