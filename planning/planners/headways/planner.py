"""The headways planner. Its parts are imported where they are used, since they bring polars."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from depots.tables import PLACES
from planning.planners.duties import Activity, ActivityKind, Duty
from planning.planners.headways import tables
from planning.planners.headways.figures import FIGURES
from planning.planners.headways.tables import DEPARTURES, EARLIER_DEPARTURES
from planning.planners.inputs import Inputs
from planning.planners.interface import Planner, Steering, Verdict
from sheets.tables import Book, Sheet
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
    settings = tables.SETTINGS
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
        first, last = case.names[0], case.names[-1]
        work: dict[str, list[Activity]] = {}
        for row in results[DEPARTURES.name]:
            activities = work.setdefault(row["bus"], [])
            if activities and case.return_seconds:
                end = activities[-1].end
                back = Activity(ActivityKind.EMPTY, end, end + case.return_seconds, last, first)
                activities.append(back)
            times = row["departure"], row["arrival"]
            activities.append(
                Activity(ActivityKind.JOB, *times, first, last, str(row["run"]), group=case.route)
            )
        return [Duty(bus, tuple(activities)) for bus, activities in work.items()]

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        """Pinning a run, or its bus, keeps the time at which it leaves."""
        rows = [
            EARLIER_DEPARTURES.row(
                departure=row["departure"],
                pinned=str(row["run"]) in steering.pinned_jobs
                or row["bus"] in steering.pinned_vehicles,
                stay_near=steering.change_little,
            )
            for row in earlier[DEPARTURES.name]
        ]
        steered = inputs.with_sheets(Sheet(EARLIER_DEPARTURES, rows))
        return steered.with_settings(fixed_until=steering.fixed_until)


PLANNER = HeadwaysPlanner()
