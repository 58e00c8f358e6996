"""Variable fixing for rescheduling: what is left to decide when part of a plan is to be kept.

A bus's past is the jobs that it has begun, and a closed block is one that may not change at all.
"""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from solvers.chaining.chains import price
from solvers.chaining.homes import Bus, Homes, longest_fit
from solvers.chaining.links import depot_runs, links
from solvers.chaining.merging import merge, merge_followers
from solvers.chaining.problem import NOBODY, Plan, Problem
from solvers.travel import NO_WAY


@dataclass(frozen=True)
class Keep:
    """Hard rules come first: a pin that cannot be kept within them is let go."""

    earlier: Plan  # It need no longer be legal.
    pinned: frozenset[int] = frozenset()  # Jobs that stay with their bus.
    closed: frozenset[int] = frozenset()  # Blocks, by their place, that gain and lose no job.
    now: int | None = None  # Jobs that start earlier stay as they are, and no bus moves earlier.
    change_little: bool = False  # Moving few jobs ranks after rental cost, and before buses.
    hire_first: bool = False  # It ranks before rental cost instead.


class Remainder:
    """A smaller problem, with no closed blocks, and with each bus's past as one job.

    With a past, each fleet has a twin at the end of the list, for its buses that are already out.
    """

    def __init__(self, original: Problem, keep: Keep) -> None:
        self._whole = merge_followers(original)
        problem = self._whole.problem
        self._fleets = len(problem.fleets)
        chains = self._whole.parts([block.jobs for block in keep.earlier])
        buses = [Bus(keep.earlier[home].fleet, jobs, home) for home, jobs in enumerate(chains)]
        homes = self._homes(keep, buses)
        buses = _mended(problem, buses, homes)
        self._closed = [bus for bus in buses if bus.home in keep.closed]
        self._open = [bus for bus in buses if bus.home not in keep.closed]

        pasts = {bus: past for bus in self._open if (past := _past(problem, bus, keep.now))}
        settled = {job for bus in self._closed for job in bus.jobs}.union(*pasts.values())
        to_come = problem.jobs.departure >= (-NO_WAY if keep.now is None else keep.now)
        singles = [(job,) for job in np.flatnonzero(to_come).tolist() if job not in settled]
        self._merged = merge(problem, [*pasts.values(), *singles], [bus.fleet for bus in pasts])
        self.problem = self._with_fleets_left(list(pasts), keep.now)

        parts = self._merged.parts([bus.jobs for bus in self._open])
        self.start = [
            Bus(bus.fleet + self._fleets * (bus in pasts), jobs, home)
            for home, (bus, jobs) in enumerate(zip(self._open, parts, strict=True))
        ]
        renumbered = np.full(len(keep.earlier) + 1, NOBODY)
        renumbered[[bus.home for bus in self._open]] = np.arange(len(self._open))
        leaders = [chain[0] for chain in self._merged.chains]
        of_job = renumbered[homes.of_job[leaders]]
        pinned = homes.pinned[leaders] | (np.arange(len(leaders)) < len(pasts))
        pinned &= ~homes.away(self._open)[leaders] & (of_job != NOBODY)
        self.homes = Homes(
            of_job, pinned, tuple(b.fleet for b in self.start), keep.change_little, keep.hire_first
        )

    def restore(self, buses: list[Bus]) -> list[Bus]:
        """A plan for the remainder as one for the original problem."""
        reopened = [
            Bus(
                bus.fleet % self._fleets,
                self._merged.originals(bus.jobs),
                NOBODY if bus.home == NOBODY else self._open[bus.home].home,
            )
            for bus in buses
        ]
        # A bus held back until now may, by the plan's own rules, take a longer way via its depot.
        problem = self._whole.problem
        whole = _mended(problem, self._closed + reopened, Homes.none(problem))
        return [bus._replace(jobs=self._whole.originals(bus.jobs)) for bus in whole if bus.jobs]

    def _homes(self, keep: Keep, buses: list[Bus]) -> Homes:
        problem = self._whole.problem
        of_job = np.full(len(problem.jobs), NOBODY)
        for bus in buses:
            of_job[list(bus.jobs)] = bus.home
        pinned = np.array([not keep.pinned.isdisjoint(c) for c in self._whole.chains], np.bool_)
        pinned |= np.isin(of_job, list(keep.closed))
        if keep.now is not None:
            pinned |= problem.jobs.departure < keep.now
        return Homes(of_job, pinned)

    def _with_fleets_left(self, out: list[Bus], now: int | None) -> Problem:
        problem = self._merged.problem
        gone = Counter(bus.fleet for bus in (*self._closed, *out))
        left = [
            replace(fleet, count=None if fleet.count is None else fleet.count - gone[index])
            for index, fleet in enumerate(problem.fleets)
        ]
        if now is None:
            return replace(problem, fleets=tuple(left))
        left = [replace(fleet, absences=((-NO_WAY, now), *fleet.absences)) for fleet in left]
        on_the_road = Counter(bus.fleet for bus in out)
        twins = [replace(f, count=on_the_road[index]) for index, f in enumerate(problem.fleets)]
        allowed = np.hstack([problem.allowed, problem.allowed])
        allowed[: len(out), : self._fleets] = False
        jobs, seconds = problem.jobs, problem.travel.seconds
        layover = jobs.layover.copy()
        for part, bus in enumerate(out):
            free, place = now, jobs.destination[part]
            depot, arrival = problem.fleets[bus.fleet].depot, int(jobs.arrival[part])
            if depot is not None and arrival < now and bus.jobs == self._merged.chains[part]:
                # It has set off for home, and would have to come out again.
                free = max(now, arrival + seconds[place, depot]) + seconds[depot, place]
            layover[part] = max(layover[part], free - arrival)
        jobs = replace(jobs, layover=layover)
        return replace(problem, jobs=jobs, fleets=(*left, *twins), allowed=allowed)


def _mended(problem: Problem, buses: list[Bus], homes: Homes) -> list[Bus]:
    """Each bus with as much of its work as is legal, and no more buses than their fleets have."""
    legal = iter(price(problem, [bus.jobs for bus in buses if bus.jobs]).legal)
    fitted = [
        bus._replace(jobs=longest_fit(problem, bus, homes))
        if bus.jobs and not next(legal)[bus.fleet]
        else bus
        for bus in buses
    ]
    fitted.sort(key=lambda bus: (-homes.pinned[list(bus.jobs)].sum(), -len(bus.jobs)))
    used: Counter[int] = Counter()
    kept = []
    for bus in fitted:
        used[bus.fleet] += 1
        count = problem.fleets[bus.fleet].count
        if count is None or used[bus.fleet] <= count:
            kept.append(bus)
    return kept


def _past(problem: Problem, bus: Bus, now: int | None) -> tuple[int, ...]:
    """The jobs that a bus has begun by now, and the one that it has set off for."""
    if now is None or not bus.jobs:
        return ()
    jobs, depot = problem.jobs, problem.fleets[bus.fleet].depot
    begun = int((jobs.departure[list(bus.jobs)] < now).sum())
    if begun == 0:
        first = np.array(bus.jobs[:1])
        under_way = (jobs.departure[first] - depot_runs(problem, depot, first).out_seconds)[0] < now
    elif begun < len(bus.jobs):
        before, after = np.array([bus.jobs[begun - 1]]), np.array([bus.jobs[begun]])
        drives = problem.travel.seconds[jobs.destination[before], jobs.origin[after]] > 0
        drives |= links(problem, depot, before, after).via_depot
        under_way = drives[0] and jobs.arrival[before[0]] < now
    else:
        under_way = False
    return bus.jobs[: begun + bool(under_way)]
