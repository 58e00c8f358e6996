from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.order import SLOW, slowest_first


@pytest.mark.parametrize("workers", [1, 2, 3, 4])
@pytest.mark.parametrize("quick", [0, 101])
def test_no_test_is_lost_and_each_worker_starts_on_a_slow_one(workers, quick):
    names = [*(f"tests/test_quick.py::{number}" for number in range(quick)), *SLOW]
    items = [SimpleNamespace(nodeid=name) for name in names]
    left = [item.nodeid for item in slowest_first(items, workers)]
    assert sorted(left) == sorted(names)
    for worker in range(workers if quick else 1):
        assert left[0] == SLOW[worker]
        left = left[len(left) // (workers - worker) :]


def test_the_slow_tests_are_still_where_the_list_says():
    assert [path for path in SLOW if not (Path(__file__).parents[1] / path).exists()] == []
