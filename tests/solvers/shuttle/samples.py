"""Seeded random problems."""

import random

import numpy as np

from solvers.control import Stop
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.check import check
from solvers.shuttle.problem import NEVER, Dwell, Fleet, Group, Problem, Revisits, School
from solvers.shuttle.queues import queues_of
from solvers.shuttle.solve import search
from solvers.shuttle.timing import timetable


def tiny_problem(seed):
    """Times are a few seconds, so that brute force can try every one. Roads are not metric."""
    draw = random.Random(seed)
    stops, schools = draw.choice([(2, 1), (2, 2), (2, 2), (3, 1), (3, 2)])
    places = 1 + schools + stops
    travel = np.array(
        [[draw.randint(1, 3) * (a != b) for b in range(places)] for a in range(places)]
    )
    groups = [
        Group(
            1 + schools + n % stops,
            draw.choice([0, 2, 4]),
            draw.randrange(schools),
            draw.randint(1, 2),
        )
        for n in range(draw.randint(stops, 4))
    ]
    opens = [draw.randint(3, 7) for _ in range(schools)]
    fleets = [Fleet(0, draw.randint(2, 4), draw.randint(1, 2))]
    if fleets[0].count == 1 and draw.random() < 0.5:
        fleets.append(Fleet(0, draw.randint(1, 3), 1, draw.randint(0, 2), draw.choice([10, NEVER])))
    return Problem(
        travel,
        tuple(groups),
        tuple(School(1 + n, at, min(10, at + draw.randint(1, 6))) for n, at in enumerate(opens)),
        tuple(fleets),
        draw.choice([3, 5, NEVER]),
        draw.random() < 0.5,
        draw.choice(list(Revisits)),
        draw.random() < 0.75,
        draw.choice([Dwell(), Dwell(), Dwell(0, 0.5)]),
        draw.choice([Dwell(), Dwell(), Dwell(1, 0)]),
        frozenset(g.place for g in groups if seed % 4 == 0),
    )


def town(seed, stops=14):
    """A morning of about an hour, under any mix of the rules."""
    draw = random.Random(seed)
    schools = draw.randint(1, 4)
    points = np.array(
        [[draw.uniform(0, 500), draw.uniform(0, 500)] for _ in range(1 + schools + stops)]
    )
    travel = abs(points[:, None] - points).sum(axis=2).astype(np.int64)
    if seed % 2:
        travel = (travel * np.random.default_rng(seed).uniform(0.3, 1.7, travel.shape)).astype(
            np.int64
        )
    groups = [
        Group(1 + schools + stop, time, school, draw.randint(1, 7))
        for stop in range(stops)
        for time in draw.choice([[None], [300, 600, 900], [500, 1500]])
        for school in draw.sample(range(schools), draw.randint(1, schools))
    ]
    opens = [draw.choice([0, 1500, 2400]) for _ in range(schools)]
    return Problem(
        travel,
        tuple(groups),
        tuple(School(1 + n, at, max(at + 600, 2700)) for n, at in enumerate(opens)),
        (
            Fleet(0, 30, draw.choice([2, 5, None])),
            Fleet(1, 12, 2, draw.choice([0, 400]), draw.choice([2500, NEVER])),
        ),
        draw.choice([900, 1500, NEVER]),
        seed // 3 % 2 == 1,
        list(Revisits)[seed % 3],
        seed % 5 != 4,
        draw.choice([Dwell(), Dwell(10, 1.5)]),
        draw.choice([Dwell(), Dwell(20, 0.5)]),
    )


def searched(problem, iterations, seed=0, strands=1):
    """The compiled search alone, which `solve` would not even start on a tiny problem."""
    queues = queues_of(problem)
    routes, _ = search(problem, queues, Bounds(problem, queues), Stop(), seed, strands, iterations)
    return timetable(problem, queues, routes)


def aims(problem, plan):
    """Of a plan that must keep every rule."""
    replay = check(problem, plan)
    assert replay.violations == []
    return -len(replay.carried), len(plan), sum(replay.running)
