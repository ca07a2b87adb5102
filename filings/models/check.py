from django.conf import settings
from django.db import models
from django.urls import reverse
from pydantic import TypeAdapter

from calculations.oet65.lazy import cached_property
from filings import audit

from .batch import Batch
from .exhibit import Exhibit
from .job import Job, WithoutContent

_READING, _RESULT = TypeAdapter(audit.Reading), TypeAdapter(audit.Check)


class Check(Job):
    """An exhibit prepared elsewhere: its file, what was read from it, and what is wrong with it.

    Keeping it moves the file to a frozen Exhibit. Until then it can be discarded.
    """

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="checks")
    file_name = models.CharField("file", max_length=255)
    content = models.BinaryField(null=True)
    sha256 = models.CharField("SHA-256", max_length=64, blank=True, db_index=True)
    # What the reader found stays as it was; the consultant's corrections go in a copy.
    found_json = models.TextField(blank=True)
    confirmed_json = models.TextField(blank=True)
    confirmed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    result_json = models.TextField(blank=True)
    seriousness = models.PositiveSmallIntegerField(
        choices=[(level.value, level.label) for level in audit.Seriousness],
        default=audit.Seriousness.INCOMPLETE.value,
    )
    exhibit = models.OneToOneField(Exhibit, models.PROTECT, null=True, related_name="outside")
    created_at = models.DateTimeField("uploaded", auto_now_add=True)

    objects = WithoutContent()

    class Meta:
        base_manager_name = "objects"
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("check_detail", args=[self.pk])

    @property
    def found(self) -> audit.Reading:
        return _READING.validate_json(self.found_json or "{}")

    @property
    def reading(self) -> audit.Reading:
        return _READING.validate_json(self.confirmed_json) if self.confirmed_json else self.found

    @cached_property
    def result(self) -> audit.Check | None:
        return _RESULT.validate_json(self.result_json) if self.result_json else None

    @property
    def outcome(self) -> str:
        return self.result.headline if self.result else self.get_seriousness_display()

    def judge(self, reading: audit.Reading, *, confirmed: bool) -> None:
        """Take a reading and check it, without saving."""
        self.result = result = audit.check_reading(reading)
        setattr(
            self,
            "confirmed_json" if confirmed else "found_json",
            _READING.dump_json(reading).decode(),
        )
        self.result_json, self.seriousness = (
            _RESULT.dump_json(result).decode(),
            result.seriousness.value,
        )
