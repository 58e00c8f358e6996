"""The subproblem of a neighbourhood: some of a day's jobs, while other buses keep their work."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from solvers.chaining.problem import Ints, Problem


def part_of(problem: Problem, jobs: Ints, busy: Iterable[int]) -> Problem:
    """`busy` is the fleet of each bus that takes no part. Jobs are renumbered in this order."""
    taken = Counter(busy)
    fleets = tuple(
        fleet if fleet.count is None else replace(fleet, count=fleet.count - taken[index])
        for index, fleet in enumerate(problem.fleets)
    )
    return replace(
        problem, jobs=problem.jobs.take(jobs), fleets=fleets, allowed=problem.allowed[jobs]
    )
