"""Set packing over given buses: the plan of least Rank that can be made of them.

A column is a bus with its day's work. The rows let each job be run once, each fleet send out the
buses that it has, and each bus of an earlier plan be used once.
"""

from collections.abc import Sequence

import numpy as np

from solvers.chaining.chains import price
from solvers.chaining.homes import Bus, Homes
from solvers.chaining.problem import NOBODY, Floats, Problem
from solvers.control import Stop
from solvers.partitioning.lexicographic import choose_lexicographically
from solvers.partitioning.master import Columns, Master, Rows


def best_packing(
    problem: Problem, homes: Homes, ways: Sequence[Bus], stop: Stop, known: int = 0
) -> tuple[list[Bus], bool]:
    """The buses chosen, and whether no other choice of them is better.

    Each of `ways` must be legal, and the first `known` of them a legal plan together.
    """
    master = Master(packing_rows(problem, homes))
    master.add(Columns.of([rows_used(problem, bus) for bus in ways]), 0, upper=1)
    pins, covered, stayed, rental, buses, running = contributions(problem, homes, ways).T
    moved = -stayed * homes.count_moves
    # As in a Rank.
    aims = np.array([-pins, -covered, moved * homes.hire_first, rental, moved, buses, running])
    choice = choose_lexicographically(master, aims, stop, hint=np.arange(known))
    if choice.columns is None:
        return list(ways[:known]), False
    return [ways[column] for column in choice.columns], choice.proven


def packing_rows(problem: Problem, homes: Homes) -> Rows:
    """The jobs, the fleets, and the earlier buses."""
    sizes = [problem.buses_in(fleet) for fleet in range(len(problem.fleets))]
    return Rows.packing(len(problem.jobs)) + Rows.capacity(sizes) + Rows.packing(len(homes.fleets))


def rows_used(problem: Problem, bus: Bus) -> list[int]:
    home = [len(problem.jobs) + len(problem.fleets) + bus.home] * (bus.home != NOBODY)
    return [*bus.jobs, len(problem.jobs) + bus.fleet, *home]


def contributions(problem: Problem, homes: Homes, ways: Sequence[Bus]) -> Floats:
    """[bus, 6]: pins kept, jobs covered, jobs that stay, hire cost, one bus, and running cost."""
    cost, aims = price(problem, [bus.jobs for bus in ways]).cost, []
    for (fleet, chain, home), running in zip(ways, cost, strict=True):
        jobs = list(chain)
        size = problem.jobs.size[jobs]
        stayed = size * (homes.of_job[jobs] == home) * (home != NOBODY)
        rental = problem.fleets[fleet].rental_cost
        aims.append(
            [stayed @ homes.pinned[jobs], size.sum(), stayed.sum(), rental, 1, running[fleet]]
        )
    return np.array(aims, np.float64)
