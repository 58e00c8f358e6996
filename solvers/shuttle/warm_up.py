"""Compiles the search."""

import numpy as np

from solvers.control import Stop
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.problem import Fleet, Group, Problem, School
from solvers.shuttle.queues import queues_of
from solvers.shuttle.solve import search


def warm_up() -> None:
    travel = np.ones((2, 2), dtype=np.int64)
    problem = Problem(travel, (Group(0, 0, 0, 1),), (School(1, 0, 60),), (Fleet(1, 1),))
    queues = queues_of(problem)
    search(problem, queues, Bounds(problem, queues), Stop(), strands=1, iterations=1)
