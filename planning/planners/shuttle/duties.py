"""Each bus's morning, leg by leg, for the time chart and the drivers' sheets."""

from collections.abc import Iterator
from itertools import pairwise

from planning.planners.duties import Activity, ActivityKind, Details, Duty
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.results import Roster
from planning.planners.shuttle.verdict import trips_of
from sheets.cells import format_time
from sheets.text import Text
from solvers.shuttle.problem import NEVER, Counts


def bus_duties(roster: Roster) -> list[Duty]:
    duties = []
    for number, (name, bus) in enumerate(zip(roster.names, roster.plan, strict=True)):
        pool = roster.case.pools[bus.fleet]
        students = sum(count for call in bus.calls for _, count in call.boarded)
        details = (
            (Text("Bus type"), pool.bus_type),
            (Text("Seats"), str(pool.seats)),
            (Text("Students"), str(students)),
        )
        fleet_id = name if name in pool.bus_ids else ""
        depot = roster.case.problem.fleets[bus.fleet].depot
        way = pairwise([depot, *(call.place for call in bus.calls), depot])
        km = float(sum(roster.case.travel.km[leg] for leg in way))
        legs = tuple(_legs(roster, number))
        duties.append(Duty(name, legs, fleet_id, details, km, pool.described))
    return duties


def by_school(case: Case, counts: Counts) -> str:
    return ", ".join(f"{case.school_name(school)} {students}" for school, students in counts)


def _legs(roster: Roster, number: int) -> Iterator[Activity]:
    """The leg away from a stop is that call's job, which can be moved, pinned and compared."""
    case, calls, loads = roster.case, roster.plan[number].calls, roster.replay.loads[number]
    depot, name = case.problem.fleets[roster.plan[number].fleet].depot, case.place_name

    def drive(origin: int, target: int) -> int:
        seconds = int(case.problem.travel[origin, target])
        return seconds if seconds < NEVER else 0

    def empty(start: int, origin: int, target: int) -> Iterator[Activity]:
        if origin != target:
            end = start + drive(origin, target)
            yield Activity(ActivityKind.EMPTY, start, end, name(origin), name(target))

    yield from empty(calls[0].arrival - drive(depot, calls[0].place), depot, calls[0].place)
    for trip in trips_of(loads):
        for at in trip[:-1]:
            call, following = calls[at], calls[at + 1]
            details: Details = ()
            if call.boarded and call.arrival < call.departure:
                details += ((Text("Boarding from"), format_time(call.arrival // 60 * 60)),)
            if call.boarded:
                details += ((Text("Take up"), by_school(case, call.boarded)),)
            details += ((Text("Aboard"), str(loads[at])),)
            if following.alighted:
                details += ((Text("Then set down"), by_school(case, following.alighted)),)
            bound_for = next((c.alighted[0][0] for c in calls[at + 1 :] if c.alighted), None)
            yield Activity(
                ActivityKind.JOB,
                call.departure,
                following.arrival,
                name(call.place),
                name(following.place),
                roster.call_ids.get((number, at), ""),
                f"{name(call.place)} +{sum(n for _, n in call.boarded)}" if call.boarded else "",
                "" if bound_for is None else case.school_name(bound_for),
                details,
            )
        last = calls[trip[-1]]
        onward = calls[trip.stop].place if trip.stop < len(calls) else depot
        yield from empty(last.departure, last.place, onward)
