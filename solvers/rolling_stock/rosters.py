"""Rosters under local search: what one is worth, and putting changed ones in place.

Limits, capacities, absences and places are soft here. Each slot has a weight, and each trainset
one for each rule and a last for the rest. The search raises the weights of what stays broken.
"""

from typing import NamedTuple

from solvers.rolling_stock.network import ALLOWED, BARRED, EARLIER, NEVER, Array, Arrays
from solvers.rolling_stock.pricing import kernel

OVERLAP, JOINED, APART = range(3)
DAY_FAULT = 0.5  # A day late, in routings' worth of metres.


class Search(NamedTuple):
    rosters: Array  # By trainset: nodes. Two further rows hold the rosters being tried.
    lengths: Array
    values: Array  # By trainset, with the weighted faults.
    weights: Array
    day_weights: Array  # By day and rule. They multiply the trainsets'.
    faulty_days: Array
    faults: Array  # As `rosters`: by rule, how far past its limits; last, what else is broken.
    holder: Array  # By routing: its trainset, or -1.
    load: Array  # By slot.
    slot_weights: Array
    relief: Array  # By trainset: the weight of the overfilled slots that it was lately in.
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
def debt_share(used: float) -> float:
    """Convex, and above one near the limit, so that the fleet does not fall due all at once."""
    used = min(used, 1.2)
    return 0.6 * used + 0.8 * used**3


@kernel
def _debt(net: Arrays, marks: Array, kind: int, metres: int) -> float:
    value = 0.0
    for column in range(len(marks)):
        limit = net.limits[kind, column]
        if limit["debt"]:
            left = (marks[column, 0] - metres) / limit["metres"]
            if limit["days"] < NEVER:
                left = min(left, (marks[column, 1] - net.last_day + 1) / (limit["days"] + 1))
            value += limit["debt"] * debt_share(1 - left)
    return value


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
                excess = max(0, ran_metres - marks[column, 0]) / search.typical_metres
                excess += max(0, ran_day - marks[column, 1]) * DAY_FAULT
                if excess > 0:
                    faults[row, column] += excess * search.day_weights[ran_day, column]
                    search.faulty_days[ran_day, column] |= row == unit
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
    value += _debt(net, marks, kind, metres)
    if new or kept != net.units[unit]["kept"]:
        value += search.roster_price + new * search.task_price
    return value


@kernel
def book(net: Arrays, search: Search, unit: int, row: int, step: int) -> float:
    """Books a roster's tasks, or with a step of -1 frees them. Returns the weighted overfill."""
    overfill = 0.0
    for at in range(search.lengths[row]):
        node = search.rosters[row, at]
        slot = net.nodes[node]["slot"]
        if slot < 0:
            search.holder[node] = unit if step > 0 else -1
            continue
        if search.load[slot] + (step > 0) > net.capacity[slot]:
            overfill += search.slot_weights[slot]
        search.load[slot] += step
    return overfill


@kernel
def adopt(net: Arrays, search: Search, one: int, other: int, allowance: float) -> bool:
    """Gives the tried rosters to one trainset or two, if that costs less than the allowance."""
    tried, count = len(net.units), 1 + (other >= 0)
    value, other_value = appraise(net, search, one, tried), 0.0
    change, relief = value - search.values[one], search.relief[one]
    if other >= 0:
        relief += search.relief[other]
        other_value = appraise(net, search, other, tried + 1)
        change += other_value - search.values[other]
    if change - relief >= allowance:
        return False
    for side in range(count):
        change -= book(net, search, -1, other if side else one, -1)
    for side in range(count):
        change += book(net, search, other if side else one, tried + side, 1)
    if change >= allowance:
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
