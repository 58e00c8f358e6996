"""Chains of jobs: what they cost on each fleet, and which fleet should run each.

A chain is a block that has no bus yet. Giving chains to fleets is a transportation problem.
"""

from collections.abc import Sequence
from itertools import chain as flatten
from itertools import compress, islice
from typing import NamedTuple

import numpy as np

from solvers.chaining.links import depot_runs, duty_fits, links
from solvers.chaining.problem import Block, Ints, Mask, Plan, Problem
from solvers.control import Stop
from solvers.flow.engines import solve_flow
from solvers.flow.graph import Graph

Chain = tuple[int, ...]


class Score(NamedTuple):
    """The aims in their order, so that the lesser score is the better plan."""

    uncovered: int
    rental_cost: float
    buses: int
    running_cost: int  # In the tariff's units.

    def figures(self, problem: Problem) -> dict[str, float]:
        return self._asdict() | {"running_cost": problem.tariff.money(self.running_cost)}


class Prices(NamedTuple):
    legal: Mask  # [chain, fleet]
    cost: Ints  # [chain, fleet], in the tariff's units, depot runs included.


def price(problem: Problem, chains: Sequence[Chain]) -> Prices:
    shape = len(chains), len(problem.fleets)
    prices = Prices(np.zeros(shape, np.bool_), np.zeros(shape, np.int64))
    if not chains:
        return prices
    jobs = problem.jobs
    order = np.fromiter(flatten.from_iterable(chains), np.int64)
    ends = np.cumsum([len(chain) for chain in chains])
    starts = np.append(0, ends[:-1])
    first, last = order[starts], order[ends - 1]
    linked = np.ones(len(order), np.bool_)
    linked[ends - 1] = False
    allowed = np.logical_and.reduceat(problem.allowed[order], starts)
    for depot in {fleet.depot for fleet in problem.fleets}:
        runs = depot_runs(problem, depot, order)
        onward = links(problem, depot, order, np.roll(order, -1))
        out, home = runs.out_seconds[starts], runs.in_seconds[ends - 1]
        cost = np.add.reduceat(onward.cost * linked + jobs.inner_cost[order], starts)
        km = np.add.reduceat(onward.km * linked + jobs.km[order], starts)
        km += runs.out_km[starts] + runs.in_km[ends - 1]
        connected = np.logical_and.reduceat(onward.legal | ~linked, starts)
        leaves, returns = jobs.departure[first] - out, jobs.arrival[last] + home
        for index, fleet in enumerate(problem.fleets):
            if fleet.depot == depot:
                fits = duty_fits(problem, index, leaves, returns, km)
                prices.legal[:, index] = connected & fits & allowed[:, index]
                prices.cost[:, index] = cost + problem.tariff.empty * (out + home)
    return prices


def score(problem: Problem, plan: Plan) -> Score:
    cost = price(problem, [block.jobs for block in plan]).cost
    covered = [job for block in plan for job in block.jobs]
    return Score(
        int(problem.jobs.size.sum() - problem.jobs.size[covered].sum()),
        round(sum(problem.fleets[block.fleet].rental_cost for block in plan), 4),
        len(plan),
        sum(int(cost[index, block.fleet]) for index, block in enumerate(plan)),
    )


def assign_fleets(problem: Problem, chains: Sequence[Chain]) -> Plan:
    """Gives whole chains to fleets, as well as can be. Those that get no bus are left out."""
    if not chains:
        return ()
    prices = price(problem, chains)
    chain, fleet = np.nonzero(prices.legal)
    cost = prices.cost[chain, fleet]
    count, fleets = len(chains), len(problem.fleets)
    # The sets of buses that can be matched form a matroid, so only the order of rentals counts.
    rentals = [buses.rental_cost for buses in problem.fleets]
    rental_rank = np.unique(rentals, return_inverse=True)[1]
    step = int(cost.max(initial=0)) * min(count, fleets + 1) + 1
    sizes = np.array([problem.jobs.size[list(jobs)].sum() for jobs in chains])
    sink = count + fleets
    graph = Graph(
        supply=np.concatenate([np.ones(count, np.int64), np.zeros(fleets, np.int64), [-count]]),
        tail=np.concatenate([chain, np.arange(sink)]),
        head=np.concatenate([count + fleet, np.full(sink, sink)]),
        capacity=np.concatenate(
            [np.ones(len(chain) + count, np.int64), [problem.buses_in(f) for f in range(fleets)]]
        ).astype(np.int64),
        cost=np.concatenate([cost, sizes * step * (fleets + 1), rental_rank * step]),
    )
    # OR-Tools at any size, unless the costs are too large for it.
    flow, _ = solve_flow(graph, Stop(), few_arcs=len(graph.tail))
    assert flow is not None, "Every chain may go without a bus."
    chosen = np.flatnonzero(flow[: len(chain)])
    return tuple(Block(int(fleet[arc]), chains[chain[arc]]) for arc in chosen)


def cut_to_fit(problem: Problem, chains: Sequence[Chain]) -> list[Chain]:
    """Cuts each chain that no bus can run into the longest pieces that some bus can."""
    staffed = np.array([fleet.count != 0 for fleet in problem.fleets], np.bool_)
    pieces: list[Chain] = []
    while chains:
        fits = np.any(price(problem, chains).legal & staffed, axis=1)
        pieces += compress(chains, fits.tolist())
        unfit = list(compress(chains, (~fits).tolist()))
        heads = [chain[:length] for chain in unfit for length in range(1, len(chain) + 1)]
        fitting = iter(np.any(price(problem, heads).legal & staffed, axis=1).tolist())
        rests: list[Chain] = []
        for chain in unfit:
            length = max(compress(range(1, len(chain) + 1), islice(fitting, len(chain))), default=1)
            pieces.append(chain[:length])
            rests.append(chain[length:])
        chains = list(filter(None, rests))
    return pieces
