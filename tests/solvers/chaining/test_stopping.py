"""Wherever a search is stopped, its plan is legal and it claims no more than is true."""

from itertools import pairwise

import numpy as np
import pytest

from solvers.blocks import exhaustive
from solvers.blocks import paper as blocks_paper
from solvers.blocks.solve import solve as solve_blocks
from solvers.chaining import timespace
from solvers.chaining.greedy import concurrent_chains
from solvers.chaining.links import links
from solvers.chaining.merging import merge_followers
from solvers.chaining.relaxation import relax
from solvers.charter import paper as charter_paper
from solvers.charter.solve import solve as solve_charter
from solvers.control import Stop, StopReason
from solvers.flow import engines, simplex
from tests.solvers.blocks.samples import AIMS, aims, random_problem
from tests.solvers.charter.days import SEATS, random_day

SOLVERS = {
    "blocks": solve_blocks,
    "blocks as published": blocks_paper.solve_as_published,
    "charter": solve_charter,
    "charter as published": lambda day, stop: charter_paper.solve_as_published(day, SEATS, 0, stop),
}


class SetAtLook:
    """A cancel flag that every Stop of one solve shares, and that is set from some look on."""

    def __init__(self, looks):
        self.left = looks

    def is_set(self):
        self.left -= 1
        return self.left < 0


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(engines, "FEW_ARCS", 0)
    monkeypatch.setattr(simplex, "WORK_PER_SLICE", 500)
    monkeypatch.setattr(timespace, "PAIRS_PER_LOOK", 4000)
    monkeypatch.setattr(charter_paper, "QUICK_JOBS", 2)
    monkeypatch.setattr(charter_paper, "PAIRS_PER_LOOK", 40)
    monkeypatch.setattr(exhaustive, "MOST_JOBS", 0)


@pytest.mark.parametrize("method", SOLVERS)
def test_stopped_at_any_look_it_covers_the_day_and_proves_nothing_false(method, request):
    day = random_day(2, 14, limit=8 * 3600)
    best = solve_blocks(day, Stop())
    assert best.optimal
    least = aims(day, best.plan)
    request.getfixturevalue("as_if_large")
    reasons = set()
    for looks in (*range(16), *(int(1.6**power) for power in range(6, 16))):
        result = SOLVERS[method](day, Stop(cancelled=SetAtLook(looks)))
        ours = aims(day, result.plan)
        assert ours[0] == least[0] == 0
        assert tuple(result.bound[name] for name in AIMS if name in result.bound) <= least <= ours
        assert ours == least or not result.optimal
        reasons.add(result.stop_reason)
    assert StopReason.CANCELLED in reasons


@pytest.mark.usefixtures("as_if_large")
def test_a_large_flow_is_given_up_at_the_deadline():
    day = random_day(0, 40)
    assert relax(day, Stop(0)).plan == ()
    result = solve_blocks(day, Stop(0))
    assert (result.stop_reason, result.bound) == (StopReason.TIME_LIMIT, {})
    assert len(result.plan) < 30
    assert aims(day, result.plan)[0] == 0


def test_the_published_charter_plan_is_the_same_when_it_looks_at_the_clock(monkeypatch):
    day = random_day(0, 40)
    whole = charter_paper.solve_as_published(day, SEATS, 0, Stop(0))
    monkeypatch.setattr(charter_paper, "PAIRS_PER_LOOK", 40)
    assert charter_paper.solve_as_published(day, SEATS, 0, Stop()).plan == whole.plan


@pytest.mark.parametrize("seed", range(20))
def test_the_greedy_pass_chains_every_job_once_and_by_legal_links(seed):
    problem = merge_followers(random_problem(seed, 40, depots=2, horizon=40)).problem
    chains = concurrent_chains(problem)
    assert sorted(job for chain in chains for job in chain) == list(range(len(problem.jobs)))
    pairs = np.array([pair for chain in chains for pair in pairwise(chain)])
    assert links(problem, None, *pairs.T).legal.all()
    assert (problem.allowed[pairs[:, 0]] == problem.allowed[pairs[:, 1]]).all()
