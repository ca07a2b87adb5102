"""The dates that follow from a grant, and their calendar file."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Any

import holidays
import icalendar
from dateutil.relativedelta import relativedelta
from django.db.models import Q
from django.utils import timezone

from . import rules
from .models import Application, Status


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
        return application.status_on + relativedelta(years=rules.LICENSE_YEARS[regime].value)
    return None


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


@cache
def _federal_days() -> Any:
    return holidays.country_holidays("US", categories=("government",))


def all_deadlines(regime: str, near: date | None = None) -> list[Deadline]:
    """Return them by date. With `near`, skip grants that neither start nor end within 13 months."""
    granted = Application.objects.filter(status=Status.GRANTED).select_related("operator")
    if near:
        months = (near - relativedelta(months=13), near + relativedelta(months=13))
        term = relativedelta(years=rules.LICENSE_YEARS[regime].value)
        assumed = Q(kind="STA", status_on__range=months) | Q(
            status_on__range=[day - term for day in months]
        )
        granted = granted.filter(
            Q(expires_on__range=months)
            | Q(assumed, expires_on=None)
            | Q(kind="LIC", status_on__range=months)
        )
    found = [d for each in granted.prefetch_related("children") for d in deadlines_of(each, regime)]
    return sorted(found, key=lambda deadline: deadline.on)


def needing_attention(deadlines: list[Deadline], today: date) -> list[Deadline]:
    """Return those that are near. An expiry stays for 30 days after it, so that it is seen."""
    return [
        deadline
        for deadline in deadlines
        if deadline.shown_from
        and deadline.shown_from
        <= today
        <= deadline.on + timedelta(30 * (deadline.key == "expires"))
    ]


def calendar_file(deadlines: list[Deadline], base_url: str) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//RadHaz//Deadlines//EN")
    calendar.add("version", "2.0")
    for deadline in deadlines:
        application, event = deadline.application, icalendar.Event()
        # The same id each time, so that importing the file again updates and does not double.
        event.add("uid", f"{application.pk}-{deadline.key}@radhaz")
        event.add("dtstamp", timezone.now())
        event.add("dtstart", deadline.on)
        event.add("summary", f"{deadline.title}: {application} ({application.operator})")
        event.add("url", base_url + application.get_absolute_url())
        calendar.add_component(event)
    return bytes(calendar.to_ical())
