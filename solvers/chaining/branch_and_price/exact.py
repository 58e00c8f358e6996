"""The tree of branch and price: best bound first, with strong branching and a diving heuristic.

It gives the best plan and its proof, or as near to both as time allows.
"""

import heapq
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

import numpy as np

from solvers.chaining.branch_and_price.aims import Aim, Levels
from solvers.chaining.branch_and_price.branching import WHOLE, Branch, Mix, Split, splits
from solvers.chaining.branch_and_price.generation import Effort, Generator, Relaxed
from solvers.chaining.branch_and_price.network import END, Network
from solvers.chaining.chains import Score, assign_fleets, score
from solvers.chaining.problem import Plan, Problem
from solvers.control import Stage, Stop

WAYS_TRIED = 3
DIVE_SHARE = 0.1
DIVE_ROUNDS = 3
DIVE_RETRIES = 3
NOTHING_KNOWN: Levels = (0,) * len(Aim)


class Search:
    """The problem must have jobs and fleets, no followers, and no limit on distance."""

    def __init__(self, problem: Problem, start: Plan = (), floor: Score | None = None) -> None:
        """`start` is a legal plan, and no plan scores less than `floor`."""
        self.network = network = Network.of(problem)
        self.generator = Generator(network)
        self.nodes = 0
        self._best: Plan = ()
        self._levels = self._levels_of(())
        self._order = count()
        known = NOTHING_KNOWN if floor is None else self.generator.scale.levels(floor)
        # The branches that may hold a better plan, the most promising first.
        self._open = [(known, 0, Branch.root(network))]
        self._unsettled: list[Levels] = []  # Of branches that rounding errors kept from closing.
        self.offer(start)

    @property
    def plan(self) -> Plan:
        return self.network.outward(self._best)

    @property
    def score(self) -> Score:
        return self.generator.scale.score(self._levels)

    @property
    def bound(self) -> Score | None:
        """No plan scores less. It is the plan's own score once that is proven the best."""
        if not self.network.lossless:
            return None
        least = min([self._levels, *self._unsettled, *(entry[0] for entry in self._open[:1])])
        return self.generator.scale.score(least)

    @property
    def finished(self) -> bool:
        return not self._open or self._open[0][0] >= self._levels

    def offer(self, plan: Plan) -> None:
        inward = self.network.inward(plan)
        self.generator.offer(inward)
        self._keep(inward)

    def dive(self, stop: Stop, last: Aim = Aim.RUNNING) -> None:
        """Bounds the most promising branch, then fixes its likeliest duties until none is left.

        Aims after `last` are ignored, which on a large problem is far quicker.
        """
        if self.finished:
            return
        known, order, branch = heapq.heappop(self._open)
        relaxed = self.generator.relax(branch, known, self._levels, Effort(last, loose=True), stop)
        heapq.heappush(self._open, (relaxed.levels, order, branch))
        effort = Effort(last, DIVE_ROUNDS, loose=True)
        while (mix := relaxed.mix) is not None:
            self._round(mix, stop)
            tries = []
            for fixed in self._fixings(mix):
                deeper = replace(branch, fixed=fixed)
                tries.append(
                    self.generator.relax(deeper, relaxed.levels, self._levels, effort, stop)
                )
                if (
                    tries[-1].mix
                    and tries[-1].levels[: Aim.RUNNING] == relaxed.levels[: Aim.RUNNING]
                ):
                    break
            if not tries or self.finished:
                return
            relaxed = min(tries, key=lambda tried: (tried.mix is None, tried.levels))

    def _fixings(self, mix: Mix) -> Iterator[tuple[int, ...]]:
        """What to fix next: several duties, and should that cost a bus, one of a few."""
        doubtful = np.abs(mix.shares - mix.shares.round()) > WHOLE
        whole = mix.columns[~doubtful & (mix.shares > WHOLE)].tolist()
        ranked = mix.columns[doubtful][np.argsort(-mix.shares[doubtful], kind="stable")].tolist()
        if (several := int(DIVE_SHARE * mix.shares[doubtful].sum())) > 1:
            yield (*whole, *ranked[:several])
        yield from ((*whole, column) for column in ranked[:DIVE_RETRIES])

    def prove(self, stop: Stop, nodes: float = np.inf) -> None:
        """Goes on from where it last stopped."""
        last = self.nodes + nodes
        while not self.finished and not stop.due() and self.nodes < last:
            known, order, branch = heapq.heappop(self._open)
            self.nodes += 1
            relaxed = self.generator.relax(branch, known, self._levels, Effort(), stop)
            if relaxed.mix is not None:
                self._round(relaxed.mix, stop)
            if relaxed.levels >= self._levels:
                continue
            if relaxed.mix and (ways := splits(self.network, branch, relaxed.mix, WAYS_TRIED)):
                for side in reversed(self._strongest(ways, relaxed, stop)):
                    heapq.heappush(self._open, (relaxed.levels, -next(self._order), side))
            elif stop.due():
                heapq.heappush(self._open, (relaxed.levels, order, branch))
            else:
                self._unsettled.append(relaxed.levels)

    def _strongest(self, ways: list[Split], relaxed: Relaxed, stop: Stop) -> Split:
        """The split that seems to raise the cost of both of its sides the most."""
        if len(ways) == 1:
            return ways[0]
        level = self._levels[: Aim.RUNNING] == relaxed.levels[: Aim.RUNNING]
        ceiling = self._levels[Aim.RUNNING] if level else 2 * relaxed.running + 1

        def rise(side: Branch) -> float:
            cost = min(self.generator.estimate(side, relaxed.levels, stop), ceiling)
            return max(cost - relaxed.running, WHOLE)

        return max(ways, key=lambda sides: rise(sides[0]) * rise(sides[1]))

    def _round(self, mix: Mix, stop: Stop) -> None:
        """Makes a plan of the mix's likeliest chains."""
        chains, covered = [], set[int]()
        for path in mix.paths[np.argsort(-mix.shares, kind="stable")].tolist():
            if chain := tuple(job for job in path if job != END and job not in covered):
                chains.append(chain)
                covered.update(chain)
        if self._keep(assign_fleets(self.network.problem, chains)):
            stop.report(Stage.PROVING, **self.score.figures(self.network.problem))

    def _keep(self, plan: Plan) -> bool:
        levels = self._levels_of(plan)
        if better := levels < self._levels:
            self._best, self._levels = plan, levels
        return better

    def _levels_of(self, plan: Plan) -> Levels:
        return self.generator.scale.levels(score(self.network.problem, plan))
