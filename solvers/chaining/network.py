"""Vehicle scheduling as a minimum-cost flow, and the decomposition of a flow into blocks.

The network carries buses from the ends of jobs to the starts of others. With n jobs, node j is the
end of job j and supplies a bus, and node n + j is its start and needs one. Arc j leads straight
from the one to the other: flow on it skips the job, leaving it uncovered. A layer is a commodity:
the arcs of one set of fleets.
"""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.chaining.problem import NOBODY, Block, Ints, Plan
from solvers.flow.graph import Graph


@dataclass(frozen=True)
class Network:
    """Its arcs are those that skip a job, then those that take a bus from a fleet, then moves."""

    free_at: Ints  # [job], seconds: when its bus can go on.
    route: Ints  # [job]
    graph: Graph
    fleet: Ints  # [arc that takes a bus]
    layer: NDArray[np.int16]  # [arc]: the set of interchangeable fleets that may use it.
    # [arc]: 0 if a first solve should have it, and more the less likely it is to be of use.
    remoteness: NDArray[np.int16]

    @property
    def jobs(self) -> int:
        return len(self.free_at)

    @property
    def bus_arcs(self) -> slice:
        return slice(self.jobs, self.jobs + len(self.fleet))

    def blocks(self, flow: Ints) -> Plan:
        """Follows each bus through a flow.

        Any bus that stands at a node may go next, at the same cost. A job takes one that is on
        its route already, and otherwise the first to come is the first to go.
        """
        successor, firsts = self._successors(flow)
        blocks = []
        for fleet, job in firsts:
            chain = [job]
            while successor[chain[-1]] != NOBODY:
                chain.append(successor[chain[-1]])
            blocks.append(Block(fleet, tuple(chain)))
        return tuple(blocks)

    def _successors(self, flow: Ints) -> tuple[list[int], list[tuple[int, int]]]:
        count, graph = self.jobs, self.graph
        covered, route = (flow[:count] == 0).tolist(), self.route.tolist()
        moves = self.bus_arcs.stop + np.flatnonzero(flow[self.bus_arcs.stop :])
        # Arcs into a job choose their bus first. Waiting arcs, which are added first, go last.
        into_job = (graph.head[moves] >= count) & (graph.head[moves] < 2 * count)
        moves = moves[np.argsort(into_job, kind="stable")[::-1]]
        leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for tail, head, buses in zip(
            graph.tail[moves].tolist(),
            graph.head[moves].tolist(),
            flow[moves].tolist(),
            strict=True,
        ):
            leaving[tail].append((head, buses))
        awaited = np.bincount(graph.head[moves], minlength=len(graph.supply)).tolist()

        # A bus is known by the job that it has just run, or by ~fleet before its first.
        standing: dict[int, list[int]] = defaultdict(list)
        for fleet, node, buses in zip(
            self.fleet, graph.head[self.bus_arcs], flow[self.bus_arcs], strict=True
        ):
            standing[int(node)] += [~int(fleet)] * int(buses)
        successor, firsts = [NOBODY] * count, []
        came = [*self.free_at.tolist(), *[math.inf] * (self.fleet.max(initial=0) + 1)].__getitem__

        def take(here: list[int], job: int) -> int:
            bus = next((bus for bus in here if bus >= 0 and route[bus] == route[job]), here[0])
            here.remove(bus)
            return bus

        ready = [node for node in leaving if not awaited[node]]
        for node in ready:
            here = sorted(standing.pop(node, ()), key=came)
            if node < count and covered[node]:
                here.append(node)
            if count <= node < 2 * count and covered[node - count]:
                if (bus := take(here, node - count)) < 0:
                    firsts.append((~bus, node - count))
                else:
                    successor[bus] = node - count
            for head, buses in leaving.get(node, ()):
                if buses == 1 and count <= head < 2 * count:
                    standing[head].append(take(here, head - count))
                else:
                    standing[head] += here[:buses]
                    del here[:buses]
                awaited[head] -= 1
                if not awaited[head]:
                    ready.append(head)
        return successor, firsts


class NetworkBuilder:
    def __init__(self, free_at: Ints, route: Ints, skip_cost: Ints) -> None:
        self.free_at, self.route = free_at, route
        self.jobs = len(skip_cost)
        self.nodes = 2 * self.jobs
        self.layer = 0
        self._fleets: list[int] = []
        ends = np.arange(self.jobs)
        self._skips = [self._arcs(ends, ends + self.jobs, 1, skip_cost, 0)]
        self._buses: list[list[NDArray[np.integer]]] = []
        self._moves: list[list[NDArray[np.integer]]] = []

    def add_nodes(self, count: int) -> Ints:
        self.nodes += count
        return np.arange(self.nodes - count, self.nodes)

    def add_fleet(self, fleet: int, home: int, out: int, buses: int, cost: int) -> None:
        """Buses come back to the node `home` and set off from the node `out`."""
        self._fleets.append(fleet)
        self._buses.append(self._arcs([home], [out], buses, cost, 0))

    def add_moves(
        self, tail: ArrayLike, head: ArrayLike, cost: ArrayLike, remoteness: ArrayLike = 0
    ) -> None:
        self._moves.append(self._arcs(tail, head, self.jobs, cost, remoteness))

    def build(self) -> Network:
        parts = zip(*self._skips, *self._buses, *self._moves, strict=True)
        tail, head, capacity, cost, layer, remoteness = (np.concatenate(part) for part in parts)
        supply = np.zeros(self.nodes, np.int64)
        supply[: self.jobs], supply[self.jobs : 2 * self.jobs] = 1, -1
        graph = Graph(supply, tail, head, capacity, cost)
        fleets = np.array(self._fleets, np.int64)
        return Network(self.free_at, self.route, graph, fleets, layer, remoteness)

    def _arcs(
        self, tail: ArrayLike, head: ArrayLike, capacity: int, cost: ArrayLike, remote: ArrayLike
    ) -> list[NDArray[np.integer]]:
        wide = [np.asarray(column, np.int64) for column in (tail, head, capacity, cost)]
        narrow = [np.asarray(column, np.int16) for column in (self.layer, remote)]
        return list(np.broadcast_arrays(*wide, *narrow))
