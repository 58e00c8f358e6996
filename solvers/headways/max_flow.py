"""A minimum cut between nodes 0 and 1, by OR-Tools' push-relabel maximum flow.

The engine holds the interpreter until it is done. So that it can be stopped, a large graph gets a
process of its own.
"""

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from runtime.apart import call_apart
from solvers.control import Stop
from solvers.headways.problem import Ints

SOURCE, SINK = 0, 1
MOST_ARCS_HERE = 600_000  # So many take a fraction of a second.


def source_side(arcs: Ints, stop: Stop) -> Ints | None:
    """Of a minimum cut. `arcs` is [tail/head/capacity, arc]. None if `stop` fell due first."""
    if arcs.shape[1] <= MOST_ARCS_HERE:
        return _cut(arcs)
    return call_apart(_cut, arcs, give_up=stop.due)


def _cut(arcs: Ints) -> Ints:
    flow = SimpleMaxFlow()
    flow.add_arc_with_capacity(SOURCE, SINK, 0)
    flow.add_arcs_with_capacity(*arcs)
    if (status := flow.solve(SOURCE, SINK)) != flow.OPTIMAL:
        raise RuntimeError(f"The flow has no answer: {status}.")
    return np.array(flow.get_source_side_min_cut())
