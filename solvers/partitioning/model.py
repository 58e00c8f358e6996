"""The master as an engine sees it: each penalised bound of a row becomes a slack variable."""

from dataclasses import dataclass

import numpy as np

from solvers.partitioning.matrix import Columns, Floats, Ints, Rows

LONGEST_SECONDS = 10**6
"""A time limit that stands for none."""


@dataclass(frozen=True)
class Model:
    """The variables are the slacks, and then the columns."""

    rows: Rows
    slacks: Ints  # [slack]: twice the row, plus one where the slack is for going over.
    ids: Ints  # [column]: its id in the master.
    columns: Columns  # One for each variable.
    cost: Floats  # [variable]
    lower: Floats  # [variable]
    upper: Floats  # [variable]

    @classmethod
    def of(
        cls, rows: Rows, ids: Ints, columns: Columns, cost: Floats, lower: Floats, upper: Floats
    ) -> "Model":
        penalties = np.column_stack([rows.short_penalty, rows.over_penalty]).ravel()
        slacks = np.flatnonzero(np.isfinite(penalties))
        count = len(slacks)
        return cls(
            Rows.between(rows.lower, rows.upper, rows.short_penalty, rows.over_penalty),
            slacks,
            ids,
            Columns(np.arange(count + 1), slacks // 2, np.where(slacks % 2, -1.0, 1.0)) + columns,
            np.append(penalties[slacks], cost),
            np.append(np.zeros(count), lower),
            np.append(np.full(count, np.inf), upper),
        )

    @property
    def keys(self) -> Ints:
        """A name for each variable that holds from one model to the next."""
        return np.append(-1 - self.slacks, self.ids)

    def outside(self, values: Floats) -> tuple[Floats, Floats]:
        """By row, how far the columns at these values fall short, and how far they go over."""
        padded = np.append(np.zeros(len(self.slacks)), values)
        totals = self.columns.totals(padded, len(self.rows))
        return (self.rows.lower - totals).clip(0), (totals - self.rows.upper).clip(0)

    def with_slacks(self, values: Floats) -> Floats:
        return np.append(np.column_stack(self.outside(values)).ravel()[self.slacks], values)
