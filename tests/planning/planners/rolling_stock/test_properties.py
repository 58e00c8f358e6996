"""What must hold of every small railway."""

import random

import pytest

from planning.planners.interface import Steering
from planning.planners.rolling_stock.planner import PLANNER
from solvers.control import Stop
from solvers.rolling_stock import annealing, flow, solve
from tests.planning.planners.properties import ranked, read_tables, stopped_early, summary_of

AIMS = ("uncovered_service", "uncovered_standby", "missed_requests", "cost")


def railway(folder, seed, size=(3, 4), km=0, days=0, capacity=0, costs=(1, 3), **settings):
    """`size` is trainsets and days. `km`, `days` and `capacity` are added to the drawn limits."""
    draw, (trainsets, length) = random.Random(seed), size
    fleet, dates = [f"T{n}" for n in range(trainsets)], [f"2027-01-{10 + n}" for n in range(length)]

    def place():
        return draw.choice("AB")

    tables = {
        "places": ["place_id", "A", "B"],
        "travel_times": ["from_place,to_place,minutes,km"]
        + [(*way, 120, 100) for way in ("AB", "BA") if draw.random() < 0.6],
        "trainsets": ["trainset_id,trainset_type,place_id", *((t, "K", place()) for t in fleet)],
        "maintenance_rules": [
            "rule_id,trainset_type,max_km,max_days,cost,includes",
            ("light", "K", draw.choice([1500, 2000]) + km, draw.randint(2, 4) + days, costs[0], ""),
            ("heavy", "K", 4000 + km, draw.randint(4, 7) + days, costs[1], "light"),
        ],
        "maintenance_state": ["trainset_id,rule_id,km_since,last_done"]
        + [
            # A metre more, so that some cycles would pass their limit by no more than that.
            (t, rule, draw.randrange(0, most, 500) + 0.001, f"2027-01-0{draw.randint(7, 9)}")
            for t in fleet
            for rule, most in (("light", 1500), ("heavy", 4000))
        ],
        "routings": ["routing_id,date,kind,trainset_type,from_place,departure,to_place,arrival,km"]
        + [
            (f"R{n}/{day}", day, kind, "K", place(), f"{at}:00", place(), f"{at + 7}:00", run)
            for day in dates
            for n in range(draw.randint(trainsets - 2, trainsets))
            for at in [draw.randint(5, 15)]
            for kind, run in [draw.choice([("service", 500), ("service", 1000), ("standby", 0)])]
        ],
        "workshop_slots": ["slot_id,place_id,date,start,end,rules,capacity"]
        + [
            (f"W{at}/{day}", at, day, "23:00", "27:00", rules, draw.randint(1, 2) + capacity)
            for day in dates
            for at, rules in (("A", "light;heavy"), ("B", "light"))
            if draw.random() < 0.8
        ]
        + [("last", "A", dates[-1], "12:00", "14:00", "heavy", 1)],
        "maintenance_requests": ["trainset_id,rule_id,deadline"]
        + [("T0", "heavy", dates[2])] * (seed % 3 == 0),
    }
    drawn = {"min_turn_minutes": draw.choice([0, 90]), "look_ahead_days": 0}
    return read_tables(PLANNER, folder, tables, **drawn | settings)


def aims(*arguments, **changes):
    return ranked(summary_of(PLANNER, railway(*arguments, **changes)), AIMS)


@pytest.mark.parametrize("hobbled", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_our_method_is_never_worse_than_the_published_one(tmp_path, monkeypatch, seed, hobbled):
    """Hobbled, it has no exact model and an annealing that finds nothing."""
    if hobbled:
        monkeypatch.setattr(solve, "DIRECT_MODEL_SIZE", 0)
        monkeypatch.setattr(annealing.Annealer, "anneal", lambda _, start, *rest: [[]] * len(start))
    published = aims(tmp_path, seed, method="paper")
    assert aims(tmp_path, seed) <= published
    # Readiness for the days after ranks above cost, and the published method has no such aim.
    assert (
        aims(tmp_path, seed, last_day="2027-01-12", look_ahead_days=1)[:-1]
        <= aims(tmp_path, seed, last_day="2027-01-12", method="paper")[:-1]
    )


LOOSENINGS = {
    "max_km": [{}, {"km": 500}],
    "max_days": [{}, {"days": 1}],
    "capacity": [{}, {"capacity": 1}],
    "turn": [{"min_turn_minutes": 150}, {"min_turn_minutes": 30}],
}


@pytest.mark.parametrize("rule", LOOSENINGS)
@pytest.mark.parametrize("seed", range(3))
def test_a_looser_rule_never_gives_a_worse_plan(tmp_path, seed, rule):
    tight, loose = (aims(tmp_path, seed, **each) for each in LOOSENINGS[rule])
    assert loose <= tight


def assert_claims_hold(summary, optimum):
    found, bound = ranked(summary, AIMS), summary.bound
    assert bound["uncovered_service"] <= optimum[0]
    if found[:2] == optimum[:2]:
        assert bound["uncovered"] <= optimum[0] + optimum[1]
        assert bound["cost"] <= optimum[-1] * (1 + 1e-12)
    assert summary.status == "feasible" or found == pytest.approx(optimum, rel=1e-12, abs=0)


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize("few_arcs", [0, flow.FEW_ARCS])
def test_a_solve_that_is_stopped_anywhere_is_legal_and_claims_nothing_false(
    tmp_path, monkeypatch, few_arcs, method
):
    optimum = aims(tmp_path, 1)
    monkeypatch.setattr(flow, "FEW_ARCS", few_arcs)
    monkeypatch.setattr("solvers.flow.simplex.WORK_PER_SLICE", 200)
    for early in stopped_early(PLANNER, railway(tmp_path, 1, method=method)):
        assert_claims_hold(early, optimum)


def test_a_replan_that_is_stopped_anywhere_is_legal(tmp_path):
    inputs = railway(tmp_path, 1, last_day="2027-01-12", look_ahead_days=1)
    earlier = PLANNER.solve(PLANNER.prepare(inputs), Stop()).plan
    steered = PLANNER.steer(inputs, earlier, Steering(fixed_until=86_400, change_little=True))
    assert all(stopped_early(PLANNER, steered))


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize("scale", [1e-9, 1e-6, 3e8])
@pytest.mark.parametrize("seed", [1, 2])
def test_the_unit_of_money_changes_nothing(tmp_path, seed, scale, method):
    *uncovered, cost = aims(tmp_path, seed, empty_cost_per_minute=0)
    prices = {"costs": (scale, 3 * scale), "empty_cost_per_minute": 0}
    summary = summary_of(PLANNER, railway(tmp_path, seed, method=method, **prices))
    assert_claims_hold(summary, (*uncovered, cost * scale))
    if method == "best":  # Costs count to a millionth.
        assert ranked(summary, AIMS) == pytest.approx((*uncovered, cost * scale), abs=1e-7)


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize("costs", [(1e-300, 1e9), (0.000001, 999_999_999.5), (1e9, 0)])
@pytest.mark.parametrize("seed", [1])
def test_prices_far_apart_give_up_no_routing(tmp_path, seed, costs, method):
    prices = {"costs": costs, "empty_cost_per_minute": 1_000_000}
    summary = summary_of(PLANNER, railway(tmp_path, seed, method=method, **prices))
    found, usual = ranked(summary, AIMS), aims(tmp_path, seed)
    assert found[:-1] == usual[:-1] if method == "best" else found[:-1] >= usual[:-1]
    assert summary.bound["cost"] <= found[-1]


@pytest.mark.parametrize("method", ["best", "paper"])
def test_no_price_pays_for_a_metre_past_a_limit(tmp_path, method):
    tables = {
        "places": ["place_id", "A"],
        "trainsets": ["trainset_id,trainset_type,place_id", ("T", "K", "A")],
        "maintenance_rules": ["rule_id,trainset_type,max_km,cost", ("check", "K", 55_000, 1e9)],
        "maintenance_state": ["trainset_id,rule_id,km_since", ("T", "check", 53_000.001)],
        "routings": [
            "routing_id,date,kind,trainset_type,from_place,departure,to_place,arrival,km",
            ("R", "2027-01-10", "service", "K", "A", "6:00", "A", "20:00", 2000),
        ],
        "workshop_slots": [
            "slot_id,place_id,date,start,end,rules,capacity",
            ("too late", "A", "2027-01-10", "23:00", "27:00", "check", 1),
        ],
    }
    summary = summary_of(PLANNER, read_tables(PLANNER, tmp_path, tables, method=method))
    assert ranked(summary, AIMS) == (1, 0, 0, 0)
