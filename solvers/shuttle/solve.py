"""The best plan that the time allows: most students, then fewest buses, then least running time.

A small problem is solved exactly, by set partitioning over all of its routes (`listing`). Any other
goes to large neighbourhood search (`crew`), whose routes are now and then recombined by the same
set partitioning.
"""

import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np

from solvers.control import Result, Stage, Stop, StopReason
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.budget import seconds_to_search
from solvers.shuttle.crew import Crew, strands_available
from solvers.shuttle.listing import every_route
from solvers.shuttle.paper import solve_as_published
from solvers.shuttle.problem import Plan, Problem, StopsMissed
from solvers.shuttle.queues import Pickup, Queues, Route, offers_choice, queues_of
from solvers.shuttle.recombining import recombine, stands_alone
from solvers.shuttle.strands import Layout, Strand
from solvers.shuttle.timing import running_seconds, timetable

MOST_COLUMNS = 3000
FEW_WAVES = 30  # With more, the published method would take many times as long as the search.
FEWEST_ITERATIONS = 3000
ITERATIONS_BY_SIZE = 30  # Times the square of the number of waves, at all stops together.
SECONDS_AFTER_COMPILING = 2.0


def solve(
    problem: Problem,
    stop: Stop,
    seed: int = 0,
    strands: int | None = None,
    iterations: int | None = None,
) -> Result[Plan]:
    """Ends at the time limit or after so many iterations of each strand. Raises StopsMissed.

    Without `iterations`, a small problem that leaves time over also goes to the published method,
    so that this one's plan is never the worse.
    """
    queues = queues_of(problem)
    is_small = not iterations and sum(len(queue.wave_ends) for queue in queues) <= FEW_WAVES
    try:
        ours = _solve(problem, queues, stop, seed, strands, iterations)
    except StopsMissed as missed:
        if is_small and missed.places and not stop.due():
            with suppress(StopsMissed):
                return solve_as_published(problem, stop, seed)
        raise
    ended_unproven = ours.stop_reason is StopReason.FINISHED
    if is_small and ended_unproven and _single_trips_may_win(problem, ours):
        with suppress(StopsMissed):
            unwatched = Stop(stop.remaining, stop.cancelled)  # Its progress would be a step back.
            published = solve_as_published(problem, unwatched, seed)
            return min(ours, published, key=lambda result: _rank(problem, result.plan))
    return ours


def _single_trips_may_win(problem: Problem, ours: Result[Plan]) -> bool:
    """Whether buses that each fill up only once, as the published method's do, might do better."""
    students = _students(ours.plan)
    seats = [f.seats for f in problem.fleets for _ in range(students + 1)[: f.count]]
    seats.sort(reverse=True)
    could_carry_more = students < min(ours.bound["students"], sum(seats))
    return could_carry_more or 0 < students <= sum(seats[: len(ours.plan)])


def _solve(
    problem: Problem,
    queues: Queues,
    stop: Stop,
    seed: int,
    strands: int | None,
    iterations: int | None,
) -> Result[Plan]:
    bounds = Bounds(problem, queues, stop)
    routes, proven = None, False
    # Routes are listed with students boarding in the queue's order, which is not the only one.
    all_tried = not any(offers_choice(problem, queue) for queue in queues)
    if (running := every_route(problem, queues, stop.within(stop.remaining / 4))) is not None:
        stop.report(Stage.PROVING)
        exact = recombine(problem, queues, running, None, stop.within(stop.remaining / 2))
        if exact.proven and exact.routes is None:
            raise StopsMissed(())
        if exact.proven and exact.routes is not None:
            plan = timetable(problem, queues, exact.routes)
            least = sum(running[route] for route in exact.routes)
            if plan is not None and _running(problem, plan) == least:
                routes, proven = exact.routes, all_tried
    reason = StopReason.PROVEN if proven else StopReason.FINISHED
    if routes is None:
        routes, reason = search(problem, queues, bounds, stop, seed, strands, iterations)
    plan = timetable(problem, queues, routes)
    assert plan is not None, "The search keeps only routes that can be run."
    students = sum(route.students for route in routes)
    if proven:
        minutes = _running(problem, plan) / 60
        bound = {"students": students, "buses": len(plan), "running_minutes": minutes}
    else:
        bound = bounds.figures(students)
    return Result(plan, reason, bound)


def search(
    problem: Problem,
    queues: Queues,
    bounds: Bounds,
    stop: Stop,
    seed: int = 0,
    strands: int | None = None,
    iterations: int | None = None,
    start: tuple[Sequence[Route], Mapping[Pickup, int]] = ((), {}),
) -> tuple[list[Route], StopReason]:
    """`start` is routes to begin with, as far as they work, and when their calls leave."""
    routes: list[Route] = []
    reason = StopReason.FINISHED
    if any(bounds.ceilings):
        layout, strands = Layout(problem, queues, bounds.ceilings), strands or strands_available()
        waves = sum(len(queue.wave_ends) for queue in queues)
        effort = iterations or max(FEWEST_ITERATIONS, ITERATIONS_BY_SIZE * waves**2)
        searching = _time_to_search(layout, queues, stop)
        with ThreadPoolExecutor(strands) as threads:
            crew = Crew(layout, searching, seed, strands, threads, effort)
            with searching.interrupting(lambda: crew.halt.fill(1)):
                crew.start(layout.steps(*start))
                _improve(problem, queues, bounds, crew)
        routes = layout.routes(crew.leader.best)
        if crew.iterations < effort:
            reason = searching.reason
    served = {queues[pickup.queue].place for route in routes for pickup in route.pickups}
    if missed := {queue.place for queue in queues if queue.required} - served:
        raise StopsMissed(tuple(sorted(missed)))
    return routes, reason


def _time_to_search(layout: Layout, queues: Queues, stop: Stop) -> Stop:
    """The first solve after an install compiles the kernel, and still gets a moment to search."""
    allowed, began = stop.remaining, time.monotonic()
    Strand(layout, 0, np.zeros(1, np.int64)).search(0)
    compiled = time.monotonic() - began > SECONDS_AFTER_COMPILING
    least = min(allowed, SECONDS_AFTER_COMPILING) if compiled else 0
    return Stop(max(seconds_to_search(queues, stop), least), stop.cancelled, stop.on_progress)


def _improve(problem: Problem, queues: Queues, bounds: Bounds, crew: Crew) -> None:
    most = min(bounds.students(), sum(bounds.ceilings))
    change_little = any(queue.home_fleets for queue in queues)

    def everyone_rides() -> bool:
        return not crew.score.missed and -crew.score.left_out >= most

    if not everyone_rides():
        crew.carry_more(0.15, most)
    if not everyone_rides() and -crew.score.left_out >= 0.95 * most:
        crew.fit_everyone_in(0.35)
    if not everyone_rides():
        crew.carry_more(0.7, most)
    if change_little:
        if crew.score.moved:
            crew.polish(1, heat=5)
        return
    if not everyone_rides():
        _recombine(problem, queues, crew, 0.05)
    if not crew.score.missed and not crew.stop.due():
        under_way = sum(fleet.under_way_at is not None for fleet in problem.fleets)
        crew.save_buses(0.8, bounds.buses(-crew.score.left_out) - under_way)
    crew.seen.clear()
    crew.polish(0.92, heat=0.3)
    _recombine(problem, queues, crew, 0.04)
    crew.polish(1, heat=0.02)


def _recombine(problem: Problem, queues: Queues, crew: Crew, share: float) -> None:
    stop = crew.stop.within(min(share * crew.seconds, 0.5 + len(queues) / 100))
    best = crew.layout.routes(crew.leader.best)
    gathering = stop.within(stop.remaining / 3)
    running: dict[Route, int] = {}
    for route in [*best, *reversed(crew.seen)][: len(best) + MOST_COLUMNS]:
        if stop.due() or (len(running) >= len(best) and gathering.due()):
            break
        if stands_alone(problem, route) and (plan := timetable(problem, queues, [route])):
            running[route] = running_seconds(problem, plan[0])
    if stop.due():
        return
    routes = recombine(problem, queues, running, None if crew.score.missed else best, stop).routes
    if routes and timetable(problem, queues, routes):
        crew.start(crew.layout.steps(routes, _departures(problem, queues, routes)))


def _departures(problem: Problem, queues: Queues, routes: Sequence[Route]) -> dict[Pickup, int]:
    plan = timetable(problem, queues, routes)
    assert plan is not None
    return {
        step: call.departure
        for route, bus in zip(routes, plan, strict=True)
        for step, call in zip(route.steps, bus.calls, strict=True)
        if isinstance(step, Pickup)
    }


def _running(problem: Problem, plan: Plan) -> int:
    return sum(running_seconds(problem, bus) for bus in plan)


def _students(plan: Plan) -> int:
    return sum(count for bus in plan for call in bus.calls for _, count in call.boarded)


def _rank(problem: Problem, plan: Plan) -> tuple[int, int, int]:
    return -_students(plan), len(plan), _running(problem, plan)
