"""Calculating, studies, their versions, and exhibits."""

import json
from datetime import datetime
from typing import Any

from django.http import QueryDict
from django.shortcuts import get_object_or_404
from ninja import Field, ModelSchema, Router, Schema, Status
from ninja.errors import HttpError
from ninja.pagination import paginate

from calculations.forms.editor import StudyEditor
from calculations.forms.fields import put
from calculations.forms.measures import FaaForm
from calculations.forms.study import StudyForm
from calculations.forms.study_fields import pick_antenna, study_data
from calculations.inputs.stations import STATION_COLUMNS, read_station
from calculations.models import Analysis, Antenna, Study, Verdict
from calculations.models.study import STUDY_RELATIONS
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.limits import StandardKey, Tier
from calculations.oet65.measures import MEASURES
from calculations.oet65.results import RegionKey
from calculations.services import lock_site, new_study
from calculations.study.inputs import MAX_ANTENNAS, RunwayKind
from calculations.study.report import report_on
from filings.models import Exhibit, JobState
from filings.services.exhibits import retry_exhibit
from filings.views.exhibits import DOCX, PDF, exhibit_response, word_response
from radhaz_site.accounts.access import Request

from .auth import changes
from .common import Amount, Id, Input, Pages, Words, file_of, input_schema, narrowed, referred
from .errors import faults_of, responses

router = Router(tags=["Studies"])

StationIn: Any = input_schema("StationIn", ("name", *STATION_COLUMNS))


class MeasureIn(Input):
    kind: str = Field(description=", ".join(MEASURES))
    tier: Tier
    words: str = ""
    regions: list[RegionKey] = Field([], description="Only for the kind `other`.")


class FaaIn(Input):
    structure_height_m: Amount
    raises_structure: bool = False
    runway_kind: RunwayKind = "long"
    runway_distance_m: Amount = None
    runway_elevation_difference_m: Amount = None
    registration_number: str = ""
    reason: str = ""


class StudyIn(Input):
    """A key that is left out keeps its value. A new study needs only `antennas`, of one site."""

    antennas: list[Id] = Field([], min_length=1, max_length=MAX_ANTENNAS)
    label: str = "Exhibit A"
    authorization: str = ""
    standard: StandardKey = "fcc"
    measures: list[MeasureIn] = Field([], max_length=2 * len(MEASURES))
    accepts_license_condition: bool = False
    remarks: str = ""
    preparer_name: str = ""
    preparer_title: str = ""
    preparer_contact: str = ""
    assess_site: bool = False
    plan_height_m: Amount = None
    faa: FaaIn | None = None
    reason: str = ""
    archived: bool = False


class VersionOut(Schema):
    id: int
    study: int = Field(alias="study_id")
    number: int
    subject: str
    verdict: Verdict
    sha256: str
    method_version: int
    author: str = Field(alias="author.username")
    reason: str
    created_at: datetime
    exhibit: int = Field(alias="exhibit.pk")
    review: str = Field(alias="exhibit.entry.review")


class VersionInFull(VersionOut):
    snapshot: dict[str, Any]

    @staticmethod
    def resolve_snapshot(version: Analysis) -> Any:
        return json.loads(version.snapshot_json)


class StudyOut(ModelSchema):
    antennas: list[int]
    measures: list[dict[str, Any]]
    latest: VersionOut
    out_of_date: bool

    class Meta:
        model = Study
        fields = ("id", "site", *StudyForm.Meta.fields, "faa", "archived")

    @staticmethod
    def resolve_antennas(study: Study) -> list[int]:
        return [antenna.pk for antenna in study.antennas.all()]


class ExhibitOut(Schema):
    id: int
    version: int | None = Field(alias="analysis_id", description="Null if prepared elsewhere.")
    state: JobState
    error: str
    file_name: str
    sha256: str


@router.post("/calculate", response=responses(dict[str, Any]))
def calculate(request: Request, body: StationIn) -> Any:
    """Take one row of a station sheet, and return one result of `analyze`. Nothing is saved."""
    return report_on(body.name or "1", read_station(body.given()))


def _put_measures(data: QueryDict, measures: list[MeasureIn]) -> None:
    for key in [key for key in data if key.startswith("measures-")]:
        del data[key]
    for index, measure in enumerate(measures):
        kind = MEASURES.get(measure.kind)
        if not kind or measure.tier not in kind.tiers:
            kinds = ", ".join(key for key, each in MEASURES.items() if measure.tier in each.tiers)
            raise InputError(
                [Fault(f"measures.{index}.kind", f"For this tier, use one of: {kinds}.")]
            )
        name = f"{measure.tier}_{measure.kind}"
        if f"measures-{name}" in data:
            raise InputError([Fault(f"measures.{index}.kind", "This measure is given twice.")])
        put(
            data,
            "measures",
            {name: True, f"{name}_words": measure.words, f"{name}_regions": measure.regions},
        )


def _save(request: Request, body: StudyIn, study: Study | None) -> Study:
    given = body.given()
    if given.get("assess_site") is False:
        given.setdefault("plan_height_m", None)
    first = referred(Antenna, body.antennas[0], "antennas") if body.antennas else None
    if study:
        data = study_data(study)
    elif first:
        data = study_data(new_study(request.user, site=first.site, standard=first.standard))
    else:
        raise InputError([Fault("antennas", "Give the ids of the antennas to study.")])
    if first:
        pick_antenna(data, first)
        put(data, "pick", {"also": sorted(set(body.antennas) - {first.pk})})
    put(
        data,
        "study",
        {key: given[key] for key in (*StudyForm.Meta.fields, "reason") if key in given},
    )
    if "measures" in given:
        _put_measures(data, body.measures)
    if "faa" in given:
        put(data, "faa", body.faa.model_dump() if body.faa else dict.fromkeys(FaaForm.base_fields))

    editor = StudyEditor(data, study)
    if editor.pick.errors:
        message = "A study takes the operator’s own antennas, all at one site and none archived."
        raise InputError([Fault("antennas", message)])
    if not editor.is_valid():
        faults = [
            *faults_of(editor.form),
            *faults_of(editor.measures, "measures."),
            *faults_of(editor.faa, "faa."),
        ]
        of_antenna = (fault for form in editor.antenna.forms for fault in faults_of(form))
        raise InputError([*faults, *(Fault("antennas", fault.message) for fault in of_antenna)])
    return editor.save(request.user)[0].study


@router.get("/studies", response=responses(list[StudyOut]))
@paginate(Pages)
def list_studies(
    request: Request,
    q: Words = "",
    site: Id | None = None,
    antenna: Id | None = None,
    archived: bool = False,
) -> Any:
    studies = Study.objects.prefetch_related(
        *STUDY_RELATIONS, "latest__author", "latest__exhibit__entry"
    )
    return narrowed(studies, q, site=site, antennas=antenna, archived=archived)


@router.post("/studies", response=responses(StudyOut, 201))
@changes
def create_study(request: Request, body: StudyIn) -> Any:
    """Freeze version 1 and queue its exhibit, whose id is `latest.exhibit`."""
    return Status(201, _save(request, body, None))


@router.get("/studies/{int:pk}", response=responses(StudyOut))
def get_study(request: Request, pk: Id) -> Any:
    return get_object_or_404(Study, pk=pk)


@router.patch("/studies/{int:pk}", response=responses(StudyOut))
@changes
def change_study(request: Request, pk: Id, body: StudyIn) -> Any:
    """Freeze a new version if anything has changed. Send `{}` to bring a study up to date."""
    lock_site(get_object_or_404(Study, pk=pk).site_id)
    study = Study.objects.get(pk=pk)
    if "archived" in (given := body.given()):
        study.archived = body.archived
        study.save(update_fields=["archived"])
    return study if list(given) == ["archived"] else _save(request, body, study)


@router.get("/versions", response=responses(list[VersionOut]))
@paginate(Pages)
def list_versions(
    request: Request,
    study: Id | None = None,
    verdict: Verdict | None = None,
    sha256: Words | None = None,
) -> Any:
    versions = Analysis.objects.defer("snapshot_json").prefetch_related("author", "exhibit__entry")
    return narrowed(versions, study=study, verdict=verdict, sha256=sha256)


@router.get("/versions/{int:pk}", response=responses(VersionInFull))
def get_version(request: Request, pk: Id) -> Any:
    return get_object_or_404(Analysis, pk=pk)


@router.get("/versions/{int:pk}/word", response=responses(None), openapi_extra=file_of(DOCX))
def get_word_copy(request: Request, pk: Id) -> Any:
    return word_response(get_object_or_404(Analysis, pk=pk))


@router.get("/exhibits", response=responses(list[ExhibitOut]))
@paginate(Pages)
def list_exhibits(
    request: Request,
    study: Id | None = None,
    state: JobState | None = None,
    sha256: Words | None = None,
) -> Any:
    return narrowed(Exhibit.objects.all(), analysis__study=study, state=state, sha256=sha256)


@router.get("/exhibits/{int:pk}", response=responses(ExhibitOut))
def get_exhibit(request: Request, pk: Id) -> Any:
    return get_object_or_404(Exhibit, pk=pk)


@router.get("/exhibits/{int:pk}/file", response=responses(None), openapi_extra=file_of(PDF))
def get_exhibit_file(request: Request, pk: Id) -> Any:
    """Answer 409 until the exhibit's `state` is `done`."""
    exhibit = get_object_or_404(Exhibit, pk=pk)
    if exhibit.state != JobState.DONE:
        raise HttpError(
            409, f"The exhibit is {exhibit.state}. {exhibit.error or 'Try again shortly.'}"
        )
    return exhibit_response(exhibit)


@router.post("/exhibits/{int:pk}/retry", response=responses(ExhibitOut))
@changes
def retry(request: Request, pk: Id) -> Any:
    retry_exhibit(pk)
    return get_object_or_404(Exhibit, pk=pk)
