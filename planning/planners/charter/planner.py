"""The charter planner."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.chaining.base import ChainingPlanner
from planning.planners.chaining.results import ASSIGNMENTS
from planning.planners.chaining.steering import EARLIER
from planning.planners.charter import picture, results, tables
from planning.planners.charter.case import CharterCase, charter_case
from planning.planners.charter.duties import job_details, with_nights
from planning.planners.charter.figures import FIGURES
from planning.planners.charter.jobs import planned_day, read_orders
from planning.planners.charter.settings import SETTINGS
from planning.planners.charter.solving import as_published, solve_case
from planning.planners.charter.verdict import in_charter_words
from planning.planners.duties import Details, Duty
from planning.planners.inputs import Inputs
from planning.planners.interface import Verdict
from sheets.faults import BadInput, Fault
from sheets.tables import Book
from sheets.text import Text
from solvers.chaining.check import check
from solvers.control import Result, Stop


class CharterPlanner(ChainingPlanner[CharterCase]):
    kind = "charter"
    title = Text("Charter")
    description = Text("Gives a day's charter requests to own and hired buses, at the least cost.")
    required_tables = (tables.REQUESTS, PLACES, BUSES)
    optional_tables = (TRAVEL_TIMES, BUS_ABSENCES, tables.HELD_BUSES, tables.BARRED_BUSES, EARLIER)
    settings = SETTINGS
    result_tables = (ASSIGNMENTS, tables.BUS_DAYS, tables.LEGS)
    default_time_limit = 50  # So that a large day, read, checked and written, takes under a minute.
    vehicle_noun = Text("Duty")
    picture_template = "charter/picture.html"
    picture_assets = ("charter/charter.css",)
    figures = FIGURES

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
        result = solve_case(self, case, stop)
        return replace(result, plan=self._completed(case, result.plan))

    def move(self, case: CharterCase, results: Book, job_id: str, vehicle: str | None) -> Book:
        return self._completed(case, super().move(case, results, job_id, vehicle))

    def check(self, case: CharterCase, results: Book) -> Verdict:
        return in_charter_words(case, self.roster(case, results), super().check(case, results))

    def describe(self, case: CharterCase, job: int) -> Details:
        return job_details(case, job)

    def duties(self, case: CharterCase, results: Book) -> list[Duty]:
        return [
            replace(duty, activities=tuple(with_nights(case, duty)))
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


PLANNER = CharterPlanner()
