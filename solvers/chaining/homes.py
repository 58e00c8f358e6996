"""Rescheduling with least disruption: buses with an identity, and the aims that this adds.

A job's home is the bus that ran it in the earlier plan. A job that is run by another bus, or by
none, is away, and counts as moved. A pinned job must stay at home.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.chaining.chains import Chain, price, score
from solvers.chaining.problem import NOBODY, Block, Ints, Mask, Plan, Problem


class Bus(NamedTuple):
    fleet: int
    jobs: Chain
    home: int = NOBODY  # Which of the earlier plan's buses it is.


class Rank(NamedTuple):
    """A Score, with what keeping to an earlier plan adds."""

    pins_broken: int
    uncovered: int
    moved_instead_of_hiring: int  # The same as `moved` where that ranks first, and else 0.
    rental_cost: float
    moved: int
    buses: int
    running_cost: int


@dataclass(frozen=True)
class Homes:
    of_job: Ints  # [job]: its earlier bus, or NOBODY.
    pinned: Mask  # [job]: it must stay there.
    fleets: tuple[int, ...] = ()  # [earlier bus]: its fleet.
    count_moves: bool = False
    hire_first: bool = False  # Whether to hire a bus rather than move a job.

    @classmethod
    def none(cls, problem: Problem) -> "Homes":
        return cls(np.full(len(problem.jobs), NOBODY), np.zeros(len(problem.jobs), np.bool_))

    def rank(self, problem: Problem, buses: Sequence[Bus]) -> Rank:
        uncovered, rental_cost, count, running_cost = score(problem, as_plan(buses))
        away = self.away(buses)
        moved = int(problem.jobs.size[away].sum()) * self.count_moves
        broken = int(problem.jobs.size[away & self.pinned].sum())
        early = moved * self.hire_first
        return Rank(broken, uncovered, early, rental_cost, moved, count, running_cost)

    def away(self, buses: Sequence[Bus]) -> Mask:
        """By job: whether it has left its earlier bus."""
        now = np.full(len(self.of_job), NOBODY)
        for bus in buses:
            if bus.home != NOBODY:
                now[list(bus.jobs)] = bus.home
        return (now != self.of_job) & (self.of_job != NOBODY)


def as_plan(buses: Sequence[Bus]) -> Plan:
    return tuple(Block(bus.fleet, bus.jobs) for bus in buses if bus.jobs)


def as_buses(plan: Plan) -> list[Bus]:
    return [Bus(*block) for block in plan]


def longest_fit(problem: Problem, bus: Bus, homes: Homes) -> Chain:
    """As much of a bus's work as it can legally run, with its pinned jobs taken on first."""
    departure, arrival = problem.jobs.departure, problem.jobs.arrival
    place = {job: (departure[job], arrival[job], index) for index, job in enumerate(bus.jobs)}
    pinned = [job for job in bus.jobs if homes.pinned[job] and homes.of_job[job] == bus.home]
    kept: Chain = ()
    for candidates in pinned, bus.jobs:
        wanted = [job for job in candidates if job not in kept]
        while wanted:
            trials = [
                tuple(sorted((*kept, *wanted[: count + 1]), key=place.__getitem__))
                for count in range(len(wanted))
            ]
            fitting = np.flatnonzero(price(problem, trials).legal[:, bus.fleet])
            kept = trials[fitting[-1]] if len(fitting) else kept
            wanted = wanted[fitting.max(initial=-1) + 2 :]
    return kept
