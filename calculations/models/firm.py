from django.db import models

from .base import text


class Logo(models.Model):
    """Every logo that the firm has had, since each version's exhibit names the one of its day."""

    frozen_when = "TRUE"

    sha256 = models.CharField(max_length=64, primary_key=True)
    png = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256[:12]

    @classmethod
    def png_for(cls, sha256: str) -> bytes | None:
        return bytes(cls.objects.get(pk=sha256).png) if sha256 else None


class Firm(models.Model):
    """The one firm that this installation serves, and its settings."""

    class Regime(models.TextChoices):
        PART_25 = "part-25", "47 CFR Part 25"
        PART_100 = "part-100", "47 CFR Part 100"

    name = text("firm’s name")
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, blank=True, editable=False)
    requires_approval = models.BooleanField(
        "Require approval by a second person before an exhibit is attached", default=False
    )
    regime = models.CharField(
        "licensing rules",
        max_length=10,
        choices=Regime,
        default=Regime.PART_25,
        help_text="Sets the license term assumed where a grant’s own expiry date is not entered.",
    )

    def __str__(self) -> str:
        return str(self.name) or "The firm"

    @classmethod
    def get(cls) -> "Firm":
        return cls.objects.filter(pk=1).first() or cls(pk=1)
