"""What must hold of every small route."""

import random
from dataclasses import replace
from functools import cache

import pytest

from planning.planners.headways.planner import PLANNER
from planning.planners.interface import Steering
from smartcard.simulation import as_sheet
from solvers.control import Stop
from solvers.headways import solve
from tests.planning.planners.properties import NO_PLAN, ranked, stopped_early, summary_of
from tests.smartcard.samples import MONDAY, SMALL

AIMS = ("shift_minutes", "waiting_minutes")


@cache
def tables(seed):
    line = replace(SMALL, seed=seed, runs=30, last=SMALL.first + 4 * 3600)
    return {**line.tables(), "taps": as_sheet(line.day(MONDAY).taps)}


@cache
def unlimited(seed):
    inputs = PLANNER.inputs(tables(seed), {"max_headway_minutes": "30"})
    return summary_of(PLANNER, inputs).verdict.figures


def route(seed, **changes):
    """Its limits are near those that bind. Each of `changes` is added to one."""
    draw, free = random.Random(seed), unlimited(seed)
    limits = {
        "min_headway_minutes": draw.randint(3, 6),
        "max_headway_minutes": draw.randint(10, 16),
        "buses": int(free["buses"]) - draw.randint(1, 2),
        "capacity": int(free["peak_load"]) + draw.randint(1, 3),
        "min_layover_minutes": 1,
    }
    settings = {name: str(value + changes.get(name, 0)) for name, value in limits.items()}
    return PLANNER.inputs(tables(seed), settings)


def aims(inputs):
    return ranked(summary_of(PLANNER, inputs), AIMS)


@pytest.mark.parametrize("most_arcs", [solve.MOST_ARCS, -1], ids=["proven", "too large to prove"])
@pytest.mark.parametrize("seed", range(6))
def test_our_method_is_never_worse_than_the_published_one(monkeypatch, seed, most_arcs):
    monkeypatch.setattr(solve, "MOST_ARCS", most_arcs)
    assert aims(route(seed)) <= aims(route(seed).with_settings(method="paper"))


LOOSENINGS = {
    "min_headway_minutes": -2,
    "max_headway_minutes": 3,
    "buses": 1,
    "capacity": 4,
    "min_layover_minutes": -1,
}


@pytest.mark.parametrize("seed", range(6))
def test_a_looser_limit_never_gives_a_worse_timetable(seed):
    tight = aims(route(seed))
    for limit, change in LOOSENINGS.items():
        assert aims(route(seed, **{limit: change})) <= tight, limit


def test_the_drawn_limits_mostly_can_be_kept_and_bind():
    found = {seed: aims(route(seed)) for seed in range(6)}
    bound = [NO_PLAN > it > (0, unlimited(seed)["waiting_minutes"]) for seed, it in found.items()]
    assert sum(bound) >= 4


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize("seed", [1, 2])
def test_a_solve_that_is_stopped_anywhere_is_legal_and_claims_nothing_false(seed, method):
    _, least = optimum = aims(route(seed))
    for early in stopped_early(PLANNER, route(seed).with_settings(method=method)):
        assert early.bound.get("waiting_minutes", 0) <= least
        assert early.status == "feasible" or ranked(early, AIMS) == optimum


@pytest.mark.parametrize("price", [0, 1e-9, 1e9])
def test_the_price_of_waiting_changes_no_timetable(price):
    summary = summary_of(PLANNER, route(1).with_settings(waiting_cost_per_hour=price))
    _, waiting = found = ranked(summary, AIMS)
    assert found == aims(route(1))
    cost = summary.verdict.figures["waiting_cost"]
    assert cost == pytest.approx(waiting * price / 60, rel=1e-4, abs=0.01)


def test_the_dearest_shift_puts_shifts_first_and_the_cheapest_waiting():
    earlier = PLANNER.solve(PLANNER.prepare(route(1, buses=5)), Stop()).plan
    steered = PLANNER.steer(route(1), earlier, Steering(change_little=True))
    assert aims(steered.with_settings(shift_cost=1e6)) == aims(steered)
    assert 0 < aims(steered)[0] < NO_PLAN[0]
    assert aims(steered.with_settings(shift_cost=1e-300))[1] == aims(route(1))[1]
