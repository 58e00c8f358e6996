"""The multi-commodity flow model of several fleets: better plans and bounds than one flow gives.

Each set of fleets that are alike has a layer, or commodity. A bound on a weighted sum of the aims
is turned into a bound on one aim at a time.
"""

import math
from dataclasses import replace

from solvers.blocks.lagrange import HEAVIEST_ARC
from solvers.blocks.layered import LayeredSearch
from solvers.blocks.search import Search
from solvers.chaining.chains import Score
from solvers.chaining.homes import as_plan
from solvers.chaining.problem import Problem, Tariff
from solvers.chaining.timespace import gates, time_space_network
from solvers.chaining.weights import Blend
from solvers.control import Stop

# What one bus weighs when only buses count: enough for tolls to be fractions of it.
BUS_ALONE = 1000


def search_by_layer(search: Search, bound: Score, stop: Stop) -> Score:
    """Offers the search what it finds, and gives a bound that is at least as high."""
    problem = search.problem
    blend = Blend.of(problem)
    if blend.uncovered * int(problem.jobs.size.max()) > HEAVIEST_ARC:
        return bound
    main = _run(search, problem, blend, stop.within(stop.remaining * 0.7))
    free = replace(problem, tariff=Tariff(0, 0))
    step = 8 * BUS_ALONE
    per_rental = blend.rental_cost * step / (8 * blend.buses)
    uncovered = math.ceil(blend.uncovered * BUS_ALONE / blend.buses)
    # Each aim is bounded at prices that leave out those after it.
    alone = (
        Blend(BUS_ALONE, 0, 0, 0),
        Blend(uncovered, per_rental, 0, 0),
        Blend(uncovered, per_rental, BUS_ALONE, 0),
    )
    for aim, prices in enumerate(alone):
        if search.score[:aim] == bound[:aim] and search.score[aim] > bound[aim]:
            least = _run(search, free, prices, stop.within(stop.remaining / 2))
            bound = max(bound, _implied(problem, bound, aim, prices, least))
    return max(bound, _implied(problem, bound, len(alone), blend, main))


def _run(search: Search, problem: Problem, prices: Blend, stop: Stop) -> int:
    """A bound on the cost of any plan at these prices."""
    layers = gates(problem, range(len(problem.fleets)))
    layered = LayeredSearch(
        time_space_network(problem, layers, prices.weights(problem)),
        int(search.rng.integers(2**30)),
        lambda plan, cost: search.offer_chains([block.jobs for block in plan], stop),
    )
    layered.follow(as_plan(search.best), stop)
    layered.begin(stop)
    layered.raise_bound(stop.within(stop.remaining / 2))
    layered.improve(stop)
    # The network leaves out what merged jobs cost inside.
    return layered.bound + prices.running_cost * int(problem.jobs.inner_cost.sum())


def _implied(problem: Problem, bound: Score, aim: int, prices: Blend, least: int) -> Score:
    """The bound on one aim, among plans that meet the bounds on those before it."""
    weights = prices.uncovered, prices.rental_cost, prices.buses, prices.running_cost
    left = least - sum(
        math.ceil(w * amount) for w, amount in zip(weights[:aim], bound, strict=False)
    )
    if aim == Score._fields.index("rental_cost"):
        rentals = (round(fleet.rental_cost * 10_000) for fleet in problem.fleets)
        unit = math.gcd(*rentals) / 10_000
        return Score(
            bound.uncovered, round(math.ceil(left / weights[aim] / unit - 1e-6) * unit, 4), 0, 0
        )
    amounts = [*bound[:aim], -(-left // int(weights[aim])), 0, 0, 0]
    return Score._make(amounts[: len(bound)])
