"""Faults that are not the user's, and headers that are not the product's."""

import errno
import sqlite3
from contextlib import closing

import psycopg
import pytest
from auditlog.models import LogEntry
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.db.models.signals import pre_save
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.models import Operator
from radhaz_site import failures
from radhaz_site.accounts.links import password_path
from radhaz_site.accounts.models import Token, User
from radhaz_site.common import trouble
from radhaz_site.common.trouble import Trouble, trouble_of
from radhaz_site.serving.addresses import public_address
from tests.firm import PASSWORD


def from_driver(cause):
    error = OperationalError(str(cause))
    error.__cause__ = cause
    return error


def sqlite_error(*statements):
    with closing(sqlite3.connect(":memory:")) as scratch, pytest.raises(sqlite3.Error) as caught:
        scratch.executescript(";".join(statements))
    return from_driver(caught.value)


def full_disk():
    return sqlite_error("PRAGMA max_page_count = 2", "CREATE TABLE a AS SELECT zeroblob(99999)")


def lost_database():
    return from_driver(psycopg.OperationalError("connection failed"))


def failing(error, *words):
    """Make each statement that starts with one of the words raise an error."""

    def execute(run, statement, *more):
        if statement.startswith(words):
            raise error
        return run(statement, *more)

    return connection.execute_wrapper(execute)


@pytest.fixture(autouse=True)
def no_memory_of_a_full_disk(monkeypatch):
    monkeypatch.setattr(failures, "_last_full", bytearray(16))


def test_passing_faults_are_told_from_bugs():
    assert trouble_of(full_disk()) is Trouble.DISK_FULL
    assert trouble_of(OSError(errno.ENOSPC, "No space")) is Trouble.DISK_FULL
    assert trouble_of(from_driver(psycopg.errors.DiskFull())) is Trouble.DISK_FULL
    assert trouble_of(from_driver(psycopg.errors.DeadlockDetected())) is Trouble.BUSY
    assert trouble_of(from_driver(psycopg.errors.AdminShutdown())) is Trouble.NO_DATABASE
    assert trouble_of(sqlite_error("SELECT * FROM missing")) is None
    assert trouble_of(FileNotFoundError(errno.ENOENT, "Gone")) is None


def test_a_full_disk_is_named_on_the_page_and_by_the_health_check(consultant, monkeypatch):
    monkeypatch.setattr(failures, "free_bytes", lambda: 5 * trouble.FULL_BELOW_BYTES)
    assert consultant.get("/healthz").json() == {"status": "ok"}
    with failing(full_disk(), "INSERT"):
        page = consultant.post(reverse("operator_new"), {"operator": "Typed & kept"})
    assert page.status_code == 503 and "The disk is full" in page.text
    assert 'value="Typed &amp; kept"' in page.text and not Operator.objects.exists()
    health = consultant.get("/healthz")
    assert (health.status_code, health.json()) == (503, {"status": "disk full"})
    monkeypatch.setattr(failures, "free_bytes", lambda: 9 * trouble.FULL_BELOW_BYTES)
    assert consultant.get("/healthz").status_code == 200


def test_a_login_with_no_room_for_its_session_file_says_so(
    consultant, monkeypatch, settings, tmp_path
):
    def no_room(**_):
        raise OSError(errno.ENOSPC, "No space")

    settings.SESSION_ENGINE = "radhaz_site.sessions"
    monkeypatch.setattr(
        "radhaz_site.sessions.SessionStore._storage_path", str(tmp_path), raising=False
    )
    monkeypatch.setattr("tempfile.mkstemp", no_room)
    page = Client().post("/login/", {"username": "consultant", "password": PASSWORD})
    assert page.status_code == 503 and "The disk is full" in page.text
    assert not list(tmp_path.iterdir())


def test_a_password_is_not_sent_back_and_a_file_is_asked_for_again(consultant):
    upload = {"file": SimpleUploadedFile("fleet.csv", b"diameter_m,frequency_mhz\n2,14000")}
    with failing(full_disk(), "INSERT"):
        assert "Choose “fleet.csv” again" in consultant.post(reverse("import_start"), upload).text
    with failing(lost_database(), "SELECT"):
        page = Client().post("/login/", {"username": "consultant", "password": PASSWORD}).text
    assert 'value="consultant"' in page and 'type="password"' in page and PASSWORD not in page


def test_a_form_outlives_a_lost_database_unless_it_is_another_site_s(consultant):
    browser = Client(enforce_csrf_checks=True, raise_request_exception=False)
    browser.force_login(consultant.user, "django.contrib.auth.backends.ModelBackend")
    browser.get(url := reverse("operator_new"))
    token = {"csrfmiddlewaretoken": browser.cookies["csrftoken"].value}
    with failing(lost_database(), "SELECT"):
        own, forged = (browser.post(url, {"operator": "Typed"} | each) for each in (token, {}))
    assert own.status_code == 503 and "database cannot be reached" in own.text
    assert "Typed" in own.text and "Typed" not in forged.text


def test_the_api_answers_every_error_in_json(consultant):
    token = {"Authorization": f"Bearer {Token.issue(consultant.user, 'test')}"}
    script = Client(headers=token, raise_request_exception=False)
    answers = [
        script.get("/api/v1/nothing"),
        script.delete("/api/v1/operators"),
        script.get("/api/v1/operators", headers={"Host": "not-allowed.example"}),
    ]
    for error in (lost_database(), ZeroDivisionError("a secret")):
        with failing(error, "SELECT"):
            answers.append(script.get("/api/v1/operators"))
    assert [each.status_code for each in answers] == [404, 405, 400, 503, 500]
    assert all(each.json()["detail"] and "secret" not in each.text for each in answers)
    assert "GET" in answers[1]["Allow"] and answers[3]["Retry-After"] == "30"


def test_no_header_fails_a_save(consultant):
    headers = {"X-Correlation-ID": "\0" + "c" * 256, "X-Forwarded-Port": "-1"}
    consultant.post(reverse("operator_new"), {"operator": "Example"}, headers=headers)
    assert LogEntry.objects.get_for_object(Operator.objects.get()).get().cid == "c" * 255


def test_a_change_through_the_api_leaves_no_receiver_behind(call):
    before = len(pre_save.receivers)
    call("POST /operators", {"name": "Example"})
    assert len(pre_save.receivers) == before


def test_reading_a_page_writes_nothing(version, administrator):
    pages = ["/", "/studies/", "/archive/", "/antennas/", "/applications/", "/studies/new/"]
    records = version, version.study, version.study.site
    with CaptureQueriesContext(connection) as queries:
        for page in (*pages, *(each.get_absolute_url() for each in records)):
            assert administrator.get(page).status_code == 200
    # PostgreSQL reads a long list through a cursor, which it must first declare.
    assert {query["sql"].split()[0] for query in queries} - {"DECLARE"} == {"SELECT"}


def test_reactivating_a_user_revives_no_session_token_or_link(viewer, administrator):
    token = {"Authorization": f"Bearer {Token.issue(viewer.user, 'script')}"}
    link = password_path(User.objects.get(pk=viewer.user.pk))
    for active in ({}, {"is_active": "on"}):
        fields = {"username": "viewer", "role": "viewer"} | active
        administrator.post(reverse("user_edit", args=[viewer.user.pk]), fields)
    assert viewer.get("/").url.startswith("/login/")
    assert Client().get("/api/v1/operators", headers=token).status_code == 401
    assert not Client().get(link).context["validlink"]
    viewer.post("/login/", {"username": "viewer", "password": PASSWORD})
    assert viewer.get("/").status_code == administrator.get("/").status_code == 200


@pytest.mark.parametrize(
    ("host", "allowed", "published", "address"),
    [
        ("127.0.0.1", ["127.0.0.1", "localhost"], 0, "http://127.0.0.1:8000"),
        ("0.0.0.0", ["localhost"], 9000, "http://localhost:9000"),
        ("0.0.0.0", [".example.com"], 0, "http://example.com:8000"),
        ("0.0.0.0", ["*"], 0, "http://127.0.0.1:8000"),
        ("::1", ["[::1]"], 0, "http://[::1]:8000"),
    ],
)
def test_the_printed_address_is_one_that_answers(settings, host, allowed, published, address):
    settings.ALLOWED_HOSTS, settings.PUBLIC_PORT = allowed, published
    assert public_address(host, 8000) == address
