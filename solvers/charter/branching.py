"""How a set of plans is split in two, in ways that pricing can follow."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.blocks.problem import Floats, Ints, Mask
from solvers.charter.network import END, Network
from solvers.charter.pricing import Open

WHOLE = 1e-5


@dataclass(frozen=True)
class Branch:
    """The plans that keep to the decisions taken so far."""

    allowed: Mask  # [job, fleet]
    needed: Mask  # By job: it may not be left uncovered.
    fewest: Floats  # Buses, by tally.
    most: Floats
    taken: tuple[tuple[int, int], ...] = ()  # If either job of such a link is run, so is the link.
    barred: tuple[tuple[int, int], ...] = ()
    fixed: tuple[int, ...] = ()  # Whole duties, by column. Only a dive fixes any.

    @classmethod
    def root(cls, network: Network) -> "Branch":
        count = len(tallies(network))
        needed = np.zeros(len(network), np.bool_)
        return cls(network.allowed, needed, np.zeros(count), np.full(count, np.inf))

    def usable(self) -> Open:
        linkable = np.ones((len(self.needed) + 1,) * 2, np.bool_)
        for before, after in self.taken:
            linkable[before] = linkable[:, after] = False
            linkable[before, after] = True
        for link in self.barred:
            linkable[link] = False
        return Open(self.allowed, linkable)


Split = tuple[Branch, Branch]


@dataclass(frozen=True)
class Mix:
    """A fractional plan: duties, each run by a share of a bus."""

    columns: Ints
    fleets: Ints
    paths: Ints
    shares: Floats


def tallies(network: Network) -> Mask:
    """[tally, fleet]: the buses hired at each price, and then all buses."""
    rentals = np.array([fleet.rental_cost for fleet in network.problem.fleets])
    prices = np.unique(rentals[rentals > 0])[::-1]
    return np.vstack([rentals == prices[:, None], np.ones(len(rentals), np.bool_)])


def splits(network: Network, branch: Branch, mix: Mix, most: int) -> list[Split]:
    """Ways to rule out the mix, the likelier side first. None where only depots are undecided.

    With whole chains and whole tallies, what is left is a transportation problem.
    """
    count = len(network)
    buses = tallies(network)[:, mix.fleets] @ mix.shares
    for tally in np.flatnonzero(_doubt(buses) > WHOLE).tolist():
        more = replace(branch, fewest=_with(branch.fewest, tally, np.ceil(buses[tally])))
        return [(more, replace(branch, most=_with(branch.most, tally, np.floor(buses[tally]))))]

    run_by = np.zeros((count + 1, len(network.table)))
    np.add.at(run_by, (mix.paths, mix.fleets[:, None]), mix.shares[:, None])
    run_by = run_by[:count]
    if (doubt := _doubt(run_by.sum(axis=1))).max() > WHOLE:
        job = int(doubt.argmax())
        run = replace(branch, needed=_with(branch.needed, job, True))
        return [(run, replace(branch, allowed=_with(branch.allowed, job, False)))]

    flow = np.zeros((count + 1, count + 1))
    np.add.at(flow, (mix.paths[:, :-1], mix.paths[:, 1:]), mix.shares[:, None])
    flow = flow[:END, :END]
    before, after = np.nonzero(_doubt(flow) > WHOLE)
    if not len(before):
        return []
    ways = []
    for index in np.argsort(-_doubt(flow[before, after]), kind="stable")[:most].tolist():
        link = int(before[index]), int(after[index])
        take, bar = (
            replace(branch, taken=(*branch.taken, link)),
            replace(branch, barred=(*branch.barred, link)),
        )
        ways.append((take, bar))
    kinds = _kinds_of_bus(network)
    doubt = _doubt(run_by @ kinds.T)
    by_kind = []
    for cell in np.argsort(-doubt, axis=None, kind="stable")[:most].tolist():
        job, kind = divmod(cell, len(kinds))
        if doubt[job, kind] > 0.1:
            sides = [kinds[kind], ~kinds[kind]]
            if run_by[job] @ kinds[kind] < 0.5:
                sides.reverse()
            one, other = (
                replace(branch, allowed=_with(branch.allowed, job, branch.allowed[job] & side))
                for side in sides
            )
            by_kind.append((one, other))
    return by_kind + ways


def _kinds_of_bus(network: Network) -> Mask:
    """[kind, fleet]: the fleets of one depot, or those that may run the same jobs."""
    depots = [fleet.depot for fleet in network.problem.fleets]
    sizes = [column.tobytes() for column in network.allowed.T]
    kinds = np.array(
        [[each == trait for each in traits] for traits in (depots, sizes) for trait in set(traits)]
    )
    return np.unique(kinds == kinds[:, :1], axis=0)


def _doubt(amounts: Floats) -> Floats:
    return np.abs(amounts - amounts.round())


def _with(array: np.ndarray, index: int, value: object) -> np.ndarray:
    changed = array.copy()
    changed[index] = value
    return changed
