"""The checker: a replay, student by student, that shares only the problem with the methods."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from solvers.control import Violation
from solvers.shuttle.problem import NEVER, Bus, Call, Plan, Problem, Revisits

CallId = tuple[int, int]
"""A bus's place in the plan, and a call's place in its day."""


@dataclass(slots=True)
class Student:
    group: int
    school: int
    came: int | None
    wait: int | None = None  # Until the bus leaves. None for one who comes for the bus.
    ride: int | None = None  # From the bus's arrival at the stop. None until at school.


@dataclass
class Replay:
    students: list[Student]
    violations: list[Violation] = field(default_factory=list)  # `jobs` holds the bus's calls.
    loads: list[list[int]] = field(default_factory=list)  # [bus][call], aboard as it leaves
    running: list[int] = field(default_factory=list)  # [bus], seconds from depot to last school
    driving: list[int] = field(default_factory=list)  # [bus], seconds

    @property
    def carried(self) -> list[Student]:
        return [student for student in self.students if student.ride is not None]

    @property
    def left(self) -> Counter[int]:
        """By group."""
        return Counter(student.group for student in self.students if student.ride is None)

    def broken(self, rule: str, where: CallId, **amounts: float) -> None:
        self.violations.append(Violation(rule, (where[1],), where[0], amounts))


def check(problem: Problem, plan: Plan) -> Replay:
    replay = Replay(
        [
            Student(index, group.school, group.time)
            for index, group in enumerate(problem.groups)
            for _ in range(group.students)
        ]
    )
    boarders, left_waiting = _board(problem, plan, replay)
    for number, bus in enumerate(plan):
        _drive(problem, number, bus, replay)
        _carry(problem, number, bus, boarders, left_waiting, replay)
    replay.violations += _whole_plan(problem, plan)
    return replay


def _board(
    problem: Problem, plan: Plan, replay: Replay
) -> tuple[dict[CallId, list[Student]], dict[CallId, int]]:
    """Who boards at each call, and how many are still standing there as it leaves."""
    lines: defaultdict[tuple[int, int], list[Student]] = defaultdict(list)
    for student in sorted(replay.students, key=lambda student: student.came or 0):
        own_line = -1 if problem.mixed_loads else student.school
        lines[problem.groups[student.group].place, own_line].append(student)
    departures = sorted(
        (call.departure, (number, position))
        for number, bus in enumerate(plan)
        for position, call in enumerate(bus.calls)
        if call.boarded
    )
    boarders, left_waiting = {}, {}
    last_call: dict[tuple[int, int], tuple[int, int]] = {}
    for departure, where in departures:
        call = plan[where[0]].calls[where[1]]
        line = (call.place, -1 if problem.mixed_loads else call.boarded[0][0])
        if line in last_call:
            _revisit(problem, replay, where, departure, *last_call[line])
        last_call[line] = (where[0], departure)
        there = [student for student in lines[line] if (student.came or 0) <= departure]
        taken, passed_over = _take(call, there)
        stated = sum(students for _, students in call.boarded)
        if len(taken) < stated:
            replay.broken("not_there", where, boarded=stated, found=len(taken))
        elif taken and passed_over and (passed_over[0].came or 0) < (taken[-1].came or 0):
            replay.broken("queue_jumped", where)
        if taken and departure - problem.boarding.seconds(stated) < (taken[0].came or 0):
            replay.broken("boards_too_soon", where)
        for student in taken:
            student.wait = None if student.came is None else departure - student.came
        lines[line] = passed_over + lines[line][len(there) :]
        boarders[where], left_waiting[where] = taken, len(passed_over)
    return boarders, left_waiting


def _take(call: Call, there: list[Student]) -> tuple[list[Student], list[Student]]:
    wanted = dict(call.boarded)
    taken, passed_over = [], []
    for student in there:
        if wanted.get(student.school, 0) > 0:
            wanted[student.school] -= 1
            taken.append(student)
        else:
            passed_over.append(student)
    return taken, passed_over


def _revisit(
    problem: Problem, replay: Replay, where: CallId, departure: int, other: int, other_left: int
) -> None:
    if problem.revisits is Revisits.NONE:
        replay.broken("revisit", where)
    elif problem.revisits is Revisits.SAME_BUS and other != where[0]:
        replay.broken("revisit_by_another", where, other=other)
    elif other_left == departure:
        replay.broken("leave_together", where, other=other)


def _drive(problem: Problem, number: int, bus: Bus, replay: Replay) -> None:
    fleet = problem.fleets[bus.fleet]
    place, ready, drives = fleet.depot, fleet.free_from, []
    for position, call in enumerate(bus.calls):
        drives.append(int(problem.travel[place, call.place]))
        if drives[-1] >= NEVER:
            replay.broken("no_way", (number, position), origin=place)
            drives[-1] = 0
        elif call.arrival < ready + drives[-1]:
            replay.broken("too_soon", (number, position), possible=ready + drives[-1])
        needed = problem.boarding.seconds(sum(students for _, students in call.boarded))
        needed += problem.alighting.seconds(sum(students for _, students in call.alighted))
        if call.departure - call.arrival < needed:
            replay.broken("short_call", (number, position), needed=needed)
        if bool(call.boarded) == bool(call.alighted):
            replay.broken("both_ways" if call.boarded else "idle_call", (number, position))
        place, ready = call.place, call.departure
    if fleet.back_by < NEVER and ready + problem.travel[place, fleet.depot] > fleet.back_by:
        replay.broken("back_late", (number, len(bus.calls) - 1), due=fleet.back_by)
    replay.driving.append(sum(drives))
    replay.running.append(bus.calls[-1].arrival - bus.calls[0].arrival + drives[0])


def _carry(
    problem: Problem,
    number: int,
    bus: Bus,
    boarders: dict[CallId, list[Student]],
    left_waiting: dict[CallId, int],
    replay: Replay,
) -> None:
    seats = problem.fleets[bus.fleet].seats
    aboard: list[tuple[Student, int]] = []  # Each with the call at which they boarded.
    loads = []
    for position, call in enumerate(bus.calls):
        where = (number, position)
        if call.alighted:
            aboard = _set_down(problem, number, bus, position, aboard, replay)
        aboard += [(student, position) for student in boarders.get(where, ())]
        if call.boarded and len(aboard) > seats:
            replay.broken("over_seats", where, aboard=len(aboard), seats=seats)
        if left_waiting.get(where) and not (problem.partial_boarding and len(aboard) >= seats):
            replay.broken("left_waiting", where, students=left_waiting[where])
        schools = {student.school for student, _ in aboard} | dict(call.boarded).keys()
        if call.boarded and len(schools) > 1 and not problem.mixed_loads:
            replay.broken("mixed_load", where)
        loads.append(len(aboard))
    if aboard:
        replay.broken("still_aboard", (number, aboard[0][1]), students=len(aboard))
    replay.loads.append(loads)


def _set_down(
    problem: Problem,
    number: int,
    bus: Bus,
    position: int,
    aboard: list[tuple[Student, int]],
    replay: Replay,
) -> list[tuple[Student, int]]:
    call, where = bus.calls[position], (number, position)
    here = [rider for rider in aboard if problem.schools[rider[0].school].place == call.place]
    if Counter(student.school for student, _ in here) != dict(call.alighted):
        replay.broken("wrong_alighting", where, aboard=len(here))
    for school in (problem.schools[index] for index in {student.school for student, _ in here}):
        if not school.earliest <= call.arrival <= school.latest:
            replay.broken("outside_window", where, earliest=school.earliest, latest=school.latest)
    too_long = {}
    for student, boarded_at in here:
        student.ride = call.arrival - bus.calls[boarded_at].arrival
        if student.ride > problem.max_ride:
            too_long[boarded_at] = student.ride
    for boarded_at, ride in too_long.items():
        replay.broken("long_ride", (number, boarded_at), ride=ride, school_place=call.place)
    return [rider for rider in aboard if rider[0].ride is None]


def _whole_plan(problem: Problem, plan: Plan) -> Iterator[Violation]:
    for index, used in Counter(bus.fleet for bus in plan).items():
        count = problem.fleets[index].count
        if count is not None and used > count:
            yield Violation("too_many_buses", amounts={"fleet": index, "used": used})
    served = {call.place for bus in plan for call in bus.calls if call.boarded}
    for place in sorted(problem.required - served):
        yield Violation("stop_not_served", amounts={"place": place})
