"""Annealing's neighbourhood: cross-exchange, changing an inspection, and inserting a routing.

Each move writes its rosters to the two spare rows. A sore spot is a place in a roster shortly
before it passes a limit.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import BARRED, Array, Arrays
from solvers.rolling_stock.pricing import kernel
from solvers.rolling_stock.rosters import APART, JOINED, OVERLAP, Search, link


class Choices(NamedTuple):
    """What to draw from."""

    inspections: Array  # Nodes, sorted by type, place, rule and time.
    offsets: Array  # [type x place x rule + 1]: where each one's inspections begin
    fleet: Array  # Trainsets, sorted by type.
    fleet_offsets: Array  # [type + 1]: where each one's trainsets begin
    has_moves: bool


def make_choices(net: Arrays) -> Choices:
    (types, columns), places = net.limits.shape, len(net.moves)
    inspections = np.flatnonzero(net.nodes["slot"] >= 0)
    found = net.nodes[inspections]
    keys = (found["type"] * places + found["origin"]) * columns + found["column"]
    order = np.lexsort((found["start"], keys))
    fleet = np.argsort(net.units["type"], kind="stable")
    return Choices(
        inspections[order],
        np.searchsorted(keys[order], np.arange(types * places * columns + 1)),
        fleet,
        np.searchsorted(net.units["type"][fleet], np.arange(types + 1)),
        bool((net.moves["seconds"] >= 0).sum() > places),
    )


@kernel
def draw(count: int) -> int:
    return int(np.random.random() * count)


@kernel
def draw_unit(choices: Choices, kind: int) -> int:
    low, high = choices.fleet_offsets[kind], choices.fleet_offsets[kind + 1]
    return choices.fleet[low + draw(high - low)] if high > low else -1


@kernel
def draw_sore_spot(search: Search, count: int) -> tuple[int, int, int]:
    """A trainset that passes a limit, a place in its roster shortly before, and the rule.

    The rule is -1 if none was found.
    """
    first, columns = draw(count), search.faults.shape[1] - 1
    column = draw(columns)
    for offset in range(count):
        unit = first + offset - count * (first + offset >= count)
        if search.faults[unit, column] > 0:
            at = 0
            while search.rosters[unit, at] != search.sore[unit, column]:
                at += 1
            return unit, max(0, at - draw(4)), column
    return first, draw(search.lengths[first] + 1), -1


@kernel
def _before(search: Search, row: int, at: int) -> int:
    return search.rosters[row, at - 1] if at else -1


@kernel
def _free(net: Arrays, unit: int, before: int) -> int:
    return net.units[unit]["free"] if before < 0 else net.nodes[before]["free"]


@kernel
def _append(
    net: Arrays, search: Search, row: int, source: int, low: int, high: int, only_routings: int
) -> None:
    length = search.lengths[row]
    for at in range(low, high):
        node = search.rosters[source, at]
        if not (only_routings and net.nodes[node]["slot"] >= 0):
            search.rosters[row, length] = node
            length += 1
    search.lengths[row] = length


@kernel
def _fit_inspection(
    net: Arrays,
    search: Search,
    choices: Choices,
    unit: int,
    row: int,
    column: int,
    low: int,
    high: int,
) -> bool:
    """Puts an inspection into one of the gaps from `low` to `high`, drawn among those that fit."""
    places, length = len(net.moves), search.lengths[row]
    seen, chosen, chosen_gap = 0, -1, 0
    for gap in range(max(low, 0), min(high, length) + 1):
        before = _before(search, row, gap)
        after = search.rosters[row, gap] if gap < length else -1
        place = net.units[unit]["place"] if before < 0 else net.nodes[before]["destination"]
        if choices.has_moves and draw(2):
            place = net.nodes[after]["origin"] if after >= 0 and draw(2) else draw(places)
        key = (net.units[unit]["type"] * places + place) * net.limits.shape[1] + column
        first, last, free = choices.offsets[key], choices.offsets[key + 1], _free(net, unit, before)
        while first < last:
            middle = (first + last) // 2
            if net.nodes[choices.inspections[middle]]["start"] < free:
                first = middle + 1
            else:
                last = middle
        for at in range(first, choices.offsets[key + 1]):
            node = choices.inspections[at]
            if after >= 0 and net.nodes[node]["free"] > net.nodes[after]["start"]:
                break
            seen += 1
            if seen == 1 or not draw(seen):
                chosen, chosen_gap = node, gap
    if chosen < 0:
        return False
    for at in range(length, chosen_gap, -1):
        search.rosters[row, at] = search.rosters[row, at - 1]
    search.rosters[row, chosen_gap] = chosen
    search.lengths[row] = length + 1
    return True


@kernel
def _cut(net: Arrays, search: Search, one: int, at: int, other: int, low: int, loose: bool) -> int:
    """Where, from `low` on, the other roster can be cut to cross with this one at `at`, or -1."""
    before, length = _before(search, one, at), search.lengths[other]
    free, cut = _free(net, one, before), max(low, at * length // max(1, search.lengths[one]))
    while cut > low and net.nodes[search.rosters[other, cut - 1]]["start"] >= free:
        cut -= 1
    while cut < length and net.nodes[search.rosters[other, cut]]["start"] < free:
        cut += 1
    if cut < length and not draw(3):
        cut += 1
    worst = APART if loose else JOINED
    if cut < length and not OVERLAP < link(net, one, before, search.rosters[other, cut]) <= worst:
        return -1
    if at < search.lengths[one]:
        joint = link(net, other, _before(search, other, cut), search.rosters[one, at])
        if not OVERLAP < joint <= worst:
            return -1
    return cut


@kernel
def exchange(
    net: Arrays, search: Search, choices: Choices, one: int, other: int, low: int, extra: int
) -> bool:
    """Two trainsets swap a stretch of work, with its inspections or each refitting its own.

    The first one's begins at `low`. Unless `extra` is -1, one of them gets such an inspection too.
    """
    tried, length = len(net.units), search.lengths[one]
    loose = search.faults[one, -1] + search.faults[other, -1] > 0 and draw(2) == 0
    other_low = _cut(net, search, one, low, other, 0, loose)
    if other_low < 0:
        return False
    high, other_high = low + draw(3), -1
    if not draw(4):
        high += draw(length)
    while high <= length:
        other_high = _cut(net, search, one, high, other, other_low, loose)
        if other_high >= 0 and high + other_high > low + other_low:
            break
        high += 1
    if high > length:
        high, other_high = length, search.lengths[other]
    refit = draw(2)
    for side in range(2):
        row, unit, giver = tried + side, other if side else one, one if side else other
        start, end = (other_low, other_high) if side else (low, high)
        given, given_end = (low, high) if side else (other_low, other_high)
        search.lengths[row] = 0
        _append(net, search, row, unit, 0, start, 0)
        _append(net, search, row, giver, given, given_end, refit)
        taken = search.lengths[row] - start
        _append(net, search, row, unit, end, search.lengths[unit], 0)
        if not _in_order(net, search, row, start) or not _in_order(net, search, row, start + taken):
            return False
        for at in range(start, end if refit else start):
            column = net.nodes[search.rosters[unit, at]]["column"]
            if column >= 0:
                near = start + min(at - start, taken)
                taken += _fit_inspection(
                    net, search, choices, unit, row, column, near - 1, near + 1
                )
    if extra < 0:
        return True
    side = draw(2)
    unit, near = other if side else one, other_low if side else low
    return _fit_inspection(net, search, choices, unit, tried + side, extra, near - 2, near + 2)


@kernel
def _in_order(net: Arrays, search: Search, row: int, gap: int) -> bool:
    if gap == 0 or gap == search.lengths[row]:
        return True
    before, after = search.rosters[row, gap - 1], search.rosters[row, gap]
    return net.nodes[before]["free"] <= net.nodes[after]["start"]


@kernel
def reinspect(net: Arrays, search: Search, choices: Choices, unit: int, at: int) -> bool:
    """Adds an inspection, or drops, shifts or changes the one at `at`. It may drop a routing."""
    row, length = len(net.units), search.lengths[unit]
    column = net.nodes[search.rosters[unit, at]]["column"] if at < length else -1
    drops = column >= 0 or (at < length and not draw(8))
    search.lengths[row] = 0
    _append(net, search, row, unit, 0, at, 0)
    _append(net, search, row, unit, at + drops, length, 0)
    if drops and (column < 0 or not draw(5)):
        return True
    if column < 0 or not draw(3):
        column, reach = draw(net.limits.shape[1]), 0
    else:
        reach = 2
    return _fit_inspection(net, search, choices, unit, row, column, at - reach, at + reach)


@kernel
def take_on(net: Arrays, search: Search, unit: int, node: int) -> bool:
    """Gives a trainset an uncovered routing, in place of whatever overlaps it."""
    row, length, low = len(net.units), search.lengths[unit], 0
    if net.status[unit, node] == BARRED:
        return False
    while low < length and net.nodes[search.rosters[unit, low]]["free"] <= net.nodes[node]["start"]:
        low += 1
    high = low
    while (
        high < length and net.nodes[search.rosters[unit, high]]["start"] < net.nodes[node]["free"]
    ):
        high += 1
    search.lengths[row] = 0
    _append(net, search, row, unit, 0, low, 0)
    search.rosters[row, low] = node
    search.lengths[row] += 1
    _append(net, search, row, unit, high, length, 0)
    return True
