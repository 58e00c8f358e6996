"""Multi-depot vehicle scheduling, by the cheapest method that the rules allow.

A flow relaxation comes first, then enumeration, local search, and the provers: the methods that
can raise the flow's bound. It ends as soon as a plan meets the bound.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.blocks.counting import fewest_within_limits
from solvers.blocks.exhaustive import exhaust
from solvers.blocks.search import Search, has_limits, without_limits
from solvers.chaining.chains import Chain, Score, assign_fleets, cut_to_fit, score
from solvers.chaining.conclusion import conclude
from solvers.chaining.homes import as_buses, as_plan
from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import Plan, Problem
from solvers.chaining.relaxation import first_chains, relax
from solvers.chaining.ties import tie_order
from solvers.chaining.timespace import gates
from solvers.control import Result, Stage, Stop

# With more jobs than this in all layers together, tolls take too long to settle.
MOST_LAYERED_JOBS = 8000
MOST_PRICED_JOBS = 250

NOTHING = Score(0, 0, 0, 0)  # The bound that needs no proof.

Prover = Callable[[Search, Score, Stop], Score]
Rival = Callable[[Stop], Plan]


def solve(
    problem: Problem, stop: Stop, seed: int = 0, start: Plan = (), rival: Rival | None = None
) -> Result[Plan]:
    """`start` is a legal plan, and the result is never worse than it.

    Nor is it worse than the plan of `rival`, which is asked only if the search ends early and
    without a proof.
    """
    if not len(problem.jobs) or not problem.fleets:
        return conclude(problem, (), score(problem, ()), stop)
    stop.report(Stage.SEARCHING)
    merged = merge_followers(problem)
    search = Search(merged.problem, seed)
    search.offer(as_buses(merged.contract(start)), stop)
    bound = _search(search, stop)
    if rival and search.score != bound and not stop.due():
        other = rival(Stop(stop.remaining, stop.cancelled))
        if search.offer(as_buses(merged.contract(other)), stop):
            search.improve(stop, bound)
    return conclude(problem, merged.expand(as_plan(search.best)), bound, stop)


def _search(search: Search, stop: Stop) -> Score | None:
    """Leaves the best plan that it finds in `search`, and gives a bound."""
    problem = search.problem
    relaxed = relax(problem, stop)
    bound, chains = relaxed.bound, first_chains(problem, relaxed)
    search.offer_chains(chains, stop)
    if bound and not bound.uncovered and has_limits(problem):
        bound = max(bound, Score(0, bound.rental_cost, fewest_within_limits(problem), 0))
    if search.score == bound or stop.due():
        return bound
    if (best := exhaust(problem, search.homes, stop.within(stop.remaining / 2))) is not None:
        search.offer(best, stop)
        return search.score

    loose = assign_fleets(without_limits(problem), chains)
    if has_limits(problem):
        search.squeeze_in(as_buses(loose), stop.within(stop.remaining / 3), stop)
    if not stop.due():
        bound = _prove(search, _provers(problem, [block.jobs for block in loose]), bound, stop)
    search.improve(stop, bound)
    return bound


def _prove(search: Search, provers: list[Prover], bound: Score | None, stop: Stop) -> Score | None:
    """The provers find better plans too, so they run even where they can prove nothing."""
    if provers:
        search.improve(stop.within(stop.remaining / 4), bound, patience=2)
    # They keep to the order of tied jobs, as the flow does.
    can_prove = tie_order(search.problem).lossless
    for prove in provers:
        if search.score != bound and not stop.due():
            share = 0.9 if prove is provers[-1] else 0.5
            raised = prove(search, bound or NOTHING, stop.within(stop.remaining * share))
            if can_prove and raised != NOTHING:
                bound = raised
    return bound


def _provers(problem: Problem, relaxed: list[Chain]) -> list[Prover]:
    """The methods that could raise the flow's bound, and are worth their time at this size."""
    layers = len(gates(problem, range(len(problem.fleets))))
    # Layers know of depots, types and absences, but nothing of a duty's length or distance.
    provers: list[Prover] = []
    any_type = replace(problem, allowed=np.ones_like(problem.allowed))
    few_layers = 1 < layers <= MOST_LAYERED_JOBS / len(problem.jobs)
    if few_layers and cut_to_fit(any_type, relaxed) == relaxed:
        provers.append(_by_layer)
    if len(problem.jobs) <= MOST_PRICED_JOBS:
        provers.append(_by_column)
    return provers


def _by_layer(search: Search, bound: Score, stop: Stop) -> Score:
    from solvers.blocks.fleets import search_by_layer  # It brings in numba.

    return search_by_layer(search, bound, stop)


def _by_column(search: Search, bound: Score, stop: Stop) -> Score:
    """Branch and price. It knows no ranges, which leaves its bound a bound."""
    from solvers.chaining.branch_and_price import exact

    fleets = tuple(replace(fleet, max_km=math.inf) for fleet in search.problem.fleets)
    tree = exact.Search(replace(search.problem, fleets=fleets), as_plan(search.best), bound)
    # Its plans may be beyond a range, so they are not for showing.
    quietly = Stop(stop.remaining, stop.cancelled)
    tree.dive(quietly)
    tree.prove(quietly)
    search.offer_chains([block.jobs for block in tree.plan], stop)
    return max(bound, tree.bound or bound)
