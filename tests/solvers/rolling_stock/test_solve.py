import threading
from dataclasses import replace

import pytest

from solvers.control import Stop, StopReason
from solvers.rolling_stock import (
    annealing,
    bounds,
    columns,
    mileage,
    moves,
    pricing,
    ranking,
    relaxation,
    rosters,
    shortages,
    stretches,
    sweeps,
)
from solvers.rolling_stock.check import at_start, check, step_faults, take
from solvers.rolling_stock.cooling import Run
from solvers.rolling_stock.flow import cover_by_flow
from solvers.rolling_stock.network import build_network
from solvers.rolling_stock.problem import (
    DAY,
    Ahead,
    Counter,
    Keep,
    PinsUnmet,
    Problem,
    Request,
    Routing,
    Rule,
    Slot,
    Task,
    Trainset,
)
from solvers.rolling_stock.ranking import Rank, rank
from solvers.rolling_stock.shortages import stranded
from solvers.rolling_stock.solve import solve, solve_as_published
from tests.solvers.rolling_stock.samples import HOUR, brute_force, score_of, small_problem


def day_trip(day, metres=2000):
    return Routing(0, day, day * DAY + 6 * HOUR, day * DAY + 20 * HOUR, 0, 0, metres)


def night(day, capacity=1):
    return Slot(0, day, day * DAY + 24 * HOUR, day * DAY + 27 * HOUR, (0,), capacity)


def shuttle(trainsets, days, /, **more):
    """One place, one routing a day, and an inspection that lasts two of them."""
    fleet = [Trainset(0, 0, {0: Counter()})] * trainsets
    problem = Problem(
        1,
        [Rule(0, 4000, None, 1)],
        fleet,
        [day_trip(day) for day in range(days)],
        [night(day) for day in range(days)],
    )
    return replace(problem, **more)


def bound_of(problem, achieved, rounds):
    network = build_network(problem)
    proofs = bounds.prove(network, achieved, Stop(), rounds)
    return bounds.rounded_up(network, bounds.cost_bound(network, proofs, achieved))


@pytest.mark.parametrize("seed", range(30))
def test_every_method_and_bound_agrees_with_brute_force(seed):
    problem = small_problem(seed)
    service, standby, cost = optimum = brute_force(problem)

    best = solve(problem, Stop(), seed)
    assert score_of(check(problem, best.plan)) == optimum
    assert best.optimal
    assert best.bound == {
        "uncovered_service": service,
        "uncovered": service + standby,
        "cost": cost,
    }

    paper = solve_as_published(problem, Stop(), seed)
    found = score_of(check(problem, paper.plan))
    assert found == optimum if paper.optimal else found >= optimum
    assert paper.bound["uncovered_service"] <= service
    assert found[:2] != optimum[:2] or paper.bound["cost"] <= cost
    assert bound_of(problem, Rank(0, service, standby, 0, 0, cost, cost + 5), 40) <= cost


@pytest.mark.parametrize("scarce", [False, True])
def test_annealing_alone_finds_nearly_every_small_optimum(scarce):
    hits = 0
    for seed in range(100, 120):
        problem = small_problem(seed)
        network = build_network(problem)
        run = Run(100, scarce=scarce)
        found = annealing.Annealer(network, seed).anneal(cover_by_flow(network), run, Stop())
        score = score_of(check(problem, network.plan(found)))
        ranked = rank(network, found)
        assert score == (ranked.service, ranked.standby, ranked.cost)
        hits += score == brute_force(problem)
    assert hits >= 17


def test_the_bound_counts_inspections_that_distance_alone_forces():
    rules = [Rule(0, 4000, None, 1), Rule(0, 8000, None, 5, frozenset({0}))]
    problem = shuttle(1, 12, rules=rules, trainsets=[Trainset(0, 0, {0: Counter(), 1: Counter()})])
    problem = replace(problem, slots=[replace(slot, rules=(0, 1)) for slot in problem.slots])
    assert bound_of(problem, Rank(0, 0, 0, 0, 0, 14, 14), 300) == 3 * 1 + 2 * 5


def test_the_bound_counts_a_rule_in_days_beside_the_one_in_metres():
    rules = [Rule(0, 6000, None, 1), Rule(0, None, 3, 2)]
    problem = shuttle(1, 12, rules=rules, trainsets=[Trainset(0, 0, {0: Counter(), 1: Counter()})])
    problem = replace(problem, slots=[replace(slot, rules=(0, 1)) for slot in problem.slots])
    assert bound_of(problem, Rank(0, 0, 0, 0, 0, 12, 12), 300) == 3 * 1 + 3 * 2


@pytest.mark.parametrize("seed", [3, 4])
def test_kernels_do_the_same_uncompiled(seed, monkeypatch):
    monkeypatch.setattr(annealing, "TRIES_A_STEP", 15)
    for grid in ("CLIMBING", "ROUGH", "FINE"):
        monkeypatch.setattr(bounds, grid, relaxation.Grid(9, 5, 20, grid != "CLIMBING"))
    network = build_network(small_problem(seed))

    def run():
        master = columns.RosterMaster(network)
        master.generate(Stop())
        found = annealing.Annealer(network, 1).anneal(cover_by_flow(network), Run(5), Stop())
        proofs = bounds.prove(network, rank(network, found), Stop(), 3)
        return list(master.ids), found, [[it.rosters for it in share] for share in proofs]

    compiled = run()
    searching = ranking, pricing, rosters, moves, sweeps, annealing, columns
    for module in (*searching, stretches, mileage, relaxation):
        for name, function in list(vars(module).items()):
            if hasattr(function, "py_func"):
                monkeypatch.setattr(module, name, function.py_func)
    assert run() == compiled


@pytest.mark.parametrize("method", [solve, solve_as_published])
def test_a_cancelled_solve_still_gives_a_legal_plan(method):
    cancelled = threading.Event()
    cancelled.set()
    problem = shuttle(2, 9)
    result = method(problem, Stop(cancelled=cancelled))
    assert not check(problem, result.plan).violations
    assert result.stop_reason is StopReason.CANCELLED


def test_standby_is_given_up_before_service():
    standby = [
        replace(day_trip(0, 0), start=at * HOUR, end=(at + 2) * HOUR, standby=True)
        for at in (7, 12)
    ]
    problem = shuttle(1, 1, routings=[*standby, day_trip(0)])
    assert solve(problem, Stop()).plan == ((Task(2),),)


def test_looking_ahead_readies_the_fleet_and_claims_no_optimum_for_it():
    problem = shuttle(1, 2, ahead=Ahead([day_trip(2)]))
    result = solve(problem, Stop())
    audit = check(problem, result.plan)
    assert (audit.figures["cost"], stranded(problem, audit)) == (1, 0)
    assert (result.bound["cost"], result.optimal) == (0, False)
    assert stranded(problem, check(problem, ((Task(0), Task(1)),))) == 1


def test_a_railway_that_goes_on_is_not_left_with_its_counters_used_up():
    nearly_due = [Trainset(0, 0, {0: Counter(3900)}), Trainset(0, 0, {0: Counter()})]
    problem = shuttle(2, 1, trainsets=nearly_due, ahead=Ahead([day_trip(1, 10)]))
    assert solve(problem, Stop()).plan[0] == ()
    goes_on = replace(problem, ahead=replace(problem.ahead, goes_on=True))
    assert solve(goes_on, Stop()).plan[0][0] == Task(0, 0)


def test_looking_ahead_gives_up_no_routing():
    standby = replace(day_trip(0, 0), standby=True, destination=1)
    problem = shuttle(1, 1, places=2, routings=[standby], ahead=Ahead([day_trip(1), day_trip(2)]))
    assert solve(problem, Stop()).plan == ((Task(0),),)


def test_requested_work_is_fitted_in_even_on_a_spare_trainset():
    problem = shuttle(3, 2, requests=[Request(2, 0, 0)])
    result = solve(problem, Stop())
    assert Task(0, 0) in result.plan[2]
    assert score_of(check(problem, result.plan)) == (0, 0, 1)


def test_a_trainset_stands_after_a_deadline_that_no_slot_meets():
    problem = shuttle(1, 2, slots=[], requests=[Request(0, 0, 0)])
    audit = check(problem, solve(problem, Stop()).plan)
    assert (audit.uncovered, audit.missed) == ([1], problem.requests)


def test_a_pin_that_cannot_be_kept_is_named():
    away = Trainset(0, 0, {0: Counter()}, ((0, 9 * DAY),))
    problem = shuttle(1, 2, keep=Keep(pinned={1: 1}))
    with pytest.raises(PinsUnmet) as unmet:
        solve(replace(problem, trainsets=[*problem.trainsets, away]), Stop())
    assert unmet.value.routings == [1]


def test_an_inspection_that_costs_nothing_is_not_done_for_nothing():
    problem = shuttle(1, 4, rules=[Rule(0, 4000, None, 0)])
    assert solve(problem, Stop()).plan == ((Task(0), Task(1), Task(1, 0), Task(2), Task(3)),)


@pytest.mark.parametrize("method", [solve, solve_as_published])
@pytest.mark.parametrize("lacking", ["trainsets", "routings", "slots"])
def test_an_empty_table_is_no_obstacle(method, lacking):
    problem = shuttle(1, 3, **{lacking: []})
    assert score_of(check(problem, method(problem, Stop()).plan)) == brute_force(problem)


def test_only_the_earliest_of_very_many_uncovered_routings_are_looked_into(monkeypatch):
    monkeypatch.setattr(shortages, "MOST_PAIRS", 0)
    monkeypatch.setattr(shortages, "FEWEST_EXPLAINED", 1)
    problem = shuttle(1, 4)
    found = shortages.shortages(problem, check(problem, ((),)))
    assert [it.short for it in found.values()] == ["nothing"] * 2 + ["unexamined"] * 2


def test_a_trainset_is_stranded_just_where_the_checker_would_fault_each_next_routing():
    counts = []
    for seed in range(200):
        problem = small_problem(seed, routings=3, trainsets=1, days=1)
        long = [replace(it, type=0, end=it.end + 12 * HOUR) for it in problem.routings]
        beyond, standing = replace(problem, routings=long), at_start(problem, 0)
        can_run = [
            not any(step_faults(beyond, 0, take(beyond, 0, standing, Task(n)))) for n in range(3)
        ]
        problem = replace(problem, routings=[], ahead=Ahead(long))
        counts.append(stranded(problem, check(problem, ((),))))
        assert counts[-1] == 3 - any(can_run)
    assert set(counts) == {2, 3}


@pytest.mark.parametrize("seed", range(10))
def test_the_engine_that_can_be_stopped_covers_as_much(seed, monkeypatch):
    network = build_network(small_problem(seed, routings=20))
    most = rank(network, cover_by_flow(network)).uncovered
    monkeypatch.setattr("solvers.rolling_stock.flow.FEW_ARCS", 0)
    assert rank(network, cover_by_flow(network)).uncovered == most
