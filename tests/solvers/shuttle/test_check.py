"""Faults planted in a sound plan."""

from dataclasses import replace

import numpy as np
import pytest

from solvers.shuttle.check import check
from solvers.shuttle.problem import NEVER, Bus, Call, Dwell, Fleet, Group, Problem, Revisits, School

DEPOT, A, B, X, Y = range(5)
PROBLEM = Problem(
    60 * (1 - np.eye(5, dtype=np.int64)),
    (Group(A, 100, 0, 3), Group(A, 100, 1, 2), Group(A, 400, 0, 4), Group(B, None, 1, 5)),
    (School(X, 200, 900), School(Y, 200, 900)),
    (Fleet(DEPOT, 10, 2),),
    max_ride=300,
    revisits=Revisits.ANY_BUS,
    boarding=Dwell(5, 1),
)
FIRST = (
    Call(A, 100, 110, ((0, 3), (1, 2))),
    Call(B, 170, 180, ((1, 5),)),
    Call(X, 240, 240, (), ((0, 3),)),
    Call(Y, 300, 300, (), ((1, 7),)),
)
SECOND = (Call(A, 400, 409, ((0, 4),)), Call(X, 469, 469, (), ((0, 4),)))


def rules_broken(first=FIRST, second=SECOND, **changes):
    plan = tuple(Bus(0, calls) for calls in (first, second) if calls)
    return {violation.rule for violation in check(replace(PROBLEM, **changes), plan).violations}


def changed(calls, position, **changes):
    return (*calls[:position], replace(calls[position], **changes), *calls[position + 1 :])


def test_each_student_has_a_wait_and_a_ride():
    replay = check(PROBLEM, (Bus(0, FIRST),))
    assert replay.violations == []
    expected = [(10, 140)] * 3 + [(10, 200)] * 2 + [(None, None)] * 4 + [(None, 130)] * 5
    assert [(student.wait, student.ride) for student in replay.students] == expected
    assert (replay.left, replay.loads) == ({2: 4}, [[5, 10, 7, 0]])
    assert (replay.running, replay.driving) == ([260], [240])
    assert rules_broken() == set()


@pytest.mark.parametrize(
    ("rule", "changes"),
    [
        ("over_seats", {"fleets": (Fleet(DEPOT, 9, 2),)}),
        ("too_many_buses", {"fleets": (Fleet(DEPOT, 10, 1),)}),
        ("too_soon", {"fleets": (Fleet(DEPOT, 10, 2, free_from=41),)}),
        ("back_late", {"fleets": (Fleet(DEPOT, 10, 2, back_by=528),)}),
        ("long_ride", {"max_ride": 199}),
        ("revisit", {"revisits": Revisits.NONE}),
        ("revisit_by_another", {"revisits": Revisits.SAME_BUS}),
        ("short_call", {"alighting": Dwell(1, 0)}),
        ("outside_window", {"schools": (School(X, 241, 900), School(Y, 200, 900))}),
        ("outside_window", {"schools": (School(X, 200, 468), School(Y, 200, 900))}),
        ("no_way", {"travel": np.where(np.arange(5) == B, NEVER, PROBLEM.travel)}),
        ("left_waiting", {"groups": (*PROBLEM.groups, Group(B, 180, 1, 1))}),
        ("stop_not_served", {"required": frozenset({A, B}), "first": (), "second": ()}),
        ("too_soon", {"first": changed(FIRST, 1, arrival=169)}),
        ("boards_too_soon", {"second": changed(SECOND, 0, arrival=391, departure=400)}),
        ("wrong_alighting", {"first": changed(FIRST, 3, alighted=((1, 6),))}),
        ("still_aboard", {"first": FIRST[:3]}),
        ("idle_call", {"first": (*FIRST, Call(B, 400, 400))}),
    ],
)
def test_a_planted_fault_is_the_one_found(rule, changes):
    assert rules_broken(**changes) == {rule}


def test_nobody_boards_who_is_not_there():
    assert "not_there" in rules_broken(second=changed(SECOND, 0, arrival=390, departure=399))


def test_loads_may_not_mix_when_that_is_off():
    assert "mixed_load" in rules_broken(mixed_loads=False)


def test_only_a_full_bus_leaves_students_standing_and_it_takes_the_first_to_come():
    def one_call(seats, boarded):
        ends = [
            Call(X + school, 500 + 60 * school, 500 + 60 * school, (), ((school, n),))
            for school, n in boarded
        ]
        calls = (Call(A, 400, 420, boarded), *ends)
        return rules_broken(calls, (), partial_boarding=True, fleets=(Fleet(DEPOT, seats),))

    assert one_call(6, ((0, 4), (1, 2))) == set()
    assert one_call(7, ((0, 4), (1, 2))) == {"left_waiting"}
    assert one_call(6, ((0, 6),)) == {"queue_jumped"}


def test_two_buses_may_not_leave_a_stop_together():
    def bus(students):
        return Call(B, 170, 180, ((1, students),)), Call(Y, 240, 240, (), ((1, students),))

    fleets = (Fleet(DEPOT, 3),)
    assert rules_broken(bus(3), bus(2), partial_boarding=True, fleets=fleets) == {"leave_together"}
