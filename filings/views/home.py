"""What needs attention."""

import django_tables2 as tables
from django.db.models import QuerySet
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from calculations.models import Firm, Operator, Study
from filings.deadlines import all_deadlines, calendar_file, deadlines_in_view
from filings.models import (
    Application,
    ArchiveEntry,
    Attachment,
    Exhibit,
    JobState,
    Lapse,
    Recheck,
    ReviewState,
    Status,
)
from filings.models.job import UNFINISHED
from radhaz_site.accounts.access import Request
from radhaz_site.common.pages import ListTable, download, list_page

SHOWN = 8
LAPSES_SHOWN = 25


class LapseTable(ListTable):
    analysis = tables.Column("Version", linkify=True)
    analysis__study__site__operator = tables.Column("Operator")
    filed = tables.BooleanColumn(yesno="Filed,No")
    replaced = tables.BooleanColumn(verbose_name="Has a newer version", yesno="Yes,No")
    reason = tables.Column()


def _holding_up_a_filing() -> QuerySet[Attachment]:
    """Return the exhibits of draft applications that are not approved, oldest first."""
    return (
        Attachment.objects.filter(
            application__status=Status.DRAFT,
            successor=None,
            exhibit__entry__review__in=(ReviewState.WAITING, ReviewState.CHANGES),
        )
        .select_related("application__operator")
        .prefetch_related("exhibit__entry", "exhibit__outside")
        .order_by("pk")
    )


def home(request: Request) -> HttpResponse:
    studies = Study.objects.filter(archived=False).select_related("latest", "site__operator")
    recent = studies.defer("latest__snapshot_json")[:SHOWN]
    drafts = Application.objects.filter(status=Status.DRAFT).select_related("operator")[:SHOWN]
    holding_up = list(_holding_up_a_filing()[:LAPSES_SHOWN]) if drafts else []
    others = ArchiveEntry.objects.exclude(pk__in=[each.exhibit_id for each in holding_up])
    others = others.filter(superseded=False).prefetch_related("exhibit__outside")
    firm, lapse_count = Firm.get(), Lapse.objects.count()
    context = {
        "empty": not (recent or Operator.objects.exists()),
        "firm": firm,
        "deadlines": deadlines_in_view(firm.regime, timezone.localdate()),
        "lapses": Lapse.listed()[:LAPSES_SHOWN] if lapse_count else [],
        "lapse_count": lapse_count,
        "rechecking": Recheck.objects.filter(state__in=UNFINISHED).first(),
        "failed": Exhibit.objects.filter(state=JobState.FAILED)[:SHOWN],
        "drafts": drafts,
        "holding_up": holding_up,
        "waiting": (others & ArchiveEntry.queue())[:SHOWN],
        "returned": others.filter(review=ReviewState.CHANGES)[:SHOWN],
        "recent": recent,
    }
    return render(request, "filings/home.html", context)


def deadlines_calendar(request: Request) -> HttpResponseBase:
    content = calendar_file(all_deadlines(Firm.get().regime), request.build_absolute_uri("/")[:-1])
    return download(content, "RadHaz deadlines.ics", "text/calendar; charset=utf-8")


def lapse_list(request: Request) -> HttpResponseBase:
    title, empty = "Conclusions that no longer hold", "The recheck has found none."
    return list_page(request, LapseTable, Lapse.listed(), title=title, empty=empty)
