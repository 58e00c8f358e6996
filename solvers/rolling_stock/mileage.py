"""Each trainset's cheapest way through the sites: a dynamic programme over its total metres.

A table holds the cheapest way on from each site within each cell of total metres. A trainset that
runs so far needs at least so many of each longer inspection, which is a step function, the stairs,
to add to it. There is one table for each sharing, a way of splitting the inspections' costs between
nodes and stairs, and each gives a bound.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import NEVER, Array
from solvers.rolling_stock.pricing import kernel
from solvers.rolling_stock.stretches import Stretches, lower


class Mileage(NamedTuple):
    least: Array  # [sharing, site, cell], money. The site after the last is where rosters end.
    node_prices: Array  # [sharing, node], money
    stair_prices: Array  # [sharing, rule], money
    limits: Array  # [rule], metres
    grain: int  # The metres in a cell.
    rounding: int  # Added to an arc's metres before they are rounded down. Zero keeps it a bound.
    totals: Array  # [sharing, cell], money, for the trainset in hand


@kernel
def _price(space: Stretches, mileage: Mileage, sharing: int, at: int) -> float:
    node = space.arcs[at]["node"]
    return space.arcs[at]["price"] if node < 0 else mileage.node_prices[sharing, node]


@kernel
def _cells(space: Stretches, mileage: Mileage, at: int) -> int:
    return (space.arcs[at]["metres"] + mileage.rounding) // mileage.grain


@kernel
def _go_on(
    space: Stretches, mileage: Mileage, sharing: int, site: int, left: int, due: int, least: Array
) -> None:
    least.fill(0)  # A roster may end anywhere.
    for at in range(space.offsets[site], space.offsets[site + 1]):
        arc = space.arcs[at]
        if arc["metres"] <= left and arc["last_day"] <= due:
            onward, price = mileage.least[sharing, arc["head"]], _price(space, mileage, sharing, at)
            lower(least[_cells(space, mileage, at) :], onward, price)


@kernel
def fill_tables(space: Stretches, mileage: Mileage, low: int, high: int) -> None:
    """For some sites, after all later ones."""
    for sharing in range(len(mileage.least)):
        for site in range(high - 1, low - 1, -1):
            _go_on(space, mileage, sharing, site, NEVER, NEVER, mileage.least[sharing, site])


@kernel
def cheapest_way(
    space: Stretches, mileage: Mileage, site: int, lefts: Array, column: int, due: int, taken: Array
) -> float:
    """What a trainset's roster costs at least. Counts the arcs of that way in `taken`.

    `lefts` are the metres left under each rule, and `column` is the rule of the sites.
    """
    totals, left = mileage.totals, lefts[column]
    for sharing in range(len(totals)):
        _go_on(space, mileage, sharing, site, left, due, totals[sharing])
        for rule in range(len(lefts)):
            price, reach = mileage.stair_prices[sharing, rule], lefts[rule]
            while price and reach // mileage.grain + 1 < totals.shape[1]:
                for cell in range(reach // mileage.grain + 1, totals.shape[1]):
                    totals[sharing, cell] += price
                reach += mileage.limits[rule]
    value, chosen, cells = np.inf, 0, 0
    for cell in range(totals.shape[1]):
        firmest = 0
        for sharing in range(1, len(totals)):
            if totals[sharing, cell] > totals[firmest, cell]:
                firmest = sharing
        if totals[firmest, cell] < value:
            value, chosen, cells = totals[firmest, cell], firmest, cell
    while site + 1 < len(space.offsets):
        cheapest, best = 0.0, -1
        for at in range(space.offsets[site], space.offsets[site + 1]):
            arc, rest = space.arcs[at], cells - _cells(space, mileage, at)
            if rest >= 0 and arc["metres"] <= left and arc["last_day"] <= due:
                price = (
                    _price(space, mileage, chosen, at) + mileage.least[chosen, arc["head"], rest]
                )
                if price < cheapest:
                    cheapest, best = price, at
        if best < 0:
            break
        taken[best] += 1
        site, cells = space.arcs[best]["head"], cells - _cells(space, mileage, best)
        left, due = NEVER, NEVER
    return value
