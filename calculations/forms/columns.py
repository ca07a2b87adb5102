"""Forms whose fields are a sheet's columns. They hold raw text, and `read_record` judges it."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from functools import cache
from typing import Any

from django import forms

from calculations.inputs.columns import LABELS, NUMBERS
from calculations.inputs.datasheet import spell_out
from calculations.oet65.checks import Fault
from calculations.oet65.quantities import CHOICES
from calculations.study.inputs import SITE_KINDS

from .fields import label_of

_LABELS = LABELS | {
    "operator": "Operator’s name",
    "operator_address": "Mailing address",
    "operator_contact": "Contact",
    "site": "Site’s name",
    "site_kind": "Type of site",
    "site_reference": "Site ID",
    "duty_basis": "Basis of the duty cycle",
    "bands_together": "These bands transmit together",
}
_HELP = {
    "frequency_mhz": "Or 14.25 GHz. 14.0-14.5 GHz means its middle.",
    "gain_dbi": "Transmit gain: 49.2, or 49.2 dBi @ 14.25 GHz.",
    "diameter_m": "Or with its unit: 8 ft, 120 cm, 1.2 x 0.8 m.",
    "name": "Blank names it by its size and band.",
    "operator_contact": "A desk and a phone number. Signs print it too.",
    "frn": "The ten-digit FCC Registration Number.",
    "area": "For a station that moves or has various locations.",
    "latitude": "38°43'47.5\"N, 38 43 47.5 N or 38.7299.",
    "longitude": "77°30'15\"W or −77.5042.",
    "site_reference": "The operator’s own, if any.",
    "stated_gains": "Angle: gain in dBi, such as “2: 21.5; 5: 11”.",
    "no_transmit_sectors": "Azimuths, such as “350 to 20; 90 to 120 below 15”.",
    "other_licensee": "Fill in only for someone else’s transmitter. It then counts as a source.",
    "bands_together": "Their exposures then add. Otherwise the worst band governs.",
    "duty_basis": "What keeps it from transmitting more of the time.",
}
_OPTIONS: dict[str, Mapping[Any, str]] = {
    **{name: choice.options for name, choice in CHOICES.items()},
    "construction": {"": "As the shape suggests", **CHOICES["construction"].options},
    "site_kind": SITE_KINDS,
}


def label_for(column: str) -> str:
    return label_of(NUMBERS[column]) if column in NUMBERS else _LABELS[column]


@cache
def _field(column: str) -> forms.Field:
    help_text = _HELP.get(column) or (NUMBERS[column].help if column in NUMBERS else "")
    common: dict[str, Any] = {"label": label_for(column), "help_text": help_text, "required": False}
    if column == "bands_together":
        return forms.BooleanField(**common)
    if column == "measured_pattern":
        return forms.CharField(widget=forms.HiddenInput, **common)
    if column in _OPTIONS:
        return forms.CharField(widget=forms.Select(choices=_OPTIONS[column].items()), **common)
    if column in ("operator_address", "operator_contact", "address", "area"):
        return forms.CharField(widget=forms.Textarea({"rows": 1}), **common)
    return forms.CharField(**common)


class ColumnsForm(forms.Form):
    columns: tuple[str, ...] = ()

    def __init__(self, *args: Any, is_shown: bool = True, **kwargs: Any) -> None:
        """A form that is only read needs no field for a blank column, unless that is refused."""
        super().__init__(*args, **kwargs)
        self.is_shown = is_shown
        for column in self.columns:
            if is_shown or self.data.get(self.add_prefix(column)):
                self._add(column)

    def _add(self, column: str) -> None:
        # Deep, since drawing a field writes its classes, such as that of an error, on its widget.
        self.fields[column] = deepcopy(_field(column))

    def add_error(self, field: str | None, error: Any) -> None:
        if field in self.columns and field not in self.fields:
            self._add(field)
        super().add_error(field, error)

    def typed(self) -> dict[str, Any]:
        return {column: self.cleaned_data.get(column) for column in self.columns}

    def notes(self) -> dict[str, str]:
        """Return, by column, how what was typed is read, if it is no plain number."""
        return spell_out(
            {column: self.data.get(self.add_prefix(column)) for column in self.columns}
        ).notes

    def clean(self) -> None:
        if self.is_shown:
            for column, note in self.notes().items():
                self[column].help_text = note

    def refuse(self, faults: Iterable[Fault]) -> None:
        """Show each of this form's faults at its field, once."""
        for fault in faults:
            if fault.field in self.columns and fault.field not in self.errors:
                self.add_error(fault.field, fault.message)


def labeled(cells: Mapping[str, object], prefix: str = "") -> dict[str, object]:
    return {prefix + label_for(column): value for column, value in cells.items()}
