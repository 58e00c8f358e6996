"""Parallel large neighbourhood search, in phases that follow the ranked aims.

A strand is one run of the search, on a thread of its own, and the crew is all of them. Each phase
starts from the best solution of any strand, the leader's, and runs in slices of some iterations.

Squeezing is fleet minimisation, much as in Christiaens and Vanden Berghe (2020): a bus is taken
away, and stops that find no room grow dearer until they do. Polishing anneals on running time.
"""

import os
from collections.abc import Iterator
from concurrent.futures import Executor

import numpy as np

from solvers.control import Stage, Stop
from solvers.shuttle.kernel.state import NOBODY, Records
from solvers.shuttle.problem import NEVER
from solvers.shuttle.queues import Route
from solvers.shuttle.strands import NO_STEPS, Layout, Score, Strand

MOST_STRANDS = 8

# While squeezing students into too few buses. Prices are in typical rides.
SQUEEZE_HEAT = 0.5
STOP_PRICE = 5.0  # Of leaving out a small stop, at first. A mean one costs twice as much.
PRICE_STEP = 0.005  # What that rises by with each iteration that it stays out.
PATIENCE = 0.3  # The share of the budget after which another bus is tried instead.
FOCUS = 0.4  # How often a ruin starts right at a stop that is left out.


def strands_available() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_STRANDS)


class Crew:
    """Prices and temperatures are in seconds of driving, scaled by a typical ride."""

    def __init__(
        self, layout: Layout, stop: Stop, seed: int, strands: int, threads: Executor, effort: int
    ) -> None:
        self.layout = layout
        self.stop = stop
        self.threads = threads
        self.halt = np.zeros(1, np.int64)
        self.strands = [Strand(layout, seed * MOST_STRANDS + n, self.halt) for n in range(strands)]
        self.random = np.random.default_rng(seed)
        self.ride = layout.typical_ride
        self.ceilings = layout.queues["ceiling"]
        self.seen: dict[Route, None] = {}  # In the order found.
        self.seconds, self.effort, self.iterations = stop.remaining, effort, 0
        self.slice = int(np.clip(effort // 200, 10, 1000))
        for strand in self.strands:
            strand.set(
                mean_removed=8,
                retries=6,
                blink=0.01 if len(self.ceilings) > 30 else 0.05,
                whim=0.3,
                focus=FOCUS,
                swap_rate=0.2,
                miss_price=1e5 * self.ride,
                steady=(layout.homes != NOBODY).any(),
            )

    @property
    def spent(self) -> float:
        """The share of the budget, of time or of iterations, that has gone."""
        if self.stop.due():
            return 1
        timed = 1 - self.stop.remaining / self.seconds if self.seconds < NEVER else 0
        return max(timed, self.iterations / self.effort)

    @property
    def leader(self) -> Strand:
        return min(self.strands, key=lambda strand: strand.best_score)

    @property
    def score(self) -> Score:
        return self.leader.best_score

    def _slices(self, until: float) -> Iterator[float]:
        """Yields how far the phase has got, and then runs every strand for a while."""
        began = self.spent
        while (spent := self.spent) < until:
            yield (spent - began) / (until - began)
            done = self.threads.map(lambda strand: strand.search(self.slice), self.strands)
            self.iterations += max(1, *done)
            score = self.score
            self.stop.report(Stage.SEARCHING, students=-score.left_out, buses=score.buses)

    def _set(self, **controls: float) -> None:
        for strand in self.strands:
            strand.set(**controls)

    def _load(self, steps: Records, price: float) -> None:
        for strand in self.strands:
            strand.load(steps, self.ceilings, np.full(len(self.ceilings), price))

    def start(self, steps: Records = NO_STEPS) -> None:
        """Takes up a solution, and adds whoever else can be carried."""
        self._set(squeezing=0, bus_limit=NEVER, bus_price=10 * self.ride, whim=0)
        self._set(move_price=20 * self.ride)
        self._load(steps, self.ride)
        list(self.threads.map(Strand.build, self.strands))
        self._set(whim=0.3)

    def carry_more(self, until: float, most: int) -> None:
        """Anneals on the number of students, with every bus at hand."""
        self._set(squeezing=0, bus_limit=NEVER, bus_price=0, running_weight=0)
        price = 2 * self.ride
        self._set(move_price=price / 2)
        self._load(self.leader.best, price)
        for progress in self._slices(until):
            if not self.score.missed and -self.score.left_out >= most:
                return
            self._set(temperature=price * 2 * 0.02**progress)
            if progress > 0.3:
                self._gather()

    def fit_everyone_in(self, until: float) -> None:
        """Tries for every student who can be carried, with every bus at hand."""
        self._squeeze(until, [self.leader.best] * len(self.strands), self.ceilings, NEVER)

    def save_buses(self, until: float, fewest: int) -> None:
        """Takes one bus away after another, each time finding room for its students."""
        while self.score.buses > max(fewest, 1) and self.spent < until:
            before, best = self.score, self.leader.best
            goals = np.zeros(len(self.ceilings), np.int64)
            calls = best[best["queue"] >= 0]
            np.maximum.at(goals, calls["queue"], calls["end"])
            starts = [self._without_a_bus(best) for _ in self.strands]
            self._squeeze(min(until, self.spent + PATIENCE), starts, goals, before.buses - 1)

    def _without_a_bus(self, steps: Records) -> Records:
        buses, position = np.unique(steps["bus"], return_inverse=True)
        students = np.bincount(position, steps["end"] - steps["first"])
        fleets = self.layout.fleets
        under_way = fleets["under_way"][np.searchsorted(fleets["end_bus"], buses, side="right")]
        lightness = students * self.random.uniform(1, 2, len(buses)) + NEVER * under_way
        return steps[steps["bus"] != buses[lightness.argmin()]]

    def _squeeze(self, until: float, starts: list[Records], goals: Records, buses: int) -> None:
        """`starts` are each strand's steps. `goals` is [queue], students."""
        self._set(squeezing=1, bus_limit=buses, bus_price=0, running_weight=0)
        self._set(temperature=SQUEEZE_HEAT * self.ride, price_step=PRICE_STEP * self.ride)
        share = goals / max(1, goals.mean())
        prices = self.ride * STOP_PRICE * (1 + share) / np.maximum(goals, 1)
        for strand, steps in zip(self.strands, starts, strict=True):
            strand.load(steps, goals, prices)
            strand.build()
        for _ in self._slices(until):
            if any(strand.short == 0 for strand in self.strands):
                break
        self.iterations += 1

    def polish(self, until: float, heat: float) -> None:
        """Anneals on running time, giving up no student and adding no bus."""
        score = self.score
        limit = NEVER if score.moved or score.missed else score.buses
        self._set(squeezing=0, bus_limit=limit, bus_price=10 * self.ride, running_weight=0.9)
        self._set(move_price=20 * self.ride)
        self._load(self.leader.best, 100 * self.ride)
        for progress in self._slices(until):
            self._set(temperature=heat * self.ride * 0.02**progress)
            self._gather()

    def _gather(self) -> None:
        """Keeps routes for the set-partitioning step, as often as their number allows."""
        if self.iterations // self.slice % (1 + len(self.ceilings) // 200) == 0:
            for strand in self.strands:
                self.seen |= dict.fromkeys(self.layout.routes(strand.current))
