"""What every planner of jobs chained on buses does alike."""

from typing import TypeVar

from planning.planners.blocks.assignments import (
    ASSIGNMENTS,
    name_blocks,
    read_assignments,
    write_assignments,
)
from planning.planners.blocks.case import Case
from planning.planners.blocks.duties import block_duties
from planning.planners.blocks.verdict import judge
from planning.planners.duties import Details, Duty
from planning.planners.interface import Planner, Verdict
from sheets.tables import Book, Table
from solvers.blocks.problem import Plan

CaseT = TypeVar("CaseT", bound=Case)


class ChainingPlanner(Planner[CaseT]):
    """A subclass prepares a Case, solves its problem, and hands the plan to `tabulate`."""

    result_tables: tuple[Table, ...] = (ASSIGNMENTS,)

    def tabulate(self, case: CaseT, plan: Plan) -> Book:
        return {ASSIGNMENTS.name: write_assignments(case, name_blocks(case, plan))}

    def describe(self, case: CaseT, job: int) -> Details:
        """What a tooltip or a duty sheet says of a job, beside its times and places."""
        return ()

    def check(self, case: CaseT, results: Book) -> Verdict:
        return judge(case, read_assignments(case, results[ASSIGNMENTS.name]))

    def duties(self, case: CaseT, results: Book) -> list[Duty]:
        roster = read_assignments(case, results[ASSIGNMENTS.name])
        return block_duties(case, roster, lambda job: self.describe(case, job))
