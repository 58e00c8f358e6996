"""The Lagrangian subproblem: each trainset is free to take any routings, at a price.

It is split into shares of one trainset type's costs, whose bounds add up. In each, the sites follow
one rule exactly, in metres and days. The first share is that of the shortest rule, with the empty
moves and the rules that are longer in metres. A rule in days only has its own. `sites`, `stretches`
and `mileage` are the three stages of solving one.
"""

from typing import NamedTuple

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.mileage import Mileage, cheapest_way, fill_tables
from solvers.rolling_stock.network import NEVER, Array, Network
from solvers.rolling_stock.sites import condense
from solvers.rolling_stock.stretches import count_uses, lay_arcs, make_stretches

# In the cheapest inspection's cost: what a visit to a slot that only dear inspections use may take
# from a trainset's work. Stairs are charged that much more, and such visits that much less.
VISIT_WORTHS = (0.0, 0.3, 0.7)
MOST_CELLS, MOST_ARCS = 8_000_000, 4_000_000  # Grids coarsen to keep the memory within these.
WORK_A_SLICE = 100_000_000


class Grid(NamedTuple):
    stretch_cells: int
    arcs_an_end: int
    mileage_cells: int
    relaxed: bool  # Rounds down, and so gives a bound. Otherwise it only comes close.


class Relaxation:
    def __init__(self, network: Network, kind: int, column: int, is_first: bool) -> None:
        net = network.arrays
        self.network, self.column = network, column
        self.graph = condense(network, kind, column, moves_cost=is_first)
        self.is_ours = net.nodes["type"] == kind
        counters, self.limits = net.counters[net.units["type"] == kind], net.limits["metres"][kind]
        self.lefts = np.maximum(0, self.limits - counters["metres"])
        self.dues = counters["due"][:, column].tolist()
        self.farthest = _farthest(net.nodes[self.is_ours & (net.nodes["slot"] < 0)])
        shares, rules = network.cost_shares(kind), np.arange(len(self.limits))
        resets = (net.nodes["resets"] >> rules[:, None] & 1) * self.is_ours
        is_stair = is_first & (rules != column) & (self.limits > 0) & (self.limits < NEVER)
        own = net.nodes["cost"] - (shares * (rules != column)) @ resets
        costs = own if is_first else shares[column] * resets[column]
        takes_visit = is_stair & self._takes_own_visits(resets)
        worths = VISIT_WORTHS if takes_visit.any() and shares[column] else VISIT_WORTHS[:1]
        extra = np.outer(worths, takes_visit) * shares[column]
        self.node_costs, self.stair_prices = costs - extra @ resets, shares * is_stair + extra
        paid = is_stair | (rules == column)
        self.metre_price = float((shares[paid] / np.maximum(self.limits[paid], 1)).sum())
        self.cost_a_day = float(shares[column] / (net.limits["days"][kind, column] + 1))

    def _takes_own_visits(self, resets: Array) -> Array:
        """By rule: it always resets the sites' rule too, and never where that alone is cheapest."""
        nodes, follows = self.network.arrays.nodes, resets[self.column] > 0
        is_cheapest = follows & (nodes["cost"] == nodes["cost"][follows].min(initial=np.inf))
        is_apart = follows & ~np.isin(nodes["slot"], nodes["slot"][is_cheapest])
        return np.asarray(resets.any(axis=1) & ~resets[:, ~is_apart].any(axis=1))

    def use(self, grid: Grid) -> None:
        graph, sharings = self.graph, len(self.stair_prices)
        rows, sites = len(graph.nodes) + len(graph.ends), len(graph.sites) + 1
        self.space = make_stretches(
            graph,
            max(1, min(grid.stretch_cells, MOST_CELLS // rows)),
            max(1, min(grid.arcs_an_end, MOST_ARCS // (graph.pairs + 1))),
            grid.relaxed,
        )
        cells = max(1, min(grid.mileage_cells, MOST_CELLS // (sites * sharings)))
        grain = self.farthest // cells + 1 if self.stair_prices.any() else NEVER
        width = self.farthest // grain + 1
        self.mileage = Mileage(
            np.zeros((sharings, sites, width)),
            self.node_costs.copy(),
            self.stair_prices,
            self.limits.copy(),
            grain,
            0 if grid.relaxed else grain // 2,
            np.zeros((sharings, width)),
        )
        events = int((graph.sites["last"] - graph.sites["first"]).max(initial=0))
        work = max(events * self.space.after.shape[1], len(self.space.arcs) * width // sites)
        step = max(1, WORK_A_SLICE // (sharings * work + 1))
        self.slices = [(low, min(low + step, sites - 1)) for low in range(0, sites - 1, step)]

    def cheapest(self, prices: Array, stop: Stop) -> tuple[float, Array] | None:
        """The trainsets' cheapest ways in all, and their uses of each node. None if stopped.

        `prices` is [node], money.
        """
        graph, space, mileage = self.graph, self.space, self.mileage
        mileage.node_prices[:] = self.node_costs + prices
        for low, high in self.slices:
            if stop.due():
                return None
            lay_arcs(graph, space, prices, low, high)
        for low, high in reversed(self.slices):
            if stop.due():
                return None
            fill_tables(space, mileage, low, high)
        value, taken, uses = 0.0, np.zeros(space.offsets[-1], np.int64), np.zeros(len(prices))
        for site, lefts, due in zip(graph.starts.tolist(), self.lefts, self.dues, strict=True):
            if stop.due():
                return None
            value += cheapest_way(space, mileage, site, lefts, self.column, due, taken)
        for low, high in () if space.relaxed else self.slices:
            if stop.due():
                return None
            count_uses(graph, space, prices, taken, uses, low, high)
        return value, uses


def relaxations(network: Network) -> list[Relaxation]:
    """Those whose bounds add up."""
    net, found = network.arrays, []
    for kind in np.unique(net.units["type"]).tolist():
        if not (net.nodes["type"][: network.routings] == kind).any():
            continue
        limits, shares = net.limits[kind], network.cost_shares(kind)
        shortest = int(limits["metres"].argmin())
        found.append(Relaxation(network, kind, shortest, is_first=True))
        for column in np.flatnonzero((limits["metres"] == NEVER) & (shares > 0)).tolist():
            if column != shortest:
                found.append(Relaxation(network, kind, column, is_first=False))
    return found


def _farthest(routings: Array) -> int:
    """The most metres of routings that do not overlap."""
    ordered = np.sort(routings, order="free")
    earlier = np.searchsorted(ordered["free"], ordered["start"], side="right")
    most = [0]
    for metres, before in zip(ordered["metres"].tolist(), earlier.tolist(), strict=True):
        most.append(max(most[-1], most[before] + metres))
    return most[-1]
