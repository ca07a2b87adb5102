"""Refuse a form whose record was changed by someone else while it was open."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from django import forms
from django.core import signing

from .fields import as_typed


class StaleGuard(forms.BaseForm):
    """Carries, in a hidden field, what the record said when the form was opened.

    A refusal lists what changed and keeps what was typed. It also renews the field, so that
    saving again overwrites knowingly. A request without the field, as from the API, is not held.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["basis"] = forms.CharField(required=False, widget=forms.HiddenInput)

    def guard(self, facts: Mapping[str, object]) -> None:
        """Name the record's present state, by label, before the form is shown or checked."""
        self._facts = {label: as_typed(value) for label, value in facts.items()}
        self.fields["basis"].initial = seal(facts)

    def clean_basis(self) -> str:
        basis, now = self.cleaned_data["basis"], getattr(self, "_facts", None)
        if not basis or now is None:
            return ""
        try:
            then = signing.loads(basis, salt="basis")
        except signing.BadSignature:
            then = {}
        changes = [
            f"{label}: “{then.get(label, '')}” became “{now.get(label, '')}”"
            for label in then | now
            if then.get(label, "") != now.get(label, "")
        ]
        if changes:
            renewed: Any = copy(self.data)
            renewed[self.add_prefix("basis")] = self.fields["basis"].initial
            self.data = renewed
            message = (
                "Someone changed this while your form was open, so nothing was saved. "
                "What you typed is kept: save again to replace their change."
            )
            self.add_error(None, forms.ValidationError(message, code="stale"))
            self.add_error(None, forms.ValidationError(changes[:50]))
        return ""


def seal(facts: Mapping[str, object]) -> str:
    typed = {label: text for label, value in facts.items() if (text := as_typed(value))}
    return signing.dumps(typed, salt="basis", compress=True)
