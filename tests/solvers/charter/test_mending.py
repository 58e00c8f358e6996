from dataclasses import replace

import numpy as np
import pytest

from solvers.blocks.exhaustive import exhaust
from solvers.chaining.homes import Homes, as_plan
from solvers.chaining.keep import Keep, Remainder
from solvers.chaining.problem import NOBODY, Block
from solvers.charter.mending import mend
from solvers.charter.solve import solve
from solvers.control import Stop
from tests.solvers.blocks.samples import aims
from tests.solvers.charter.days import HOUR, random_day


def before_two_more_jobs(seed, jobs=12, **options):
    """A day, and the best plan for all but its last two jobs."""
    problem = random_day(seed, jobs, (1, 1, 1, 0), hours=8, limit=7 * HOUR, **options)
    known = np.arange(jobs - 2)
    earlier = replace(problem, jobs=problem.jobs.take(known), allowed=problem.allowed[known])
    return problem, solve(earlier, Stop()).plan


def rank(problem, keep, buses):
    aims(problem, as_plan(buses))  # It keeps every rule.
    of_job = np.full(len(problem.jobs), NOBODY)
    for home, block in enumerate(keep.earlier):
        of_job[list(block.jobs)] = home
    homes = Homes(of_job, np.zeros(len(of_job), bool), (), True, keep.hire_first)
    return homes.rank(problem, buses)


@pytest.mark.parametrize("hire_first", [True, False])
@pytest.mark.parametrize("seed", range(5))
def test_it_covers_hires_and_moves_as_the_best_of_all_plans_does(seed, hire_first):
    problem, earlier = before_two_more_jobs(seed, hire=[None, 1][seed % 2])
    keep = Keep(earlier, change_little=True, hire_first=hire_first)
    left = Remainder(problem, keep)
    best = left.restore(exhaust(left.problem, left.homes, Stop()))
    assert rank(problem, keep, mend(problem, keep, Stop()))[:5] == rank(problem, keep, best)[:5]


def test_with_no_time_left_new_jobs_still_get_their_best_places():
    problem, earlier = before_two_more_jobs(0, jobs=30)
    keep = Keep(earlier, change_little=True, hire_first=True)
    hurried = rank(problem, keep, mend(problem, keep, Stop(0)))
    assert hurried == rank(problem, keep, mend(problem, keep, Stop()))
    assert (hurried.uncovered, hurried.moved) == (0, 0)


@pytest.mark.parametrize("seed", range(4))
def test_pins_and_the_past_stay_where_they_are(seed):
    problem, earlier = before_two_more_jobs(seed, jobs=16)
    pinned, now = frozenset(block.jobs[-1] for block in earlier[::2]), 9 * HOUR
    buses = mend(problem, Keep(earlier, pinned, now=now, change_little=True), Stop())
    aims(problem, as_plan(buses))
    home = {job: bus.home for bus in buses for job in bus.jobs}
    for index, block in enumerate(earlier):
        held = [job for job in block.jobs if job in pinned or problem.jobs.departure[job] < now]
        assert [home[job] for job in held] == [index] * len(held)


def test_a_plan_with_most_of_its_jobs_new_is_left_to_another_method():
    assert mend(random_day(0, 60), Keep((Block(4, (0,)),), change_little=True), Stop()) is None
