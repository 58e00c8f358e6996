"""The blocks planner."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.blocks.case import TripCase, trip_case
from planning.planners.blocks.figures import FIGURES
from planning.planners.blocks.picture import blocks_picture
from planning.planners.blocks.settings import SETTINGS
from planning.planners.blocks.solving import solve_case
from planning.planners.blocks.tables import BUS_RANGES, LAYOVER_CURVE, LAYOVERS
from planning.planners.blocks.verdict import beside_today
from planning.planners.chaining.base import ChainingPlanner
from planning.planners.chaining.results import ASSIGNMENTS
from planning.planners.chaining.steering import EARLIER
from planning.planners.duties import Details
from planning.planners.inputs import SETTINGS as SETTINGS_TABLE
from planning.planners.inputs import Inputs
from planning.planners.interface import Verdict
from sheets.options import split_options
from sheets.tables import Book
from sheets.text import Text
from solvers.control import Result, Stop
from timetables.gtfs import is_feed, read_beside, read_feed
from timetables.tables import ROUTES, TRIPS

ROUTE = Text("Route")


class BlocksPlanner(ChainingPlanner[TripCase]):
    kind = "blocks"
    title = Text("Bus blocks")
    description = Text("Chains a timetable's trips on the fewest buses, at the least cost.")
    file_hint = Text("A GTFS feed, a zip of CSV tables, or a workbook with a sheet for each table.")
    required_tables = (TRIPS, PLACES)
    optional_tables = (TRAVEL_TIMES, BUSES, BUS_ABSENCES, ROUTES, LAYOVERS, BUS_RANGES, EARLIER)
    settings = SETTINGS
    result_tables = (ASSIGNMENTS, LAYOVER_CURVE)
    vehicle_noun = Text("Block")
    picture_template = "blocks/picture.html"
    picture_assets = ("blocks/picture.css",)
    figures = FIGURES

    def read(self, path: Path, overrides: Mapping[str, str]) -> Inputs:
        if not is_feed(path):
            return super().read(path, overrides)
        options, overrides = split_options(overrides)
        feed = read_feed(path, options)
        beside = read_beside(path, (*self.optional_tables, SETTINGS_TABLE), feed.places, options)
        day = self.inputs(beside, overrides).settings["date"]
        inputs = self.inputs({**feed.book(day), **beside}, overrides)
        # A feed with a single day of service needs no date.
        return inputs.with_settings(date=day or feed.dates()[0])

    def prepare(self, inputs: Inputs) -> TripCase:
        return trip_case(inputs)

    def solve(self, case: TripCase, stop: Stop) -> Result[Book]:
        return solve_case(self, case, stop)

    def check(self, case: TripCase, results: Book) -> Verdict:
        return beside_today(case, super().check(case, results))

    def label(self, case: TripCase, job: int) -> str:
        return case.groups[job]

    def describe(self, case: TripCase, job: int) -> Details:
        return ((ROUTE, case.groups[job]),)

    def picture(self, case: TripCase, results: Book) -> dict[str, Any]:
        return blocks_picture(
            case, self.roster(case, results).plan, results.get(LAYOVER_CURVE.name)
        )


PLANNER = BlocksPlanner()
