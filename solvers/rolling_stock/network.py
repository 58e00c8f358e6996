"""The time-space network of tasks, in arrays. The fixed past is already behind it.

A node is a routing, or one rule's inspection in one slot. A unit is a trainset. Times are seconds
and distances metres; `resets` and `owes` are sets of rules, a bit for each.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.rolling_stock.past import Start, starts_after_past
from solvers.rolling_stock.problem import Plan, Problem, Task

Array = NDArray[Any]
NEVER = 10**15  # As a limit or a day: there is none.
BARRED, ALLOWED, EARLIER, UNPRICED = range(4)  # What a node is to a trainset.
AHEAD_COST_SHARE = 0.25  # Below one, so that what can wait for the next plan does.


class Need(IntEnum):
    """Why a routing should be run, the weightiest first."""

    PINNED = 0
    SERVICE = 1
    STANDBY = 2
    AHEAD = 3


_WHOLE = ("start", "free", "origin", "destination", "day", "metres", "type", "slot", "column")
NODE = np.dtype([*((name, "i8") for name in _WHOLE), ("resets", "i8"), ("cost", "f8")])
UNIT = np.dtype([(name, "i8") for name in ("type", "place", "free", "kept", "owes")])
LIMIT = np.dtype([("metres", "i8"), ("days", "i8"), ("debt", "f8")])
COUNTER = np.dtype([("metres", "i8"), ("due", "i8"), ("owed_by", "i8")])
MOVE = np.dtype([("seconds", "i8"), ("metres", "i8"), ("cost", "f8")])


class Arrays(NamedTuple):
    """Each type numbers its rules from zero: its columns."""

    nodes: Array  # [node] NODE: routings, then inspections. `free` includes the turn.
    units: Array  # [trainset] UNIT. `owes` is work that should be done anyway.
    limits: Array  # [type, column] LIMIT. `debt` prices a counter that ends at its limit.
    counters: Array  # [trainset, column] COUNTER. `due` and `owed_by` are days.
    moves: Array  # [from, to] MOVE. Seconds are negative where there is no move.
    absences: Array  # [trainset, span, start or end], seconds; in order, padded with empty spans
    status: Array  # [trainset, node]: BARRED, ALLOWED, EARLIER or UNPRICED
    capacity: Array  # [slot], trainsets
    turn: int  # Seconds.
    last_day: int


@dataclass(frozen=True)
class Network:
    problem: Problem
    arrays: Arrays
    tasks: Sequence[Task | None]  # What each node is in the problem. None: it lies ahead.
    needs: Array  # [routing node] Need
    past: Plan
    past_cost: float

    @property
    def routings(self) -> int:
        return len(self.needs)

    @property
    def longest_roster(self) -> int:
        count, free = 1, -NEVER
        for node in np.sort(self.arrays.nodes[["start", "free"]], order="free").tolist():
            if node[0] >= free:
                count, free = count + 1, node[1]
        return count

    def cost_shares(self, kind: int) -> Array:
        """[column], money: the least that a rule adds to an inspection, after the shorter rules."""
        net = self.arrays
        is_planned = np.array([task is not None for task in self.tasks], bool)
        nodes = net.nodes[is_planned & (net.nodes["type"] == kind)]
        left, shares = nodes["cost"].copy(), np.zeros(net.limits.shape[1])
        for column in np.argsort(net.limits[kind]["metres"], kind="stable"):
            if (resetting := nodes["resets"] >> column & 1 > 0).any():
                shares[column] = left[resetting].min()
                left[resetting] -= shares[column]
        return shares

    def plan(self, rosters: Sequence[Sequence[int]]) -> Plan:
        return tuple(
            (*past, *(task for node in roster if (task := self.tasks[node]) is not None))
            for past, roster in zip(self.past, rosters, strict=True)
        )

    def rosters(self, plan: Plan) -> list[list[int]]:
        node_of = {task: node for node, task in enumerate(self.tasks)}
        return [[node_of[task] for task in roster if task in node_of] for roster in plan]


def by_way_of(moves: Array, field: str, workshops: Array) -> Array:
    """[from, to]: the least seconds or cost, where a trainset may go on from a workshop."""
    least = np.where(moves["seconds"] < 0, np.inf, moves[field])
    for workshop in np.unique(workshops):
        least = np.minimum(least, least[:, [workshop]] + least[[workshop]])
    return least


def build_network(problem: Problem, look_ahead: bool = False) -> Network:
    typed = chain(problem.trainsets, problem.routings, problem.ahead.routings, problem.rules)
    types = 1 + max((item.type for item in typed), default=0)  # type: ignore[attr-defined]
    rules_of = [
        [number for number, rule in enumerate(problem.rules) if rule.type == kind]
        for kind in range(types)
    ]
    column = {rule: place for rules in rules_of for place, rule in enumerate(rules)}
    limits = np.full((types, max(1, *map(len, rules_of))), np.array((NEVER, NEVER, 0), LIMIT))
    for number, rule in enumerate(problem.rules):
        metres, days = (NEVER if it is None else it for it in (rule.max_metres, rule.max_days))
        smaller = max((problem.rules[it].cost for it in rule.includes - {number}), default=0)
        debt = max(0, rule.cost - smaller) * (look_ahead and problem.ahead.goes_on)
        limits[rule.type, column[number]] = metres, days, debt
    starts = starts_after_past(problem)
    listed = list(_nodes(problem, column, look_ahead))
    nodes = np.array([node for node, _, _ in listed], NODE)
    tasks = [task for _, task, _ in listed]
    moves = np.full((problem.places, problem.places), np.array((-1, 0, 0), MOVE))
    for pair, move in problem.moves.items():
        moves[pair] = move.seconds, move.metres, move.cost
    moves[np.diag_indices(problem.places)] = 0, 0, 0
    spans = max((len(trainset.absences) for trainset in problem.trainsets), default=0)
    absences = np.full((len(starts), spans, 2), -NEVER, np.int64)
    for number, trainset in enumerate(problem.trainsets):
        for place, span in enumerate(trainset.absences):
            absences[number, place] = span
    units, counters = _units(problem, starts, column, limits, look_ahead)
    status = _status(problem, nodes, tasks, units, absences)
    slots = [*problem.slots, *(problem.ahead.slots if look_ahead else ())]
    capacity = np.array([slot.capacity for slot in slots], np.int64)
    # The next plan must find its way through these days by itself, so it is left some room.
    capacity[len(problem.slots) :] -= capacity[len(problem.slots) :] // 4
    for task in chain(*problem.keep.past):
        if task.rule is not None:
            capacity[task.number] = max(0, capacity[task.number] - 1)
    last_day = int(nodes["day"].max(initial=0))
    return Network(
        problem,
        Arrays(
            nodes,
            units,
            limits,
            counters,
            moves,
            absences,
            status,
            capacity,
            problem.turn,
            last_day,
        ),
        tasks,
        np.array([need for _, _, need in listed if need is not None], np.int64),
        tuple(start.past for start in starts),
        sum(start.cost for start in starts),
    )


def _nodes(
    problem: Problem, column: dict[int, int], look_ahead: bool
) -> Iterator[tuple[tuple[float, ...], Task | None, Need | None]]:
    keep, turn, past = problem.keep, problem.turn, set(chain(*problem.keep.past))
    for number, it in enumerate(
        [*problem.routings, *(problem.ahead.routings if look_ahead else ())]
    ):
        if it.start < keep.fixed_until or Task(number) in past:
            continue
        node = it.start, it.end + turn, it.origin, it.destination, it.day, it.metres, it.type
        if number >= len(problem.routings):
            yield (*node, -1, -1, 0, 0), None, Need.AHEAD
        else:
            need = Need.STANDBY if it.standby else Need.SERVICE
            yield (
                (*node, -1, -1, 0, 0),
                Task(number),
                Need.PINNED if number in keep.pinned else need,
            )
    for number, slot in enumerate([*problem.slots, *(problem.ahead.slots if look_ahead else ())]):
        if slot.start < keep.fixed_until or not slot.capacity:
            continue
        is_ahead = number >= len(problem.slots)
        for offered in slot.rules:
            rule = problem.rules[offered]
            resets = sum(1 << column[reset] for reset in rule.includes | {offered})
            node = slot.start, slot.end + turn, slot.place, slot.place, slot.day, 0, rule.type
            cost = rule.cost * (AHEAD_COST_SHARE if is_ahead and not problem.ahead.goes_on else 1)
            task = None if is_ahead else Task(number, offered)
            yield (*node, number, column[offered], resets, cost), task, None


def _units(
    problem: Problem, starts: Sequence[Start], column: dict[int, int], limits: Array, ahead: bool
) -> tuple[Array, Array]:
    units = np.zeros(len(starts), UNIT)
    counters = np.full((len(starts), limits.shape[1]), np.array((0, NEVER, NEVER), COUNTER))
    last_day = max((routing.day for routing in problem.routings), default=0)
    for number, (trainset, start) in enumerate(zip(problem.trainsets, starts, strict=True)):
        owes = 0
        for rule, counter in start.counters.items():
            limit = limits[trainset.type, column[rule]]
            due = min(NEVER, counter.done + int(limit["days"]))
            due = NEVER if limit["days"] == NEVER else due
            deadline = start.deadlines.get(rule, NEVER)
            # Work that is late already is still wanted, on any day of the plan.
            owed_by = deadline if deadline >= start.day else last_day
            if ahead and (counter.metres > limit["metres"] or due < start.day):
                owed_by = min(owed_by, last_day)
            owes |= (owed_by <= last_day) << column[rule]
            counters[number, column[rule]] = counter.metres, min(due, deadline), owed_by
        kept = len(problem.keep.earlier[number]) - len(start.past) if problem.keep.earlier else 0
        units[number] = trainset.type, start.place, start.free, kept, owes
    return units, counters


def _status(
    problem: Problem, nodes: Array, tasks: Sequence[Task | None], units: Array, absences: Array
) -> Array:
    keep = problem.keep
    node_of = {task: node for node, task in enumerate(tasks)}
    lies_ahead = np.array([task is None for task in tasks], bool)
    holder = np.full(len(nodes), -1)
    for routing, trainset in keep.pinned.items():
        if Task(routing) in node_of:
            holder[node_of[Task(routing)]] = trainset
    status = np.zeros((len(units), len(nodes)), np.int8)
    for number, unit in enumerate(units):
        status[number] = np.where(lies_ahead, UNPRICED, ALLOWED)
        for task in keep.earlier[number] if keep.earlier else ():
            if task in node_of:
                status[number, node_of[task]] = EARLIER
        barred = (nodes["type"] != unit["type"]) | (nodes["start"] < unit["free"])
        barred |= (holder >= 0) & (holder != number)
        if number in keep.closed:
            barred |= (nodes["slot"] < 0) & (holder != number) & ~lies_ahead
        for start, end in absences[number]:
            barred |= (nodes["start"] < end) & (nodes["free"] - problem.turn > start)
        status[number, barred] = BARRED
    return status
