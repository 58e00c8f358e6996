"""One flow for all fleets together: the answer for one depot, and a bound for anything else."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from solvers.blocks.chains import Score
from solvers.blocks.network import Network
from solvers.blocks.problem import Ints, Plan, Problem
from solvers.blocks.ties import tie_order
from solvers.blocks.timespace import gates, time_space_network
from solvers.blocks.weights import ranked_weights
from solvers.control import Stop
from solvers.flow.graph import cheapest_flow

# Up to here OR-Tools is done before numba would have been imported.
FEW_ARCS = 60_000


@dataclass(frozen=True)
class Relaxation:
    plan: Plan  # It may end a block at another depot, or break a limit on a duty.
    bound: Score | None  # No plan scores less.


def relax(problem: Problem, stop: Stop) -> Relaxation:
    """The problem must have jobs, and no followers."""
    everyone = range(len(problem.fleets))
    weights = ranked_weights(problem, len(gates(problem, everyone)))
    network = time_space_network(problem, [everyone], weights)
    flow, cheapest = _flow(network, stop)
    proven = cheapest and weights.exact and tie_order(problem).lossless
    return Relaxation(network.blocks(flow), flow_score(problem, network, flow) if proven else None)


def _flow(network: Network, stop: Stop) -> tuple[Ints, bool]:
    """A feasible flow, and whether it is the cheapest."""
    if len(network.graph.tail) <= FEW_ARCS:
        with suppress(OverflowError):
            return cheapest_flow(network.graph), True
    from solvers.flow.simplex import Simplex

    simplex = Simplex(network.graph, network.remoteness <= 1)
    # A plan that is a little late is of more use than none, so only a cancel ends this part.
    cheapest = simplex.solve_core(Stop(cancelled=stop.cancelled)) and simplex.solve(stop)
    if simplex.feasible:
        return simplex.flow(), cheapest
    return (np.arange(len(network.graph.tail)) < network.jobs).astype(np.int64), False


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
