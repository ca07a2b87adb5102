from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db import models

from calculations.study.inputs import Applicant

from .base import NamedRecord, Searchable, copy_into, text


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
        # Its sites, and its applications, which this package does not know by name.
        own = (r for r in self._meta.related_objects if issubclass(r.related_model, Searchable))
        return (
            *(getattr(self, str(relation.accessor_name)).all() for relation in own),
            antennas.filter(site__operator=self).select_related("site"),
            studies.filter(site__operator=self).select_related("site").prefetch_related("antennas"),
        )
