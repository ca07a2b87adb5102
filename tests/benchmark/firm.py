"""Parts that drive a real server over loopback."""

import json
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import count, islice, product, repeat
from statistics import median

import psycopg
import requests
from lxml import html

from calculations.study.samples import SAMPLES
from calculations.study.snapshot import take_snapshot
from tests.system.processes import ROOT, RedisServer, postgres_database, wait_for

from .documents import libreoffice_seconds
from .measure import checkouts, installation_of, p95, peak_mb, seconds, sheet

PASSWORD = "a long benchmark password"
_ROUNDS = 4
DISH = {
    "antenna-diameter_m": "2.4",
    "antenna-min_elevation_deg": "10",
    "band0-frequency_mhz": "14250",
    "band0-gain_dbi": "49.2",
    "study-standard": "fcc",
}
# As the page sends a live update, until the user unfolds these.
FOLDED = {"remedies_folded": "on", "figures_folded": "on"}


class Consultant(requests.Session):
    def __init__(self, url, number=0):
        super().__init__()
        self.url, self.trust_env = url, False
        self.visit("/login/")
        self.visit("/login/", {"username": f"user{number}", "password": PASSWORD})

    def visit(self, path, form=None, **options):
        if form is None:
            response = self.get(self.url + path, **options)
        else:
            response = self.post(
                self.url + path,
                form | {"csrfmiddlewaretoken": self.cookies["csrftoken"]},
                **options,
            )
        response.raise_for_status()
        return response

    def timed(self, path, form=None):
        """Return the seconds that the server takes, which leave out encoding the form."""
        data = form and form | {"csrfmiddlewaretoken": self.cookies["csrftoken"]}
        request = requests.Request("POST" if form else "GET", self.url + path, data=data)
        prepared = self.prepare_request(request)
        return seconds(lambda: self.send(prepared).raise_for_status())

    def study_form(self, path="/studies/new/"):
        """Return what this release's page sends of a study, blank fields and all."""
        (form,) = html.fromstring(self.visit(path).text).xpath("//form[@id='study']")
        blank = form.xpath(".//input[@type='text' or @type='hidden']/@name")
        filled = {}
        for name, text in form.form_values():
            filled.setdefault(name, []).append(text.strip())
        return dict.fromkeys(blank, "") | filled

    def import_sheet(self, rows):
        """Return the upload's id, and the seconds that its preview and its import took."""
        started = time.perf_counter()
        page = self.visit("/import/", {}, files={"file": ("sheet.csv", sheet(rows))})
        previewed, pk = time.perf_counter(), page.url.split("/")[-2]
        chosen = re.findall(
            r'<select name="(target-\w+)".*?value="(\w*)" selected', page.text, re.S
        )
        units = re.findall(r'name="(unit-\w+)" value="([^"]*)"', page.text)
        assert (
            "is imported"
            in self.visit(f"/import/{pk}/", dict(chosen + units) | {"import": ""}).text
        )
        return pk, previewed - started, time.perf_counter() - previewed


def serve(installation, users=1):
    installation.start_web()
    installation.shell(f"""
        first = User.objects.create_user("user0", "", {PASSWORD!r})
        for n in range(1, {users}):
            User.objects.create(username=f"user{{n}}", password=first.password)
    """)
    return Consultant(installation.url)


@contextmanager
def firm_installation(checkout=ROOT):
    with (
        postgres_database() as database,
        RedisServer() as redis,
        installation_of(checkout) as installation,
    ):
        installation.env |= {"DATABASE_URL": database, "CELERY_BROKER_URL": redis.url}
        yield installation


def live():
    with ExitStack() as stack:
        users = {
            label: serve(stack.enter_context(installation_of(checkout)))
            for label, checkout in checkouts()
        }
        times = {label: [] for label in users}
        forms = {label: user.study_form() | DISH for label, user in users.items()}
        for label, user in users.items():
            first = user.visit("/studies/new/live/", forms[label] | {"band0-power_w": 1})
            assert "<svg" in first.text
        # By turns, so that whatever else the machine does falls on each alike.
        for watts, (label, user) in product(range(1, 301), users.items()):
            form = forms[label] | FOLDED | {"band0-power_w": watts}
            times[label].append(user.timed("/studies/new/live/", form))
    for label, own in times.items():
        yield (
            f"{label}: median {median(own) * 1000:.0f} ms, 95th percentile {p95(own) * 1000:.0f} ms"
        )
    if "Other" in times:
        yield f"{median(times['Present']) / median(times['Other']):.2f} times the other's median"


def batch():
    def run(rows, workers):
        with firm_installation() as installation:
            user = serve(installation)
            upload = user.import_sheet(rows)[0]
            pids = [installation.start_worker().pid for _ in range(workers)]
            started = time.perf_counter()
            path = user.visit(f"/batches/new/?upload={upload}", {"label": "A"}).url.removeprefix(
                user.url
            )
            while "HX-Refresh" not in user.visit(path, headers={"HX-Request": "true"}).headers:
                time.sleep(0.5)
            took = time.perf_counter() - started
            assert user.visit(f"{path}zip/").content.count(b".pdf") >= 2 * rows
            return took, max(map(peak_mb, pids)), peak_mb(installation.web.pid)

    small, (large, worker_mb, web_mb), two = run(100, 1)[0], run(1000, 1), run(1000, 2)[0]
    yield (
        f"One worker, 100 exhibits: {small:.1f} s; 1,000: {large:.1f} s, {large / small:.1f} times"
    )
    yield f"Two workers, 1,000: {two:.1f} s, {large / two:.2f} times the throughput"
    yield f"Peak memory: worker {worker_mb} MB; web process, after the ZIP, {web_mb} MB"
    theirs = libreoffice_seconds(take_snapshot(SAMPLES[4]))
    yield (
        f"LibreOffice: {theirs:.2f} s an exhibit, {theirs / (large / 1000):.1f} times one worker's"
    )


def big_import():
    with installation_of(ROOT) as installation:
        user = serve(installation)
        for attempt in ("new", "unchanged"):
            _, preview, took = user.import_sheet(10_000)
            yield f"10,000 {attempt} rows on SQLite: preview {preview:.1f} s, import {took:.1f} s"
        yield f"Peak memory: {peak_mb(installation.web.pid)} MB"


def lists():
    with firm_installation() as installation:
        installation.run("migrate")
        code = "from tests.benchmark.archive import main; main()"
        small, large = json.loads(installation.shell(code))
    for path, (ms, queries) in small.items():
        more_ms, more_queries = large[path]
        yield (
            f"{path}: {ms:.0f} → {more_ms:.0f} ms, {more_ms / ms:.1f} times; {queries} → "
            f"{more_queries} queries"
        )


def load(users=20):
    """Load each checkout by turns, so that whatever else the machine does falls on each alike."""
    with ExitStack() as stack:
        firms = {label: stack.enter_context(_firm_at_work(at, users)) for label, at in checkouts()}
        for _, firm in product(range(_ROUNDS), firms.values()):
            firm.work(_seconds_of_load() / _ROUNDS)
        for label, firm in firms.items():
            yield from (f"{label}: {line}" for line in firm.lines())
    if "Other" in firms:
        ratio = firms["Present"].rate / firms["Other"].rate
        yield f"{ratio:.2f} times the other's requests a second"


def crowd():
    with _firm_at_work(ROOT, 200) as firm:
        firm.work(_seconds_of_load())
        yield from firm.lines()


def _seconds_of_load():
    return float(os.environ.get("RADHAZ_BENCHMARK_SECONDS", 60))


@contextmanager
def _firm_at_work(checkout, users):
    with firm_installation(checkout) as installation, ThreadPoolExecutor(users) as pool:
        serve(installation, users)
        installation.start_worker()
        # Hashing their passwords is not what is measured.
        consultants = list(pool.map(Consultant, [installation.url] * users, range(users)))
        yield _Firm(installation, consultants, pool)


class _Firm:
    """Consultants who each open the form, type, save, search and go home, with no pause."""

    def __init__(self, installation, consultants, pool):
        self.installation, self.consultants, self.pool = installation, consultants, pool
        self.times, self.errors, self.saves, self.took = [], [], [], 0.0
        self._numbers = count()
        # Each starts at another step, and goes on in a later round from where it stopped.
        self._steps = [
            islice(self._endless_work(user.study_form()), at % 9, None)
            for at, user in enumerate(consultants)
        ]

    @property
    def rate(self):
        return len(self.times) / self.took

    def work(self, for_seconds):
        started = time.monotonic()
        list(self.pool.map(self._one, self.consultants, self._steps, repeat(started + for_seconds)))
        self.took += time.monotonic() - started
        wait_for(lambda: self._exhibits() >= len(self.saves), "the exhibits", 600)

    def _endless_work(self, blank_form):
        for number in self._numbers:
            form = blank_form | DISH
            form |= {"nonce": f"{number:032}", "operator-operator": f"Example {number}"}
            yield "/studies/new/", None
            for watts in range(10 + number % 50, 15 + number % 50):
                form["band0-power_w"] = watts
                yield "/studies/new/live/", form | FOLDED
            yield "/studies/new/", form
            yield "/studies/?q=example", None
            yield "/", None

    def _one(self, user, steps, end):
        while time.monotonic() < end:
            path, form = next(steps)
            try:
                self.times.append(user.timed(path, form))
            except requests.RequestException as error:
                self.errors.append(error)
            else:
                if form and path == "/studies/new/":
                    self.saves.append(form["nonce"])

    def _exhibits(self):
        with psycopg.connect(self.installation.env["DATABASE_URL"]) as connection:
            done = connection.execute("SELECT count(*) FROM filings_exhibit WHERE state = 'done'")
            return done.fetchone()[0]

    def lines(self):
        yield (
            f"{len(self.consultants)} consultants for {self.took:.0f} s: {len(self.times):,} "
            f"requests, {self.rate:.1f} a second, {len(self.errors)} errors"
        )
        yield (
            f"{len(self.saves)} saves, {self._exhibits()} exhibits; 95th percentile "
            f"{p95(self.times):.2f} s; {peak_mb(self.installation.web.pid)} MB in a web process"
        )
