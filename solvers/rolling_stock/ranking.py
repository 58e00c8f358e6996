"""The lexicographic objective: which of two sets of legal rosters is better.

Debt is a terminal cost: what the counters left at the end will cost the plans that follow.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import ALLOWED, EARLIER, NEVER, UNPRICED, Array, Need, Network
from solvers.rolling_stock.rosters import debt_share

Rosters = Sequence[Sequence[int]]  # By trainset: nodes.


class Rank(NamedTuple):
    """Less is better, field by field."""

    pinned: int
    service: int
    standby: int
    owed: int  # Requested or overdue work that is not done in time.
    ahead: int
    outlay: float  # With the inspections ahead, the counters' debt and the price of changes.
    cost: float

    @property
    def uncovered(self) -> tuple[int, int, int]:
        return self.pinned, self.service, self.standby


def rank(network: Network, rosters: Rosters) -> Rank:
    net, keep = network.arrays, network.problem.keep
    covered = np.zeros(len(net.nodes), bool)
    owed, outlay, cost = 0, 0.0, network.past_cost
    for unit, roster in enumerate(rosters):
        nodes = np.array(roster, np.int64)
        tasks, status = net.nodes[nodes], net.status[unit, nodes]
        covered[nodes] = True
        before = np.append(net.units[unit]["place"], tasks["destination"])[:-1]
        costs = tasks["cost"] + net.moves["cost"][before, tasks["origin"]]
        cost += costs[status != UNPRICED].sum()
        outlay += costs.sum()
        outlay += _debt(network, unit, tasks, before)
        new = int((status == ALLOWED).sum())
        if new or (status == EARLIER).sum() != net.units[unit]["kept"]:
            outlay += keep.roster_price + new * keep.task_price
        for column, deadline in enumerate(net.counters[unit]["owed_by"]):
            if net.units[unit]["owes"] >> column & 1:
                owed += not (tasks["resets"][tasks["day"] <= deadline] >> column & 1).any()
    short = np.bincount(network.needs[~covered[: network.routings]], minlength=len(Need)).tolist()
    if keep.roster_price:  # Keeping rosters then weighs as much as the days ahead.
        outlay, short[Need.AHEAD] = outlay + keep.roster_price * short[Need.AHEAD], 0
    return Rank(
        short[Need.PINNED],
        short[Need.SERVICE],
        short[Need.STANDBY],
        owed,
        short[Need.AHEAD],
        round(float(outlay), 7),
        round(float(cost), 7),
    )


def _debt(network: Network, unit: int, tasks: Array, before: Array) -> float:
    net, debt = network.arrays, 0.0
    metres = tasks["metres"] + net.moves["metres"][before, tasks["origin"]]
    for column, (most, days, price) in enumerate(net.limits[net.units[unit]["type"]].tolist()):
        if price:
            since, due, _ = net.counters[unit, column].tolist()
            since += metres.sum()
            for at in np.flatnonzero(tasks["resets"] >> column & 1)[-1:]:
                since, due = metres[at + 1 :].sum(), tasks["day"][at] + days
            by_days = 1 - (due - net.last_day + 1) / (days + 1) if days < NEVER else 0
            debt += price * debt_share(float(max(since / most, by_days)))
    return debt
