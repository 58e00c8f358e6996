"""Ko and Kho's method, from "A Development of Multi-Period Bus Scheduling Model".

Trips are chained first in, first out within each period, into extended trips. Those are then
scheduled as if each were one trip.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

import numpy as np

from solvers.blocks.solve import solve
from solvers.chaining.chains import Chain, assign_fleets, cut_to_fit
from solvers.chaining.links import links
from solvers.chaining.merging import follow, merge, merge_followers
from solvers.chaining.problem import NOBODY, Jobs, Plan, Problem
from solvers.control import Result, Stop, StopReason

Period = list[int]
"""A route's trips in one direction, in order, with one headway and one running time."""


def solve_as_published(
    problem: Problem, stop: Stop, seed: int = 0, trips: list[Chain] | None = None
) -> Result[Plan]:
    """`trips` are the problem's extended trips, where the caller has them already."""
    extended = merge(problem, trips or extended_trips(problem))
    result = solve(extended.problem, stop, seed)
    # A proof among extended trips is none for the timetable, and nor is a bound.
    reason = StopReason.FINISHED if result.optimal else result.stop_reason
    plan = extended.expand(result.plan)
    if problem.rules.min_depot_stay is not None:
        # A stay at the depot inside an extended trip can take a bus beyond its range.
        whole = merge_followers(problem)
        chains = cut_to_fit(whole.problem, whole.parts([block.jobs for block in plan]))
        plan = whole.expand(assign_fleets(whole.problem, chains))
    return Result(plan, reason)


def extended_trips(problem: Problem) -> list[Chain]:
    whole = merge_followers(problem)
    jobs = whole.problem.jobs
    successor = [NOBODY] * len(jobs)
    taken: set[int] = set()
    for periods in _periods_by_route(jobs):
        for arriving, leaving in _counterparts(jobs, periods):
            if _is_frequent(whole.problem, leaving):
                _chain_first_in_first_out(whole.problem, arriving, leaving, successor, taken)
    chains = cut_to_fit(whole.problem, follow(successor))
    return [whole.originals(chain) for chain in chains]


def _periods_by_route(jobs: Jobs) -> Iterator[list[Period]]:
    routes: dict[int, dict[tuple[int, int], list[Period]]] = defaultdict(lambda: defaultdict(list))
    departure, running = jobs.departure.tolist(), (jobs.arrival - jobs.departure).tolist()
    route, origin, destination = (
        jobs.route.tolist(),
        jobs.origin.tolist(),
        jobs.destination.tolist(),
    )
    for job in np.argsort(jobs.departure, kind="stable").tolist():
        periods = routes[route[job]][origin[job], destination[job]]
        current = periods[-1] if periods else []
        if (
            current
            and running[job] == running[current[0]]
            and (
                len(current) == 1
                or departure[job] - departure[current[-1]]
                == departure[current[1]] - departure[current[0]]
            )
        ):
            current.append(job)
        else:
            periods.append([job])
    for directions in routes.values():
        yield [period for periods in directions.values() for period in periods]


def _counterparts(jobs: Jobs, periods: list[Period]) -> Iterator[tuple[Period, Period]]:
    """Each period with the same one at the far terminal: that which shares most of its hours."""
    lasting = [period for period in periods if len(period) > 1]
    if not lasting:
        return
    first, last = np.array([(period[0], period[-1]) for period in lasting]).T
    since, until = jobs.departure[first], jobs.departure[last]
    overlap = np.minimum.outer(until, until) - np.maximum.outer(since, since)
    overlap *= jobs.destination[first, None] == jobs.origin[first]
    for arriving in np.flatnonzero(overlap.max(axis=1) > 0).tolist():
        yield lasting[arriving], lasting[overlap[arriving].argmax()]


def _is_frequent(problem: Problem, period: Period) -> bool:
    """The paper's condition: a bus leaves sooner than one could run empty to the other end."""
    jobs = problem.jobs
    here, there = jobs.origin[period[0]], jobs.destination[period[0]]
    headway = jobs.departure[period[1]] - jobs.departure[period[0]]
    return bool(here == there or headway < problem.travel.seconds[here, there])


def _chain_first_in_first_out(
    problem: Problem, arriving: Period, leaving: Period, successor: list[int], taken: set[int]
) -> None:
    departure = problem.jobs.departure
    legal = links(problem, None, np.array(arriving)[:, None], np.array(leaving)).legal
    legal &= departure[arriving][:, None] < departure[leaving]
    for job, row in zip(arriving, legal.tolist(), strict=True):
        waiting = (other for other in compress(leaving, row) if other not in taken)
        successor[job] = next(waiting, NOBODY)
        taken.add(successor[job])
