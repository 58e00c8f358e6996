"""The single-commodity relaxation: one minimum-cost flow for all fleets together.

It lets a bus end at another depot or change type on the way, and knows no limit on a duty. So it
is the answer for one depot and type without such limits, and a bound for anything else.
"""

from dataclasses import dataclass

import numpy as np

from solvers.chaining.chains import Score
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


def relax(problem: Problem, stop: Stop) -> Relaxation:
    """The problem must have jobs and fleets, and no followers."""
    layers = _sharing_work(problem)
    weights = ranked_weights(problem, max(len(gates(problem, layer)) for layer in layers))
    network = time_space_network(problem, layers, weights, compact=True)
    flow, cheapest = solve_flow(network.graph, stop, network.remoteness <= 1)
    if flow is None:
        return Relaxation((), None)
    proven = cheapest and weights.exact and tie_order(problem).lossless
    return Relaxation(network.blocks(flow), flow_score(problem, network, flow) if proven else None)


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
