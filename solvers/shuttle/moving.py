"""A change by hand: one call goes to another bus by cheapest insertion, even against the rules."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from solvers.shuttle.following import bus_of, follow, route_of
from solvers.shuttle.problem import NEVER, Bus, Call, Plan, Problem
from solvers.shuttle.queues import Pickup, Queues, Route, Step
from solvers.shuttle.reach import school_orders
from solvers.shuttle.timing import running_seconds, timetable


def move_call(
    problem: Problem, queues: Queues, plan: Plan, queue: int, ordinal: int, target: int | None
) -> Plan:
    """Moves a queue's nth call to the bus `target`, or with None takes it out.

    The call after its last is one for whoever is left. Buses may have no calls, before or after.
    """
    followed = follow(problem, queues, plan)
    routes = [route_of(bus.fleet, calls) for bus, calls in zip(plan, followed, strict=True)]
    calls = sorted(
        (p, n) for n, route in enumerate(routes) for p in route.pickups if p.queue == queue
    )
    changed = set()
    if ordinal < len(calls):
        pickup, source = calls[ordinal]
        steps = tuple(step for step in routes[source].steps if step != pickup)
        routes[source] = tidied(queues, Route(routes[source].fleet, steps))
        changed.add(source)
    else:
        pickup = Pickup(queue, calls[-1][0].end if calls else 0, queues[queue].students)
    if target is not None and pickup.first < pickup.end:
        routes[target] = _inserted(problem, queues, routes[target], pickup)
        changed.add(target)
    buses = list(plan)
    for number in changed:
        timed = timetable(problem, queues, [routes[number]]) if routes[number].steps else None
        made = timed[0].calls if timed else _regardless(problem, queues, routes[number])
        buses[number] = replace(plan[number], calls=made)
    # Later calls at that stop now meet other students.
    return tuple(map(bus_of, buses, follow(problem, queues, tuple(buses))))


def tidied(queues: Queues, route: Route) -> Route:
    """Without calls at schools where nobody would alight."""
    aboard: set[int] = set()
    steps: list[Step] = []
    for step in route.steps:
        if isinstance(step, Pickup):
            aboard |= {school for school, _ in queues[step.queue].by_school(step.first, step.end)}
        elif step in aboard:
            aboard.remove(step)
        else:
            continue
        steps.append(step)
    return Route(route.fleet, tuple(steps))


def _inserted(problem: Problem, queues: Queues, route: Route, pickup: Pickup) -> Route:
    """The quickest way that keeps the rules, or else the one that is the least late."""

    def badness(candidate: Route) -> tuple[int, int, int]:
        if timed := timetable(problem, queues, [candidate]):
            return 0, 0, running_seconds(problem, timed[0])
        calls = _regardless(problem, queues, candidate)
        late = sum(
            max(0, c.arrival - problem.schools[s].latest) for c in calls for s, _ in c.alighted
        )
        return 1, late, running_seconds(problem, Bus(route.fleet, calls))

    return min(_ways_in(problem, queues, route, pickup), key=badness)


def _ways_in(problem: Problem, queues: Queues, route: Route, pickup: Pickup) -> Iterator[Route]:
    queue, steps = queues[pickup.queue], route.steps
    schools = {school for school, _ in queue.by_school(pickup.first, pickup.end)}
    for at in range(len(steps) + 1):
        for until in range(at, len(steps) + 1):
            lacking = sorted(schools - set(steps[at:until]))
            for order in school_orders(problem, queue.place, lacking):
                way = (*steps[:at], pickup, *steps[at:until], *order, *steps[until:])
                yield tidied(queues, Route(route.fleet, way))
            if not lacking:
                break


def _regardless(problem: Problem, queues: Queues, route: Route) -> tuple[Call, ...]:
    """Each call as soon as it can be made, with no regard for limits."""
    fleet, aboard, calls = problem.fleets[route.fleet], Counter[int](), []
    place, ready = fleet.depot, fleet.free_from
    for index, step in enumerate(route.steps):
        if isinstance(step, Pickup):
            queue, dwell = queues[step.queue], problem.boarding.seconds(step.end - step.first)
            boarded = queue.by_school(step.first, step.end)
            opens = max(queue.comes(step.end - 1) - dwell, queue.comes(step.first))
            if not aboard:  # No sooner than the school at the end of the trip needs it.
                school = problem.schools[next(s for s in route.steps[index:] if isinstance(s, int))]
                opens = max(opens, school.earliest - min(problem.max_ride, 3600))
            aboard.update(dict(boarded))
            call = Call(queue.place, opens, opens + dwell, boarded)
        else:
            school, students = problem.schools[step], aboard.pop(step)
            leaves = school.earliest + problem.alighting.seconds(students)
            call = Call(school.place, school.earliest, leaves, (), ((step, students),))
        drive = int(problem.travel[place, call.place])
        delay = max(0, ready + (drive if drive < NEVER else 0) - call.arrival)
        calls.append(replace(call, arrival=call.arrival + delay, departure=call.departure + delay))
        place, ready = call.place, calls[-1].departure
    return tuple(calls)
