"""The pricing subproblem, as all-pairs shortest paths in an acyclic network.

It finds the duties of least reduced cost. Whether a duty is too long, or meets an absence, depends
only on its first and last job. So the cheapest path between every two jobs prices all duties
exactly, with no labels to compare.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.chaining.branch_and_price.network import END, Network
from solvers.chaining.problem import Floats, Ints, Mask
from solvers.control import Stop

CELLS_AT_ONCE = 100_000  # Of the sum that one layer takes the least of. It should stay in cache.


@dataclass(frozen=True)
class Open:
    """What a duty may use."""

    allowed: Mask  # [job, fleet]
    linkable: Mask  # [before, after], with the depot at END.


class Prices(NamedTuple):
    running: float  # The weight of running cost.
    job: Floats  # [job]: earned by running it, in the master's units of cost.
    bus: Floats  # [fleet]: paid for one of its buses.


class Found(NamedTuple):
    least: Floats  # [fleet]: the least reduced cost of any duty.
    fleets: Ints  # [duty]
    paths: Ints  # [duty, position]: its jobs, padded with END.


def cheapest_duties(
    network: Network, usable: Open, prices: Prices, below: float, most: int, stop: Stop
) -> Found | None:
    """Up to `most` varied duties of each kind of bus that cost less than `below`."""
    alike = defaultdict(list)
    for fleet, table in enumerate(network.table.tolist()):
        alike[table, usable.allowed[:, fleet].tobytes()].append(fleet)
    least = np.full(len(network.table), np.inf)
    chosen_fleets, chosen_paths = [np.zeros(0, np.int64)], [np.zeros((0, 1), np.int64)]
    for (table, _), fleets in alike.items():
        jobs = np.flatnonzero(usable.allowed[:, fleets[0]])
        if not len(jobs):
            continue
        among = np.ix_(jobs, jobs)
        link = network.link_cost[table][among]
        legal = usable.linkable[among] & (link < np.inf)
        visit = prices.running * network.job_cost[jobs] - prices.job[jobs]
        link = np.where(legal, prices.running * np.where(legal, link, 0) + visit, np.inf)
        path_cost = _between_all(link, visit, legal, stop)
        if path_cost is None:
            return None
        best, best_fleet = np.full_like(path_cost, np.inf), np.zeros(path_cost.shape, np.int64)
        for fleet in fleets:
            start = prices.running * network.start_cost[fleet, jobs] + prices.bus[fleet]
            end = prices.running * network.end_cost[fleet, jobs]
            start[~usable.linkable[END, jobs]] = end[~usable.linkable[jobs, END]] = np.inf
            cost = np.where(network.fits[fleet][among], path_cost + start + end[:, None], np.inf)
            least[fleet] = cost.min()
            if least[fleet] < below:
                best_fleet[cost < best] = fleet
                np.minimum(best, cost, out=best)
        last, first = _varied_ends(best, below, most)
        paths = _trace(path_cost, link, first, last)
        chosen_fleets.append(best_fleet[last, first])
        chosen_paths.append(np.where(paths == END, END, jobs[paths]))
    return Found(least, np.concatenate(chosen_fleets), stack(chosen_paths))


def stack(parts: list[Ints]) -> Ints:
    paths = np.full((sum(map(len, parts)), max(part.shape[1] for part in parts)), END)
    row = 0
    for part in parts:
        paths[row : row + len(part), : part.shape[1]] = part
        row += len(part)
    return paths


def _between_all(link: Floats, visit: Floats, legal: Mask, stop: Stop) -> Floats | None:
    """[last, first]: the cheapest path. Jobs with no link among them are settled together."""
    count = len(visit)
    cost = np.full((count, count), np.inf)
    np.fill_diagonal(cost, visit)
    # By job: its links all come from before this one.
    reach = np.where(legal.any(axis=0), count - legal[::-1].argmax(axis=0), 0).tolist()
    start = 0
    while start < count:
        if stop.due():
            return None
        end, known = start + 1, reach[start]
        while end < count and reach[end] <= start:
            known = max(known, reach[end])
            end += 1
        rows = max(1, CELLS_AT_ONCE // (max(known, 1) * (end - start)))
        for low in range(0, known, rows):
            high = min(known, low + rows)
            onward = link[low:high, start:end, None] + cost[low:high, None, :high]
            settled = cost[start:end, :high]
            np.minimum(settled, onward.min(axis=0), out=settled)
        start = end
    return cost


def _varied_ends(cost: Floats, below: float, most: int) -> tuple[Ints, Ints]:
    """The best duty from each first job, and the best to each last one."""
    count = len(cost)
    jobs = np.arange(count)
    cells = np.union1d(cost.argmin(axis=0) * count + jobs, jobs * count + cost.argmin(axis=1))
    cells = cells[cost.ravel()[cells] < below]
    cells = cells[np.argsort(cost.ravel()[cells], kind="stable")[:most]]
    return cells // count, cells % count


def _trace(cost: Floats, link: Floats, first: Ints, last: Ints) -> Ints:
    steps = [last]
    while (going := (steps[-1] != first) & (steps[-1] != END)).any():
        before = np.full(len(last), END)
        before[going] = (cost[:, first[going]] + link[:, steps[-1][going]]).argmin(axis=0)
        steps.append(before)
    # Jobs are numbered in running order, so sorting turns a path round.
    backwards = np.column_stack(steps)
    paths = np.sort(np.where(backwards == END, len(cost), backwards), axis=1)
    return np.where(paths == len(cost), END, paths)
