"""Keeping to an earlier plan: the tables that say so, and what the solver makes of them."""

from dataclasses import replace

from planning.planners.inputs import Inputs
from planning.planners.interface import Steering
from planning.planners.rolling_stock.case import Case, roster_case
from planning.planners.rolling_stock.results import read_tasks, start_of, task_names
from planning.planners.rolling_stock.tables import EARLIER_TASKS, PINNED_TRAINSETS, TASKS
from sheets.faults import BadInput
from sheets.tables import Book, Sheet
from sheets.text import Text
from solvers.rolling_stock.check import Step, follow, step_faults
from solvers.rolling_stock.problem import Keep, Task

TASK_SHARE = 0.05  # What a task that changes trainset costs, as a share of a changed roster.


def steer(inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
    case, now = roster_case(inputs), max(0, steering.fixed_until or 0)
    rows = []
    for unit, roster in enumerate(read_tasks(case, earlier[TASKS.name])[0]):
        in_order = tuple(sorted(roster, key=lambda task: start_of(case, task)))
        closed, is_past = case.trainset_ids[unit] in steering.pinned_vehicles, True
        for step in follow(case.problem, unit, in_order):
            row = task_names(case, unit, step.task)
            is_past = is_past and _has_begun(case, unit, step, now)
            pinned = step.task.rule is None and (closed or row["task_id"] in steering.pinned_jobs)
            rows.append(
                EARLIER_TASKS.row(**row, hold="past" if is_past else "pinned" if pinned else None)
            )
    closed_rows = [
        {"trainset_id": name} for name in case.trainset_ids if name in steering.pinned_vehicles
    ]
    return inputs.with_sheets(
        Sheet(EARLIER_TASKS, rows), Sheet(PINNED_TRAINSETS, closed_rows)
    ).with_settings(
        fixed_until=case.horizon.moment(now) if now else None, change_little=steering.change_little
    )


def _has_begun(case: Case, unit: int, step: Step, now: int) -> bool:
    """A task whose empty move is under way has begun too, unless it can no longer be done."""
    return step.start < now or (
        step.leaves < now and not any(step_faults(case.problem, unit, step))
    )


def with_keep(case: Case) -> Case:
    """Raises BadInput."""
    sheet, settings = case.inputs[EARLIER_TASKS.name], case.inputs.settings
    earlier, unknown = read_tasks(case, sheet)
    held = [row for row in unknown if row["hold"]]
    if held:
        problem = Text("The inputs have no such trainset or task, so it cannot be held.")
        raise BadInput(
            sheet.fault(sheet.rows.index(row), "task_id", problem, row["task_id"]) for row in held
        )
    past, pins = (
        read_tasks(case, (row for row in sheet if row["hold"] == hold))[0]
        for hold in ("past", "pinned")
    )
    price = settings["roster_change_cost"]
    if price is None:
        price = 2 * max((rule.cost for rule in case.problem.rules), default=0) or 1
    price *= bool(settings["change_little"] and sheet.rows)
    closed = case.inputs[PINNED_TRAINSETS.name].values("trainset_id")
    keep = Keep(
        earlier if sheet.rows else (),
        {
            task.number: unit
            for unit, roster in enumerate(pins)
            for task in roster
            if task == Task(task.number)
        },
        frozenset(case.trainset_index[name] for name in closed),
        max(0, case.horizon.second(settings["fixed_until"])) if settings["fixed_until"] else 0,
        past,
        price,
        price * TASK_SHARE,
    )
    return replace(case, problem=replace(case.problem, keep=keep))
