from django.conf import settings
from django.db import models
from django.urls import reverse


class SheetUpload(models.Model):
    """A spreadsheet between its upload and its import, with what its owner has settled so far."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    file_name = models.CharField(max_length=255)
    content = models.BinaryField()
    choices = models.JSONField(default=dict)
    # Set by the import, which also empties `content`.
    antenna_ids = models.JSONField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("import_preview", args=[self.pk])
