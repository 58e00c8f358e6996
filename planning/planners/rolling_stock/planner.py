"""The rolling-stock planner."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from depots.workshops.tables import WORKSHOP_SLOTS
from fleet.maintenance.tables import MAINTENANCE_RULES, MAINTENANCE_STATE
from fleet.tables import ABSENCES
from planning.planners.duties import Duty
from planning.planners.inputs import Inputs
from planning.planners.interface import Planner, Steering, Verdict
from planning.planners.rolling_stock import tables
from planning.planners.rolling_stock.case import Case, roster_case
from planning.planners.rolling_stock.duties import roster_duties
from planning.planners.rolling_stock.figures import FIGURES
from planning.planners.rolling_stock.horizon import Horizon
from planning.planners.rolling_stock.moving import move_routing
from planning.planners.rolling_stock.picture import roster_picture
from planning.planners.rolling_stock.results import read_tasks, write_tasks
from planning.planners.rolling_stock.settings import SETTINGS
from planning.planners.rolling_stock.solving import solve_case
from planning.planners.rolling_stock.steering import steer, with_keep
from planning.planners.rolling_stock.verdict import judge
from sheets.tables import Book
from sheets.text import Text
from solvers.control import Result, Stop
from solvers.rolling_stock.check import Audit, check
from solvers.rolling_stock.problem import Plan


class RollingStockPlanner(Planner[Case]):
    kind = "rolling-stock"
    title = Text("Trainset rosters")
    description = Text("Gives each trainset its routings and inspections, never past a limit.")
    required_tables = (
        tables.TRAINSETS,
        tables.ROUTINGS,
        MAINTENANCE_RULES,
        MAINTENANCE_STATE,
        WORKSHOP_SLOTS,
        PLACES,
    )
    optional_tables = (
        TRAVEL_TIMES,
        ABSENCES,
        tables.MAINTENANCE_REQUESTS,
        tables.EARLIER_TASKS,
        tables.PINNED_TRAINSETS,
    )
    settings = SETTINGS
    result_tables = (tables.TASKS, tables.FINAL_STATE)
    figures = FIGURES
    default_time_limit = 40
    vehicle_noun = Text("Trainset")
    vehicles_are_named = True
    picture_template = "rolling_stock/picture.html"
    picture_assets = ("rolling_stock/rosters.css",)
    can_move_jobs = True
    can_steer = True
    steering_inputs = ("earlier_tasks", "pinned_trainsets", "fixed_until", "change_little")

    def days(self, inputs: Inputs) -> Sequence[date]:
        horizon = Horizon.of(inputs)
        return horizon.days if horizon else []

    def prepare(self, inputs: Inputs) -> Case:
        return with_keep(roster_case(inputs))

    def solve(self, case: Case, stop: Stop) -> Result[Book]:
        return solve_case(case, stop)

    def check(self, case: Case, results: Book) -> Verdict:
        return judge(case, results[tables.TASKS.name])

    def duties(self, case: Case, results: Book) -> list[Duty]:
        return roster_duties(case, _audit(case, results))

    def picture(self, case: Case, results: Book) -> dict[str, Any]:
        return roster_picture(case, _audit(case, results))

    def move(self, case: Case, results: Book, job_id: str, vehicle: str | None) -> Book:
        return write_tasks(case, move_routing(case, _plan(case, results), job_id, vehicle))

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        return steer(inputs, earlier, steering)


def _plan(case: Case, results: Book) -> Plan:
    return read_tasks(case, results[tables.TASKS.name])[0]


def _audit(case: Case, results: Book) -> Audit:
    return check(case.problem, _plan(case, results))


PLANNER = RollingStockPlanner()
