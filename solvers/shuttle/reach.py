"""Feasibility of one stop: whether a bus with no other work could serve it, and if not, why."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from solvers.control import Violation
from solvers.shuttle.problem import NEVER, Problem
from solvers.shuttle.queues import Pickup, Queues, Route
from solvers.shuttle.timing import can_run

MOST_SCHOOLS_PERMUTED = 6
NEIGHBOURS_TRIED = 5


def school_orders(
    problem: Problem, place: int, schools: Sequence[int]
) -> Iterator[tuple[int, ...]]:
    """Two likely orders: the nearest next, and the most urgent next."""
    left, order = set(schools), []
    while left:
        _, nearest = min((problem.travel[place, problem.schools[s].place], s) for s in left)
        left.remove(nearest)
        order.append(nearest)
        place = problem.schools[nearest].place
    yield tuple(order)
    urgent = sorted(order, key=lambda school: problem.schools[school].latest)
    if urgent != order:
        yield tuple(urgent)


def lone_trip(problem: Problem, queues: Queues, index: int, first: int = 0) -> Route | None:
    """A route for one call at a queue, of which `first` students have gone already."""
    queue = queues[index]
    for number, fleet in enumerate(problem.fleets):
        if fleet.count == 0:
            continue
        ends = [end for end in queue.wave_ends if first < end <= first + fleet.seats]
        if problem.partial_boarding and first + fleet.seats < queue.students:
            ends.append(first + fleet.seats)
        for end in ends:
            schools = [school for school, _ in queue.by_school(first, end)]
            if _at_fault(problem, queues, Pickup(index, first, end)):
                break
            orders = school_orders(problem, queue.place, schools)
            if len(schools) <= MOST_SCHOOLS_PERMUTED:
                dwell = problem.boarding.seconds(end - first)
                opens = max(problem.schools[school].earliest for school in schools)
                leaves = max(queue.comes(end - 1), opens - problem.max_ride + dwell)
                orders = chain(
                    orders, _orders_in_time(problem, queue.place, schools, leaves, dwell)
                )
            for order in orders:
                route = Route(number, (Pickup(index, first, end), *order))
                if can_run(problem, queues, route):
                    return route
    return None


def _orders_in_time(
    problem: Problem, place: int, schools: list[int], leaves: int, ridden: int
) -> Iterator[tuple[int, ...]]:
    """Permutations of the schools, without those whose first calls are late or too long a ride."""
    if not schools:
        yield ()
    closes = min((problem.schools[index].latest for index in schools), default=NEVER)
    for index in schools:
        school = problem.schools[index]
        drive = int(problem.travel[place, school.place])
        arrives = max(leaves + drive, school.earliest)
        if arrives <= closes and ridden + drive <= problem.max_ride:
            rest = [other for other in schools if other != index]
            for order in _orders_in_time(problem, school.place, rest, arrives, ridden + drive):
                yield index, *order


def obstacle(problem: Problem, queues: Queues, index: int, first: int = 0) -> Violation | None:
    """Why no bus can take the next students of a queue. None if one could."""
    queue = queues[index]
    if not problem.most_seats:
        return Violation("no_bus")
    if lone_trip(problem, queues, index, first):
        return None
    end = next(end for end in queue.wave_ends if end > first)
    if end - first > problem.most_seats and not problem.partial_boarding:
        return Violation("too_many", amounts={"students": end - first, "seats": problem.most_seats})
    pickup = Pickup(index, first, min(end, first + problem.most_seats))
    several = len(queue.by_school(first, pickup.end)) > 1
    return _at_fault(problem, queues, pickup) or Violation("no_order" if several else "no_call")


def _at_fault(problem: Problem, queues: Queues, pickup: Pickup) -> Violation | None:
    """A school that is out of reach even with no other school on the way."""
    queue, dwell = queues[pickup.queue], problem.boarding.seconds(pickup.end - pickup.first)
    bus_comes = min(
        fleet.free_from + int(problem.travel[fleet.origin, queue.place])
        for fleet in problem.fleets
        if fleet.count != 0
    )
    leaves = max(queue.comes(pickup.end - 1), bus_comes + dwell)
    for index, _ in queue.by_school(pickup.first, pickup.end):
        school = problem.schools[index]
        drive = int(problem.travel[queue.place, school.place])
        if max(drive, bus_comes) >= NEVER:
            return Violation("no_way", amounts={"school": index})
        if dwell + drive > problem.max_ride:
            return Violation("too_far", amounts={"school": index, "ride": dwell + drive})
        if leaves + drive > school.latest:
            return Violation("too_late", amounts={"school": index, "arrival": leaves + drive})
    return None


def servable_places(problem: Problem, queues: Queues) -> frozenset[int]:
    """Alone, or on the way to or from other stops: a direct run may be unknown, or slower."""
    trips = (lone_trip(problem, queues, index) for index in range(len(queues)))
    served = {index: trip for index, trip in enumerate(trips) if trip}
    newly, travel = list(served), problem.travel
    while newly:
        hosts, newly = newly, []
        places = [queues[host].place for host in hosts]
        for index, queue in enumerate(queues):
            if index in served:
                continue
            apart = np.minimum(travel[places, queue.place], travel[queue.place, places])
            routes = (
                route
                for near in np.argsort(apart, kind="stable")[:NEIGHBOURS_TRIED]
                for route in _with_call(problem, queues, served[hosts[near]], index)
            )
            if found := next((route for route in routes if can_run(problem, queues, route)), None):
                served[index] = found
                newly.append(index)
    return frozenset(queues[index].place for index in served)


def _with_call(problem: Problem, queues: Queues, trip: Route, index: int) -> Iterator[Route]:
    """The trip with a first call at one more queue, at each point before its schools."""
    queue, calls = queues[index], trip.pickups
    room = problem.fleets[trip.fleet].seats - trip.students
    end = min(queue.wave_ends[0], room) if problem.partial_boarding else queue.wave_ends[0]
    if 0 < end <= room:
        schools = dict.fromkeys([*trip.steps[len(calls) :], *dict(queue.by_school(0, end))])
        if problem.mixed_loads or len(schools) == 1:
            # A bus that fills up here can make no further call.
            for at in range(len(calls) if end < queue.wave_ends[0] else 0, len(calls) + 1):
                yield Route(trip.fleet, (*calls[:at], Pickup(index, 0, end), *calls[at:], *schools))
