"""Column generation, as Kim and Hong describe it.

The master picks at most one roster for each trainset, with a penalised slack on each routing and
a capacity row for each slot. Rosters come from a resource-constrained shortest path on its duals.
A unit is a trainset, and a width is how many labels pricing keeps at a node.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from solvers.control import Stop
from solvers.partitioning.master import Columns, Master, Rows
from solvers.partitioning.pool import ColumnPool
from solvers.rolling_stock.bounds import Proof, node_prices
from solvers.rolling_stock.network import BARRED, NEVER, Array, Need, Network
from solvers.rolling_stock.pricing import HARD, Labels, make_labels, price_in_slices, trace
from solvers.rolling_stock.ranking import Rosters
from solvers.rolling_stock.rosters import JOINED, link

WIDTHS = (16, 128, 1024)  # A wider pool is tried only when a narrower one finds nothing.
PENALTIES = {Need.PINNED: 10_000, Need.SERVICE: 100, Need.STANDBY: 1, Need.AHEAD: 0}
COLUMNS_KEPT = 3000
TOLERANCE = 1e-6

Assigned = tuple[int, tuple[int, ...]]
"""A trainset, and the nodes of its roster."""


class RosterMaster:
    def __init__(self, network: Network) -> None:
        self.network, self.net = network, network.arrays
        net, problem = self.net, network.problem
        costs = [rule.cost for rule in problem.rules] + [
            move.cost for move in problem.moves.values()
        ]
        self.scale = max(costs, default=0) or 1.0  # The master sees costs of about one.
        penalty = np.array([PENALTIES[need] for need in Need])[network.needs] * 20.0
        self.master = Master(
            Rows.partition(network.routings, penalty)
            + Rows.capacity(net.capacity)
            + Rows.packing(len(net.units))
        )
        self._pool = ColumnPool[Assigned](self.master)
        self.ids = self._pool.ids
        alike = defaultdict(list)
        for unit, kind in enumerate(net.units["type"].tolist()):
            alike[kind, (net.status[unit] == BARRED).tobytes()].append(unit)
        self.groups = list(alike.values())
        self.proofs: list[Proof] = []  # From the rounds that were priced exactly.
        self.duals = np.zeros(len(self.master.rows))

    def add(self, rosters: Sequence[tuple[int, Sequence[int]]]) -> int:
        """Offers rosters to their trainsets, and returns how many the master did not have."""
        offered = ((unit, tuple(roster)) for unit, roster in rosters if roster)
        return self._pool.add((key for key in offered if self._drivable(*key)), self._columns)

    def generate(self, stop: Stop) -> None:
        """Until pricing finds no roster that would lower the linear programme's cost."""
        net = self.net
        for width in WIDTHS:
            labels = make_labels(net, width, min(2_000_000, width * (len(net.nodes) + 1) * 2))
            while relaxation := self.master.relax(stop):
                self.duals = relaxation.duals
                self.master.drop(relaxation, max(COLUMNS_KEPT, 3 * len(self.master.rows)))
                found, exact = self._price(labels, stop)
                if not self.add(found):
                    break
            if stop.due() or exact:
                return

    def choose(self, stop: Stop, seed: int, hint: Rosters = ()) -> list[list[int]]:
        hinted = [self.ids[key] for key in enumerate(map(tuple, hint)) if key in self.ids]
        promising = np.argsort(self.master.reduced_costs(self.duals), kind="stable")[:COLUMNS_KEPT]
        chosen = self.master.choose(stop, promising, hinted or self._greedy(promising), seed=seed)
        rosters: list[list[int]] = [[] for _ in self.net.units]
        for column in () if chosen.columns is None else chosen.columns:
            unit, roster = self._pool.keys[column]
            rosters[unit] = list(roster)
        return rosters

    def _columns(self, rosters: list[Assigned]) -> tuple[Columns, Array]:
        net, count = self.net, self.network.routings
        rows, costs = [], []
        for unit, roster in rosters:
            tasks = net.nodes[list(roster)]
            before = np.append(net.units[unit]["place"], tasks["destination"])[:-1]
            costs.append((tasks["cost"] + net.moves["cost"][before, tasks["origin"]]).sum())
            touched = np.where(tasks["slot"] < 0, roster, count + tasks["slot"])
            rows.append([*touched.tolist(), count + len(net.capacity) + unit])
        return Columns.of(rows), np.array(costs) / self.scale

    def _price(self, labels: Labels, stop: Stop) -> tuple[list[tuple[int, list[int]]], bool]:
        network, net = self.network, self.net
        shared = network.routings + len(net.capacity)
        duals, own = np.split(self.duals * self.scale, [shared])
        duals[network.routings :] = np.maximum(0, -duals[network.routings :])
        prices = net.nodes["cost"] + node_prices(network, duals)
        columns, roster = np.arange(net.limits.shape[1]), np.zeros(network.longest_roster, np.int64)
        worth = 0.05 * self.scale / max(1, net.nodes["metres"].max(initial=0))
        found, exact, total = [], True, 0.0
        for units in self.groups:
            if stop.due():
                return [], False
            dated = (net.counters[units]["due"] < NEVER).any(axis=0)
            labels.slopes[1::2], labels.slopes[2::2] = HARD, HARD * dated
            wanted = np.isin(np.arange(len(net.units)), units)
            offered = np.where(net.status[units[0]] == BARRED, np.inf, prices)
            exact &= price_in_slices(net, labels, offered, columns, wanted, worth, stop)
            if stop.due():
                return [], False
            total += labels.best[units].sum()
            for unit in units:
                if labels.best[unit] - own[unit] < -TOLERANCE * self.scale:
                    found.append((unit, roster[: trace(labels, unit, roster)].tolist()))
        if exact:
            self.proofs.append(Proof(duals, total))
        return found, exact

    def _drivable(self, unit: int, roster: Sequence[int]) -> bool:
        """Pricing does not see an absence that delays an empty move."""
        if not (self.network.problem.moves and self.network.problem.trainsets[unit].absences):
            return True
        return all(
            link(self.net, unit, *pair) == JOINED
            for pair in zip([-1, *roster], roster, strict=False)
        )

    def _greedy(self, ids: Array) -> list[int]:
        """Some whole choice, for the integer solve to fall back on when time runs out."""
        columns, room, chosen = self.master.columns, self.master.rows.upper.copy(), []
        for column in ids.tolist():
            rows = columns.rows[columns.starts[column] : columns.starts[column + 1]]
            if (room[rows] >= 1).all():
                room[rows] -= 1
                chosen.append(column)
        return chosen
