"""The primal network simplex with delayed pricing of arcs, and warm starts after costs change.

The core is the arcs that have been priced in. It starts from a big-M artificial basis.
"""

import math

import numpy as np

from solvers.control import Stop
from solvers.flow import kernel
from solvers.flow.graph import Graph, Ints, Mask

WORK_PER_SLICE = 20_000_000
UNLIMITED = 2**40
ARTIFICIAL_COST = 2**59


class Simplex:
    """Works on a core of the graph's arcs. It starts from an artificial arc for each node."""

    def __init__(self, graph: Graph, core: Mask) -> None:
        self.graph = graph
        self.nodes = nodes = len(graph.supply)
        everyone, sends = np.arange(nodes, dtype=np.int32), graph.supply >= 0
        self.arcs = np.zeros(0, np.int64)  # The core, as the graph numbers it.
        self._tail = np.where(sends, everyone, nodes).astype(np.int32)
        self._head = np.where(sends, nodes, everyone).astype(np.int32)
        self._capacity = np.full(nodes, UNLIMITED)
        self._cost = np.where(sends, 0, ARTIFICIAL_COST)
        self._flow = np.abs(graph.supply)
        self._state = np.full(nodes, kernel.IN_TREE, np.int8)
        self._potential = np.zeros(nodes + 1, np.int64)
        ring = np.arange(nodes + 1)
        self._tree = np.array(
            [
                np.full(nodes + 1, nodes),
                ring,
                ring * 0 + 1,
                np.roll(ring, -1),
                np.roll(ring, 1),
                ring,
            ],
            np.int32,
        )
        self._tree[[kernel.PARENT, kernel.SIZE, kernel.LAST], nodes] = -1, nodes + 1, nodes - 1
        self._cursor = 0
        self.add(np.flatnonzero(core))

    @property
    def cost(self) -> Ints:
        """By core arc. May be written to between solves."""
        return self._cost[self.nodes :]

    @property
    def core_flow(self) -> Ints:
        return self._flow[self.nodes :]

    @property
    def feasible(self) -> bool:
        return not self._flow[: self.nodes].any()

    def flow(self) -> Ints:
        """By arc of the graph."""
        flow = np.zeros(len(self.graph.tail), np.int64)
        flow[self.arcs] = self.core_flow
        return flow

    def reduced_costs(self, cost: Ints) -> Ints:
        """By arc of the graph, given each one's cost."""
        reduced = self._potential[self.graph.tail]
        reduced -= self._potential[self.graph.head]
        reduced += cost
        return reduced

    def add(self, arcs: Ints, cost: Ints | None = None) -> None:
        """Takes more arcs into the core. `cost` is by arc of the graph."""
        graph = self.graph
        # Neighbouring arcs are alike, and a block of varied ones offers a better pivot.
        stride = max(1, math.isqrt(len(arcs)))
        arcs = arcs[np.argsort(np.arange(len(arcs)) % stride, kind="stable")]
        self.arcs = np.append(self.arcs, arcs)
        self._tail = np.append(self._tail, graph.tail[arcs].astype(np.int32))
        self._head = np.append(self._head, graph.head[arcs].astype(np.int32))
        self._capacity = np.append(self._capacity, graph.capacity[arcs])
        self._cost = np.append(self._cost, (graph.cost if cost is None else cost)[arcs])
        self._flow = np.append(self._flow, np.zeros(len(arcs), np.int64))
        state = np.where(graph.capacity[arcs] > 0, kernel.AT_LOWER, kernel.IN_TREE)
        self._state = np.append(self._state, state.astype(np.int8))

    def shed(self, keep: int) -> None:
        """Cuts the core down to about `keep` arcs, leaving out unused ones that price worst."""
        if len(self.arcs) <= keep:
            return
        reduced = self._cost + self._potential[self._tail] - self._potential[self._head]
        kept = (self._state != kernel.AT_LOWER) | (np.arange(len(reduced)) < self.nodes)
        kept[self.nodes + np.argpartition(reduced[self.nodes :], keep)[:keep]] = True
        self._tree[kernel.ARC, :-1] = (np.cumsum(kept) - 1)[self._tree[kernel.ARC, :-1]]
        self.arcs, self._cursor = self.arcs[kept[self.nodes :]], 0
        self._tail, self._head, self._state = self._tail[kept], self._head[kept], self._state[kept]
        self._capacity, self._cost = self._capacity[kept], self._cost[kept]
        self._flow = self._flow[kept]

    def solve_core(self, stop: Stop) -> bool:
        """Whether it reached the core's cheapest flow before `stop` was due."""
        kernel.set_potentials(self._tail, self._cost, self._tree, self._potential)
        block = max(16, math.isqrt(len(self._tail)))
        while True:
            cursor = kernel.pivot(
                self._tail,
                self._head,
                self._capacity,
                self._cost,
                self._flow,
                self._state,
                self._tree,
                self._potential,
                self._cursor,
                block,
                WORK_PER_SLICE,
            )
            if cursor < 0:
                return True
            self._cursor = cursor
            if stop.due():
                return False

    def solve(self, stop: Stop, cost: Ints | None = None) -> bool:
        """Whether it reached the whole graph's cheapest flow. `cost` replaces the graph's."""
        cost = self.graph.cost if cost is None else cost
        self.cost[:] = cost[self.arcs]
        while self.solve_core(stop):
            reduced = self.reduced_costs(cost)
            reduced[self.arcs] = 0
            wanted = np.flatnonzero(reduced < 0)
            if not len(wanted):
                return True
            if stop.due():
                break
            self.add(self._steepest(wanted, reduced[wanted]), cost)
        return False

    def _steepest(self, arcs: Ints, reduced: Ints) -> Ints:
        """The best arcs out of each node and into each, so that the core stays small."""
        if len(arcs) <= self.nodes // 4:
            return arcs
        chosen = np.zeros(len(arcs), np.bool_)
        for end in self.graph.tail[arcs], self.graph.head[arcs]:
            best = np.zeros(self.nodes, np.int64)
            np.minimum.at(best, end, reduced)
            ties = np.flatnonzero(reduced == best[end])
            one = np.full(self.nodes, -1)
            one[end[ties]] = ties
            chosen[one[one >= 0]] = True
        return arcs[chosen]
