from itertools import product

import numpy as np
import pytest

from solvers.control import Stop
from solvers.partitioning.lexicographic import choose_lexicographically
from solvers.partitioning.master import Columns, Master, Rows

ROWS, COLUMNS = 4, 9


def master_of(rows, columns):
    master = Master(rows)
    master.add(Columns.of(columns), 0, upper=1)
    return master


@pytest.mark.parametrize("hinted", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_it_finds_the_least_of_all_choices_aim_by_aim(seed, hinted):
    rng = np.random.default_rng(seed)
    matrix = rng.random((COLUMNS, ROWS)) < 0.4
    lower = rng.integers(0, 2, ROWS)
    # Few values, so that the later aims have ties to break. Some aims have no negative part.
    aims = rng.integers(-1, 2, (4, COLUMNS)).clip(rng.integers(-1, 2, (4, 1))) * [
        [0.25],
        [seed % 2],
        [1],
        [1000],
    ]
    legal = [
        np.flatnonzero(taken)
        for taken in product((0, 1), repeat=COLUMNS)
        if ((lower <= taken @ matrix) & (taken @ matrix <= 1)).all()
    ]
    master = master_of(Rows.between(lower, 1), [np.flatnonzero(column) for column in matrix])
    hint = legal[0] if hinted and legal else None
    choice = choose_lexicographically(master, aims, Stop(), hint, share_time=seed % 3 == 0)

    assert choice.proven
    if legal:
        assert choice.columns.tolist() in [each.tolist() for each in legal]
        least = min(aims[:, each].sum(axis=1).tolist() for each in legal)
        assert aims[:, choice.columns].sum(axis=1).tolist() == least
    else:
        assert choice.columns is None


def test_no_gain_in_a_later_aim_outweighs_an_earlier_one():
    master = master_of(Rows.partition(1), [[0], [0]])
    aims = np.array([[0.0002, 0.0001], [0, 1e9]])
    assert choose_lexicographically(master, aims, Stop()).columns.tolist() == [1]


def test_rows_that_cannot_be_met_are_proven_so():
    master = master_of(Rows.partition(3), [[0, 1], [1, 2]])
    choice = choose_lexicographically(master, np.ones((1, 2)), Stop())
    assert (choice.columns, choice.proven) == (None, True)


@pytest.mark.parametrize("hint", [None, [0]])
def test_with_no_time_it_gives_the_hint_and_no_proof(hint):
    master = master_of(Rows.partition(1), [[0], [0]])
    choice = choose_lexicographically(master, np.array([[2.0, 1.0]]), Stop(0), hint)
    assert not choice.proven
    assert (None if choice.columns is None else choice.columns.tolist()) == hint
