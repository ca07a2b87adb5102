"""The study's own fields, and the choice of its operator, site and antennas."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from calculations.inputs.studies import MAX_REASON, PLAN_HEIGHT
from calculations.models import Antenna, Operator, Site, Study
from calculations.oet65.quantities import SITE_METHOD
from radhaz_site.common.fields import PrintedText

from .fields import QuantityField, study_text
from .pickers import MultiplePicker, Picker
from .stale import StaleGuard

_MOST_BOXES = 20
# Built once, since each live update makes this form. A field takes its own copy.
_CURRENT_OPERATORS = Operator.objects.filter(archived=False)
_NO_SITES, _NO_ANTENNAS = Site.objects.none(), Antenna.objects.none()


class PickForm(forms.Form):
    """A blank choice means a new record, typed in place. A saved study keeps its site."""

    operator: Any = forms.ModelChoiceField(None, required=False, empty_label="New operator…")
    site: Any = forms.ModelChoiceField(None, required=False, empty_label="New site…")
    antenna: Any = forms.ModelChoiceField(None, required=False, empty_label="New antenna…")
    also: Any = forms.ModelMultipleChoiceField(
        None,
        label="Other antennas in the same exhibit",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, data: Any, study: Study | None) -> None:
        super().__init__(data, prefix="pick")
        self._is_fixed = study is not None
        self.chosen_operator: Operator | None
        self.chosen_site: Site | None
        if study:
            self.chosen_operator = self._fix("operator", study.site.operator)
            self.chosen_site = self._fix("site", study.site)
        else:
            self.chosen_operator = operator = self._choose("operator", _CURRENT_OPERATORS)
            sites = operator.sites.filter(archived=False) if operator else _NO_SITES
            self.chosen_site = self._choose("site", sites)
        antennas = _NO_ANTENNAS
        if self.chosen_site:
            usable = Q(archived=False, other_licensee="")
            antennas = self.chosen_site.antennas.filter(
                usable | Q(pk__in=study.antennas.all()) if study else usable
            )
        self.chosen_antenna: Antenna | None = self._choose("antenna", antennas)
        chosen = self.chosen_antenna
        self._offer("also", antennas.exclude(pk=chosen.pk) if chosen else antennas)

    def others(self) -> forms.BoundField | None:
        """Return the field for the site's other antennas: boxes to tick, or a search if many."""
        field: Any = self.fields["also"]
        if (count := field.queryset[: _MOST_BOXES + 1].count()) > _MOST_BOXES and self.chosen_site:
            field.widget = MultiplePicker("antennas", site=self.chosen_site.pk)
            field.widget.choices = field.choices
        return self["also"] if count else None

    def _picker(self, name: str) -> forms.Select:
        if name == "operator":
            return forms.Select() if self._is_fixed else Picker("operators")
        if name == "site":
            operator = None if self._is_fixed else self.chosen_operator
            return Picker("sites", operator=operator.pk) if operator else forms.Select()
        return Picker("antennas", site=self.chosen_site.pk) if self.chosen_site else forms.Select()

    def _fix(self, name: str, record: Operator | Site) -> Any:
        self._offer(name, type(record).objects.filter(pk=record.pk)).empty_label = None
        return record

    def _offer(self, name: str, records: QuerySet[Any]) -> Any:
        field: Any = self.fields[name]
        if name != "also":
            field.widget = self._picker(name)
        field.queryset = records
        if type(field.widget) is forms.Select and records.query.is_empty():
            # Django would compile a query, only to find that it need not run it.
            field.widget.choices = [("", field.empty_label)]
        field.error_messages["invalid_choice"] = (
            "What was picked is archived or elsewhere. Restore it, or pick another."
        )
        return field

    def _choose(self, name: str, records: QuerySet[Any]) -> Any:
        field = self._offer(name, records)
        try:
            return field.clean(self.data.get(self.add_prefix(name)))
        except forms.ValidationError:
            return None


class StudyForm(StaleGuard, forms.ModelForm):
    remarks = study_text("remarks", widget=forms.Textarea({"rows": 2}))
    plan_height_m = QuantityField(PLAN_HEIGHT)
    site_method = forms.ChoiceField(
        label=SITE_METHOD.label,
        choices=SITE_METHOD.options.items(),
        required=False,
        help_text=SITE_METHOD.help,
    )
    reason = forms.CharField(
        label="What changed, and why",
        max_length=MAX_REASON,
        required=False,
        help_text="For the record; not printed.",
    )

    class Meta:
        model = Study
        fields = (
            "label",
            "authorization",
            "standard",
            "accepts_license_condition",
            "remarks",
            "preparer_name",
            "preparer_title",
            "preparer_contact",
            "assess_site",
            "plan_height_m",
            "site_method",
        )
        field_classes = dict.fromkeys(
            ("label", "authorization", "preparer_name", "preparer_title", "preparer_contact"),
            PrintedText,
        )
        labels = {
            "accepts_license_condition": (
                "Accept the FCC’s standard license condition on RF exposure (5208)"
            ),
            "assess_site": "Add up the whole site",
        }
        help_texts = {
            "authorization": "An STA or file number to print, if any.",
            "assess_site": ("Counts the site’s other antennas too, whoever’s they are."),
        }

    def clean_site_method(self) -> str:
        return str(self.cleaned_data["site_method"] or self.instance.site_method)

    def clean(self) -> None:
        if self.cleaned_data.get("plan_height_m") is not None:
            self.cleaned_data["assess_site"] = True
