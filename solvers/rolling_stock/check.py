"""The checker: a replay, task by task, that lists each broken rule. It shares only the problem."""

from collections import Counter as Tally
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from solvers.control import Violation
from solvers.rolling_stock.problem import (
    Counter,
    Move,
    Plan,
    Problem,
    Request,
    Roster,
    Task,
    Trainset,
)


@dataclass(frozen=True)
class Standing:
    """A trainset between two tasks."""

    place: int
    since: int | None  # When its last task ended.
    counters: Mapping[int, Counter]
    requests: Sequence[Request]  # Not yet done.


@dataclass(frozen=True)
class Step:
    task: Task
    day: int
    start: int
    end: int
    origin: int
    move: Move | None  # The empty move that brings the trainset to `origin`.
    leaves: int  # When that move sets off: as late as it can.
    before: Standing
    after: Standing


@dataclass(frozen=True)
class Audit:
    violations: Sequence[Violation]  # `jobs` are routings; a slot or rule is among the amounts.
    past_violations: Sequence[Violation]  # In work that has happened, and that no plan can mend.
    figures: Mapping[str, float]
    uncovered: Sequence[int]
    missed: Sequence[Request]
    steps: Sequence[Sequence[Step]]
    load: Mapping[int, int]  # By slot.


def check(problem: Problem, plan: Plan) -> Audit:
    steps = [list(follow(problem, unit, roster)) for unit, roster in enumerate(plan)]
    found: list[Violation] = []
    in_the_past: list[Violation] = []
    for unit, walked in enumerate(steps):
        past = problem.keep.past[unit] if problem.keep.past else ()
        for at, step in enumerate(walked):
            is_past = at < len(past) and past[at] == step.task
            (in_the_past if is_past else found).extend(step_faults(problem, unit, step, is_past))
    runs = Tally(task.number for roster in plan for task in roster if task.rule is None)
    load = Tally(task.number for roster in plan for task in roster if task.rule is not None)
    past_load = Tally(t.number for past in problem.keep.past for t in past if t.rule is not None)
    found += [Violation("repeated", (routing,)) for routing, count in runs.items() if count > 1]
    for slot, used in load.items():
        if used > (capacity := problem.slots[slot].capacity):
            fault = Violation("capacity", amounts={"slot": slot, "used": used, "limit": capacity})
            (found if used > past_load[slot] else in_the_past).append(fault)
    found += _steering_faults(problem, plan)
    uncovered = [routing for routing in range(len(problem.routings)) if routing not in runs]
    missed = [
        request for request in problem.requests if not _is_met(request, steps[request.trainset])
    ]
    figures = _figures(problem, plan, steps, uncovered) | {"missed_requests": len(missed)}
    return Audit(found, in_the_past, figures, uncovered, missed, steps, load)


def at_start(problem: Problem, unit: int) -> Standing:
    trainset = problem.trainsets[unit]
    requests = [request for request in problem.requests if request.trainset == unit]
    return Standing(trainset.place, None, trainset.counters, requests)


def follow(problem: Problem, unit: int, roster: Roster) -> Iterator[Step]:
    standing = at_start(problem, unit)
    for task in roster:
        step = take(problem, unit, standing, task)
        standing = step.after
        yield step


def take(problem: Problem, unit: int, before: Standing, task: Task) -> Step:
    """Does the task, whatever that breaks."""
    resets: set[int] = set()
    if task.rule is None:
        it = problem.routings[task.number]
        day, start, end, metres = it.day, it.start, it.end, it.metres
        origin, destination = it.origin, it.destination
    else:
        slot = problem.slots[task.number]
        day, start, end, metres = slot.day, slot.start, slot.end, 0
        origin = destination = slot.place
        resets = {task.rule, *problem.rules[task.rule].includes}
    move = problem.moves.get((before.place, origin)) if before.place != origin else None
    metres += move.metres if move else 0
    counters = {
        rule: Counter(0, day) if rule in resets else Counter(counter.metres + metres, counter.done)
        for rule, counter in before.counters.items()
    }
    requests = [it for it in before.requests if it.rule not in resets]
    leaves = start
    if move:
        earliest = max(before.since or 0, problem.keep.fixed_until)
        leaves = _latest_start(problem.trainsets[unit], start - problem.turn, move.seconds)
        if leaves < earliest:
            leaves = _latest_start(problem.trainsets[unit], start, move.seconds)
    after = Standing(destination, end, counters, requests)
    return Step(task, day, start, end, origin, move, leaves, before, after)


def step_faults(
    problem: Problem, unit: int, step: Step, is_past: bool = False
) -> Iterator[Violation]:
    task, trainset = step.task, problem.trainsets[unit]

    def fault(name: str, /, **amounts: float) -> Violation:
        if task.rule is None:
            return Violation(name, (task.number,), unit, amounts)
        return Violation(name, (), unit, {"slot": task.number, "inspection": task.rule, **amounts})

    wanted = problem.routings[task.number] if task.rule is None else problem.rules[task.rule]
    if wanted.type != trainset.type:
        yield fault("wrong_type")
    if task.rule is not None and task.rule not in problem.slots[task.number].rules:
        yield fault("not_offered")
    since, now = step.before.since, 0 if is_past else problem.keep.fixed_until
    needed = (step.move.seconds if step.move else 0) + (0 if since is None else problem.turn)
    if step.before.place != step.origin and not step.move:
        yield fault("wrong_place", place=step.before.place, origin=step.origin)
    elif step.start - (since or 0) < needed:
        yield fault("late", needed=needed, gap=step.start - (since or 0))
    elif step.start - (step.move.seconds if step.move else 0) < now:
        yield fault("in_the_past")
    elif step.leaves < max(since or 0, now):
        yield fault("absent")
    if any(start < step.end and step.start < end for start, end in trainset.absences):
        yield fault("absent")
    if task.rule is None:
        yield from (fault(name, **amounts) for name, amounts in _limits_passed(problem, step))


def _limits_passed(problem: Problem, step: Step) -> Iterator[tuple[str, dict[str, int]]]:
    for number, counter in step.after.counters.items():
        rule, days = problem.rules[number], step.day - counter.done
        if rule.max_metres is not None and counter.metres > rule.max_metres:
            yield "max_km", {"rule": number, "metres": counter.metres, "limit": rule.max_metres}
        if rule.max_days is not None and days > rule.max_days:
            yield "max_days", {"rule": number, "days": days, "limit": rule.max_days}
    for request in step.after.requests:
        if step.day > request.day:
            yield "deadline", {"rule": request.rule, "day": request.day}


def _latest_start(trainset: Trainset, arrives: int, seconds: int) -> int:
    while clashes := [a for a, b in trainset.absences if a < arrives and arrives - seconds < b]:
        arrives = min(clashes)
    return arrives - seconds


def _is_met(request: Request, steps: Sequence[Step]) -> bool:
    """Done in time or, if it was late before the plan began, at all."""
    return any(
        request not in step.after.requests and (step.day <= request.day or request.day < 0)
        for step in steps
    )


def _steering_faults(problem: Problem, plan: Plan) -> Iterator[Violation]:
    keep = problem.keep
    for unit, past in enumerate(keep.past):
        if plan[unit][: len(past)] != past:
            yield Violation("past_changed", vehicle=unit)
    for routing, unit in keep.pinned.items():
        if Task(routing) not in plan[unit]:
            yield Violation("pinned", (routing,), unit)
    for unit in keep.closed:
        for task in plan[unit][len(keep.past[unit]) if keep.past else 0 :]:
            if task.rule is None and keep.pinned.get(task.number) != unit:
                yield Violation("closed", (task.number,), unit)


def _figures(
    problem: Problem, plan: Plan, steps: Sequence[Sequence[Step]], uncovered: Sequence[int]
) -> dict[str, float]:
    moves = [step.move for walked in steps for step in walked if step.move]
    tasks = [task for roster in plan for task in roster]
    inspections = [problem.rules[task.rule].cost for task in tasks if task.rule is not None]
    standby = sum(problem.routings[routing].standby for routing in uncovered)
    figures = {
        "cost": sum(inspections) + sum(move.cost for move in moves),
        "uncovered": len(uncovered),
        "uncovered_service": len(uncovered) - standby,
        "uncovered_standby": standby,
        "routings": len(problem.routings),
        "trainsets": sum(any(task.rule is None for task in roster) for roster in plan),
        "inspections": len(inspections),
        "inspection_cost": sum(inspections),
        "km": sum(problem.routings[task.number].metres for task in tasks if task.rule is None)
        / 1000,
        "empty_moves": len(moves),
        "empty_km": sum(move.metres for move in moves) / 1000,
        "empty_cost": sum(move.cost for move in moves),
    }
    if problem.keep.earlier:
        pairs = zip(plan, problem.keep.earlier, strict=True)
        figures["changed_rosters"] = sum(set(now) != set(before) for now, before in pairs)
    return figures
