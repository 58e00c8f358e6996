"""Compiles the network simplex, by solving a flow of one arc."""

import numpy as np

from solvers.control import Stop
from solvers.flow.graph import Graph
from solvers.flow.simplex import Simplex


def warm_up() -> None:
    one = np.ones(1, np.int64)
    Simplex(Graph(np.array([1, -1]), one * 0, one, one, one), one > 0).solve(Stop())
