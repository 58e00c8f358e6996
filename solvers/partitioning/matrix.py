"""The constraint matrix: elastic rows, and columns in compressed sparse form."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

HARD = math.inf
"""The penalty of a bound that may not be broken."""


@dataclass(frozen=True)
class Rows:
    """Each row's total lies between its bounds, or pays a penalty for every unit outside.

    Every array is [row]. Kinds of rows are stacked with `+`, and numbered in that order.
    """

    lower: Floats
    upper: Floats
    short_penalty: Floats
    over_penalty: Floats

    @classmethod
    def between(
        cls,
        lower: ArrayLike,
        upper: ArrayLike,
        short_penalty: ArrayLike = HARD,
        over_penalty: ArrayLike = HARD,
    ) -> "Rows":
        """A single value stands for every row."""
        arrays = np.broadcast_arrays(np.atleast_1d(lower), upper, short_penalty, over_penalty)
        return cls(*(array.astype(np.float64) for array in arrays))

    @classmethod
    def partition(cls, count: int, penalty: ArrayLike = HARD) -> "Rows":
        """Exactly once, or not at all for the penalty."""
        return cls.between(np.ones(count), 1, short_penalty=penalty)

    @classmethod
    def cover(cls, count: int, penalty: ArrayLike = HARD) -> "Rows":
        """At least once, or not at all for the penalty."""
        return cls.between(np.ones(count), math.inf, short_penalty=penalty)

    @classmethod
    def packing(cls, count: int) -> "Rows":
        """At most once."""
        return cls.capacity(np.ones(count))

    @classmethod
    def capacity(cls, limits: ArrayLike, penalty: ArrayLike = HARD) -> "Rows":
        return cls.between(-math.inf, np.atleast_1d(limits), over_penalty=penalty)

    def __len__(self) -> int:
        return len(self.lower)

    def __add__(self, more: "Rows") -> "Rows":
        return Rows(
            *(np.append(getattr(self, f.name), getattr(more, f.name)) for f in fields(self))
        )


@dataclass(frozen=True)
class Columns:
    """Column k has `coefficients[i]` in `rows[i]`, for i from `starts[k]` up to `starts[k + 1]`.

    A row named twice in one column gets the sum.
    """

    starts: Ints  # [column + 1]
    rows: Ints  # [entry]
    coefficients: Floats  # [entry]

    @classmethod
    def of(
        cls, rows: Sequence[Sequence[int]], coefficients: Iterable[Iterable[float]] | None = None
    ) -> "Columns":
        """From a list of rows for each column. Coefficients default to 1."""
        entries = np.fromiter(chain.from_iterable(rows), np.int64)
        values = (
            np.ones(len(entries))
            if coefficients is None
            else np.fromiter(chain.from_iterable(coefficients), np.float64)
        )
        return cls(_starts(np.array([len(column) for column in rows], np.int64)), entries, values)

    @classmethod
    def padded(cls, rows: Ints, coefficients: ArrayLike = 1) -> "Columns":
        """From a matrix with a line for each column, in which a negative row is padding."""
        used = rows >= 0
        values = np.broadcast_to(coefficients, rows.shape)[used].astype(np.float64)
        return cls(_starts(used.sum(axis=1)), rows[used].astype(np.int64), values)

    @classmethod
    def from_entries(cls, count: int, columns: Ints, rows: Ints, coefficients: Floats) -> "Columns":
        """From entries in any order. The result names no row twice, and holds no zero."""
        height = int(rows.max(initial=0)) + 1
        cells, cell = np.unique(columns * height + rows, return_inverse=True)
        sums = np.bincount(cell, coefficients, len(cells)).astype(np.float64)
        cells, sums = cells[sums != 0], sums[sums != 0]
        return cls(_starts(np.bincount(cells // height, minlength=count)), cells % height, sums)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __add__(self, more: "Columns") -> "Columns":
        return Columns(
            np.append(self.starts, more.starts[1:] + self.starts[-1]),
            np.append(self.rows, more.rows),
            np.append(self.coefficients, more.coefficients),
        )

    @property
    def owners(self) -> Ints:
        """The column of each entry."""
        return np.repeat(np.arange(len(self)), np.diff(self.starts))

    def rows_of(self, column: int) -> Ints:
        return self.rows[self.starts[column] : self.starts[column + 1]]

    def take(self, chosen: Ints) -> "Columns":
        lengths = self.starts[chosen + 1] - self.starts[chosen]
        starts = _starts(lengths)
        entries = np.arange(starts[-1]) + np.repeat(self.starts[chosen] - starts[:-1], lengths)
        return Columns(starts, self.rows[entries], self.coefficients[entries])

    def worth(self, duals: Floats) -> Floats:
        """By column: its coefficients times the duals of their rows."""
        sums = np.bincount(self.owners, self.coefficients * duals[self.rows], len(self))
        return sums.astype(np.float64)

    def totals(self, values: Floats, height: int) -> Floats:
        """By row: its coefficients times the values of their columns."""
        sums = np.bincount(self.rows, self.coefficients * values[self.owners], height)
        return sums.astype(np.float64)


def _starts(lengths: Ints) -> Ints:
    return np.append(0, np.cumsum(lengths)).astype(np.int64)
