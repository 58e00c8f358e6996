"""Costs that no plan can beat.

Each inspection's cost is split among the rules that it resets. The rule that falls due most
often, and those that count only days, are bounded together by Lagrangian relaxation, with exact
pricing of the relaxed problem. The other rules are bounded by how far the fleet must run in all.
"""

import math
from collections.abc import Sequence

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.network import BARRED, NEVER, Array, Need, Network
from solvers.rolling_stock.pricing import HARD, Labels, make_labels, price_in_slices, trace
from solvers.rolling_stock.ranking import Rank

GRAINS = 250  # A followed rule's metres are rounded down to this share of its limit.
POOL_WIDTH = 600
LENGTH_CLASSES, ROUNDS_BY_CLASS = 30, 300
PACE, BLEND = 0.05, (0.01, 0.1)  # The first step's share of the way, and a new slope's weight.


def dual_value(network: Network, duals: Array, achieved: Rank) -> tuple[float, Array]:
    """What the rows add to a Lagrangian bound, and its slope in each dual.

    The duals are the routings' and then the slots'. As many routings of each need may stay
    uncovered as `achieved` leaves.
    """
    slope = np.concatenate([np.ones(network.routings), -network.arrays.capacity])
    for need, spared in zip(Need, achieved.uncovered, strict=False):
        members = np.flatnonzero(network.needs == need)
        dearest = members[np.argsort(-duals[members])[:spared]]
        slope[dearest[duals[dearest] > 0]] = 0
    return float(slope @ duals), slope


def node_prices(network: Network, costs: Array, duals: Array) -> Array:
    count = network.routings
    return costs + np.concatenate(
        [-duals[:count], duals[count:][network.arrays.nodes["slot"][count:]]]
    )


def rounded_up(network: Network, bound: float) -> float:
    """To the next cost that a plan can have."""
    problem = network.problem
    costs = [rule.cost for rule in problem.rules] + [move.cost for move in problem.moves.values()]
    step = math.gcd(*(round(cost * 10**6) for cost in costs))
    if not step or any(abs(cost * 10**6 - round(cost * 10**6)) > 1e-3 for cost in costs):
        return max(0.0, bound - 1e-9)
    return max(0, math.ceil(bound * 10**6 / step - 1e-5)) * step / 10**6


def cost_bound(network: Network, achieved: Rank, stop: Stop, rounds: int) -> float:
    """Holds among plans that leave no more uncovered than `achieved`. The past is included."""
    net = network.arrays
    costs, followed, by_distance = net.nodes["cost"].copy(), [], 0.0
    for kind in range(len(net.limits)):
        columns, shares = _split_costs(network, kind, costs)
        followed.append(columns)
        by_distance += _distance_bound(network, kind, shares, sum(achieved.uncovered))
    aim = achieved.cost - network.past_cost - by_distance
    ascent = Ascent(network, costs, followed, achieved)
    return rounded_up(network, network.past_cost + by_distance + ascent.climb(aim, stop, rounds))


def _split_costs(network: Network, kind: int, costs: Array) -> tuple[Array, Array]:
    """The rules to follow, and the other rules' shares, which are taken out of `costs`."""
    nodes, limits = network.arrays.nodes, network.arrays.limits[kind]
    order = np.argsort(limits["metres"], kind="stable").tolist()
    followed = [
        order[0],
        *(c for c in order[1:] if limits[c]["metres"] == NEVER > limits[c]["days"]),
    ]
    left, shares = costs.copy(), np.zeros(len(limits))
    for column in followed + [column for column in order if column not in followed]:
        resetting = (nodes["type"] == kind) & (nodes["resets"] >> column & 1 > 0)
        if resetting.any() and (column in followed or limits[column]["metres"] < NEVER):
            share = left[resetting].min()
            left[resetting] -= share
            if column not in followed:
                shares[column] = share
                costs[resetting] -= share
    return np.array(followed), shares


def _distance_bound(network: Network, kind: int, shares: Array, spared: int) -> float:
    """The least that the shares come to, however the metres are dealt among the trainsets.

    A trainset's cost is a staircase in its metres. This takes each staircase's convex hull.
    """
    net = network.arrays
    routings = net.nodes[: network.routings]
    routings = routings[routings["type"] == kind]
    wanted = np.sort(routings["metres"])[: max(0, len(routings) - spared)].sum()
    farthest, limits = _farthest(routings), net.limits[kind]["metres"]
    shared = np.flatnonzero((shares > 0) & (limits > 0))
    if not len(shared) or not wanted:
        return 0.0
    corners = []
    for counters in net.counters[net.units["type"] == kind]["metres"]:
        left = np.maximum(0, limits - counters)[shared]
        steps = [
            np.arange(first, farthest, limit)
            for first, limit in zip(left, limits[shared], strict=True)
        ]
        metres = np.concatenate([[0, farthest], *steps])
        needed = np.maximum(0, -((left - metres[:, None]) // limits[shared]))
        corners.append((metres, needed @ shares[shared]))

    def at_price(price: float) -> float:
        return float(
            price * wanted + sum((cost - price * metres).min() for metres, cost in corners)
        )

    low, high = 0.0, 20 * float((shares[shared] / limits[shared]).sum())
    for _ in range(40):  # The bound is concave in the price of a metre.
        third = (high - low) / 3
        low, high = (
            (low + third, high)
            if at_price(low + third) < at_price(high - third)
            else (low, high - third)
        )
    return at_price(low)


def _farthest(routings: Array) -> int:
    """The most metres of routings that do not overlap."""
    ordered = np.sort(routings, order="free")
    earlier = np.searchsorted(ordered["free"], ordered["start"], side="right")
    most = [0]
    for metres, before in zip(ordered["metres"].tolist(), earlier.tolist(), strict=True):
        most.append(max(most[-1], most[before] + metres))
    return most[-1]


class Ascent:
    """The volume algorithm, on the duals of the routings and the slots."""

    def __init__(
        self, network: Network, costs: Array, followed: Sequence[Array], achieved: Rank
    ) -> None:
        self.network, self.costs, self.followed, self.achieved = network, costs, followed, achieved
        net = network.arrays
        self.labels = make_labels(
            net, POOL_WIDTH, min(2_000_000, POOL_WIDTH * (len(net.nodes) + 1))
        )
        self.roster = np.zeros(network.longest_roster, np.int64)
        self.barred = [
            (net.status[net.units["type"] == kind] == BARRED).all(axis=0)
            for kind in range(len(followed))
        ]
        self.grains, self.with_days = GRAINS, True

    def climb(self, aim: float, stop: Stop, rounds: int) -> float:
        """Routings of like length have like duals, so at first they move together."""
        count, nodes = self.network.routings, self.network.arrays.nodes[: self.network.routings]
        duals = np.zeros(count + len(self.network.arrays.capacity))
        duals[:count] = nodes["metres"] * self._metre_prices()[nodes["type"]]
        edges = np.quantile(np.append(nodes["metres"], 0), np.linspace(0, 1, LENGTH_CLASSES))
        alike = nodes["type"] * (LENGTH_CLASSES + 1) + np.searchsorted(edges, nodes["metres"])
        rough, duals = self._ascend(
            duals, aim, stop.within(stop.remaining / 2), min(rounds, ROUNDS_BY_CLASS), alike
        )
        return max(0.0, rough, self._ascend(duals, aim, stop, rounds, np.arange(count))[0])

    def _metre_prices(self) -> Array:
        """By type: what a metre would cost if each inspection lasted its whole limit."""
        net, prices = self.network.arrays, []
        for kind, (column, *_) in enumerate(self.followed):
            costs = self.costs[
                (net.nodes["type"] == kind) & (net.nodes["resets"] >> column & 1 > 0)
            ]
            limit = float(net.limits[kind, column]["metres"])
            prices.append(float(costs.min()) / limit if len(costs) else 0.0)
        return np.array(prices)

    def _ascend(
        self, duals: Array, aim: float, stop: Stop, rounds: int, alike: Array
    ) -> tuple[float, Array]:
        count, members = self.network.routings, np.bincount(alike)[alike]

        def evaluate(tried: Array) -> tuple[float, Array]:
            value, slope = self.evaluate(tried, stop)
            slope[:count] = np.bincount(alike, slope[:count])[alike] / members
            return value, slope

        best, direction = evaluate(duals)
        pace, failures = PACE, 0
        for _ in range(rounds):
            if stop.due() or not -math.inf < best < aim - 1e-6 or pace < 1e-4:
                break
            step = direction.copy()
            step[count:][(duals[count:] <= 0) & (step[count:] < 0)] = 0
            tried = duals + pace * (aim - best) / max(float(step @ step), 1e-9) * step
            tried[count:] = np.maximum(tried[count:], 0)
            value, slope = evaluate(tried)
            turn = slope - direction
            direction += np.clip(-(direction @ turn) / max(turn @ turn, 1e-9), *BLEND) * turn
            if value > best:
                best, duals, failures = value, tried, 0
                pace = min(2.0, pace * 1.1) if slope @ step >= 0 else pace
            elif (failures := failures + 1) == 20:
                pace, failures = pace * 0.67, 0
        return best, duals

    def evaluate(self, duals: Array, stop: Stop) -> tuple[float, Array]:
        network, net, labels = self.network, self.network.arrays, self.labels
        value, slope = dual_value(network, duals, self.achieved)
        prices, uses = node_prices(network, self.costs, duals), np.zeros(len(net.nodes))
        for kind, columns in enumerate(self.followed):
            wanted = net.units["type"] == kind
            offered = np.where(self.barred[kind], np.inf, prices)
            while not price_in_slices(
                net, self._set(kind, columns), offered, columns, wanted, 0.0, stop
            ):
                # A pool overflowed, so the pricing was not exact. Relax it further until it is.
                if self.grains < 4 or stop.due():
                    return -math.inf, slope
                self.grains, self.with_days = self.grains // (1 if self.with_days else 2), False
            value += labels.best[wanted].sum()
            units = np.flatnonzero(wanted)
            _, leaders, counts = np.unique(
                labels.first[units], return_index=True, return_counts=True
            )
            for unit, count in zip(units[leaders].tolist(), counts.tolist(), strict=True):
                uses[self.roster[: trace(labels, unit, self.roster)]] += count
        count = network.routings
        slope[:count] -= uses[:count]
        slope[count:] += np.bincount(net.nodes["slot"][count:], uses[count:], len(net.capacity))
        return value, slope

    def _set(self, kind: int, columns: Array) -> Labels:
        for at, limit in enumerate(self.network.arrays.limits[kind, columns]):
            dated = limit["days"] < NEVER and (self.with_days or limit["metres"] == NEVER)
            self.labels.slopes[1 + 2 * at : 3 + 2 * at] = HARD, HARD * dated
            self.labels.grain[at] = (
                1 if limit["metres"] == NEVER else limit["metres"] // self.grains
            )
        return self.labels
