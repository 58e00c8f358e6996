"""Cheapest rosters at given prices: a resource-constrained shortest path, by a labelling method.

The pass runs backwards in time, so that one pass answers for every trainset that sees the same
prices. A label is the rest of a roster: its value and, for each rule, the metres that it runs and
the last day on which it runs before that rule's next inspection (-1: it runs nothing). Each place
has a pool of the labels that start there from now on and that no other beats (dominates). A full
pool drops its worst, which makes the pass a beam search, and inexact.

A slope is the price of a metre or a day past a limit. HARD makes the limit binding, and zero
ignores it. Absences bar nodes but delay no empty move here, so callers check what they keep.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from solvers.control import Stop
from solvers.rolling_stock.network import NEVER, Array, Arrays
from solvers.rolling_stock.problem import DAY

HARD = 1e40
BROKEN = 1e30
JOIN, EXTEND, START = range(3)

# Kernels pass tuples of many arrays. Counting references to those, and copying them at each call,
# would take longer than the work.
kernel = njit(cache=True, nogil=True, _nrt=False, forceinline=True, error_model="numpy")


class Labels(NamedTuple):
    """Working space, and the answer."""

    events: Array  # [event, 3]: kind, node or trainset, and place; latest first
    values: Array  # [label, 1 + 2 x rule]: money, then metres and day for each rule followed
    links: Array  # [label, 3]: its node, the label that it continues with, and its node's next
    newest: Array  # [node]: the last label made there
    pools: Array  # [place, width + 1], labels
    sizes: Array  # [place]: how many its pool holds
    slopes: Array  # As a row of `values`.
    best: Array  # [trainset], money: the value of its cheapest roster
    first: Array  # [trainset]: that roster's label


def make_labels(net: Arrays, width: int, room: int) -> Labels:
    nodes, units, seconds = net.nodes, net.units, net.moves["seconds"]
    groups = [(nodes["start"], JOIN, np.arange(len(nodes)), nodes["origin"])]
    for kind, items, at in ((EXTEND, nodes, "destination"), (START, units, "place")):
        item, place = np.nonzero(seconds[items[at]] >= 0)
        groups.append((items["free"][item] + seconds[items[at][item], place], kind, item, place))
    times = np.concatenate([group[0] for group in groups])
    events = np.concatenate(
        [
            np.column_stack([np.full(len(item), kind), item, place])
            for _, kind, item, place in groups
        ]
    )
    size = 1 + 2 * net.limits.shape[1]
    return Labels(
        events[np.lexsort((events[:, 0], -times))],
        np.zeros((room, size)),
        np.zeros((room, 3), np.int32),
        np.zeros(len(nodes), np.int32),
        np.zeros((len(seconds), width + 1), np.int32),
        np.zeros(len(seconds), np.int64),
        np.zeros(size),
        np.zeros(len(units)),
        np.zeros(len(units), np.int64),
    )


@kernel
def _beats(values: Array, one: int, other: int, slopes: Array, size: int) -> bool:
    margin = values[other, 0] - values[one, 0] + 1e-12
    for at in range(1, size):
        if margin < 0:
            return False
        margin -= max(0.0, values[one, at] - values[other, at]) * slopes[at]
    return margin >= 0


@kernel
def _is_beaten(labels: Labels, place: int, label: int, size: int) -> bool:
    for at in range(labels.sizes[place] - 1, -1, -1):
        if _beats(labels.values, labels.pools[place, at], label, labels.slopes, size):
            return True
    return False


@kernel
def _join(labels: Labels, place: int, label: int, size: int, metre_worth: float) -> bool:
    """Adds a label to its pool. False if that pushed out one that might have been needed."""
    pool, values, count = labels.pools[place], labels.values, 0
    for at in range(labels.sizes[place]):
        if not _beats(values, label, pool[at], labels.slopes, size):
            pool[count] = pool[at]
            count += 1
    pool[count] = label
    labels.sizes[place] = min(count + 1, len(pool) - 1)
    if count + 1 < len(pool):
        return True
    worst, worst_value = 0, -np.inf
    for at in range(count + 1):
        value = values[pool[at], 0]
        for metres in range(1, size, 2):
            value += values[pool[at], metres] * metre_worth
        if value > worst_value:
            worst, worst_value = at, value
    pool[worst] = pool[count]
    return False


@kernel
def _extend(
    net: Arrays, labels: Labels, columns: Array, node: int, place: int, rest: int, new: int
) -> float:
    """Writes the label of `node` followed by `rest`, and returns its value before the node's."""
    task, values, slopes = net.nodes[node], labels.values, labels.slopes
    move = net.moves[task["destination"], place]
    value = values[rest, 0] + move["cost"]
    for at in range(len(columns)):
        limit = net.limits[task["type"], columns[at]]
        metres, day = values[rest, 1 + 2 * at], values[rest, 2 + 2 * at]
        if metres >= 0:
            metres += move["metres"]
        if task["slot"] < 0:
            metres, day = max(metres, 0.0) + task["metres"], max(day, float(task["day"]))
        if metres > limit["metres"]:
            value += (metres - limit["metres"]) * slopes[1 + 2 * at]
            metres = float(limit["metres"])
        if task["resets"] >> columns[at] & 1:
            if day >= 0:
                value += max(0.0, day - task["day"] - limit["days"]) * slopes[2 + 2 * at]
            metres, day = -1.0, -1.0
        elif slopes[2 + 2 * at] == HARD and day > task["start"] // DAY + limit["days"] + 1:
            value = HARD  # No inspection before this task can last that long.
        values[new, 1 + 2 * at] = -1.0 if limit["metres"] == NEVER else metres
        values[new, 2 + 2 * at] = day
    return value


@kernel
def _start(net: Arrays, labels: Labels, columns: Array, unit: int, place: int) -> None:
    move, values = net.moves[net.units[unit]["place"], place], labels.values
    for member in range(labels.sizes[place]):
        label = labels.pools[place, member]
        value = values[label, 0] + move["cost"]
        for at in range(len(columns)):
            counter = net.counters[unit, columns[at]]
            metres, day = values[label, 1 + 2 * at], values[label, 2 + 2 * at]
            if metres >= 0:
                left = (
                    net.limits[net.units[unit]["type"], columns[at]]["metres"] - counter["metres"]
                )
                value += max(0.0, metres + move["metres"] - left) * labels.slopes[1 + 2 * at]
            if day >= 0:
                value += max(0.0, day - counter["due"]) * labels.slopes[2 + 2 * at]
        if value < labels.best[unit]:
            labels.best[unit], labels.first[unit] = value, label


def price_in_slices(
    net: Arrays,
    labels: Labels,
    prices: Array,
    columns: Array,
    wanted: Array,
    worth: float,
    stop: Stop,
) -> bool:
    """A whole pass. Says whether the answer is exact, which it never is once stopped."""
    exact, length = True, max(1, 2 * 10**8 // labels.pools.shape[1] ** 2 // len(columns))
    for first in range(0, len(labels.events), length):
        exact &= price_rosters(net, labels, prices, columns, wanted, worth, first, first + length)
        if stop.due():
            return False
    return exact


@kernel
def price_rosters(
    net: Arrays,
    labels: Labels,
    prices: Array,
    columns: Array,
    wanted: Array,
    metre_worth: float,
    first_event: int,
    last_event: int,
) -> bool:
    """Fills `best` and `first` for the wanted trainsets, and says whether no label was lost.

    `prices` is [node], money, and an infinite one bars its node. `wanted` is [trainset].
    `metre_worth` only chooses what a full pool drops.
    """
    size, exact = 1 + 2 * len(columns), True
    values, links = labels.values, labels.links
    if first_event == 0:
        _clear(labels)
    made = links[0, 2]
    for event in range(first_event, min(last_event, len(labels.events))):
        kind, item, place = (
            labels.events[event, 0],
            labels.events[event, 1],
            labels.events[event, 2],
        )
        if kind == START:
            if wanted[item]:
                _start(net, labels, columns, item, place)
        elif kind == JOIN:
            label = labels.newest[item]
            while label:
                if not _is_beaten(labels, place, label, size):
                    exact &= _join(labels, place, label, size, metre_worth)
                label = links[label, 2]
        elif prices[item] < BROKEN:
            for member in range(labels.sizes[place]):
                if made == len(values):
                    exact = False
                    break
                rest = labels.pools[place, member]
                value = _extend(net, labels, columns, item, place, rest, made) + prices[item]
                values[made, 0] = value
                newest = labels.newest[item]
                if value > BROKEN or (newest and _beats(values, newest, made, labels.slopes, size)):
                    continue
                links[made, 0], links[made, 1], links[made, 2] = item, rest, newest
                labels.newest[item] = made
                made += 1
    links[0, 2] = made
    return exact


@kernel
def _clear(labels: Labels) -> None:
    """Leaves only label 0, the empty roster. Its last link counts the labels made."""
    for at in range(labels.values.shape[1]):
        labels.values[0, at] = -1.0 if at else 0.0
    for place in range(len(labels.sizes)):
        labels.pools[place, 0] = 0
    labels.links[0, 2] = 1
    labels.newest.fill(0)
    labels.sizes.fill(1)
    labels.best.fill(0.0)
    labels.first.fill(0)


@kernel
def trace(labels: Labels, unit: int, roster: Array) -> int:
    """Writes a trainset's cheapest roster, and returns its length."""
    label, length = labels.first[unit], 0
    while label:
        roster[length] = labels.links[label, 0]
        label, length = labels.links[label, 1], length + 1
    return length
