"""The blocks planner."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.blocks import verdict
from planning.planners.blocks.case import Case
from planning.planners.blocks.chaining import ChainingPlanner
from planning.planners.blocks.tables import BUS_RANGES, LAYOVERS, SETTINGS
from planning.planners.blocks.trips import trip_case
from planning.planners.inputs import Inputs
from planning.planners.interface import Figure, Verdict
from sheets.options import split_options
from sheets.tables import Book
from sheets.text import Text
from solvers.blocks.paper import extended_trips, solve_as_published
from solvers.blocks.solve import solve
from solvers.control import Result, Stop
from timetables.gtfs import is_feed, read_feed
from timetables.tables import ROUTES, TRIPS


class BlocksPlanner(ChainingPlanner[Case]):
    kind = "blocks"
    title = Text("Bus blocks")
    description = Text("Chains a timetable's trips on the fewest buses, at the least cost.")
    required_tables = (TRIPS, PLACES)
    optional_tables = (TRAVEL_TIMES, BUSES, BUS_ABSENCES, ROUTES, LAYOVERS, BUS_RANGES)
    settings = SETTINGS
    vehicle_noun = Text("Block")
    figures = (
        verdict.BUSES,
        Figure("trips", Text("Trips"), better="", headline=True),
        verdict.RUNNING_COST,
        verdict.UNCOVERED,
        verdict.RENTAL_COST,
        *verdict.DETAIL_FIGURES,
        Figure("route_changes", Text("Changes of route")),
        Figure("depot_stays", Text("Returns to the depot"), better=""),
        Figure("extended_trips", Text("Extended trips"), better=""),
    )

    def read(self, path: Path, overrides: Mapping[str, str]) -> Inputs:
        if not is_feed(path):
            return super().read(path, overrides)
        options, overrides = split_options(overrides)
        day = self.inputs({}, overrides).settings["date"]
        return self.inputs(read_feed(path, options).book(day), overrides)

    def prepare(self, inputs: Inputs) -> Case:
        return trip_case(inputs)

    def solve(self, case: Case, stop: Stop) -> Result[Book]:
        settings = case.inputs.settings
        method = solve_as_published if settings["method"] == "paper" else solve
        result = method(case.problem, stop, settings["seed"])
        return Result(self.tabulate(case, result.plan), result.stop_reason, result.bound)

    def check(self, case: Case, results: Book) -> Verdict:
        found = super().check(case, results)
        figures = {**found.figures, "trips": len(case.job_ids)}
        if case.inputs.settings["method"] == "paper":
            figures["extended_trips"] = len(extended_trips(case.problem))
        return replace(found, figures=figures)


PLANNER = BlocksPlanner()
