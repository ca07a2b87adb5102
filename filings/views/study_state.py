"""Whether a listed study is out of date. A large one is asked about apart, and delays no list."""

from collections.abc import Sequence

from django.core.cache import cache
from django.db.models import Count, prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.html import format_html

from calculations.models import Analysis, Band, Operator, Point, Site, Study
from calculations.models.study import STUDY_RELATIONS
from calculations.study.snapshot import sha256
from radhaz_site.accounts.access import Request

# With more bands and points than this, comparing a study with its records is slow enough to notice.
_MOST_PARTS = 60
_WORDS = {True: "Out of date", False: "Current"}


def states_of(studies: Sequence[Study]) -> dict[int, str]:
    """Return each study's state by its id, or for a large one, markup that fetches it."""
    sites = {study.site_id for study in studies}
    own = Band.objects.filter(antenna__studies__in=studies).order_by()
    bands = dict(own.values_list("antenna__studies").annotate(Count("pk")))
    points = dict(
        Point.objects.filter(site__in=sites).order_by().values_list("site").annotate(Count("pk"))
    )
    small = [
        study
        for study in studies
        if bands.get(study.pk, 0)
        + points.get(study.site_id, 0)
        + study.site.antenna_count * study.assess_site
        <= _MOST_PARTS
    ]
    versions = {study.latest.pk: study.latest for study in small if study.latest}
    for pk, text in Analysis.objects.filter(pk__in=versions).values_list("pk", "snapshot_json"):
        versions[pk].snapshot_json = text
    prefetch_related_objects(small, *STUDY_RELATIONS)
    prefetch_related_objects([each.site for each in small if each.assess_site], "antennas__bands")
    states = {study.pk: _WORDS[study.out_of_date] for study in small}
    later = '<a href="{}" hx-get="{}" hx-trigger="load" hx-swap="outerHTML">Check</a>'
    return {
        study.pk: states.get(study.pk)
        or format_html(later, study.get_absolute_url(), reverse("study_state", args=[study.pk]))
        for study in studies
    }


def study_state(request: Request, pk: int) -> HttpResponse:
    key = f"out-of-date:{_fingerprint(get_object_or_404(Study, pk=pk))}"
    is_old = cache.get_or_set(key, lambda: Study.listed().get(pk=pk).out_of_date, timeout=None)
    return HttpResponse(_WORDS[bool(is_old)])


def _fingerprint(study: Study) -> str:
    """Hash the rows that a study's inputs are made of, which is far quicker than making them."""
    site = study.site
    tables = (
        Study.objects.filter(pk=study.pk),
        Study.antennas.through.objects.filter(study=study),
        Operator.objects.filter(pk=site.operator_id),
        Site.objects.filter(pk=site.pk),
        site.points.all(),
        site.areas.all(),
        site.antennas.all(),
        Band.objects.filter(antenna__site=site),
    )
    return sha256(repr([list(rows.order_by("pk").values_list()) for rows in tables]))
