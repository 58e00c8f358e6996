"""The published method, a coordinate descent: one run at a time moves to its best minute.

Jeon, Lee and Jun (2014), "Development of an Algorithm for Minimization of Passengers' Waiting Time
Using Smart Card Data". It starts from the timetable as operated, and ends when no run gains.
"""

import numpy as np

from solvers.control import Result, Stage, Stop
from solvers.headways.demand import stop_times
from solvers.headways.limits import Limits, Windows, feasible_limits
from solvers.headways.problem import Floats, Ints, Problem, Timetable

APART = 1e6  # Seconds between the stops' clocks, so that one lookup serves them all.
LEAST_GAIN = 1e-3  # Passenger-seconds.


def solve_as_published(problem: Problem, stop: Stop, seed: int = 0) -> Result[Timetable]:
    """Raises Infeasible."""
    limits, windows = feasible_limits(problem)
    minutes = limits.near(_as_operated(problem) - problem.first, windows)
    times = np.hstack([stop_times(day, minutes + problem.first) for day in problem.days])
    riders = _Riders(problem)
    random, moved = np.random.default_rng(seed), True
    while moved and not stop.due():
        stop.report(Stage.IMPROVING)
        moved = False
        for run in random.permutation(np.arange(1, problem.runs - 1)):
            choices = _choices(limits, windows, minutes, run)
            before, after = times[run - 1], times[run + 1]
            # Equation 5: between the two neighbours as they now stand, not as they were observed.
            share = (choices - minutes[run - 1]) / (minutes[run + 1] - minutes[run - 1])
            tried = before + (after - before) * share[:, None]
            spared = riders.spared(before, np.vstack([tried, times[run]]), after)
            if spared[best := spared[:-1].argmax()] > spared[-1] + LEAST_GAIN:
                minutes[run], times[run], moved = choices[best], tried[best], True
            if stop.due():
                break
    return Result(tuple((minutes + problem.first).tolist()), stop.reason)


class _Riders:
    def __init__(self, problem: Problem) -> None:
        passings = [column for day in problem.days for column in day.passings.T]
        boardings = [column for day in problem.days for column in day.boardings.T]
        self.offsets = np.arange(len(passings)) * APART
        self.moments = np.concatenate([p + o for p, o in zip(passings, self.offsets, strict=True)])
        self.come = np.concatenate([np.append(0, column[1:]) for column in boardings]).cumsum()

    def spared(self, before: Floats, tried: Floats, after: Floats) -> Floats:
        """The waiting that each tried bus spares those who would else take the one after it.

        `tried` is [bus, day and stop], seconds, and its two neighbours are one such row each.
        """
        come = np.interp(np.vstack([before, tried]) + self.offsets, self.moments, self.come)
        spared: Floats = ((come[1:] - come[0]) * (after - tried)).sum(axis=1)
        return spared


def _as_operated(problem: Problem) -> Ints:
    """The departures of the day with the nearest number of runs, stretched to that number."""
    day = min(reversed(problem.days), key=lambda day: abs(len(day.departures) - problem.runs))
    turns = np.linspace(0, len(day.departures) - 1, problem.runs)
    leaving = np.interp(turns, np.arange(len(day.departures)), day.departures)
    return np.rint(leaving / 60).astype(np.int64)


def _choices(limits: Limits, windows: Windows, minutes: Ints, run: int) -> Ints:
    before, after = minutes[run - 1], minutes[run + 1]
    choices = np.arange(limits.soonest[before], limits.latest[before] + 1)
    fits = (limits.soonest[choices] <= after) & (after <= limits.latest[choices])
    fits &= (windows[0][run] <= choices) & (choices <= windows[1][run])
    sooner, later = limits.same_bus()
    for lender in sooner[later == run]:
        fits &= choices >= limits.ready[minutes[lender]]
    for borrower in later[sooner == run]:
        fits &= limits.ready[choices] <= minutes[borrower]
    return choices[fits]
