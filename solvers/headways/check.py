"""The checker: a simulation that follows the riders onto the buses. It shares only the problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.control import Violation
from solvers.headways.problem import Day, Floats, Ints, Problem

HOURS = 54  # A service day's runs may leave until 48:00, and take some hours more.
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Service:
    """How a timetable serves one day's riders. Waiting is in passenger-minutes."""

    times: Floats  # [run, stop], seconds
    waiting_by_hour: Floats  # [hour of boarding]
    riders: float
    too_late: float  # Riders who come after the last bus.
    loads: Floats  # [run, stop], riders on leaving the stop

    @property
    def waiting(self) -> float:
        return float(self.waiting_by_hour.sum())


@dataclass(frozen=True)
class Judgement:
    services: list[Service]
    times: Ints  # [run, stop], seconds: means over the days, never falling along a run
    arrivals: Ints  # [run], seconds
    loads: Floats  # [run, stop], riders: the most on any day
    buses: int
    shift_minutes: float
    violations: list[Violation]

    @property
    def waiting(self) -> float:
        return float(np.mean([service.waiting for service in self.services]))


def serve(day: Day, departures: Sequence[float] | Floats) -> Service:
    """`departures` are seconds, in order."""
    times = _times(day, np.asarray(departures, float))
    by_hour, loads, too_late = np.zeros(HOURS), np.zeros(times.shape), 0.0
    for stop in np.flatnonzero(day.boardings.any(axis=0)).tolist():
        buses = times[:, stop]
        turn, share, bus, waits, left = _board(day, stop, buses)
        too_late += left
        by_hour += np.bincount(np.clip(buses[bus] // 3600, 0, HOURS - 1).astype(int), waits, HOURS)
        aboard = day.aboard(stop)
        shares = np.zeros((len(buses), len(aboard)))
        shares[0, 0] = 1  # The first bus's riders stay with the first bus, and wait nothing.
        np.add.at(shares, (bus, turn), share)
        loads[:, stop:] += shares @ aboard[:, stop:]
    return Service(times, by_hour, float(day.rides.passengers.sum()), float(too_late), loads)


def waiting_under(day: Day, departures: Sequence[float] | Floats) -> float:
    """The waiting of `serve` without its loads, which take most of its time."""
    times = _times(day, np.asarray(departures, float))
    return float(sum(_board(day, stop, buses).waits.sum() for stop, buses in enumerate(times.T)))


class _Boarding(NamedTuple):
    """At one stop. Each array is by group of riders, of those whom a bus takes."""

    turn: Ints
    share: Floats
    bus: Ints
    waits: Floats
    too_late: float


def _board(day: Day, stop: int, buses: Floats) -> _Boarding:
    turn, share, moment = _groups(day.passings[:, stop], buses)
    bus = np.searchsorted(buses, moment - TOLERANCE)
    riders, taken = share * day.boardings[turn, stop], bus < len(buses)
    waits = riders[taken] * np.maximum(buses[bus[taken]] - moment[taken], 0) / 60
    return _Boarding(turn[taken], share[taken], bus[taken], waits, riders[~taken].sum())


def buses_out(departures: Floats, arrivals: Floats | Ints, turnaround: int) -> Ints:
    """As each run leaves, the buses that are on the road or turning round, its own included."""
    busy = (arrivals + turnaround)[None, :] > departures[:, None]
    out: Ints = np.tril(busy, -1).sum(axis=1) + 1
    return out


def check(problem: Problem, departures: Sequence[float]) -> Judgement:
    """`departures` are seconds, at least one, as the plan lists them."""
    leaving = np.sort(np.asarray(departures, float))
    services = [serve(day, leaving) for day in problem.days]
    mean_times = np.mean([service.times for service in services], axis=0)
    arrivals = np.ceil(np.maximum(mean_times[:, -1], leaving + 1) - TOLERANCE).astype(np.int64)
    along = np.minimum(np.maximum.accumulate(np.rint(mean_times), axis=1), arrivals[:, None])
    along[:, 0], along[:, -1] = leaving, arrivals
    loads = np.max([service.loads for service in services], axis=0)
    out = buses_out(leaving, arrivals, problem.turnaround)
    earlier = problem.keep.earlier
    shift = sum(min(abs(at / 60 - was) for was in earlier) for at in leaving) if earlier else 0
    violations = [*broken_shape(problem, departures), *_broken_promises(problem, departures)]
    for run in range(len(problem.keep.past), len(leaving)):
        if problem.buses is not None and out[run] > problem.buses:
            violations.append(Violation("buses", (run,), amounts={"buses": int(out[run])}))
        if problem.capacity is not None and loads[run].max() > problem.capacity + TOLERANCE:
            violations.append(Violation("capacity", (run,), amounts={"load": loads[run].max()}))
    times = np.maximum(along, leaving[:, None]).astype(np.int64)
    return Judgement(services, times, arrivals, loads, int(out.max()), float(shift), violations)


def _times(day: Day, leaving: Floats) -> Floats:
    observed, running = day.departures, day.passings - day.departures[:, None]
    after = np.minimum(np.searchsorted(observed, leaving), len(observed) - 1)
    before = np.maximum(after - 1, 0)
    gap = np.where(after > before, observed[after] - observed[before], 1)
    weight = np.clip((leaving - observed[before]) / gap, 0, 1)[:, None]
    needed = (1 - weight) * running[before] + weight * running[after]
    return np.maximum.accumulate(leaving[:, None] + needed, axis=0)


def _groups(observed: Floats, planned: Floats) -> tuple[Ints, Floats, Floats]:
    """Riders who took one bus and will take one: its turn, their share, their mean arrival."""
    edges = np.unique(np.concatenate([observed, np.clip(planned, observed[0], observed[-1])]))
    turn = np.searchsorted(observed, edges[1:])
    share = np.diff(edges) / (observed[turn] - observed[turn - 1])
    # The riders of a bus that came together with the one before all arrived at that moment.
    bunched = np.flatnonzero(np.diff(observed) == 0) + 1
    return (
        np.concatenate([turn, bunched]),
        np.concatenate([share, np.ones(len(bunched))]),
        np.concatenate([(edges[:-1] + edges[1:]) / 2, observed[bunched]]),
    )


def broken_shape(problem: Problem, departures: Sequence[float]) -> Iterator[Violation]:
    if len(departures) != problem.runs:
        yield Violation("runs", amounts={"runs": len(departures)})
    if departures[0] != problem.first * 60:
        yield Violation("first_departure", (0,))
    if departures[-1] != problem.last * 60:
        yield Violation("last_departure", (len(departures) - 1,))
    yield from (Violation("whole_minute", (run,)) for run, at in enumerate(departures) if at % 60)
    for run, (before, at) in enumerate(pairwise(departures), 1):
        headway = (at - before) / 60
        if headway <= 0:
            yield Violation("order", (run - 1, run))
        elif run >= len(problem.keep.past) and headway < problem.min_headway:
            yield Violation("min_headway", (run - 1, run), amounts={"minutes": headway})
        elif run >= len(problem.keep.past) and headway > problem.max_headway:
            yield Violation("max_headway", (run - 1, run), amounts={"minutes": headway})


def _broken_promises(problem: Problem, departures: Sequence[float]) -> Iterator[Violation]:
    keep, minutes = problem.keep, [at / 60 for at in departures]
    for pin in keep.pinned:
        if pin not in minutes:
            yield Violation("pinned", amounts={"departure": pin * 60})
    until = max([keep.fixed_until, *(gone + 1 for gone in keep.past)])
    if [minute for minute in minutes if minute < until] != list(keep.past):
        yield Violation("past", amounts={"until": until * 60})
