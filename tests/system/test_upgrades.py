"""What each release stored opens whole, and what it answered is still answered."""

import gzip
import hashlib
import json
import sqlite3
import zipfile
from base64 import b64decode
from contextlib import closing
from datetime import UTC, datetime
from io import BytesIO

import pytest

from tests.documents import pdf_text
from tests.firm import PASSWORD
from tests.stations import DATA
from tests.system.office import office_on
from tests.system.processes import ROOT
from tests.system.test_frozen import FROZEN, refuse

RELEASE = DATA / "released" / "f7b2356"
STORE = gzip.decompress((RELEASE / "radhaz.sqlite3.gz").read_bytes())
# `migrate` keeps these itself.
NOT_RECORDS = ("django_migrations", "sqlite_sequence")


def put_store(office):
    office.data_dir.mkdir()
    (office.data_dir / "radhaz.sqlite3").write_bytes(STORE)


@pytest.fixture(scope="module")
def released_rows(tmp_path_factory):
    """Every row of the release's store, read with no code of RadHaz's: {table: (columns, rows)}."""
    path = tmp_path_factory.mktemp("release") / "store"
    path.write_bytes(STORE)
    with closing(sqlite3.connect(path)) as store:
        names = store.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        cursors = {t: store.execute(f"SELECT * FROM {t}") for (t,) in names if t not in NOT_RECORDS}
        return {t: ([c[0] for c in it.description], it.fetchall()) for t, it in cursors.items()}


def comparable(row):
    """Return a row's values in one form, whichever database they come from."""

    def plain(value):
        if isinstance(value, datetime):
            return str(value.astimezone(UTC).replace(tzinfo=None))
        if isinstance(value, str) and value[:1] in ("[", "{"):
            value = json.loads(value)
        if isinstance(value, dict | list):
            return json.dumps(value, sort_keys=True)
        return str(value) if hasattr(value, "isoformat") else value

    return tuple(map(plain, row))


@pytest.fixture(params=["store sqlite", "store postgresql", "backup sqlite", "backup postgresql"])
def upgraded(request, laptop):
    source, kind = request.param.split()
    with office_on(kind) as office:
        if source == "backup":
            office.run("restore", RELEASE / "backup.zip")
        elif kind == "sqlite":
            put_store(office)
            office.run("migrate")
        else:
            # The manual's way to PostgreSQL, on a store that this release has not yet migrated.
            put_store(laptop)
            laptop.run("backup", "moved.zip")
            office.run("restore", laptop.folder / "moved.zip")
        yield office


def test_released_data_opens_whole_with_every_hash_intact(upgraded, released_rows):
    with upgraded.connect() as connection:
        for table, (columns, rows) in released_rows.items():
            names = ", ".join(f'"{name}"' for name in columns)
            now = connection.execute(f"SELECT {names} FROM {table}").fetchall()
            assert set(map(comparable, rows)) <= set(map(comparable, now)), table
    for table in FROZEN:
        refuse(upgraded, f"DELETE FROM {table}")
    assert "Every hash matches" in upgraded.run("verify").stdout

    upgraded.start_web()
    upgraded.get("/login/")
    upgraded.post("/login/", {"username": "admin", "password": PASSWORD})
    for path, words in {
        "/versions/1/": "The whole site",
        "/studies/1/edit/": "A second version.",
        "/applications/1/": "SES-LIC-20200101-00001",
        "/archive/1/": "Checked against the datasheet.",
        "/checks/1/": "earlier.pdf",
        "/audit-trail/": "Sample Author",
    }.items():
        assert words in upgraded.get(path).text, path

    with zipfile.ZipFile(RELEASE / "backup.zip") as backup:
        filed, outside, _ = map(json.loads, backup.read("filings.exhibit.jsonl").splitlines())
    for row in (filed, outside):
        content = upgraded.get(f"/exhibits/{row['id']}/file/").content
        assert hashlib.sha256(content).hexdigest() == row["sha256"]
    package = zipfile.ZipFile(BytesIO(upgraded.get("/applications/1/package/").content))
    assert b64decode(filed["content"]) in map(package.read, package.namelist())

    # The exhibit that the release left queued is made, and its token saves the next version.
    upgraded.wait_for_states(["done"] * 3)
    assert "A second version." in pdf_text(upgraded.get("/exhibits/3/file/").content)
    token = {"Authorization": "Bearer rh_for_tests_only"}
    saved = upgraded.request("PATCH", "/api/v1/studies/1", 200, token, json={"remarks": "Third"})
    assert saved.json()["latest"]["number"] == 3


def test_every_released_route_and_json_key_is_still_there(laptop):
    put_store(laptop)
    laptop.migrate()
    script = ROOT / "tests" / "released_interface.py"
    now = laptop.shell(f"import runpy; runpy.run_path({str(script)!r}, run_name='__main__')")
    released = (RELEASE / "interface.txt").read_text("utf-8").splitlines()
    assert len(released) > 1000
    assert sorted(set(released) - set(now.splitlines())) == []


def test_a_session_of_the_release_stays_logged_in(laptop):
    put_store(laptop)
    laptop.migrate()
    laptop.cookies["sessionid"] = laptop.shell("""
        from django.contrib.auth.base_user import AbstractBaseUser
        from django.contrib.sessions.backends.db import SessionStore
        session = SessionStore()
        session.update({
            "_auth_user_id": "1",
            "_auth_user_backend": "django.contrib.auth.backends.ModelBackend",
            "_auth_user_hash": AbstractBaseUser.get_session_auth_hash(User.objects.get(pk=1)),
        })
        session.create()
        print(session.session_key)
    """)
    laptop.start_web()
    assert "Log out" in laptop.get("/").text
    assert laptop.sql("SELECT count(*) FROM django_session") == [0]
