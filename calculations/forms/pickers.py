"""Choosing a record from among any number of them. The page holds a few, and searches the rest."""

from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.http import urlencode
from django.utils.safestring import SafeString

LISTED = 50


class LongSelect(forms.Select):
    """For many options, none of them in a group."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        """Write the options directly, since Django takes two templates for each."""
        widget = self.get_context(name, value, attrs)["widget"]
        options = (
            (each["value"], " selected" * each["selected"], each["label"])
            for _, group, _ in widget["optgroups"]
            for each in group
        )
        return format_html(
            '<select name="{}"{}>{}</select>',
            name,
            flatatt(widget["attrs"]),
            format_html_join("", '<option value="{}"{}>{}</option>', options),
        )


class Picker(LongSelect):
    """For a model choice field. `kind` and `within` say what the `pick` route is to search."""

    def __init__(self, kind: str, **within: int) -> None:
        super().__init__()
        self.kind, self.within = kind, within

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        source = f"{reverse('pick', args=[self.kind])}?{urlencode(self.within)}"
        return super().get_context(name, value, {**(attrs or {}), "data-source": source})

    def optgroups(self, name: str, value: list[str], attrs: Any = None) -> Any:
        every: Any = self.choices
        keys = [key for key in value if key.isascii() and key.isdigit() and len(key) < 19]
        records = dict.fromkeys((*every.queryset.filter(pk__in=keys), *every.queryset[:LISTED]))
        blank = [] if every.field.empty_label is None else [("", every.field.empty_label)]
        few = forms.SelectMultiple if self.allow_multiple_selected else forms.Select
        return few(choices=[*blank, *map(every.choice, records)]).optgroups(name, value, attrs)


class MultiplePicker(Picker, forms.SelectMultiple):
    pass
