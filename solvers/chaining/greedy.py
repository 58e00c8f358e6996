"""The concurrent scheduler: a greedy pass through the day, for when there is no time for a flow.

Each job in turn goes to the nearest bus that can be there in time, or else to a new one.
"""

from collections import defaultdict
from heapq import heappop, heappush

import numpy as np

from solvers.chaining.chains import Chain
from solvers.chaining.problem import Problem
from solvers.travel import NO_WAY

PLACES_TRIED = 16


def concurrent_chains(problem: Problem) -> list[Chain]:
    """Every job in one chain. Limits on a duty are left out, and there must be no followers."""
    jobs, rules = problem.jobs, problem.rules
    # A bus keeps to jobs that the same fleets may run, so that some fleet may run them all.
    suits = [row.tobytes() for row in np.packbits(problem.allowed, axis=1)]
    routes = (each * (not rules.interlining) for each in (jobs.route, jobs.last_route))
    starts_in, ends_in = (
        list(zip(suits, jobs.mode.tolist(), each.tolist(), strict=True)) for each in routes
    )
    origin, destination = jobs.origin.tolist(), jobs.destination.tolist()
    departure, free_at = jobs.departure.tolist(), (jobs.arrival + jobs.layover).tolist()
    near = {place: _nearest(problem, place) for place in set(origin)}
    # By kind of job and place: a heap of when each bus there is free, and its chain's number.
    standing: dict[object, dict[int, list[tuple[int, int]]]] = defaultdict(dict)
    chains: list[list[int]] = []
    for job in np.lexsort((jobs.arrival, jobs.departure)).tolist():
        at = standing[starts_in[job]]
        for place, seconds in near[origin[job]]:
            if (buses := at.get(place)) and buses[0][0] + seconds <= departure[job]:
                bus = heappop(buses)[1]
                break
        else:
            bus = len(chains)
            chains.append([])
        chains[bus].append(job)
        heappush(standing[ends_in[job]].setdefault(destination[job], []), (free_at[job], bus))
    return list(map(tuple, chains))


def _nearest(problem: Problem, place: int) -> list[tuple[int, int]]:
    """Places from which a bus may run empty to this one, and in how many seconds."""
    seconds, longest = problem.travel.seconds[:, place], problem.rules.max_empty_run
    nearest = np.argsort(seconds, kind="stable")[:PLACES_TRIED]
    nearest = nearest[seconds[nearest] <= (NO_WAY - 1 if longest is None else longest)]
    return list(zip(nearest.tolist(), seconds[nearest].tolist(), strict=True))
