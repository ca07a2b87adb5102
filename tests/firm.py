"""Fixtures for tests of the site: its users, a queue that runs on demand, and a saved study."""

import json
from functools import lru_cache

import pytest
from django.db import transaction
from django.test import Client
from django.urls import reverse

from calculations.forms.study_fields import study_data
from calculations.models import Analysis
from calculations.study import stored
from filings import tasks  # noqa: F401 (this registers them)
from radhaz_site.accounts.models import Token, User
from radhaz_site.celery import app

PASSWORD = "a long test password"
NASTY = 'AT&T <b> "Ñandú"'
# The five fields, for `tests.stations.dish()` at 47 dBi: 6.466 mW/cm² in the near field.
FIVE_FIELDS = {
    "operator-operator": "Example Uplink Co.",
    "antenna-diameter_m": "2",
    "band0-frequency_mhz": "15000",
    "band0-gain_dbi": "47",
    "band0-power_w": "100",
    "antenna-wavelength_rule": "300/f",
    "study-standard": "fcc",
    "study-label": "Exhibit A",
}
MITIGATED = {
    f"measures-{name}": "on"
    for name in (
        "general_barriers",
        "general_signs",
        "occupational_power_off",
        "occupational_training",
    )
}


# Hundreds of tests save the same few studies, and a snapshot depends on its inputs alone.
_snapshot_of = lru_cache(maxsize=64)(stored.take_snapshot)


class Queue(list):
    """Stands in for the broker: it keeps the messages until a test delivers them."""

    def run(self, at_most=10_000):
        for _ in range(at_most):
            if self:
                name, args = self.pop(0)
                app.tasks[name].run(*args)


@pytest.fixture
def queue(db, monkeypatch):
    messages = Queue()
    monkeypatch.setattr(app, "send_task", lambda name, args=(): messages.append((name, args)))
    # A test's own transaction never commits.
    monkeypatch.setattr(transaction, "on_commit", lambda function, **_: function())
    monkeypatch.setattr(stored, "take_snapshot", _snapshot_of)
    return messages


def logged_in(role, username=None):
    user = User.objects.create_user(username or role, f"{role}@example.com", PASSWORD, role=role)
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    client.user = user
    return client


@pytest.fixture
def viewer(queue):
    return logged_in("viewer")


@pytest.fixture
def consultant(queue):
    return logged_in("consultant")


@pytest.fixture
def administrator(queue):
    return logged_in("administrator")


def errors(response):
    """Return the messages of a form that was refused."""
    assert response.status_code == 200
    if "problems" in response.context:
        return [problem.message for problem in response.context["problems"]]
    return [message for each in response.context["form"].errors.values() for message in each]


def save_study(client, changes=(), study=None):
    """Save a new study, or changes to a study, through its form. Return the version."""
    url = reverse("study_edit", args=[study.pk]) if study else reverse("study_new")
    response = client.post(url, (opened(study) if study else FIVE_FIELDS) | dict(changes))
    assert response.status_code == 302, errors(response)
    return Analysis.objects.get(pk=response.url.split("/")[-2])


def opened(study):
    """Return the fields of a study's form, as a browser would hold them on opening it."""
    study.refresh_from_db()
    return dict(study_data(study).lists())


@pytest.fixture
def version(consultant, queue):
    """Version 1 of a mitigated study, with its exhibit made."""
    saved = save_study(consultant, MITIGATED)
    queue.run()
    return saved


@pytest.fixture
def call(consultant):
    """Return a function that calls the API, as in `call("POST /sites", body)`."""
    client = Client(headers={"Authorization": f"Bearer {Token.issue(consultant.user, 'test')}"})

    def call(line, body=None, status=None):
        method, path = line.split()
        data = json.dumps(body) if body is not None else ""
        response = client.generic(method, f"/api/v1{path}", data, "application/json")
        assert response.status_code in ((status,) if status else (200, 201, 204)), response.content
        return (
            response.json()
            if "json" in response.get("Content-Type", "") and response.content
            else response
        )

    return call
