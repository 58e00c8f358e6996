"""The relaxation without maintenance, as a min-cost flow on a time-space network.

It gives the most that the trainsets could cover, and the rosters from which annealing starts.
"""

import numpy as np

from solvers.control import Stop
from solvers.flow.graph import Graph, cheapest_flow
from solvers.rolling_stock.network import BARRED, NEVER, Array, Need, Network, by_way_of

# OR-Tools cannot be stopped, and takes a fraction of a second for so many.
FEW_ARCS = 10_000


def cover_by_flow(network: Network) -> list[list[int]]:
    """Rosters that ignore limits and later absences. No plan covers more, need by need."""
    return cover_until(network, Stop())[0]


def cover_until(network: Network, stop: Stop) -> tuple[list[list[int]], bool]:
    """As `cover_by_flow`, and whether it got that far. If not, some rosters are empty."""
    net = network.arrays
    rosters: list[list[int]] = [[] for _ in net.units]
    for kind in np.unique(net.units["type"]):
        units = np.flatnonzero(net.units["type"] == kind).tolist()
        routings = np.flatnonzero((net.status[units, : network.routings] != BARRED).any(axis=0))
        graph = _graph(network, units, routings)
        if (flow := _cheapest(graph, stop)) is None:
            return rosters, False
        for unit, path in zip(units, _paths(graph, flow, net.nodes[routings]), strict=True):
            rosters[unit] = routings[path].tolist()
    return rosters, True


def _graph(network: Network, units: list[int], routings: Array) -> Graph:
    """Its vertices: each routing's departure, each one's arrival, each trainset, and the sink."""
    net = network.arrays
    seconds = by_way_of(net.moves, "seconds", net.nodes["origin"][network.routings :])
    count, nodes, needs = len(routings), net.nodes[routings], network.needs[routings]
    sink = 2 * count + len(units)
    prize, weight = np.zeros(count, np.int64), count + 1 if network.problem.moves else 1
    for need in reversed(Need):
        prize[needs == need] = weight
        weight *= int((needs == need).sum()) + 1
    ends = np.arange(count, sink)
    here = np.append(nodes["destination"], net.units["place"][units])
    free = np.append(nodes["free"], net.units["free"][units])
    # A trainset that is out at the start runs nothing before the first routing open to it.
    firsts = [nodes["start"][net.status[u, routings] != BARRED].min(initial=NEVER) for u in units]
    ready = np.append(np.zeros(count), firsts)
    waits, onward = [], [_arcs(ends, sink, 1, 0)]
    for place in np.unique(nodes["origin"]).tolist():
        line = np.flatnonzero(nodes["origin"] == place)
        line = line[np.argsort(nodes["start"][line], kind="stable")]
        waits.append(_arcs(line[:-1], line[1:], len(units), 0))
        at = np.searchsorted(nodes["start"][line], np.maximum(free + seconds[here, place], ready))
        in_time = at < len(line)
        onward.append(_arcs(ends[in_time], line[at[in_time]], 1, here[in_time] != place))
    leaving = np.hstack(onward)
    runs = _arcs(np.arange(count), ends[:count], 1, -prize)
    arcs = np.hstack([runs, *waits, leaving[:, np.argsort(leaving[0], kind="stable")]])
    return Graph(np.repeat([0, 1, -len(units)], [2 * count, len(units), 1]), *arcs)


def _arcs(tails: Array, heads: Array | int, capacity: int, costs: Array | int) -> Array:
    return np.array(np.broadcast_arrays(tails, heads, capacity, costs), np.int64)


def _cheapest(graph: Graph, stop: Stop) -> Array | None:
    """[arc], trainsets. None if stopped first."""
    if len(graph.tail) <= FEW_ARCS:
        return cheapest_flow(graph)
    from solvers.flow.simplex import Simplex

    simplex = Simplex(graph, graph.capacity > 0)
    return simplex.flow() if simplex.solve(stop) else None


def _paths(graph: Graph, flow: Array, nodes: Array) -> list[list[int]]:
    """Decomposes the flow: for each trainset, its routings as places in `nodes`."""
    count, sink = len(nodes), len(graph.supply) - 1
    onward: list[list[int]] = [[] for _ in range(sink)]
    used = np.column_stack([graph.tail, graph.head, flow])[flow > 0]
    for tail, head, amount in reversed(used.tolist()):
        onward[tail] += [head] * amount
    # Whoever has waited longest leaves first, which spreads the work and the idle days.
    waiting: list[list[tuple[int, int]]] = [[] for _ in range(sink + 1)]
    paths: list[list[int]] = [[] for _ in range(2 * count, sink)]
    for unit in range(len(paths)):
        waiting[onward[2 * count + unit][0]].append((0, unit))
    for at in np.argsort(nodes["start"], kind="stable").tolist():
        queue, waiting[at] = sorted(waiting[at]), []
        if count + at in onward[at]:
            unit = queue.pop(0)[1]
            paths[unit].append(at)
            waiting[onward[count + at][0]].append((int(nodes["free"][at]), unit))
        if queue:
            waiting[onward[at][0]] += queue
    return paths
