"""Column generation on a set-partitioning master, with a Lagrangian bound, aim after aim.

Each aim's bound is rounded up to a value that a plan can have, and held while the next is
minimised. The levels found so are a bound in the order of the aims: a plan that meets the first
few cannot beat the next. No aim is weighed against another, so no weight can be too small.

Stand-ins are the columns that are no duty. A skip is the slack that leaves a job uncovered, and a
defier is an artificial variable, which meets a row that the branch's duties cannot.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from solvers.chaining.branch_and_price.aims import Aim, Levels, Scale
from solvers.chaining.branch_and_price.branching import Branch, Mix, tallies
from solvers.chaining.branch_and_price.network import END, Network
from solvers.chaining.branch_and_price.pricing import Open, Prices, cheapest_duties, stack
from solvers.chaining.problem import Floats, Ints, Plan
from solvers.control import Stop
from solvers.partitioning.master import HARD, Columns, Infeasible, Master, Relaxation, Rows
from solvers.partitioning.pool import ColumnPool

HELD = (Aim.UNCOVERED, Aim.RENTAL, Aim.BUSES)
NO_FLEET = -1
TOLERANCE = 1e-7
ACTIVE_PER_JOB = 5

Duty = tuple[int, ...]
"""A fleet, and then the jobs that its bus runs."""


@dataclass(frozen=True)
class Effort:
    """How far to take a relaxation. Its levels are a true bound whatever the effort."""

    last: Aim = Aim.RUNNING
    rounds: float = math.inf  # Of pricing for running cost.
    # Whether a job may be run twice. The bound is seldom weaker, and comes many times sooner.
    loose: bool = False


@dataclass(frozen=True)
class Relaxed:
    levels: Levels  # No plan of the branch is better.
    mix: Mix | None = None  # None where the branch cannot beat the plan to beat, or time ran out.
    running: float = 0  # The mix's running cost.


class Generator:
    """The master's rows are the jobs, the fleets, the tallies, and then the aims that are held."""

    def __init__(self, network: Network) -> None:
        self.network, self.scale, self.rounds = network, Scale(network), 0
        problem, count = network.problem, len(network)
        self.sizes = np.array([problem.buses_in(fleet) for fleet in range(len(problem.fleets))])
        tally = tallies(network)
        self.tally_rows = count + len(self.sizes) + np.arange(len(tally))
        self.aim_rows = dict(zip(HELD, self.tally_rows[-1] + 1 + np.arange(3), strict=True))
        self.master = Master(
            Rows.partition(count)
            + Rows.capacity(self.sizes)
            + Rows.between(np.zeros(len(tally) + len(HELD)), np.inf)
        )
        # What one unit of each aim is in the master, which likes numbers of a modest size.
        typical = max(network.start_cost.max(), network.end_cost.max(), 1)
        typical = max(typical, network.link_cost.max(where=network.link_cost < np.inf, initial=0))
        self.unit = np.array([1, 1, 1 / max(self.scale.rentals.max(), 1), 1, min(1, 1e3 / typical)])
        # [fleet, row after the jobs], and [fleet, aim]: what a bus adds, whatever it runs.
        self.bus_aims = np.zeros((len(self.sizes), len(Aim)))
        self.bus_aims[:, Aim.RENTAL], self.bus_aims[:, Aim.BUSES] = self.scale.rentals, 1
        self.bus_rows = np.hstack(
            [np.eye(len(self.sizes)), tally.T, (self.bus_aims * self.unit)[:, list(HELD)]]
        )
        self.fleets: Ints = np.zeros(0, np.int64)  # [column]
        self.paths: Ints = np.zeros((0, 1), np.int64)  # [column, position], padded with END.
        self.aims: Floats = np.zeros((0, len(Aim)))  # [column, aim], in levels.
        self._pool = ColumnPool[Duty](self.master)
        self._add_stand_ins()

    def _add_stand_ins(self) -> None:
        """A column that leaves each job uncovered, and one that defies each row's lower bound."""
        count, sizes = len(self.network), self.network.problem.jobs.size
        skips = Columns.of(
            [(job, self.aim_rows[Aim.UNCOVERED]) for job in range(count)], [(1, s) for s in sizes]
        )
        defiers = Columns.padded(np.append(np.arange(count), self.tally_rows)[:, None])
        self.stand_ins = len(self.master.add(skips + defiers, 0))
        self.aims = np.zeros((self.stand_ins, len(Aim)))
        self.aims[:count, Aim.UNCOVERED], self.aims[count:, Aim.DEFIANCE] = sizes, 1
        self.fleets = np.full(self.stand_ins, NO_FLEET)
        self.paths = np.full((self.stand_ins, 1), END)

    def offer(self, plan: Plan) -> None:
        """Adds a legal plan's duties as columns."""
        blocks = [block for block in plan if list(block.jobs) == sorted(block.jobs)]
        if blocks:
            paths = stack([np.array([block.jobs]) for block in blocks])
            self._add(np.array([block.fleet for block in blocks]), paths)

    def relax(
        self, branch: Branch, known: Levels, to_beat: Levels, effort: Effort, stop: Stop
    ) -> Relaxed:
        """`known` bounds the branch already."""
        usable, levels = self._enter(branch, effort.loose), list(known)
        # The levels of a branch are mostly those of its parent, so try the last aim at once.
        with suppress(Infeasible):
            found = self._minimise(effort.last, usable, levels, to_beat, effort, stop)
            return self._relaxed(levels, found)
        for aim in list(Aim)[: effort.last + 1]:
            try:
                found = self._minimise(aim, usable, levels, to_beat, effort, stop)
            except Infeasible:  # A dive has fixed too much, or a level was met only just.
                found = None
            if found is None:
                break
        return self._relaxed(levels, found)

    def estimate(self, branch: Branch, levels: Levels, stop: Stop) -> float:
        """The branch's running cost at these levels, from the columns at hand. It is no bound."""
        self._enter(branch, loose=False)
        self._aim_at(Aim.RUNNING, list(levels), loose=False)
        self.master.cost[:] = self.aims[:, Aim.RUNNING] * self.unit[Aim.RUNNING]
        with suppress(Infeasible):
            if found := self.master.relax(stop):
                return found.objective / self.unit[Aim.RUNNING]
        return math.inf

    def _enter(self, branch: Branch, loose: bool) -> Open:
        master, usable, paths, fixed = self.master, branch.usable(), self.paths, list(branch.fixed)
        left = usable.allowed & ~np.isin(np.arange(len(self.network)), paths[fixed])[:, None]
        allowed = np.vstack([usable.allowed if loose else left, np.ones(len(self.sizes), np.bool_)])
        onward = np.column_stack([paths[:, 1:], np.full(len(paths), END)])
        fine = allowed[paths, self.fleets[:, None]] & usable.linkable[paths, onward]
        fine = fine.all(axis=1) & usable.linkable[END, paths[:, 0]]
        fine[: len(branch.needed)] = ~branch.needed
        fine[fixed] = True
        master.upper[:] = np.where(fine, np.inf, 0)
        master.lower[:] = 0
        master.lower[fixed] = 1
        master.active[fixed] = True
        master.rows.lower[self.tally_rows] = branch.fewest
        master.rows.upper[self.tally_rows] = branch.most
        return replace(usable, allowed=left)

    def _aim_at(self, aim: Aim, levels: list[int], loose: bool) -> None:
        master, count = self.master, len(self.network)
        for held, row in self.aim_rows.items():
            master.rows.upper[row] = levels[held] * self.unit[held] if held < aim else np.inf
        repeat = self.network.repeat_cost * self.unit[aim] if aim is Aim.RUNNING else 0
        master.rows.over_penalty[:count] = repeat if loose else HARD
        master.upper[count : self.stand_ins] = np.inf if aim is Aim.DEFIANCE else 0
        master.active[: self.stand_ins] = True

    def _minimise(
        self, aim: Aim, usable: Open, levels: list[int], to_beat: Levels, effort: Effort, stop: Stop
    ) -> Relaxation | None:
        """Raises `levels[aim]` as far as can be proven. None once there is no point in going on."""
        master, unit, count = self.master, self.unit[aim], len(self.network)
        self._aim_at(aim, levels, effort.loose)
        last_round = self.rounds + (effort.rounds if aim is Aim.RUNNING else math.inf)
        while True:
            master.cost[:] = self.aims[:, aim] * unit
            found = master.relax(stop)
            if found is None:
                return None
            value = found.objective / unit
            if value <= levels[aim] + TOLERANCE or self.rounds >= last_round:
                return found
            self.rounds += 1
            prices, most = self._prices(aim, found.duals), max(30, count // 2)
            duties = cheapest_duties(self.network, usable, prices, -TOLERANCE, most, stop)
            if duties is None:
                return None
            buses = levels[Aim.BUSES] if aim is Aim.RUNNING else count
            bound = value - _greatest_gain(duties.least, self.sizes, buses) / unit
            if (level := self.scale.round_up(aim, bound)) > levels[aim]:
                levels[aim:] = [level] + [0] * (Aim.RUNNING - aim)
            if tuple(levels) >= to_beat:
                return None
            if value <= levels[aim] + TOLERANCE:
                return found
            if master.active.sum() > 1.5 * (keep := ACTIVE_PER_JOB * count + 100):
                master.drop(found, keep)
                master.active[: self.stand_ins] = True
            if not self._add(duties.fleets, duties.paths):
                return found

    def _prices(self, aim: Aim, duals: Floats) -> Prices:
        count = len(self.network)
        bus = self.bus_aims[:, aim] * self.unit[aim] - self.bus_rows @ duals[count:]
        return Prices(self.unit[aim] if aim is Aim.RUNNING else 0, duals[:count], bus)

    def _add(self, fleets: Ints, paths: Ints) -> int:
        """Returns how many columns the master has gained."""
        duties = (
            (fleet, *(job for job in path if job != END))
            for fleet, path in zip(fleets.tolist(), paths.tolist(), strict=True)
        )
        return self._pool.add(duties, self._record)

    def _record(self, duties: list[Duty]) -> tuple[Columns, float]:
        """Notes new duties, and gives their columns. The aim in hand sets their cost later."""
        width = max(map(len, duties))
        padded = np.array([duty + (END,) * (width - len(duty)) for duty in duties])
        fleets, paths = padded[:, 0], padded[:, 1:]
        aims = self.bus_aims[fleets]
        aims[:, Aim.RUNNING] = self.network.running_cost(fleets, paths)
        self.aims = np.vstack([self.aims, aims])
        self.fleets, self.paths = np.append(self.fleets, fleets), stack([self.paths, paths])
        others = self.bus_rows[fleets]
        rows = np.where(others != 0, len(self.network) + np.arange(others.shape[1]), END)
        coefficients = np.hstack([np.ones(paths.shape), others])
        return Columns.padded(np.hstack([paths, rows]), coefficients), 0

    def _relaxed(self, levels: list[int], found: Relaxation | None) -> Relaxed:
        if found is None:
            return Relaxed(tuple(levels))
        used = found.used[found.used >= self.stand_ins]
        mix = Mix(used, self.fleets[used], self.paths[used], found.values[used])
        return Relaxed(tuple(levels), mix, found.objective / self.unit[Aim.RUNNING])


def _greatest_gain(least: Floats, sizes: Ints, buses: int) -> float:
    """The most that all duties not yet known could save: each bus takes its fleet's best."""
    order = np.argsort(least)
    taken = np.diff(np.minimum(np.cumsum(sizes[order]), buses), prepend=0)
    return float(-least[order].clip(max=0) @ taken)
