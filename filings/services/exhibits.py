"""From a frozen version to its file and its place in the archive."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from calculations.models import Analysis, Logo, Picture
from calculations.oet65.limits import band_letter
from calculations.oet65.station import Station
from calculations.study.inputs import StudyInputs
from calculations.study.snapshot import sha256
from calculations.study.stored import inputs_in, is_large
from filings import jobs, printing
from filings.exhibits.compose import HASH_KEYWORD, Imprint
from filings.exhibits.pdf import render_pdf
from filings.filenames import safe_stem
from filings.models import ArchiveEntry, Exhibit
from radhaz_site.common.apart import call_apart
from radhaz_site.common.text import fold


def pictures_of(inputs: StudyInputs) -> Imprint:
    """Return an imprint with just the images that a study names by their hashes."""
    return Imprint(
        logo=Logo.png_for(inputs.preparer.logo_sha256),
        picture=Picture.content_of(inputs.backdrop.sha256) if inputs.backdrop else None,
    )


def imprint_of(analysis: Analysis) -> Imprint:
    return replace(
        pictures_of(analysis.inputs),
        version=analysis.number,
        sha256=analysis.sha256,
        saved_on=timezone.localdate(analysis.created_at),
        saved_at=analysis.created_at,
    )


def station_facts(stations: Iterable[Station]) -> dict[str, Any]:
    """Return an archive entry's bands and greatest size."""
    stations = list(stations)
    letters = dict.fromkeys(band_letter(station.frequency_mhz) for station in stations)
    return {
        "bands": f" {' '.join(filter(None, letters))} ",
        "size_m": max((station.size_m for station in stations), default=0) or None,
    }


def order_exhibit(analysis: Analysis, in_batch: bool, **_: Any) -> None:
    """Record the exhibit that a new version is owed, in that version's own transaction."""
    inputs = analysis.inputs
    stem = safe_stem(f"{inputs.applicant.name[:40]} - {analysis.subject}")
    exhibit = Exhibit.objects.create(analysis=analysis, file_name=f"{stem} v{analysis.number}.pdf")
    if analysis.number > 1:
        earlier = ArchiveEntry.objects.filter(exhibit__analysis__study=analysis.study_id)
        earlier.filter(superseded=False).update(superseded=True)
    words = [inputs.applicant.name, inputs.site.name, inputs.site.call_sign, inputs.authorization]
    words += [f"{a.name} {a.manufacturer} {a.model}" for a in inputs.antennas]
    ArchiveEntry.objects.create(
        exhibit=exhibit,
        subject=analysis.subject,
        version=analysis.number,
        operator=inputs.applicant.name,
        site=inputs.site.name,
        call_sign=inputs.site.call_sign,
        verdict=analysis.verdict,
        author=analysis.author,
        saved_on=timezone.localdate(analysis.created_at),
        search=fold(" ".join([*words, analysis.sha256[:12]])),
        **station_facts(band.station for antenna in inputs.antennas for band in antenna.bands),
    )
    # A batch renders its own, so as to stay out of the queue that people are waiting on.
    if not in_batch:
        jobs.send(_task_for(inputs), exhibit.pk)


def _task_for(inputs: StudyInputs) -> str:
    return "render_large_exhibit" if is_large(inputs) else "render_exhibit"


def task_for(pk: int) -> str:
    """Return the task that renders an exhibit, which decides the queue that it waits in."""
    text = Analysis.objects.filter(exhibit=pk).values_list("snapshot_json", flat=True).first()
    try:
        return _task_for(inputs_in(text)) if text else "render_exhibit"
    except ValueError:
        # The job itself will say what is wrong with the snapshot.
        return "render_exhibit"


def render_now(pk: int) -> None:
    jobs.run(Exhibit.objects.filter(pk=pk), _render)


def _render(exhibit: Exhibit) -> dict[str, Any]:
    analysis = exhibit.analysis
    assert analysis
    imprint = replace(imprint_of(analysis), of_record=True)
    if is_large(analysis.inputs):
        content = call_apart(printing.pdf_of, analysis.snapshot_json.encode(), imprint)
    else:
        content = render_pdf(analysis.snapshot, imprint)
    return {"content": content, "sha256": sha256(content)}


@transaction.atomic
def retry_exhibit(pk: int) -> None:
    if jobs.requeue(Exhibit.objects.filter(pk=pk)):
        jobs.send(task_for(pk), pk)


def identify(content: bytes) -> tuple[QuerySet[Exhibit], bool]:
    """Return the exhibits that a file is, and True; or those it was made from, and False."""
    exact = Exhibit.objects.filter(sha256=sha256(content))
    if exact.exists():
        return exact, True
    marks = re.findall(f"{HASH_KEYWORD}([0-9a-f]{{64}})".encode(), content)[:20]
    return Exhibit.objects.filter(analysis__sha256__in=[mark.decode() for mark in marks]), False
