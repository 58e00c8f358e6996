"""What every planner of jobs chained on buses does alike."""

from dataclasses import replace
from typing import TypeVar

from planning.planners.chaining.case import Case
from planning.planners.chaining.duties import block_duties
from planning.planners.chaining.moving import moved
from planning.planners.chaining.results import (
    ASSIGNMENTS,
    Roster,
    name_blocks,
    read_assignments,
    write_assignments,
)
from planning.planners.chaining.steering import STEERING_INPUTS, pins_let_go, steered, to_keep
from planning.planners.chaining.verdict import judge
from planning.planners.duties import Details, Duty
from planning.planners.inputs import Inputs
from planning.planners.interface import Planner, Steering, Verdict
from sheets.tables import Book, Table
from solvers.blocks.replan import Solver, replan
from solvers.chaining.homes import as_buses
from solvers.chaining.problem import Plan
from solvers.control import Result, Stop

CaseT = TypeVar("CaseT", bound=Case)

# About what it takes, once a search has stopped, to make its plan, write it out and check it.
CLOSING_SECONDS_A_JOB = 30e-6


def searching_time(case: Case, stop: Stop) -> Stop:
    """Falls due early enough for a large plan to be handed over in time."""
    return stop.within(stop.remaining - CLOSING_SECONDS_A_JOB * len(case.job_ids))


class ChainingPlanner(Planner[CaseT]):
    """A subclass prepares a Case, and solves it by `chain`.

    Its tables include `steering.EARLIER`, and its settings `steering.STEERING_SETTINGS`.
    """

    result_tables: tuple[Table, ...] = (ASSIGNMENTS,)
    can_move_jobs = True
    can_steer = True
    steering_inputs = STEERING_INPUTS

    def chain(self, case: CaseT, stop: Stop, solver: Solver) -> Result[Book]:
        """The assignments that `solver` finds, keeping to an earlier plan if there is one."""
        seed = case.inputs.settings["seed"]
        if (kept := to_keep(case)) is None:
            free = solver(case.problem, stop, seed)
            return Result(self.tabulate(case, free.plan), free.stop_reason, free.bound)
        keep, earlier = kept
        result = replan(case.problem, keep, stop, seed, solver)
        sheet = write_assignments(case, name_blocks(case, result.plan, earlier))
        return Result({ASSIGNMENTS.name: sheet}, result.stop_reason, result.bound)

    def tabulate(self, case: CaseT, plan: Plan) -> Book:
        return {ASSIGNMENTS.name: write_assignments(case, name_blocks(case, as_buses(plan)))}

    def roster(self, case: CaseT, results: Book) -> Roster:
        return read_assignments(case, results[ASSIGNMENTS.name])

    def label(self, case: CaseT, job: int) -> str:
        """What the chart writes on a job, if not its id."""
        return ""

    def describe(self, case: CaseT, job: int) -> Details:
        """What a tooltip or a duty sheet says of a job, beside its times and places."""
        return ()

    def check(self, case: CaseT, results: Book) -> Verdict:
        roster = self.roster(case, results)
        verdict = judge(case, roster)
        return replace(verdict, warnings=[*pins_let_go(case, roster), *verdict.warnings])

    def duties(self, case: CaseT, results: Book) -> list[Duty]:
        return block_duties(
            case,
            self.roster(case, results),
            lambda job: self.label(case, job),
            lambda job: self.describe(case, job),
        )

    def move(self, case: CaseT, results: Book, job_id: str, vehicle: str | None) -> Book:
        blocks = moved(case, self.roster(case, results).blocks, job_id, vehicle)
        return {**results, ASSIGNMENTS.name: write_assignments(case, blocks)}

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        return steered(inputs, earlier[ASSIGNMENTS.name], steering)
