from itertools import combinations

import numpy as np
import pytest

from solvers.control import Stop
from solvers.partitioning.master import Columns, Master, Rows
from solvers.partitioning.pool import ColumnPool


def by_length(keys):
    return Columns.of(keys), [len(key) for key in keys]


def test_each_key_gets_one_column_after_those_that_have_none():
    pool = ColumnPool(Master(Rows.partition(3)))
    pool.master.add(Columns.of([[0]]), 9)
    assert pool.add([(0, 1), (2,), (0, 1)], by_length) == 2
    assert pool.add([(2,), (0, 1, 2)], by_length) == 1
    assert pool.ids == {(0, 1): 1, (2,): 2, (0, 1, 2): 3}
    assert pool.keys == {1: (0, 1), 2: (2,), 3: (0, 1, 2)}
    assert pool.master.cost.tolist() == [9, 2, 1, 3]


def test_a_dropped_column_comes_back_without_being_built_again():
    pool = ColumnPool(Master(Rows.partition(2)))
    pool.add([(0,), (1,)], by_length)
    pool.master.active[:] = False
    assert pool.add([(1,), (1,)], pytest.fail) == 1
    assert pool.master.active.tolist() == [False, True]
    assert pool.add([(1,)], pytest.fail) == 0


@pytest.mark.parametrize("seed", range(5))
def test_generating_and_dropping_reaches_the_optimum_over_all_columns(seed):
    rng, rows = np.random.default_rng(seed), Rows.partition(7, 100)
    cost = {key: rng.uniform(1, 9) for size in (1, 2, 3) for key in combinations(range(7), size)}

    def build(keys):
        return Columns.of(keys), [cost[key] for key in keys]

    pool, whole = ColumnPool(Master(rows)), Master(rows)
    whole.add(*build(list(cost)))
    while found := pool.master.relax(Stop()):
        pool.master.drop(found, keep=7)
        wanted = [key for key in cost if cost[key] - found.duals[list(key)].sum() < -1e-7]
        if not pool.add(wanted[:3], build):
            break
    assert found.objective == pytest.approx(whole.relax(Stop()).objective)
    assert len(pool.master) < len(whole)
