"""The cooling schedule, and adaptive penalties: a weight rises for as long as its rule is broken.

The dear inspections are settled first, while the cheap ones hardly bind and metres can still move
freely between trainsets. Then the search warms again to pack the short cycles, and hardens.

Where not all can be covered the run is scarce: it must give work up while it is still warm. Prizes
are then small, and the weights of faults and full slots pass them early.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import NEVER, Array, Network
from solvers.rolling_stock.rosters import Search


class Phase(NamedTuple):
    """Prices and the temperature are in units of the cheapest inspection."""

    progress: float
    temperature: float
    shortest: float  # The weight of the rule that falls due most often.
    cheap: float  # Of other rules that add little to an inspection's cost, for each unit added.
    dear: float
    misplaced: float  # Of whatever else is broken, as a share of the least prize.
    half_use: float
    least_fault: float
    routing_rise: float  # How fast the weight of what stays broken rises, each step.
    trainset_rise: float


PHASES = (
    Phase(0.00, 0.21, 0.8, 0.4, 0.6, 0.3, 0.0, 1e-4, 0.000, 0.000),
    Phase(0.18, 0.16, 1.6, 0.9, 2.4, 0.3, 0.0, 1e-4, 0.000, 0.000),
    Phase(0.26, 0.21, 14, 2.8, 2.8, 0.4, 5.0, 1e-4, 0.007, 0.004),
    Phase(0.60, 0.18, 33, 7.0, 4.0, 0.6, 5.0, 0.004, 0.018, 0.004),
    Phase(0.92, 0.13, 50, 13, 5.5, 0.8, 5.0, 0.030, 0.050, 0.004),
    Phase(1.00, 0.07, 50, 15, 6.0, 0.8, 1.2, 0.036, 0.070, 0.030),
)
PACKING_BEGINS = PHASES[2].progress
DEAR = 2.5  # A rule that adds this many units.
LONGER_HALF_USE = 0.2  # Against the shortest rule's.
SLOT_WEIGHT = 0.8
SLOT_RISE, SLOT_EASE, EASE = 0.05, 0.02, 0.005
USUAL_STEPS = 2500  # Shorter runs change their weights faster, having as far to go.
HEAVIEST = 1e7
SCARCE_RISE = 3
# Points of progress, and a slot's least weight at each, in prizes.
SCARCE_FLOORS = (0.2, 0.55, 0.9, 1), (0, 0.5, 1.5, 3)


class Run(NamedTuple):
    steps: int
    cooled: float = 0  # Starting so far along, it mends rosters and keeps their outline.
    scarce: bool = False


class Cooling:
    """Keeps a search's weights, for one run."""

    def __init__(
        self, network: Network, search: Search, unit: float, prize: float, run: Run
    ) -> None:
        net, problem, (steps, cooled, self.scarce) = network.arrays, network.problem, run
        self.net, self.search, self.unit, self.prize = net, search, unit, prize
        # Rosters that should change little must not lose their inspections on the way.
        self.cooled = max(cooled, PACKING_BEGINS) if problem.keep.roster_price else cooled
        self.pace = max(0.5, USUAL_STEPS / steps) ** 0.7
        costs = [move.cost for move in problem.moves.values() if move.cost]
        self.move_cost = 0.0 if problem.keep.roster_price else float(np.median(costs or [0]))
        shares = np.array([network.cost_shares(kind) for kind in range(len(net.limits))])
        metres = net.limits["metres"]
        self.shares = np.maximum(shares, unit)
        self.is_shortest = np.arange(metres.shape[1]) == metres.argmin(axis=1)[:, None]
        self.half_use = np.where(self.is_shortest, self.shares, LONGER_HALF_USE * unit)
        self.half_use *= (metres < NEVER) & (shares > 0)
        self.boosts = np.ones(search.weights.shape)
        search.routing_weights.fill(1 + 4 * cooled)
        search.slot_weights.fill(unit * SLOT_WEIGHT * (1 + 4 * cooled))
        self.cool_to(0)

    def cool_to(self, progress: float) -> float:
        """Sets the weights for the next step, and returns its temperature."""
        search, progress = self.search, self.cooled + (1 - self.cooled) * progress
        phase, is_faulty = _phase_at(progress), search.faults[: len(self.boosts)] > 0
        routing_rise = phase.routing_rise * (SCARCE_RISE if self.scarce else 1)
        floor = self.scarce * self.prize * float(np.interp(progress, *SCARCE_FLOORS))
        rises = np.full(is_faulty.shape[1], phase.trainset_rise)
        rises[-1] += 2 * routing_rise
        _adjust(self.boosts, is_faulty, self.pace * rises, self.pace * 3 * EASE, 1)
        rise, ease = self.pace * routing_rise, self.pace * EASE
        _adjust(search.routing_weights, search.faulty_routings, rise, ease, 1)
        is_full = search.load > self.net.capacity
        rise, ease = self.pace * SLOT_RISE, self.pace * SLOT_EASE
        _adjust(search.slot_weights, is_full, rise, ease, max(floor, self.unit * SLOT_WEIGHT))
        others = np.where(self.shares >= DEAR * self.unit, phase.dear, phase.cheap)
        by_type = self.shares * np.where(self.is_shortest, phase.shortest, others)
        search.weights[:, :-1] = by_type[self.net.units["type"]]
        search.weights[:, -1] = max(floor, self.prize * (2 if self.scarce else phase.misplaced))
        search.weights[:] *= self.boosts
        search.half_use_prices[:] = self.half_use * phase.half_use
        search.least_fault[0] = phase.least_fault
        # Empty moves cost far more than inspections, and settle first.
        warmth = 0.16 * self.move_cost * max(0.0, 1 - progress / 0.6) ** 3
        return self.unit * phase.temperature + warmth

    def harden(self, step: int) -> float:
        """After cooling, for as long as anything is broken. Returns the temperature."""
        search, rise = self.search, 1.15 + step / 80
        search.half_use_prices.fill(0)
        search.least_fault[0] = PHASES[-1].least_fault
        search.routing_weights[search.faulty_routings] *= rise
        is_faulty = search.faults[: len(self.boosts)] > 0
        search.weights[:, :-1][is_faulty[:, :-1]] *= 1.05
        search.weights[:, -1] *= np.where(is_faulty[:, -1], rise, 1)
        search.slot_weights[search.load > self.net.capacity] *= rise
        return self.unit * PHASES[-1].temperature


def _phase_at(progress: float) -> Phase:
    """Between two phases, temperatures and weights change by a steady factor."""
    at = max(
        1, next((n for n, it in enumerate(PHASES) if it.progress >= progress), len(PHASES) - 1)
    )
    before, after = PHASES[at - 1], PHASES[at]
    share = (progress - before.progress) / (after.progress - before.progress)
    return Phase(
        *(
            old * (new / old) ** share if old and new else old + share * (new - old)
            for old, new in zip(before, after, strict=True)
        )
    )


def _adjust(
    weights: Array, is_broken: Array, rise: Array | float, ease: float, least: float
) -> None:
    weights *= np.where(is_broken, np.exp(rise), np.exp(-ease))
    np.clip(weights, least, least * HEAVIEST, out=weights)
