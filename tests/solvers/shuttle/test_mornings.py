import math

import numpy as np
import pytest

from solvers.shuttle.mornings import expected_groups, inflows, try_mornings
from solvers.shuttle.problem import Bus, Call, Fleet, Group, Problem, School

PROBLEM = Problem(
    np.ones((3, 3), np.int64), (), (School(1, 0, 999), School(2, 0, 999)), (Fleet(0, 10),)
)
PLAN = (Bus(0, (Call(0, 600, 600, ((0, 10),)), Call(1, 700, 700, (), ((0, 10),)))),)


def test_a_thin_stream_still_comes_to_its_total():
    groups = expected_groups(inflows(0, 0, 0, 3500, 4, 300))
    assert [(g.time, g.students) for g in groups] == [(600, 1), (1500, 1), (2400, 1), (3300, 1)]


def test_a_bus_is_overfull_as_often_as_poisson_says():
    mornings = try_mornings(PROBLEM, PLAN, (), inflows(0, 0, 0, 600, 60, 300), 20_000, seed=1)
    over_ten = 1 - sum(math.exp(-10) * 10**n / math.factorial(n) for n in range(11))
    assert mornings.turned_away.mean() == pytest.approx(over_ten, abs=0.01)
    assert (mornings.carried == np.minimum(mornings.came, 10)).all()


def test_those_who_come_late_or_go_elsewhere_are_left_but_not_turned_away():
    certain = (Group(0, None, 0, 4), Group(0, 601, 0, 3), Group(0, 0, 1, 20))
    mornings = try_mornings(PROBLEM, PLAN, certain, (), 1, seed=0)
    assert (mornings.came[0], mornings.carried[0], mornings.turned_away[0]) == (27, 4, False)


def test_the_seed_settles_the_mornings():
    flows = inflows(0, 0, 0, 600, 60, 300)
    came = [try_mornings(PROBLEM, PLAN, (), flows, 9, seed).came.tolist() for seed in (1, 1, 2)]
    assert came[0] == came[1] != came[2]
