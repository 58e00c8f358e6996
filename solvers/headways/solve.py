"""The exact method: dynamic programming, and a minimum cut where the fleet limit binds.

The programme relaxes the fleet limit. If its timetable breaks that limit, cuts in narrow windows
find a good one that keeps it: a very large-scale neighbourhood search. That one's cost rules out
most minutes for each run, and one cut over the rest is exact.
"""

from dataclasses import dataclass, replace

import numpy as np

from solvers.control import Result, Stage, Stop, StopReason
from solvers.headways.costs import Costs, costs_of
from solvers.headways.cut import arc_count, best_within
from solvers.headways.limits import Limits, Windows, feasible_limits, limits_of
from solvers.headways.paper import solve_as_published
from solvers.headways.problem import Ints, Keep, Problem, Timetable
from solvers.headways.programme import Programme

STEP_MINUTES = 4  # How far one improving cut may move each run.
MOST_ARCS = 10_000_000  # Beyond this a proof would take gigabytes.


def solve(problem: Problem, stop: Stop, seed: int = 0) -> Result[Timetable]:
    """Raises Infeasible. `seed` matters only where the problem is too large for a proof."""
    stop.report(Stage.SEARCHING)
    limits, windows = feasible_limits(problem)
    costs = costs_of(problem, limits.longest)
    programme = Programme(costs, limits, windows)
    best = relaxed = programme.best()
    proven = limits.has_buses_for(best)
    if not proven:
        best = _improve(costs, limits, windows, limits.near(relaxed, windows), stop)
        stop.report(Stage.PROVING, waiting_minutes=costs.waiting(best))
        left = limits.windows(programme.windows_below(costs.of(best)))
        assert left is not None
        affordable = not stop.due() and arc_count(costs, left) <= MOST_ARCS
        if affordable and (exact := best_within(costs, limits, left, stop)) is not None:
            best, proven = exact, True
        elif not stop.due():  # Short of a proof, nothing else rules out that descent does better.
            unwatched = Stop(stop.remaining, stop.cancelled)
            published = np.array(solve_as_published(problem, unwatched, seed).plan) - problem.first
            best = min(best, published, key=costs.of)

    bound = {"waiting_minutes": costs.waiting(best if proven else relaxed)}
    if problem.keep.earlier and not (proven and problem.keep.shift_cost is None):
        bound = {}  # What was minimised is not waiting alone.
    timetable = tuple((best + problem.first).tolist())
    return Result(timetable, StopReason.PROVEN if proven else stop.reason, bound)


def _improve(costs: Costs, limits: Limits, windows: Windows, best: Ints, stop: Stop) -> Ints:
    """Small cuts around the best so far. The better it is, the less the last cut must search."""
    while not stop.due():
        stop.report(Stage.IMPROVING, waiting_minutes=costs.waiting(best))
        around = limits.windows(
            (
                np.maximum(best - STEP_MINUTES, windows[0]),
                np.minimum(best + STEP_MINUTES, windows[1]),
            )
        )
        assert around is not None
        found = best_within(costs, limits, around, stop)
        if found is None or costs.of(found) >= costs.of(best) - 1e-6:
            break
        best = found
    return best


@dataclass(frozen=True)
class Option:
    runs: int
    waiting_minutes: float
    buses: int


def waiting_by_runs(problem: Problem, fewest: int, most: int) -> list[Option]:
    """The least waiting for each number of runs that fits, whatever buses it takes."""
    free = replace(problem, runs=most, buses=None, keep=Keep())
    limits = limits_of(free)
    costs = costs_of(free, limits.longest)
    anywhere = np.zeros(most, np.int64), np.full(most, problem.last - problem.first)
    programme = Programme(costs, limits, anywhere)
    options = []
    for runs in range(max(fewest, 2), most + 1):
        if np.isfinite(programme.least[runs - 1, -1]):
            minutes = programme.best(runs)
            out = np.searchsorted(minutes, limits.ready[minutes]) - np.arange(runs)
            options.append(Option(runs, costs.waiting(minutes), int(out.max())))
    return options
