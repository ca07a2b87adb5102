import os
import random
import re
import statistics
import sys
import threading
import time
from pathlib import Path

from tests.system.processes import ROOT, Installation, descendants


def checkouts():
    """Return the code to measure: this, after any that RADHAZ_BENCHMARK_AGAINST names."""
    other = os.environ.get("RADHAZ_BENCHMARK_AGAINST")
    return [*([("Other", Path(other).resolve())] if other else []), ("Present", ROOT)]


def installation_of(checkout, env=None):
    """Run a checkout with its own libraries, if `run.py` has installed them."""
    own = checkout / ".venv/bin/python"
    # The checkout comes first on the path of its own manage.py, and of that one's children.
    env = {"PYTHONPATH": str(checkout)} | (env or {})
    return Installation(env, (own if own.exists() else sys.executable, checkout / "manage.py"))


def seconds(function, *args, **kwargs):
    started = time.perf_counter()
    function(*args, **kwargs)
    return time.perf_counter() - started


def median_seconds(function, *args, runs):
    """Return the median of several runs, after one to warm up."""
    function(*args)
    return statistics.median(seconds(function, *args) for _ in range(runs))


def p95(values):
    return statistics.quantiles(values, n=20)[-1]


def _mb(pid, file, name):
    try:
        found = re.search(rf"^{name}:\s+(\d+)", Path(f"/proc/{pid}/{file}").read_text(), re.M)
    except OSError:  # It has just ended.
        return 0
    return int(found[1]) // 1024 if found else 0


def peak_mb(pid):
    """Return the greatest resident size that a process or a descendant has had. Linux only."""
    return max(_mb(each, "status", "VmHWM") for each in (pid, *descendants(pid)))


class MemoryWatch:
    """Samples a process and its descendants, some of which come and go. Linux only."""

    def __init__(self, pid):
        self.pid, self.greatest_mb, self.together_mb = pid, 0, 0
        self._ended, self._sampler = threading.Event(), threading.Thread(target=self._sample)

    def __enter__(self):
        self._sampler.start()
        return self

    def __exit__(self, *_):
        self._ended.set()
        self._sampler.join()

    def __str__(self):
        return f"peak memory {self.greatest_mb} MB in one process, {self.together_mb} MB in all"

    def _sample(self):
        while not self._ended.wait(0.5):
            # The proportional size counts a shared page once among those that share it.
            sizes = (
                _mb(each, "smaps_rollup", "Pss") for each in (self.pid, *descendants(self.pid))
            )
            self.together_mb = max(self.together_mb, sum(sizes))
            self.greatest_mb = max(self.greatest_mb, peak_mb(self.pid))


def sheet(rows):
    """Return a CSV of different dishes, ten to a site."""
    pick = random.Random(1).uniform
    lines = (
        f"Dish {n},Example {n // 1000},Site "
        f"{n // 10},{pick(1, 4):.2f},14250,0.65,{pick(5, 400):.0f},9,10"
        for n in range(rows)
    )
    head = "name,operator,site,diameter_m,frequency_mhz,efficiency,power_w,feed_diameter_cm"
    return "\n".join([f"{head},min_elevation_deg", *lines])
