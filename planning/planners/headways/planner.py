"""The headways planner. Its parts are imported where they are used, since they bring polars."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from depots.tables import PLACES
from planning.planners.duties import Duty
from planning.planners.headways import tables
from planning.planners.headways.figures import FIGURES
from planning.planners.headways.settings import SETTINGS
from planning.planners.headways.steering import steered
from planning.planners.headways.tables import DEPARTURES, EARLIER_DEPARTURES
from planning.planners.inputs import Inputs
from planning.planners.interface import Planner, Steering, Verdict
from sheets.tables import Book
from sheets.text import Text
from smartcard.tables import MEASURED_TIMES, TAPS
from solvers.control import Result, Stop
from timetables.tables import ROUTE_STOPS

if TYPE_CHECKING:
    from planning.planners.headways.case import Case


class HeadwaysPlanner(Planner["Case"]):
    kind = "headways"
    title = Text("Headways")
    description = Text("Retimes a route's departures from its taps, so that riders wait less.")
    file_hint = Text(
        "A zip or workbook with the route's stops and its taps. Card numbers are not kept. The "
        "service date is the day on which the new timetable will run."
    )
    required_tables = (ROUTE_STOPS, TAPS)
    optional_tables = (PLACES, MEASURED_TIMES, EARLIER_DEPARTURES)
    settings = SETTINGS
    result_tables = (DEPARTURES, tables.VALIDATION, tables.WAITING_BY_RUNS)
    figures = FIGURES
    picture_template = "headways/picture.html"
    picture_assets = ("smartcard/charts.css",)
    can_steer = True
    steering_inputs = (EARLIER_DEPARTURES.name, "fixed_until")

    def read(self, path: Path, overrides: Mapping[str, str]) -> Inputs:
        from planning.planners.headways.reading import read_inputs

        return read_inputs(self, path, overrides)

    def prepare(self, inputs: Inputs) -> "Case":
        from planning.planners.headways.case import headway_case

        return headway_case(inputs)

    def solve(self, case: "Case", stop: Stop) -> Result[Book]:
        from planning.planners.headways.solving import solve_case

        return solve_case(case, stop)

    def check(self, case: "Case", results: Book) -> Verdict:
        from planning.planners.headways.verdict import verdict_on

        return verdict_on(case, results)

    def picture(self, case: "Case", results: Book) -> dict[str, Any]:
        from planning.planners.headways.picture import picture_of

        return picture_of(case, results)

    def duties(self, case: "Case", results: Book) -> list[Duty]:
        from planning.planners.headways.duties import bus_duties

        return bus_duties(case, results[DEPARTURES.name])

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        return steered(inputs, earlier[DEPARTURES.name], steering)


PLANNER = HeadwaysPlanner()
