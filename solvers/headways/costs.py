"""The objective of the exact methods: waiting by headway, and the price of shifting a departure."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.headways.demand import waiting_terms
from solvers.headways.limits import day_minutes
from solvers.headways.problem import Floats, Ints, Problem

EVENNESS = 1e-8
"""Added to every term, so that where nobody rides the headways are even."""


@dataclass(frozen=True)
class Costs:
    """Minutes count from the first departure. Costs are passenger-minutes a day."""

    constant: float
    terms: Floats  # [j, g], paid when no bus leaves from minute j - g to j - 1.
    leaving: Floats  # [minute], paid for a departure then

    @cached_property
    def headways(self) -> Floats:
        """[minute, headway]: the terms between a departure and the one that long before it."""
        size, longest = self.terms.shape
        within = self.terms.cumsum(axis=1)
        table = np.zeros((size, longest + 1))
        for headway in range(1, longest + 1):
            table[1:, headway] = table[:-1, headway - 1] + within[1:, headway - 1]
        return table

    def waiting(self, minutes: Ints) -> float:
        gaps = np.diff(minutes)
        evenness = EVENNESS * float(gaps @ (gaps - 1)) / 2
        return self.constant + float(self.headways[minutes[1:], gaps].sum()) - evenness

    def of(self, minutes: Ints) -> float:
        """Without the constant."""
        between = self.headways[minutes[1:], np.diff(minutes)].sum()
        return float(between + self.leaving[minutes[1:]].sum())


def costs_of(problem: Problem, longest: int) -> Costs:
    minutes, keep = day_minutes(problem), problem.keep
    constant, terms = waiting_terms(problem.days, minutes, longest)
    terms[:, 1:] += EVENNESS
    leaving = np.zeros(len(minutes))
    if keep.earlier:
        shifts = np.abs(minutes[:, None] - np.array(keep.earlier)).min(axis=1)
        # No timetable pays more than all the terms, so at that price shifts come first.
        price = terms.sum() + 1 if keep.shift_cost is None else keep.shift_cost
        leaving = shifts * price
    return Costs(constant, terms, leaving)
