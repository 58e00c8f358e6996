from dataclasses import replace

import pytest

from solvers.rolling_stock.check import check
from solvers.rolling_stock.problem import (
    DAY,
    Counter,
    Keep,
    Move,
    Problem,
    Request,
    Routing,
    Rule,
    Slot,
    Task,
    Trainset,
)
from tests.solvers.rolling_stock.samples import HOUR

# Every limit is met exactly, so the least change breaks one.
PROBLEM = Problem(
    places=2,
    rules=[Rule(0, 5000, 2, 1), Rule(0, 9000, None, 3, frozenset({0})), Rule(1, None, None, 1)],
    trainsets=[
        Trainset(0, 0, {0: Counter(2000, -2), 1: Counter(0)}),
        Trainset(0, 1, {0: Counter(), 1: Counter()}),
    ],
    routings=[
        Routing(0, 0, 6 * HOUR, 20 * HOUR, 0, 1, 3000),
        Routing(0, 1, DAY + 3 * HOUR, DAY + 9 * HOUR, 0, 0, 4000),
    ],
    slots=[Slot(1, 0, 21 * HOUR, 24 * HOUR, (0, 1, 2), 1)],
    turn=HOUR,
    moves={(1, 0): Move(2 * HOUR, 1000, 7)},
)
PLAN = ((Task(0), Task(0, 1), Task(1)), ())


def with_first(field, **changes):
    first, *rest = getattr(PROBLEM, field)
    return replace(PROBLEM, **{field: [replace(first, **changes), *rest]})


def test_a_plan_at_its_limits_is_sound_and_its_figures_are_worked_out():
    audit = check(PROBLEM, PLAN)
    assert audit.violations == []
    names = ("cost", "inspections", "km", "empty_km", "uncovered", "trainsets")
    assert [audit.figures[name] for name in names] == [10, 1, 7, 1, 0, 1]
    assert audit.steps[0][-1].after.counters == {0: Counter(5000, 0), 1: Counter(5000, 0)}


@pytest.mark.parametrize(
    ("rule", "problem", "plan"),
    [
        ("max_km", with_first("routings", metres=3001), PLAN),
        ("max_km", replace(PROBLEM, moves={(1, 0): Move(2 * HOUR, 1001, 7)}), PLAN),
        ("max_days", with_first("rules", max_days=1), PLAN),
        ("late", replace(PROBLEM, turn=HOUR + 1), PLAN),
        ("late", replace(PROBLEM, moves={(1, 0): Move(2 * HOUR + 1, 0, 7)}), PLAN),
        ("wrong_place", replace(PROBLEM, moves={}), PLAN),
        ("wrong_type", with_first("routings", type=1), PLAN),
        ("wrong_type", PROBLEM, ((), (Task(0, 2),))),
        ("not_offered", with_first("slots", rules=(0,)), PLAN),
        ("capacity", PROBLEM, (PLAN[0], (Task(0, 0),))),
        ("repeated", PROBLEM, (PLAN[0], (Task(1),))),
        ("absent", with_first("trainsets", absences=((19 * HOUR, 20 * HOUR),)), PLAN),
        ("absent", with_first("trainsets", absences=((25 * HOUR, 26 * HOUR),)), PLAN),
        ("deadline", replace(PROBLEM, requests=[Request(0, 0, -1)]), PLAN),
        ("pinned", replace(PROBLEM, keep=Keep(pinned={1: 1})), PLAN),
        ("closed", replace(PROBLEM, keep=Keep(closed=frozenset({0}))), PLAN),
        ("in_the_past", replace(PROBLEM, keep=Keep(fixed_until=7 * HOUR)), PLAN),
        ("past_changed", replace(PROBLEM, keep=Keep(past=((Task(0),), ()))), ((), ())),
    ],
)
def test_a_planted_fault_is_found(rule, problem, plan):
    assert {violation.rule for violation in check(problem, plan).violations} == {rule}


def test_a_rule_resets_only_what_it_includes():
    rules = [PROBLEM.rules[0], replace(PROBLEM.rules[1], includes=frozenset()), PROBLEM.rules[2]]
    found = check(replace(PROBLEM, rules=rules), PLAN).violations
    assert {(it.rule, it.amounts["rule"]) for it in found} == {("max_km", 0), ("max_days", 0)}


def test_what_is_past_is_reported_but_breaks_no_plan():
    problem = replace(with_first("routings", metres=3001), keep=Keep(past=((Task(0),), ())))
    audit = check(problem, PLAN)
    assert (audit.violations, [it.rule for it in audit.past_violations]) == ([], ["max_km"])
