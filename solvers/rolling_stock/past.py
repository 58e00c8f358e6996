"""The initial state of a re-plan: where the fixed past leaves each trainset and its counters."""

from dataclasses import dataclass

from solvers.rolling_stock.problem import DAY, Counter, Problem, Roster, Routing, Slot, Task


@dataclass(frozen=True)
class Start:
    past: Roster
    cost: float
    place: int
    free: int  # When its next task may start, if that needs no empty move.
    day: int
    counters: dict[int, Counter]
    deadlines: dict[int, int]  # By rule, for the requests that are still open.


def starts_after_past(problem: Problem) -> list[Start]:
    return [_start(problem, number) for number in range(len(problem.trainsets))]


def _start(problem: Problem, number: int) -> Start:
    def span(task: Task) -> Routing | Slot:
        return (problem.routings if task.rule is None else problem.slots)[task.number]

    keep, trainset = problem.keep, problem.trainsets[number]
    past, cost = keep.past[number] if keep.past else (), 0.0
    place, free, counters = trainset.place, keep.fixed_until, dict(trainset.counters)
    requests = [request for request in problem.requests if request.trainset == number]
    for task in past:
        done = span(task)
        move = problem.moves.get((place, done.place if isinstance(done, Slot) else done.origin))
        metres = (move.metres if move else 0) + (0 if isinstance(done, Slot) else done.metres)
        counters = {rule: Counter(it.metres + metres, it.done) for rule, it in counters.items()}
        cost += move.cost if move else 0
        if task.rule is not None:
            cost += problem.rules[task.rule].cost
            for rule in problem.rules[task.rule].includes | {task.rule}:
                counters[rule] = Counter(0, done.day)
                requests = [it for it in requests if it.rule != rule]
        place = done.place if isinstance(done, Slot) else done.destination
        free = max(free, done.end + problem.turn)
    deadlines = {it.rule: it.day for it in sorted(requests, key=lambda it: -it.day)}
    return Start(past, cost, place, free, keep.fixed_until // DAY, counters, deadlines)
