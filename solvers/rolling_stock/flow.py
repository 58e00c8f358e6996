"""The relaxation without maintenance, as a min-cost flow on a time-space network.

It gives the most that the trainsets could cover, and the rosters from which annealing starts.
"""

from itertools import pairwise

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.rolling_stock.network import BARRED, NEVER, Need, Network, by_way_of


def cover_by_flow(network: Network) -> list[list[int]]:
    """Rosters that ignore limits and later absences. No plan covers more, need by need."""
    net = network.arrays
    rosters: list[list[int]] = [[] for _ in net.units]
    for kind in np.unique(net.units["type"]):
        _cover_type(network, np.flatnonzero(net.units["type"] == kind).tolist(), rosters)
    return rosters


def _cover_type(network: Network, units: list[int], rosters: list[list[int]]) -> None:
    net = network.arrays
    runnable = (net.status[units, : network.routings] != BARRED).any(axis=0)
    routings = np.flatnonzero(runnable).tolist()
    seconds = by_way_of(net.moves, "seconds", net.nodes["origin"][network.routings :])
    # Vertices: each routing's departure and its arrival, each trainset, and the sink.
    count, nodes = len(routings), net.nodes[routings]
    sink = 2 * count + len(units)
    needs = network.needs[routings]
    prize, weight = np.zeros(count, np.int64), count + 1 if network.problem.moves else 1
    for need in reversed(Need):
        prize[needs == need] = weight
        weight *= int((needs == need).sum()) + 1
    arcs = [(at, count + at, 1, -int(prize[at])) for at in range(count)]
    lines = {}
    for place in np.unique(nodes["origin"]).tolist():
        line = np.flatnonzero(nodes["origin"] == place)
        line = line[np.argsort(nodes["start"][line], kind="stable")]
        lines[place] = line, nodes["start"][line]
        arcs += [(one, other, len(units), 0) for one, other in pairwise(line.tolist())]
    ends = [*nodes[["destination", "free"]].tolist(), *net.units[units][["place", "free"]].tolist()]
    # A trainset that is out at the start runs nothing before the first routing open to it.
    is_open = net.status[units][:, routings] != BARRED
    ready = [0] * count + np.where(is_open, nodes["start"], NEVER).min(
        axis=1, initial=NEVER
    ).tolist()
    for vertex, (here, free) in enumerate(ends, count):
        arcs.append((vertex, sink, 1, 0))
        for place, (line, starts) in lines.items():
            at = np.searchsorted(starts, max(free + seconds[here, place], ready[vertex - count]))
            if at < len(line):
                arcs.append((vertex, int(line[at]), 1, int(place != here)))
    flow = SimpleMinCostFlow()
    tails, heads, capacities, costs = np.array(arcs, np.int64).T
    numbers = flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
    for vertex in range(2 * count, sink):
        flow.set_node_supply(vertex, 1)
    flow.set_node_supply(sink, -len(units))
    if (status := flow.solve()) != flow.OPTIMAL:
        raise ArithmeticError(f"The covering flow ended with {status}")
    onward: list[list[int]] = [[] for _ in range(sink)]
    for arc in reversed(np.flatnonzero(amounts := flow.flows(numbers)).tolist()):
        onward[tails[arc]] += [int(heads[arc])] * int(amounts[arc])
    # Whoever has waited longest leaves first, which spreads the work and the idle days.
    waiting: list[list[tuple[int, int]]] = [[] for _ in range(sink + 1)]
    for vertex, unit in enumerate(units, 2 * count):
        waiting[onward[vertex][0]].append((0, unit))
    for at in np.argsort(nodes["start"], kind="stable").tolist():
        queue = sorted(waiting[at])
        if count + at in onward[at]:
            unit = queue.pop(0)[1]
            rosters[unit].append(routings[at])
            waiting[onward[count + at][0]].append((int(nodes["free"][at]), unit))
        if queue:
            waiting[onward[at][0]] += queue
