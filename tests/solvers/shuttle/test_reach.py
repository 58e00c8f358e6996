import random
from dataclasses import replace
from itertools import permutations

import numpy as np

from solvers.shuttle import reach
from solvers.shuttle.problem import Dwell, Fleet, Group, Problem, School
from solvers.shuttle.queues import Pickup, Route, queues_of
from solvers.shuttle.timing import can_run


def stop_for_several(seed, schools):
    """One stop, with a student for each school."""
    draw = random.Random(seed)
    opens = [draw.randint(10, 25) for _ in range(schools)]
    return Problem(
        np.random.default_rng(seed).integers(1, 9, (schools + 1, schools + 1)),
        tuple(Group(0, 12, school, 1) for school in range(schools)),
        tuple(School(1 + n, at, at + draw.randint(8, 20)) for n, at in enumerate(opens)),
        (Fleet(0, 10),),
        draw.randint(12, 20),
        boarding=Dwell(draw.randint(0, 2)),
        alighting=Dwell(draw.randint(0, 1)),
    )


def test_a_lone_trip_is_found_wherever_some_order_of_schools_works():
    found = []
    for seed in range(150):
        problem = stop_for_several(seed, 4)
        queues = queues_of(problem)
        routes = (Route(0, (Pickup(0, 0, 4), *order)) for order in permutations(range(4)))
        found.append(reach.lone_trip(problem, queues, 0) is not None)
        assert found[-1] == any(can_run(problem, queues, route) for route in routes)
    assert 30 < sum(found) < 120


def test_orders_that_cannot_be_in_time_are_not_timed_one_by_one(monkeypatch):
    problem = replace(stop_for_several(0, 6), travel=np.full((7, 7), 4), max_ride=15)
    timed = []
    monkeypatch.setattr(reach, "can_run", lambda *route: timed.append(route))
    assert reach.obstacle(problem, queues_of(problem), 0).rule == "no_order"
    assert len(timed) <= 2
