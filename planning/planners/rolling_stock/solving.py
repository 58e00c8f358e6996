"""Solves a case, by our method or the published one."""

from planning.planners.interface import NoPlan
from planning.planners.rolling_stock.case import Case
from planning.planners.rolling_stock.results import write_tasks
from sheets.tables import Book
from sheets.text import Text
from solvers.control import Result, Stop
from solvers.rolling_stock.problem import PinsUnmet


def solve_case(case: Case, stop: Stop) -> Result[Book]:
    from solvers.rolling_stock.solve import solve, solve_as_published

    settings = case.inputs.settings
    method = solve_as_published if settings["method"] == "paper" else solve
    try:
        result = method(case.problem, stop, settings["seed"])
    except PinsUnmet as unmet:
        routings = ", ".join(case.routings[number]["routing_id"] for number in unmet.routings[:10])
        reason = Text(
            "No plan was found in which the pinned trainsets can run {routings}. Take those "
            "pins away.",
            routings=routings,
        )
        raise NoPlan(reason) from None
    return Result(write_tasks(case, result.plan), result.stop_reason, result.bound)
