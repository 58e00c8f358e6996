"""Lagrangian relaxation of a multi-commodity flow, by the volume algorithm.

A layer is a commodity. What is relaxed is that a bus leaves a job in the layer in which it came,
and that makes the problem one flow. The tolls are the multipliers. The volume algorithm (Barahona
and Anbil, 2000) steers them by running averages of the flows: drift is the average subgradient,
and leaning the average share of a job in a layer. Pace is the factor on the step size.
"""

import numpy as np

from solvers.chaining.network import Network
from solvers.chaining.problem import Floats, Ints, Mask
from solvers.control import Stop
from solvers.flow.simplex import Simplex

HEAVIEST_ARC = 2**50
CORE_PER_NODE = 10
STEPS_PER_PRICING = 25
NEWEST_FLOW_WEIGHT = 0.06
FIRST_PACE, LEAST_PACE = 0.1, 1e-4
SPEED_UP, SLOW_DOWN = 1.1, 0.96


class Lagrange:
    """Arrays are indexed [layer, job]. Values are in the network's units of cost."""

    def __init__(self, network: Network) -> None:
        graph, jobs = network.graph, network.jobs
        self.network, layers = network, int(network.layer.max()) + 1
        # Tolls need finer steps than whole units.
        self.scale = int(np.clip(HEAVIEST_ARC // (int(graph.cost.max()) + 1), 1, 64))
        self.cost = graph.cost * self.scale
        self.simplex = Simplex(graph, network.remoteness <= 1)
        # Each arc's place among the tolls, or the spare place after them.
        shape, spare = (layers, jobs), layers * jobs
        row = network.layer.astype(np.int64) * jobs
        self.leaves = np.where(graph.tail < jobs, row + graph.tail, spare)
        starts = (graph.head >= jobs) & (graph.head < 2 * jobs)
        self.enters = np.where(starts, row + graph.head - jobs, spare)
        self.leaves[:jobs] = self.enters[:jobs] = spare
        self.highest_toll = max(1, int(graph.cost.max()))

        self.barred: Mask = np.zeros(shape, np.bool_)  # Layers that a job has been taken out of.
        self.tolls: Floats = np.zeros(shape)  # The best so far.
        self.value = -np.inf  # At those tolls.
        self.leaning: Floats = np.zeros(shape)
        self.drift: Floats = np.zeros(shape)
        self.pace = FIRST_PACE
        self.steps = 0
        self.uses = np.zeros(len(self.cost), np.int64)  # By arc: how many steps' flows had it.

    def ascend(self, target: float, rounds: int, stop: Stop) -> int | None:
        """Raises the value towards a target. Gives the bound reached, unless stopped at once.

        The simplex is left at the cheapest flow for the tolls, unless it was stopped.
        """
        bound, best = self.settle(stop), self.tolls
        for done in range(rounds):
            if bound is None or bound >= target or self.pace <= LEAST_PACE:
                break
            # Tolls soon learn to exploit what a young core lacks, so price it more often then.
            self._climb(target, min(STEPS_PER_PRICING, 5 + 2 * self.steps), stop)
            reached = self.settle(stop)
            if reached is not None and reached >= bound:
                bound, best = reached, self.tolls
            elif reached is None or bound - reached > (target - bound) / 10 or done == rounds - 1:
                self.tolls, self.pace = best, self.pace / 2
                if self.settle(stop) is None:
                    break
        self.tolls = best
        return bound

    def settle(self, stop: Stop) -> int | None:
        """Solves the whole network at the tolls. Gives its value, rounded up."""
        simplex = self.simplex
        if stop.due():
            return None
        if len(simplex.arcs) > 1.3 * CORE_PER_NODE * simplex.nodes:
            simplex.shed(CORE_PER_NODE * simplex.nodes)
        if not simplex.solve(stop, self._priced()):
            return None
        used = np.flatnonzero(simplex.core_flow)
        cost, flow = simplex.cost[used].tolist(), simplex.core_flow[used].tolist()
        total = sum(each * buses for each, buses in zip(cost, flow, strict=True))
        self.value = total / self.scale
        if not self.steps:
            self.drift, self.leaning = self.usage(simplex.arcs[used])
        return -(-total // self.scale)

    def promising(self, limit: int) -> Mask:
        """Straight after `settle`: the arcs that a flow of at most this cost could use."""
        return self.simplex.reduced_costs(self._priced()) <= (limit - self.value) * self.scale + 1

    def usage(self, arcs: Ints) -> tuple[Floats, Floats]:
        """Of a flow on these arcs: each job's imbalance in each layer, and its share there."""
        size, shape = self.tolls.size, self.tolls.shape
        left, entered = (
            np.bincount(keys[arcs], minlength=size + 1)[:size].reshape(shape).astype(np.float64)
            for keys in (self.leaves, self.enters)
        )
        return left - entered, (left + entered) / 2

    def _climb(self, target: float, steps: int, stop: Stop) -> None:
        """Uses only the core's arcs, so the value that it reaches may be too high."""
        simplex = self.simplex
        cost, leaves, enters = (
            each[simplex.arcs] for each in (self.cost, self.leaves, self.enters)
        )
        for _ in range(steps):
            if self.value >= target:
                return
            step = self.pace * (target - self.value) / max(float((self.drift**2).sum()), 0.01)
            tolls = (self.tolls + step * self.drift).clip(-self.highest_toll, self.highest_toll)
            leaving, entering = self._charges(tolls)
            simplex.cost[:] = cost + leaving[leaves] + entering[enters]
            if stop.due() or not simplex.solve_core(stop):
                return
            used = np.flatnonzero(simplex.core_flow)
            value = float((simplex.cost[used] * simplex.core_flow[used].astype(float)).sum())
            self.steps += 1
            self.uses[simplex.arcs[used]] += 1
            drift, leaning = self.usage(simplex.arcs[used])
            if value / self.scale > self.value:
                self.pace *= SPEED_UP if (drift * self.drift).sum() >= 0 else 1
                self.tolls, self.value = tolls, value / self.scale
            else:
                self.pace *= SLOW_DOWN
            self.pace = min(max(self.pace, LEAST_PACE), 1)
            self.drift += NEWEST_FLOW_WEIGHT * (drift - self.drift)
            self.leaning += NEWEST_FLOW_WEIGHT * (leaning - self.leaning)

    def _priced(self) -> Ints:
        leaving, entering = self._charges(self.tolls)
        cost = leaving[self.leaves]
        cost += entering[self.enters]
        cost += self.cost
        return cost

    def _charges(self, tolls: Floats) -> tuple[Ints, Ints]:
        whole = np.rint(tolls * self.scale).astype(np.int64)
        bars = self.barred * (4 * self.highest_toll * self.scale)
        return np.append(bars + whole, 0), np.append(bars - whole, 0)
