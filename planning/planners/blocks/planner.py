"""The blocks planner."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.blocks import baseline, verdict
from planning.planners.blocks.assignments import ASSIGNMENTS
from planning.planners.blocks.case import at_least
from planning.planners.blocks.chaining import ChainingPlanner
from planning.planners.blocks.picture import blocks_picture
from planning.planners.blocks.steering import EARLIER
from planning.planners.blocks.tables import BUS_RANGES, LAYOVER_CURVE, LAYOVERS, SETTINGS
from planning.planners.blocks.trips import TripCase, trip_case
from planning.planners.duties import Details
from planning.planners.inputs import SETTINGS as SETTINGS_TABLE
from planning.planners.inputs import Inputs
from planning.planners.interface import Figure, Verdict
from sheets.options import split_options
from sheets.tables import Book, Sheet
from sheets.text import Text
from solvers.blocks.curve import fewest_buses
from solvers.blocks.paper import extended_trips, solve_as_published
from solvers.blocks.solve import solve
from solvers.chaining.problem import Plan, Problem
from solvers.control import Result, Stop
from timetables.gtfs import is_feed, read_beside, read_feed
from timetables.tables import ROUTES, TRIPS

CURVE_MINUTES = (0, 2, 4, 6, 8, 10, 15)
SMALL_TIMETABLE = 2000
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
    figures = (
        verdict.BUSES,
        Figure("trips", Text("Trips"), better="", headline=True),
        verdict.RUNNING_COST,
        verdict.UNCOVERED,
        verdict.RENTAL_COST,
        Figure(
            "today_buses",
            Text("Buses today"),
            better="",
            help=Text("The most of the operator's own blocks that are open at once."),
        ),
        Figure("today_blocks", Text("Blocks today"), better=""),
        *verdict.DETAIL_FIGURES,
        Figure("route_changes", Text("Changes of route")),
        Figure("depot_stays", Text("Returns to the depot"), better=""),
        Figure("extended_trips", Text("Extended trips"), better=""),
    )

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
        curve = _layover_curve(case, stop.within(stop.remaining / 3))
        if case.inputs.settings["method"] == "paper":
            result = self.chain(case, stop, solve_as_published)
        else:
            result = self.chain(case, stop, partial(_solve_from_today, case))
        return replace(result, plan={**result.plan, LAYOVER_CURVE.name: curve})

    def check(self, case: TripCase, results: Book) -> Verdict:
        found = super().check(case, results)
        figures = {**found.figures, "trips": len(case.job_ids), **baseline.todays_figures(case)}
        if case.inputs.settings["method"] == "paper":
            figures["extended_trips"] = len(extended_trips(case.problem))
        warnings = [*found.warnings, *baseline.caveats(case, figures["buses"])]
        return replace(found, figures=figures, warnings=warnings)

    def label(self, case: TripCase, job: int) -> str:
        return case.groups[job]

    def describe(self, case: TripCase, job: int) -> Details:
        return ((ROUTE, case.groups[job]),)

    def picture(self, case: TripCase, results: Book) -> dict[str, Any]:
        return blocks_picture(
            case, self.roster(case, results).plan, results.get(LAYOVER_CURVE.name)
        )


def _solve_from_today(case: TripCase, problem: Problem, stop: Stop, seed: int) -> Result[Plan]:
    # With an earlier plan to keep to, the problem is only what is left, and today's do not fit it.
    return solve(problem, stop, seed, baseline.todays_plan(case) if problem is case.problem else ())


def _layover_curve(case: TripCase, stop: Stop) -> Sheet:
    settings = case.inputs.settings
    small = len(case.job_ids) <= SMALL_TIMETABLE
    wanted = {"small": small, "always": True, "never": False}[settings["layover_curve"]]
    minutes = sorted({*CURVE_MINUTES, settings["min_layover_minutes"]})
    curve = fewest_buses(case.problem, map(at_least, minutes), stop) if wanted else {}
    rows = [{"layover_minutes": seconds / 60, "buses": buses} for seconds, buses in curve.items()]
    return Sheet(LAYOVER_CURVE, rows)


PLANNER = BlocksPlanner()
