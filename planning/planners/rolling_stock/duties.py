"""Rosters as trainsets' duties, for the time chart and the duty sheets."""

from collections.abc import Iterator
from dataclasses import replace

from depots.workshops.weeks import undated_id
from planning.planners.duties import Activity, ActivityKind, Details, Duty
from planning.planners.rolling_stock.case import Case
from sheets.text import Text
from solvers.rolling_stock.check import Audit, Step


def roster_duties(case: Case, audit: Audit) -> list[Duty]:
    """Idle trainsets are listed too, so that work can be moved onto them."""
    last_day = len(case.horizon.days) - 1  # It also has the slots of the morning after.
    return [
        Duty(
            row["trainset_id"],
            tuple(
                replace(activity, day=min(step.day, last_day))
                for step in steps
                for activity in step_activities(case, step)
            ),
            details=((Text("Trainset type"), row["trainset_type"]),),
        )
        for row, steps in zip(case.inputs["trainsets"], audit.steps, strict=True)
    ]


def step_activities(case: Case, step: Step) -> Iterator[Activity]:
    names, task = case.place_names, step.task
    if step.move:
        arrives = step.leaves + step.move.seconds
        yield Activity(
            ActivityKind.EMPTY, step.leaves, arrives, names[step.before.place], names[step.origin]
        )
    span = step.start, step.end, names[step.origin], names[step.after.place]
    if task.rule is not None:
        slot: Details = ((Text("Slot"), case.slots[task.number]["slot_id"]),)
        yield Activity(
            ActivityKind.INSPECTION, *span, label=case.rules[task.rule]["rule_id"], details=slot
        )
        return
    row = case.routings[task.number]
    facts = (
        (Text("Trains"), ", ".join(row["trains"] or ())),
        (Text("Distance (km)"), f"{row['km']:g}"),
    )
    yield Activity(
        ActivityKind.STANDBY if row["kind"] == "standby" else ActivityKind.JOB,
        *span,
        row["routing_id"],
        undated_id(row["routing_id"]),
        row["trainset_type"],
        tuple(fact for fact in facts if fact[1]),
    )
