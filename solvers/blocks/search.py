"""Very large-scale neighbourhood search with strategic oscillation. It obeys every rule.

Limits on a duty wall a search in: no single swap frees a bus. So where there are limits, they are
first made cheap to break, and then dearer step by step until every duty keeps to them again. That
is a squeeze, and the pressure is its penalty for a second over a limit. Heat is the temperature of
the random noise on a swap's costs.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain as flatten
from itertools import combinations

import numpy as np

from solvers.blocks.exchange import HARD, Exchange
from solvers.blocks.recolouring import recolour
from solvers.chaining.chains import Chain, Score, assign_fleets, cut_to_fit, price
from solvers.chaining.homes import Bus, Homes, as_buses, as_plan, longest_fit
from solvers.chaining.problem import NOBODY, Problem
from solvers.control import Stage, Stop

BUSES_PER_SWAP = 80
BUSES_PER_SQUEEZE = 40
PRESSURE_STEPS = 10
PAIRS_PER_ROUND = 12
# The search gives up after so many rounds that each save no more than this share of the cost.
PATIENCE, SLIGHT = 6, 0.0001


def has_limits(problem: Problem) -> bool:
    limited = (fleet.absences or fleet.max_km < math.inf for fleet in problem.fleets)
    return problem.rules.max_duty is not None or any(limited)


def without_limits(problem: Problem) -> Problem:
    fleets = tuple(replace(fleet, max_km=math.inf, absences=()) for fleet in problem.fleets)
    return replace(problem, fleets=fleets, rules=replace(problem.rules, max_duty=None))


class Search:
    """Holds the best legal plan so far. The problem must have no followers."""

    def __init__(self, problem: Problem, seed: int, homes: Homes | None = None) -> None:
        self.problem, self.homes = problem, homes or Homes.none(problem)
        self.rng = np.random.default_rng(seed)
        self.exchange = Exchange(problem, self.homes, self.rng)
        self.best = [Bus(fleet, (), home) for home, fleet in enumerate(self.homes.fleets)]
        self.rank = self.homes.rank(problem, self.best)
        self._heat = 0.0

    @property
    def score(self) -> Score:
        rank = self.rank
        return Score(rank.uncovered, rank.rental_cost, rank.buses, rank.running_cost)

    def offer(self, buses: Sequence[Bus], stop: Stop) -> bool:
        """Takes a legal plan that is no worse than the best. Says whether it is better."""
        rank = self.homes.rank(self.problem, buses)
        better = rank < self.rank
        if rank <= self.rank:
            self.best, self.rank = list(buses), rank
        if better:
            stop.report(Stage.IMPROVING, **self.score.figures(self.problem))
        return better

    def offer_chains(self, chains: Sequence[Chain], stop: Stop) -> bool:
        """The same, for chains that need buses and may need cutting."""
        fitting = cut_to_fit(self.problem, chains)
        return self.offer(as_buses(assign_fleets(self.problem, fitting)), stop)

    def squeeze_in(self, buses: Sequence[Bus], stop: Stop, finish: Stop | None = None) -> None:
        """Offers what becomes of a plan that is legal but for the limits on a duty.

        The squeeze ends at `stop`. Making its plan legal may go on until `finish`.
        """
        self._squeeze(list(buses), [], stop, finish or Stop(cancelled=stop.cancelled))

    def improve(self, stop: Stop, goal: Score | None = None, patience: int = PATIENCE) -> None:
        """Goes on until it meets the goal, stops gaining, or is stopped."""
        limited, idle = has_limits(self.problem), 0
        while idle < patience and not stop.due():
            if self.score == goal and not self.rank.moved and not self.rank.pins_broken:
                return
            before = self.rank
            self._recolour(stop)
            self._anneal(stop, warm=idle > 0)
            for _ in range(math.ceil(len(self.best) / BUSES_PER_SQUEEZE) * limited):
                chosen = self.rng.permutation(len(self.best)).tolist()
                if len(chosen) > BUSES_PER_SQUEEZE:
                    chosen = self._near(self.best, self._pick(self.best, []))
                some = [self.best[index] for index in chosen[:BUSES_PER_SQUEEZE]]
                rest = [self.best[index] for index in chosen[BUSES_PER_SQUEEZE:]]
                self._squeeze(some, rest, stop, stop)
                if stop.due():
                    break
            slight = before.running_cost - self.rank.running_cost <= before.running_cost * SLIGHT
            idle = idle + 1 if slight and self.rank[:-1] == before[:-1] else 0

    def _recolour(self, stop: Stop) -> None:
        fleets = sorted({bus.fleet for bus in self.best})
        pairs = [] if self.homes.fleets else list(combinations(fleets, 2)) * 3
        for index in self.rng.permutation(len(pairs))[:PAIRS_PER_ROUND]:
            if not stop.due():
                plan = recolour(self.problem, as_plan(self.best), pairs[index], self.rng, stop)
                self.offer_chains([block.jobs for block in plan], stop)

    def _anneal(self, stop: Stop, warm: bool) -> None:
        tariff, buses, swaps = self.problem.tariff, self.best, self._round(len(self.best))
        hottest = max(tariff.wait, tariff.empty) * math.exp(self.rng.uniform(0, math.log(30)))
        for self._heat in (hottest, hottest / 2, hottest / 5, 0, 0) if warm else (0,):
            buses = self._swaps(buses, [], HARD, swaps, stop)
        self.offer(buses, stop)

    def _round(self, buses: int) -> int:
        """Enough swaps to reach most links of so many buses once."""
        jobs_per_bus = len(self.problem.jobs) / max(1, len(self.best))
        return math.ceil(2 * min(jobs_per_bus, 30) * max(1, buses / BUSES_PER_SWAP))

    def _squeeze(self, buses: list[Bus], rest: list[Bus], stop: Stop, finish: Stop) -> None:
        """Offers `rest`, together with what becomes of `buses` as their limits tighten."""
        swaps = self._round(len(buses))
        # From where a bus is worth hours over the limit, to where it is not worth a minute.
        worth = self.exchange.blend.buses
        lowest = worth / (3600 * self.rng.uniform(2, 16))
        for step, pressure in enumerate(np.geomspace(lowest, worth / 60, PRESSURE_STEPS)):
            share = stop.within(stop.remaining / (PRESSURE_STEPS - step))
            buses = self._swaps(buses, rest, pressure, swaps, share)
        if (legal := self._legalised(buses, rest, finish)) is not None:
            self.offer(rest + legal, stop)
        elif not self.homes.fleets and not stop.cancelled.is_set():
            self.offer_chains([bus.jobs for bus in rest + buses if bus.jobs], stop)

    def _legalised(self, buses: list[Bus], rest: list[Bus], stop: Stop) -> list[Bus] | None:
        """Takes off each bus what it cannot run, and gives that to any that are spare.

        None if stopped first.
        """
        problem, kept, shed = self.problem, [], []
        fits = iter(price(problem, [bus.jobs for bus in buses if bus.jobs]).legal)
        for bus in buses:
            if stop.due():
                return None
            if bus.jobs and not next(fits)[bus.fleet]:
                staying = longest_fit(problem, bus, self.homes)
                shed += [(job,) for job in bus.jobs if job not in staying]
                bus = bus._replace(jobs=staying)
            kept.append(bus)
        for (job,) in shed[: 4 * BUSES_PER_SWAP]:
            if stop.due():
                return None
            departure = problem.jobs.departure[job]
            kept = self._swap(kept, rest, [job], job, (departure, departure + 1), HARD)[0]
        return kept

    def _swaps(
        self, buses: list[Bus], rest: list[Bus], pressure: float, count: int, stop: Stop
    ) -> list[Bus]:
        covered = np.zeros(len(self.problem.jobs), np.bool_)
        covered[list(flatten.from_iterable(bus.jobs for bus in (*buses, *rest)))] = True
        uncovered = np.flatnonzero(~covered & self.problem.allowed.any(axis=1)).tolist()
        for _ in range(count):
            if stop.due() or not (uncovered or any(bus.jobs for bus in buses)):
                break
            job = self._pick(buses, uncovered)
            buses, uncovered = self._swap(buses, rest, uncovered, job, self._span(job), pressure)
        return buses

    def _pick(self, buses: list[Bus], uncovered: list[int]) -> int:
        """A job to work around: often one that is uncovered, or that has left its bus."""
        rng, busy = self.rng, [bus.jobs for bus in buses if bus.jobs]
        if uncovered and (not busy or rng.random() < 0.4):
            return uncovered[rng.integers(len(uncovered))]
        if self.homes.fleets and rng.random() < 0.5:
            homes = self.homes
            away = np.flatnonzero(homes.away(buses) & (homes.pinned | homes.count_moves))
            if len(away):
                return int(rng.choice(away))
        jobs = busy[rng.integers(len(busy))] if busy else (0,)
        return jobs[rng.integers(len(jobs))]

    def _span(self, job: int) -> tuple[float, float]:
        departure, kind = float(self.problem.jobs.departure[job]), self.rng.random()
        if kind < 0.35:
            return departure, math.inf
        if kind < 0.55:
            return -math.inf, departure + 1
        if kind < 0.6:
            return -math.inf, math.inf
        length = math.exp(self.rng.uniform(math.log(300), math.log(8 * 3600)))
        since = departure - length * self.rng.choice([0, self.rng.random()])
        return since, since + length

    def _swap(
        self,
        buses: list[Bus],
        rest: list[Bus],
        uncovered: list[int],
        job: int,
        span: tuple[float, float],
        pressure: float,
    ) -> tuple[list[Bus], list[int]]:
        """One exchange among the buses near a job, the spare ones and the uncovered jobs."""
        others: list[Bus] = []
        if len(buses) > BUSES_PER_SWAP:
            ordered = [buses[index] for index in self._near(buses, job)]
            buses, others = ordered[:BUSES_PER_SWAP], ordered[BUSES_PER_SWAP:]
        departure = self.problem.jobs.departure
        waiting = np.array(uncovered, np.int64)
        waiting = waiting[(departure[waiting] >= span[0]) & (departure[waiting] < span[1])]
        closeness = np.abs(departure[waiting] - departure[job]) + (waiting != job)
        offered = waiting[np.argsort(closeness, kind="stable")[: BUSES_PER_SWAP // 4]].tolist()
        used = Counter(bus.fleet for bus in flatten(buses, others, rest))
        spare = [
            Bus(fleet, ())
            for fleet in range(len(self.problem.fleets))
            for _ in range(min(self.problem.buses_in(fleet) - used[fleet], 2 + len(offered)))
        ]
        nobody = [Bus(NOBODY, jobs) for jobs in [(), *((waiter,) for waiter in offered)]]
        swapped = self.exchange.swap([*buses, *spare, *nobody], *span, pressure, self._heat)
        dropped = [job for bus in swapped if bus.fleet == NOBODY for job in bus.jobs]
        running = [b for b in swapped if b.fleet != NOBODY and (b.jobs or b.home != NOBODY)]
        return running + others, sorted({*uncovered} - {*offered} | {*dropped})

    def _near(self, buses: list[Bus], job: int) -> list[int]:
        """The buses, by how close they come to a job's start, give or take."""
        jobs, rng = self.problem.jobs, self.rng
        lengths = np.array([len(bus.jobs) for bus in buses])
        order = np.fromiter(flatten.from_iterable(bus.jobs for bus in buses), np.int64)
        apart = self.problem.travel.seconds[jobs.origin[job], jobs.origin[order]]
        apart = apart + np.abs(jobs.departure[order] - jobs.departure[job]) / 4
        nearest = np.full(len(buses), np.inf)
        np.minimum.at(nearest, np.repeat(np.arange(len(buses)), lengths), apart)
        nearest[(lengths == 0) | (rng.random(len(buses)) < BUSES_PER_SWAP / 8 / len(buses))] = 0
        nearest += rng.uniform(0, 600, len(buses))
        home = self.homes.of_job[job]
        nearest[[home != NOBODY and bus.home == home for bus in buses]] = -1
        return np.argsort(nearest).tolist()
