"""Small random routes, and their best timetables by trying every one."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from solvers.headways.check import check
from solvers.headways.problem import UNKNOWN, Day, Keep, Problem, Rides

FIRST = 360


def day_of(departures, times, rides):
    """Minutes after 06:00, and rides as (run, board, alight, passengers)."""
    run, board, alight, passengers = np.array(rides).T
    seconds = [(np.array(each, float) + FIRST) * 60 for each in (departures, times)]
    return Day(*seconds, Rides(run, board, alight, passengers.astype(float)))


def random_day(random, span, runs, stops=3, rides=25):
    """Whole-minute stop times, so that buses often overtake or arrive together."""
    departures = np.sort(random.choice(np.arange(-2, 2 * span + 3), runs, replace=False)) / 2
    times = np.ceil(departures[:, None] + random.integers(0, 5, (runs, stops)).cumsum(axis=1))
    times[:, 0] = departures
    board = random.integers(0, stops - 1, rides)
    alight = np.where(random.random(rides) < 0.2, UNKNOWN, random.integers(board + 1, stops))
    listed = np.column_stack(
        [random.integers(0, runs, rides), board, alight, random.integers(1, 4, rides)]
    )
    return day_of(departures, times, listed)


def random_problem(seed):
    random = np.random.default_rng(seed)
    span, runs = int(random.integers(9, 13)), int(random.integers(4, 6))
    days = [random_day(random, span, random.integers(3, 7)) for _ in range(random.integers(1, 3))]
    shortest, longest = int(random.integers(1, 3)), int(random.integers(4, 8))
    problem = Problem(tuple(days), runs, FIRST, FIRST + span, shortest, longest)
    if random.random() < 0.6:
        problem = replace(problem, buses=int(random.integers(2, 4)), turnaround=30)
    if random.random() < 0.3:
        problem = replace(problem, capacity=int(random.integers(14, 26)))
    some = sorted(int(m) for m in FIRST + random.choice(np.arange(1, span), 3, replace=False))
    keeps = [
        Keep(pinned=(some[1],)),
        Keep(past=(FIRST, some[0]), fixed_until=some[0] + 2),
        Keep(earlier=(FIRST, *some, FIRST + span)),
        Keep(earlier=(FIRST, *some, FIRST + span), shift_cost=2.0),
    ]
    return replace(problem, keep=keeps[seed % 8]) if seed % 8 < len(keeps) else problem


def judged(problem, timetable):
    return check(problem, [minute * 60 for minute in timetable])


def score(problem, judgement):
    price = 1e4 if problem.keep.shift_cost is None else problem.keep.shift_cost
    return judgement.waiting + price * judgement.shift_minutes


def least_score(problem):
    """None if no timetable passes the checker."""
    scores = []
    for middle in combinations(range(problem.first + 1, problem.last), problem.runs - 2):
        timetable = (problem.first, *middle, problem.last)
        gaps = np.diff(timetable)[max(len(problem.keep.past) - 1, 0) :]
        if problem.min_headway <= gaps.min() and gaps.max() <= problem.max_headway:
            judgement = judged(problem, timetable)
            scores += [] if judgement.violations else [score(problem, judgement)]
    return min(scores, default=None)
