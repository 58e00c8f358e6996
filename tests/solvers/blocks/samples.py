"""Small random problems, and their best plans by trying everything."""

import itertools
import math
from collections import Counter

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st

from solvers.chaining.check import check
from solvers.chaining.problem import NOBODY, Block, Fleet, Jobs, Problem, Rules, Tariff
from solvers.travel import NO_WAY, Travel

AIMS = ("uncovered", "rental_cost", "buses", "running_cost")
STEP = 600
SEEDS = st.integers(0, 2**32)


def examples(count):
    return settings(max_examples=count, derandomize=True, deadline=None, database=None)


def aims(problem, plan):
    audit = check(problem, plan)
    assert audit.violations == []
    return tuple(audit.figures[name] for name in AIMS)


def travel_of(seconds):
    seconds = np.array(seconds, np.int64)
    return Travel(seconds, np.where(seconds < NO_WAY, seconds / 120, 0), seconds < 0)


def random_problem(seed, jobs=6, depots=1, limits=False, places=4, horizon=14):
    """Times fall on a coarse grid, so that ties and trips of no length are common.

    Travel times are neither symmetric nor metric, and some are unknown.
    """
    rng = np.random.default_rng(seed)

    def sometimes(value, otherwise=None, chance=0.3):
        return value if rng.random() < chance else otherwise

    seconds = rng.integers(0, 4, (places, places)) * STEP
    seconds[rng.random((places, places)) < sometimes(0.2, 0)] = NO_WAY
    np.fill_diagonal(seconds, 0)
    departure = rng.integers(0, horizon, jobs) * STEP
    arrival = departure + rng.integers(0, 4, jobs) * STEP
    mode = sometimes(rng.integers(0, 2, jobs), np.zeros(jobs, int), 0.15)
    follower = np.full(jobs, NOBODY)
    if jobs > 1 and arrival[0] <= departure[1] and mode[0] == mode[1]:
        follower[0] = sometimes(1, NOBODY)
    work = Jobs.of(
        rng.integers(0, places, jobs),
        departure,
        rng.integers(0, places, jobs),
        arrival,
        layover=sometimes(rng.integers(0, 3, jobs) * 300, sometimes(300, 0)),
        km=rng.integers(1, 20, jobs),
        route=rng.integers(0, 2, jobs),
        mode=mode,
        follower=follower,
    )
    homes = [sometimes(None, 0, 0.2)] if depots == 1 else rng.integers(0, depots, 3).tolist()
    fleets = []
    for home in homes * sometimes(2, 1) if depots == 1 else homes:
        start = int(rng.integers(0, horizon)) * STEP
        fleets.append(
            Fleet(
                home,
                sometimes(int(rng.integers(0, jobs // 2 + 1)), chance=0.6),
                sometimes(float(rng.integers(1, 6) * 100), 0),
                sometimes(float(jobs * 7), math.inf) if limits else math.inf,
                sometimes(((start, start + STEP),), ()) if limits else (),
            )
        )
    allowed = rng.random((jobs, len(fleets) if depots > 1 else 1)) >= sometimes(0.25, 0)
    rules = Rules(
        max_duty=sometimes(horizon * STEP * 2 // 3, chance=0.6) if limits else None,
        max_empty_run=sometimes(STEP),
        interlining=sometimes(False, True, 0.2),
        min_depot_stay=sometimes(int(rng.integers(0, 3)) * STEP),
    )
    tariff = Tariff.per_minute(*rng.choice([0, 0.5, 1, 2, 3], 2), sometimes(15, 0))
    allowed = np.broadcast_to(allowed, (jobs, len(fleets))).copy()
    return Problem(work, tuple(fleets), allowed, travel_of(seconds), rules, tariff)


def brute_force(problem):
    """The least aims of any plan that the checker passes."""
    jobs = problem.jobs
    blocks = {job: [] for job in range(len(jobs))}
    for size in range(1, len(jobs) + 1):
        for members in itertools.combinations(range(len(jobs)), size):
            for order, fleet in itertools.product(
                _running_orders(jobs, members), range(len(problem.fleets))
            ):
                audit = check(problem, (Block(fleet, order),))
                if not audit.violations:
                    blocks[members[0]].append((Block(fleet, order), audit.figures))

    def plans(left, used):
        if not left:
            yield (0, 0, 0, 0)
            return
        job = min(left)
        uncovered, *rest = min(plans(left - {job}, used))
        yield (uncovered + 1, *rest)
        for block, figures in blocks[job]:
            if left >= set(block.jobs) and used[block.fleet] != problem.fleets[block.fleet].count:
                after = min(plans(left - set(block.jobs), used + Counter([block.fleet])))
                own = (0, figures["rental_cost"], 1, figures["running_cost"])
                yield tuple(round(a + b, 4) for a, b in zip(after, own, strict=True))

    return min(plans(set(blocks), Counter()))


def _running_orders(jobs, members, free_at=-math.inf):
    if not members:
        yield ()
    for job in members:
        if free_at <= jobs.departure[job] == min(jobs.departure[other] for other in members):
            rest = [other for other in members if other != job]
            yield from ((job, *tail) for tail in _running_orders(jobs, rest, jobs.arrival[job]))
