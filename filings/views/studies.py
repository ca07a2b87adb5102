"""Studies and their versions."""

from collections.abc import Iterator
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet, prefetch_related_objects
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from calculations.models import Analysis, Study
from calculations.models.study import STUDY_RELATIONS
from calculations.sheets.summary import SUMMARY_COLUMNS, summary_rows
from calculations.study.compare import antenna_inputs, changed_inputs, compare
from calculations.views.pages import ListTable, RecordFilter, list_page, named_in_query
from calculations.views.records import history
from filings.models import Attachment
from radhaz_site.accounts.access import Request

from .columns import BadgeColumn


class StudyTable(ListTable):
    latest__subject = tables.Column("Study", linkify=lambda record: record.get_absolute_url())
    site__operator = tables.Column("Operator")
    site = tables.Column()
    latest__number = tables.Column("Version")
    latest__verdict = BadgeColumn("Verdict")
    latest__created_at = tables.DateColumn(verbose_name="Saved", short=False)
    out_of_date = tables.BooleanColumn(verbose_name="State", yesno="Out of date,Current")

    def before_render(self, request: Request) -> None:
        # Only a study of a whole site depends on the site's other antennas and its points.
        whole = [row.record.site for row in self.paginated_rows if row.record.assess_site]
        prefetch_related_objects(whole, "antennas__bands", "points")


def _latest_rows(studies: QuerySet[Study]) -> Iterator[dict[str, Any]]:
    for study in studies.prefetch_related(None).select_related("latest").iterator(chunk_size=50):
        if latest := study.latest:
            about = {"study": study.pk, "version": latest.number, "verdict": latest.verdict}
            yield from (row | about for row in summary_rows(latest.snapshot))


def study_list(request: Request) -> HttpResponseBase:
    return list_page(
        request,
        StudyTable,
        Study.objects.prefetch_related(*STUDY_RELATIONS),
        filterset=RecordFilter,
        export=lambda found: (
            (*SUMMARY_COLUMNS, "study", "version", "verdict"),
            _latest_rows(found),
        ),
        title="Studies",
        new=("New study", "study_new"),
        empty="Start one with a datasheet at hand: five fields are enough.",
    )


def outdated_by(study: Study) -> list[Any]:
    return changed_inputs(study.latest.comparable_inputs(), study.inputs()) if study.latest else []


def study_detail(request: Request, pk: int) -> HttpResponse:
    study = get_object_or_404(Study.objects.prefetch_related(*STUDY_RELATIONS), pk=pk)
    versions = study.versions.select_related("author").defer("snapshot_json")
    context = {
        "record": study,
        "changes": outdated_by(study),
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
    version = get_object_or_404(Analysis.objects.select_related("study__site__operator"), pk=pk)
    study = version.study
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
