"""The dates that follow from a grant, and their calendar file."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Any

import holidays
import icalendar
from dateutil.relativedelta import relativedelta
from django.db.models import Prefetch, Q
from django.utils import timezone

from calculations.models import Firm

from . import rules
from .identifiers import date_in
from .models import Application, Status, StatusChange

_LONGEST_WAIT = relativedelta(years=10)


@dataclass(frozen=True)
class Deadline:
    """`shown_from` is when the home page starts to ask for attention."""

    application: Application
    key: str
    on: date
    title: str
    shown_from: date | None = None


def expiry(application: Application, regime: str) -> date | None:
    """Return when a grant ends. Its own date always wins over the term in the rules."""
    if application.expires_on or application.status != Status.GRANTED:
        return application.expires_on
    if application.kind == "STA":
        days = application.term_days or min(rules.STA_TERMS_DAYS.value)
        return application.status_on + timedelta(days)
    if application.kind in ("LIC", "RWL", "REG"):
        from_filing = (
            application.kind == "REG" and regime in rules.REGIMES_THAT_RUN_FROM_FILING.value
        )
        start = _filed_on(application) if from_filing else application.status_on
        return start + relativedelta(years=rules.LICENSE_YEARS[regime].value)
    return None


def _filed_on(application: Application) -> date:
    """Return the day of filing. For one entered only once granted, its file number tells."""
    changes = list(application.status_changes.all())
    days = [application.status_on, *(change.on for change in changes)]
    if not any(change.status == Status.PENDING for change in changes):
        days.append(date_in(application.file_number or "") or application.status_on)
    return min(days)


def deadlines_of(application: Application, regime: str) -> Iterator[Deadline]:
    """Yield a granted application's deadlines, less those that a later filing has met."""
    if application.status != Status.GRANTED:
        return
    if application.kind == "LIC":
        start = application.status_on + relativedelta(months=rules.OPERATE_WITHIN_MONTHS.value)
        yield Deadline(
            application,
            "operate",
            start,
            "Station generally to be in operation",
            start - timedelta(60),
        )
    if not (ends := expiry(application, regime)):
        return
    temporary = application.kind == "STA"
    following = {(child.kind, child.status) for child in application.children.all()}
    renewals = ("STA", "RWL", "EXP") if temporary else ("RWL", "EXP")
    # A station depends on this grant until the next is granted, whatever has been asked for.
    if any((kind, Status.GRANTED) in following for kind in (*renewals, "LIC")):
        return
    asked = any((kind, Status.PENDING) in following for kind in renewals)
    if application.is_experimental or asked:
        # No window is left to meet: it has been, or Part 25 does not govern this grant.
        yield Deadline(
            application, "expires", ends, "Grant expires", ends - timedelta(30 if asked else 90)
        )
    elif temporary and regime == Firm.Regime.PART_100:
        sought = any((kind, Status.PENDING) in following for kind in ("LIC", "MOD"))
        yield from _part_100_sta(application, ends, sought)
    elif temporary:
        last = _federal_days().get_nth_working_day(ends, -rules.STA_NOTICE_WORKING_DAYS.value)
        yield Deadline(
            application, "extend", last, "Last day to ask to extend the STA", ends - timedelta(30)
        )
        yield Deadline(application, "expires", ends, "STA expires", last + timedelta(1))
    else:
        opens = ends - relativedelta(months=rules.RENEWAL_OPENS_MONTHS.value)
        closes = ends - timedelta(rules.RENEWAL_CLOSES_DAYS.value)
        yield Deadline(application, "opens", opens, "Renewal window opens")
        yield Deadline(application, "closes", closes, "Renewal window closes", opens)
        yield Deadline(application, "expires", ends, "License expires", closes + timedelta(1))


def _part_100_sta(application: Application, ends: date, full_authority: bool) -> Iterator[Deadline]:
    """An STA is not extended. Its successor goes on public notice, and so is filed early."""
    opens, last, last_for_full = (
        max(application.status_on, ends - timedelta(days.value))
        for days in (
            rules.STA_SUCCESSOR_OPENS_DAYS,
            rules.STA_SUCCESSOR_CLOSES_DAYS,
            rules.STA_FULL_AUTHORITY_DAYS,
        )
    )
    if opens > application.status_on:
        yield Deadline(application, "opens", opens, "First day to file the next STA")
    yield Deadline(application, "extend", last, "Last day to file the next STA", opens)
    if not full_authority:
        title = "Last day to extend the STA by applying for the same as full authority"
        yield Deadline(application, "full", last_for_full, title, last + timedelta(1))
    yield Deadline(application, "expires", ends, "STA expires", last + timedelta(1))


@cache
def _federal_days() -> Any:
    return holidays.country_holidays("US", categories=("government",))


def all_deadlines(regime: str, near: date | None = None) -> list[Deadline]:
    """Return them by date. With `near`, skip grants that neither start nor end within 13 months."""
    if near is None:
        return _deadlines(Q(), regime)
    return _deadlines(_ending(near, regime) | Q(kind="LIC", status_on__range=_around(near)), regime)


def deadlines_in_view(regime: str, today: date) -> list[Deadline]:
    """Return those that need attention, without reading every license of the past year."""
    due = today - relativedelta(months=rules.OPERATE_WITHIN_MONTHS.value)
    # A few days to spare, since months differ in length.
    soon_to_operate = Q(kind="LIC", status_on__range=(due - timedelta(5), due + timedelta(65)))
    found = _deadlines(_ending(today, regime) | soon_to_operate, regime)
    if regime == Firm.Regime.PART_100:
        found = sorted([*found, *_by_the_earlier_term(today)], key=lambda deadline: deadline.on)
    return needing_attention(found, today)


def _by_the_earlier_term(today: date) -> Iterator[Deadline]:
    """A grant that is older than Part 100 was given the shorter term, and may have kept it."""
    earlier = Firm.Regime.PART_25
    old = Q(expires_on=None, status_on__lt=rules.PART_100_ADOPTED.value) & ~Q(kind="STA")
    doubt = f"if its term is still {rules.LICENSE_YEARS[earlier].value} years"
    for deadline in _deadlines(_ending(today, earlier) & old, earlier):
        yield replace(deadline, title=f"{deadline.title}, {doubt}")


def _around(day: date) -> tuple[date, date]:
    return day - relativedelta(months=13), day + relativedelta(months=13)


def _ending(near: date, regime: str) -> Q:
    """Choose the grants that may end within 13 months of a day."""
    months, term = _around(near), relativedelta(years=rules.LICENSE_YEARS[regime].value)
    assumed = Q(kind="STA", status_on__range=months)
    assumed |= Q(status_on__range=[day - term for day in months])
    # A term that runs from filing ends sooner than its grant says, by as long as that took.
    assumed |= Q(kind="REG", status_on__range=[months[0] - term, months[1] - term + _LONGEST_WAIT])
    return Q(expires_on__range=months) | Q(assumed, expires_on=None)


def _deadlines(chosen: Q, regime: str) -> list[Deadline]:
    granted = Application.objects.filter(chosen, status=Status.GRANTED).select_related("operator")
    steps = Prefetch("status_changes", StatusChange.objects.only("application", "status", "on"))
    granted = granted.prefetch_related("children", steps)
    found = [deadline for each in granted for deadline in deadlines_of(each, regime)]
    return sorted(found, key=lambda deadline: deadline.on)


def needing_attention(deadlines: list[Deadline], today: date) -> list[Deadline]:
    """Return those that are near. An expiry stays for 30 days after it, so that it is seen."""

    def is_near(deadline: Deadline) -> bool:
        grace = timedelta(30) if deadline.key == "expires" else timedelta()
        return (
            deadline.shown_from is not None and deadline.shown_from <= today <= deadline.on + grace
        )

    return list(filter(is_near, deadlines))


def calendar_file(deadlines: list[Deadline], base_url: str) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//RadHaz//Deadlines//EN")
    calendar.add("version", "2.0")
    for deadline in deadlines:
        application, event = deadline.application, icalendar.Event()
        # The same id each time, so that importing the file again updates and does not double.
        # A grant with no `calendar_id` is older than those, and calendars know it by its row.
        event.add("uid", f"{application.calendar_id or application.pk}-{deadline.key}@radhaz")
        event.add("dtstamp", timezone.now())
        event.add("dtstart", deadline.on)
        event.add("summary", f"{deadline.title}: {application} ({application.operator})")
        event.add("url", base_url + application.get_absolute_url())
        calendar.add_component(event)
    return bytes(calendar.to_ical())
