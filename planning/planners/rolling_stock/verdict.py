"""The checker's findings, in words."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from planning.planners.interface import BrokenRule, Uncovered, Verdict
from planning.planners.rolling_stock.case import Case
from planning.planners.rolling_stock.results import read_tasks
from sheets.tables import Row
from sheets.text import Text, plural
from solvers.control import Violation
from solvers.rolling_stock.check import Audit, check

if TYPE_CHECKING:
    from solvers.rolling_stock.shortages import Shortage


def judge(case: Case, rows: Iterable[Row]) -> Verdict:
    from solvers.rolling_stock.shortages import shortages, stranded

    plan, unknown = read_tasks(case, rows)
    audit = check(case.problem, plan)
    broken = [*map(_unknown, unknown), *(worded(case, fault) for fault in audit.violations)]
    uncovered = [
        Uncovered(case.routings[n]["routing_id"], _shortage(case, n, found))
        for n, found in shortages(case.problem, audit).items()
    ]
    figures, warnings = dict(audit.figures), [*case.warnings, *_warnings(case, audit)]
    if case.problem.ahead.routings:
        figures["stranded"] = short = stranded(case.problem, audit)
        if short:
            warnings.append(
                plural(
                    "On the day after this plan, {count} routing has no trainset that is there and "
                    "fit to run it.",
                    "On the day after this plan, {count} routings have no trainset that is there "
                    "and fit to run them.",
                    short,
                )
            )
    return Verdict(figures, broken, uncovered, warnings)


def km_shown(metres: float) -> str:
    return f"{metres / 1000:,.3f}".rstrip("0").rstrip(".")


def _unknown(row: Row) -> BrokenRule:
    message = Text(
        "The inputs do not know trainset {trainset}, or its task {task}.",
        trainset=row["trainset_id"],
        task=row["task_id"],
    )
    return BrokenRule("unknown_task", message, (row["task_id"],), row["trainset_id"])


def worded(case: Case, fault: Violation) -> BrokenRule:
    amounts = fault.amounts
    jobs = tuple(case.routings[job]["routing_id"] for job in fault.jobs)
    trainset = "" if fault.vehicle is None else case.trainset_ids[fault.vehicle]
    task = case.slots[int(amounts["slot"])]["slot_id"] if "slot" in amounts else "".join(jobs)
    rule_number = amounts.get("rule", amounts.get("inspection"))
    rule = "" if rule_number is None else case.rules[int(rule_number)]["rule_id"]
    who = {"trainset": trainset, "task": task}

    def amount(name: str, per: int = 1) -> str:
        return f"{round(amounts.get(name, 0) / per, 2):g}"

    def place(name: str) -> str:
        return case.place_names[int(amounts.get(name, 0))]

    message = {
        "wrong_type": Text("{task} is for another type than {trainset}.", **who),
        "not_offered": Text("Slot {task} does not offer {rule}.", task=task, rule=rule),
        "wrong_place": Text(
            "{task} starts at {origin}, but {trainset} is at {place}, and no empty move is "
            "offered.",
            origin=place("origin"),
            place=place("place"),
            **who,
        ),
        "late": Text(
            "{trainset} needs {needed} min before {task}, and has {gap}.",
            needed=amount("needed", 60),
            gap=amount("gap", 60),
            **who,
        ),
        "in_the_past": Text("It is too late for {trainset} to take on {task}.", **who),
        "absent": Text("{trainset} is not available for {task}.", **who),
        "max_km": Text(
            "After {task}, {trainset} has run {km} km since {rule}; the limit is {limit}.",
            km=km_shown(amounts.get("metres", 0)),
            limit=km_shown(amounts.get("limit", 0)),
            rule=rule,
            **who,
        ),
        "max_days": Text(
            "{trainset} runs {task} {days} days after {rule}; the limit is {limit}.",
            days=amount("days"),
            limit=amount("limit"),
            rule=rule,
            **who,
        ),
        "deadline": Text(
            "{trainset} runs {task} before the {rule} that was requested by {deadline}.",
            rule=rule,
            deadline=str(case.horizon.date(int(amounts.get("day", 0)))),
            **who,
        ),
        "repeated": Text("{job} is run more than once.", job=task),
        "capacity": Text(
            "Slot {task} holds {limit}, and is given {used}.",
            task=task,
            limit=amount("limit"),
            used=amount("used"),
        ),
        "past_changed": Text(
            "What {trainset} has already done cannot be changed.", trainset=trainset
        ),
        "pinned": Text("{task} is pinned to {trainset}.", **who),
        "closed": Text("{trainset} is pinned, and may not take on {task}.", **who),
    }[fault.rule]
    return BrokenRule(fault.rule, message, jobs, trainset)


def _shortage(case: Case, number: int, found: "Shortage") -> Text:
    from solvers.rolling_stock.shortages import Short

    routing = case.routings[number]
    place = case.place_names[case.problem.routings[number].origin]
    trainset = "" if found.trainset is None else case.trainset_ids[found.trainset]
    rule = "" if found.rule is None else case.rules[found.rule]["rule_id"]
    slot = {} if found.slot is None else case.slots[found.slot]
    due = {"trainset": trainset, "rule": rule, "place": place}
    return {
        Short.PAST: Text("It is past, and had no trainset."),
        Short.TYPE: Text(
            "The fleet has no trainset of type {kind}.", kind=routing["trainset_type"]
        ),
        Short.TOO_LONG: Text("It is longer than the whole limit of {rule}.", rule=rule),
        Short.NOTHING: Text(
            "It has no trainset, though {trainset} could run it.", trainset=trainset
        ),
        Short.CAPACITY: Text(
            "Slot {slot} is short of capacity ({capacity}): {trainset} could run it from {place}, "
            "but needs {rule} first.",
            slot=slot.get("slot_id", ""),
            capacity=slot.get("capacity", 0),
            **due,
        ),
        Short.SLOT: Text(
            "A slot is lacking: {trainset} could run it from {place}, but needs {rule} first and "
            "can reach no slot for that in time.",
            **due,
        ),
        Short.INSPECTION: Text(
            "Trainsets are short at {place}: {trainset} needs {rule} first, in slot {slot}, and "
            "may be needed for later work.",
            slot=slot.get("slot_id", ""),
            **due,
        ),
        Short.TRAINSETS: Text(
            "Trainsets of type {kind} are short at {place} on {day}: none is there and free of "
            "other work.",
            kind=routing["trainset_type"],
            place=place,
            day=str(routing["date"]),
        ),
        Short.UNEXAMINED: Text(
            "So many earlier routings are uncovered that this one was not looked into."
        ),
    }[found.short]


def _warnings(case: Case, audit: Audit) -> Iterator[Text]:
    problem = case.problem
    for fault in audit.past_violations:
        yield Text("In work that is already past: {finding}", finding=worded(case, fault).message)
    for request in audit.missed:
        yield Text(
            "{rule} on {trainset} is not fitted in by its deadline, {deadline}. The trainset runs "
            "nothing after that until it is done.",
            rule=case.rules[request.rule]["rule_id"],
            trainset=case.trainset_ids[request.trainset],
            deadline=str(case.horizon.date(request.day)),
        )
    for unit, trainset in enumerate(problem.trainsets):
        for number in case.rules_of(unit):
            rule, counter = problem.rules[number], trainset.counters[number]
            too_far = rule.max_metres is not None and counter.metres > rule.max_metres
            if too_far or (rule.max_days is not None and -counter.done > rule.max_days):
                yield Text(
                    "{trainset} is overdue for {rule} at the start, and runs nothing until that is "
                    "done.",
                    trainset=case.trainset_ids[unit],
                    rule=case.rules[number]["rule_id"],
                )
    if unmeasured := sum(
        not step.move.metres for steps in audit.steps for step in steps if step.move
    ):
        yield Text(
            "Empty moves whose travel time has no km add nothing to the counters. Such moves: "
            "{count}.",
            count=unmeasured,
        )
