"""Compiles the kernels."""

from dataclasses import replace

from solvers.control import Stop
from solvers.rolling_stock.problem import (
    DAY,
    Ahead,
    Counter,
    Problem,
    Routing,
    Rule,
    Slot,
    Trainset,
)
from solvers.rolling_stock.solve import solve, solve_as_published


def warm_up() -> None:
    problem = Problem(
        1,
        [Rule(0, 1000, 5, 1)],
        [Trainset(0, 0, {0: Counter(900)})],
        [Routing(0, 1, DAY, DAY + 60, 0, 0, 500)],
        [Slot(0, 0, 0, 60, (0,), 1)],
    )
    # Days ahead keep the solve going until every kernel has run.
    solve(replace(problem, ahead=Ahead(problem.routings, goes_on=True)), Stop())
    solve_as_published(problem, Stop())
