"""Picking a library model in an antenna's form, which fills the antenna with its figures."""

from typing import Any

from django import forms
from django.http import QueryDict

from calculations.inputs.columns import BAND_COLUMNS
from calculations.inputs.stations import read_value
from calculations.library.figures import BAND_FIGURES, OWN_FIGURES, Cells, Figures, nearest_band
from calculations.library.records import Standing
from calculations.models import Antenna, AntennaModel, ModelRevision
from calculations.oet65.lazy import cached_property
from calculations.study.inputs import MAX_BANDS
from radhaz_site.common.text import UnreadableError

from .fields import put
from .pickers import Picker

# Where `follow_model` leaves its sentence for the page. No field has this name.
_SAID = "model_said"
# A field takes its own copy of these.
_REVISIONS = ModelRevision.objects.select_related("model__revision", "model__checked_by")
_CURRENT_MODELS = AntennaModel.objects.filter(archived=False)


class _ModelField(forms.ModelChoiceField):
    def label_from_instance(self, model: Any) -> str:
        return str(model.full_name)


class ModelPick(forms.BaseForm):
    """Adds the picker, and a hidden field for the revision that the figures came from."""

    is_shown = True
    taken: ModelRevision | None = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.is_shown or self._typed("model_revision") or self._typed("library_model"):
            self._add_model_fields()

    def _add_model_fields(self) -> None:
        self.fields["model_revision"] = forms.ModelChoiceField(
            _REVISIONS, required=False, widget=forms.HiddenInput
        )
        self.taken = self._chosen("model_revision")
        # An archived model is offered only to the antennas that have it already.
        offered = _CURRENT_MODELS
        if self.taken:
            offered |= AntennaModel.objects.filter(pk=self.taken.model_id)
        self.fields["library_model"] = _ModelField(
            offered,
            label="Model from the library",
            empty_label="No model",
            help_text="Type a few letters of its maker, name or size.",
            required=False,
            widget=Picker("models"),
            error_messages={"invalid_choice": "That model is archived. Pick another, or none."},
        )

    def _typed(self, name: str) -> Any:
        return self.data.get(self.add_prefix(name))

    def _chosen(self, name: str) -> Any:
        try:
            return self.fields[name].clean(key) if (key := self._typed(name)) else None
        except forms.ValidationError:
            return None

    @cached_property
    def picked(self) -> AntennaModel | None:
        picked: AntennaModel | None = self._chosen("library_model")
        return picked

    @cached_property
    def standing(self) -> Standing | None:
        return Standing.of(self.taken) if self.taken else None

    @property
    def said(self) -> str:
        return str(self.data.get(_SAID, ""))

    def has_models(self) -> bool:
        field: Any = self.fields["library_model"]
        return bool(self["library_model"].data or field.queryset.exists())

    def clean_library_model(self) -> AntennaModel | None:
        if self.picked and not (self.taken and self.taken.model == self.picked):
            raise forms.ValidationError("Press “Fill in from the model” first, to see its figures.")
        return self.picked

    def link(self, record: Antenna) -> None:
        """Note on a record which model it was filled from, if the request speaks of that."""
        if self.add_prefix("model_revision") in self.data:
            record.model_revision = self.taken if self.picked else None


class _PickOnly(ModelPick, forms.Form):
    prefix = "antenna"


def model_fields(revision: ModelRevision | None) -> dict[str, object]:
    """Return what the picker and its hidden field hold for an antenna of this revision."""
    return {
        "library_model": revision.model_id if revision else None,
        "model_revision": revision.pk if revision else None,
    }


def follow_model(data: QueryDict, band_count: int, *, again: bool) -> None:
    """Fill in the figures of a model that was just picked, or `again` those that it has now."""
    pick = _PickOnly(data)
    model, taken = pick.picked, pick.taken
    if model is None:
        if taken:
            data["antenna-model_revision"] = ""
        return
    is_same = taken is not None and taken.model == model
    if is_same and not again:
        return
    figures = Figures.of_revision(model.revision)
    typed = [
        {column: data.get(f"band{index}-{column}", "") for column in BAND_COLUMNS}
        for index in range(band_count)
    ]
    bands = _filled_bands(typed, figures, Figures.of_revision(taken if is_same else None))
    put(data, "antenna", dict.fromkeys(OWN_FIGURES) | figures.own | model_fields(model.revision))
    put(data, "antenna", {"manufacturer": model.manufacturer, "model": model.name})
    for key in [key for key in data if key.startswith("band")]:
        del data[key]
    for index, band in enumerate(bands):
        put(data, f"band{index}", dict.fromkeys(BAND_COLUMNS) | band)
    data[_SAID] = " ".join(_remarks(typed, bands, figures))


def _frequency(band: Cells) -> float | None:
    try:
        return float(read_value("frequency_mhz", band["frequency_mhz"]))
    except UnreadableError:
        return None


def _filled_bands(typed: list[Cells], model: Figures, earlier: Figures) -> list[Cells]:
    """Return the form's bands with the model's figures, and with every power that was typed.

    `earlier` is what the same model gave before: a band removed since then does not come back.
    """
    homes = [nearest_band(_frequency(band), model.frequencies) for band in typed]
    spare = [
        band
        for at, band in enumerate(model.bands)
        if at not in homes and band["frequency_mhz"] not in earlier.frequencies
    ]
    bands = []
    for band, home in zip(typed, homes, strict=True):
        use = {column: text for column, text in band.items() if text and column not in BAND_FIGURES}
        if home is not None:
            bands.append(use | {"band": band["band"]} | model.bands[home])
        elif use and spare:
            bands.append(use | spare.pop(0))
        elif use:
            # Its gain was another antenna's, so the form will ask for it.
            bands.append(use | {column: band[column] for column in ("band", "frequency_mhz")})
    return (bands + spare or model.bands)[:MAX_BANDS]


def _remarks(typed: list[Cells], bands: list[Cells], model: Figures) -> list[str]:
    remarks = ["The model’s figures are filled in."]
    for number, band in enumerate(bands, 1):
        if band["frequency_mhz"] not in model.frequencies:
            remarks.append(f"It has nothing for band {number}: give its gain, or remove the band.")
    for band in typed:
        mhz, has_power = _frequency(band), band["power_w"] or band["eirp_dbw"]
        if mhz and has_power and mhz not in model.frequencies:
            remarks.append(f"It has no figures at {mhz:,.10g} MHz: check the power typed for that.")
    if any(not (band.get("power_w") or band.get("eirp_dbw")) for band in bands):
        several = "Give each band’s power, or remove a band that is not used."
        remarks.append(several if len(bands) > 1 else "Give the power.")
    patterns = {"", *(band.get("measured_pattern") for band in bands)}
    if any(band["measured_pattern"] not in patterns for band in typed):
        remarks.append("The antenna’s measured pattern is not the model’s, and saving drops it.")
    return remarks
