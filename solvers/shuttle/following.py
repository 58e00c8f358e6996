"""A simulation of an earlier plan: what buses that keep its calls and times would carry today."""

from bisect import bisect_right
from collections import Counter
from dataclasses import replace

from solvers.shuttle.problem import Bus, Call, Plan, Problem
from solvers.shuttle.queues import Pickup, Queues, Route, Step

Followed = list[tuple[Step, Call] | None]
"""For each of a bus's calls, its step and the call with today's students. None if it has none."""


def queue_finder(problem: Problem, queues: Queues) -> dict[tuple[int, int], int]:
    """By place and school."""
    return {
        (queue.place, school): index
        for index, queue in enumerate(queues)
        for school in (
            range(-1, len(problem.schools)) if problem.mixed_loads else [queue.groups[0].school]
        )
    }


def follow(problem: Problem, queues: Queues, plan: Plan) -> list[Followed]:
    """The outcome may break rules: more may board than fit, or than the bus has schools for."""
    queue_at, taken = queue_finder(problem, queues), Counter[int]()
    aboard = [Counter[int]() for _ in plan]
    followed: list[Followed] = [[None] * len(bus.calls) for bus in plan]
    for _, number, position in sorted(
        (call.departure, number, position)
        for number, bus in enumerate(plan)
        for position, call in enumerate(bus.calls)
    ):
        call = plan[number].calls[position]
        if call.alighted and (students := aboard[number].pop(school := call.alighted[0][0], 0)):
            followed[number][position] = school, replace(call, alighted=((school, students),))
        if call.boarded and (index := queue_at.get((call.place, call.boarded[0][0]))) is not None:
            queue, first = queues[index], taken[index]
            come = bisect_right(queue.groups, call.departure, key=lambda group: group.time or 0)
            end = queue.ends[come - 1] if come else 0
            room = problem.fleets[plan[number].fleet].seats - aboard[number].total()
            if problem.partial_boarding and room > 0:
                end = min(end, first + room)
            if end > first:
                taken[index], boarded = end, queue.by_school(first, end)
                aboard[number].update(dict(boarded))
                followed[number][position] = (
                    Pickup(index, first, end),
                    replace(call, boarded=boarded),
                )
    return followed


def route_of(fleet: int, followed: Followed) -> Route:
    return Route(fleet, tuple(made[0] for made in followed if made))


def bus_of(bus: Bus, followed: Followed) -> Bus:
    return replace(bus, calls=tuple(made[1] for made in followed if made))
