"""The least relaxations that would let the limits be met, by binary search on each limit."""

from bisect import bisect_left
from dataclasses import replace
from typing import Any

from solvers.headways.demand import carried
from solvers.headways.limits import day_minutes, limits_of
from solvers.headways.problem import Problem

Remedy = dict[str, int]
"""New values for some of a problem's fields."""


def remedies(problem: Problem) -> list[Remedy]:
    """Each limit whose change alone would do, with the nearest value that does.

    Failing that, one change of several. Empty if what must be kept is itself the obstacle.
    """
    loads = None if problem.capacity is None else carried(problem.days, day_minutes(problem))
    span = problem.last - problem.first

    def works(**changes: Any) -> bool:
        return limits_of(replace(problem, **changes), loads).windows() is not None

    def nearest(name: str, values: range, others: Remedy) -> int | None:
        at = bisect_left(values, True, key=lambda value: works(**others | {name: value}))
        return values[at] if at < len(values) else None

    looser = {
        "max_headway": range(problem.max_headway, max(span, problem.max_headway) + 1),
        "min_headway": range(problem.min_headway, 0, -1),
    }
    if problem.buses is not None:
        looser["buses"] = range(problem.buses, max(problem.runs, problem.buses) + 1)
    if problem.capacity is not None and loads is not None:
        looser["capacity"] = range(int(problem.capacity), int(loads.max() + problem.capacity) + 2)

    found = [
        {name: value}
        for name, values in looser.items()
        if (value := nearest(name, values, {})) is not None
    ]
    past = len(problem.keep.past)
    counts = range(2, span // problem.min_headway + past + 2)
    fitting = (
        runs
        for runs in sorted(counts, key=lambda runs: abs(runs - problem.runs))
        if (past or (runs - 1) * problem.max_headway >= span) and works(runs=runs)
    )
    if runs := next(fitting, None):
        found.append({"runs": runs})
    together = {name: values[-1] for name, values in looser.items()}
    if found or not works(**together):
        return found
    for name, values in looser.items():
        together[name] = nearest(name, values, together) or values[-1]
    return [{name: value for name, value in together.items() if value != getattr(problem, name)}]
