"""The published method on a day's case: a baseline, and the best method's start."""

from planning.planners.blocks.case import at_least
from planning.planners.charter.case import CharterCase
from solvers.chaining.problem import Plan
from solvers.charter.paper import solve_as_published
from solvers.control import Result, Stop


def as_published(case: CharterCase, stop: Stop) -> Result[Plan]:
    seats = [pool.seats or 0 for pool in case.pools]
    shortest = at_least(case.inputs.settings["small_bus_min_duty_minutes"])
    return solve_as_published(case.problem, seats, shortest, stop)
