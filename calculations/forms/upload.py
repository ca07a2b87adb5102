"""Upload a sheet, then settle how it is read."""

from typing import Any

from django import forms

from calculations.inputs.columns import LABELS, TARGETS
from calculations.models.upload import PASTED
from calculations.sheets.grid import MAX_BYTES
from calculations.sheets.problems import Question
from calculations.sheets.reading import Reading
from calculations.sheets.tables import IGNORE
from radhaz_site.common.fields import PrintedText

from .pickers import LongSelect


class FileOrTextForm(forms.Form):
    """Takes a file or pasted text, and leaves `file_name` and `content` in its cleaned data."""

    max_bytes = MAX_BYTES
    file = forms.FileField(required=False)
    pasted = forms.CharField(required=False, strip=False, widget=forms.Textarea({"rows": 5}))

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if self.errors:
            return
        if bool(file) == bool(pasted.strip()):
            self.add_error("file", "Choose a file or paste text, but not both.")
        elif (file.size if file else len(pasted.encode())) > self.limit(file.name if file else ""):
            most = self.limit(file.name if file else "") >> 20
            self.add_error("file" if file else "pasted", f"This is larger than {most} MB.")
        else:
            self.cleaned_data["file_name"] = file.name if file else PASTED
            self.cleaned_data["content"] = file.read() if file else pasted.encode("utf-8-sig")

    def limit(self, file_name: str) -> int:
        return self.max_bytes


class SheetForm(FileOrTextForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields[
            "file"
        ].help_text = "CSV, TSV, xlsx, xls or ods, of up to 20 MB and 10,000 rows."
        self.fields["pasted"].label = "Or paste rows from Excel, with their header"


class ChoicesForm(forms.Form):
    """A field for each question, and two for each column."""

    operator = PrintedText(label="Operator for rows that name none", max_length=200, required=False)
    unnamed_as_new = forms.BooleanField(
        label="Add every row that has no name as a new antenna", required=False
    )

    def __init__(self, data: Any, reading: Reading, choices: dict[str, Any]) -> None:
        kept: dict[str, Any] = {
            name: choices[name] for name in ("operator", "unnamed_as_new") if name in choices
        }
        super().__init__(data, initial=kept)
        self.reading, self.choices = reading, choices
        skipped = choices.get("skip_sheets", [])
        self.sheets = list(dict.fromkeys([*(column.sheet for column in reading.columns), *skipped]))
        self.fields["skip_sheets"] = forms.MultipleChoiceField(
            label="Sheets to leave out",
            choices=[(name, name) for name in self.sheets],
            initial=skipped,
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )
        for question in reading.questions:
            self.fields[f"answer-{question.key}"] = question_field(question)
        targets = sorted(
            ((name, LABELS[name]) for name in TARGETS[reading.kind]), key=lambda t: t[1]
        )
        for column in reading.columns:
            # A choice that clashes with another column's is still the one that was made.
            chosen, *_ = choices.get("overrides", {}).get(column.key, [""])
            unread = "Not understood" if column.status == "unknown" else "Not an input"
            self.fields[f"target-{column.key}"] = forms.ChoiceField(
                choices=[
                    ("", "Decide for me" if column.target else unread),
                    (IGNORE, "Ignore this column"),
                    *targets,
                ],
                initial=IGNORE if column.status == "ignored" else column.target or chosen,
                required=False,
                widget=LongSelect(
                    {
                        "class": "form-select form-select-sm",
                        "aria-label": f"Meaning of {column.title}",
                    }
                ),
            )
            self.fields[f"unit-{column.key}"] = forms.CharField(
                max_length=20,
                initial=column.unit,
                required=False,
                widget=forms.TextInput(
                    {
                        "class": "form-control form-control-sm",
                        "size": 6,
                        "aria-label": f"Unit of {column.title}",
                    }
                ),
            )

    def questions(self) -> list[forms.BoundField]:
        return [self[f"answer-{question.key}"] for question in self.reading.questions]

    def columns(self) -> list[tuple[Any, forms.BoundField, forms.BoundField]]:
        return [(c, self[f"target-{c.key}"], self[f"unit-{c.key}"]) for c in self.reading.columns]

    def settled(self) -> dict[str, Any]:
        """Return the earlier choices with this form's changes."""
        values, changed = self.cleaned_data, self.changed_data
        answers, overrides = (dict(self.choices.get(name, {})) for name in ("answers", "overrides"))
        for question in self.reading.questions:
            if answer := values[f"answer-{question.key}"]:
                answers[question.key] = answer
        for column in self.reading.columns:
            target, unit = f"target-{column.key}", f"unit-{column.key}"
            if unit in changed:
                overrides[column.key] = [values[target], values[unit]]
            elif target in changed:
                # The unit that was shown belonged to the old meaning.
                overrides[column.key] = [values[target], ""]
        overrides = {key: pair for key, pair in overrides.items() if any(pair)}
        return {
            "operator": values["operator"],
            "unnamed_as_new": values["unnamed_as_new"],
            "skip_sheets": values["skip_sheets"],
            "answers": answers,
            "overrides": overrides,
        }


def question_field(question: Question) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=question.text,
        choices=question.options.items(),
        initial=question.answer,
        required=False,
        widget=forms.RadioSelect,
    )
