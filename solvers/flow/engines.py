"""Minimum-cost flow by the engine that suits its size: cost scaling, or the network simplex."""

from contextlib import suppress

from solvers.control import Stop
from solvers.flow.graph import Graph, Ints, Mask, cheapest_flow

# Up to this many arcs, OR-Tools is done before numba would have been imported.
FEW_ARCS = 60_000


def solve_flow(
    graph: Graph, stop: Stop, core: Mask | None = None, few_arcs: int | None = None
) -> tuple[Ints | None, bool]:
    """A feasible flow, unless stopped first, and whether it is the cheapest.

    `core` marks the arcs most likely to be used, among which there is a feasible flow. A
    graph of few arcs is solved whatever `stop` says.
    """
    if len(graph.tail) <= (few_arcs or FEW_ARCS):
        with suppress(OverflowError):
            return cheapest_flow(graph), True
    if stop.due():
        return None, False
    from solvers.flow.simplex import Simplex

    if stop.due():  # Again, for importing numba and loading the kernel each take a while.
        return None, False
    simplex = Simplex(graph, graph.capacity > 0 if core is None else core)
    if not simplex.solve_core(stop):  # Until then the flow is of no use.
        return None, False
    cheapest = simplex.solve(stop)
    return simplex.flow() if simplex.feasible else None, cheapest
