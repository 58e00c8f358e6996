"""Costs that no plan can beat, by Lagrangian relaxation of the routings and the slots.

The duals are found by the subgradient method, which climbs on a coarse grid of metres because that
is quick. Only passes on the grids that round the safe way count as proof. A proof is a set of duals
with the value of its subproblem; a share is one of the subproblems in `relaxation`.
"""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.network import Array, Need, Network
from solvers.rolling_stock.ranking import Rank
from solvers.rolling_stock.relaxation import Grid, Relaxation, relaxations

CLIMBING = Grid(stretch_cells=250, arcs_an_end=25, mileage_cells=330, relaxed=False)
ROUGH = Grid(stretch_cells=500, arcs_an_end=100, mileage_cells=1200, relaxed=True)
FINE = Grid(stretch_cells=2500, arcs_an_end=500, mileage_cells=6000, relaxed=True)
FINE_TO_ROUGH = 15  # In time.
FIRST_STEP, LAST_STEP = 0.03, 0.001  # Of a routing's share of the plan's cost.
LENGTH_CLASSES = 12
AVERAGED = 0.06  # The share of the rounds whose duals make up the answer.


class Proof(NamedTuple):
    duals: Array  # [routing, then slot], money
    rosters: float  # What the trainsets' cheapest rosters come to at those duals.

    def value(self, network: Network, achieved: Rank) -> float:
        """Holds among plans that leave no more uncovered than `achieved`."""
        return dual_value(network, self.duals, achieved)[0] + self.rosters


def dual_value(network: Network, duals: Array, achieved: Rank) -> tuple[float, Array]:
    """What the rows add to a Lagrangian bound, and its slope in each dual.

    The duals are the routings' and then the slots'. As many routings of each need may stay
    uncovered as `achieved` leaves.
    """
    slope = np.concatenate([np.ones(network.routings), -network.arrays.capacity])
    for need, spared in zip(Need, achieved.uncovered, strict=False):
        members = np.flatnonzero(network.needs == need)
        dearest = members[np.argsort(-duals[members])[:spared]]
        slope[dearest[duals[dearest] > 0]] = 0
    return float(slope @ duals), slope


def node_prices(network: Network, duals: Array) -> Array:
    """[node], money: what the duals add to each node's cost."""
    count = network.routings
    return np.concatenate([-duals[:count], duals[count:][network.arrays.nodes["slot"][count:]]])


def rounded_up(network: Network, bound: float) -> float:
    """To the next cost that a plan can have."""
    costs = network.problem.costs
    step = math.gcd(*(round(cost * 10**6) for cost in costs))
    if not step or any(abs(cost * 10**6 - round(cost * 10**6)) > 1e-3 for cost in costs):
        return max(0.0, bound - 1e-9)
    return max(0, math.ceil(bound * 10**6 / step - 1e-5)) * step / 10**6


def prove(network: Network, achieved: Rank, stop: Stop, rounds: int) -> list[list[Proof]]:
    """For each share of the costs, some proofs. They are best for plans that cover as much."""
    shares = relaxations(network)
    return [
        _prove_share(share, achieved, stop.within(stop.remaining / (len(shares) - at)), rounds)
        for at, share in enumerate(shares)
    ]


def cost_bound(network: Network, proofs: Sequence[Sequence[Proof]], achieved: Rank) -> float:
    """Holds among plans that leave no more uncovered than `achieved`. The past is included."""
    values = (max([0.0, *(it.value(network, achieved) for it in share)]) for share in proofs)
    return network.past_cost + sum(values)


def _prove_share(share: Relaxation, achieved: Rank, stop: Stop, rounds: int) -> list[Proof]:
    network, began = share.network, time.monotonic()
    routings = network.arrays.nodes[: network.routings]
    first = np.maximum(routings["metres"] * share.metre_price, share.cost_a_day)
    duals = np.append(first * share.is_ours[: len(first)], np.zeros(len(network.arrays.capacity)))
    proofs = _proofs_at(share, duals, ROUGH, stop)
    rough_seconds = time.monotonic() - began
    is_roomy = stop.remaining > 3 * FINE_TO_ROUGH * rough_seconds
    reserve = rough_seconds * (FINE_TO_ROUGH if is_roomy else 2) * 1.5
    duals = _climb(share, duals, achieved, stop.within(stop.remaining - reserve), rounds)
    proofs += _proofs_at(share, duals, ROUGH, stop)
    return proofs + _proofs_at(share, duals, FINE, stop)


def _proofs_at(share: Relaxation, duals: Array, grid: Grid, stop: Stop) -> list[Proof]:
    share.use(grid)
    found = share.cheapest(node_prices(share.network, duals), stop)
    return [Proof(duals, found[0])] if found else []


def _climb(share: Relaxation, duals: Array, achieved: Rank, stop: Stop, rounds: int) -> Array:
    """Subgradient steps that shrink. Routings of like length have like duals, and move together."""
    network, count = share.network, share.network.routings
    nodes, slots = network.arrays.nodes, len(network.arrays.capacity)
    metres, is_ours = nodes["metres"][:count], share.is_ours[:count]
    alike = np.where(is_ours, 1 + metres * LENGTH_CLASSES // (metres.max() + 1), 0)
    members = np.bincount(alike)[alike]
    worth = (achieved.cost - network.past_cost) / count
    began, allowed, average = time.monotonic(), stop.remaining, duals.copy()
    share.use(CLIMBING)
    for done in range(rounds):
        if not (found := share.cheapest(node_prices(network, duals), stop)):
            break
        progress = max((done + 1) / rounds, (time.monotonic() - began) / allowed)
        slope, uses = dual_value(network, duals, achieved)[1], found[1]
        slope[:count] = (slope[:count] - uses[:count]) * is_ours
        slope[count:] += np.bincount(nodes["slot"][count:], uses[count:], slots)
        # Alike trainsets all rush to the same routings, the more so the larger the fleet.
        spread = max(1.0, float(np.sqrt(np.mean(slope[:count] ** 2))))
        slope[:count] += np.bincount(alike, slope[:count])[alike] / members
        duals = duals + worth * FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress * slope / spread
        duals[count:] = np.maximum(duals[count:], 0)
        average += (duals - average) / max(1.0, AVERAGED * (done + 1))
    return average
