"""What must hold of every assessment, on seeded random studies."""

import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from calculations.oet65.antenna import Placement
from calculations.oet65.limits import TIERS, PerTier
from calculations.oet65.measures import MEASURES, Measure, kinds_for
from calculations.oet65.site.overhead import Slope
from calculations.study.assessment.parts import OUTCOMES
from calculations.study.inputs import Location, StudyInputs
from calculations.study.remedies.solve import changed
from calculations.study.results import evaluate_study
from tests.calculations import brute
from tests.calculations.sites import YAGI, point, random_antenna
from tests.stations import antenna

SEEDS = range(30)


@cache
def assessed(inputs):
    return evaluate_study(inputs, with_plan=False, with_remedies=False).assessment


def scaled(given, times):
    bands = (
        replace(b, station=replace(b.station, power_w=b.station.power_w * times))
        for b in given.bands
    )
    return replace(given, bands=tuple(bands))


def any_antenna(rng, name="Antenna 1"):
    made = random_antenna(rng, name)
    if rng.random() < 0.15:
        made = antenna(YAGI, name=name, placement=made.placement)
    made = changed(
        scaled(made, 10 ** rng.uniform(-2, 0.7)),
        center_height_m=rng.choice([None, rng.uniform(1, 9)]),
        uncontrolled_distance_m=rng.choice([None, None, rng.uniform(2, 60)]),
        duty_cycle_30_min=rng.choice([1, 1, 1, 0.1]),
    )
    return replace(made, count=rng.choice([1, 1, 1, 6]))


def any_study(rng, most=3):
    chance = rng.choice([0.4, 0.8])
    antennas = [any_antenna(rng, f"Antenna {n}") for n in range(rng.randint(1, most))]
    rise = rng.choice([0, 0, 3])
    return StudyInputs(
        antennas=(changed(antennas[0], ground_difference_m=rise), *antennas[1:]),
        other_sources=tuple(
            any_antenna(rng, "Neighbor") for _ in range(most > 1 and rng.random() < 0.3)
        ),
        site=Location(kind=rng.choice(["fixed", "vessel"])),
        measures=tuple(
            Measure(kind, tier)
            for tier in TIERS
            for kind in kinds_for(tier)
            if rng.random() < chance
        ),
    )


def assert_no_better(before, after):
    for tier in TIERS:
        then, now = before.tiers[tier], after.tiers[tier]
        assert OUTCOMES.index(now.verdict) >= OUTCOMES.index(then.verdict)
        assert now.safe_distance_m >= then.safe_distance_m
        for first, second in zip(before.antennas, after.antennas, strict=False):
            assert second[tier].keep_out_m >= first[tier].keep_out_m


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("tier", TIERS)
def test_no_spot_that_the_distances_leave_open_is_over_the_limit(seed, tier):
    inputs = any_study(random.Random(seed))
    found, sources = assessed(inputs), (*inputs.antennas, *inputs.other_sources)
    keep_outs = np.array([each[tier].keep_out_m for each in found.antennas])
    top = 2 + inputs.antennas[0].station.ground_difference_m
    beyond = np.geomspace(1e-4, 3000, 45)

    pairs = zip(inputs.antennas, keep_outs, strict=True)
    spots = np.vstack([brute.rings(a, m + beyond, np.linspace(0, top, 5), 8) for a, m in pairs])
    is_open = (brute.ground_distances(inputs.antennas, spots) > keep_outs[:, None]).all(axis=0)
    assert brute.fractions(sources, spots[is_open], tier).max() <= 1 + 1e-9

    overhead = found.tiers[tier].overhead_m
    levels = [each.station.height_m + up for each in sources for up in (0, 1, 20)]
    spots = np.vstack([brute.rings(a, overhead + beyond[::4], levels, 4) for a in sources])
    is_open = (brute.ground_distances(sources, spots) > overhead).all(axis=0)
    assert brute.fractions(sources, spots[is_open], tier).max() <= 1 + 1e-9


@pytest.mark.parametrize("seed", range(60))
def test_a_verdict_other_than_unmitigated_rests_on_what_is_printed(seed):
    inputs = any_study(random.Random(seed))
    found, sources = assessed(inputs), (*inputs.antennas, *inputs.other_sources)
    public = found.tiers.general
    given = [(a, m) for a in inputs.antennas if (m := a.station.uncontrolled_distance_m)]
    if public.verdict == "complies":
        around = np.geomspace(0.01, 500, 30)
        spots = np.vstack([brute.rings(a, around, [a.station.height_m, 2, 12]) for a in sources])
        assert brute.fractions(sources, spots).max() <= 1
    elif public.verdict == "mitigated":
        fenced = any(
            m.kind in ("barriers", "controlled_site")
            for m in inputs.measures
            if m.tier == "general"
        )
        assert found.promise.startswith("the public is kept") == bool(public.keep_out_m)
        assert fenced or not public.keep_out_m
        assert any("no part of anyone is" in each for each in found.assumptions)
        if len(given) == len(inputs.antennas):
            spots = np.vstack(
                [brute.rings(a, m + np.geomspace(1e-4, 900, 40), [0, 1, 2]) for a, m in given]
            )
            radii = np.array([m for _, m in given])[:, None]
            is_open = (brute.ground_distances(inputs.antennas, spots) >= radii).all(axis=0)
            assert brute.fractions(sources, spots[is_open]).max() <= 1 + 1e-9
    else:
        assert not found.promise and "does not show compliance" in found.conclusion


@pytest.mark.parametrize("seed", SEEDS)
def test_no_spot_under_the_printed_slope_is_over_the_limit(seed):
    rng = random.Random(seed)
    antennas = [
        changed(scaled(random_antenna(rng), 3), min_elevation_deg=rng.uniform(5, 40))
        for _ in range(rng.randint(1, 2))
    ]
    antennas = [
        replace(a, placement=replace(a.placement, max_elevation_deg=90, no_transmit_sectors=()))
        for a in antennas
    ]
    public = assessed(StudyInputs(antennas=tuple(antennas))).tiers.general
    start = max(public.slope.start_m, public.keep_out_m)
    spots = np.vstack([brute.rings(a, start + np.geomspace(1e-4, 900, 90), [0]) for a in antennas])
    past = brute.ground_distances(antennas, spots).min(axis=0) - start
    spots[:, 2] = 2 + past * np.tan(np.radians(public.slope.degrees))
    assert brute.fractions(antennas, spots[past > 0]).max() <= 1 + 1e-9


@pytest.mark.parametrize("seed", range(40))
def test_a_keep_out_distance_is_no_longer_than_it_must_be(seed):
    rng = random.Random(seed)
    given = changed(replace(any_antenna(rng), placement=Placement()), stated_gains=())
    meters = assessed(StudyInputs(antennas=(given,))).tiers.general.keep_out_m
    nearer = np.linspace(max(0, meters - 0.11), meters, 12)
    heights = [*np.linspace(0, 2, 21), min(2, given.station.height_m)]
    worst = brute.fractions([given], brute.rings(given, nearer, heights, 1)).max()
    assert worst > 0.995 if meters else worst <= 1


@pytest.mark.parametrize("seed", SEEDS)
def test_identical_antennas_that_share_a_power_have_the_distances_of_one(seed):
    rng = random.Random(seed)
    inputs = any_study(rng, most=1)
    one = replace(inputs.antennas[0], count=1)
    whole = assessed(replace(inputs, antennas=(one,)))
    shared = assessed(replace(inputs, antennas=(replace(scaled(one, 1 / 8), count=8),)))
    records = assessed(replace(inputs, antennas=(scaled(one, 1 / 2),) * 2))
    for tier in TIERS:
        expected = whole.tiers[tier]
        assert shared.tiers[tier].keep_out_m == expected.keep_out_m
        assert records.tiers[tier].keep_out_m == pytest.approx(
            expected.keep_out_m, rel=0.03, abs=0.1
        )
        for each in (shared, records):
            assert each.tiers[tier].safe_distance_m == pytest.approx(expected.safe_distance_m)
        if expected.keep_out_m and expected.safe_distance_m > 0.2:
            assert shared.tiers[tier].verdict == expected.verdict


@pytest.mark.parametrize("seed", SEEDS)
def test_more_of_anything_never_helps(seed):
    rng = random.Random(seed)
    inputs = any_study(rng, most=2)
    before, (first, *rest) = assessed(inputs), inputs.antennas
    extra = changed(any_antenna(rng, "Extra"), uncontrolled_distance_m=None)
    wider = replace(
        first.placement, azimuth_from_deg=None, azimuth_to_deg=None, max_elevation_deg=90
    )
    for changes in (
        {"antennas": (scaled(first, rng.uniform(1, 5)), *rest)},
        {"antennas": (replace(first, count=first.count + 1), *rest)},
        {"antennas": (replace(first, placement=wider), *rest)},
        {"antennas": (changed(first, min_elevation_deg=None), *rest)},
        {"antennas": (first, *rest, extra)},
        {"other_sources": (*inputs.other_sources, extra)},
        {"points": (point(30, rng.uniform(-30, 30), rng.uniform(0, 12)),)},
    ):
        assert_no_better(before, assessed(replace(inputs, **changes)))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_blank_is_its_worst_value_or_a_printed_assumption(seed):
    rng = random.Random(seed)
    given = changed(scaled(random_antenna(rng), 20), center_height_m=None, min_elevation_deg=None)
    blank = assessed(StudyInputs(antennas=(given,)))
    for values in (
        {"min_elevation_deg": 0.1},
        {"duty_cycle_6_min": 0.9},
        {"duty_cycle_30_min": 0.9},
    ):
        assert_no_better(assessed(StudyInputs(antennas=(changed(given, **values),))), blank)
    printed = " ".join(blank.assumptions)
    assert "The ground is level." in printed and "more than 2 m above the ground" in printed
    assert f"center is taken to be {given.station.size_m / 2 + 1:.2f}"[:-1] in printed


@pytest.mark.parametrize("seed", range(12))
def test_what_a_page_shows_is_the_same_without_an_exhibit_s_slope_and_categories(seed):
    inputs = any_study(random.Random(seed))
    whole = assessed(inputs)
    brief = evaluate_study(inputs, with_plan=False, with_remedies=False, for_exhibit=False)
    level = PerTier(*(replace(whole.tiers[tier], slope=Slope()) for tier in TIERS))
    assert replace(brief.assessment, commitments=()) == replace(
        whole, tiers=level, categories=(), commitments=()
    )


def test_the_random_studies_reach_every_verdict_and_measure():
    studies = [any_study(random.Random(seed)) for seed in range(60)]
    assert {assessed(each).tiers.general.verdict for each in studies} == set(OUTCOMES)
    assert {measure.kind for each in studies for measure in each.measures} == set(MEASURES)
