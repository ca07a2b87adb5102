from datetime import date, timedelta
from importlib import import_module

import icalendar
import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import timezone

from calculations.models import Operator
from filings.deadlines import (
    all_deadlines,
    calendar_file,
    deadlines_in_view,
    deadlines_of,
    expiry,
    needing_attention,
)
from filings.models import Application


@pytest.fixture
def granted(db):
    operator = Operator.objects.create(name="Example; Co,\nLtd")

    def make(kind, on, **fields):
        return Application.objects.create(
            operator=operator, kind=kind, status="granted", status_on=on, title="Hub", **fields
        )

    return make


def dates(application, regime="part-25"):
    return {deadline.key: deadline.on for deadline in deadlines_of(application, regime)}


def test_a_license(granted):
    assert dates(granted("LIC", date(2012, 2, 29))) == {
        "operate": date(2013, 2, 28),
        "opens": date(2026, 2, 28),
        "closes": date(2027, 1, 29),
        "expires": date(2027, 2, 28),
    }


def test_the_regime_sets_the_term_but_the_grant_s_own_date_wins(granted):
    assert expiry(granted("LIC", date(2020, 1, 1)), "part-100") == date(2040, 1, 1)
    assert expiry(
        granted("LIC", date(2020, 1, 1), expires_on=date(2025, 1, 1)), "part-100"
    ) == date(2025, 1, 1)


def test_part_100_hides_no_renewal_of_an_older_license_until_its_expiry_is_entered(granted):
    old, today = granted("LIC", date(2012, 3, 31)), date(2026, 12, 21)
    (deadline,) = deadlines_in_view("part-100", today)
    assert deadline.on == date(2027, 3, 1) and "if its term is still 15 years" in deadline.title
    old.expires_on = date(2032, 3, 31)
    old.save()
    assert deadlines_in_view("part-100", today) == []


def test_an_sta_s_three_working_days_skip_a_weekend_and_a_holiday(granted):
    # It ends on the Tuesday after Labor Day.
    assert dates(granted("STA", date(2026, 7, 10), term_days=60)) == {
        "extend": date(2026, 9, 2),
        "expires": date(2026, 9, 8),
    }


def test_only_a_filed_renewal_closes_the_window(granted):
    license = granted("RWL", date(2012, 1, 1))
    renewal = Application.objects.create(operator=license.operator, kind="RWL", parent=license)
    assert "closes" in dates(license)
    Application.objects.filter(pk=renewal.pk).update(status="pending")
    assert dates(license) == {"expires": date(2027, 1, 1)}
    Application.objects.filter(pk=renewal.pk).update(status="granted")
    assert dates(license) == {}


def test_a_pending_license_does_not_stand_in_for_an_sta(granted):
    sta = granted("STA", date(2026, 7, 10))
    Application.objects.create(operator=sta.operator, kind="LIC", status="pending", parent=sta)
    assert list(dates(sta)) == ["extend", "expires"]


@pytest.mark.parametrize(
    ("today", "keys"),
    [
        (date(2025, 12, 31), []),
        (date(2026, 1, 1), ["closes"]),
        (date(2026, 12, 3), ["expires"]),
        (date(2027, 3, 1), []),
    ],
)
def test_what_needs_attention(granted, today, keys):
    deadlines = list(deadlines_of(granted("LIC", date(2012, 1, 1)), "part-25"))
    assert [deadline.key for deadline in needing_attention(deadlines, today)] == keys


def test_the_home_page_and_the_calendar(granted, viewer):
    ends = timezone.localdate() + timedelta(20)
    granted("STA", date(2020, 1, 1), expires_on=ends)
    granted("RWL", timezone.localdate() - timedelta(14 * 365 + 100))
    home = viewer.get("/").text
    assert "Last day to ask to extend the STA" in home and "Renewal window closes" in home
    events = icalendar.Calendar.from_ical(viewer.get(reverse("deadlines_calendar")).content).events
    assert (events[2].start, events[2]["summary"]) == (ends, "STA expires: Hub (Example; Co,\nLtd)")


def test_under_part_100_the_next_sta_is_filed_from_60_to_30_days_ahead(granted):
    sta = granted("STA", date(2027, 1, 1), term_days=180)
    assert dates(sta, "part-100") == {
        "opens": date(2027, 5, 1),
        "extend": date(2027, 5, 31),
        "full": date(2027, 6, 15),
        "expires": date(2027, 6, 30),
    }
    shown = needing_attention(list(deadlines_of(sta, "part-100")), date(2027, 5, 1))
    assert [deadline.key for deadline in shown] == ["extend"]
    Application.objects.create(operator=sta.operator, kind="LIC", status="pending", parent=sta)
    assert list(dates(sta, "part-100")) == ["opens", "extend", "expires"]


def test_no_deadline_of_a_short_sta_comes_before_its_grant(granted):
    sta = granted("STA", date(2027, 1, 1), expires_on=date(2027, 1, 21))
    assert list(dates(sta, "part-100").values()) == [date(2027, 1, day) for day in (1, 6, 21)]


def test_under_part_100_a_registration_runs_from_its_filing(granted, consultant):
    registration = granted("REG", date(2030, 3, 1), file_number="SES-REG-20270104-00001")
    assert expiry(registration, "part-100") == date(2047, 1, 4)
    registration.status_changes.create(status="pending", on=date(2027, 1, 5), by=consultant.user)
    assert expiry(registration, "part-100") == date(2047, 1, 5)
    assert expiry(registration, "part-25") == date(2045, 3, 1)
    assert len(all_deadlines("part-100", near=date(2046, 2, 1))) == 3
    impossible = granted("REG", date(2030, 3, 1), file_number="SES-REG-20271399-00001")
    assert expiry(impossible, "part-100") == date(2050, 3, 1)


def uids():
    content = calendar_file(all_deadlines("part-25"), "")
    return {str(event["uid"]) for event in icalendar.Calendar.from_ical(content).events}


def test_two_installations_first_grants_have_different_uids(granted):
    granted("STA", date(2026, 7, 10), pk=1)
    first = uids()
    assert len(first) == 2 and uids() == first
    Application.objects.all().delete()
    granted("STA", date(2026, 7, 10), pk=1)
    assert uids().isdisjoint(first)


def test_an_upgrade_keeps_the_uids_that_were_given_out_and_no_others(granted):
    sta = granted("STA", date(2026, 7, 10), pk=7)
    for pk in (8, 9):
        Application.objects.create(pk=pk, operator=sta.operator, kind="STA", status="pending")
    import_module("filings.migrations.0005_schedule_b_and_calendar").name_calendars(apps, None)
    assert uids() == {"7-extend@radhaz", "7-expires@radhaz"}
    Application.objects.update(status="granted")
    assert len(uids()) == 6 and not {"8-extend@radhaz", "9-extend@radhaz"} & uids()


def test_the_home_page_misses_no_day_of_a_new_license_s_deadline(granted):
    granted("LIC", date(2024, 2, 29))
    days = [date(2024, 12, 29), date(2024, 12, 30), date(2025, 2, 28), date(2025, 3, 1)]
    assert [len(deadlines_in_view("part-25", day)) for day in days] == [0, 1, 1, 0]
