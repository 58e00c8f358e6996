"""Branching rules that leave pricing a shortest path problem.

In order of preference: on a tally, which is a count of buses; then on the kind of bus that runs a
job, on whether it is run at all, or on a link (follow-on branching, after Ryan and Foster, 1981).
A mix is a fractional solution of the master.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solvers.chaining.branch_and_price.network import END, Network
from solvers.chaining.branch_and_price.pricing import Open
from solvers.chaining.problem import Floats, Ints, Mask

WHOLE = 1e-5


@dataclass(frozen=True)
class Branch:
    """The plans that keep to the decisions taken so far."""

    allowed: Mask  # [job, fleet]
    needed: Mask  # [job]: it may not be left uncovered.
    fewest: Floats  # [tally], buses.
    most: Floats  # [tally], buses.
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

    columns: Ints  # [duty]: its id in the master.
    fleets: Ints  # [duty]
    paths: Ints  # [duty, position]: its jobs, padded with END.
    shares: Floats  # [duty], buses.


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
    for tally in np.flatnonzero(np.abs(buses - buses.round()) > WHOLE).tolist():
        more = replace(branch, fewest=_with(branch.fewest, tally, np.ceil(buses[tally])))
        return [(more, replace(branch, most=_with(branch.most, tally, np.floor(buses[tally]))))]

    run_by, flow = np.zeros((count + 1, len(network.table))), np.zeros((count + 1, count + 1))
    np.add.at(run_by, (mix.paths, mix.fleets[:, None]), mix.shares[:, None])
    np.add.at(flow, (mix.paths[:, :-1], mix.paths[:, 1:]), mix.shares[:, None])
    run_by, flow = run_by[:END], flow[:END, :END]
    covered = run_by.sum(axis=1)
    ways = [*_by_cover(branch, covered, most), *_by_link(branch, covered, flow, most)]
    return [*_by_kind(branch, run_by, _kinds_of_bus(network), most), *ways] if ways else []


def _by_cover(branch: Branch, covered: Floats, most: int) -> Iterator[Split]:
    for (job,) in _most_even(covered, 1 - covered, most):
        run = replace(branch, needed=_with(branch.needed, job, True))
        yield run, replace(branch, allowed=_with(branch.allowed, job, False))


def _by_link(branch: Branch, covered: Floats, flow: Floats, most: int) -> Iterator[Split]:
    for before, after in _most_even(flow, np.maximum.outer(covered, covered) - flow, most):
        take = replace(branch, taken=(*branch.taken, (before, after)))
        yield take, replace(branch, barred=(*branch.barred, (before, after)))


def _by_kind(branch: Branch, run_by: Floats, kinds: Mask, most: int) -> Iterator[Split]:
    of_kind, of_others = run_by @ kinds.T, run_by @ ~kinds.T
    for job, kind in _most_even(of_kind, of_others, most):
        likelier = kinds[kind] == (of_kind[job, kind] >= of_others[job, kind])
        one, other = (branch.allowed[job] & side for side in (likelier, ~likelier))
        yield (
            replace(branch, allowed=_with(branch.allowed, job, one)),
            replace(branch, allowed=_with(branch.allowed, job, other)),
        )


def _most_even(one_way: Floats, other_way: Floats, most: int) -> list[list[int]]:
    """The indexes at which the mix goes both ways the most."""
    lesser = np.minimum(one_way, other_way)
    both = lesser > WHOLE
    return np.argwhere(both)[np.argsort(-lesser[both], kind="stable")[:most]].tolist()


def _kinds_of_bus(network: Network) -> Mask:
    """[kind, fleet]: the fleets of one depot, or those that may run the same jobs."""
    depots = [fleet.depot for fleet in network.problem.fleets]
    sizes = [column.tobytes() for column in network.allowed.T]
    kinds = np.array(
        [[each == trait for each in traits] for traits in (depots, sizes) for trait in set(traits)]
    )
    return np.unique(kinds == kinds[:, :1], axis=0)


def _with(array: np.ndarray, index: int, value: object) -> np.ndarray:
    changed = array.copy()
    changed[index] = value
    return changed
