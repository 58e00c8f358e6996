from dataclasses import replace

import numpy as np
import pytest

from solvers.chaining.problem import Block, Fleet, Jobs, Problem, Rules
from solvers.charter.paper import cheapest_cover, solve_as_published, split_long_chains
from solvers.control import Stop
from tests.solvers.blocks.samples import aims, brute_force, random_problem, travel_of
from tests.solvers.charter.days import HOUR, SEATS, random_day


def at_the_depot(*hours, fleets=None):
    """Jobs of an hour each, with no driving between them."""
    starts = np.array(hours) * HOUR
    jobs = Jobs.of([0] * len(hours), starts, 0, starts + HOUR)
    fleets = fleets or (Fleet(0),)
    allowed = np.ones((len(hours), len(fleets)), bool)
    return Problem(jobs, fleets, allowed, travel_of([[0]]), Rules(13 * HOUR))


@pytest.mark.parametrize("seed", range(5))
def test_the_cover_has_the_fewest_chains_and_of_those_the_cheapest(seed):
    day = random_day(seed, 7, hours=6)
    problem = replace(day, fleets=(Fleet(),), allowed=np.ones((7, 1), bool), rules=Rules())
    chains = cheapest_cover(problem, np.ones(7, bool))
    assert aims(problem, tuple(Block(0, chain) for chain in chains)) == brute_force(problem)


def test_a_chain_of_twenty_hours_is_cut_in_the_middle():
    problem = at_the_depot(2, 8, 11, 13, 21)
    assert split_long_chains(problem, [(0, 1, 2, 3, 4)]) == [(0, 1, 2), (3, 4)]


def test_a_shorter_one_sheds_an_end_to_another_chain_or_else_to_a_new_one():
    problem = at_the_depot(6, 12, 20, 18)
    assert sorted(split_long_chains(problem, [(0, 1, 2), (3,)])) in (
        [(0, 1), (3, 2)],
        [(0, 3), (1, 2)],
    )
    assert split_long_chains(problem, [(0, 1, 2)]) == [(1, 2), (0,)]


@pytest.mark.parametrize(("shortest", "fleet"), [(2, 0), (3, 1)])
def test_a_short_chain_of_small_jobs_passes_on_to_the_large_buses(shortest, fleet):
    problem = at_the_depot(6, 8, fleets=(Fleet(0, 1), Fleet(0, 1)))
    plan = solve_as_published(problem, [15, 45], shortest * HOUR, Stop()).plan
    assert plan == (Block(fleet, (0, 1)),)


def test_it_hires_large_buses_only():
    problem = random_day(0, 40)
    result = solve_as_published(problem, SEATS, 4 * HOUR, Stop())
    assert aims(problem, result.plan)[0] == 0
    assert {block.fleet for block in result.plan} & {4, 5} == {4}
    assert not result.optimal


@pytest.mark.parametrize("seed", range(30))
def test_its_plan_keeps_rules_that_the_paper_does_not_have(seed):
    problem = random_problem(seed, jobs=12, depots=2, limits=True)
    plan = solve_as_published(problem, [15, 45, 45], HOUR, Stop()).plan
    assert aims(problem, plan) <= aims(problem, ())  # `aims` asserts that no rule is broken.
