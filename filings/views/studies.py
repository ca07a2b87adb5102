"""Studies and their versions."""

from collections.abc import Iterator
from typing import Any

import django_tables2 as tables
from django.db.models import Prefetch, QuerySet, prefetch_related_objects
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from calculations.inputs.columns import EXPORT_COLUMNS
from calculations.models import Analysis, Site, Study
from calculations.models.study import STUDY_RELATIONS
from calculations.study.compare import antenna_inputs, changed_inputs, compare
from calculations.views.antennas import listed_antennas
from calculations.views.records import history
from filings.models import Attachment
from radhaz_site.accounts.access import Request
from radhaz_site.common.pages import ListTable, RecordFilter, list_page, named_in_query

from .columns import BadgeColumn, DayColumn
from .study_state import states_of

_ABOUT = {"study": "study_id", "version": "number", "verdict": "verdict"}


class StudyTable(ListTable):
    latest__subject = tables.Column("Study", linkify=lambda record: record.get_absolute_url())
    site__operator = tables.Column("Operator")
    site = tables.Column()
    latest__number = tables.Column("Version")
    latest__verdict = BadgeColumn("Verdict")
    latest__created_at = DayColumn("Saved")
    state = tables.Column(empty_values=())

    def before_render(self, request: Request) -> None:
        self._states = states_of([row.record for row in self.paginated_rows])

    def render_state(self, record: Study) -> str:
        return self._states[record.pk]


def _rows(studies: QuerySet[Study]) -> Iterator[dict[str, Any]]:
    """Yield the studies' antennas as they stand, each once, so that the sheet imports again."""
    listed = studies.prefetch_related(None).select_related("latest").defer("latest__snapshot_json")
    antennas = listed_antennas().filter(pk__in=studies.values("antennas")).reverse()
    for antenna in antennas.prefetch_related(Prefetch("studies", listed)).iterator(chunk_size=500):
        latest = [study.latest for study in antenna.studies.all() if study.latest]
        about = {
            column: "; ".join(str(getattr(each, name)) for each in latest)
            for column, name in _ABOUT.items()
        }
        for row in antenna.sheet_rows():
            yield row | about


def study_list(request: Request) -> HttpResponseBase:
    return list_page(
        request,
        StudyTable,
        Study.objects.prefetch_related(
            Prefetch("site", Site.counted().select_related("operator")),
            Prefetch("latest", Analysis.objects.defer("snapshot_json")),
        ),
        filterset=RecordFilter,
        export=lambda found: ((*_ABOUT, *EXPORT_COLUMNS["antennas"]), _rows(found)),
        title="Studies",
        new=("New study", "study_new"),
        empty="Start one with a datasheet at hand: five fields are enough.",
    )


def outdated_by(study: Study) -> list[Any]:
    now = study.inputs()
    return changed_inputs(study.latest.comparable_inputs(now), now) if study.latest else []


def _is_doubted(version: Analysis) -> bool:
    return hasattr(version, "lapse") or version.has_fence_of_no_size


def study_detail(request: Request, pk: int) -> HttpResponse:
    study = get_object_or_404(Study.listed(), pk=pk)
    versions = study.versions.select_related("author").defer("snapshot_json")
    context = {
        "record": study,
        "changes": (changes := outdated_by(study)),
        "doubted": bool(changes) or (study.latest and _is_doubted(study.latest)),
        "versions": versions.prefetch_related(
            "exhibit__entry", "exhibit__attachments__application"
        ),
        "history": history(study),
    }
    return render(request, "filings/study.html", context)


def filings_of(exhibit_id: int) -> QuerySet[Attachment]:
    return Attachment.objects.filter(exhibit=exhibit_id).select_related("application", "successor")


def chosen_antenna(request: Request, version: Analysis) -> int:
    """Return the index of the antenna that ?antenna= numbers from 1."""
    numbers = [str(n) for n in range(1, len(version.snapshot.inputs.antennas) + 1)]
    if (number := request.GET.get("antenna", "1")) not in numbers:
        raise Http404
    return int(number) - 1


def version_detail(request: Request, pk: int) -> HttpResponse:
    shown = ("study__site__operator", "author", "lapse", "exhibit__entry")
    versions = Analysis.objects.select_related(*shown).defer("exhibit__content")
    version = get_object_or_404(versions, pk=pk)
    study = version.study
    if study.latest_id == pk:
        study.latest = version
    prefetch_related_objects([study], *STUDY_RELATIONS)
    index = chosen_antenna(request, version)
    antenna = version.snapshot.inputs.antennas[index]
    context = {
        "version": version,
        "snapshot": version.snapshot,
        "index": index,
        "antenna": antenna,
        "inputs": antenna_inputs(antenna),
        "exhibit": version.exhibit,
        "lapse": getattr(version, "lapse", None),
        "doubted": _is_doubted(version),
        "changes": outdated_by(study) if study.latest_id == pk else [],
        "attachments": filings_of(version.exhibit.pk),
    }
    return render(request, "filings/version.html", context)


def version_compare(request: Request) -> HttpResponse:
    before, after = (named_in_query(request, name, Analysis) for name in ("before", "after"))
    if not (before and after):
        return redirect("study_list")
    rows = compare(before.snapshot, after.snapshot)
    if "all" not in request.GET:
        rows = [row for row in rows if row.changed]
    return render(request, "filings/compare.html", {"before": before, "after": after, "rows": rows})
