"""Simulated annealing over whole rosters, with the limits as penalties that grow as it cools.

Covering a routing earns a prize. A step is some hundred tried moves for each trainset, at one
temperature. Hardening follows the last: it only raises the penalties of what is still broken.
Repair then makes every roster legal, by a shortest path or by cutting it short.
"""

import time
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.cooling import Cooling, Run
from solvers.rolling_stock.moves import make_choices
from solvers.rolling_stock.network import Array, Need, Network
from solvers.rolling_stock.pricing import make_labels
from solvers.rolling_stock.ranking import Rank, Rosters, rank
from solvers.rolling_stock.rosters import VISIT, Search, adopt
from solvers.rolling_stock.sweeps import Scratch, reappraise, reroute, sweep

HARDENING_STEPS = 80
TRIES_A_STEP = 400  # For each trainset.
TRAINSETS_A_REROUTE = 24
POOL_WIDTH = 24
WIDEST_RANGE = 1e6  # Of prizes over the first weights. Weights could not rise further in one run.
PRIZES: Mapping[Need, float] = {Need.PINNED: 100, Need.SERVICE: 10, Need.STANDBY: 3, Need.AHEAD: 1}
SCARCE_PRIZES = {Need.PINNED: 5, Need.SERVICE: 1, Need.STANDBY: 0.55, Need.AHEAD: 0.3}
SCARCE_SHARE = 0.25  # Of the usual unit of prizes.
BINDING = 1e18  # A weight at which no prize pays for a metre too far.
GRACE, LEAST_GRACE = 1.0, 0.2  # Seconds that a repair has, however late it begins.
SAMPLING_BEGINS, FEWEST_STEPS_A_SAMPLE = 0.35, 8
TRAINSETS_A_STEP = 6  # Between samples. Repairing a larger fleet takes more steps' time.


class Annealer:
    def __init__(self, network: Network, seed: int, limit: Stop | None = None) -> None:
        """`limit` is the whole solve's. A repair may outlast its run's time, but hardly that."""
        self.network, self.net, self.limit = network, network.arrays, limit or Stop()
        self.random = np.random.default_rng(seed)
        net, problem = self.net, network.problem
        self.count, columns = len(net.units), net.limits.shape[1]
        inspections = [rule.cost for rule in problem.rules if rule.cost]
        moves = [move.cost for move in problem.moves.values() if move.cost]
        cheapest = min(inspections or moves or [1.0])
        dearest = max(inspections, default=cheapest)
        self.dear = 10 * dearest + 4 * max(moves, default=0) + 4 * problem.keep.roster_price
        self.unit = max(cheapest, self.dear / WIDEST_RANGE)
        metres = net.nodes["metres"][net.nodes["metres"] > 0]
        typical = float(metres.mean()) if len(metres) else 1000.0
        shortest = net.limits["metres"].min(axis=1)
        self.search = Search(
            rosters=np.zeros((self.count + 2, network.longest_roster + 1), np.int64),
            lengths=np.zeros(self.count + 2, np.int64),
            values=np.zeros(self.count),
            weights=np.zeros((self.count, columns + 1)),
            routing_weights=np.ones((network.routings, columns)),
            faulty_routings=np.zeros((network.routings, columns), np.bool_),
            faults=np.zeros((self.count + 2, columns + 1)),
            sore=np.zeros((self.count + 2, columns + 1), np.int64),
            holder=np.zeros(network.routings, np.int64),
            load=np.zeros(len(net.capacity), np.int64),
            slot_weights=np.zeros(len(net.capacity)),
            relief=np.zeros(self.count),
            prizes=np.zeros(len(net.nodes)),
            visits=np.zeros((2, network.longest_roster + 2), VISIT),
            cycles=np.zeros(network.longest_roster + 3, np.int64),
            metre_faults=1 / np.maximum(shortest, 1),
            half_use_prices=np.zeros(net.limits.shape),
            least_fault=np.zeros(1),
            roster_price=float(problem.keep.roster_price),
            task_price=float(problem.keep.task_price),
            owed_price=2.0 * self.dear,
        )
        self.choices = make_choices(net)
        room = min(500_000, POOL_WIDTH * (len(net.nodes) + len(problem.moves) * 100) + 100)
        self.labels = make_labels(net, POOL_WIDTH, room)
        self.scratch = Scratch(
            np.zeros(len(net.nodes)),
            np.arange(columns),
            np.zeros(self.count, np.bool_),
            0.3 * self.unit / typical,
        )
        self.seconds_a_step = 0.0
        self.looks_ahead = True
        self._offer_prizes(PRIZES, self.dear)

    def compile(self) -> None:
        reappraise(self.net, self.search)
        sweep(self.net, self.search, self.choices, 0, 1.0, 0)
        reroute(self.net, self.search, self.labels, self.scratch, 0, 0.0)

    def anneal(self, start: Rosters, run: Run, stop: Stop) -> list[list[int]]:
        """Legal rosters. It cools faster than the run's steps ask if the time is short."""
        began, allowed, steps = time.monotonic(), stop.remaining, run.steps
        prize = self.dear * (SCARCE_SHARE if run.scarce else 1)
        self._offer_prizes(SCARCE_PRIZES if run.scarce else PRIZES, prize)
        cooling = Cooling(self.network, self.search, self.unit, prize, run)
        self._load(start)
        found: list[list[list[int]]] = []
        steps_a_sample = max(FEWEST_STEPS_A_SAMPLE, self.count // TRAINSETS_A_STEP)
        for step in range(steps):
            spare = max(allowed - HARDENING_STEPS / 4 * self.seconds_a_step, allowed / 2, 1e-9)
            progress = max(step / steps, (time.monotonic() - began) / spare)
            if progress >= 1 or stop.due():
                break
            self._step(cooling.cool_to(progress), stop)
            # Work that was given up is taken on again as weights ease, so the end may not be best.
            if run.scarce and progress > SAMPLING_BEGINS and not step % steps_a_sample:
                found = [min([*found, self._spare.repair(self._rosters(), stop)], key=self._rank)]
        for step in range(HARDENING_STEPS):
            if stop.due() or (step > 3 and not (self._faulty().any() or self._overfilled().any())):
                break
            self._step(cooling.harden(step), stop)
        self._offer_prizes(PRIZES, self.dear)
        if found and self.limit.due():
            return found[0]
        return min([self.repair(self._rosters(), stop), *found], key=self._rank)

    def repair(self, rosters: Rosters, stop: Stop) -> list[list[int]]:
        self._load(rosters)
        return self._repaired(stop)

    def best_for(self, unit: int, rosters: Rosters) -> list[int]:
        """The best legal roster that the others leave open to one trainset."""
        self._load(rosters)
        reroute(self.net, self.search, self.labels, self.scratch, unit, -1.0)
        return list(rosters[unit]) if self._faulty()[unit].any() else self._rosters()[unit]

    @cached_property
    def _spare(self) -> "Annealer":
        return Annealer(self.network, 0, self.limit)

    def _rank(self, rosters: Rosters) -> Rank:
        return rank(self.network, rosters)

    def _offer_prizes(self, by_need: Mapping[Need, float], unit: float) -> None:
        prizes = np.array(
            [by_need[need] * (self.looks_ahead or need != Need.AHEAD) for need in Need]
        )
        self.search.prizes[: self.network.routings] = prizes[self.network.needs] * unit

    def _rosters(self) -> list[list[int]]:
        search = self.search
        return [search.rosters[unit, : search.lengths[unit]].tolist() for unit in range(self.count)]

    def _overfilled(self) -> Array:
        return self.search.load > self.net.capacity

    def _faulty(self) -> Array:
        return self.search.faults[: self.count] > 0

    def _load(self, rosters: Rosters) -> None:
        """Leaves out what overlaps, is taken, or finds its slot full."""
        search, nodes = self.search, self.net.nodes
        taken: set[int] = set()
        room = self.net.capacity.copy()
        for unit, roster in enumerate(rosters):
            length, free = 0, 0
            for node in sorted(roster, key=lambda node: nodes["start"][node]):
                slot = nodes["slot"][node]
                usable = room[slot] > 0 if slot >= 0 else node not in taken
                if usable and nodes["start"][node] >= free:
                    taken.add(node)
                    if slot >= 0:
                        room[slot] -= 1
                    search.rosters[unit, length] = node
                    length, free = length + 1, nodes["free"][node]
            search.lengths[unit] = length
        reappraise(self.net, search)

    def _step(self, temperature: float, stop: Stop) -> None:
        began, net, search = time.monotonic(), self.net, self.search
        reappraise(net, search)
        for first in range(0, self.count, TRAINSETS_A_REROUTE):
            tries = TRIES_A_STEP * min(TRAINSETS_A_REROUTE, self.count - first)
            sweep(net, search, self.choices, tries, temperature, int(self.random.integers(2**31)))
            faulty = np.flatnonzero(self._faulty().any(axis=1))
            among = faulty if len(faulty) and self.random.random() < 0.5 else self.count
            unit = int(self.random.choice(among))
            reroute(net, search, self.labels, self.scratch, unit, temperature / 2)
            if stop.due():
                break
        self.seconds_a_step += 0.1 * (time.monotonic() - began - self.seconds_a_step)

    def _repaired(self, stop: Stop) -> list[list[int]]:
        """Each faulty roster becomes the best legal one that is open to it, or else is cut."""
        net, search = self.net, self.search
        search.weights[:] = binding = BINDING * max(1, self.dear)
        search.half_use_prices.fill(0)
        reappraise(net, search)
        grace = Stop(max(LEAST_GRACE, self.limit.within(GRACE).remaining))
        for unit in np.flatnonzero(self._faulty().any(axis=1)).tolist():
            if not (stop.due() and grace.due()):
                reroute(net, search, self.labels, self.scratch, unit, -1.0)
        while len(faulty := np.flatnonzero(self._faulty().any(axis=1))):
            search.lengths[faulty] -= 1
            reappraise(net, search)
        search.slot_weights.fill(binding)
        for unit in range(0 if search.roster_price else self.count):
            # Whoever can take an uncovered routing does.
            if (search.holder < 0).any() and not (stop.due() and grace.due()):
                reroute(net, search, self.labels, self.scratch, unit, 0.0)
        self._drop_needless_inspections()
        return self._rosters()

    def _drop_needless_inspections(self) -> None:
        """The search has no reason to shed those that cost nothing."""
        net, search, tried = self.net, self.search, self.count
        is_free = (net.nodes["slot"] >= 0) & (net.nodes["cost"] == 0)
        for unit in range(self.count):
            for at in np.flatnonzero(is_free[search.rosters[unit, : search.lengths[unit]]])[::-1]:
                search.rosters[tried, :-1] = np.delete(search.rosters[unit], at)
                search.lengths[tried] = search.lengths[unit] - 1
                adopt(net, search, unit, -1, 1e-9)
