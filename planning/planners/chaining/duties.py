"""Blocks as buses' working days."""

from collections.abc import Callable

from planning.planners.chaining.case import Case
from planning.planners.chaining.results import NamedBlock, Roster
from planning.planners.chaining.verdict import clock
from planning.planners.duties import Activity, ActivityKind, Details, Duty
from sheets.text import Text
from solvers.chaining.check import Day, check

ESTIMATED: Details = ((Text("Travel time"), Text("Estimated")),)


def block_duties(
    case: Case, roster: Roster, label: Callable[[int], str], describe: Callable[[int], Details]
) -> list[Duty]:
    jobs, names = case.problem.jobs, case.ground.names
    origin, destination = jobs.origin.tolist(), jobs.destination.tolist()
    departure, arrival = jobs.departure.tolist(), jobs.arrival.tolist()
    duties = []
    for block, day in zip(roster.blocks, check(case.problem, roster.plan).days, strict=True):
        activities = [
            Activity(
                ActivityKind.JOB,
                departure[job],
                arrival[job],
                names[origin[job]],
                names[destination[job]],
                case.job_ids[job],
                label=label(job),
                group=case.groups[job],
                details=describe(job),
            )
            for job in block.jobs
        ]
        activities += [
            Activity(
                ActivityKind.EMPTY,
                run.start,
                run.end,
                names[run.origin],
                names[run.destination],
                details=ESTIMATED if run.estimated else (),
            )
            for run in day.empty_runs
            if run.end > run.start
        ]
        activities.sort(key=lambda activity: (activity.start, activity.end))
        km = round(day.km, 1) if jobs.km[list(block.jobs)].all() else None
        facts = _facts(case, block, day, km)
        pool = case.pools[block.fleet].described
        duties.append(Duty(block.block_id, tuple(activities), block.bus_id, facts, km, pool))
    return duties


def _facts(case: Case, block: NamedBlock, day: Day, km: float | None) -> Details:
    pool, ground = case.pools[block.fleet], case.ground
    facts: Details = (
        (Text("Depot"), ground.names[ground.index[pool.depot]] if pool.depot else ""),
        (Text("Bus type"), pool.bus_type),
        (Text("Hired"), "" if pool.rental_cost is None else Text("Yes")),
        (Text("Duty length"), clock(day.returns - day.leaves)),
        (Text("Distance (km)"), f"{km:.0f}" if km else ""),
    )
    return tuple(fact for fact in facts if fact[1])
