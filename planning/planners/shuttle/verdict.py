"""A plan's figures, broken rules and students left behind, from the checker's replay."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from planning.planners.interface import Uncovered, Verdict
from planning.planners.shuttle.results import Roster
from planning.planners.shuttle.wording import broken_rule, why_left
from sheets.text import Text, plural
from solvers.control import Violation
from solvers.shuttle.mornings import try_mornings
from solvers.shuttle.problem import Group, Revisits
from solvers.shuttle.reach import obstacle


@dataclass(frozen=True)
class LeftAtStop:
    call_id: str  # Of the call that would take them.
    place: int
    groups: tuple[Group, ...]
    reason: Text


def judge(roster: Roster) -> Verdict:
    figures = _figures(roster) | _other_mornings(roster)
    return Verdict(
        figures,
        [*roster.unread, *(broken_rule(roster, each) for each in roster.replay.violations)],
        [_uncovered(roster, left) for left in left_at_stops(roster)],
        list(_warnings(roster, figures)),
    )


def _uncovered(roster: Roster, left: LeftAtStop) -> Uncovered:
    reason = Text(
        "Left at {place}: {students}. {reason}",
        place=roster.case.place_name(left.place),
        students=sum(group.students for group in left.groups),
        reason=left.reason,
    )
    return Uncovered(left.call_id, reason)


def left_at_stops(roster: Roster) -> Iterator[LeftAtStop]:
    case, problem = roster.case, roster.case.problem
    left, calls = Counter[str](), Counter[str]()
    for index, students in roster.replay.left.items():
        left[case.call_id(problem.groups[index].place, problem.groups[index].school, 0)] += students
    for call in (call for bus in roster.plan for call in bus.calls if call.boarded):
        calls[case.call_id(call.place, call.boarded[0][0], 0)] += 1
    for index, queue in enumerate(case.queues):
        name = case.call_id(queue.place, queue.groups[0].school, 0)
        if not left[name]:
            continue
        first = queue.students - left[name]
        cause = obstacle(problem, case.queues, index, first)
        if cause is None or cause.rule == "too_many":
            once = calls[name] and problem.revisits is Revisits.NONE
            cause = Violation("one_call") if once else cause or Violation("no_room")
        yield LeftAtStop(
            case.call_id(queue.place, queue.groups[0].school, calls[name]),
            queue.place,
            queue.between(first, queue.students),
            why_left(case, cause),
        )


def trips_of(loads: Sequence[int]) -> list[range]:
    """A trip's calls end with the one that leaves the bus empty."""
    ends = [at + 1 for at, load in enumerate(loads) if not load or at == len(loads) - 1]
    return [range(start, end) for start, end in pairwise([0, *ends])]


def _figures(roster: Roster) -> dict[str, float]:
    case, replay, fleets = roster.case, roster.replay, roster.case.problem.fleets
    carried = replay.carried
    rides = [student.ride or 0 for student in carried]
    trips = [
        (bus, loads, trip)
        for bus, loads in zip(roster.plan, replay.loads, strict=True)
        for trip in trips_of(loads)
    ]
    filled = sum(max(loads[at] for at in trip) for _, loads, trip in trips)
    links = [
        link
        for bus in roster.plan
        for link in pairwise([fleets[bus.fleet].depot, *(call.place for call in bus.calls)])
    ]
    figures: dict[str, float] = {
        "students": len(carried),
        "left_behind": len(replay.students) - len(carried),
        "buses": len(roster.plan),
        "mean_running_minutes": _mean(replay.running) / 60,
        "load_factor": 100 * filled / max(1, sum(fleets[bus.fleet].seats for bus, _, _ in trips)),
        "mean_ride_minutes": _mean(rides) / 60,
        "longest_ride_minutes": max(rides, default=0) / 60,
        "mean_wait_minutes": _mean([student.wait or 0 for student in carried]) / 60,
        "running_minutes": sum(replay.running) / 60,
        "driving_minutes": sum(replay.driving) / 60,
        "km": sum(case.travel.km[link] for link in links),
        "trips": len(trips),
        "mixed_trips": sum(
            len({school for at in trip for school, _ in bus.calls[at].boarded}) > 1
            for bus, _, trip in trips
        ),
        "estimated_links": sum(bool(case.travel.estimated[link]) for link in links),
    }
    if case.inputs.settings["aim"] == "fewest_buses":
        figures["buses_beyond_fleet"] = sum(bus.fleet >= case.pools_at_hand for bus in roster.plan)
    if any(pool.rental_cost is not None for pool in case.pools):
        figures["rental_cost"] = sum(case.pools[bus.fleet].rental_cost or 0 for bus in roster.plan)
    return figures


def _mean(values: Sequence[int]) -> float:
    return sum(values) / len(values) if values else 0


def _other_mornings(roster: Roster) -> dict[str, float]:
    case, settings = roster.case, roster.case.inputs.settings
    if not case.demand.flows:
        return {}
    demand, count, seed = case.demand, settings["mornings"], settings["seed"]
    mornings = try_mornings(case.problem, roster.plan, demand.certain, demand.flows, count, seed)
    return {
        "mornings_mean_carried": 100 * float(mornings.share_carried.mean()),
        "mornings_low_carried": 100 * float(np.quantile(mornings.share_carried, 0.05)),
        "mornings_all_carried": 100 * float((mornings.carried == mornings.came).mean()),
        "mornings_bus_full": 100 * float(mornings.turned_away.mean()),
    }


def _warnings(roster: Roster, figures: dict[str, float]) -> Iterator[Text]:
    if links := int(figures["estimated_links"]):
        yield plural(
            "One link rests on an estimated travel time.",
            "{count} links rest on estimated travel times.",
            links,
        )
    if beyond := int(figures.get("buses_beyond_fleet", 0)):
        yield plural(
            "The plan needs one bus that the fleet does not have.",
            "The plan needs {count} buses that the fleet does not have.",
            beyond,
        )
    # Said even of an ordinary school run, since a misnamed time column looks just the same.
    if untimed := sum(g.students for g in roster.case.demand.certain if g.time is None):
        yield Text(
            "Students with no time, who are taken to be at their stop when the bus comes: {count}.",
            count=untimed,
        )
    if roster.case.demand.flows:
        yield Text(
            "The plan is made for the mean of the arrival rates, and tried on {mornings} mornings "
            "drawn from them.",
            mornings=roster.case.inputs.settings["mornings"],
        )
