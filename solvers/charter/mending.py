"""Rescheduling by enumerated insertions: fits a change into a plan, moving as few jobs as it can.

A loose job is one that has no bus. A dispatcher is told from this whether a job needs a hired bus,
so it is not left to a local search: the ways of placing the loose jobs without moving another are
listed and compared by set packing, all of them unless there are thousands.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solvers.chaining.chains import price
from solvers.chaining.homes import Bus, Homes
from solvers.chaining.keep import Keep, Remainder
from solvers.chaining.problem import NOBODY, Ints, Problem
from solvers.charter.parts import part_of
from solvers.charter.rehousing import best_among, rehouse
from solvers.control import Stop

MOST_LOOSE_JOBS = 40
MOST_WAYS = 3000
JOBS_AT_ONCE = 90
# Placing takes a small part of a second, and without it there is no answer at all.
LEAST_PLACING_SECONDS, PLACING_SECONDS = 1, 10


def mend(problem: Problem, keep: Keep, stop: Stop) -> list[Bus] | None:
    """The buses of the best Rank found, or None where too much has changed for this method."""
    left = Remainder(problem, keep)
    problem, homes, buses = left.problem, left.homes, left.start
    if len(loose := _loose_jobs(problem, buses)) > MOST_LOOSE_JOBS:
        return None
    if len(loose):
        ways = _insertions(problem, buses, loose)
        seconds = min(max(stop.remaining, LEAST_PLACING_SECONDS), PLACING_SECONDS)
        buses = best_among(problem, homes, ways, buses, Stop(seconds, stop.cancelled))
    could_hire_less = not keep.hire_first and homes.rank(problem, buses).rental_cost > 0
    if (could_hire_less or len(_loose_jobs(problem, buses))) and not stop.due():
        buses = _rehoused_nearby(problem, homes, buses, loose, stop)
    whole = left.restore(buses)
    return sorted(whole, key=lambda bus: (bus.home == NOBODY, bus.home, bus.jobs))


def _loose_jobs(problem: Problem, buses: Sequence[Bus]) -> Ints:
    """Those that have no bus, though some bus may run them."""
    staffed = np.array([fleet.count != 0 for fleet in problem.fleets], np.bool_)
    possible = np.flatnonzero((problem.allowed & staffed).any(axis=1))
    return np.setdiff1d(possible, [job for bus in buses for job in bus.jobs]).astype(np.int64)


def _insertions(problem: Problem, buses: Sequence[Bus], loose: Ints) -> list[Bus]:
    """Each bus, and a further one of each fleet, with each set of loose jobs that it can add."""
    times = list(zip(problem.jobs.departure.tolist(), problem.jobs.arrival.tolist(), strict=True))
    pending = sorted(loose.tolist(), key=times.__getitem__)
    further = [Bus(fleet, ()) for fleet in range(len(problem.fleets)) if problem.buses_in(fleet)]
    growing, ways = [(bus, 0) for bus in (*buses, *further)], list[Bus]()
    while growing and len(ways) < MOST_WAYS:
        tried = [
            (bus._replace(jobs=tuple(sorted((*bus.jobs, job), key=times.__getitem__))), after)
            for bus, first in growing
            for after, job in enumerate(pending[first:], first + 1)
        ]
        legal = price(problem, [bus.jobs for bus, _ in tried]).legal
        growing = [way for way, fits in zip(tried, legal, strict=True) if fits[way[0].fleet]]
        ways += [bus for bus, _ in growing]
    return ways


def _rehoused_nearby(
    problem: Problem, homes: Homes, buses: list[Bus], loose: Ints, stop: Stop
) -> list[Bus]:
    """On a large day only some buses take part: those that are least in the loose jobs' way."""
    jobs, new = problem.jobs, set(loose.tolist())
    clashes = (jobs.departure[:, None] < jobs.arrival[loose] + 1800) & (
        jobs.departure[loose] < jobs.arrival[:, None] + 1800
    )

    def remoteness(bus: Bus) -> tuple[bool, bool, int]:
        unsuited = not problem.allowed[loose, bus.fleet].any()
        is_hired = problem.fleets[bus.fleet].rental_cost > 0
        wanted = not new.isdisjoint(bus.jobs) if new else is_hired
        return not wanted, unsuited, int(clashes[list(bus.jobs)].sum())

    ranked = sorted(buses, key=remoteness)
    count = int(np.searchsorted(np.cumsum([len(bus.jobs) for bus in ranked]), JOBS_AT_ONCE)) + 1
    near, kept = ranked[:count], ranked[count:]
    members = [job for bus in near for job in bus.jobs] + _loose_jobs(problem, buses).tolist()
    if not members:
        return buses
    numbers = np.array(members)
    part = part_of(problem, numbers, (bus.fleet for bus in kept if bus.jobs))
    of_job = homes.of_job[numbers]
    of_job[np.isin(of_job, [bus.home for bus in kept if bus.jobs])] = NOBODY
    part_homes = replace(homes, of_job=of_job, pinned=homes.pinned[numbers] & (of_job != NOBODY))
    start = [bus._replace(jobs=tuple(map(members.index, bus.jobs))) for bus in near if bus.jobs]
    found = rehouse(part, part_homes, start, stop)
    return kept + [bus._replace(jobs=tuple(members[job] for job in bus.jobs)) for bus in found]
