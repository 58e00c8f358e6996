"""Price and dive, with a subproblem for each bus of the earlier plan.

It finds which few jobs to move so that all are covered, or less is hired. A job's home is its
earlier bus, and to rehouse it is to move it. A way is a column: a bus with a day's work.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solvers.chaining.branch_and_price.aims import Aim
from solvers.chaining.branch_and_price.exact import Search
from solvers.chaining.branch_and_price.network import END, Network
from solvers.chaining.branch_and_price.pricing import Open, Prices, cheapest_duties
from solvers.chaining.homes import Bus, Homes, as_plan
from solvers.chaining.packing import best_packing, contributions, packing_rows, rows_used
from solvers.chaining.problem import NOBODY, Floats, Plan, Problem
from solvers.control import Stop
from solvers.partitioning.master import Columns, Infeasible, Master, Relaxation, Rows
from solvers.partitioning.pool import ColumnPool

# Weights that only guide the search. Its columns are then compared by the aims in their order.
COVERED, HIRED_OVER, STAYED, BUS = 2000.0, 200.0, 1.0, 0.05
COLUMNS_A_BUS = 5
COLUMNS_COMPARED = 300


def best_among(
    problem: Problem, homes: Homes, ways: Sequence[Bus], start: Sequence[Bus], stop: Stop
) -> list[Bus]:
    """The legal plan of least Rank that these buses make up. It is never worse than `start`."""
    start = [bus for bus in start if bus.jobs]
    ways = list(dict.fromkeys([*start, *ways]))
    if len(ways) == len(start):
        return start
    best, _ = best_packing(problem, replace(homes, count_moves=True), ways, stop, len(start))
    return min(start, best, key=lambda plan: homes.rank(problem, plan))


def rehouse(problem: Problem, homes: Homes, start: list[Bus], stop: Stop) -> list[Bus]:
    """Moves jobs only if a plan made afresh shows that there is something to gain."""
    allowed, pinned = problem.allowed.copy(), np.flatnonzero(homes.pinned)
    for job in pinned.tolist():
        allowed[job] &= np.arange(len(problem.fleets)) == homes.fleets[homes.of_job[job]]
    problem = replace(problem, allowed=allowed)
    last = Aim.UNCOVERED if homes.hire_first else Aim.RENTAL
    fresh, quiet = Search(problem, as_plan(start)), Stop(stop.remaining / 2, stop.cancelled)
    fresh.dive(quiet, last)
    while (
        fresh.bound
        and fresh.bound[:last] < fresh.score[:last]
        and not (fresh.finished or quiet.due())
    ):
        fresh.prove(quiet, nodes=1)
    rank = homes.rank(problem, start)
    if fresh.score[:last] >= (rank.uncovered, rank.rental_cost)[:last]:
        return start
    budget = np.inf if homes.hire_first else fresh.score.rental_cost
    rehousing = _Rehousing(problem, fresh.network, homes, budget)
    afresh = _in_every_home(fresh.plan, homes)
    rehousing.add([*start, *afresh])
    dived, promising = rehousing.dive(stop.within(0.7 * stop.remaining))
    best = min(start, dived, key=lambda plan: homes.rank(problem, plan))
    return best_among(problem, homes, [*promising, *afresh], best, stop)


class _Rehousing:
    """The master has the rows of a packing, and then one for what may be spent on hire."""

    def __init__(self, problem: Problem, network: Network, homes: Homes, budget: float) -> None:
        self.problem, self.network, self.homes = problem, network, homes
        rentals = np.array([fleet.rental_cost for fleet in problem.fleets])
        dearest = rentals.max() or 1
        self.rentals = rentals / dearest
        hiring = Rows.capacity(budget / dearest, HIRED_OVER)
        self.master = Master(packing_rows(problem, homes) + hiring)
        self.pool = ColumnPool[Bus](self.master)
        finite = network.link_cost[network.link_cost < np.inf]
        self.running = BUS / 10 / max(finite.max(initial=1), network.start_cost.max())

    def add(self, ways: Sequence[Bus]) -> int:
        return self.pool.add(ways, self._columns)

    def _columns(self, ways: list[Bus]) -> tuple[Columns, Floats]:
        pins, covered, stayed, _, _, running = contributions(self.problem, self.homes, ways).T
        hired = self.rentals[[bus.fleet for bus in ways]]
        cost = BUS * (1 + hired) + self.running * running / self.network.step
        rows = [[*rows_used(self.problem, bus), len(self.master.rows) - 1] for bus in ways]
        amounts = [[1] * (len(used) - 1) + [hire] for used, hire in zip(rows, hired, strict=True)]
        return Columns.of(rows, amounts), cost - COVERED * (pins + covered) - STAYED * stayed

    def dive(self, stop: Stop) -> tuple[list[Bus], list[Bus]]:
        """A whole plan (empty if there was no time), and the columns that seem worth comparing."""
        root = found = self._generate(stop)
        with suppress(Infeasible):
            while found and len(doubtful := found.fractional):
                self.master.lower[doubtful[found.values[doubtful].argmax()]] = 1
                found = self._generate(stop)
        ways = self.pool.keys
        whole = (
            [ways[column] for column in found.used] if found and not len(found.fractional) else []
        )
        if root is None:
            return whole, []
        best = np.argsort(self.master.reduced_costs(root.duals))[:COLUMNS_COMPARED]
        return whole, [ways[column] for column in best]

    def _generate(self, stop: Stop) -> Relaxation | None:
        while (found := self.master.relax(stop)) and self.add(self._priced(found.duals, stop)):
            pass
        return found

    def _priced(self, duals: Floats, stop: Stop) -> list[Bus]:
        network, homes, count = self.network, self.homes, len(self.network)
        fleets, size = len(self.rentals), network.problem.jobs.size
        of_job, pinned = homes.of_job[network.original], homes.pinned[network.original]
        bus = BUS * (1 + self.rentals) - duals[count : count + fleets] - self.rentals * duals[-1]
        linkable, found = np.ones((count + 1, count + 1), np.bool_), list[Bus]()
        for home in {NOBODY, *of_job.tolist()}:
            at_home = (of_job == home) & (home != NOBODY)
            earned = duals[network.original] + size * (
                COVERED + at_home * (STAYED + COVERED * pinned)
            )
            allowed, paid = network.allowed & (at_home | ~pinned)[:, None], bus
            if home != NOBODY:
                allowed = allowed & (np.arange(fleets) == homes.fleets[home])
                paid = bus - duals[count + fleets + home]
            prices = Prices(self.running, earned, paid)
            duties = cheapest_duties(
                network, Open(allowed, linkable), prices, -BUS / 10, COLUMNS_A_BUS, stop
            )
            for fleet, path in (
                zip(duties.fleets.tolist(), duties.paths, strict=True) if duties else ()
            ):
                found.append(Bus(fleet, tuple(network.original[path[path != END]].tolist()), home))
        return found


def _in_every_home(plan: Plan, homes: Homes) -> list[Bus]:
    return [
        Bus(fleet, jobs, home)
        for fleet, jobs in plan
        for home in {NOBODY, *homes.of_job[list(jobs)].tolist()}
        if home == NOBODY or homes.fleets[home] == fleet
    ]
