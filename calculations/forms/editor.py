"""The one-page study form: several forms, checked and saved as one."""

from copy import copy
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from django import forms
from django.db import transaction
from django.http import QueryDict

from calculations.freezing import Workings, work_on
from calculations.models import Analysis, Firm, Study
from calculations.oet65 import antenna as physics
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.checks import InputError
from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import STANDARDS
from calculations.services import save_study
from calculations.study.describe import describe_antenna
from calculations.study.inputs import StudyInputs
from calculations.study.results import checked_sources, evaluate_study, results_to_show
from calculations.study.snapshot import Snapshot
from calculations.study.stored import count_bands, is_large
from radhaz_site.accounts.models import User

from .antenna import AntennaEditor
from .measures import FaaForm, MeasuresForm
from .operator import OperatorForm
from .site import SiteForm
from .study import PickForm, StudyForm
from .study_fields import study_facts

# With more bands than this among its sources, the assessment would not keep up with the typing.
LIVE_SOURCES = 40
# The last three show results beside the form: as it opens, as it is typed in, and on request.
Purpose = Literal["save", "preview", "open", "live", "assess"]
_ON_THE_PAGE = ("open", "live", "assess")


class Problem(NamedTuple):
    """An error, its field's id on the page, and whether that field is merely not filled in yet."""

    field_id: str
    message: str
    missing: bool


class StudyEditor:
    """Check with `is_valid`, then read `snapshot` or call `save`."""

    inputs: StudyInputs
    # Where the antenna that is edited in place stands among the snapshot's antennas.
    index: int

    def __init__(
        self,
        data: QueryDict,
        study: Study | None,
        with_remedies: bool = True,
        *,
        is_shown: bool = True,
    ) -> None:
        """One that is not `is_shown` leaves out the blank fields, and so cannot be drawn."""
        self.data, self.study, self._with_remedies = data, study, with_remedies
        self.pick = pick = PickForm(data, study)
        self.operator = self.site = None
        if not pick.chosen_operator:
            self.operator = OperatorForm(data, prefix="operator", is_shown=is_shown)
        if not pick.chosen_site:
            self.site = SiteForm(
                data, operator=pick.chosen_operator, reuse=True, prefix="site", is_shown=is_shown
            )
        self.antenna = AntennaEditor(data, pick.chosen_antenna, pick.chosen_site, is_shown=is_shown)
        self.measures = MeasuresForm(data, prefix="measures", is_shown=is_shown)
        has_faa = is_shown or any(data[key] for key in data if key.startswith("faa-"))
        self.faa = FaaForm(data, prefix="faa") if has_faa else None
        self.form = StudyForm(data, prefix="study", instance=copy(study))
        if study:
            self.form.guard(study_facts(study))

    @property
    def forms(self) -> list[forms.BaseForm]:
        every = (self.pick, self.operator, self.site, *self.antenna.forms, self.measures, self.faa)
        return [form for form in (*every, self.form) if form]

    def is_valid(self, purpose: Purpose = "save", *, evaluate: bool = True) -> bool:
        """Check everything, and evaluate what the purpose needs. Only a save needs an operator."""
        if self.operator:
            self.operator.asks_about_twins = self.operator.needs_a_free_name = purpose == "save"
        self.form.is_valid()
        if self.site and self.site.is_valid() and self.site.instance.pk:
            self.antenna.site = self.site.instance
        new_site = self.site.instance.as_input() if self.site else None
        self.antenna.is_valid(self.form.cleaned_data.get("standard"), new_site)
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
        self.form.instance.choose(self.measures.measures(), self.faa.faa() if self.faa else None)
        # Only an exhibit names the firm.
        firm = None if purpose in _ON_THE_PAGE else Firm.get()
        self.inputs, self._purpose = self._inputs(firm), purpose
        return not evaluate or self._evaluate(purpose)

    def _evaluate(self, purpose: Purpose) -> bool:
        self.follows_typing = count_bands(self.inputs) <= LIVE_SOURCES
        # Whether the whole study is worked out here and now. A form does not wait to open.
        self.quick = (purpose == "live" and self.follows_typing) or (
            purpose == "open" and not is_large(self.inputs)
        )
        try:
            if self.quick or purpose in ("preview", "assess"):
                self.antenna_results = list(self.snapshot.results.antennas)
            elif purpose in _ON_THE_PAGE:
                # Only the antenna that is being edited is shown. The rest are checked on saving.
                self.edited_result = evaluate_antenna(self.inputs.antennas[self.index])
            else:
                self.antenna_results, _ = checked_sources(self.inputs)
        except InputError as error:
            for fault in error.faults:
                self.form.add_error(None, fault.message)
            return False
        return True

    @cached_property
    def snapshot(self) -> Snapshot:
        if self._purpose in _ON_THE_PAGE:
            work = partial(results_to_show, with_remedies=self._with_remedies)
            results = work(self.inputs) if self.quick else work_on(work, self.inputs)
        else:
            with_plan = self._purpose == "preview"
            results = evaluate_study(self.inputs, with_plan=with_plan, with_remedies=False)
        return Snapshot(self.inputs, results)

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

    def _inputs(self, firm: Firm | None) -> StudyInputs:
        edited = self.antenna.antenna
        edited = replace(edited, name=edited.name or describe_antenna(edited))
        # Even a query for no antennas costs a live update a twelfth of its time.
        also = self.pick["also"].data and self.pick.cleaned_data["also"].prefetch_related("bands")
        # A saved study lists its antennas by id, and a new antenna will have the highest.
        antennas: list[physics.Antenna] = [*(antenna.as_input() for antenna in also or ()), edited]
        antennas.sort(key=lambda antenna: antenna.key or float("inf"))
        self.index = antennas.index(edited)
        operator = self.operator.instance if self.operator else self.pick.chosen_operator
        site = self.site.instance if self.site else self.pick.chosen_site
        assert operator and site
        study: Study = self.form.instance
        return study.inputs_with(
            operator.as_input(), site.as_input(), antennas, self.antenna.site, firm
        )

    @transaction.atomic
    def save(
        self, author: User, submission: str = "", workings: Workings | None = None
    ) -> tuple[Analysis, bool]:
        """Store the records that were typed in place, then the study. See `save_study`."""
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
        assert site
        antenna = self.antenna.save(site, edited)
        study = self.form.instance
        study.site, study.submission = site, submission
        antennas = [antenna, *self.pick.cleaned_data["also"]]
        reason = self.form.cleaned_data["reason"]
        return save_study(study, antennas, author, reason, workings=workings)
