"""A topological order among jobs that take no time and start at the same second.

Two such jobs may each be able to follow the other. Without an order a flow would send them round
in a subtour, with no bus at all.
"""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from solvers.chaining.links import links
from solvers.chaining.problem import Ints, Problem


class TieOrder(NamedTuple):
    rank: Ints  # [job]: from 1 among jobs that take no time, and 0 for any other.
    lossless: bool  # Whether some best plan is sure to keep to this order.


def tie_order(problem: Problem) -> TieOrder:
    jobs = problem.jobs
    rank, lossless = np.zeros(len(jobs), np.int64), True
    instants: dict[int, list[int]] = defaultdict(list)
    for job in np.flatnonzero(jobs.arrival + jobs.layover == jobs.departure).tolist():
        instants[int(jobs.departure[job])].append(job)
    for tied in instants.values():
        try:
            ordered = _sorted(problem, tied) if len(tied) > 1 else tied
        except CycleError:
            ordered, lossless = tied, False
        rank[ordered] = np.arange(1, len(tied) + 1)
    return TieOrder(rank, lossless)


def _sorted(problem: Problem, tied: list[int]) -> list[int]:
    jobs, members = problem.jobs, np.array(tied)
    legal = np.zeros((len(tied), len(tied)), np.bool_)
    for depot in {fleet.depot for fleet in problem.fleets}:
        legal |= links(problem, depot, members[:, None], members).legal
    traits = [jobs.origin, jobs.destination]
    if problem.tariff.route_change or not problem.rules.interlining:
        traits += [jobs.route, jobs.last_route]
    alike = np.all([trait[members, None] == trait[members] for trait in traits], axis=0)
    # Jobs that are alike can swap places in a block, so either order will do for them.
    legal &= ~alike | (members[:, None] < members)
    earlier = {job: members[legal[:, index]].tolist() for index, job in enumerate(tied)}
    return list(TopologicalSorter(earlier).static_order())
