"""Solves a day's case: afresh, by the published method, or by mending an earlier plan."""

from functools import partial

from planning.planners.chaining.base import ChainingPlanner, searching_time
from planning.planners.chaining.case import at_least
from planning.planners.chaining.results import ASSIGNMENTS, name_blocks, write_assignments
from planning.planners.chaining.steering import to_keep
from planning.planners.charter.case import CharterCase
from sheets.tables import Book
from solvers.chaining.problem import Plan, Problem
from solvers.charter.paper import solve_as_published
from solvers.control import Result, Stop


def solve_case(
    planner: ChainingPlanner[CharterCase], case: CharterCase, stop: Stop
) -> Result[Book]:
    """The assignments only."""
    stop = searching_time(case, stop)
    if case.inputs.settings["method"] == "paper" and to_keep(case) is None:
        paper = as_published(case, stop)
        result = Result(planner.tabulate(case, paper.plan), paper.stop_reason)
    else:
        result = _mended(case, stop) or planner.chain(case, stop, partial(_best, case))
    if any(job.is_guess for job in case.jobs):  # A proof would hold for these shares only.
        result = Result(result.plan, stop.reason if result.optimal else result.stop_reason)
    return result


def as_published(case: CharterCase, stop: Stop) -> Result[Plan]:
    seats = [pool.seats or 0 for pool in case.pools]
    shortest = at_least(case.inputs.settings["small_bus_min_duty_minutes"])
    return solve_as_published(case.problem, seats, shortest, stop)


def _best(case: CharterCase, problem: Problem, stop: Stop, seed: int) -> Result[Plan]:
    from solvers.charter.solve import solve  # Its engines are slow to import.

    # It is then no worse than the published method, which only a very large day cuts short.
    half = stop.within(stop.remaining / 2)
    start = as_published(case, half).plan if problem is case.problem else ()
    return solve(problem, stop, seed, start)


def _mended(case: CharterCase, stop: Stop) -> Result[Book] | None:
    """For a plan that is to change little, where only a little has changed."""
    from solvers.charter.mending import mend

    kept = to_keep(case) if case.inputs.settings["change_little"] else None
    if kept is None or (buses := mend(case.problem, kept[0], stop)) is None:
        return None
    sheet = write_assignments(case, name_blocks(case, buses, kept[1]))
    return Result({ASSIGNMENTS.name: sheet}, stop.reason)
