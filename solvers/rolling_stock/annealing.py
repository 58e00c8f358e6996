"""Simulated annealing over whole rosters, with limits that harden as it cools."""

import time

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.moves import make_choices
from solvers.rolling_stock.network import Array, Need, Network
from solvers.rolling_stock.pricing import make_labels
from solvers.rolling_stock.ranking import Rosters
from solvers.rolling_stock.rosters import Search, adopt
from solvers.rolling_stock.sweeps import Scratch, reappraise, reroute, sweep

# Temperatures and weights are in units of the cheapest inspection. Starting with limits too soft
# to hold adds dear inspections only as they prove needed; starting firm never sheds them.
HOT, COLD = 0.16, 0.07
SOFT, FIRM = 0.55, 2.5
SLOT_WEIGHT = 0.3
RAISE, EASE = 0.012, 0.008  # Of a weight, each step that its rule is broken or kept.
RAISE_AT_END, EASING_ENDS = 0.05, 0.9
USUAL_STEPS = 2500  # Shorter runs change their weights faster, having as far to go.
HARDENING_STEPS = 80
TRIES_A_STEP = 200  # For each trainset.
TRAINSETS_A_REROUTE = 24
POOL_WIDTH = 24
PRIZES = {Need.PINNED: 100, Need.SERVICE: 10, Need.STANDBY: 3, Need.AHEAD: 1}


class Annealer:
    def __init__(self, network: Network, seed: int) -> None:
        self.network, self.net = network, network.arrays
        self.random = np.random.default_rng(seed)
        net, problem = self.net, network.problem
        self.count, columns = len(net.units), net.limits.shape[1]
        inspections = [rule.cost for rule in problem.rules if rule.cost]
        moves = [move.cost for move in problem.moves.values() if move.cost]
        self.unit = min(inspections or moves or [1.0])
        self.jump = 0.0 if problem.keep.roster_price else float(np.median(moves or [0]))
        dearest = max(inspections, default=self.unit)
        self.dear = 10 * dearest + 4 * max(moves, default=0) + 4 * problem.keep.roster_price
        metres = net.nodes["metres"][net.nodes["metres"] > 0]
        typical = float(metres.mean()) if len(metres) else 1000.0
        days = net.last_day + 1
        self.search = Search(
            np.zeros((self.count + 2, network.longest_roster + 1), np.int64),
            np.zeros(self.count + 2, np.int64),
            np.zeros(self.count),
            np.zeros((self.count, columns + 1)),
            np.ones((days, columns)),
            np.zeros((days, columns), np.bool_),
            np.zeros((self.count + 2, columns + 1)),
            np.zeros(network.routings, np.int64),
            np.zeros(len(net.capacity), np.int64),
            np.zeros(len(net.capacity)),
            np.zeros(self.count),
            np.zeros(len(net.nodes)),
            np.zeros((columns, 2), np.int64),
            typical,
            float(problem.keep.roster_price),
            float(problem.keep.task_price),
            2.0 * self.dear,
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
        self.look_ahead(True)

    def compile(self) -> None:
        reappraise(self.net, self.search)
        sweep(self.net, self.search, self.choices, 0, 1.0, 0)
        reroute(self.net, self.search, self.labels, self.scratch, 0, 0.0)

    def look_ahead(self, wanted: bool) -> None:
        prizes = np.array([PRIZES[need] * (wanted or need != Need.AHEAD) for need in Need])
        self.search.prizes[: self.network.routings] = prizes[self.network.needs] * self.dear

    def anneal(self, start: Rosters, steps: int, stop: Stop, cooled: float = 0) -> list[list[int]]:
        """Legal rosters. It cools faster than `steps` asks if the time is short.

        Starting partly `cooled`, it mends the rosters that it is given and keeps their outline.
        """
        search, began = self.search, time.monotonic()
        self._load(start)
        base = np.full(search.weights.shape[1], self.unit)
        base[-1] = self.dear / 4
        allowed, firmness = stop.remaining, 1 + 4.0 * cooled
        boost = np.full(search.weights.shape, firmness)
        search.slot_weights.fill(self.unit * SLOT_WEIGHT * firmness)
        search.day_weights.fill(1)
        pace = max(0.5, USUAL_STEPS / steps) ** 0.7
        for step in range(steps):
            spare = max(allowed - HARDENING_STEPS / 2 * self.seconds_a_step, allowed / 2, 1e-9)
            progress = max(step / steps, (time.monotonic() - began) / spare)
            if progress >= 1 or stop.due():
                break
            progress = cooled + (1 - cooled) * progress
            self._reweigh(boost, pace, progress)
            search.weights[:] = base * boost * SOFT * (FIRM / SOFT) ** progress
            # Empty moves cost far more than inspections, and settle first.
            warmth = HOT * self.jump * max(0.0, 1 - progress / 0.6) ** 3
            self._step(self.unit * HOT * (COLD / HOT) ** progress + warmth, stop)
        for step in range(HARDENING_STEPS):
            if stop.due() or (step > 3 and not (self._faulty().any() or self._overfilled().any())):
                break
            search.weights[:] *= np.where(self._faulty(), 1.15 + step / 80, 1.02)
            search.slot_weights[:] *= np.where(self._overfilled(), 1.15 + step / 80, 1.05)
            self._step(self.unit * COLD, stop)
        return self.repair(self._rosters(), stop)

    def repair(self, rosters: Rosters, stop: Stop) -> list[list[int]]:
        self._load(rosters)
        return self._repaired(stop)

    def best_for(self, unit: int, rosters: Rosters) -> list[int]:
        """The best legal roster that the others leave open to one trainset."""
        self._load(rosters)
        reroute(self.net, self.search, self.labels, self.scratch, unit, -1.0)
        return list(rosters[unit]) if self._faulty()[unit].any() else self._rosters()[unit]

    def _reweigh(self, boost: Array, pace: float, progress: float) -> None:
        slots, days = self.search.slot_weights, self.search.day_weights
        rise = pace * (RAISE + (RAISE_AT_END - RAISE) * progress**4)
        fall = pace * EASE * max(0.0, 1 - (progress / EASING_ENDS) ** 4)
        boost *= np.exp(np.where(self._faulty(), rise, -fall))
        np.clip(boost, 1, 1e7, out=boost)
        slots *= np.exp(np.where(self._overfilled(), 2 * rise, -fall))
        np.clip(slots, self.unit * SLOT_WEIGHT, self.unit * 1e7, out=slots)
        # A tight day would otherwise pass its fault from trainset to trainset, stiffening them all.
        days *= np.exp(np.where(self.search.faulty_days, rise, -2 * pace * EASE))
        days /= np.sort(days, axis=0)[int(0.7 * len(days))]
        np.clip(days, 1, 1e4, out=days)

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
            unit = int(self.random.integers(self.count))
            reroute(net, search, self.labels, self.scratch, unit, temperature / 2)
            if stop.due():
                break
        self.seconds_a_step += 0.1 * (time.monotonic() - began - self.seconds_a_step)

    def _repaired(self, stop: Stop) -> list[list[int]]:
        """Each faulty roster becomes the best legal one that is open to it, or else is cut."""
        net, search = self.net, self.search
        search.weights[:] = 1e18
        reappraise(net, search)
        grace = time.monotonic() + 1
        for unit in np.flatnonzero(self._faulty().any(axis=1)).tolist():
            if not stop.due() or time.monotonic() < grace:
                reroute(net, search, self.labels, self.scratch, unit, -1.0)
        while len(faulty := np.flatnonzero(self._faulty().any(axis=1))):
            search.lengths[faulty] -= 1
            reappraise(net, search)
        search.slot_weights.fill(1e18)
        for unit in range(0 if search.roster_price else self.count):
            # Whoever can take an uncovered routing does.
            if (search.holder < 0).any() and (not stop.due() or time.monotonic() < grace):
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
