"""The result tables, written from a plan and read back into one."""

from collections.abc import Iterable, Iterator

from planning.planners.rolling_stock.case import UNKNOWN_DAY, Case
from planning.planners.rolling_stock.tables import FINAL_STATE, TASKS
from sheets.tables import Book, Row, Sheet
from solvers.rolling_stock.check import Step, at_start, follow
from solvers.rolling_stock.problem import DAY, Plan, Task


def read_tasks(case: Case, rows: Iterable[Row]) -> tuple[Plan, list[Row]]:
    """Who does what, and the rows that the inputs do not know. Times come from the inputs."""
    rosters: list[list[Task]] = [[] for _ in case.trainset_ids]
    unknown = []
    for row in rows:
        unit = case.trainset_index.get(row["trainset_id"])
        if unit is None or (task := case.task(unit, row)) is None:
            unknown.append(row)
        else:
            rosters[unit].append(task)
    return tuple(map(tuple, rosters)), unknown


def write_tasks(case: Case, plan: Plan) -> Book:
    tasks: list[Row] = []
    final: list[Row] = []
    for unit, roster in enumerate(plan):
        steps = list(follow(case.problem, unit, roster))
        tasks += [_task_row(case, unit, at, step) for at, step in enumerate(steps, 1)]
        final += _final_rows(case, unit, steps)
    return {TASKS.name: Sheet(TASKS, tasks), FINAL_STATE.name: Sheet(FINAL_STATE, final)}


def start_of(case: Case, task: Task) -> int:
    return (case.problem.routings if task.rule is None else case.problem.slots)[task.number].start


def task_names(case: Case, unit: int, task: Task) -> Row:
    row = {"trainset_id": case.trainset_ids[unit]}
    if task.rule is None:
        return row | {"kind": "routing", "task_id": case.routings[task.number]["routing_id"]}
    slot_id, rule_id = case.slots[task.number]["slot_id"], case.rules[task.rule]["rule_id"]
    return row | {"kind": "inspection", "task_id": slot_id, "rule_id": rule_id}


def _task_row(case: Case, unit: int, sequence: int, step: Step) -> Row:
    return TASKS.row(
        **task_names(case, unit, step.task),
        sequence=sequence,
        date=case.horizon.date(step.day),
        from_place=case.place_ids[step.origin],
        departure=step.start - step.day * DAY,
        to_place=case.place_ids[step.after.place],
        arrival=step.end - step.day * DAY,
        km=case.routings[step.task.number]["km"] if step.task.rule is None else None,
        empty_from=case.place_ids[step.before.place] if step.move else None,
        empty_km=step.move.metres / 1000 if step.move else None,
    )


def _final_rows(case: Case, unit: int, steps: list[Step]) -> Iterator[Row]:
    standing = steps[-1].after if steps else at_start(case.problem, unit)
    where = {"trainset_id": case.trainset_ids[unit], "place_id": case.place_ids[standing.place]}
    for rule in case.rules_of(unit):
        counter = standing.counters[rule]
        done = None if counter.done == UNKNOWN_DAY else case.horizon.date(counter.done)
        yield FINAL_STATE.row(
            **where,
            rule_id=case.rules[rule]["rule_id"],
            km_since=counter.metres / 1000,
            last_done=done,
        )
    if not case.rules_of(unit):
        yield FINAL_STATE.row(**where)
