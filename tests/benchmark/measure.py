import random
import re
import statistics
import time
from pathlib import Path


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


def peak_mb(pid):
    """Return the greatest resident size that a process or a descendant has had. Linux only."""
    own = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    children = [
        c
        for task in Path(f"/proc/{pid}/task").iterdir()
        for c in (task / "children").read_text().split()
    ]
    return max([int(own[1]) // 1024 if own else 0, *map(peak_mb, children)])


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
