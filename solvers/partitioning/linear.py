"""The linear relaxation, by GLOP's revised simplex, warm-started from the last basis.

MathOpt's protocol buffers are filled from whole arrays. Its Python model would cost a call for
each entry, and a quarter of a second to import.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from ortools.math_opt import (
    callback_pb2,
    model_parameters_pb2,
    model_pb2,
    model_update_pb2,
    parameters_pb2,
    result_pb2,
    solution_pb2,
)
from ortools.math_opt.core.python import solver as native
from ortools.util.python.solve_interrupter import SolveInterrupter

from solvers.control import Stop
from solvers.partitioning.matrix import Floats, Ints, Mask
from solvers.partitioning.model import LONGEST_SECONDS, Model

Message = Any  # OR-Tools' generated classes carry no types.
BASIC, HIGH = solution_pb2.BASIS_STATUS_BASIC, solution_pb2.BASIS_STATUS_AT_UPPER_BOUND
NO_SOLUTION = (
    result_pb2.TERMINATION_REASON_INFEASIBLE,
    result_pb2.TERMINATION_REASON_INFEASIBLE_OR_UNBOUNDED,
)


class Infeasible(Exception):
    """No values of the active columns satisfy the hard rows."""


@dataclass(frozen=True)
class Vertex:
    values: Floats  # [variable]
    duals: Floats  # [row]
    iterations: int


class Simplex:
    """Holds the model last solved, and tells the engine only what differs from it."""

    def __init__(self) -> None:
        self._engine: Any = None
        self._loaded: Model | None = None
        self._basis: tuple[Model, Message] | None = None

    def solve(self, model: Model, stop: Stop) -> Vertex | None:
        settings = parameters_pb2.SolveParametersProto()
        for_model = model_parameters_pb2.ModelSolveParametersProto()
        # Either would change the matrix from one solve to the next, and lose the warm start.
        settings.glop.use_preprocessing = False
        settings.glop.use_scaling = False
        settings.glop.use_dual_simplex = self._load(model, for_model)
        result = _run(self._engine, settings, for_model, stop)
        if not _settled(result) and not stop.due():
            # Numerical trouble: once more from nothing, with every safeguard of the engine.
            self._engine = _start(model)
            settings.Clear()
            settings.glop.change_status_to_imprecise = False
            for_model.Clear()
            result = _run(self._engine, settings, for_model, stop)
            self._loaded = None
        if result.termination.reason in NO_SOLUTION:
            raise Infeasible
        if not _settled(result):
            if stop.due():
                return None
            raise ArithmeticError(f"GLOP failed: {result.termination}")
        solution = result.solutions[0]
        self._basis = model, solution.basis
        return Vertex(
            _read(solution.primal_solution.variable_values, len(model.cost)),
            _read(solution.dual_solution.dual_values, len(model.rows)),
            result.solve_stats.simplex_iterations,
        )

    def _load(self, model: Model, for_model: Message) -> bool:
        """Returns whether the dual simplex suits the change better than the primal."""
        old, self._loaded = self._loaded, model
        if old is None or not _extends(model, old):
            self._engine = _start(model)
            self._write_basis(model, for_model)
            return False
        known = len(old.cost)
        update = model_update_pb2.ModelUpdateProto()
        _write_columns(update.new_variables, update.linear_constraint_matrix_updates, model, known)
        old_cost = np.append(old.cost, np.zeros(len(model.cost) - known))
        repriced = _write_changes(
            update.objective_updates.linear_coefficients, old_cost, model.cost
        )
        variables, rows = update.variable_updates, update.linear_constraint_updates
        rebounded = (
            _write_changes(variables.lower_bounds, old.lower, model.lower[:known])
            | _write_changes(variables.upper_bounds, old.upper, model.upper[:known])
            | _write_changes(rows.lower_bounds, old.rows.lower, model.rows.lower)
            | _write_changes(rows.upper_bounds, old.rows.upper, model.rows.upper)
        )
        if not self._engine.update(update):
            raise ArithmeticError("GLOP refused a change of its model")
        grown = len(model.cost) > known
        if grown and rebounded:  # GLOP carries its own basis over either change, but not both.
            self._write_basis(model, for_model)
        return rebounded and not grown and not repriced

    def _write_basis(self, model: Model, for_model: Message) -> None:
        if self._basis is None:
            return
        old, basis = self._basis
        if len(basis.variable_status.values) != len(old.cost):
            return
        was = np.array(basis.variable_status.values, np.int64)
        variables = _resting(model.lower, model.upper, np.isin(model.keys, old.keys[was == HIGH]))
        variables[np.isin(model.keys, old.keys[was == BASIC])] = BASIC
        was = np.full(len(model.rows), BASIC)
        was[: len(old.rows)] = np.array(basis.constraint_status.values)
        rows = _resting(model.rows.lower, model.rows.upper, was == HIGH)
        rows[was == BASIC] = BASIC
        # Rows stand in for basic columns that were dropped. GLOP mends a singular basis.
        missing = len(rows) - (rows == BASIC).sum() - (variables == BASIC).sum()
        rows[np.flatnonzero(rows != BASIC)[:missing]] = BASIC
        _write(for_model.initial_basis.variable_status, np.arange(len(variables)), variables)
        _write(for_model.initial_basis.constraint_status, np.arange(len(rows)), rows)


def _start(model: Model) -> Any:
    message = model_pb2.ModelProto()
    _write_columns(message.variables, message.linear_constraint_matrix, model, 0)
    _write(message.objective.linear_coefficients, np.arange(len(model.cost)), model.cost)
    message.linear_constraints.ids.extend(range(len(model.rows)))
    message.linear_constraints.lower_bounds.extend(model.rows.lower.tolist())
    message.linear_constraints.upper_bounds.extend(model.rows.upper.tolist())
    options = parameters_pb2.SolverInitializerProto()
    return native.new(parameters_pb2.SOLVER_TYPE_GLOP, message, options)


def _run(engine: Any, settings: Message, for_model: Message, stop: Stop) -> Message:
    settings.time_limit.FromSeconds(int(min(stop.remaining, LONGEST_SECONDS)) + 1)
    for_model.variable_values_filter.skip_zero_values = True
    for_model.reduced_costs_filter.filter_by_ids = True
    interrupter, no_callbacks = SolveInterrupter(), callback_pb2.CallbackRegistrationProto()
    with stop.interrupting(interrupter.interrupt):
        return engine.solve(
            settings, for_model, None, no_callbacks, None, interrupter.pybind_interrupter
        )


def _write_columns(variables: Message, entries: Message, model: Model, first: int) -> None:
    new = np.arange(first, len(model.cost))
    variables.ids.extend(new.tolist())
    variables.lower_bounds.extend(model.lower[first:].tolist())
    variables.upper_bounds.extend(model.upper[first:].tolist())
    variables.integers.extend([False] * len(new))
    columns = model.columns.take(new)
    by_row = np.argsort(columns.rows, kind="stable")
    entries.row_ids.extend(columns.rows[by_row].tolist())
    entries.column_ids.extend((columns.owners[by_row] + first).tolist())
    entries.coefficients.extend(columns.coefficients[by_row].tolist())


def _write(message: Message, ids: Ints, values: Floats | Ints) -> None:
    message.ids.extend(ids.tolist())
    message.values.extend(values.tolist())


def _read(message: Message, length: int) -> Floats:
    vector = np.zeros(length)
    vector[np.array(message.ids, np.int64)] = np.array(message.values)
    return vector


def _settled(result: Message) -> bool:
    return result.termination.reason in (result_pb2.TERMINATION_REASON_OPTIMAL, *NO_SOLUTION)


def _extends(model: Model, old: Model) -> bool:
    return len(model.rows) == len(old.rows) and np.array_equal(
        model.keys[: len(old.cost)], old.keys
    )


def _write_changes(message: Message, old: Floats, new: Floats) -> bool:
    changed = np.flatnonzero(old != new)
    _write(message, changed, new[changed])
    return len(changed) > 0


def _resting(lower: Floats, upper: Floats, high: Mask) -> Ints:
    """The status of each variable or row, were it outside the basis."""
    return np.select(
        [lower == upper, np.isfinite(upper) & (high | np.isinf(lower)), np.isfinite(lower)],
        [
            solution_pb2.BASIS_STATUS_FIXED_VALUE,
            solution_pb2.BASIS_STATUS_AT_UPPER_BOUND,
            solution_pb2.BASIS_STATUS_AT_LOWER_BOUND,
        ],
        solution_pb2.BASIS_STATUS_FREE,
    )
