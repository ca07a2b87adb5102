"""Reviewing an exhibit, and rechecking past versions."""

from dataclasses import replace
from typing import Any

from django.db import transaction

from calculations.models import Analysis, Firm
from calculations.oet65.checks import InputError
from calculations.study.compare import Row, compare
from calculations.study.results import evaluate_study
from filings import jobs
from filings.models import ArchiveEntry, JobState, Recheck, Review, ReviewState
from filings.models.job import UNFINISHED
from radhaz_site.accounts.models import User

from . import RefusedError

VERSIONS_A_STRETCH = 50


@transaction.atomic
def record_review(entry_id: int, reviewer: User, decision: str, comment: str = "") -> Review:
    entry = ArchiveEntry.objects.select_for_update().get(pk=entry_id)
    if decision == ReviewState.CHANGES and not comment:
        raise RefusedError("Say what should change.", "comment")
    if decision == ReviewState.APPROVED:
        if entry.exhibit.state != JobState.DONE:
            raise RefusedError("The exhibit is not ready yet, so it cannot be approved.")
        if reviewer == entry.author and Firm.get().requires_approval:
            raise RefusedError("The firm requires approval by a second person, and this is yours.")
    entry.review = decision
    entry.save(update_fields=["review"])
    return Review.objects.create(entry=entry, reviewer=reviewer, decision=decision, comment=comment)


def approved_by_another(entry: ArchiveEntry) -> bool:
    """Say whether someone other than its author has approved it since changes were last asked."""
    approved = False
    for review in entry.reviews.all():
        by_another = review.reviewer_id != entry.author_id
        approved = review.decision == ReviewState.APPROVED and (approved or by_another)
    return approved


def differences_today(analysis: Analysis) -> list[Row]:
    """Return the figures and verdicts that today's method would change. Nothing is stored."""
    then = analysis.snapshot
    try:
        today = evaluate_study(then.inputs, with_remedies=False)
    except InputError as error:
        return [Row("Study", "Inputs", "verdict", "accepted", f"refused: {error}")]
    if replace(today, findings=(), remedies=then.results.remedies) == replace(
        then.results, findings=()
    ):
        return []
    return [row for row in compare(then, replace(then, results=today)) if row.changed]


@transaction.atomic
def start_recheck(owner: User) -> None:
    if not Recheck.objects.filter(state__in=UNFINISHED).exists():
        recheck = Recheck.objects.create(owner=owner, total=Analysis.objects.count())
        jobs.send("advance_recheck", recheck.pk)


def recheck_stretch(recheck: Recheck) -> dict[str, Any]:
    remaining = Analysis.objects.filter(pk__gt=recheck.last_analysis_id).order_by("pk")
    checked, last, differing = recheck.checked, recheck.last_analysis_id, recheck.differing
    for analysis in remaining[:VERSIONS_A_STRETCH].iterator(chunk_size=5):
        checked, last = checked + 1, analysis.pk
        if rows := differences_today(analysis):
            flips = any(row.kind == "verdict" for row in rows)
            differing.append(
                {"id": last, "name": str(analysis), "flips": flips, "count": len(rows)}
            )
    return {
        "state": JobState.DONE if checked == recheck.checked else JobState.QUEUED,
        "attempts": 0,
        "checked": checked,
        "last_analysis_id": last,
        "differing": differing,
    }
