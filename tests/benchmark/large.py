"""What the largest study that is allowed costs, and what it costs everyone else."""

import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from statistics import median

import requests

from tests.system.processes import ROOT

from .firm import DISH, FOLDED, Consultant, serve
from .measure import MemoryWatch, checkouts, installation_of, median_seconds, seconds

# Through the models, which every release has. It prints the antennas' ids.
SITE = """
    operator = Operator.objects.create(name="Teleport {antennas}x{bands}")
    site = Site.objects.create(operator=operator, name="Hub")
    for n in range({antennas}):
        antenna = Antenna.objects.create(
            site=site, name=f"Dish {{n}}", diameter_m=2.4, min_elevation_deg=10 + n % 20,
            east_m=15 * (n % 14), north_m=15 * (n // 14),
            azimuth_from_deg=100 + n % 40, azimuth_to_deg=240,
        )
        Band.objects.bulk_create(
            Band(antenna=antenna, frequency_mhz=14000 + 40 * k, gain_dbi=49, power_w=20 + n + k)
            for k in range({bands})
        )
        print(antenna.pk)
    Point.objects.bulk_create(
        Point(site=site, name=f"Point {{n}}", east_m=5 * (n % 40), north_m=-30 - 5 * (n // 40))
        for n in range({points})
    )
"""
_numbers = count()


class Script(requests.Session):
    def __init__(self, installation):
        super().__init__()
        self.installation, self.trust_env = installation, False
        token = installation.shell("print(Token.issue(User.objects.first(), 'benchmark'))")
        self.headers["Authorization"] = f"Bearer {token}"

    def call(self, path, body=None):
        url = f"{self.installation.url}/api/v1/{path}"
        response = self.get(url) if body is None else self.post(url, json=body)
        response.raise_for_status()
        return response

    def make_site(self, antennas, bands, points=0):
        code = SITE.format(antennas=antennas, bands=bands, points=points)
        return list(map(int, self.installation.shell(code).split()))

    def save(self, antennas):
        return self.call("studies", {"antennas": antennas, "assess_site": True}).json()["latest"]

    def wait_for(self, exhibit, every_s=0.02):
        while (state := self.call(f"exhibits/{exhibit}").json()["state"]) != "done":
            assert state != "failed"
            time.sleep(every_s)


def _laptop(checkout):
    # With this lease a release that does not renew it still finishes, and so can be timed.
    env = {"RADHAZ_API_RATE": "1000000", "RADHAZ_JOB_LEASE_SECONDS": "3600"}
    return installation_of(checkout, env)


def _small_work(installation):
    """Return what others do meanwhile, by name."""
    user, script = Consultant(installation.url), Script(installation)

    def form():
        number = next(_numbers)
        return DISH | {"band0-power_w": 10 + number, "operator-operator": f"Example {number}"}

    def exhibit():
        version = user.visit("/studies/new/", form()).url.split("/")[-2]
        script.wait_for(script.call(f"versions/{version}").json()["exhibit"])

    previewer, prober, reader = Consultant(user.url), Consultant(user.url), Script(installation)
    return {
        "one dish, saved to its PDF": exhibit,
        "a preview": lambda: previewer.visit("/studies/new/preview/", form()),
        "a login": lambda: Consultant(user.url),
        "an API read": lambda: reader.call("operators?limit=1"),
        "/healthz": lambda: prober.visit("/healthz"),
    }


def _meanwhile(small_work, function, *args):
    """Call a function while each kind of small work is tried once a second.

    Return its result, its seconds, and each kind's times, with None for a failure.
    """

    def repeat(work):
        times = []
        while not (times and large.done()):
            try:
                times.append(seconds(work))
            except requests.RequestException:
                times.append(None)
            time.sleep(1)
        return times

    def timed():
        started = time.perf_counter()
        return function(*args), time.perf_counter() - started

    with ThreadPoolExecutor(1 + len(small_work)) as pool:
        large = pool.submit(timed)
        times = dict(zip(small_work, pool.map(repeat, small_work.values()), strict=True))
    return *large.result(), times


def _against_idle(times, idle):
    for name, tries in times.items():
        good, usual = [t for t in tries if t is not None], median(idle[name])
        figures = (
            f"median {median(good):.2f} s, {median(good) / usual:.1f} times its idle "
            f"{usual:.2f} s; worst {max(good):.2f} s; "
            if good
            else ""
        )
        yield f"  {name}: {figures}{len(tries) - len(good)} of {len(tries)} failed"


def study():
    for label, checkout in checkouts():
        with _laptop(checkout) as installation:
            serve(installation)
            script, small_work = Script(installation), _small_work(installation)
            for work in small_work.values():
                work()
            idle = _meanwhile(small_work, time.sleep, 8)[2]
            tenth, whole = script.make_site(20, 12, 50), script.make_site(200, 12, 500)
            started = time.perf_counter()
            exhibit = script.save(tenth)["exhibit"]
            small_save = time.perf_counter() - started
            small_pdf = seconds(script.wait_for, exhibit, 0.2)

            with MemoryWatch(installation.web.pid) as memory:
                version, save, during_save = _meanwhile(small_work, script.save, whole)
                _, pdf, during_pdf = _meanwhile(small_work, script.wait_for, version["exhibit"], 1)
            # Two lists of one study each, since the small work has filled the first page.
            script.save(script.make_site(1, 1))
            user = Consultant(installation.url)
            small_list, large_list = (
                median_seconds(user.visit, f"/studies/?q=teleport+{size}", runs=21)
                for size in ("1x1", "200x12")
            )
            form = median_seconds(user.visit, f"/studies/{version['study']}/edit/", runs=3)
        yield (
            f"{label}: saving 20 antennas of 12 bands with 50 points takes {small_save:.1f} s; ten "
            f"times that, {save:.1f} s, {save / small_save:.1f} times. Meanwhile:"
        )
        yield from _against_idle(during_save, idle)
        yield (
            f"{label}: their PDFs take {small_pdf:.1f} s and {pdf:.1f} s, {pdf / small_pdf:.1f} "
            "times. Meanwhile:"
        )
        yield from _against_idle(during_pdf, idle)
        yield f"{label}: {memory}"
        yield (
            f"{label}: the large study's form opens in {form:.2f} s. A list takes "
            f"{small_list * 1000:.0f} ms for one dish and {large_list * 1000:.0f} ms for this study"
        )


def typing():
    """Type without a pause in the largest study whose results follow the typing."""
    with _laptop(ROOT) as installation:
        user, small_work = serve(installation), _small_work(installation)
        script = Script(installation)
        script.wait_for(script.save(script.make_site(40, 1, 500))["exhibit"], 0.2)
        for work in small_work.values():
            work()
        idle = _meanwhile(small_work, time.sleep, 8)[2]
        opening = median_seconds(user.visit, "/studies/1/edit/", runs=3)
        form = user.study_form("/studies/1/edit/") | FOLDED
        assert "Keep-out" in user.visit("/studies/1/live/", form).text
        times, _, meanwhile = _meanwhile(
            small_work, lambda: [user.timed("/studies/1/live/", form) for _ in range(8)]
        )
    yield f"40 antennas, 500 points: opens in {opening:.2f} s, updates in {median(times):.1f} s"
    yield from _against_idle(meanwhile, idle)


def word():
    for label, checkout in checkouts():
        with _laptop(checkout) as installation:
            serve(installation)
            script, took = Script(installation), {}
            # A release that makes the copy in its request would take minutes over the last size.
            for antennas in (1, 10, 100) if label == "Present" else (1, 10):
                version = script.save(script.make_site(antennas, 8))
                script.wait_for(version["exhibit"], 0.2)
                took[8 * antennas] = seconds(script.call, f"versions/{version['id']}/word")
        yield f"{label}: " + "; ".join(f"{bands} bands, {s:.1f} s" for bands, s in took.items())
