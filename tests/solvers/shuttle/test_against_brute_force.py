from contextlib import suppress

import pytest

from solvers.control import Stop
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.paper import solve_as_published
from solvers.shuttle.problem import StopsMissed
from solvers.shuttle.queues import queues_of
from solvers.shuttle.solve import solve
from tests.solvers.shuttle.brute_force import best_aims
from tests.solvers.shuttle.samples import aims, searched, tiny_problem

SEEDS = [*range(80), 189, 419]  # In the last two, a bus does best to be later than it could be.


@pytest.fixture(scope="module")
def cases():
    return [(problem, best_aims(problem)) for problem in map(tiny_problem, SEEDS)]


def test_the_solver_equals_brute_force_and_mostly_proves_it(cases):
    proofs = 0
    for problem, best in cases:
        if best is None:
            with pytest.raises(StopsMissed):
                solve(problem, Stop(), strands=1)
            continue
        result = solve(problem, Stop(), strands=1)
        assert aims(problem, result.plan) == best
        if result.optimal:
            proofs += 1
            assert list(result.bound.values()) == [-best[0], best[1], best[2] / 60]
    assert proofs > len(cases) / 2
    assert any(best is None for _, best in cases)


def test_the_search_alone_finds_the_best_students_and_buses(cases):
    for problem, best in cases[:40]:
        if best:
            found = aims(problem, searched(problem, 300))
            assert found[:2] == best[:2]
            assert found[2] >= best[2]


def test_no_bound_cuts_off_the_best_plan(cases):
    tight = 0
    for problem, best in cases:
        if best:
            bounds = Bounds(problem, queues_of(problem))
            assert bounds.students() >= -best[0]
            assert bounds.buses(-best[0]) <= best[1]
            tight += bounds.buses(-best[0]) == best[1] == 2
    assert tight


def test_the_published_method_keeps_the_rules_and_is_never_better(cases):
    for problem, best in cases[:40]:
        with suppress(StopsMissed):
            assert aims(problem, solve_as_published(problem, Stop(), patience=2).plan) >= best
