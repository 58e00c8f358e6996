from dataclasses import replace

import numpy as np
import pytest

from solvers.control import Stop, StopReason
from solvers.headways import max_flow
from solvers.headways.limits import Infeasible
from solvers.headways.paper import solve_as_published
from solvers.headways.problem import Keep, Problem
from solvers.headways.remedies import remedies
from solvers.headways.solve import solve, waiting_by_runs
from tests.solvers.headways.samples import (
    FIRST,
    day_of,
    judged,
    least_score,
    random_day,
    random_problem,
    score,
)


@pytest.mark.parametrize("seed", range(64))
def test_it_finds_what_trying_every_timetable_finds(seed):
    problem = random_problem(seed)
    least = least_score(problem)
    if least is None:
        with pytest.raises(Infeasible):
            solve(problem, Stop())
        for remedy in remedies(problem):
            mended = replace(problem, **remedy)
            assert not judged(mended, solve(mended, Stop()).plan).violations
        return
    result = solve(problem, Stop())
    found = judged(problem, result.plan)
    assert (result.optimal, found.violations) == (True, [])
    assert score(problem, found) == pytest.approx(least, abs=1e-5)
    assert result.bound.get("waiting_minutes", found.waiting) == pytest.approx(found.waiting)

    published = solve_as_published(problem, Stop(), seed)
    assert not published.optimal
    assert not judged(problem, published.plan).violations


def short_of_buses(seed, span=14, runs=6):
    """A problem whose best timetable needs one bus more than there is."""
    day = random_day(np.random.default_rng(seed), span, runs)
    free = Problem((day,), runs, FIRST, FIRST + span, 1, 5, turnaround=60)
    return replace(free, buses=judged(free, solve(free, Stop()).plan).buses - 1)


def test_a_fleet_limit_that_binds_is_met_exactly():
    problems = [problem for problem in map(short_of_buses, range(14)) if problem.buses]
    solved = 0
    for problem in problems:
        try:
            found = judged(problem, solve(problem, Stop()).plan)
        except Infeasible:
            assert {"buses": problem.buses + 1} in remedies(problem)
        else:
            solved += 1
            assert found.violations == []
            assert found.waiting == pytest.approx(least_score(problem), abs=1e-5)
    assert solved >= 4


def test_with_no_time_left_it_gives_a_lawful_timetable_and_claims_no_proof():
    problem = short_of_buses(0, span=200, runs=60)
    result, best = solve(problem, Stop(0)), judged(problem, solve(problem, Stop()).plan)
    assert result.stop_reason is StopReason.TIME_LIMIT
    assert judged(problem, result.plan).violations == []
    assert result.bound["waiting_minutes"] < best.waiting <= judged(problem, result.plan).waiting


def test_a_large_cut_is_made_in_a_process_that_can_be_stopped(monkeypatch):
    monkeypatch.setattr(max_flow, "MOST_ARCS_HERE", 0)
    arcs = np.array([[0, 2, 3], [2, 3, 1], [5, 1, 5]])
    assert sorted(max_flow.source_side(arcs, Stop())) == [0, 2]
    assert max_flow.source_side(arcs, Stop(0)) is None


def steady_route(span, runs, shortest, longest):
    day = day_of([0, span], [[0, 30], [span, span + 30]], [(1, 0, 1, span)])
    return Problem((day,), runs, FIRST, FIRST + span, shortest, longest)


def test_seventy_one_runs_cannot_fill_sixteen_hours_ten_minutes_apart():
    assert remedies(steady_route(960, 71, 3, 10)) == [{"max_headway": 14}, {"runs": 97}]


def test_limits_that_no_one_change_mends_get_one_remedy_of_several():
    problem = replace(steady_route(120, 7, 3, 10), buses=1, capacity=5)
    assert remedies(problem) == [{"max_headway": 20, "buses": 2, "capacity": 20}]


def test_pins_that_contradict_the_day_have_no_remedy():
    assert remedies(replace(steady_route(60, 7, 3, 20), keep=Keep(pinned=(FIRST + 70,)))) == []


def test_where_nobody_rides_the_headways_are_even():
    day = day_of([0, 60], [[0, 9], [60, 69]], [(0, 0, 1, 5)])
    plan = solve(Problem((day,), 7, FIRST, FIRST + 60, 3, 30), Stop()).plan
    assert set(np.diff(plan)) == {10}


def test_waiting_against_runs_is_that_of_even_headways_under_steady_demand():
    options = {option.runs: option for option in waiting_by_runs(steady_route(60, 7, 3, 20), 2, 7)}
    assert sorted(options) == [4, 5, 6, 7]
    assert [options[runs].waiting_minutes for runs in (4, 7)] == pytest.approx([600, 300])
    assert [options[runs].buses for runs in (4, 7)] == [2, 3]


def test_the_published_descent_evens_out_a_bunched_pair():
    rides = [(1, 0, 1, 2), (2, 0, 1, 18)]
    day = day_of([0, 2, 20], [[0, 9], [2, 11], [20, 29]], rides)
    result = solve_as_published(Problem((day,), 3, FIRST, FIRST + 20, 1, 20), Stop())
    assert result.plan == (FIRST, FIRST + 10, FIRST + 20)
