"""A parametric study: the minimum fleet size at each of several layovers, by one flow each."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import Fleet, Problem, Tariff
from solvers.chaining.relaxation import relaxed_flow
from solvers.control import Stop


def any_bus_will_do(problem: Problem) -> Problem:
    """The same jobs and links, with no depots, types or costs, and buses without number."""
    allowed = np.ones((len(problem.jobs), 1), np.bool_)
    return replace(problem, fleets=(Fleet(),), allowed=allowed, tariff=Tariff(0, 0))


def fewest_buses(problem: Problem, layovers: Iterable[int], stop: Stop) -> dict[int, int]:
    """By layover, for as many as there is time for. Any bus may run any job, for any length."""
    plain = merge_followers(any_bus_will_do(problem)).problem
    curve = {}
    for layover in layovers:
        if stop.due():
            break
        jobs = replace(plain.jobs, layover=np.full(len(plain.jobs), layover))
        flow = relaxed_flow(replace(plain, jobs=jobs), stop)
        if flow and not stop.due():
            curve[layover] = int(flow.buses[flow.network.bus_arcs].sum())
    return curve
