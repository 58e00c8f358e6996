"""The penalised objective of the local search, and putting changed rosters in place.

Limits, capacities, absences and places are soft here, and a fault is by how much one is broken.
Each slot has a weight, and each trainset one for each rule and a last for the rest. The search
raises the weights of what stays broken.

A cycle is what a trainset runs between two inspections under one rule. Half-used cycles are charged
for: left alone, spare metres spread evenly, and no inspection ever becomes needless.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import ALLOWED, BARRED, EARLIER, NEVER, Array, Arrays
from solvers.rolling_stock.pricing import kernel

OVERLAP, JOINED, APART = range(3)
DAY_FAULT = 0.2  # A day late, as a fault. Passing a limit by the shortest limit again is one.
# The `ran` fields are of the routings so far: the last one, its metres and its day.
VISIT = np.dtype([(it, "i8") for it in ("resets", "day", "metres", "ran", "ran_metres", "ran_day")])


class Search(NamedTuple):
    rosters: Array  # [trainset + 2, position], nodes. The last two rows hold rosters being tried.
    lengths: Array  # [trainset + 2]
    values: Array  # [trainset], money, with the weighted faults
    weights: Array  # [trainset, rule + 1], money for a fault
    routing_weights: Array  # [a cycle's last routing, rule]. They multiply `weights`.
    faulty_routings: Array  # As `routing_weights`: whether that cycle passes its limit.
    faults: Array  # [trainset + 2, rule + 1]: how far past its limits; last, what else is broken
    sore: Array  # As `faults`, by rule: the last routing of the cycle with the heaviest fault.
    holder: Array  # [routing]: its trainset, or -1
    load: Array  # [slot], trainsets
    slot_weights: Array  # [slot], money for each trainset too many
    relief: Array  # [trainset], money: the weight of the overfilled slots that it was lately in
    prizes: Array  # [node], money: what covering it is worth
    visits: Array  # [2, visit] VISIT: for each roster read, its inspections and last its end
    cycles: Array  # Those of the visits that reset the rule being judged.
    metre_faults: Array  # [type]: a metre too far, as a fault
    half_use_prices: Array  # [type, rule], money
    least_fault: Array  # [1], added to each fault so that a few metres count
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
def _read(net: Arrays, search: Search, unit: int, row: int) -> tuple[float, int]:
    """A roster's value before its limits, and its number of `visits`.

    Every task is written to the next visit, which only an inspection keeps. That saves a branch
    that the processor cannot guess.
    """
    visits, place, before = search.visits[row & 1], net.units[unit]["place"], -1
    value, broken, kept, new, count = 0.0, 0, 0, 0, 0
    metres, ran, ran_metres, ran_day = 0, -1, 0, 0
    for at in range(search.lengths[row]):
        node = search.rosters[row, at]
        task, status = net.nodes[node], net.status[unit, node]
        if task["origin"] != place:
            broken += link(net, unit, before, node) != JOINED
            value += net.moves[place, task["origin"]]["cost"]
            metres += net.moves[place, task["origin"]]["metres"]
        broken += status == BARRED
        kept += status == EARLIER
        new += status == ALLOWED
        place, before, runs = task["destination"], node, task["slot"] < 0
        value += task["cost"] - search.prizes[node]
        metres += task["metres"]
        ran, ran_metres = ran + runs * (node - ran), max(ran_metres, metres * runs)
        ran_day = max(ran_day, task["day"] * runs)
        _note(visits[count], task["resets"], task["day"], metres, ran, ran_metres, ran_day)
        count += not runs
    _note(visits[count], -1, NEVER, metres, ran, ran_metres, ran_day)
    if new or kept != net.units[unit]["kept"]:
        value += search.roster_price + new * search.task_price
    search.faults[row, -1] = broken
    return value + broken * search.weights[unit, -1], count + 1


@kernel
def _note(
    visit: Array, resets: int, day: int, metres: int, ran: int, ran_metres: int, ran_day: int
) -> None:
    visit["resets"], visit["day"], visit["metres"] = resets, day, metres
    visit["ran"], visit["ran_metres"], visit["ran_day"] = ran, ran_metres, ran_day


@kernel
def _judge(net: Arrays, search: Search, unit: int, row: int, column: int, count: int) -> float:
    """What one rule adds to the value of a roster just read. It is never negative."""
    kind, visits, cycles = net.units[unit]["type"], search.visits[row & 1], 0
    limit, counter = net.limits[kind, column], net.counters[unit, column]
    for at in range(count):
        search.cycles[cycles] = at
        cycles += visits[at]["resets"] >> column & 1
    most, due = limit["metres"] - counter["metres"], counter["due"]
    per_metre, ran = 1 / max(limit["metres"], 1), -1
    fault, heaviest, half_use = 0.0, 0.0, 0.0
    for cycle in range(cycles):
        visit = visits[search.cycles[cycle]]
        over, late = visit["ran_metres"] - most, visit["ran_day"] - due
        if max(over, late) > 0 and visit["ran"] != ran:
            excess = max(0, over) * search.metre_faults[kind] + max(0, late) * DAY_FAULT
            excess = (excess + search.least_fault[0]) * search.routing_weights[visit["ran"], column]
            fault += excess
            if excess > heaviest:
                heaviest, search.sore[row, column] = excess, visit["ran"]
            search.faulty_routings[visit["ran"], column] |= row == unit
        left = min(max(-over * per_metre, 0.0), 1.0)
        half_use += left * (1 - left)
        if cycle + 1 < cycles:
            most, due = visit["metres"] + limit["metres"], visit["day"] + limit["days"]
            ran = visit["ran"]
    search.faults[row, column] = fault
    value = fault * search.weights[unit, column] + half_use * search.half_use_prices[kind, column]
    if net.units[unit]["owes"] >> column & 1:
        value += (visits[search.cycles[0]]["day"] > counter["owed_by"]) * search.owed_price
    if limit["debt"]:
        left = (most - visits[count - 1]["metres"]) * per_metre
        if limit["days"] < NEVER:
            left = min(left, (due - net.last_day + 1) / (limit["days"] + 1))
        value += limit["debt"] * debt_share(1 - left)
    return value


@kernel
def appraise(net: Arrays, search: Search, unit: int, row: int) -> float:
    """The value of the roster in `row` on that trainset. Its faults go to the same row."""
    value, count = _read(net, search, unit, row)
    for column in range(net.limits.shape[1]):
        value += _judge(net, search, unit, row, column, count)
    return value


@kernel
def differs(search: Search, unit: int, row: int) -> bool:
    if search.lengths[unit] != search.lengths[row]:
        return True
    for at in range(search.lengths[row]):
        if search.rosters[unit, at] != search.rosters[row, at]:
            return True
    return False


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
    value, visits = _read(net, search, one, tried)
    other_value, other_visits, before, relief = 0.0, 0, search.values[one], search.relief[one]
    if other >= 0:
        other_value, other_visits = _read(net, search, other, tried + 1)
        before, relief = before + search.values[other], relief + search.relief[other]
    for column in range(net.limits.shape[1]):  # Most tries fail at the first rule.
        for side in range(count):
            if value + other_value - before - relief >= allowance:
                return False
            unit, length = other if side else one, other_visits if side else visits
            added = _judge(net, search, unit, tried + side, column, length)
            value, other_value = value + added * (1 - side), other_value + added * side
    change = value + other_value - before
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
            search.sore[unit, column] = search.sore[row, column]
    return True
