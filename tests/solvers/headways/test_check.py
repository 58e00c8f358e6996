from dataclasses import replace

import pytest

from solvers.headways.check import check, serve
from solvers.headways.problem import UNKNOWN, Keep, Problem
from tests.solvers.headways.samples import FIRST, day_of

RIDES = [(0, 0, 2, 4), (1, 0, 1, 10), (1, 1, 2, 6), (2, 0, 2, 20), (2, 1, UNKNOWN, 3)]
DAY = day_of([0, 10, 30], [[0, 5, 9], [10, 17, 21], [30, 35, 39]], RIDES)
PROBLEM = Problem((DAY,), 3, FIRST, FIRST + 30, 5, 20)


def seconds(*minutes):
    return [(FIRST + minute) * 60 for minute in minutes]


def test_as_operated_each_rider_waits_half_the_gap_and_the_first_bus_nothing():
    service = serve(DAY, DAY.departures)
    assert service.waiting == pytest.approx(10 * 5 + 6 * 6 + 20 * 10 + 3 * 9)
    assert service.loads.tolist() == [[4, 4, 0], [10, 6, 0], [20, 23, 0]]


def test_a_moved_bus_runs_between_the_observed_ones_and_takes_whoever_has_come():
    service = serve(DAY, seconds(0, 20, 30))
    assert service.times[1].tolist() == seconds(20, 26, 30)
    assert service.waiting == pytest.approx(10 * 15 + 10 * 5 * 2 + 6 * 15 + 3 * 4.5)
    assert service.loads[1].tolist() == pytest.approx([20, 10 + 6 + 1.5, 0])


def test_riders_of_a_bus_that_overtook_waited_since_the_bus_before_it_at_that_stop():
    times = [[0, 5, 9], [10, 25, 29], [12, 21, 24]]
    day = day_of([0, 10, 12], times, [(1, 1, 2, 1), (2, 1, 2, 10)])
    assert serve(day, day.departures).waiting == pytest.approx(10 * 8 + 1 * 2)


def test_riders_who_come_after_the_last_bus_are_counted():
    assert serve(DAY, seconds(0, 10, 20)).too_late == pytest.approx(10 + 1.5)


def test_a_sound_timetable_breaks_nothing():
    found = check(replace(PROBLEM, buses=1, capacity=23), seconds(0, 10.0, 30))
    assert (found.violations, found.buses) == ([], 1)


@pytest.mark.parametrize(
    ("rule", "changes", "minutes"),
    [
        ("runs", {}, (0, 10, 20, 30)),
        ("first_departure", {}, (1, 10, 30)),
        ("last_departure", {}, (0, 10, 29)),
        ("whole_minute", {}, (0, 10.5, 30)),
        ("order", {"runs": 4, "max_headway": 30}, (0, 20, 10, 30)),
        ("min_headway", {"min_headway": 11}, (0, 10, 30)),
        ("max_headway", {}, (0, 9, 30)),
        ("buses", {"buses": 1, "turnaround": 61}, (0, 10, 30)),
        ("capacity", {"capacity": 22}, (0, 10, 30)),
        ("pinned", {"keep": Keep(pinned=(FIRST + 12,))}, (0, 10, 30)),
        ("past", {"keep": Keep(past=(FIRST, FIRST + 11), fixed_until=FIRST + 12)}, (0, 10, 30)),
        ("past", {"keep": Keep(past=(FIRST,), fixed_until=FIRST + 12)}, (0, 10, 30)),
    ],
)
def test_a_planted_fault_is_named(rule, changes, minutes):
    found = check(replace(PROBLEM, **changes), seconds(*minutes))
    assert [violation.rule for violation in found.violations] == [rule]
