"""The single-commodity relaxation: one minimum-cost flow for all fleets together.

It lets a bus end at another depot or change type on the way, and knows no limit on a duty. So it
is the answer for one depot and type without such limits, and a bound for anything else.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.chaining.chains import Chain, Score
from solvers.chaining.greedy import concurrent_chains
from solvers.chaining.network import Network
from solvers.chaining.problem import Ints, Plan, Problem
from solvers.chaining.ties import tie_order
from solvers.chaining.timespace import gates, time_space_network
from solvers.chaining.weights import ranked_weights
from solvers.control import Stop
from solvers.flow.engines import solve_flow


@dataclass(frozen=True)
class Relaxation:
    plan: Plan  # It may end a block at another depot, or break a limit on a duty.
    bound: Score | None  # No plan scores less.


class Flow(NamedTuple):
    network: Network
    buses: Ints  # [arc]
    least: bool  # Whether it is the network's best by the ranked aims.


def relax(problem: Problem, stop: Stop) -> Relaxation:
    """The problem must have jobs and fleets, and no followers. If stopped early, no plan."""
    if (flow := relaxed_flow(problem, stop)) is None:
        return Relaxation((), None)
    network, buses, least = flow
    proven = least and tie_order(problem).lossless
    return Relaxation(
        network.blocks(buses), flow_score(problem, network, buses) if proven else None
    )


def relaxed_flow(problem: Problem, stop: Stop) -> Flow | None:
    """None if stopped before there was one."""
    layers = _sharing_work(problem)
    weights = ranked_weights(problem, max(len(gates(problem, layer)) for layer in layers))
    try:
        network = time_space_network(problem, layers, weights, compact=True, stop=stop)
    except TimeoutError:
        return None
    buses, cheapest = solve_flow(network.graph, stop, network.remoteness <= 1)
    return None if buses is None else Flow(network, buses, cheapest and weights.exact)


def first_chains(problem: Problem, relaxed: Relaxation) -> list[Chain]:
    """The relaxation's, or a greedy pass's where there was no time for it."""
    if relaxed.plan or relaxed.bound:
        return [block.jobs for block in relaxed.plan]
    return concurrent_chains(problem)


def flow_score(problem: Problem, network: Network, flow: Ints) -> Score:
    skipped, buses = flow[: network.jobs], flow[network.bus_arcs]
    moves = slice(network.bus_arcs.stop, None)
    rentals = np.array([problem.fleets[fleet].rental_cost for fleet in network.fleet])
    return Score(
        int(skipped @ problem.jobs.size),
        round(float(buses @ rentals), 4),
        int(buses.sum()),
        int(flow[moves] @ network.graph.cost[moves] + (1 - skipped) @ problem.jobs.inner_cost),
    )


def _sharing_work(problem: Problem) -> list[list[int]]:
    """The fleets, in groups that have no job in common. Keeping those apart relaxes nothing."""
    groups: list[set[int]] = []
    for fleet, allowed in enumerate(problem.allowed.T):
        joined = {fleet, *np.flatnonzero(problem.allowed[allowed].any(axis=0)).tolist()}
        apart = [group for group in groups if not group & joined]
        groups = [*apart, joined.union(*(group for group in groups if group & joined))]
    return [sorted(group) for group in groups]
