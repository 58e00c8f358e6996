"""What is short where a plan leaves a routing uncovered, or the next day's without a trainset.

The first is found by trying to insert the routing into each roster, and the second by a maximum
bipartite matching of trainsets and routings.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import islice
from operator import attrgetter

from ortools.graph.python.max_flow import SimpleMaxFlow

from solvers.rolling_stock.check import Audit, Standing, Step, at_start, step_faults, take
from solvers.rolling_stock.problem import Problem, Routing, Task

LIMITS_IN_DAYS = {"max_days", "deadline"}
LIMITS = {"max_km", *LIMITS_IN_DAYS}
MOST_EXAMINED = 5  # Trainsets that are there, for each routing. A poor plan may have hundreds.
# A large solve that is stopped early leaves thousands uncovered, and must still end at once.
MOST_PAIRS, FEWEST_EXPLAINED = 50_000, 200  # Of routing and trainset; routings.


class Short(StrEnum):
    """The most telling first."""

    PAST = "past"
    TYPE = "type"  # No trainset is of its type.
    TOO_LONG = "too_long"  # It is longer than a rule's whole limit.
    NOTHING = "nothing"  # A trainset could simply take it.
    CAPACITY = "capacity"  # A trainset is there, but the slot that would make it fit is full.
    SLOT = "slot"  # The same, and it stood by no slot for that inspection.
    INSPECTION = "inspection"  # The same, though it stood by a slot with room.
    TRAINSETS = "trainsets"
    UNEXAMINED = "unexamined"


@dataclass(frozen=True)
class Shortage:
    short: Short
    trainset: int | None = None
    rule: int | None = None
    slot: int | None = None


def shortages(problem: Problem, audit: Audit) -> dict[int, Shortage]:
    """By uncovered routing. Of very many, only the earliest are looked into."""
    most = max(FEWEST_EXPLAINED, MOST_PAIRS // max(1, len(problem.trainsets)))
    starts = sorted(problem.routings[number].start for number in audit.uncovered)
    ahead = [start for start in starts if start >= problem.keep.fixed_until]
    until = ahead[most] if len(ahead) > most else math.inf
    return {number: _shortage(problem, audit, number, until) for number in audit.uncovered}


def _shortage(problem: Problem, audit: Audit, number: int, until: float) -> Shortage:
    routing = problem.routings[number]
    if routing.start < problem.keep.fixed_until:
        return Shortage(Short.PAST)
    if routing.start > until:
        return Shortage(Short.UNEXAMINED)
    units = [unit for unit, it in enumerate(problem.trainsets) if it.type == routing.type]
    if not units:
        return Shortage(Short.TYPE)
    for index, rule in enumerate(problem.rules):
        if rule.type == routing.type and routing.metres > (rule.max_metres or routing.metres):
            return Shortage(Short.TOO_LONG, rule=index)
    obstacles = (
        _obstacle(problem, audit, u, number) for u in units if u not in problem.keep.closed
    )
    found = list(islice((it for it in obstacles if it.short != Short.TRAINSETS), MOST_EXAMINED))
    order = list(Short)
    return min(found, key=lambda it: order.index(it.short), default=Shortage(Short.TRAINSETS))


def _obstacle(problem: Problem, audit: Audit, unit: int, number: int) -> Shortage:
    routing, steps = problem.routings[number], audit.steps[unit]
    before = steps[: bisect_left(steps, routing.end + problem.turn, key=attrgetter("start"))]
    standing = before[-1].after if before else at_start(problem, unit)
    if (standing.since or 0) > routing.start or not _is_near(problem, standing, routing.origin):
        return Shortage(Short.TRAINSETS)
    step = take(problem, unit, standing, Task(number))
    faults = list(step_faults(problem, unit, step))
    if any(fault.rule not in LIMITS for fault in faults):
        return Shortage(Short.TRAINSETS)
    if faults:
        return _missing_inspection(
            problem, audit, unit, [*before, step], int(faults[0].amounts["rule"])
        )
    for later in steps[len(before) :]:
        step = take(problem, unit, step.after, later.task)
        if any(step_faults(problem, unit, step)):
            return Shortage(Short.TRAINSETS)
    return Shortage(Short.NOTHING, unit)


def _missing_inspection(
    problem: Problem, audit: Audit, unit: int, steps: Sequence[Step], rule: int
) -> Shortage:
    """Looks back through the trainset's waits for a slot that could have reset the rule."""
    resetting = {n for n, it in enumerate(problem.rules) if n == rule or rule in it.includes}
    for step in reversed(steps):
        if step.task.rule in resetting:
            break
        since, here = step.before.since or 0, step.before.place
        waited_by = [
            (slot.capacity > audit.load.get(number, 0), slot.start, number)
            for number, slot in enumerate(problem.slots)
            if since <= slot.start and slot.end <= step.start
            if slot.place == here or (here, slot.place) in problem.moves
        ]
        for has_room, _, number in sorted(waited_by, reverse=True):
            offered = resetting.intersection(problem.slots[number].rules)
            if any(_fits(problem, unit, step, Task(number, it)) for it in offered):
                return Shortage(
                    Short.INSPECTION if has_room else Short.CAPACITY, unit, rule, number
                )
    return Shortage(Short.SLOT, unit, rule)


def _fits(problem: Problem, unit: int, step: Step, inspection: Task) -> bool:
    visit = take(problem, unit, step.before, inspection)
    onward = take(problem, unit, visit.after, step.task)
    faults = [*step_faults(problem, unit, visit), *step_faults(problem, unit, onward)]
    return all(fault.rule in LIMITS for fault in faults)


def stranded(problem: Problem, audit: Audit) -> int:
    """How many of the next day's first routings would find no trainset there and fit."""
    first_day = min((routing.day for routing in problem.ahead.routings), default=0)
    next_day = [routing for routing in problem.ahead.routings if routing.day == first_day]
    first_free: dict[int, int] = {}  # By type.
    for routing in sorted(next_day, key=lambda it: it.end):
        first_free.setdefault(routing.type, routing.end + problem.turn)
    firsts = [routing for routing in next_day if routing.start < first_free[routing.type]]
    flow, count = SimpleMaxFlow(), len(problem.trainsets)
    source, sink = count + len(firsts), count + len(firsts) + 1
    by_origin: defaultdict[tuple[int, int], dict[int, Routing]] = defaultdict(dict)
    for vertex, routing in enumerate(firsts, count):
        by_origin[routing.type, routing.origin][vertex] = routing
        flow.add_arc_with_capacity(vertex, sink, 1)
    for unit, steps in enumerate(audit.steps):
        standing = steps[-1].after if steps else at_start(problem, unit)
        flow.add_arc_with_capacity(source, unit, 1)
        for (kind, origin), routings in by_origin.items():
            if kind == problem.trainsets[unit].type and _is_near(problem, standing, origin):
                for vertex in _runnable(problem, unit, standing, routings):
                    flow.add_arc_with_capacity(unit, vertex, 1)
    flow.solve(source, sink)
    return len(firsts) - int(flow.optimal_flow())


def _is_near(problem: Problem, standing: Standing, place: int) -> bool:
    return place == standing.place or (standing.place, place) in problem.moves


def _runnable(
    problem: Problem, unit: int, standing: Standing, routings: dict[int, Routing]
) -> list[int]:
    """The keys of those that the trainset could run next. They share a type, day and origin."""
    left = min(
        (
            limit - counter.metres
            for rule, counter in standing.counters.items()
            if (limit := problem.rules[rule].max_metres) is not None
        ),
        default=math.inf,
    )
    keys = [key for key, routing in routings.items() if routing.metres <= left]
    if not keys:
        return []
    short = [routings[key] for key in keys]
    # A trainset that could run one as early, as late and as long as any can run each of them.
    hardest = replace(
        max(short, key=lambda it: it.metres),
        start=min(it.start for it in short),
        end=max(it.end for it in short),
    )
    beyond = replace(problem, routings=[*short, hardest])

    def faults(number: int) -> set[str]:
        step = take(beyond, unit, standing, Task(number))
        return {fault.rule for fault in step_faults(beyond, unit, step)}

    if not (found := faults(len(short))):
        return keys
    if found & LIMITS_IN_DAYS:
        return []
    return [key for at, key in enumerate(keys) if not faults(at)]
