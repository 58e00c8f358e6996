from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.blocks import exhaustive
from solvers.blocks.replan import replan
from solvers.blocks.solve import solve
from solvers.chaining.check import check
from solvers.chaining.homes import as_plan
from solvers.chaining.keep import Keep
from solvers.chaining.problem import NOBODY, Block, Fleet, Jobs, Problem
from solvers.control import Stop
from tests.solvers.blocks.samples import SEEDS, STEP, aims, examples, random_problem, travel_of


def homes_of(buses):
    return {job: bus.home for bus in buses for job in bus.jobs}


def poor_plan(problem):
    """Legal, but made with no regard for cost."""
    careless = replace(problem, tariff=replace(problem.tariff, wait=0, empty=0))
    plan = solve(careless, Stop()).plan
    return plan if not check(problem, plan).violations else solve(problem, Stop()).plan


@examples(40)
@given(SEEDS, st.integers(1, 2), st.booleans(), st.booleans())
def test_pins_closed_blocks_and_the_past_hold(seed, depots, limits, has_past):
    problem = random_problem(seed, 8, depots, limits)
    earlier, rng = poor_plan(problem), np.random.default_rng(seed)
    was = {job: home for home, block in enumerate(earlier) for job in block.jobs}
    pinned = frozenset(job for job in was if rng.random() < 0.3)
    closed = frozenset(home for home in range(len(earlier)) if rng.random() < 0.2)
    now = int(rng.integers(0, 10)) * STEP if has_past else None
    result = replan(problem, Keep(earlier, pinned, closed, now), Stop())

    assert aims(problem, as_plan(result.plan)) <= aims(problem, earlier)
    homes = homes_of(result.plan)
    past = [job for job in range(8) if has_past and problem.jobs.departure[job] < now]
    assert all(homes.get(job) == was.get(job) for job in (*pinned, *past))
    assert all(bus.jobs == earlier[bus.home].jobs for bus in result.plan if bus.home in closed)
    if not (pinned or closed or has_past):
        assert aims(problem, as_plan(result.plan)) == aims(problem, solve(problem, Stop()).plan)


@examples(20)
@given(SEEDS, st.booleans())
def test_an_earlier_plan_that_no_longer_fits_gives_a_legal_one(seed, change_little):
    earlier = solve(random_problem(seed + 1, 8, 2), Stop()).plan
    problem = random_problem(seed, 8, 2, limits=True)
    in_order = tuple(
        Block(fleet, tuple(sorted(jobs, key=problem.jobs.departure.__getitem__)))
        for fleet, jobs in earlier
    )
    keep = Keep(in_order, frozenset({2, 5}), frozenset({0}), 3 * STEP, change_little)
    assert check(problem, as_plan(replan(problem, keep, Stop()).plan)).violations == []


def at_one_stop(spans, fleets, to_depot=0):
    departure, arrival = np.array(spans).T * 60
    jobs = Jobs.of(np.ones(len(spans)), departure, 1, arrival)
    travel = travel_of(np.array([[0, to_depot], [to_depot, 0]]) * 60)
    return Problem(jobs, fleets, np.ones((len(spans), len(fleets)), bool), travel)


# The last job is new, and fits only if one bus takes both of the others.
NEW_JOB = at_one_stop([(0, 10), (20, 30), (5, 25)], (Fleet(0, 2), Fleet(0, None, 500)))
APART = (Block(0, (0,)), Block(0, (1,)))


def test_changing_little_moves_one_job_rather_than_hire():
    result = replan(NEW_JOB, Keep(APART, change_little=True), Stop())
    homes = homes_of(result.plan)
    assert aims(NEW_JOB, as_plan(result.plan))[:2] == (0, 0)
    assert (homes[0] != 0) + (homes[1] != 1) == 1
    assert not result.optimal


def test_changing_little_can_hire_rather_than_move():
    result = replan(NEW_JOB, Keep(APART, change_little=True, hire_first=True), Stop())
    assert homes_of(result.plan) == {0: 0, 1: 1, 2: NOBODY}


def test_changing_little_leaves_a_wasteful_plan_alone():
    problem = at_one_stop([(0, 10), (20, 30)], (Fleet(0),))
    assert as_plan(replan(problem, Keep(APART, change_little=True), Stop()).plan) == APART


def test_no_bus_sets_off_in_the_past():
    problem = at_one_stop([(100, 110), (130, 140)], (Fleet(0),), to_depot=30)
    result = replan(problem, Keep((), now=90 * 60), Stop())
    assert as_plan(result.plan) == (Block(0, (1,)),)


@pytest.mark.parametrize("listed", [100, 0])
def test_a_new_job_joins_a_bus_that_has_room_and_nothing_moves(monkeypatch, listed):
    monkeypatch.setattr(exhaustive, "MOST_JOBS", listed)
    problem = at_one_stop([(0, 10), (5, 30), (15, 25)], (Fleet(0),))
    result = replan(problem, Keep(APART, change_little=True), Stop())
    assert homes_of(result.plan) == {0: 0, 1: 1, 2: 0}
