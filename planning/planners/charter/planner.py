"""The charter planner."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.blocks import verdict
from planning.planners.blocks.assignments import ASSIGNMENTS, name_blocks, write_assignments
from planning.planners.blocks.chaining import ChainingPlanner
from planning.planners.blocks.steering import EARLIER, to_keep
from planning.planners.charter import picture, results, tables
from planning.planners.charter.case import CharterCase, charter_case
from planning.planners.charter.jobs import planned_day, read_orders
from planning.planners.charter.published import as_published
from planning.planners.duties import Activity, ActivityKind, Details, Duty
from planning.planners.inputs import Inputs
from planning.planners.interface import BrokenRule, Figure, Uncovered, Verdict
from sheets.faults import BadInput, Fault
from sheets.tables import Book
from sheets.text import Text
from solvers.chaining.check import check
from solvers.chaining.problem import Plan, Problem
from solvers.control import Result, Stop

WITH_THE_GROUP: Details = ((Text("Tour"), Text("The bus stays with the group overnight")),)


class CharterPlanner(ChainingPlanner[CharterCase]):
    kind = "charter"
    title = Text("Charter")
    description = Text("Gives a day's charter requests to own and hired buses, at the least cost.")
    required_tables = (tables.REQUESTS, PLACES, BUSES)
    optional_tables = (TRAVEL_TIMES, BUS_ABSENCES, tables.HELD_BUSES, tables.BARRED_BUSES, EARLIER)
    settings = tables.SETTINGS
    result_tables = (ASSIGNMENTS, tables.BUS_DAYS, tables.LEGS)
    default_time_limit = 50  # So that a large day, read, checked and written, takes under a minute.
    vehicle_noun = Text("Duty")
    picture_template = "charter/picture.html"
    picture_assets = ("charter/charter.css",)
    figures = (
        Figure("jobs", Text("Jobs"), better="", headline=True),
        verdict.BUSES,
        replace(verdict.RENTAL_COST, headline=True),
        verdict.RUNNING_COST,
        verdict.UNCOVERED,
        Figure("requests", Text("Requests"), better=""),
        Figure("free_buses", Text("Own buses left free"), better="higher"),
        *verdict.DETAIL_FIGURES,
    )

    def read(self, path: Path, overrides: Mapping[str, str]) -> Inputs:
        inputs = super().read(path, overrides)
        if not inputs["requests"]:
            raise BadInput(Fault(Text("There are no requests to plan."), "requests"))
        return inputs

    def days(self, inputs: Inputs) -> Sequence[date]:
        try:
            day = planned_day(inputs, read_orders(inputs["requests"]))
        except BadInput:
            return []
        return [day] if day else []

    def prepare(self, inputs: Inputs) -> CharterCase:
        return charter_case(inputs)

    def solve(self, case: CharterCase, stop: Stop) -> Result[Book]:
        if case.inputs.settings["method"] == "paper" and to_keep(case) is None:
            paper = as_published(case, stop)
            result = Result(self.tabulate(case, paper.plan), paper.stop_reason)
        else:
            result = _mended(case, stop) or self.chain(case, stop, partial(_best, case))
        if any(job.is_guess for job in case.jobs):  # A proof would hold for these shares only.
            result = Result(result.plan, stop.reason if result.optimal else result.stop_reason)
        return replace(result, plan=self._completed(case, result.plan))

    def move(self, case: CharterCase, results: Book, job_id: str, vehicle: str | None) -> Book:
        return self._completed(case, super().move(case, results, job_id, vehicle))

    def check(self, case: CharterCase, results: Book) -> Verdict:
        found = super().check(case, results)
        free = picture.free_buses(case, self.roster(case, results))
        counted = {
            "jobs": len(case.jobs),
            "requests": len({job.order.request_id for job in case.jobs}),
            "free_buses": sum(row["count"] or 0 for row in free),
        }
        figures = {**found.figures, **counted}
        return replace(
            found,
            figures={figure.name: figures[figure.name] for figure in self.figures},
            broken=[_in_charter_words(case, broken) for broken in found.broken],
            uncovered=[
                Uncovered(left.job_id, case.obstacles.get(left.job_id, left.reason))
                for left in found.uncovered
            ],
        )

    def describe(self, case: CharterCase, job: int) -> Details:
        order, stint, ground = case.jobs[job].order, case.jobs[job].stint, case.ground
        calls: Details = tuple(
            (
                Text("Leg {leg}", leg=number),
                Text(
                    "{origin} {departure} → {destination} {arrival}",
                    origin=ground.names[ground.index[leg.from_place]],
                    departure=verdict.clock(leg.departure),
                    destination=ground.names[ground.index[leg.to_place]],
                    arrival=verdict.clock(leg.arrival),
                ),
            )
            for number, leg in stint.legs.items()
            if len(stint.legs) > 1
        )
        facts: Details = (
            (Text("Customer"), order.customer),
            (Text("Passengers"), str(case.jobs[job].passengers)),
            *calls,
            (Text("Notes"), order.terms.notes),
        )
        return tuple(fact for fact in facts if fact[1])

    def duties(self, case: CharterCase, results: Book) -> list[Duty]:
        return [
            replace(duty, activities=tuple(_with_nights(case, duty)))
            for duty in super().duties(case, results)
        ]

    def picture(self, case: CharterCase, results: Book) -> dict[str, Any]:
        roster, is_paper = self.roster(case, results), case.inputs.settings["method"] == "paper"
        paper = None if is_paper else check(case.problem, as_published(case, Stop()).plan)
        return {
            "days": picture.days_shown(case, roster),
            "hires": picture.hires(case, roster),
            "free": picture.free_buses(case, roster),
            "paper": paper and paper.figures,
        }

    def _completed(self, case: CharterCase, book: Book) -> Book:
        roster = self.roster(case, book)
        sheets = book[ASSIGNMENTS.name], results.bus_days(case, roster), results.legs(case, roster)
        return {sheet.table.name: sheet for sheet in sheets}


def _best(case: CharterCase, problem: Problem, stop: Stop, seed: int) -> Result[Plan]:
    from solvers.charter.solve import solve  # Its engines are slow to import.

    # However short the time, it is then no worse than the published method.
    start = as_published(case, stop).plan if problem is case.problem else ()
    return solve(problem, stop, seed, start)


def _mended(case: CharterCase, stop: Stop) -> Result[Book] | None:
    """For a plan that is to change little, where only a little has changed."""
    from solvers.charter.mending import mend

    kept = to_keep(case) if case.inputs.settings["change_little"] else None
    if kept is None or (buses := mend(case.problem, kept[0], stop)) is None:
        return None
    sheet = write_assignments(case, name_blocks(case, buses, kept[1]))
    return Result({ASSIGNMENTS.name: sheet}, stop.reason)


def _in_charter_words(case: CharterCase, broken: BrokenRule) -> BrokenRule:
    jobs = [case.jobs[case.job_index[name]] for name in broken.job_ids if name in case.job_index]
    if broken.rule == "mode":
        tour = next(job for job in jobs if job.stint.on_tour)
        message = Text("{job} is a tour, and holds its bus for the whole day.", job=tour.job_id)
    elif broken.rule == "fleet_not_allowed":
        facts: dict[str, Any] = {
            "job": jobs[0].job_id,
            "duty": broken.vehicle,
            "passengers": jobs[0].passengers,
        }
        message = Text(
            "{job} needs a bus of the right type with {passengers} seats, which duty {duty} lacks.",
            **facts,
        )
        if jobs[0].stint.on_tour:
            message = Text(
                "The tour {job} cannot have the bus of duty {duty} on all its days.", **facts
            )
    else:
        return broken
    return replace(broken, message=message)


def _with_nights(case: CharterCase, duty: Duty) -> Iterator[Activity]:
    """A tour's bus stands by from the night before, and into the next."""
    for activity in duty.activities:
        stint = case.jobs[case.job_index[activity.job_id]].stint if activity.job_id else None
        if stint is None or not stint.on_tour:
            yield activity
            continue
        (since, until), here, there = stint.span, activity.from_place, activity.to_place
        if not stint.legs:
            yield replace(activity, kind=ActivityKind.STANDBY, start=since, end=until)
            continue
        if since < activity.start:
            yield Activity(
                ActivityKind.STANDBY, since, activity.start, here, here, details=WITH_THE_GROUP
            )
        yield activity
        if activity.end < until:
            yield Activity(
                ActivityKind.STANDBY, activity.end, until, there, there, details=WITH_THE_GROUP
            )


PLANNER = CharterPlanner()
