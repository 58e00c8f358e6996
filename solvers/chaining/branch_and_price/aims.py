"""Bound rounding: the ranked aims as whole numbers, and the values that each can take.

A level is an aim's value in its own smallest step. Defiance is the aim of phase one of the simplex
method: the total of the artificial variables.
"""

import math
from enum import IntEnum

import numpy as np

from solvers.chaining.branch_and_price.network import Network
from solvers.chaining.chains import Score

Levels = tuple[int, ...]
"""A value for each aim. The lesser tuple is the better."""

RENTAL_DECIMALS = 10_000
MOST_SUMS = 20_000


class Aim(IntEnum):
    # Of a branch's decisions. Only a relaxation has any, and then the branch is empty.
    DEFIANCE = 0
    UNCOVERED = 1
    RENTAL = 2
    BUSES = 3
    RUNNING = 4


class Scale:
    def __init__(self, network: Network) -> None:
        problem = network.problem
        rentals = [round(fleet.rental_cost * RENTAL_DECIMALS) for fleet in problem.fleets]
        self.rental_step = math.gcd(*rentals) or 1
        self.running_step = network.step
        self.rentals = np.array(rentals) // self.rental_step  # [fleet], in steps.
        # Every total that hiring can come to, unless there are too many to list.
        sums = np.zeros(1, np.int64)
        for price in set(self.rentals.tolist()) - {0}:
            buses = sum(map(problem.buses_in, np.flatnonzero(self.rentals == price).tolist()))
            sums = np.unique(sums[:, None] + price * np.arange(min(buses, len(network)) + 1))
            sums = sums[:MOST_SUMS]
        self._rental_sums = sums

    def round_up(self, aim: Aim, bound: float) -> int:
        """The least value that a plan can have, given a bound with rounding errors in it."""
        level = max(0, math.ceil(bound - slack(bound)))
        if aim is Aim.RENTAL and level <= self._rental_sums[-1]:
            return int(self._rental_sums[np.searchsorted(self._rental_sums, level)])
        return level

    def levels(self, score: Score) -> Levels:
        rental = round(score.rental_cost * RENTAL_DECIMALS / self.rental_step)
        return 0, score.uncovered, rental, score.buses, score.running_cost // self.running_step

    def score(self, levels: Levels) -> Score:
        _, uncovered, rental, buses, running = levels
        rental_cost = round(rental * self.rental_step / RENTAL_DECIMALS, 4)
        return Score(uncovered, rental_cost, buses, running * self.running_step)


def slack(value: float) -> float:
    """More than the error in a value that a linear programme gives."""
    return 1e-4 + 1e-9 * abs(value)
