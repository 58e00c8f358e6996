"""Solves a case: the blocks, and the fewest buses at each layover."""

from dataclasses import replace
from functools import partial

from planning.planners.blocks import baseline
from planning.planners.blocks.case import TripCase
from planning.planners.blocks.tables import LAYOVER_CURVE
from planning.planners.chaining.base import ChainingPlanner, searching_time
from planning.planners.chaining.case import at_least
from sheets.tables import Book, Sheet
from solvers.blocks.curve import fewest_buses
from solvers.blocks.paper import solve_as_published
from solvers.blocks.solve import solve
from solvers.chaining.problem import Plan, Problem
from solvers.control import Result, Stop

CURVE_MINUTES = (0, 2, 4, 6, 8, 10, 15)
SMALL_TIMETABLE = 2000


def solve_case(planner: ChainingPlanner[TripCase], case: TripCase, stop: Stop) -> Result[Book]:
    stop = searching_time(case, stop)
    curve = _layover_curve(case, stop.within(stop.remaining / 3))
    if case.inputs.settings["method"] == "paper":
        result = planner.chain(case, stop, partial(_solve_as_published, case))
    else:
        result = planner.chain(case, stop, partial(_solve_from_today, case))
    return replace(result, plan={**result.plan, LAYOVER_CURVE.name: curve})


def _solve_as_published(case: TripCase, problem: Problem, stop: Stop, seed: int) -> Result[Plan]:
    trips = case.extended_trips if problem is case.problem else None
    return solve_as_published(problem, stop, seed, trips)


def _solve_from_today(case: TripCase, problem: Problem, stop: Stop, seed: int) -> Result[Plan]:
    # With an earlier plan to keep to, the problem is only what is left, and today's do not fit it.
    start = baseline.todays_plan(case) if problem is case.problem else ()
    return solve(
        problem, stop, seed, start, lambda left: solve_as_published(problem, left, seed).plan
    )


def _layover_curve(case: TripCase, stop: Stop) -> Sheet:
    settings = case.inputs.settings
    small = len(case.job_ids) <= SMALL_TIMETABLE
    wanted = {"small": small, "always": True, "never": False}[settings["layover_curve"]]
    minutes = sorted({*CURVE_MINUTES, settings["min_layover_minutes"]})
    curve = fewest_buses(case.problem, map(at_least, minutes), stop) if wanted else {}
    rows = [{"layover_minutes": seconds / 60, "buses": buses} for seconds, buses in curve.items()]
    return Sheet(LAYOVER_CURVE, rows)
