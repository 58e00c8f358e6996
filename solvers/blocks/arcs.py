"""The arc-flow integer model of a multi-commodity network, on some of its arcs."""

import numpy as np

from solvers.blocks.lagrange import Lagrange
from solvers.chaining.problem import Ints
from solvers.control import Stop
from solvers.partitioning.integer import choose
from solvers.partitioning.matrix import Columns, Rows
from solvers.partitioning.model import Model


def cheapest_on(
    lagrange: Lagrange, arcs: Ints, known: Ints, stop: Stop, seed: int
) -> tuple[Ints, bool]:
    """The cheapest flow on these arcs and those of a known one, and whether that is proven.

    In it every bus keeps to one layer. `arcs` are numbers, and a flow is [arc], in buses.
    """
    graph, jobs = lagrange.network.graph, lagrange.network.jobs
    arcs = np.union1d(arcs, np.flatnonzero(known))
    # Rows: each job is run or skipped; then buses in equal buses out, at each job in each layer
    # and at each other node.
    spare = lagrange.tolls.size
    leaves, enters, tail, head = (
        each[arcs] for each in (lagrange.leaves, lagrange.enters, graph.tail, graph.head)
    )
    moves, covers = np.flatnonzero(arcs >= jobs), np.flatnonzero((head >= jobs) & (head < 2 * jobs))
    owner = np.concatenate([covers, moves, moves])
    names, row = np.unique(
        np.concatenate(
            [
                head[covers] - 2 * jobs,
                np.where(enters < spare, enters, spare + head)[moves],
                np.where(leaves < spare, leaves, spare + tail)[moves],
            ]
        ),
        return_inverse=True,
    )
    sign = np.repeat([1.0, 1.0, -1.0], [len(covers), len(moves), len(moves)])
    order = np.argsort(owner, kind="stable")
    model = Model.of(
        Rows.between(names < 0, names < 0),
        arcs,
        Columns(np.searchsorted(owner[order], np.arange(len(arcs) + 1)), row[order], sign[order]),
        graph.cost[arcs].astype(np.float64),
        np.zeros(len(arcs)),
        np.where((leaves < spare) | (enters < spare), 1.0, graph.capacity[arcs]),
    )
    choice = choose(model, stop, known[arcs].astype(np.float64), gap=0.99, seed=seed)
    if choice.columns is None:
        return known, False
    return np.bincount(choice.columns, minlength=len(known)), choice.proven
