"""Set partitioning over a pool of routes, with lexicographic aims: the best plan made of them.

A queue is cut wherever a call starts or ends, and each piece is a row. A piece is covered by a
route that takes it, or by a column that leaves the queue standing from some cut onwards.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.control import Stop
from solvers.partitioning.lexicographic import choose_lexicographically
from solvers.partitioning.master import Columns, Master, Rows
from solvers.shuttle.problem import Problem, Revisits
from solvers.shuttle.queues import Queues, Route


@dataclass(frozen=True)
class Combination:
    routes: list[Route] | None
    proven: bool  # The best of these routes in every aim; without routes, that none will do.


class Partition:
    def __init__(self, problem: Problem, queues: Queues, running: Mapping[Route, int]) -> None:
        self.routes = list(running)
        self.queues = queues
        cuts: list[set[int]] = [{0, queue.students} for queue in queues]
        for route in self.routes:
            for pickup in route.pickups:
                cuts[pickup.queue] |= {pickup.first, pickup.end}
        self.piece: dict[tuple[int, int], int] = {}  # The row that starts at a cut.
        pieces = 0
        for index, positions in enumerate(cuts):
            self.piece |= {(index, cut): pieces + n for n, cut in enumerate(sorted(positions))}
            pieces += len(positions) - 1
        sharing: defaultdict[int, list[int]] = defaultdict(list)
        for index, queue in enumerate(queues):
            if queue.required:
                sharing[queue.place].append(index)
        # Not all of the queues at a required place may be left whole.
        site = {q: pieces + n for n, indexes in enumerate(sharing.values()) for q in indexes}
        limits = [len(indexes) - 1 for indexes in sharing.values()]
        first_fleet = pieces + len(limits)
        limits += [len(self.routes) if f.count is None else f.count for f in problem.fleets]
        columns = [
            [
                *(row for p in route.pickups for row in self._pieces(*p)),
                first_fleet + route.fleet,
            ]
            for route in self.routes
        ]
        self.leaving: dict[tuple[int, int], int] = {}
        for index, cut in self.piece:
            if cut < queues[index].students:
                self.leaving[index, cut] = len(columns)
                whole = [site[index]] if cut == 0 and index in site else []
                columns.append([*self._pieces(index, cut, queues[index].students), *whole])
        self.master = Master(Rows.partition(pieces) + Rows.capacity(limits))
        self.master.add(Columns.of(columns), np.zeros(len(columns)), upper=1)
        # [aim, column]: students left out, buses that are not yet under way, and running seconds.
        self.aims = np.zeros((3, len(columns)))
        self.aims[0, len(self.routes) :] = [queues[q].students - cut for q, cut in self.leaving]
        self.aims[1, : len(self.routes)] = [
            problem.fleets[route.fleet].under_way_at is None for route in self.routes
        ]
        self.aims[2, : len(self.routes)] = list(running.values())

    def _pieces(self, queue: int, first: int, end: int) -> range:
        return range(self.piece[queue, first], self.piece[queue, end])

    def columns_of(self, routes: Sequence[Route]) -> list[int]:
        taken = [0] * len(self.queues)
        for pickup in (pickup for route in routes for pickup in route.pickups):
            taken[pickup.queue] = max(taken[pickup.queue], pickup.end)
        ids = {route: index for index, route in enumerate(self.routes)}
        left = [self.leaving[cut] for cut in enumerate(taken) if cut in self.leaving]
        return [ids[route] for route in routes] + left


def stands_alone(problem: Problem, route: Route) -> bool:
    """Unless any bus may come back, a route must itself make every earlier call at its stops."""
    if problem.revisits is Revisits.ANY_BUS:
        return True
    ends = {(pickup.queue, pickup.end) for pickup in route.pickups}
    return all(not p.first or (p.queue, p.first) in ends for p in route.pickups)


def recombine(
    problem: Problem,
    queues: Queues,
    running: Mapping[Route, int],
    known: Sequence[Route] | None,
    stop: Stop,
) -> Combination:
    """`running` gives each route's seconds. `known` is a plan made of some of them.

    The model does not see that two buses must reach a stop in the right order. Waves settle that
    unless boarding is partial, and then the answer may turn out to have no timetable.
    """
    partition = Partition(problem, queues, running)
    hint = None if known is None else partition.columns_of(known)
    # Every aim is a whole number, so a gap below one is a proof.
    choice = choose_lexicographically(
        partition.master, partition.aims, stop, hint, gap=0.5, share_time=True
    )
    if choice.columns is None:
        return Combination(None, choice.proven)
    routes = [partition.routes[column] for column in choice.columns if column < len(running)]
    return Combination(routes, choice.proven)
