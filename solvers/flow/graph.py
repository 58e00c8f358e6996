"""A minimum-cost flow problem as arrays, and its solution by OR-Tools' cost scaling."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Graph:
    supply: Ints  # [node]. A demand is negative.
    tail: Ints  # [arc]: the node that it leaves.
    head: Ints  # [arc]
    capacity: Ints  # [arc]
    cost: Ints  # [arc], for one unit of flow.


def cheapest_flow(graph: Graph) -> Ints:
    """The flow on each arc. The graph must have a feasible one."""
    engine = SimpleMinCostFlow()
    arcs = engine.add_arcs_with_capacity_and_unit_cost(
        graph.tail, graph.head, graph.capacity, graph.cost
    )
    engine.set_nodes_supplies(np.arange(len(graph.supply)), graph.supply)
    status = engine.solve()
    if status == engine.BAD_COST_RANGE:
        raise OverflowError("The costs are too large for cost scaling.")
    if status != engine.OPTIMAL:
        raise ValueError(f"No cheapest flow: {status.name}")
    return np.asarray(engine.flows(arcs), dtype=np.int64)
