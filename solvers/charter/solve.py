"""A day of charters, by branch and price with large neighbourhood search.

A flow relaxation gives the first plan and bound. Days that are too large go to blocks' solver.
"""

import math
import time

import numpy as np

from solvers.blocks.solve import solve as solve_by_local_search
from solvers.chaining.branch_and_price.aims import Aim
from solvers.chaining.branch_and_price.exact import Search
from solvers.chaining.chains import Score, assign_fleets, cut_to_fit, score
from solvers.chaining.conclusion import conclude
from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import Plan, Problem
from solvers.chaining.relaxation import first_chains, relax
from solvers.charter.neighbourhoods import improve
from solvers.control import Result, Stage, Stop

FEW_JOBS = 150  # Up to here a proof comes sooner than a local search would end.
MOST_JOBS = 1500  # Pricing takes time by the cube of the jobs, and memory by the square.
FIRST_NODES = 200
PATIENCE = 20


def solve(problem: Problem, stop: Stop, seed: int = 0, start: Plan = ()) -> Result[Plan]:
    """`start` is a legal plan, and the result is never worse than it."""
    ranged = any(fleet.max_km < math.inf for fleet in problem.fleets)
    if ranged or not problem.fleets or not 0 < len(problem.jobs) <= MOST_JOBS:
        return solve_by_local_search(problem, stop, seed, start)
    stop.report(Stage.SEARCHING)
    merged = merge_followers(problem)
    plan, bound = _search(merged.problem, stop, seed, merged.contract(start))
    return conclude(problem, merged.expand(plan), bound, stop)


def _search(problem: Problem, stop: Stop, seed: int, given: Plan) -> tuple[Plan, Score | None]:
    flow = relax(problem, stop)
    start = assign_fleets(problem, cut_to_fit(problem, first_chains(problem, flow)))
    if score(problem, start) == flow.bound:
        return start, flow.bound
    if stop.due():
        return min(start, given, key=lambda plan: score(problem, plan)), flow.bound
    search = Search(problem, start, flow.bound)
    search.offer(given)
    if len(problem.jobs) <= FEW_JOBS:
        search.dive(stop)
        search.prove(stop, FIRST_NODES)
    else:
        search.dive(stop.within(0.7 * stop.remaining), last=Aim.BUSES)
        # If the dive was cut short, the local search has the buses to see to as well.
        share = 0.3 if search.bound and search.bound[:-1] == search.score[:-1] else 0.7
        budget = stop.within(min(share * stop.remaining, len(problem.jobs) / 20))
        search.offer(solve_by_local_search(problem, budget, seed, search.plan).plan)
    rng = np.random.default_rng(seed)
    while not search.finished and not stop.due():
        began = time.monotonic()
        search.offer(improve(problem, search.plan, search.bound, rng, PATIENCE, stop))
        search.prove(stop.within(max(time.monotonic() - began, 1) * 2))
    if search.score == search.bound or stop.due():
        return search.plan, search.bound
    # The tree has ended without a proof: it keeps to one order of tied jobs, and cannot tell
    # apart prices that differ by less than its rounding errors. Blocks' solver has other means.
    other = solve_by_local_search(problem, stop, seed, search.plan)
    return other.plan, score(problem, other.plan) if other.optimal else search.bound
