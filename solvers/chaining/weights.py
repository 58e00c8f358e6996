"""Scalarisation: weights that turn the ranked aims into the one cost of a flow.

`ranked_weights` are pre-emptive, so that each aim outweighs all after it. A `Blend` is an ordinary
weighted sum. Both are in the tariff's units.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solvers.chaining.problem import Ints, Problem
from solvers.travel import NO_WAY

# Leaves room in 64 bits for a node's potential, which adds up several weights.
HEAVIEST = 2**56


@dataclass(frozen=True)
class Weights:
    skip: Ints  # [job]: of leaving it uncovered.
    bus: Ints  # [fleet]: of using one of its buses.
    exact: bool  # Whether the cheapest flow is sure to be the best by the ranked aims.


def dearest_duty(problem: Problem) -> int:
    """No block costs more to run than this, changes of route apart."""
    jobs, seconds, tariff = problem.jobs, problem.travel.seconds, problem.tariff
    span = int(jobs.arrival.max() - jobs.departure.min())
    longest_run = int(seconds[seconds < NO_WAY].max(initial=0))
    return max(tariff.wait, tariff.empty) * (span + 2 * longest_run)


def ranked_weights(problem: Problem, gates: int) -> Weights:
    """For a network in which buses set off from `gates` nodes.

    A flow is cheapest when no simple cycle improves it, and such a cycle passes each gate once.
    So a weight need only outweigh what one cycle can change in the aims after it.
    """
    jobs = problem.jobs
    running = len(jobs) * (dearest_duty(problem) + problem.tariff.route_change) + 1
    rentals = [round(fleet.rental_cost * 10_000) for fleet in problem.fleets]
    shared = math.gcd(*rentals) or 1
    ranks = [sorted({0, *rentals}).index(rental) for rental in rentals]

    def weigh(steps: list[int], running: int) -> tuple[list[int], int]:
        bus = [running * (1 + step * (gates + 1)) for step in steps]
        return bus, max(bus, default=0) * gates + 2 * running

    # Through one gate the cheaper bus always goes first, so only the order of rentals counts.
    bus, skip = weigh(ranks if gates == 1 else [rental // shared for rental in rentals], running)
    limit = HEAVIEST // int(jobs.size.max())
    exact = skip <= limit
    if not exact:
        bus, skip = weigh(ranks, min(running, limit // weigh(ranks, 1)[1]))
    return Weights(skip * jobs.size - jobs.inner_cost, np.array(bus, np.int64), exact)


@dataclass(frozen=True)
class Blend:
    """A price on each aim, for searches that cannot work with weights as far apart as those.

    It all but ranks the aims. Plans are still compared by rank, and bounds hold at any prices.
    """

    uncovered: int
    rental_cost: float
    buses: int
    running_cost: int
    moved: int = 0  # Of a job that leaves its earlier bus.

    @classmethod
    def of(cls, problem: Problem, count_moves: bool = False, hire_first: bool = False) -> "Blend":
        bus = 4 * (dearest_duty(problem) + 20 * problem.tariff.route_change) + 1
        moved = 4 * bus * (count_moves and not hire_first)
        step = 64 * moved or 8 * bus
        rentals = sorted({0, *(fleet.rental_cost for fleet in problem.fleets)})
        closest = min((dear - cheap for cheap, dear in pairwise(rentals)), default=1)
        rental = step / max(closest, rentals[-1] / 100)
        above_rental = int(4 * (step + rental * rentals[-1]))
        if count_moves and hire_first:
            return cls(64 * above_rental, rental, bus, 1, above_rental)
        return cls(above_rental, rental, bus, 1, moved)

    def weights(self, problem: Problem) -> Weights:
        jobs = problem.jobs
        bus = [self.buses + int(self.rental_cost * f.rental_cost) for f in problem.fleets]
        skip = self.uncovered * jobs.size - self.running_cost * jobs.inner_cost
        return Weights(skip, np.array(bus, np.int64), exact=False)
