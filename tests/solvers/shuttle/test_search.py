import os
import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest

from solvers.control import Stop, StopReason
from solvers.shuttle.bounds import Bounds, quickest
from solvers.shuttle.paper import solve_as_published
from solvers.shuttle.problem import Fleet, Group, Problem, Revisits, School
from solvers.shuttle.queues import Pickup, Route, queues_of
from solvers.shuttle.recombining import recombine
from solvers.shuttle.solve import solve
from solvers.shuttle.strands import NO_STEPS, Layout, Strand
from tests.solvers.shuttle.samples import aims, town


@pytest.mark.parametrize("seed", range(12))
def test_plans_keep_every_rule_and_bound_and_beat_the_published_method(seed):
    problem = town(seed)
    result = solve(problem, Stop(), seed, strands=1 + seed % 2, iterations=600)
    ours = aims(problem, result.plan)
    assert -ours[0] <= result.bound["students"]
    assert ours[1] >= result.bound["buses"]
    assert not result.optimal
    assert ours <= aims(problem, solve_as_published(problem, Stop(), seed, patience=1).plan)


def kernel_trace():
    trace = []
    for seed in (2, 4, 5):
        problem = town(seed, stops=5)
        queues = queues_of(problem)
        ceilings = Bounds(problem, queues).ceilings
        strand = Strand(Layout(problem, queues, ceilings), seed, np.zeros(1, np.int64))
        strand.set(
            bus_limit=99, mean_removed=3, retries=3, temperature=300, swap_rate=0.4, whim=0.3
        )
        strand.load(NO_STEPS, ceilings, 500)
        strand.build()
        strand.search(20)
        trace.append((strand.best_score, strand.current.tolist()))
    return trace


def test_the_kernel_does_the_same_compiled_and_uncompiled():
    script = "from tests.solvers.shuttle.test_search import kernel_trace; print(kernel_trace())"
    uncompiled = subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", "-c", script],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        capture_output=True,
        text=True,
    )
    assert uncompiled.stdout.strip() == str(kernel_trace()), uncompiled.stderr


def test_a_cancelled_search_returns_its_best_so_far():
    problem, cancelled, reported = town(2), threading.Event(), []

    def cancel(progress):
        reported.append(progress.figures["students"])
        cancelled.set()

    result = solve(problem, Stop(cancelled=cancelled, on_progress=cancel), iterations=10**12)
    assert result.stop_reason is StopReason.CANCELLED
    assert -aims(problem, result.plan)[0] >= reported[0] > 0


def test_a_search_with_no_time_still_gives_a_plan():
    problem = town(0)
    result = solve(problem, Stop(0))
    assert result.stop_reason is StopReason.TIME_LIMIT
    assert aims(problem, result.plan)[0] < 0


def test_recombining_takes_routes_whose_calls_follow_on():
    groups = (Group(1, 0, 0, 4), Group(1, 10, 0, 4), Group(1, 20, 0, 4))
    problem = Problem(
        np.ones((2, 2), np.int64),
        groups,
        (School(0, 0, 99),),
        (Fleet(0, 8),),
        revisits=Revisits.ANY_BUS,
    )
    routes = {
        (first, end): Route(0, (Pickup(0, first, end), 0))
        for first, end in [(0, 4), (4, 8), (8, 12), (0, 8), (4, 12)]
    }
    running = dict.fromkeys(routes.values(), 10) | {routes[0, 8]: 9}
    known = [routes[0, 4], routes[4, 8]]
    best = recombine(problem, queues_of(problem), running, known, Stop())
    assert (set(best.routes), best.proven) == ({routes[0, 8], routes[8, 12]}, True)

    one_bus = replace(problem, fleets=(Fleet(0, 8, 1),))
    del running[routes[0, 8]]
    assert recombine(one_bus, queues_of(problem), running, None, Stop()).routes == [routes[0, 4]]


def test_the_quickest_way_may_lead_through_other_places():
    travel = np.array([[0, 1, 9], [9, 0, 1], [1, 9, 0]])
    assert quickest(travel, [0, 2]).tolist() == [[0, 1, 2], [1, 2, 0]]
