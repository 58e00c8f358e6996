from dataclasses import replace

import numpy as np
import pytest

from solvers.chaining.check import check
from solvers.chaining.problem import Block, Fleet, Jobs, Problem, Rules
from solvers.chaining.reasons import Reason, reasons
from solvers.travel import NO_WAY
from tests.solvers.blocks.samples import travel_of

DEPOT, A, B = range(3)
MINUTES = np.array([[0, 10, 20], [10, 0, 15], [20, 15, 0]])
# A to B 60-90, B to A 100-130, and B to A again 160-190, after an empty run.
PROBLEM = Problem(
    Jobs.of(
        [A, B, B],
        np.array([60, 100, 160]) * 60,
        [B, A, A],
        np.array([90, 130, 190]) * 60,
        km=10,
        route=[0, 0, 1],
    ),
    (Fleet(DEPOT),),
    np.ones((3, 1), bool),
    travel_of(MINUTES * 60),
)
PLAN = (Block(0, (0, 1, 2)),)


def with_jobs(**columns):
    arrays = {name: np.array(values) for name, values in columns.items()}
    return replace(PROBLEM, jobs=replace(PROBLEM.jobs, **arrays))


def with_fleet(**traits):
    return replace(PROBLEM, fleets=(Fleet(DEPOT, **traits),))


def with_rules(**rules):
    return replace(PROBLEM, rules=Rules(**rules))


def without_way(origin, destination):
    seconds = MINUTES * 60
    seconds[origin, destination] = NO_WAY
    return replace(PROBLEM, travel=travel_of(seconds))


def test_figures_are_worked_out_from_the_plan():
    audit = check(PROBLEM, PLAN)
    assert audit.violations == []
    assert audit.figures["waiting_minutes"] == 10 + 15
    assert audit.figures["empty_minutes"] == 10 + 15 + 10
    assert audit.figures["running_cost"] == 25 + 2 * 35
    assert audit.figures["longest_duty_minutes"] == 150


@pytest.mark.parametrize(
    ("problem", "plan", "rule", "jobs"),
    [
        (PROBLEM, (Block(0, (1, 0)),), "overlap", (1, 0)),
        (with_jobs(layover=[601, 0, 0]), PLAN, "late", (0, 1)),
        (with_jobs(layover=[0, 901, 0]), PLAN, "late", (1, 2)),
        (PROBLEM, (*PLAN, Block(0, (1,))), "repeated", (1,)),
        (with_fleet(count=1), (Block(0, (0,)), Block(0, (1,))), "fleet_size", ()),
        (
            replace(PROBLEM, allowed=np.array([[1], [0], [1]], bool)),
            PLAN,
            "fleet_not_allowed",
            (1,),
        ),
        (with_jobs(mode=[0, 0, 1]), PLAN, "mode", (1, 2)),
        (with_jobs(follower=[2, -1, -1]), PLAN, "through_service", (0, 2)),
        (with_jobs(follower=[1, -1, -1]), (Block(0, (0,)),), "through_service", (0, 1)),
        (with_rules(interlining=False), PLAN, "interlining", (1, 2)),
        (with_rules(max_empty_run=899), PLAN, "empty_run", (1, 2)),
        (with_rules(max_duty=150 * 60 - 1), PLAN, "duty_length", (0, 2)),
        (with_fleet(max_km=47.4), PLAN, "distance", (0, 2)),
        (with_fleet(absences=((0, 50 * 60 + 1),)), PLAN, "absent", (0, 2)),
        (without_way(A, B), PLAN, "no_way", (1, 2)),
        (without_way(DEPOT, A), PLAN, "no_way_to_depot", (0,)),
    ],
)
def test_a_planted_fault_is_caught(problem, plan, rule, jobs):
    assert [(v.rule, v.jobs) for v in check(problem, plan).violations] == [(rule, jobs)]


@pytest.mark.parametrize(
    "problem",
    [
        with_jobs(layover=[600, 900, 9999]),
        with_rules(max_empty_run=900, max_duty=150 * 60),
        with_fleet(max_km=47.5, absences=((0, 50 * 60), (200 * 60, 300 * 60))),
    ],
)
def test_a_limit_that_is_just_met_is_not_broken(problem):
    assert check(problem, PLAN).violations == []


@pytest.mark.parametrize(("stay", "stays", "waiting"), [(30, 1, 0), (31, 0, 70)])
def test_a_bus_goes_home_in_a_gap_that_is_long_enough(stay, stays, waiting):
    cheap_driving = replace(PROBLEM.tariff, empty=1)
    problem = replace(with_rules(min_depot_stay=stay * 60), tariff=cheap_driving)
    figures = check(problem, (Block(0, (0, 2)),)).figures
    assert (figures["depot_stays"], figures["waiting_minutes"]) == (stays, waiting)


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (with_fleet(count=0), Reason.NO_SUITABLE_BUS),
        (without_way(B, DEPOT), Reason.NO_WAY),
        (with_rules(max_duty=3599), Reason.TOO_LONG),
        (with_fleet(max_km=24), Reason.TOO_FAR),
        (with_fleet(absences=((100 * 60, 101 * 60),)), Reason.BUSES_ABSENT),
        (PROBLEM, Reason.BUSES_BUSY),
    ],
)
def test_an_uncovered_job_has_its_reason(problem, reason):
    assert reasons(problem)[0] is reason
