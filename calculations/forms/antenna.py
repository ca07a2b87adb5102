"""An antenna and its bands, as edited on the antenna's own page and inside the study form."""

from collections.abc import Sequence
from dataclasses import replace

from django import forms
from django.http import QueryDict

from calculations.inputs.columns import (
    BAND_COLUMNS,
    BAND_FIELDS,
    OWN_COLUMNS,
)
from calculations.inputs.coordinates import read_longitude
from calculations.inputs.positions import read_position
from calculations.inputs.records import read_antenna, split_cells
from calculations.layout.items import ARC_FIELDS
from calculations.models import Antenna, Site
from calculations.oet65 import antenna as physics
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.look_angles import LookAngles, look_angles
from calculations.services import check_name, save_antenna
from calculations.study.inputs import MAX_BANDS, Location
from radhaz_site.common.text import UnreadableError

from .columns import ColumnsForm, labeled
from .fields import as_typed, put
from .model_pick import ModelPick, follow_model, model_fields
from .site import INSTEAD_OF_METERS
from .stale import StaleGuard, seal

_PREFIXES = ("antenna-", "band")


class AntennaForm(ModelPick, StaleGuard, ColumnsForm):
    columns = OWN_COLUMNS
    position = forms.CharField(
        label="Or its position as", required=False, help_text=INSTEAD_OF_METERS
    )
    # These two are kept as typed. They only feed the look angles, and are read when those are.
    satellite = forms.CharField(
        label="Satellite’s longitude", required=False, max_length=60, help_text="Such as 101 W."
    )
    arc_end = forms.CharField(
        label="Other end of the arc",
        required=False,
        max_length=60,
        help_text="Blank for one satellite.",
    )


class BandForm(ColumnsForm):
    columns = BAND_COLUMNS


def _arc(record: Antenna | None) -> dict[str, str]:
    return {name: getattr(record, name, "") for name in ARC_FIELDS}


def _facts(antenna: physics.Antenna, record: Antenna | None) -> dict[str, object]:
    own, bands = split_cells(antenna)
    facts = labeled(own)
    facts |= {str(AntennaForm.base_fields[name].label): text for name, text in _arc(record).items()}
    facts["Library model"] = record and record.model_revision
    for number, band in enumerate(bands, 1):
        facts |= labeled(band, f"Band {number}: " if number > 1 else "")
    return facts


def fill_antenna(
    data: QueryDict, antenna: physics.Antenna | None, record: Antenna | None = None
) -> None:
    """Replace the antenna's fields in `data`. One with a key is guarded against a stale save.

    The record that it came from has the satellite arc and the model, which no study holds.
    """
    for key in [key for key in data if key.startswith(_PREFIXES)]:
        del data[key]
    if antenna:
        own, bands = split_cells(antenna)
        basis = antenna.key and seal(_facts(antenna, record))
        put(data, "antenna", own | _arc(record) | {"basis": basis})
        put(data, "antenna", model_fields(record.model_revision if record else None))
        for index, band in enumerate(bands):
            put(data, f"band{index}", band)


def has_edits(
    data: QueryDict, loaded: physics.Antenna | None, record: Antenna | None = None
) -> bool:
    """Say whether the antenna's fields differ from those of the one that was loaded into them."""

    def typed(source: QueryDict) -> dict[str, str]:
        ignored = ("antenna-basis", "antenna-standard")
        fields = {
            k: source.get(k, "") for k in source if k.startswith(_PREFIXES) and k not in ignored
        }
        return {key: text for key, text in fields.items() if text not in ("", "circular", "exact")}

    fill_antenna(pristine := QueryDict(mutable=True), loaded, record)
    return typed(data) != typed(pristine)


def band_count(data: QueryDict) -> int:
    return max(1, sum(f"band{index}-frequency_mhz" in data for index in range(MAX_BANDS)))


def act_on_antenna(data: QueryDict, action: str, location: Location | None) -> str:
    """Carry out a button that changes the fields without saving. Return what to tell the user."""
    act_on_bands(data, action)
    # A save must never store figures that the page has not shown.
    if action not in ("", "save"):
        follow_model(data, band_count(data), again=action == "take_model")
    return _offer_look_angles(data, location) if action == "look_angles" else ""


def act_on_bands(data: QueryDict, action: str) -> None:
    """Add or remove a band's fields, if that is what the button asks."""
    count = band_count(data)
    if action == "add_band" and count < MAX_BANDS:
        # Band edges and amplifier options differ from the band before in a figure or two.
        for column in set(BAND_FIELDS) - {"measured_pattern"}:
            data[f"band{count}-{column}"] = data.get(f"band{count - 1}-{column}", "")
    elif action in [f"remove_band{index}" for index in range(count)] and count > 1:
        for index in range(int(action.removeprefix("remove_band")), count):
            for column in BAND_COLUMNS:
                data.setlist(f"band{index}-{column}", data.getlist(f"band{index + 1}-{column}"))
        for column in BAND_COLUMNS:
            del data[f"band{count - 1}-{column}"]


def read_look_angles(site: Location | None, satellite: str, arc_end: str) -> LookAngles:
    """Return where to point for longitudes as they were typed, or raise UnreadableError."""
    if site is None or site.latitude is None or site.longitude is None:
        raise UnreadableError("Look angles need the site’s latitude and longitude.")
    if not satellite:
        raise UnreadableError("Give the satellite’s longitude, such as 101 W.")
    first, last = read_longitude(satellite), read_longitude(arc_end) if arc_end else None
    return look_angles(site.latitude, site.longitude, first, last, site.ground_elevation_m or 0)


def _offer_look_angles(data: QueryDict, site: Location | None) -> str:
    try:
        angles = read_look_angles(site, *(data.get(f"antenna-{n}", "").strip() for n in ARC_FIELDS))
    except UnreadableError as error:
        return str(error)
    if angles.ranges is None:
        return angles.statement
    for name, value in angles.ranges.as_fields().items():
        data[f"antenna-{name}"] = as_typed(value)
    return f"{angles.statement} The azimuths and elevations are filled in."


class AntennaEditor:
    """The antenna's form and one for each band. Once valid, `antenna` is what they describe."""

    antenna: physics.Antenna

    def __init__(
        self, data: QueryDict, record: Antenna | None, site: Site | None, *, is_shown: bool = True
    ) -> None:
        self.record, self.site = record, site
        self.form = AntennaForm(data, prefix="antenna", is_shown=is_shown)
        self.bands = [
            BandForm(data, prefix=f"band{i}", is_shown=is_shown) for i in range(band_count(data))
        ]
        self.can_add_band = len(self.bands) < MAX_BANDS
        if is_shown and self.form.said:
            # A model was just filled in.
            self.bands[0].fields["power_w"].widget.attrs["autofocus"] = True
        if record:
            self.form.guard(_facts(record.as_input(), record))

    @property
    def forms(self) -> list[ColumnsForm]:
        return [self.form, *self.bands]

    def is_valid(self, standard: str | None = None, new_site: Location | None = None) -> bool:
        """Check every field. Inside a study, the antenna takes the study's `standard`.

        `new_site` is one that is being typed beside it, from which its position is measured.
        """
        for form in self.forms:
            form.full_clean()
        own = self.form.typed() | ({"standard": standard} if standard else {})
        if position := self.form.cleaned_data.get("position"):
            try:
                origin = self.site.as_input() if self.site else new_site
                own["east_m"], own["north_m"] = read_position(position, origin)
            except UnreadableError as error:
                self.form.add_error("position", str(error))
        try:
            antenna = read_antenna(own, [band.typed() for band in self.bands])
            self.antenna = replace(antenna, key=self.record.pk if self.record else None)
        except InputError as error:
            self._refuse(error.faults)
        try:
            if self.site:
                check_name(self.record or Antenna(site=self.site), own["name"] or "")
        except InputError as error:
            self._refuse(error.faults)
        return not any(form.errors for form in self.forms)

    def save(self, site: Site, antenna: physics.Antenna | None = None) -> Antenna:
        """Store the antenna, or a variant of it, with the satellite arc as it was typed."""
        record = self.record or Antenna(site=site)
        for name in ARC_FIELDS:
            setattr(record, name, self.form.cleaned_data[name])
        self.form.link(record)
        return save_antenna(record, antenna or self.antenna)

    def _refuse(self, faults: Sequence[Fault]) -> None:
        self.form.refuse(faults)
        for index, band in enumerate(self.bands):
            prefix = f"bands.{index}."
            band.refuse(Fault(each.field.removeprefix(prefix), each.message) for each in faults)
