"""The assignment neighbourhood: buses swap the work that they have in a span of time.

Each bus keeps its work before the span (its head) and after it (its tail). The middles are handed
out again by an optimal assignment. A span with no end swaps tails, and one with no start swaps
heads. Every rule can be judged, since a bus and a middle make a whole duty. Costs are those of a
`Blend`, and homesickness is their reward for a job that runs on its earlier bus.
"""

from collections.abc import Sequence
from itertools import chain as flatten
from typing import NamedTuple

import numpy as np
from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

from solvers.chaining.homes import Bus, Homes
from solvers.chaining.links import depot_runs, links
from solvers.chaining.problem import KM_TOLERANCE, NOBODY, Floats, Ints, Mask, Problem
from solvers.chaining.weights import Blend
from solvers.travel import NO_WAY

HEAD, MIDDLE, TAIL = range(3)
SECONDS_PER_KM = 180  # Makes too long a distance comparable with too long a duty.
HARD = np.inf


class Step(NamedTuple):
    legal: Mask
    cost: Floats
    km: Floats


class Parts:
    """Some buses' work, cut in three. Arrays are indexed [bus, part]."""

    def __init__(self, problem: Problem, buses: Sequence[Bus], since: float, until: float) -> None:
        self.order = np.fromiter(flatten.from_iterable(bus.jobs for bus in buses), np.int64)
        departure = problem.jobs.departure[self.order]
        self.owner = np.repeat(np.arange(len(buses)), [len(bus.jobs) for bus in buses])
        self.part = 3 * self.owner + (departure >= since) + (departure >= until)
        self.count = np.bincount(self.part, minlength=3 * len(buses)).reshape(-1, 3)
        ends, padded = self.count.cumsum().reshape(-1, 3), np.append(self.order, NOBODY)
        self.first = np.where(self.count > 0, padded[ends - self.count], NOBODY)
        self.last = np.where(self.count > 0, padded[ends - 1], NOBODY)
        self.linked = np.append(self.part[1:] == self.part[:-1], False)[: len(self.order)]

    def total(self, by_job: Ints | Floats | Mask) -> Floats:
        return np.bincount(self.part, by_job, self.count.size).astype(np.float64).reshape(-1, 3)


class Exchange:
    """A bus of the fleet NOBODY holds uncovered work, and can take any."""

    def __init__(self, problem: Problem, homes: Homes, rng: np.random.Generator) -> None:
        self.problem, self.homes, self.rng = problem, homes, rng
        self.blend = Blend.of(problem, homes.count_moves, homes.hire_first)
        self.bus_weight = self.blend.weights(problem).bus.astype(np.float64)
        self.max_km = np.array([fleet.max_km for fleet in problem.fleets])
        self.depots = list(dict.fromkeys(fleet.depot for fleet in problem.fleets))
        self.depot_of = np.array([*(self.depots.index(f.depot) for f in problem.fleets), NOBODY])
        self.runs = [depot_runs(problem, depot) for depot in self.depots]

    def swap(
        self, buses: Sequence[Bus], since: float, until: float, pressure: float, heat: float
    ) -> list[Bus]:
        """The buses with their new work, in the same order.

        Going over a limit on a duty costs `pressure` for each second. Costs are blurred by about
        `heat`, which lets a search climb out of a shallow dip.
        """
        parts = Parts(self.problem, buses, since, until)
        cost = self._costs(buses, parts, pressure)
        cost -= cost.diagonal()[:, None].copy()
        if heat:
            cost -= self.rng.gumbel(0, heat, cost.shape)
        taken = _cheapest_assignment(cost, self.rng)
        if cost[np.arange(len(buses)), taken].sum() > cost.trace():
            return list(buses)
        cuts = parts.count.cumsum(axis=1).tolist()
        swapped = []
        for bus, cut, giver in zip(buses, cuts, taken, strict=True):
            middle = buses[giver].jobs[cuts[giver][HEAD] : cuts[giver][MIDDLE]]
            jobs = bus.jobs[: cut[HEAD]] + middle + bus.jobs[cut[MIDDLE] :]
            swapped.append(Bus(bus.fleet, jobs, bus.home))
        return swapped

    def _costs(self, buses: Sequence[Bus], parts: Parts, pressure: float) -> Floats:
        """Indexed [bus, middle], and infinite where that breaks a rule."""
        problem, order = self.problem, parts.order
        fleet = np.array([bus.fleet for bus in buses])
        size = parts.total(problem.jobs.size[order])[:, MIDDLE]
        cost = np.tile(size * self.blend.uncovered, (len(buses), 1))
        for depot in np.unique(self.depot_of[fleet[fleet != NOBODY]]).tolist():
            rows = np.flatnonzero(self.depot_of[fleet] == depot)
            cost[rows] = self._duty_costs(parts, depot, rows, fleet[rows], pressure)
        for own in np.unique(fleet[fleet != NOBODY]).tolist():
            refused = parts.total(~problem.allowed[order, own])[:, MIDDLE] > 0
            cost[np.ix_(fleet == own, refused)] = np.inf
        if self.homes.fleets:
            cost += self._homesickness(buses, parts)
        return cost

    def _duty_costs(
        self, parts: Parts, depot: int, rows: Ints, fleet: Ints, pressure: float
    ) -> Floats:
        jobs, runs, order = self.problem.jobs, self.runs[depot], parts.order
        onward = links(self.problem, self.depots[depot], order, np.roll(order, -1))
        inner_cost = parts.total(onward.cost * parts.linked + jobs.inner_cost[order])
        inner_km = parts.total(onward.km * parts.linked + jobs.km[order])
        unbroken = parts.total(~onward.legal & parts.linked)[:, MIDDLE] == 0

        head_first, head_last = parts.first[rows, HEAD, None], parts.last[rows, HEAD, None]
        tail_first, tail_last = parts.first[rows, TAIL, None], parts.last[rows, TAIL, None]
        middle_first, middle_last = parts.first[None, :, MIDDLE], parts.last[None, :, MIDDLE]
        into = self._step(depot, head_last, middle_first)
        onto = self._step(depot, middle_last, tail_first)
        across, idle = self._step(depot, head_last, tail_first), middle_first == NOBODY
        legal = np.where(idle, across.legal, into.legal & onto.legal & unbroken)
        cost = np.where(idle, across.cost, into.cost + onto.cost + inner_cost[:, MIDDLE])
        km = np.where(idle, across.km, into.km + onto.km + inner_km[:, MIDDLE])
        km += (inner_km[rows, HEAD] + inner_km[rows, TAIL])[:, None]
        km += runs.out_km[head_first] * (head_first >= 0) + runs.in_km[tail_last] * (tail_last >= 0)

        first = np.where(head_first >= 0, head_first, np.where(idle, tail_first, middle_first))
        last = np.where(tail_last >= 0, tail_last, np.where(idle, head_last, middle_last))
        leaves = jobs.departure[first] - runs.out_seconds[first]
        excess = self._excess(fleet, leaves, jobs.arrival[last] + runs.in_seconds[last], km)
        if pressure == HARD:
            legal &= (excess == 0) | (first == NOBODY)
            excess_cost = np.zeros(1)
        else:
            # Convex, so that an excess is spread over buses until some have room for it.
            excess_cost = pressure * (excess * (1 + excess / 7200) + 60 * (excess > 0))
        cost += (self.bus_weight[fleet, None] + excess_cost) * (first != NOBODY)
        return np.where(legal, cost, np.inf)

    def _step(self, depot: int, before: Ints, after: Ints) -> Step:
        """From one job to another, where NOBODY is the depot."""
        runs, price = self.runs[depot], self.problem.tariff.empty
        starts, ends = before == NOBODY, after == NOBODY
        seconds = (
            runs.out_seconds[after] * ~ends * starts + runs.in_seconds[before] * ~starts * ends
        )
        km = runs.out_km[after] * ~ends * starts + runs.in_km[before] * ~starts * ends
        at_depot = Step(seconds < NO_WAY, seconds * float(price), km)
        if starts.all() or ends.all():
            return at_depot
        link, between = links(self.problem, self.depots[depot], before, after), ~starts & ~ends
        return Step(
            np.where(between, link.legal, at_depot.legal),
            np.where(between, link.cost, at_depot.cost),
            np.where(between, link.km, at_depot.km),
        )

    def _excess(self, fleet: Ints, leaves: Ints, returns: Ints, km: Floats) -> Floats:
        """How far each duty is over its limits, in seconds."""
        excess = np.maximum(km - self.max_km[fleet, None] - KM_TOLERANCE, 0) * SECONDS_PER_KM
        if self.problem.rules.max_duty is not None:
            excess += np.maximum(returns - leaves - self.problem.rules.max_duty, 0)
        for row, own in enumerate(fleet.tolist()):
            for start, end in self.problem.fleets[own].absences:
                excess[row] += np.minimum(returns[row] - start, end - leaves[row]).clip(0)
        return excess

    def _homesickness(self, buses: Sequence[Bus], parts: Parts) -> Floats:
        """Less for each job of a middle that a bus would have back."""
        homes, order = self.homes, parts.order
        row_of = np.full(len(homes.fleets) + 1, NOBODY)
        row_of[[bus.home for bus in buses]] = np.arange(len(buses))
        row_of[NOBODY] = NOBODY
        row = row_of[homes.of_job[order]]
        counted = (row != NOBODY) & (parts.part % 3 == MIDDLE)
        pull = np.where(homes.pinned[order], 16.0 * self.blend.uncovered, self.blend.moved)
        relief = np.zeros((len(buses), len(buses)))
        pull *= self.problem.jobs.size[order]
        np.subtract.at(relief, (row[counted], parts.owner[counted]), pull[counted])
        return relief


def _cheapest_assignment(cost: Floats, rng: np.random.Generator) -> list[int]:
    """The column of each row. Ties fall at random, so that a search wanders over plateaus."""
    size = len(cost)
    rows, columns = np.nonzero(cost < np.inf)
    finite = cost[rows, columns]
    scale = min(4.0 * size, 2**56 / size**2 / (np.abs(finite).max() + 1))
    whole = np.rint(finite * scale).astype(np.int64) + rng.integers(0, 4, len(finite))
    engine = SimpleLinearSumAssignment()
    engine.add_arcs_with_cost(rows, columns, whole)
    if engine.solve() != engine.OPTIMAL:
        return list(range(size))
    return [engine.right_mate(row) for row in range(size)]
