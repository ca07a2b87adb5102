"""The one-page study form: several forms, checked and saved as one."""

import secrets
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from django import forms
from django.db import transaction
from django.forms.models import model_to_dict
from django.http import QueryDict

from calculations.models import Analysis, Antenna, Firm, Study
from calculations.oet65 import antenna as physics
from calculations.oet65.checks import InputError
from calculations.oet65.limits import STANDARDS
from calculations.services import freeze_study, save_antenna
from calculations.study.describe import describe_antenna
from calculations.study.inputs import Location, StudyInputs
from calculations.study.results import evaluate_study
from calculations.study.snapshot import Snapshot
from radhaz_site.accounts.models import User

from .antenna import AntennaEditor, act_on_antenna, fill_antenna, has_edits
from .fields import as_typed
from .measures import FaaForm, MeasuresForm
from .operator import OperatorForm
from .site import SiteForm
from .stale import seal
from .study import PickForm, StudyForm

# With more sources than this, the plan and the remedies would not keep up with the typing.
LIVE_SOURCES = 40


class Problem(NamedTuple):
    """An error, its field's id on the page, and whether that field is merely not filled in yet."""

    field_id: str
    message: str
    missing: bool


def put(data: QueryDict, prefix: str, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        items = value if isinstance(value, list) else [value]
        data.setlist(f"{prefix}-{name}", [as_typed(item) for item in items])


def _own_values(study: Study) -> dict[str, dict[str, Any]]:
    measures, faa = study.chosen()
    return {
        "study": model_to_dict(study, StudyForm.Meta.fields),
        "measures": MeasuresForm.values(measures),
        "faa": FaaForm.values(faa),
    }


def _facts(study: Study) -> dict[str, object]:
    facts: dict[str, object] = {
        name.replace("_", " ").capitalize(): value
        for values in _own_values(study).values()
        for name, value in values.items()
    }
    return facts | {"Antennas": ", ".join(map(str, study.antennas.all()))}


def study_data(study: Study) -> QueryDict:
    """Return the form's fields for a study. An unsaved one lends only its own choices."""
    data = QueryDict(mutable=True)
    data["nonce"] = secrets.token_hex(16)
    for prefix, values in _own_values(study).items():
        put(data, prefix, values)
    if study.site_id:
        put(data, "pick", {"operator": study.site.operator_id, "site": study.site_id})
    if study.pk:
        first, *others = study.antennas.all()
        put(data, "pick", {"also": [antenna.pk for antenna in others]})
        pick_antenna(data, first)
        data["study-basis"] = seal(_facts(study))
    return data


def pick_antenna(data: QueryDict, antenna: Antenna | None) -> None:
    data["pick-antenna"] = data["loaded_antenna"] = as_typed(antenna and antenna.pk)
    fill_antenna(data, antenna.as_input() if antenna else None)


def _follow_pick(data: QueryDict, pick: PickForm, study: Study | None) -> str:
    """Load the antenna that was picked, unless that would lose typing. Return what to say."""
    loaded, picked = (
        data.get("loaded_antenna", ""),
        as_typed(pick.chosen_antenna and pick.chosen_antenna.pk),
    )
    if picked == loaded:
        return ""
    if not picked and data.get("pick-antenna"):
        # Another site was picked: what was typed stays, as a new antenna there.
        data["pick-antenna"] = data["loaded_antenna"] = data["antenna-basis"] = ""
        return ""
    previous = Antenna.objects.filter(pk=loaded).first() if loaded.isdecimal() else None
    if (
        has_edits(data, previous.as_input() if previous else None)
        and data.get("warned") != f"of {picked}"
    ):
        data["pick-antenna"], data["warned"] = loaded, f"of {picked}"
        return (
            "The antenna below has changes that are not saved. Save first, or pick again to "
            "discard them."
        )
    # Turning to another antenna must not drop one of the study's own unnoticed.
    if study and previous and study.antennas.contains(previous):
        data.appendlist("pick-also", loaded)
    pick_antenna(data, pick.chosen_antenna)
    data["warned"] = ""
    return ""


def follow_picks(data: QueryDict, study: Study | None) -> str:
    """Bring the fields in line with the operator, site and antenna that are picked."""
    pick = PickForm(data, study)
    if not pick.chosen_site:
        data["pick-site"] = ""
    also = [pk for pk in data.getlist("pick-also") if pk.isdecimal()]
    elsewhere = Antenna.objects.filter(pk__in=also).exclude(site=pick.chosen_site)
    dropped = (
        f"Left out, as they are at another site: {', '.join(map(str, elsewhere))}. "
        if elsewhere
        else ""
    )
    return dropped + _follow_pick(data, pick, study)


def act(data: QueryDict, action: str, study: Study | None) -> str:
    """Carry out a button that saves nothing, and return what to tell the user."""
    pick = PickForm(data, study)
    location: Location | None = pick.chosen_site.as_input() if pick.chosen_site else None
    if not pick.chosen_site and (typed := SiteForm(data, prefix="site")).is_valid():
        location = typed.instance.as_input()
    return act_on_antenna(data, action, location)


class StudyEditor:
    """Check with `is_valid`, then read `snapshot` or call `save`."""

    snapshot: Snapshot
    # Where the antenna that is edited in place stands among the snapshot's antennas.
    index: int

    def __init__(self, data: QueryDict, study: Study | None) -> None:
        self.data, self.study = data, study
        self.pick = pick = PickForm(data, study)
        self.operator = None if pick.chosen_operator else OperatorForm(data, prefix="operator")
        self.site = (
            None
            if pick.chosen_site
            else SiteForm(data, operator=pick.chosen_operator, reuse=True, prefix="site")
        )
        self.antenna = AntennaEditor(data, pick.chosen_antenna, pick.chosen_site)
        self.measures = MeasuresForm(data, prefix="measures")
        self.faa = FaaForm(data, prefix="faa")
        self.form = StudyForm(data, prefix="study", instance=copy(study))
        if study:
            self.form.guard(_facts(study))

    @property
    def forms(self) -> list[forms.BaseForm]:
        new = [form for form in (self.operator, self.site) if form]
        return [self.pick, *new, *self.antenna.forms, self.measures, self.faa, self.form]

    def is_valid(self, purpose: Literal["save", "preview", "live"] = "save") -> bool:
        """Check everything, and evaluate what the purpose needs. Only a save needs an operator."""
        self.form.is_valid()
        if self.site and self.site.is_valid() and self.site.instance.pk:
            self.antenna.site = self.site.instance
        self.antenna.is_valid(self.form.cleaned_data.get("standard"))
        if self.data.get("loaded_antenna", "") != self.data.get("pick-antenna", ""):
            self.pick.add_error("antenna", "Press “Load” first, to see this antenna’s figures.")
        if self.antenna.form.cleaned_data.get("other_licensee"):
            self.antenna.form.add_error(
                None, "Another licensee’s antenna is a source, not a subject."
            )
        if purpose != "save" and self.operator:
            self.operator.errors.pop("operator", None)
        if [form for form in self.forms if form.errors]:
            return False
        self.form.instance.choose(self.measures.measures(), self.faa.faa())
        inputs = self._inputs()
        self.quick = quick = (
            purpose == "live" and len(inputs.antennas) + len(inputs.other_sources) <= LIVE_SOURCES
        )
        try:
            results = evaluate_study(
                inputs, with_plan=quick or purpose == "preview", with_remedies=quick
            )
            self.snapshot = Snapshot(inputs, results)
        except InputError as error:
            for fault in error.faults:
                self.form.add_error(None, fault.message)
            return False
        return True

    def problems(self) -> list[Problem]:
        """Return every error of every form, in the page's order."""
        return [
            Problem(form[name].auto_id, message, not form[name].data)
            if name in form.fields
            else Problem("", message, False)
            for form in self.forms
            for name, messages in form.errors.items()
            for message in map(str, messages)
        ]

    def _inputs(self) -> StudyInputs:
        edited = self.antenna.antenna
        edited = replace(edited, name=edited.name or describe_antenna(edited))
        also = self.pick.cleaned_data["also"].prefetch_related("bands")
        # A saved study lists its antennas by id, and a new antenna will have the highest.
        antennas: list[physics.Antenna] = [*(antenna.as_input() for antenna in also), edited]
        antennas.sort(key=lambda antenna: antenna.key or float("inf"))
        self.index = antennas.index(edited)
        operator = self.operator.instance if self.operator else self.pick.chosen_operator
        site = self.site.instance if self.site else self.pick.chosen_site
        assert operator and site
        study: Study = self.form.instance
        return study.inputs_with(
            operator.as_input(), site.as_input(), antennas, self.antenna.site, Firm.get()
        )

    @transaction.atomic
    def save(self, author: User, submission: str = "") -> tuple[Analysis, bool]:
        """Store the records and freeze a version. Return it, and whether it is new."""
        site = self.pick.chosen_site
        if self.site:
            site = self.site.instance
            if self.operator:
                self.operator.instance.save()
                site.operator = self.operator.instance
            site.save()
        record, edited = self.pick.chosen_antenna, self.antenna.antenna
        if record and all(
            STANDARDS[record.standard].covers(b.station.frequency_mhz) for b in edited.bands
        ):
            # The study's standard is its own choice, and a saved antenna keeps the one that it has.
            edited = edited.under(record.standard)
        antenna = save_antenna(record or Antenna(site=site), edited)
        study = self.form.instance
        study.site, study.submission = site, submission
        study.save()
        study.antennas.set([antenna, *self.pick.cleaned_data["also"]])
        return freeze_study(study.pk, author, self.form.cleaned_data["reason"])
