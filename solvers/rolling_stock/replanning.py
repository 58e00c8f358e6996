"""Fix and optimise: an earlier plan is mended among a few trainsets, and the other rosters stay.

The team is the trainsets that are affected, and some helpers. Annealing the whole fleet would touch
every roster, whatever a change is priced at.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solvers.control import Stop
from solvers.rolling_stock.annealing import Annealer
from solvers.rolling_stock.cooling import Run
from solvers.rolling_stock.network import BARRED, UNPRICED, Network
from solvers.rolling_stock.ranking import Rosters, rank

STEPS = 400
ATTEMPTS = 24
SHRINKING_ATTEMPTS = 6


def mend_among_few(annealer: Annealer, least_uncovered: tuple[int, ...], stop: Stop) -> Rosters:
    """Calls in more helpers until all is covered, and then tries with fewer."""
    network, random = annealer.network, annealer.random
    earlier = network.rosters(network.problem.keep.earlier)
    legal = annealer.repair(earlier, stop)
    affected = [
        unit
        for unit, roster in enumerate(legal)
        if _planned(network, roster) != earlier[unit] or network.arrays.units[unit]["owes"]
    ]
    base = _with_days_ahead(annealer, legal, stop)

    best, achieved, helpers, spare_attempts = base, rank(network, base), 1, SHRINKING_ATTEMPTS
    for _ in range(ATTEMPTS):
        is_whole = achieved.uncovered == least_uncovered and not achieved.owed
        spare_attempts -= is_whole
        if stop.due() or not spare_attempts or (is_whole and not affected):
            break
        if is_whole:
            changed = sum(_planned(network, it) != earlier[u] for u, it in enumerate(best))
            helpers = max(0, changed - len(affected) - 1)
        others = [unit for unit in _by_usefulness(annealer, base) if unit not in affected]
        team = sorted([*affected, *others[:helpers]])
        if not team:
            break
        start = [earlier[unit] + _ahead(network, unit, base[unit]) for unit in team]
        among = Annealer(
            _narrowed(network, base, team), int(random.integers(2**31)), annealer.limit
        )
        steps = min(STEPS, 4 * len(network.arrays.nodes))
        mended = dict(zip(team, among.anneal(start, Run(steps), stop), strict=True))
        tried = [mended.get(unit, it) for unit, it in enumerate(base)]
        if (reached := rank(network, tried)) < achieved:
            best, achieved = tried, reached
        if helpers >= len(others) and not is_whole:
            break
        helpers += 1 + helpers // 3
    return best


def _planned(network: Network, roster: Sequence[int]) -> list[int]:
    return [node for node in roster if network.tasks[node] is not None]


def _ahead(network: Network, unit: int, roster: Sequence[int]) -> list[int]:
    return [node for node in roster if network.arrays.status[unit, node] == UNPRICED]


def _with_days_ahead(annealer: Annealer, rosters: Rosters, stop: Stop) -> Rosters:
    """Each trainset in turn takes what lies ahead and needs no change to its roster."""
    network, found = annealer.network, list(rosters)
    for unit in range(len(found)) if None in network.tasks else ():
        if stop.due():
            break
        extended = annealer.best_for(unit, found)
        if _planned(network, extended) == _planned(network, found[unit]):
            found[unit] = extended
    return found


def _by_usefulness(annealer: Annealer, rosters: Rosters) -> list[int]:
    """First those that are idle while the uncovered routings run, with some luck of the draw."""
    network, nodes = annealer.network, annealer.net.nodes
    covered = {node for roster in rosters for node in roster}
    lost = [n for n in range(network.routings) if n not in covered and network.tasks[n] is not None]
    scores = []
    for unit, roster in enumerate(rosters):
        own, open_to_it = (
            nodes[list(roster)],
            nodes[lost][annealer.net.status[unit, lost] != BARRED],
        )
        busy = (own["start"] < open_to_it["free"][:, None]) & (
            open_to_it["start"][:, None] < own["free"]
        )
        scores.append(
            (0.1 * len(open_to_it) + (~busy.any(axis=1)).sum()) * (1 + annealer.random.random())
        )
    return list(map(int, np.argsort(scores)[::-1]))


def _narrowed(network: Network, rosters: Rosters, team: list[int]) -> Network:
    """The team alone, with what the others leave it."""
    net = network.arrays
    held = np.array(
        [n for unit, it in enumerate(rosters) if unit not in team for n in it], np.int64
    )
    slots, status = net.nodes["slot"][held], net.status[team]
    status[:, held[slots < 0]] = BARRED
    arrays = net._replace(
        units=net.units[team],
        counters=net.counters[team],
        absences=net.absences[team],
        status=status,
        capacity=net.capacity - np.bincount(slots[slots >= 0], minlength=len(net.capacity)),
    )
    return replace(network, arrays=arrays)
