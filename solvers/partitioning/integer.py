"""The integer master: whole columns, chosen by SCIP's branch and cut."""

import math
import threading
from dataclasses import dataclass
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from solvers.control import Stop
from solvers.partitioning.matrix import Floats, Ints
from solvers.partitioning.model import LONGEST_SECONDS, Model

TOLERANCE = 1e-6
GRACE_SECONDS = 0.5

# On long lists of columns, SCIP's defaults take longer than the search that they would shorten.
SETTINGS = """
misc/catchctrlc = FALSE
presolving/maxrestarts = 0
propagating/probing/maxprerounds = 0
separating/maxroundsroot = 10
separating/aggregation/freq = -1
"""


@dataclass(frozen=True)
class Choice:
    """`bound` and `proven` speak only of the columns that there were to choose from."""

    columns: Ints | None  # Ids, each as often as it is taken. None: no choice was found.
    objective: float  # Penalties included. Infinite without a choice.
    bound: float
    proven: bool  # Nothing is better by more than the gap; without a choice, that none exists.


def choose(model: Model, stop: Stop, hint: Floats | None, gap: float, seed: int) -> Choice:
    best = None if hint is None else _judged(model, hint)
    bound, proven = -math.inf, False
    answer = None if stop.due() else _search(_engine(model, best, gap, seed), stop)
    if answer is not None:
        if answer.status == linear_solver_pb2.MPSOLVER_INFEASIBLE and best is None:
            return Choice(None, math.inf, math.inf, proven=True)
        if answer.status in (
            linear_solver_pb2.MPSOLVER_OPTIMAL,
            linear_solver_pb2.MPSOLVER_FEASIBLE,
        ):
            bound, proven = (
                answer.best_objective_bound,
                answer.status == linear_solver_pb2.MPSOLVER_OPTIMAL,
            )
            found = _judged(model, np.array(answer.variable_value)[len(model.slacks) :].round())
            if found is not None and (best is None or model.cost @ found < model.cost @ best):
                best = found
    if best is None:
        return Choice(None, math.inf, bound, proven=False)
    objective = float(model.cost @ best)
    # Rounding can raise the objective where a penalty is huge, and then the proof is not ours.
    proven &= objective - bound <= gap + TOLERANCE + 1e-9 * abs(objective)
    taken = np.repeat(model.ids, best[len(model.slacks) :].astype(np.int64))
    return Choice(taken, objective, min(bound, objective), proven)


def _engine(model: Model, hint: Floats | None, gap: float, seed: int) -> Any:
    # Not through MathOpt, whose way to interrupt SCIP writes errors to the terminal.
    message = linear_solver_pb2.MPModelProto()
    for index, (cost, lower, upper) in enumerate(
        np.c_[model.cost, model.lower, model.upper].tolist()
    ):
        whole = index >= len(model.slacks)
        message.variable.add(
            objective_coefficient=cost, lower_bound=lower, upper_bound=upper, is_integer=whole
        )
    columns = model.columns
    by_row = np.argsort(columns.rows, kind="stable")
    owners, coefficients = columns.owners[by_row], columns.coefficients[by_row]
    starts = np.searchsorted(columns.rows[by_row], np.arange(len(model.rows) + 1))
    for row in range(len(model.rows)):
        entries = slice(starts[row], starts[row + 1])
        message.constraint.add(
            lower_bound=model.rows.lower[row],
            upper_bound=model.rows.upper[row],
            var_index=owners[entries].tolist(),
            coefficient=coefficients[entries].tolist(),
        )
    if hint is not None:
        message.solution_hint.var_index.extend(range(len(hint)))
        message.solution_hint.var_value.extend(hint.tolist())
    engine = pywraplp.Solver.CreateSolver("SCIP")
    if fault := engine.LoadModelFromProto(message):
        raise ValueError(fault)
    engine.SetSolverSpecificParametersAsString(
        f"{SETTINGS}limits/absgap = {gap}\nrandomization/randomseedshift = {seed % 2**30}\n"
    )
    return engine


def _search(engine: Any, stop: Stop) -> Any:
    """SCIP's answer, or None if it had to be left behind.

    It hears no interruption inside a linear programme, which can last many seconds. So it has a
    thread of its own, which ends by itself when that programme does.
    """
    answer = linear_solver_pb2.MPSolutionResponse()

    def solve() -> None:
        exact = pywraplp.MPSolverParameters()
        exact.SetDoubleParam(exact.RELATIVE_MIP_GAP, 0)
        engine.Solve(exact)

    engine.SetTimeLimit(int(min(stop.remaining, LONGEST_SECONDS) * 1000) + 1)
    thread = threading.Thread(target=solve, daemon=True)
    thread.start()
    while thread.is_alive() and not stop.due():
        thread.join(0.05)
    grace = Stop(GRACE_SECONDS)
    while thread.is_alive():
        engine.InterruptSolve()  # Repeated, because SCIP forgets it if it has not started yet.
        if grace.due():
            return None
        thread.join(0.05)
    engine.FillSolutionResponseProto(answer)
    return answer


def _judged(model: Model, values: Floats) -> Floats | None:
    """The values of all variables, or None if these columns break a hard row or a bound."""
    short, over = model.outside(values)
    whole = model.with_slacks(values)
    broken = (
        (short[np.isinf(model.rows.short_penalty)] > TOLERANCE).any()
        or (over[np.isinf(model.rows.over_penalty)] > TOLERANCE).any()
        or ((whole < model.lower) | (whole > model.upper)).any()
    )
    return None if broken else whole
