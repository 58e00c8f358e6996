"""Small random fleets, and their best plans by trying everything."""

import random
from collections import Counter as Tally

from solvers.rolling_stock.problem import (
    DAY,
    Counter,
    Move,
    Problem,
    Routing,
    Rule,
    Slot,
    Task,
    Trainset,
)

HOUR = 3600


def small_problem(seed, routings=7, trainsets=3, days=4):
    draw = random.Random(seed)
    types, places = draw.choice([1, 1, 2]), draw.choice([1, 2, 2, 3])
    rules = []
    for kind in range(types):
        rules.append(
            Rule(kind, draw.randint(5, 9) * 1000, draw.choice([None, 2, 3]), draw.choice([1, 1.5]))
        )
        limits = draw.choice([(12_000, None), (None, 3), (10_000, 4)])
        rules.append(
            Rule(kind, *limits, draw.randint(0, 4), frozenset(draw.choice([[], [2 * kind]])))
        )
    fleet = []
    for number in range(trainsets):
        kind, away = number % types, draw.randrange(days * 24) * HOUR
        counters = {
            rule: Counter(draw.randrange(0, 10_000, 500), -draw.randint(0, 3))
            for rule in (2 * kind, 2 * kind + 1)
        }
        absences = ((away, away + draw.randint(1, 20) * HOUR),) if draw.random() < 0.3 else ()
        fleet.append(Trainset(kind, draw.randrange(places), counters, absences))
    work, slots = [], []
    for _ in range(routings):
        day, standby = draw.randrange(days), draw.random() < 0.2
        start = day * DAY + draw.randint(5, 16) * HOUR
        ends = draw.randrange(places), draw.randrange(places)
        metres = 0 if standby else draw.randint(1, 4) * 1000
        work.append(
            Routing(
                draw.randrange(types),
                day,
                start,
                start + draw.randint(2, 9) * HOUR,
                *ends,
                metres,
                standby,
            )
        )
    for _ in range(routings * 2 // 3):
        day = draw.randrange(days)
        start = day * DAY + draw.choice([1, 10, 24]) * HOUR
        offered = tuple(rule for rule in range(len(rules)) if draw.random() < 0.7)
        slots.append(
            Slot(draw.randrange(places), day, start, start + 3 * HOUR, offered, draw.randint(1, 2))
        )
    moves = {
        (here, there): Move(
            draw.randint(1, 4) * HOUR, draw.choice([0, 1000]), draw.choice([0.5, 3])
        )
        for here in range(places)
        for there in range(places)
        if here != there and seed % 2 and draw.random() < 0.7
    }
    return Problem(places, rules, fleet, work, slots, draw.choice([0, HOUR]), moves)


def legal_rosters(problem, trainset):
    """Each with its cost, straight from the rules and with none of the product's code."""
    tasks = [
        (Task(n), it, it.origin, it.destination)
        for n, it in enumerate(problem.routings)
        if it.type == trainset.type
    ]
    for n, slot in enumerate(problem.slots):
        offered = [rule for rule in slot.rules if problem.rules[rule].type == trainset.type]
        tasks += [(Task(n, rule), slot, slot.place, slot.place) for rule in offered]

    def is_free(start, end):
        return not any(a < end and start < b for a, b in trainset.absences)

    def grow(roster, cost, place, ended, counters):
        yield roster, cost
        for task, it, origin, destination in tasks:
            move = Move(0, 0, 0) if place == origin else problem.moves.get((place, origin))
            if not move or ended + move.seconds + (problem.turn if roster else 0) > it.start:
                continue
            windows = range(ended, it.start - move.seconds + 1, HOUR)
            if move.seconds and not any(is_free(at, at + move.seconds) for at in windows):
                continue
            run = move.metres + (it.metres if task.rule is None else 0)
            after = {rule: (metres + run, done) for rule, (metres, done) in counters.items()}
            if task.rule is not None:
                after |= dict.fromkeys([task.rule, *problem.rules[task.rule].includes], (0, it.day))
            elif any(
                metres > (problem.rules[rule].max_metres or metres)
                or it.day - done > (problem.rules[rule].max_days or 99)
                for rule, (metres, done) in after.items()
            ):
                continue
            price = move.cost + (0 if task.rule is None else problem.rules[task.rule].cost)
            if is_free(it.start, it.end):
                yield from grow((*roster, task), cost + price, destination, it.end, after)

    start = {rule: (it.metres, it.done) for rule, it in trainset.counters.items()}
    return list(grow((), 0, trainset.place, 0, start))


def brute_force(problem):
    """The least uncovered service, then standby, then cost."""
    states = {(frozenset(), ()): 0}
    for trainset in problem.trainsets:
        options = {}
        for roster, cost in legal_rosters(problem, trainset):
            key = (
                frozenset(t.number for t in roster if t.rule is None),
                tuple(t.number for t in roster if t.rule is not None),
            )
            options[key] = min(cost, options.get(key, cost))
        grown = {}
        for (covered, used), spent in states.items():
            for (runs, visits), cost in options.items():
                load = tuple(sorted(used + visits))
                if not covered & runs and all(
                    n <= problem.slots[s].capacity for s, n in Tally(load).items()
                ):
                    grown[covered | runs, load] = min(
                        spent + cost, grown.get((covered | runs, load), 1e9)
                    )
        states = grown

    def score(covered, cost):
        left = [it.standby for n, it in enumerate(problem.routings) if n not in covered]
        return len(left) - sum(left), sum(left), cost

    return min(score(covered, cost) for (covered, _), cost in states.items())


def score_of(audit):
    assert not audit.violations
    return tuple(audit.figures[name] for name in ("uncovered_service", "uncovered_standby", "cost"))
