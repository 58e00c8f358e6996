"""The methods for large problems, on problems small enough to know the answer to."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from solvers.blocks import exhaustive
from solvers.blocks import search as searching
from solvers.blocks import solve as solving
from solvers.blocks.counting import fewest_within_limits
from solvers.blocks.layered import solve_layered
from solvers.blocks.matrix import matrix_network
from solvers.blocks.recolouring import recolour
from solvers.blocks.solve import solve
from solvers.chaining.chains import assign_fleets, score
from solvers.chaining.homes import Bus, Homes, as_plan
from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import Block, Fleet, Jobs, Problem, Rules, Tariff
from solvers.control import Stop, StopReason
from solvers.flow import engines
from tests.solvers.blocks.samples import AIMS, aims, random_problem, travel_of

SAMPLE = 20


def best_aims(problem):
    whole = merge_followers(problem)
    best = exhaustive.exhaust(whole.problem, Homes.none(whole.problem), Stop())
    return aims(problem, whole.expand(as_plan(best)))


def outcomes(monkeypatch, problems):
    """Of each problem, without listing blocks: whether it got the best plan, and a proof."""
    best = [best_aims(problem) for problem in problems]
    monkeypatch.setattr(exhaustive, "MOST_JOBS", 0)
    monkeypatch.setattr(solving, "MOST_PRICED_JOBS", 0)
    for problem, least in zip(problems, best, strict=True):
        result = solve(problem, Stop())
        ours = aims(problem, result.plan)
        assert tuple(result.bound[name] for name in AIMS if name in result.bound) <= least <= ours
        assert ours == least or not result.optimal
        yield ours == least, result.optimal


def test_layers_prove_the_best_plan_for_several_depots(monkeypatch):
    problems = [random_problem(seed, 10, depots=3, horizon=30) for seed in range(SAMPLE)]
    best, proven = np.mean(list(outcomes(monkeypatch, problems)), axis=0)
    assert min(best, proven) >= 0.9


def test_the_local_search_keeps_every_limit_and_mostly_finds_the_best(monkeypatch):
    problems = [random_problem(seed, 9, 1 + seed % 2, limits=True) for seed in range(SAMPLE // 3)]
    assert np.mean([best for best, _ in outcomes(monkeypatch, problems)]) >= 0.8


def test_the_simplex_and_or_tools_agree_on_a_day(monkeypatch):
    problems = [random_problem(seed, 150, places=12, horizon=1000) for seed in range(8)]
    by_or_tools = [solve(problem, Stop()) for problem in problems]
    monkeypatch.setattr(engines, "FEW_ARCS", 0)
    for problem, reference in zip(problems, by_or_tools, strict=True):
        assert reference.optimal
        assert aims(problem, solve(problem, Stop()).plan) == aims(problem, reference.plan)


def test_recolouring_sends_each_bus_back_to_its_own_side():
    west, hub, east = range(3)
    jobs = Jobs.of(
        [west, east, hub, hub], [0, 0, 900, 900], [hub, hub, west, east], [600, 600, 1500, 1500]
    )
    travel = travel_of([[0, 600, 1200], [600, 0, 600], [1200, 600, 0]])
    problem = Problem(jobs, (Fleet(west, 1), Fleet(east, 1)), np.ones((4, 2), bool), travel)
    crossed = (Block(0, (0, 3)), Block(1, (1, 2)))
    plan = recolour(problem, crossed, (0, 1), np.random.default_rng(0), Stop())
    assert set(plan) == {Block(0, (0, 2)), Block(1, (1, 3))}


def round_the_clock(**traits):
    hours = np.arange(18) * 3600
    jobs = Jobs.of(hours * 0, hours, 0, hours + 3600, km=10)
    return Problem(jobs, (Fleet(**traits),), np.ones((18, 1), bool), travel_of([[0]]))


def test_counting_bounds_the_buses_that_limits_need():
    assert fewest_within_limits(round_the_clock()) == 1
    assert fewest_within_limits(round_the_clock(max_km=60)) == 3
    assert fewest_within_limits(replace(round_the_clock(), rules=Rules(max_duty=6 * 3600))) == 3
    assert fewest_within_limits(replace(round_the_clock(), rules=Rules(max_duty=5 * 3600))) == 4


@pytest.mark.parametrize("limits", [False, True])
def test_a_cancelled_solve_gives_a_legal_plan_no_worse_than_its_start(limits):
    problem = random_problem(3, 200, depots=3, limits=limits, horizon=100)
    cancelled = threading.Event()
    cancelled.set()
    first = solve(problem, Stop(cancelled=cancelled))
    assert first.stop_reason is StopReason.CANCELLED
    assert first.plan
    again = solve(problem, Stop(cancelled=cancelled), start=first.plan)
    assert aims(problem, again.plan) <= aims(problem, first.plan)


@pytest.mark.parametrize("seed", range(5))
def test_a_matrix_of_costs_gets_the_plan_that_its_timetable_does(seed):
    rng, trips, bus = np.random.default_rng(seed), 30, 10**6
    seconds = rng.integers(1, 30, (6, 6)) * 60
    departure = rng.integers(0, 600, trips) * 60
    jobs = Jobs.of(
        rng.integers(0, 6, trips), departure, rng.integers(0, 6, trips), departure + 1800
    )
    problem = Problem(
        jobs, (Fleet(0, 4), Fleet(1, 5)), np.ones((trips, 2), bool), travel_of(seconds)
    )
    empty, gap = seconds[jobs.destination[:, None], jobs.origin], departure - jobs.arrival[:, None]
    costs = np.block(
        [
            [np.full((2, 2), -1), bus + 2 * seconds[:2, jobs.origin]],
            [2 * seconds[jobs.destination, :2], np.where(empty <= gap, gap + empty, -1)],
        ]
    )
    result, reference = solve_layered(matrix_network(costs, [4, 5]), Stop()), solve(problem, Stop())
    assert result.optimal
    assert reference.optimal
    hurried = solve_layered(matrix_network(costs, [4, 5]), Stop(0))
    assert aims(problem, hurried.plan)[0] == 0
    assert aims(problem, result.plan) == aims(problem, reference.plan)
    assert result.bound["cost"] == bus * len(result.plan) + score(problem, result.plan).running_cost


def test_a_cancel_ends_the_cutting_of_duties_that_are_too_long(monkeypatch):
    """On a city's timetable that takes far longer than a cancel may."""
    departure = np.tile([0, 7200], 5)
    jobs = Jobs.of(np.zeros(10), departure, 0, departure + 600)
    problem = Problem(jobs, (Fleet(),), np.ones((10, 1), bool), travel_of([[0]]), Rules(3600))
    stop, cut = Stop(0), []

    def cancel_meanwhile(problem, bus, homes):
        cut.append(bus)
        stop.cancelled.set()
        return bus.jobs[:1]

    monkeypatch.setattr(searching, "longest_fit", cancel_meanwhile)
    search = searching.Search(problem, 0)
    search.squeeze_in([Bus(0, (job, job + 1)) for job in range(0, 10, 2)], stop)
    assert (len(cut), search.best) == (1, [])


def test_prices_with_many_digits_on_many_fleets_do_not_overflow():
    count, fleets = 300, (Fleet(0, 1),) * 299
    departure = np.tile(np.arange(20) * 4000, count)
    jobs = Jobs.of(departure * 0, departure, 0, departure + 60)
    allowed = np.ones((len(jobs), len(fleets)), bool)
    tariff = Tariff.per_minute(9.9999, 1)
    problem = Problem(jobs, fleets, allowed, travel_of([[0]]), tariff=tariff)
    chains = [tuple(range(first, first + 20)) for first in range(0, len(jobs), 20)]
    assert sorted(block.fleet for block in assign_fleets(problem, chains)) == list(range(299))
