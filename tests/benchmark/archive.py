"""Runs inside an installation: grows its archive from 1,000 to 100,000 analyses, timing lists."""

import json
from copy import copy
from datetime import date, timedelta

from auditlog.models import LogEntry
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from calculations.models import Analysis, Antenna, Band, Operator, Site, Study
from calculations.services import load_samples
from calculations.study.snapshot import sha256
from filings.models import Application, ArchiveEntry, Attachment, Exhibit
from radhaz_site.accounts.models import User

from .measure import median_seconds

PATHS = (
    "/archive/",
    "/archive/?q=example",
    "/archive/?q=e000017",
    "/archive/?q=ses-lic-20200101-00017",
    "/archive/?q=nowhere",
    "/archive/?band=Ku&verdict=mitigated&size_from=2",
    "/archive/?band=Ka",
    "/archive/?saved_to=2012-01-20",
    "/archive/queue/",
    "/studies/",
    "/studies/?q=e000017",
    "/antennas/",
    "/antennas/?q=e000017",
    "/sites/",
    "/operators/",
    "/applications/",
    "/audit-trail/",
    "/",
)


def clones(model, changes):
    """Store a copy of the model's first row for each set of changes."""
    original, made = model.objects.order_by("pk").first(), []
    for change in changes:
        made.append(each := copy(original))
        each.pk = None
        for name, value in change.items():
            setattr(each, name, value)
        if hasattr(each, "derive"):
            each.derive()
    return model.objects.bulk_create(made, 1000)


@transaction.atomic
def add_a_thousand(thousand, user):
    """Add 10 operators, 40 sites and their applications, and 200 studies of 5 versions each."""
    operators = clones(Operator, ({"name": f"Example {thousand}-{n}"} for n in range(10)))
    numbers = range(40 * thousand, 40 * thousand + 40)
    sites = clones(
        Site,
        (
            {"operator": operators[n % 10], "name": f"Site {n}", "call_sign": f"E{n:06}"}
            for n in numbers
        ),
    )
    antennas = clones(Antenna, ({"site": sites[n // 5], "name": f"Dish {n}"} for n in range(200)))
    clones(Band, ({"antenna": each} for each in antennas))
    studies = clones(Study, ({"site": each.site} for each in antennas))
    Study.antennas.through.objects.bulk_create(
        Study.antennas.through(study=study, antenna=each)
        for study, each in zip(studies, antennas, strict=True)
    )
    versions = clones(Analysis, ({"study": s, "number": n} for s in studies for n in range(1, 6)))
    for study, latest in zip(studies, versions[4::5], strict=True):
        study.latest = latest
    Study.objects.bulk_update(studies, ["latest"])
    exhibits = Exhibit.objects.bulk_create(
        Exhibit(analysis=v, state="done", content=b"%PDF-", sha256=sha256(str(v.pk)))
        for v in versions
    )
    clones(
        ArchiveEntry,
        (
            {
                "exhibit": exhibit,
                "search": exhibit.analysis.study.search,
                "bands": (" C ", " Ku ")[n % 2],
                "superseded": n % 5 < 4,
                "saved_on": date(2012, 1, 1) + timedelta(50 * thousand + n // 20),
            }
            for n, exhibit in enumerate(exhibits)
        ),
    )
    clones(LogEntry, [{}] * 3000)
    applications = [
        Application(
            operator=site.operator,
            title=site.name,
            status="granted",
            file_number=f"SES-LIC-20200101-{n:05}",
        )
        for n, site in zip(numbers, sites, strict=True)
    ]
    for application in applications:
        application.derive()
    Attachment.objects.bulk_create(
        Attachment(application=application, exhibit=exhibit, label="A", attached_by=user)
        for application, exhibit in zip(
            Application.objects.bulk_create(applications), exhibits[4::25], strict=True
        )
    )


def timings(client):
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
    found = {}
    for path in PATHS:
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path).status_code == 200
        count = len(queries)
        found[path] = median_seconds(client.get, path, runs=21) * 1000, count
    return found


def main():
    user = User.objects.create_superuser("benchmark")
    load_samples(user)
    client = Client(SERVER_NAME="localhost")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    add_a_thousand(0, user)
    small = timings(client)
    for thousand in range(1, 100):
        add_a_thousand(thousand, user)
    print(json.dumps([small, timings(client)]))
