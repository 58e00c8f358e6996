"""The inner loops of annealing: Metropolis sweeps, and rerouting one trainset by a shortest path.

A sweep is so many random moves at one temperature, each accepted or not by the Metropolis rule.

numba renews its cache only when this file changes, and not when a kernel that it calls does.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.moves import (
    Choices,
    draw,
    draw_sore_spot,
    draw_unit,
    exchange,
    reinspect,
    take_on,
)
from solvers.rolling_stock.network import ALLOWED, BARRED, NEVER, Array, Arrays
from solvers.rolling_stock.pricing import HARD, Labels, kernel, price_rosters, trace
from solvers.rolling_stock.rosters import DAY_FAULT, Search, adopt, appraise, book, differs

TRIES_A_SORE_SPOT = 4  # The last few faults would otherwise hardly ever be tried.


class Scratch(NamedTuple):
    prices: Array  # [node], money
    columns: Array  # The rules to follow, which is all.
    wanted: Array  # [trainset]
    metre_worth: float


@kernel
def sweep(
    net: Arrays, search: Search, choices: Choices, tries: int, temperature: float, seed: int
) -> None:
    np.random.seed(seed)
    for _ in range(tries):
        one, other, kind, sore = draw(len(net.units)), -1, draw(16), -1
        at = draw(search.lengths[one] + 1)
        if not draw(TRIES_A_SORE_SPOT):
            one, at, sore = draw_sore_spot(search, len(net.units))
        if kind < 12:
            other = draw_unit(choices, net.units[one]["type"])
            extra = sore if sore >= 0 and draw(2) else -1
            made = one != other and exchange(net, search, choices, one, other, at, extra)
        elif kind < 15 or not len(search.holder):
            made = reinspect(net, search, choices, one, at)
        else:
            node = draw(len(search.holder))
            for _ in range(16):
                if search.holder[node] >= 0:
                    node = (node + 1) % len(search.holder)
            one = draw_unit(choices, net.nodes[node]["type"])
            made = search.holder[node] < 0 and one >= 0 and take_on(net, search, one, node)
        tried = len(net.units)
        if made and (
            differs(search, one, tried) or (other >= 0 and differs(search, other, tried + 1))
        ):
            adopt(net, search, one, other, -temperature * np.log(1 - np.random.random()))


@kernel
def reappraise(net: Arrays, search: Search) -> None:
    """Brings values, faults and bookings up to date with the rosters and weights."""
    search.holder.fill(-1)
    search.load.fill(0)
    search.faulty_routings.fill(False)
    for unit in range(len(net.units)):
        search.values[unit] = appraise(net, search, unit, unit)
        book(net, search, unit, unit, 1)
    for unit in range(len(net.units)):
        search.relief[unit] = book(net, search, unit, unit, -1)
        book(net, search, unit, unit, 1)


@kernel
def reroute(
    net: Arrays, search: Search, labels: Labels, scratch: Scratch, unit: int, noise: float
) -> bool:
    """Offers a trainset the best roster from its own work and what nobody has taken.

    With negative `noise` the limits bind, and the roster is adopted whatever it costs.
    """
    book(net, search, unit, unit, -1)
    for node in range(len(net.nodes)):
        slot, status = net.nodes[node]["slot"], net.status[unit, node]
        taken = search.holder[node] >= 0 if slot < 0 else search.load[slot] >= net.capacity[slot]
        price = net.nodes[node]["cost"] - search.prizes[node]
        price += search.task_price * (status == ALLOWED) + max(noise, 0.0) * np.random.random()
        if taken:
            price += search.slot_weights[slot] if slot >= 0 and noise >= 0 else np.inf
        scratch.prices[node] = np.inf if status == BARRED else price
    book(net, search, unit, unit, 1)
    kind = net.units[unit]["type"]
    for column in range(net.limits.shape[1]):
        weight = search.weights[unit, column]
        if search.faults[unit, column] > 0:  # Or it would be offered the same fault again.
            weight *= search.routing_weights[search.sore[unit, column], column]
        dated = net.counters[unit, column]["due"] < NEVER
        dated |= net.limits[kind, column]["days"] < NEVER
        labels.slopes[1 + 2 * column] = HARD if noise < 0 else weight * search.metre_faults[kind]
        labels.slopes[2 + 2 * column] = dated * (HARD if noise < 0 else weight * DAY_FAULT)
    scratch.wanted.fill(False)
    scratch.wanted[unit] = True
    prices, columns, wanted, worth = scratch
    price_rosters(net, labels, prices, columns, wanted, worth, np.int64(0), len(labels.events))
    row = len(net.units)
    search.lengths[row] = trace(labels, unit, search.rosters[row])
    return adopt(net, search, unit, np.int64(-1), np.inf if noise < 0 else noise)
