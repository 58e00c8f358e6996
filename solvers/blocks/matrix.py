"""The connection network of the textbook multi-depot problem: link costs, no times or places."""

from collections.abc import Sequence

import numpy as np

from solvers.chaining.network import Network, NetworkBuilder
from solvers.chaining.problem import Ints

LIKELY_LINKS = 3


def matrix_network(costs: Ints, capacities: Sequence[int]) -> Network:
    """`costs` is square, with the depots first, and negative where there is no link.

    Links between trips must make no cycle.
    """
    depots = len(capacities)
    between = costs[depots:, depots:]
    trips = len(between)
    # Dearer than two more buses, with every link of the day at its dearest.
    skip_cost = 4 * int(costs.max()) + trips * int(between.max(initial=0)) + 1
    unknown = np.zeros(trips, np.int64)
    builder = NetworkBuilder(unknown, unknown, np.full(trips, skip_cost))
    before, after = np.nonzero(between >= 0)
    rank = np.where(between >= 0, between, skip_cost).argsort(axis=1).argsort(axis=1)
    unlikely = 2 * (rank[before, after] >= LIKELY_LINKS)
    for builder.layer, capacity in enumerate(capacities):
        depot = builder.layer
        home, out = builder.add_nodes(2).tolist()
        builder.add_fleet(depot, home, out, capacity, 0)
        first, last = (
            np.flatnonzero(costs[depot, depots:] >= 0),
            np.flatnonzero(costs[depots:, depot] >= 0),
        )
        builder.add_moves(out, trips + first, costs[depot, depots + first])
        builder.add_moves(last, home, costs[depots + last, depot])
        builder.add_moves(before, trips + after, between[before, after], unlikely)
    return builder.build()
