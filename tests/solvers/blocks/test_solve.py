import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from solvers.blocks.paper import solve_as_published
from solvers.blocks.solve import solve
from solvers.chaining.problem import Fleet, Jobs, Problem
from solvers.control import Stop
from tests.solvers.blocks.samples import (
    AIMS,
    SEEDS,
    aims,
    brute_force,
    examples,
    random_problem,
    travel_of,
)


def assert_honest(problem, result):
    ours, best = aims(problem, result.plan), brute_force(problem)
    bound = tuple(result.bound[name] for name in AIMS if name in result.bound)
    assert bound <= best <= ours
    assert not result.optimal or ours == best


@examples(200)
@given(SEEDS, st.integers(1, 6))
def test_one_depot_equals_brute_force(seed, jobs):
    problem = random_problem(seed, jobs)
    result = solve(problem, Stop())
    assert_honest(problem, result)
    assert result.optimal


@examples(60)
@given(SEEDS, st.integers(1, 3), st.booleans())
def test_several_depots_and_limits_equal_brute_force(seed, depots, limits):
    problem = random_problem(seed, 6, depots, limits)
    result = solve(problem, Stop())
    assert_honest(problem, result)
    assert result.optimal


@examples(15)
@given(SEEDS, st.integers(1, 2), st.booleans())
def test_the_published_method_is_legal_and_claims_no_proof(seed, depots, limits):
    problem = random_problem(seed, 6, depots, limits)
    result = solve_as_published(problem, Stop())
    assert aims(problem, result.plan) >= brute_force(problem)
    assert not result.optimal


def instant_trips(origins, destinations):
    jobs = Jobs.of(origins, 100, destinations, 100)
    travel = travel_of(600 - 600 * np.eye(3))
    return Problem(jobs, (Fleet(),), np.ones((len(jobs), 1), bool), travel)


def test_trips_of_no_length_run_in_the_order_that_joins_them():
    result = solve(instant_trips([1, 0], [2, 1]), Stop())
    assert [block.jobs for block in result.plan] == [(1, 0)]
    assert result.optimal


def test_trips_of_no_length_that_make_a_circle_still_need_a_bus():
    problem = instant_trips([0, 1, 2], [1, 2, 0])
    assert aims(problem, solve(problem, Stop()).plan) == (0, 0, 1, 0)
