"""Depth-first enumeration of a small problem's routes, so that the best plan can be proven."""

from collections.abc import Iterator

from solvers.control import Stop
from solvers.shuttle.problem import Problem, Revisits
from solvers.shuttle.queues import Pickup, Queues, Route, Step
from solvers.shuttle.timing import Network, running_seconds, timetable

MOST_WAVES = 10
MOST_TRIED = 15_000


def every_route(problem: Problem, queues: Queues, stop: Stop) -> dict[Route, int] | None:
    """The quickest route for each set of calls, with its running time. None if too many."""
    if sum(len(queue.wave_ends) for queue in queues) > MOST_WAVES:
        return None
    quickest: dict[tuple[int, frozenset[Pickup]], tuple[int, Route]] = {}
    waiting = [Route(index, ()) for index, fleet in enumerate(problem.fleets) if fleet.count != 0]
    tried = 0
    while waiting:
        before = waiting.pop()
        for step, empties in _next_steps(problem, queues, before):
            tried += 1
            if tried > MOST_TRIED or stop.due():
                return None
            route, network = Route(before.fleet, (*before.steps, step)), Network(problem, queues)
            if not network.add(route, unfinished=True):
                continue
            network.keep_queue_order()
            if network.soonest() is None:
                continue
            waiting.append(route)
            if empties and (plan := timetable(problem, queues, [route])):
                found = (running_seconds(problem, plan[0]), route)
                calls = (route.fleet, frozenset(route.pickups))
                quickest[calls] = min(quickest.get(calls, found), found, key=lambda pair: pair[0])
    return {route: seconds for seconds, route in quickest.values()}


def _next_steps(problem: Problem, queues: Queues, route: Route) -> Iterator[tuple[Step, bool]]:
    """Each with whether it leaves the bus empty."""
    aboard: dict[int, int] = {}
    taken: dict[int, int] = {}
    for step in route.steps:
        if isinstance(step, Pickup):
            taken[step.queue] = step.end
            for school, students in queues[step.queue].by_school(step.first, step.end):
                aboard[school] = aboard.get(school, 0) + students
        else:
            del aboard[step]
    for school in aboard:
        yield school, len(aboard) == 1
    room = problem.fleets[route.fleet].seats - sum(aboard.values())
    for index, queue in enumerate(queues):
        if index in taken and problem.revisits is Revisits.NONE:
            continue
        firsts = [taken.get(index, 0)]
        if problem.revisits is Revisits.ANY_BUS:  # Other buses may have been there meanwhile.
            cuts = range(queue.students) if problem.partial_boarding else queue.wave_ends
            firsts += [cut for cut in cuts if cut > firsts[0]]
        for first in firsts:
            ends = {end for end in queue.wave_ends if first < end <= first + room}
            if problem.partial_boarding and room and first + room < queue.students:
                ends.add(first + room)
            for end in sorted(ends):
                yield Pickup(index, first, end), False
