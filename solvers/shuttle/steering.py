"""Re-optimisation: a part of an earlier plan is fixed, and the rest is the search's warm start.

What must stay is replayed and set aside. The search gets the students who are left, and the buses
as they then stand. A call's home is the bus that made it in the earlier plan.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from solvers.control import Result, Stop, Violation
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.check import check
from solvers.shuttle.following import Followed, bus_of, follow, route_of
from solvers.shuttle.problem import Bus, Fleet, Plan, Problem, Revisits
from solvers.shuttle.queues import Pickup, Queue, Queues, Route, queues_of
from solvers.shuttle.solve import search
from solvers.shuttle.timing import timetable


@dataclass(frozen=True)
class Earlier:
    plan: Plan
    pinned_buses: frozenset[int] = frozenset()  # They make the same calls, and no others.
    pinned_calls: frozenset[tuple[int, int]] = frozenset()  # (bus, call): the stop keeps its bus.
    fixed_until: int | None = None  # A trip that a bus set out on before this is past changing.
    change_little: bool = False


class CannotKeep(Exception):
    """What has to stay breaks a rule under today's inputs."""

    def __init__(self, kept: Plan, violations: list[Violation]) -> None:
        super().__init__(violations)
        self.kept = kept
        self.violations = violations


def solve_around(
    problem: Problem,
    earlier: Earlier,
    stop: Stop,
    seed: int = 0,
    strands: int | None = None,
    iterations: int | None = None,
) -> Result[Plan]:
    """Each bus says which earlier one it `continues`. Raises CannotKeep and StopsMissed."""
    queues = queues_of(problem)
    bounds = Bounds(problem, queues, stop)  # Not after the search, when a cancel may be waiting.
    followed = follow(problem, queues, earlier.plan)
    lengths = _calls_kept(problem, earlier, followed)
    kept = _keep(problem, queues, earlier, [f[:n] for f, n in zip(followed, lengths, strict=True)])
    rest = replace(problem, fleets=_fleets_left(problem, earlier, kept))
    waiting, start, departures = _queues_left(problem, queues, earlier, followed, lengths, kept)
    left = Bounds(rest, waiting, stop)
    routes, reason = search(
        rest, waiting, left, stop, seed, strands, iterations, (start, departures)
    )
    added = timetable(rest, waiting, routes)
    assert added is not None
    buses, others = dict(kept), []
    for bus in added:
        if bus.fleet < len(earlier.plan):
            before = kept[bus.fleet].calls if bus.fleet in kept else ()
            buses[bus.fleet] = Bus(earlier.plan[bus.fleet].fleet, before + bus.calls, bus.fleet)
        else:
            others.append(Bus(bus.fleet - len(earlier.plan), bus.calls))
    plan = (*(buses[number] for number in sorted(buses)), *others)
    students = sum(count for bus in plan for call in bus.calls for _, count in call.boarded)
    return Result(plan, reason, bounds.figures(students))


def _calls_kept(problem: Problem, earlier: Earlier, followed: list[Followed]) -> list[int]:
    """How many of each bus's first calls stay. It is always whole trips."""
    calls_at: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for number, calls in enumerate(followed):
        for position, made in enumerate(calls):
            if made and isinstance(made[0], Pickup):
                calls_at[made[0].queue].append((made[0].first, number, position))
    held = [(number, len(earlier.plan[number].calls) - 1) for number in earlier.pinned_buses]
    for at_queue in calls_at.values():  # A stop that buses share cannot be given to one of them.
        if len({number for _, number, _ in at_queue}) > 1:
            held += [call[1:] for call in at_queue if call[1:] in earlier.pinned_calls]
    for number, bus in enumerate(earlier.plan if earlier.fixed_until is not None else ()):
        place = problem.fleets[bus.fleet].depot
        for position, call in enumerate(bus.calls):
            if call.arrival - problem.travel[place, call.place] < earlier.fixed_until:
                held.append((number, position))
            place = call.place
    lengths = [0] * len(earlier.plan)
    while held:
        number, position = held.pop()
        planned, aboard = earlier.plan[number].calls, 0
        while lengths[number] < len(planned) and (lengths[number] <= position or aboard > 0):
            call, made = planned[lengths[number]], followed[number][lengths[number]]
            aboard += sum(n for _, n in call.boarded) - sum(n for _, n in call.alighted)
            lengths[number] += 1
            if made and isinstance(step := made[0], Pickup):  # Or it would meet other students.
                held += [ahead[1:] for ahead in calls_at[step.queue] if ahead[0] < step.first]
    return lengths


def _keep(
    problem: Problem, queues: Queues, earlier: Earlier, followed: list[Followed]
) -> dict[int, Bus]:
    numbers = [number for number, calls in enumerate(followed) if any(calls)]
    plan: Plan = tuple(bus_of(earlier.plan[number], followed[number]) for number in numbers)
    if violations := check(replace(problem, required=frozenset()), plan).violations:
        routes = [route_of(earlier.plan[number].fleet, followed[number]) for number in numbers]
        retimed = timetable(problem, queues, routes) if earlier.fixed_until is None else None
        if retimed is None or check(replace(problem, required=frozenset()), retimed).violations:
            named = (replace(bus, continues=n) for n, bus in zip(numbers, plan, strict=True))
            raise CannotKeep(tuple(named), violations)
        plan = retimed
    kept = {}
    for number, bus in zip(numbers, plan, strict=True):
        last = bus.calls[-1]  # It need no longer stand there until its next trip.
        leaves = last.arrival + problem.alighting.seconds(last.alighted[0][1])
        kept[number] = Bus(bus.fleet, (*bus.calls[:-1], replace(last, departure=leaves)), number)
    return kept


def _fleets_left(problem: Problem, earlier: Earlier, kept: dict[int, Bus]) -> tuple[Fleet, ...]:
    """A fleet of one for each earlier bus, and then what remains of the problem's own."""
    now = earlier.fixed_until or 0
    fleets = [replace(fleet, free_from=max(fleet.free_from, now)) for fleet in problem.fleets]
    singles = []
    for number, bus in enumerate(earlier.plan):
        single = replace(fleets[bus.fleet], count=int(number not in earlier.pinned_buses))
        if number in kept:
            last = kept[number].calls[-1]
            single = replace(single, under_way_at=last.place, free_from=max(last.departure, now))
        singles.append(single)
    for index, used in Counter(bus.fleet for bus in earlier.plan).items():
        if (count := fleets[index].count) is not None:
            fleets[index] = replace(fleets[index], count=count - used)
    return (*singles, *fleets)


def _queues_left(
    problem: Problem,
    queues: Queues,
    earlier: Earlier,
    followed: list[Followed],
    lengths: list[int],
    kept: dict[int, Bus],
) -> tuple[Queues, list[Route], dict[Pickup, int]]:
    """Also the earlier routes through those queues, and when their calls left."""
    gone: dict[int, tuple[int, int, int]] = {}  # Its last kept call: end, departure and bus.
    for number, bus in kept.items():
        steps = route_of(bus.fleet, followed[number][: lengths[number]]).steps
        for step, call in zip(steps, bus.calls, strict=True):
            if isinstance(step, Pickup):
                last = (step.end, call.departure, number)
                gone[step.queue] = max(gone.get(step.queue, last), last)
    open_calls = sorted(
        (made[0], number, position, made[1].departure)
        for number, calls in enumerate(followed)
        for position, made in enumerate(calls)
        if position >= lengths[number] and made and isinstance(made[0], Pickup)
    )
    homes: defaultdict[int, list[int]] = defaultdict(list)
    for pickup, number, _, _ in open_calls:
        homes[pickup.queue].append(number)
    pins = {
        p.queue: number for p, number, at, _ in open_calls if (number, at) in earlier.pinned_calls
    }
    served = {queues[index].place for index in gone}
    waiting, renumbered = list[Queue](), {}
    for index, queue in enumerate(queues):
        taken, left_at, by = gone.get(index, (0, -1, None))
        if taken == queue.students or (taken and problem.revisits is Revisits.NONE):
            continue
        renumbered[index] = (len(waiting), taken)
        only = by if taken and problem.revisits is Revisits.SAME_BUS else pins.get(index)
        waiting.append(
            Queue(
                queue.place,
                queue.between(taken, queue.students),
                index in pins or (queue.required and queue.place not in served),
                left_at + 1,
                only,
                tuple(homes[index]) if earlier.change_little else (),
            )
        )
    shifted, departures = {}, {}
    for pickup, _, _, departure in open_calls:
        if pickup.queue in renumbered:
            index, taken = renumbered[pickup.queue]
            shifted[pickup] = Pickup(index, pickup.first - taken, pickup.end - taken)
            departures[shifted[pickup]] = departure
    routes = []
    for number, calls in enumerate(followed):
        later = route_of(number, calls[lengths[number] :]).steps
        usable = (step for step in later if not isinstance(step, Pickup) or step in shifted)
        routes.append(
            Route(number, tuple(shifted[s] if isinstance(s, Pickup) else s for s in usable))
        )
    return tuple(waiting), routes, departures
