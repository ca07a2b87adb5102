"""Upload an exhibit prepared elsewhere, confirm what was read from it, and keep it."""

from collections.abc import Iterator
from typing import Any

from django import forms

from calculations.forms.upload import FileOrTextForm
from calculations.oet65.checks import InputError
from filings import audit
from filings.services.checks import MAX_ZIP_BYTES

from .applications import DateField


def is_zip(file_name: str) -> bool:
    return file_name.lower().endswith(".zip")


class UploadForm(FileOrTextForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["file"].help_text = (
            "Drop a PDF, Word or text file here: up to 25 MB and 200 pages, read within "
            f"{audit.TIME_LIMIT_S} seconds. An administrator may send a ZIP of up to 1,000 "
            "files and 200 MB."
        )
        self.fields["pasted"].label = "Or paste the exhibit’s text"

    def limit(self, file_name: str) -> int:
        return MAX_ZIP_BYTES if is_zip(file_name) else audit.MAX_BYTES


class ConfirmForm(forms.Form):
    """Once valid, `reading` is the reading with the corrections made."""

    def __init__(self, data: Any, reading: audit.Reading, found: audit.Reading) -> None:
        super().__init__(data)
        self.reading, self.boxes = reading, audit.confirmable_fields(reading)
        # The passages are those first read, which a correction must not hide.
        self.passages = {box.key: box.found for box in audit.confirmable_fields(found)}
        for box in self.boxes:
            options = [("", "Not stated"), *box.options.items()]
            self.fields[box.key] = forms.CharField(
                label=f"{box.label} ({box.unit})"
                if box.unit not in ("", "fraction")
                else box.label,
                initial=box.initial,
                required=False,
                widget=forms.Select(choices=options) if box.options else None,
            )

    def groups(self) -> Iterator[tuple[str, list[Any], list[Any]]]:
        """Yield each heading with its usual rows and its other rows: a field and its passages."""
        for group, label in audit.GROUP_LABELS.items():
            usual: list[Any] = []
            others: list[Any] = []
            for box in (box for box in self.boxes if box.group == group):
                field, found = self[box.key], self.passages.get(box.key, ())
                (usual if box.usual or found or field.value() else others).append((field, found))
            yield label, usual, others

    def clean(self) -> None:
        try:
            self.reading = audit.apply_corrections(self.reading, self.cleaned_data)
        except InputError as error:
            for fault in error.faults:
                self.add_error(fault.field, fault.message)


class KeepForm(forms.Form):
    operator = forms.CharField(max_length=200, required=False)
    site = forms.CharField(max_length=200, required=False)
    call_sign = forms.CharField(max_length=20, required=False)
    dated = DateField(label="Date of the exhibit", required=False)
