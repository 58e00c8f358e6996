"""A Lagrangian heuristic for a multi-commodity flow, with diving and reduced-cost fixing.

A layer is a commodity, and tolls are the multipliers (see lagrange.py). A dive fixes jobs in their
layers a few at a time. Integer models on a part of the arcs then improve the flow, or prove it.
"""

import math
import time
from collections.abc import Callable

import numpy as np

from solvers.blocks.arcs import cheapest_on
from solvers.blocks.lagrange import Lagrange
from solvers.chaining.network import Network
from solvers.chaining.problem import Ints, Plan
from solvers.control import Result, Stop, StopReason

ROOT_ROUNDS = 40
DIVE_PACE = 0.003
SURE = 0.9
LEAST_SHARE_FIXED = 0.1
MOST_INTEGER_ARCS = 20_000
FRUITLESS_DIVES = 6
# The integer model gets this many times the arcs of one flow, and more while it keeps up.
FIRST_BREADTH, BREADTH_STEP = 2.5, 1.25
FINISHED_FLOW_USES = 50


class LayeredSearch:
    """Holds the cheapest flow so far in which every bus keeps to one layer, and a bound."""

    def __init__(self, network: Network, seed: int, on_plan: Callable[[Plan, int], object]) -> None:
        self.network, self.seed, self.on_plan = network, seed, on_plan
        self.lagrange, self.rng = Lagrange(network), np.random.default_rng(seed)
        # [arc], buses. At first every job is skipped.
        self.flow = (np.arange(len(network.layer)) < network.jobs).astype(np.int64)
        self.cost = self._cost_of(self.flow)
        self.bound = 0
        self._target = self.cost  # What the tolls aim the bound at.
        self._breadth = FIRST_BREADTH

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost

    def follow(self, plan: Plan, stop: Stop) -> None:
        """Takes the cheapest flow in which each job stays in the layer that the plan gives it."""
        network, lagrange = self.network, self.lagrange
        layer_of = dict(zip(network.fleet.tolist(), network.layer[network.bus_arcs], strict=True))
        leaning = lagrange.leaning.copy()
        for block in plan:
            leaning[layer_of[block.fleet], list(block.jobs)] = 2
        self._finish(leaning.argmax(axis=0), stop)

    def begin(self, stop: Stop) -> None:
        """A first bound, with no tolls, and a first flow: each bus stays in its first layer."""
        if (bound := self.lagrange.settle(stop)) is not None:
            self.bound = max(bound, 0)
            self.follow(self.network.blocks(self.lagrange.simplex.flow()), stop)
        self._target = self.cost

    def raise_bound(self, stop: Stop) -> None:
        lagrange = self.lagrange
        while not self.proven:
            bound = lagrange.ascend(self._target, ROOT_ROUNDS, stop) or 0
            gain, self.bound = bound - self.bound, max(bound, self.bound)
            lagrange.pace = max(lagrange.pace, DIVE_PACE)
            if gain <= (self._target - self.bound) / 500:
                break

    def improve(self, stop: Stop) -> None:
        """Dives until that stops paying, and tries for a proof whenever one may be in reach."""
        fruitless, proof_tried_at = 0, math.inf
        self.lagrange.uses //= 10  # The first tolls were wild, and so were their flows.
        while fruitless < FRUITLESS_DIVES and not self.proven and not stop.due():
            before = self.cost
            self._dive(stop)
            self._recombine(stop.within(min(stop.remaining / 2, 20)))
            if self.cost < proof_tried_at and not self.proven:
                proof_tried_at = self.cost
                self._prove(stop.within(min(stop.remaining / 2, 30)))
            fruitless = 0 if self.cost < before else fruitless + 1

    def _dive(self, stop: Stop) -> None:
        """Settles the least doubtful jobs in their layers, lets the tolls adapt, and repeats."""
        lagrange = self.lagrange
        root = lagrange.tolls, lagrange.leaning.copy(), lagrange.drift.copy()
        share, descent = LEAST_SHARE_FIXED, stop.within(stop.remaining * 0.85)
        while not descent.due():
            top = lagrange.leaning.max(axis=0)
            doubtful = np.flatnonzero((top < SURE) & (top > 0.05) & ~lagrange.barred.any(axis=0))
            if not len(doubtful):
                break
            order = np.argsort(self.rng.uniform(0, 0.15, len(doubtful)) - top[doubtful])
            settled = doubtful[order[: math.ceil(len(doubtful) * share)]]
            lagrange.barred[:, settled] = True
            lagrange.barred[lagrange.leaning[:, settled].argmax(axis=0), settled] = False
            lagrange.pace, started = DIVE_PACE, time.monotonic()
            bound = lagrange.ascend(self._target, 2, descent)
            if bound is not None and bound >= self._target:
                break
            # Settles more at a time if that is what it takes to reach the bottom.
            steps_left = 1 + descent.remaining / max(time.monotonic() - started, 1e-3)
            share = max(LEAST_SHARE_FIXED, 1 - len(doubtful) ** (-1 / steps_left))
        self._finish(np.where(lagrange.barred, -1, lagrange.leaning).argmax(axis=0), stop)
        lagrange.tolls, lagrange.leaning, lagrange.drift = root

    def _finish(self, layers: Ints, stop: Stop) -> None:
        lagrange = self.lagrange
        lagrange.barred[:] = np.arange(len(lagrange.barred))[:, None] != layers
        kept = lagrange.leaning, lagrange.drift
        if lagrange.settle(stop) is not None:
            self._take(lagrange.simplex.flow())
        lagrange.barred[:] = False
        lagrange.leaning, lagrange.drift = kept

    def _recombine(self, stop: Stop) -> None:
        """The best flow on the arcs that the dives have used most."""
        uses = self.lagrange.uses
        count = min(int(self._breadth * np.count_nonzero(self.flow)), MOST_INTEGER_ARCS)
        used = np.flatnonzero(uses)
        solved = self._solve_on(used[np.argsort(-uses[used], kind="stable")[:count]], stop)
        self._breadth *= BREADTH_STEP if solved else 1 / BREADTH_STEP

    def _solve_on(self, arcs: Ints, stop: Stop) -> bool:
        if self.proven or stop.due():
            return False
        flow, proven = cheapest_on(self.lagrange, arcs, self.flow, stop, self.seed)
        self._take(flow)
        return proven

    def _prove(self, stop: Stop) -> None:
        """Reduced costs rule out most arcs for any cheaper flow. The rest may be few enough."""
        if self.lagrange.settle(stop) is None:
            return
        promising = np.flatnonzero(self.lagrange.promising(self.cost - 1))
        if len(promising) <= MOST_INTEGER_ARCS and self._solve_on(promising, stop):
            self.bound = self.cost

    def _take(self, flow: Ints) -> None:
        used = np.flatnonzero(flow)
        if self.lagrange.usage(used)[0].any():
            return
        self.lagrange.uses[used] += FINISHED_FLOW_USES
        if (cost := self._cost_of(flow)) < self.cost:
            self.flow, self.cost = flow, cost
            self.on_plan(self.network.blocks(flow), cost)

    def _cost_of(self, flow: Ints) -> int:
        used = np.flatnonzero(flow)
        # As Python's integers, which cannot overflow.
        return int(self.network.graph.cost[used].astype(object) @ flow[used].astype(object))


def solve_layered(network: Network, stop: Stop, seed: int = 0) -> Result[Plan]:
    """For a network that is the whole problem. The bound is on its `cost`."""
    search = LayeredSearch(network, seed, lambda plan, cost: None)
    # A plan that is a little late is of more use than none.
    search.begin(Stop(cancelled=stop.cancelled))
    search.raise_bound(stop.within(stop.remaining / 3))
    search.improve(stop)
    reason = StopReason.PROVEN if search.proven else stop.reason
    return Result(network.blocks(search.flow), reason, {"cost": min(search.bound, search.cost)})
