from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db import models

from calculations.study.inputs import Applicant

from .base import NamedRecord, copy_into, text


class Operator(NamedRecord):
    """The firm's client, who is the applicant."""

    frn = text("FRN", 10)
    address = text(length=500)
    contact = text(length=500)

    class Meta:
        ordering = ["name_key"]
        constraints = [models.UniqueConstraint(fields=["name_key"], name="operator_name")]

    def as_input(self) -> Applicant:
        return copy_into(Applicant, self)

    def search_words(self) -> Iterable[str]:
        return self.name, self.frn

    def dependents(self) -> Iterable[models.QuerySet[Any]]:
        antennas, studies = (
            apps.get_model("calculations", n).objects for n in ("Antenna", "Study")
        )
        return (
            self.sites.all(),
            antennas.filter(site__operator=self).select_related("site"),
            studies.filter(site__operator=self).select_related("site").prefetch_related("antennas"),
        )
