"""Rosters under local search: what one is worth, and putting changed ones in place.

Limits, absences and places are soft here. Each trainset has a weight for each rule and a last
one for the rest, and the search raises the weights of what stays broken.
"""

from typing import NamedTuple

from solvers.rolling_stock.network import ALLOWED, BARRED, EARLIER, Array, Arrays
from solvers.rolling_stock.pricing import kernel

OVERLAP, JOINED, APART = range(3)
DAY_FAULT = 0.5  # A day late, in routings' worth of metres.


class Search(NamedTuple):
    rosters: Array  # By trainset: nodes. Two further rows hold the rosters being tried.
    lengths: Array
    values: Array  # By trainset, with the weighted faults.
    weights: Array
    faults: Array  # As `rosters`: by rule, how far past its limits; last, what else is broken.
    holder: Array  # By routing: its trainset, or -1.
    load: Array  # By slot.
    prizes: Array  # By node: what covering it is worth.
    marks: Array  # By rule, while a roster is read: the metres at its inspection, and its due day.
    typical_metres: float
    roster_price: float
    task_price: float
    owed_price: float


@kernel
def link(net: Arrays, unit: int, before: int, node: int) -> int:
    """Whether `node` can follow `before`, which is -1 at a roster's start."""
    if before < 0:
        place, free, turn = net.units[unit]["place"], net.units[unit]["free"], 0
    else:
        place, free, turn = net.nodes[before]["destination"], net.nodes[before]["free"], net.turn
    task = net.nodes[node]
    if task["start"] < free:
        return OVERLAP
    if place == task["origin"]:
        return JOINED
    seconds = net.moves[place, task["origin"]]["seconds"]
    if seconds < 0:
        return APART
    leaves = free - turn
    for span in range(net.absences.shape[1]):
        if net.absences[unit, span, 0] < leaves + seconds:
            leaves = max(leaves, net.absences[unit, span, 1])
    return JOINED if max(leaves, free) + seconds <= task["start"] else APART


@kernel
def appraise(net: Arrays, search: Search, unit: int, row: int) -> float:
    """The value of the roster in `row` on that trainset. Its faults go to the same row."""
    marks, faults, columns = search.marks, search.faults, net.limits.shape[1]
    kind, place = net.units[unit]["type"], net.units[unit]["place"]
    owes = net.units[unit]["owes"]
    for column in range(columns):
        counter = net.counters[unit, column]
        marks[column, 0] = net.limits[kind, column]["metres"] - counter["metres"]
        marks[column, 1] = counter["due"]
        faults[row, column] = 0.0
    value, broken, kept, new, before = 0.0, 0, 0, 0, -1
    metres, ran_metres, ran_day, ran = 0, 0, 0, 0
    length = search.lengths[row]
    for at in range(length + 1):
        resets = ran
        if at < length:
            node = search.rosters[row, at]
            task, status = net.nodes[node], net.status[unit, node]
            if task["origin"] != place:
                broken += link(net, unit, before, node) != JOINED
                value += net.moves[place, task["origin"]]["cost"]
                metres += net.moves[place, task["origin"]]["metres"]
            broken += status == BARRED
            kept += status == EARLIER
            new += status == ALLOWED
            place, before = task["destination"], node
            if task["slot"] < 0:
                value -= search.prizes[node]
                metres += task["metres"]
                ran_metres, ran_day, ran = metres, max(ran_day, task["day"]), -1
                continue
            value += task["cost"]
            resets = task["resets"]
        for column in range(columns):
            if not resets >> column & 1:
                continue
            if ran >> column & 1:
                faults[row, column] += max(0, ran_metres - marks[column, 0]) / search.typical_metres
                faults[row, column] += max(0, ran_day - marks[column, 1]) * DAY_FAULT
            if at < length:
                day = net.nodes[before]["day"]
                marks[column, 0] = metres + net.limits[kind, column]["metres"]
                marks[column, 1] = day + net.limits[kind, column]["days"]
                if owes and day <= net.counters[unit, column]["owed_by"]:
                    owes &= ~(1 << column)
        ran &= ~resets
    faults[row, columns] = broken
    for column in range(columns + 1):
        value += faults[row, column] * search.weights[unit, column]
        value += (owes >> column & 1) * search.owed_price
    if new or kept != net.units[unit]["kept"]:
        value += search.roster_price + new * search.task_price
    return value


@kernel
def book(net: Arrays, search: Search, unit: int, row: int, step: int) -> int:
    """Books a roster's tasks, or with a step of -1 frees them. Returns the slots overfilled."""
    overfilled = 0
    for at in range(search.lengths[row]):
        node = search.rosters[row, at]
        slot = net.nodes[node]["slot"]
        if slot < 0:
            search.holder[node] = unit if step > 0 else -1
        else:
            search.load[slot] += step
            overfilled += search.load[slot] > net.capacity[slot]
    return overfilled


@kernel
def adopt(net: Arrays, search: Search, one: int, other: int, allowance: float) -> bool:
    """Gives the tried rosters to one trainset or two, if that costs less than the allowance."""
    tried = len(net.units)
    value, other_value = appraise(net, search, one, tried), 0.0
    change = value - search.values[one]
    if other >= 0:
        other_value = appraise(net, search, other, tried + 1)
        change += other_value - search.values[other]
    if change >= allowance:
        return False
    count, overfilled = 1 + (other >= 0), 0
    for side in range(count):
        book(net, search, -1, other if side else one, -1)
    for side in range(count):
        overfilled += book(net, search, other if side else one, tried + side, 1)
    if overfilled:
        for side in range(count):
            book(net, search, -1, tried + side, -1)
        for side in range(count):
            book(net, search, other if side else one, other if side else one, 1)
        return False
    for side in range(count):
        unit, row = other if side else one, tried + side
        search.lengths[unit] = search.lengths[row]
        search.values[unit] = other_value if side else value
        for at in range(search.lengths[row]):
            search.rosters[unit, at] = search.rosters[row, at]
        for column in range(search.faults.shape[1]):
            search.faults[unit, column] = search.faults[row, column]
    return True
