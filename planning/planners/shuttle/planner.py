"""The shuttle planner."""

from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.duties import Duty
from planning.planners.inputs import Inputs
from planning.planners.interface import NotOffered, Planner, Steering, Verdict
from planning.planners.shuttle.case import Case, shuttle_case
from planning.planners.shuttle.demand import DEMAND_TABLES
from planning.planners.shuttle.duties import bus_duties
from planning.planners.shuttle.figures import FIGURES
from planning.planners.shuttle.moving import moved
from planning.planners.shuttle.picture import shuttle_picture
from planning.planners.shuttle.results import read_visits, result_tables
from planning.planners.shuttle.settings import SETTINGS
from planning.planners.shuttle.solving import solve_case
from planning.planners.shuttle.steering import steered
from planning.planners.shuttle.tables import EARLIER_VISITS, LEFT_BEHIND, SCHOOLS, VISITS
from planning.planners.shuttle.verdict import judge
from sheets.faults import BadInput
from sheets.tables import Book
from sheets.text import Text, verbatim
from solvers.control import Result, Stop


class ShuttlePlanner(Planner[Case]):
    kind = "shuttle"
    title = Text("School shuttles")
    description = Text(
        "Routes buses that fetch students from stops and take them to their schools."
    )
    file_hint = Text(
        "A zip of CSV tables, or a workbook with a sheet for each table. Give the students as "
        "demand, as running totals or as arrival rates."
    )
    required_tables = (PLACES, SCHOOLS, BUSES)
    optional_tables = (*DEMAND_TABLES, TRAVEL_TIMES, BUS_ABSENCES, EARLIER_VISITS)
    settings = SETTINGS
    result_tables = (VISITS, LEFT_BEHIND)
    figures = FIGURES
    picture_template = "shuttle/picture.html"
    picture_assets = (
        *("vendor/leaflet/leaflet.css", "depots/map.css", "shuttle/shuttle.css"),
        *("vendor/leaflet/leaflet.js", "depots/map.js", "shuttle/routes.js"),
    )
    can_move_jobs = True
    can_steer = True
    steering_inputs = (EARLIER_VISITS.name, "fixed_until", "change_little")

    def prepare(self, inputs: Inputs) -> Case:
        return shuttle_case(inputs)

    def solve(self, case: Case, stop: Stop) -> Result[Book]:
        return solve_case(case, stop)

    def check(self, case: Case, results: Book) -> Verdict:
        return judge(read_visits(case, results[VISITS.name]))

    def duties(self, case: Case, results: Book) -> list[Duty]:
        return bus_duties(read_visits(case, results[VISITS.name]))

    def picture(self, case: Case, results: Book) -> dict[str, Any]:
        return shuttle_picture(read_visits(case, results[VISITS.name]))

    def move(self, case: Case, results: Book, job_id: str, vehicle: str | None) -> Book:
        return result_tables(moved(read_visits(case, results[VISITS.name]), job_id, vehicle))

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        try:
            case = self.prepare(inputs)
        except BadInput as error:
            raise NotOffered(verbatim(str(error))) from None
        return steered(inputs, case, earlier[VISITS.name], steering)


PLANNER = ShuttlePlanner()
