"""Bounds propagation, with every limit as "the later this run leaves, the later that one must".

Timetables that keep such monotone limits form a lattice. It has an earliest and a latest member,
which propagation finds. So whether the limits can be met is known exactly, and at once.
"""

from dataclasses import dataclass

import numpy as np

from solvers.headways.demand import arrivals, carried
from solvers.headways.problem import Floats, Ints, Problem

LOAD_TOLERANCE = 1e-7
Windows = tuple[Ints, Ints]
"""For each run, the first and the last minute at which it may leave."""


@dataclass(frozen=True)
class Limits:
    """Minutes count from the first departure. No array falls from one minute to the next."""

    soonest: Ints  # [minute]: the first minute for the run after one that leaves then
    latest: Ints  # [minute]: the last minute for that run
    ready: Ints  # [minute]: the minute at which a bus that leaves then can leave again
    buses: int | None
    past: int  # How many runs have left.
    bounds: Windows

    @property
    def longest(self) -> int:
        return max(1, int((self.latest - np.arange(len(self.latest))).max()))

    def same_bus(self) -> tuple[Ints, Ints]:
        """Pairs of runs of which the second needs the first one's bus to be back."""
        runs = len(self.bounds[0])
        later = np.arange(max(self.buses or runs, self.past), runs)
        return later - (self.buses or 0), later

    def has_buses_for(self, minutes: Ints) -> bool:
        sooner, later = self.same_bus()
        return bool((minutes[later] >= self.ready[minutes[sooner]]).all())

    def windows(self, within: Windows | None = None) -> Windows | None:
        """The earliest and latest timetables in these windows, or None if there is none."""
        low, high = within or self.bounds
        earliest = self.earliest_from(low, high)
        return None if earliest is None else (earliest, self.latest_until(high))

    def earliest_from(self, low: Ints, high: Ints) -> Ints | None:
        reached_from = np.searchsorted(self.latest, np.arange(len(self.latest))).tolist()
        soonest, ready = self.soonest.tolist(), self.ready.tolist()
        needs = dict(zip(*(runs.tolist() for runs in self.same_bus()[::-1]), strict=True))
        at, most, before = low.tolist(), high.tolist(), None
        while at != before:
            before = list(at)
            for run in range(len(at)):
                if run:
                    at[run] = max(at[run], soonest[at[run - 1]])
                if run in needs:
                    at[run] = max(at[run], ready[at[needs[run]]])
                if at[run] > most[run]:
                    return None
            for run in range(len(at) - 1, 0, -1):
                at[run - 1] = max(at[run - 1], reached_from[at[run]])
                if at[run - 1] > most[run - 1]:
                    return None
        return np.array(at)

    def latest_until(self, high: Ints) -> Ints:
        """Some timetable that keeps the limits must lie at or before `high`."""
        minutes = np.arange(len(self.latest))
        followed_by = (np.searchsorted(self.soonest, minutes, side="right") - 1).tolist()
        back_by = (np.searchsorted(self.ready, minutes, side="right") - 1).tolist()
        latest = self.latest.tolist()
        needed = dict(zip(*(runs.tolist() for runs in self.same_bus()), strict=True))
        at, before = high.tolist(), None
        while at != before:
            before = list(at)
            for run in range(len(at) - 2, -1, -1):
                at[run] = min(at[run], followed_by[at[run + 1]])
                if run in needed:
                    at[run] = min(at[run], back_by[at[needed[run]]])
            for run in range(1, len(at)):
                at[run] = min(at[run], latest[at[run - 1]])
        return np.array(at)

    def near(self, wanted: Ints, windows: Windows) -> Ints:
        """A timetable that keeps the limits, and is `wanted` if that does."""
        wanted = np.clip(wanted, *windows)
        later, sooner = self.earliest_from(wanted, windows[1]), self.latest_until(wanted)
        assert later is not None
        return self.latest_until((later + sooner) // 2)


class Infeasible(Exception):
    """No timetable keeps the limits. `remedies` says what would."""


def feasible_limits(problem: Problem) -> tuple[Limits, Windows]:
    limits = limits_of(problem)
    if (windows := limits.windows()) is None:
        raise Infeasible
    return limits, windows


def day_minutes(problem: Problem) -> Ints:
    return np.arange(problem.first, problem.last + 1)


def limits_of(problem: Problem, loads: Floats | None = None) -> Limits:
    """`loads` spares working out `carried` again."""
    keep, first = problem.keep, problem.first
    minutes = day_minutes(problem) - first
    end = len(minutes) - 1
    soonest, latest = minutes + problem.min_headway, np.minimum(minutes + problem.max_headway, end)
    low, high = np.zeros(problem.runs, np.int64), np.full(problem.runs, end)
    low[-1], high[0] = end, 0

    past = np.array(keep.past, np.int64) - first
    if problem.capacity is not None:
        loads = carried(problem.days, minutes + first) if loads is None else loads
        room = problem.capacity + LOAD_TOLERANCE
        for column in np.maximum.accumulate(loads, axis=0).T:
            latest = np.minimum(latest, np.searchsorted(column, column + room, side="right") - 1)
        if not len(past) and loads[0].max() > room:
            low[0] = 1
    for pin in np.array(keep.pinned, np.int64) - first:
        latest[: max(pin, 0)] = np.minimum(latest[: max(pin, 0)], pin)
        if not 0 <= pin <= end:
            low[0] = 1

    if len(past) > problem.runs or (len(past) and (past[0] != 0 or past[-1] > end)):
        low[0] = 1
    elif len(past):
        gone = minutes < past[-1]
        soonest[gone] = minutes[gone] + 1
        latest[gone] = past[np.searchsorted(past, minutes[gone], side="right")]
        low[: len(past)] = np.maximum(low[: len(past)], past)
        high[: len(past)] = np.minimum(high[: len(past)], past)
    low[len(past) :] = np.maximum(low[len(past) :], keep.fixed_until - first)

    back = arrivals(problem.days, minutes + first) + problem.turnaround
    return Limits(soonest, latest, -(-back // 60) - first, problem.buses, len(past), (low, high))
