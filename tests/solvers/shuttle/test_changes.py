"""Planning again around an earlier plan, and moving calls by hand."""

from dataclasses import replace
from functools import cache

import pytest

from solvers.control import Stop
from solvers.shuttle.check import check
from solvers.shuttle.moving import move_call
from solvers.shuttle.problem import Group
from solvers.shuttle.queues import queues_of
from solvers.shuttle.steering import CannotKeep, Earlier, solve_around
from tests.solvers.shuttle.samples import aims, searched, town

every_rule = pytest.mark.parametrize("seed", range(6))


@cache
def planned(seed):
    """A plan that leaves room to do better."""
    problem = town(seed, stops=7)
    return problem, searched(problem, 1)


def around(problem, earlier):
    result = solve_around(problem, earlier, Stop(), strands=1, iterations=300)
    assert not result.optimal
    assert -aims(problem, result.plan)[0] <= result.bound["students"]
    return result.plan


def arrivals(bus):
    return [(call.place, call.arrival, call.boarded, call.alighted) for call in bus.calls]


@every_rule
def test_a_pinned_bus_keeps_its_calls_and_times(seed):
    problem, plan = planned(seed)
    last = len(plan) - 1
    again = around(problem, Earlier(plan, frozenset({last})))
    assert [arrivals(bus) for bus in again if bus.continues == last] == [arrivals(plan[last])]
    assert aims(problem, again) <= aims(problem, plan)


@every_rule
def test_the_past_stays_and_nothing_is_added_to_it(seed):
    problem, plan = planned(seed)
    again = around(problem, Earlier(plan, fixed_until=900))

    def past(buses):
        return sorted(call for bus in buses for call in arrivals(bus) if call[1] < 900)

    assert past(again) == past(plan)
    assert aims(problem, again)[0] <= aims(problem, plan)[0]


@every_rule
def test_a_pinned_stop_stays_with_its_bus(seed):
    problem, plan = planned(seed)
    again = around(problem, Earlier(plan, pinned_calls=frozenset((n, 0) for n in range(len(plan)))))
    for number, bus in enumerate(plan):
        (now,) = [each for each in again if each.continues == number]
        assert bus.calls[0].place in [call.place for call in now.calls]


@pytest.mark.parametrize("seed", [0, 2, 3])
def test_changing_little_adds_a_new_stop_and_moves_no_other(seed):
    problem = town(seed, stops=7)
    new = problem.groups[-1].place
    problem = replace(
        problem,
        fleets=(replace(problem.fleets[0], count=None, seats=90),),
        groups=(*(g for g in problem.groups if g.place != new), Group(new, None, 0, 2)),
    )
    plan = searched(replace(problem, groups=problem.groups[:-1]), 300)
    again = around(problem, Earlier(plan, change_little=True))
    assert aims(problem, again)[0] == aims(problem, plan)[0] - 2
    for number, bus in enumerate(plan):
        (now,) = [each for each in again if each.continues == number]
        stops = [[c.place for c in b.calls if c.boarded and c.place != new] for b in (bus, now)]
        assert stops[0] == stops[1]


def test_a_pin_that_no_longer_works_is_refused():
    problem, plan = planned(0)
    crowd = Group(plan[0].calls[0].place, None, plan[0].calls[0].boarded[0][0], 40)
    with pytest.raises(CannotKeep) as refusal:
        around(replace(problem, groups=(*problem.groups, crowd)), Earlier(plan, frozenset({0})))
    assert "over_seats" in {violation.rule for violation in refusal.value.violations}


@every_rule
def test_a_call_can_be_moved_to_any_bus_or_taken_out(seed):
    problem, plan = planned(seed)
    queues, place = queues_of(problem), plan[0].calls[0].place
    queue = next(n for n, each in enumerate(queues) if each.place == place)

    def calls(buses):
        return [sum(c.place == place and bool(c.boarded) for c in bus.calls) for bus in buses]

    without = move_call(problem, queues, plan, queue, 0, None)
    assert sum(calls(without)) == sum(calls(plan)) - 1
    for target in range(len(plan)):
        after = move_call(problem, queues, plan, queue, 0, target)
        assert calls(after)[target]
        rules = {v.rule for v in check(problem, tuple(b for b in after if b.calls)).violations}
        assert not rules & {"too_soon", "not_there", "wrong_alighting", "idle_call"}
