import math
import threading
from dataclasses import replace

import numpy as np
import pytest

from solvers.chaining.branch_and_price.aims import Aim
from solvers.chaining.branch_and_price.exact import Search
from solvers.chaining.chains import score
from solvers.chaining.check import check
from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import Block
from solvers.charter.neighbourhoods import improve
from solvers.charter.solve import solve
from solvers.control import Stop, StopReason
from solvers.partitioning.master import Columns, Master, Rows
from tests.solvers.blocks.samples import AIMS, aims, brute_force, random_problem
from tests.solvers.charter.days import HOUR, random_day


def awkward_problem(seed):
    problem = random_problem(seed, jobs=6, depots=2, limits=True)
    return replace(problem, fleets=tuple(replace(f, max_km=math.inf) for f in problem.fleets))


@pytest.mark.parametrize("seed", range(30))
def test_it_equals_brute_force_under_every_rule(seed):
    problem = awkward_problem(seed)
    merged = merge_followers(problem)
    search = Search(merged.problem)
    search.prove(Stop())
    assert aims(problem, merged.expand(search.plan)) == brute_force(problem)
    assert search.bound in (None, score(merged.problem, search.plan))


@pytest.mark.parametrize("seed", range(10))
def test_it_equals_brute_force_on_small_days_and_proves_it(seed):
    problem = random_day(seed, 7, (1, 0, 0, 1), hours=8, limit=5 * HOUR, hire=[None, 1][seed % 2])
    result, best = solve(problem, Stop()), brute_force(problem)
    assert aims(problem, result.plan) == best
    assert result.optimal
    assert tuple(result.bound[name] for name in AIMS) == best


def by_listing_every_duty(problem):
    """The best aims by integer programming over all duties, each walked by the checker."""
    count, duties, figures = len(problem.jobs), [], []
    growing = [Block(f, (job,)) for f in range(len(problem.fleets)) for job in range(count)]
    while growing:
        block = growing.pop()
        audit = check(problem, (block,))
        if not audit.violations:  # Here no part of a legal duty is illegal.
            duties.append([*block.jobs, count + block.fleet])
            figures.append([-len(block.jobs), *(audit.figures[name] for name in AIMS[1:])])
            later = np.flatnonzero(problem.jobs.departure >= problem.jobs.arrival[block.jobs[-1]])
            growing += [Block(block.fleet, (*block.jobs, job)) for job in later.tolist()]
    sizes = [problem.buses_in(fleet) for fleet in range(len(problem.fleets))]
    master, best = Master(Rows.packing(count) + Rows.capacity(sizes)), []
    master.add(Columns.of(duties), 0)
    for cost in np.array(figures).T:
        master.cost[:] = cost
        best.append(master.choose(Stop()).objective)
        master.add_rows(Rows.capacity(best[-1]), cost)
    return (count + best[0], *best[1:])


def tight_day(seed):
    return random_day(seed, 18, (1, 1, 1, 0), hours=9, limit=5 * HOUR, hire=[None, 2][seed % 2])


@pytest.mark.parametrize("seed", [20, 46, 99])  # Few days this small need any branching.
def test_branching_ends_at_the_best_plan_and_no_bound_on_the_way_is_too_high(seed):
    problem = tight_day(seed)
    search, bounds = Search(problem), []
    while not search.finished:
        search.prove(Stop(), nodes=1)
        bounds.append(search.bound)
    assert search.nodes > 2
    assert aims(problem, search.plan) == by_listing_every_duty(problem)
    assert bounds == sorted(bounds)
    assert bounds[-1] == score(problem, search.plan)


def test_a_dive_for_buses_and_then_neighbourhoods_come_near_the_best():
    problem = random_day(1, 85, own=(8, 8, 3, 3))
    search = Search(problem)
    search.dive(Stop(), last=Aim.BUSES)
    rough = aims(problem, search.plan)
    assert rough[:3] == search.bound[:3]
    plan = improve(problem, search.plan, search.bound, np.random.default_rng(0), 1, Stop())
    assert aims(problem, plan)[:3] == rough[:3]
    assert aims(problem, plan)[3] < 0.95 * rough[3]


def test_a_cancelled_solve_gives_a_legal_plan_and_claims_no_proof():
    problem, cancelled = random_day(2, 40), threading.Event()
    cancelled.set()
    result = solve(problem, Stop(cancelled=cancelled))
    assert aims(problem, result.plan)[0] == 0
    assert result.stop_reason is StopReason.CANCELLED


def test_prices_with_no_common_measure_are_still_ranked_exactly():
    problem = random_day(3, 7, (1, 0, 0, 0), hours=8, limit=5 * HOUR)
    own, (coach, minibus) = problem.fleets[:4], problem.fleets[4:]
    hired = replace(coach, rental_cost=550_000.01), replace(minibus, rental_cost=275_000)
    tariff = problem.tariff.per_minute(333.3333, 1234.5678)
    problem = replace(problem, fleets=(*own, *hired), tariff=tariff)
    assert aims(problem, solve(problem, Stop()).plan) == pytest.approx(
        brute_force(problem), abs=1e-3
    )
