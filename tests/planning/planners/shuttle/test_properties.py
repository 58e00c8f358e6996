"""What must hold of every small school run."""

import random
from functools import partial

import pytest

from planning.planners.shuttle.planner import PLANNER
from solvers.control import StopReason
from solvers.shuttle import bounds, paper, solve
from tests.planning.planners.properties import ranked, read_tables, stopped_early, summary_of

AIMS = ("left_behind", "buses", "running_minutes")


@pytest.fixture(autouse=True)
def few_generations(monkeypatch):
    short = partial(paper.solve_as_published, patience=5)
    for module in (paper, solve):
        monkeypatch.setattr(module, "solve_as_published", short)


def school_run(folder, seed, most_stops=4, seats=0, window=0, ride=0, hire=None, **settings):
    """`seats`, `window` and `ride` are added to the drawn limits. Roads are not metric."""
    draw = random.Random(seed)
    stops = [f"P{n}" for n in range(draw.randint(most_stops - 2, most_stops))]
    schools = [f"S{n}" for n in range(draw.randint(1, 2))]
    places = ["G", *stops, *schools]
    tables = {
        "places": ["place_id,lat,lon", *((p, 37.5, 127 + n / 100) for n, p in enumerate(places))],
        "travel_times": ["from_place,to_place,minutes"]
        + [(a, b, draw.randint(3, 14)) for a in places for b in places if a != b],
        "schools": ["place_id,earliest,latest"]
        + [
            (school, f"08:{20 - window + at:02}", f"08:{25 + window + at}")
            for school in schools
            for at in [draw.choice([0, 15])]
        ],
        "demand": ["place_id,time,school,students"]
        + [
            (stop, time, draw.choice(schools), draw.randint(1, 7))
            for stop in stops
            for time in draw.choice([[None], ["08:05"], ["07:55", "08:10"]])
        ],
        "buses": [
            "depot,bus_type,seats,count,rental_cost",
            ("G", "coach", draw.randint(6, 12) + seats, draw.randint(1, len(stops) // 2), hire),
            ("G", "van", 5 + seats, draw.randint(0, 1), hire),
        ],
    }
    drawn = {
        "start": "07:40",
        "max_ride_minutes": draw.choice([12, 20, 30]) + ride,
        "revisits": draw.choice(["none", "same_bus", "any_bus"]),
        "partial_boarding": draw.random() < 0.4,
        "mixed_loads": draw.random() < 0.7,
        "serve_every_stop": draw.random() < 0.2,
        "boarding_seconds": draw.choice([0, 30]),
    }
    return read_tables(PLANNER, folder, tables, **drawn | settings)


def aims(*arguments, **changes):
    return ranked(summary_of(PLANNER, school_run(*arguments, **changes)), AIMS)


@pytest.mark.parametrize(("seed", "most_stops"), [(0, 4), (1, 4), (2, 4), (0, 9)])
def test_our_method_is_never_worse_than_the_published_one(tmp_path, seed, most_stops):
    assert aims(tmp_path, seed, most_stops) <= aims(tmp_path, seed, most_stops, method="paper")


def test_nor_is_it_where_the_search_itself_does_badly(tmp_path, monkeypatch):
    monkeypatch.setattr(solve, "every_route", lambda *_: None)
    monkeypatch.setattr(solve, "search", lambda *_: ([], StopReason.FINISHED))
    assert aims(tmp_path, 1, 9) == aims(tmp_path, 1, 9, method="paper")


LOOSENINGS = {
    "ride": [{}, {"ride": 6}],
    "window": [{}, {"window": 8}],
    # A bus may leave some standing only when it is full, so with partial boarding seats are a duty.
    "seats": [{"partial_boarding": False}, {"partial_boarding": False, "seats": 3}],
    "revisits": [{"revisits": each} for each in ("none", "same_bus", "any_bus")],
    "partial_boarding": [{"partial_boarding": False}, {"partial_boarding": True}],
}


@pytest.mark.parametrize("rule", LOOSENINGS)
@pytest.mark.parametrize("seed", [0, 2, 3])
def test_a_looser_rule_never_gives_a_worse_plan(tmp_path, seed, rule):
    # Otherwise a looser rule would bring further stops within reach, which must then be served.
    found = [aims(tmp_path, seed, serve_every_stop=False, **each) for each in LOOSENINGS[rule]]
    assert found == sorted(found, reverse=True)


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize(("seed", "most_stops"), [(0, 4), (2, 9)])
def test_a_solve_that_is_stopped_anywhere_is_legal_and_claims_nothing_false(
    tmp_path, monkeypatch, seed, most_stops, method
):
    inputs = school_run(tmp_path, seed, most_stops, serve_every_stop=False)
    best = summary_of(PLANNER, inputs)
    figures = best.verdict.figures
    monkeypatch.setattr(bounds, "PLACES_A_LOOK", 1)
    monkeypatch.setattr(paper, "GENES_A_LOOK", 1)
    for early in stopped_early(PLANNER, inputs.with_settings(method=method)):
        assert early.bound["students"] >= figures["students"]
        if early.verdict.figures["students"] == figures["students"]:
            assert early.bound["buses"] <= figures["buses"]
        assert early.status == "feasible" or ranked(early, AIMS) == ranked(best, AIMS)


@pytest.mark.parametrize("hire", [0, 1e-9, 1e9])
def test_the_price_of_hire_changes_no_aim(tmp_path, hire):
    summary = summary_of(PLANNER, school_run(tmp_path, 0, hire=hire))
    assert (found := ranked(summary, AIMS)) == aims(tmp_path, 0)
    assert summary.verdict.figures["rental_cost"] == pytest.approx(hire * found[1])
