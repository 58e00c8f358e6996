"""The restricted master problem of column generation.

It gathers columns over a search, and gives the best fractional or whole choice among them.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers.control import Stop
from solvers.partitioning.integer import Choice, choose
from solvers.partitioning.linear import Infeasible, Simplex
from solvers.partitioning.matrix import HARD, Columns, Floats, Ints, Mask, Rows
from solvers.partitioning.model import Model

__all__ = ["HARD", "Choice", "Columns", "Infeasible", "Master", "Relaxation", "Rows"]

ZERO = 1e-7


@dataclass(frozen=True)
class Relaxation:
    """An optimum of the linear programme."""

    objective: float  # Penalties included.
    values: Floats  # [column id]
    duals: Floats  # [row]. A column's reduced cost is its cost less coefficients times duals.
    short: Floats  # [row]: how far its total is below the lower bound.
    over: Floats  # [row]
    iterations: int

    @property
    def used(self) -> Ints:
        return np.flatnonzero(self.values > ZERO)

    @property
    def fractional(self) -> Ints:
        return np.flatnonzero(np.abs(self.values - self.values.round()) > 10 * ZERO)


class Master:
    """Minimises. A column's id counts from 0 in the order of adding, and never changes.

    Between solves, assign freely into `cost`, `lower`, `upper` and `active` (by id) and into the
    arrays of `rows`. The next `relax` starts from the last basis, whatever has changed.
    """

    def __init__(self, rows: Rows) -> None:
        self.rows = Rows.between(rows.lower, rows.upper, rows.short_penalty, rows.over_penalty)
        self.columns = Columns.of([])
        self.cost: Floats = np.zeros(0)
        self.lower: Floats = np.zeros(0)
        self.upper: Floats = np.zeros(0)
        self.active: Mask = np.zeros(0, np.bool_)  # Whether `relax` sees the column.
        self._simplex = Simplex()

    def __len__(self) -> int:
        return len(self.cost)

    def add(self, columns: Columns, cost: ArrayLike, upper: ArrayLike = math.inf) -> Ints:
        """Returns the new ids.

        Leave `upper` alone where the rows already imply it: a column resting at its upper bound
        keeps a negative reduced cost, and pricing would find it again.
        """
        count = len(columns)
        if len(columns.rows) and not 0 <= columns.rows.min() <= columns.rows.max() < len(self.rows):
            raise ValueError("A column names a row that the master does not have.")
        costs, uppers = np.broadcast_to(cost, count), np.broadcast_to(upper, count)
        self.columns += Columns.from_entries(
            count, columns.owners, columns.rows, columns.coefficients
        )
        self.cost = np.append(self.cost, costs)
        self.lower = np.append(self.lower, np.zeros(count))
        self.upper = np.append(self.upper, uppers)
        self.active = np.append(self.active, np.ones(count, np.bool_))
        return np.arange(len(self) - count, len(self))

    def add_rows(self, rows: Rows, coefficients: ArrayLike = 0) -> Ints:
        """Cuts, or an aim to hold. `coefficients` is [new row, id]. Returns the rows' numbers."""
        matrix = np.broadcast_to(coefficients, (len(rows), len(self)))
        row, column = np.nonzero(matrix)
        self.columns = Columns.from_entries(
            len(self),
            np.append(self.columns.owners, column),
            np.append(self.columns.rows, row + len(self.rows)),
            np.append(self.columns.coefficients, matrix[row, column]),
        )
        self.rows += rows
        return np.arange(len(self.rows) - len(rows), len(self.rows))

    def reduced_costs(self, duals: Floats) -> Floats:
        """By id, of dropped columns too."""
        return self.cost - self.columns.worth(duals)

    def drop(self, relaxation: Relaxation, keep: int) -> None:
        """Leaves active the columns in use, and the most promising others up to `keep` in all.

        The rest can still be chosen whole, or be made active again.
        """
        promise = self.reduced_costs(relaxation.duals)
        promise[self.upper == 0] = math.inf
        needed = self.lower > 0
        needed[relaxation.used] = True
        promise[needed] = -math.inf
        ranked = np.flatnonzero(self.active)[np.argsort(promise[self.active], kind="stable")]
        self.active[ranked[max(keep, int(needed.sum())) :]] = False

    def relax(self, stop: Stop) -> Relaxation | None:
        """None if stopped first. Raises Infeasible, which penalised rows rule out."""
        if stop.due():
            return None
        model = self._model(np.flatnonzero(self.active))
        vertex = self._simplex.solve(model, stop)
        if vertex is None:
            return None
        values = np.zeros(len(self))
        values[model.ids] = vertex.values[len(model.slacks) :]
        short, over = model.outside(values[model.ids])
        objective = float(model.cost @ vertex.values)
        return Relaxation(objective, values, vertex.duals, short, over, vertex.iterations)

    def choose(
        self,
        stop: Stop,
        among: ArrayLike | None = None,
        hint: ArrayLike | None = None,
        gap: float = 0,
        seed: int = 0,
    ) -> Choice:
        """The cheapest whole choice among some ids (by default all, dropped ones too).

        `hint` is the ids of a known choice. If it keeps to the rows and bounds, the answer is
        never worse. The search ends once nothing can be better by more than `gap`.
        """
        hinted = np.array([] if hint is None else hint, np.int64)
        offered = np.arange(len(self)) if among is None else np.array(among, np.int64)
        ids = np.unique(np.concatenate([offered, hinted, np.flatnonzero(self.lower > 0)]))
        ids = ids[self.upper[ids] > 0]
        start = np.bincount(hinted, minlength=len(self))[ids].astype(np.float64)
        return choose(self._model(ids), stop, None if hint is None else start, gap, seed)

    def _model(self, ids: Ints) -> Model:
        columns = self.columns.take(ids)
        return Model.of(self.rows, ids, columns, self.cost[ids], self.lower[ids], self.upper[ids])
