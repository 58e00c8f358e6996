import math
import threading
from itertools import product

import numpy as np
import pytest

from solvers.control import Stop
from solvers.partitioning.master import Columns, Infeasible, Master, Rows


def random_columns(rng, count, height):
    rows = [rng.choice(height, rng.integers(1, 4), replace=False) for _ in range(count)]
    return Columns.of(rows, [np.where(column == height - 1, 2, 1) for column in rows])


def mixed_master(rng, count):
    rows = Rows.partition(3, 30) + Rows.cover(2, 25) + Rows.packing(1) + Rows.capacity([3], 4)
    master = Master(rows)
    master.add(random_columns(rng, count, 7), rng.integers(-3, 20, count), upper=1)
    return master


def assert_optimal(master, found):
    """Feasible values and duals whose objectives meet prove each other."""
    rows, duals, active = master.rows, found.duals, master.active
    totals = master.columns.totals(found.values, len(rows))
    short, over = (rows.lower - totals).clip(0).round(7), (totals - rows.upper).clip(0).round(7)
    penalties = rows.short_penalty[short > 0] @ short[short > 0]
    penalties += rows.over_penalty[over > 0] @ over[over > 0]
    assert found.objective == pytest.approx(master.cost @ found.values + penalties, abs=1e-4)
    assert (master.lower - 1e-7 <= found.values).all()
    assert (found.values <= master.upper * active + 1e-7).all()
    assert (-rows.over_penalty - 1e-7 <= duals).all()
    assert (duals <= rows.short_penalty + 1e-7).all()
    reduced, binding = master.reduced_costs(duals)[active], np.abs(duals) > 1e-9
    bound = duals[binding] @ np.where(duals > 0, rows.lower, rows.upper)[binding]
    bound += reduced @ np.where(reduced > 0, master.lower[active], master.upper[active])
    assert found.objective == pytest.approx(bound, abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_duals_prove_the_optimum_after_any_mix_of_changes(seed):
    rng = np.random.default_rng(seed)
    master = mixed_master(rng, 6)
    found = master.relax(Stop())
    for _ in range(15):
        for change in np.sort(rng.choice(7, rng.integers(1, 4), replace=False)):
            column = rng.integers(len(master))
            if change == 0:
                master.drop(found, keep=5)
            elif change == 1:
                master.add(random_columns(rng, 3, 7), rng.integers(-3, 20, 3), upper=1)
            elif change == 2:
                master.cost[column] = rng.integers(20)
            elif change == 3:
                master.upper[column] = 1 - master.upper[column]
            elif change == 4:
                master.rows.upper[6] = rng.integers(5)
                master.rows.over_penalty[6] = rng.choice([2, math.inf])
            elif change == 5:
                master.add_rows(Rows.capacity(2), rng.integers(2, size=len(master)))
            else:
                master.active[column] = True
        found = master.relax(Stop())
        assert_optimal(master, found)


def test_a_small_change_costs_few_iterations():
    rng = np.random.default_rng(0)
    master = Master(Rows.partition(100, 100))
    master.add(Columns.padded(rng.random((800, 100)).argsort()[:, :5]), rng.uniform(5, 9, 800))
    cold = found = master.relax(Stop())
    for drop, forbid in product([False, True], repeat=2):
        if drop:
            master.drop(found, keep=int(master.active.sum()) - 50)
        if forbid:
            master.upper[found.used[found.values[found.used].argmin()]] = 0
        master.add(Columns.of([[1, 2]]), 50)
        found = master.relax(Stop())
        assert found.iterations < cold.iterations / 4


@pytest.mark.parametrize("seed", range(10))
def test_the_whole_choice_equals_brute_force(seed):
    master = mixed_master(np.random.default_rng(seed), 8)

    def objective(values):
        totals = master.columns.totals(values, 7)
        if (totals[[0, 1, 2, 5]] > 1).any():
            return math.inf
        missed = 30 * (totals[:3] == 0).sum() + 25 * (totals[3:5] == 0).sum()
        return master.cost @ values + missed + 4 * max(totals[6] - 3, 0)

    best = min(objective(np.array(values)) for values in product([0.0, 1.0], repeat=8))
    choice = master.choose(Stop())
    assert choice.proven
    assert choice.objective == best == objective(np.bincount(choice.columns, minlength=8))
    assert choice.bound == pytest.approx(best)


@pytest.fixture
def triangle():
    master = Master(Rows.partition(3))
    master.add(Columns.of([[0, 1], [1, 2], [0, 2], [0], [1], [2]]), [2, 2, 2, 3, 4, 5])
    return master


def test_fixing_a_column_makes_the_relaxation_whole(triangle):
    assert triangle.relax(Stop()).fractional.tolist() == [0, 1, 2]
    triangle.lower[0] = 1
    found = triangle.relax(Stop())
    assert (found.used.tolist(), found.objective, len(found.fractional)) == ([0, 5], 7, 0)


def test_hard_rows_that_cannot_be_met_are_reported(triangle):
    choice = triangle.choose(Stop(), among=[0, 1, 2])
    assert (choice.columns, choice.proven) == (None, True)
    triangle.lower[:2] = 1
    with pytest.raises(Infeasible):
        triangle.relax(Stop())
    triangle.lower[:2] = 0
    assert triangle.relax(Stop()).objective == pytest.approx(3)


def test_a_cancelled_search_keeps_a_sound_hint_and_proves_nothing(triangle):
    cancelled = threading.Event()
    cancelled.set()
    stop = Stop(cancelled=cancelled)
    assert triangle.relax(stop) is None
    kept = triangle.choose(stop, hint=[0, 5])
    assert (kept.columns.tolist(), kept.objective, kept.proven) == ([0, 5], 7, False)
    assert triangle.choose(stop, hint=[0, 1]).columns is None


def test_dropped_columns_can_still_be_chosen(triangle):
    triangle.drop(triangle.relax(Stop()), keep=0)
    assert triangle.active.tolist() == [True] * 3 + [False] * 3
    assert triangle.choose(Stop()).columns.tolist() == [1, 3]


def test_a_column_may_be_taken_twice_and_name_a_row_twice():
    master = Master(Rows.between([4], 4))
    master.add(Columns.of([[0, 0]]), 1)
    assert master.choose(Stop()).columns.tolist() == [0, 0]


def test_with_no_columns_every_row_pays_its_penalty():
    master = Master(Rows.partition(2, [3, 4]) + Rows.capacity(1))
    found = master.relax(Stop())
    assert (found.duals.tolist(), found.short.tolist()) == ([3, 4, 0], [1, 1, 0])
    assert master.choose(Stop()).objective == 7


def test_a_column_in_a_row_that_does_not_exist_is_refused(triangle):
    with pytest.raises(ValueError, match="row"):
        triangle.add(Columns.of([[3]]), 1)
