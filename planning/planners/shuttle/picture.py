"""What the picture and the stop timetables show."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from planning.planners.shuttle.duties import by_school
from planning.planners.shuttle.results import Roster
from planning.planners.shuttle.verdict import left_at_stops, trips_of
from sheets.ordering import natural_key
from sheets.text import Text

BUS_COLOURS = (
    *("#1f66a8", "#b4510f", "#237a45", "#8c3f9b", "#b02f4c", "#0d7480"),
    *("#7a6112", "#4a4fb5", "#5c7019", "#a8387f", "#80503a", "#3f5d73"),
)
STOP, STOP_WITH_SOME_LEFT, SCHOOL, DEPOT = "#55626f", "#d11f1f", "#e0a100", "#1c2733"


@dataclass(frozen=True)
class Departure:
    """What a student needs to know of one call, for one school."""

    arrival: int
    departure: int
    bus: str
    school_id: str
    school: str
    at_school: int | None
    students: int
    last_comes: int  # When the last of those who board is planned to reach the stop.

    @property
    def be_there_by(self) -> int:
        """Whole minutes, rounded so that whoever trusts them is in time."""
        return max(self.arrival, self.last_comes) // 60 * 60

    @property
    def there_by(self) -> int | None:
        return self.at_school and -(-self.at_school // 60) * 60


def shuttle_picture(roster: Roster) -> dict[str, Any]:
    case, left = roster.case, []
    left_at = Counter[int]()
    for stop in left_at_stops(roster):
        counts = Counter[int]()
        for group in stop.groups:
            counts[group.school] += group.students
        left_at[stop.place] += counts.total()
        left.append(
            {
                "stop": case.place_name(stop.place),
                "since": stop.groups[0].time,
                "students": counts.total(),
                "schools": by_school(case, tuple(sorted(counts.items()))),
                "reason": stop.reason,
            }
        )
    points = _points(roster, left_at)
    return {
        "map": {"points": points, "lines": _lines(roster)},
        "unplaced": len(case.places) - len(points),
        "key": [
            (SCHOOL, 7, Text("School")),
            (STOP, 4, Text("Stop")),
            (STOP_WITH_SOME_LEFT, 6, Text("Students left behind")),
            (DEPOT, 6, Text("Depot")),
        ],
        "buses": [_bus(roster, number) for number in range(len(roster.plan))],
        "left": left,
    }


def departures_by_stop(roster: Roster) -> dict[int, list[Departure]]:
    """Every stop with students, whether or not a bus calls."""
    case = roster.case
    stops: defaultdict[int, list[Departure]] = defaultdict(list, {q.place: [] for q in case.queues})
    comes = defaultdict(set)
    for group in case.problem.groups:
        comes[group.place].add(group.time or 0)
    for name, bus in zip(roster.names, roster.plan, strict=True):
        for at, call in enumerate(bus.calls):
            for school, students in call.boarded:
                reached = (c.arrival for c in bus.calls[at:] if school in dict(c.alighted))
                stops[call.place].append(
                    Departure(
                        call.arrival,
                        call.departure,
                        name,
                        case.school_id(school),
                        case.school_name(school),
                        next(reached, None),
                        students,
                        max((t for t in comes[call.place] if t <= call.departure), default=0),
                    )
                )
    return {
        place: sorted(stops[place], key=lambda each: (each.departure, each.at_school or 0))
        for place in sorted(stops, key=lambda place: natural_key(case.place_name(place)))
    }


def _colour(number: int) -> str:
    return BUS_COLOURS[number % len(BUS_COLOURS)]


def _points(roster: Roster, left_at: Counter[int]) -> list[dict[str, Any]]:
    case = roster.case
    small = 2.5 if len(case.places) > 200 else 4
    looks = (
        dict.fromkeys((fleet.depot for fleet in case.problem.fleets), (DEPOT, 6.0))
        | dict.fromkeys(left_at, (STOP_WITH_SOME_LEFT, small + 2))
        | dict.fromkeys((school.place for school in case.problem.schools), (SCHOOL, 8.0))
    )
    points = []
    for place in sorted(range(len(case.places)), key=lambda place: place not in looks):
        row, label = case.places[place], case.place_name(place)
        if left_at[place]:
            label = str(Text("{place}: {count} left", place=label, count=left_at[place]))
        if row["lat"] is not None and row["lon"] is not None:
            colour, radius = looks.get(place, (STOP, small))
            points.append(
                {"lat": row["lat"], "lon": row["lon"], "label": label}
                | {"colour": colour, "radius": radius}
            )
    return points


def _lines(roster: Roster) -> list[dict[str, Any]]:
    """A line for each trip, and a dashed one for the empty run to it."""
    case, lines = roster.case, []
    for number, bus in enumerate(roster.plan):
        before = case.problem.fleets[bus.fleet].depot
        for trip in trips_of(roster.replay.loads[number]):
            places = [bus.calls[at].place for at in trip]
            for through, dashed in (([before, places[0]], True), (places, False)):
                path = [(case.places[place]["lat"], case.places[place]["lon"]) for place in through]
                if len(path := [point for point in path if None not in point]) > 1:
                    label, colour = roster.names[number], _colour(number)
                    lines.append({"path": path, "label": label, "colour": colour, "dashed": dashed})
            before = places[-1]
    return lines


def _bus(roster: Roster, number: int) -> dict[str, Any]:
    case, bus, loads = roster.case, roster.plan[number], roster.replay.loads[number]
    pool = case.pools[bus.fleet]
    return {
        "name": roster.names[number],
        "colour": _colour(number),
        "pool": pool,
        "beyond_fleet": bus.fleet >= case.pools_at_hand,
        "depot": case.place_name(case.problem.fleets[bus.fleet].depot),
        "sets_out": bus.calls[-1].arrival - roster.replay.running[number],
        "ends": bus.calls[-1].arrival,
        "students": sum(students for call in bus.calls for _, students in call.boarded),
        "calls": [
            {
                "call": call,
                "place": case.place_name(call.place),
                "boarded": sum(students for _, students in call.boarded),
                "schools": by_school(case, call.boarded),
                "alighted": sum(students for _, students in call.alighted),
                "load": load,
            }
            for call, load in zip(bus.calls, loads, strict=True)
        ],
    }
