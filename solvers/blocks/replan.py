"""Vehicle rescheduling: planning again under pins, a fixed past, or the aim of few changes.

Small problems are enumerated. Otherwise the problem is solved without the pins, for a bound, and
local search brings that plan and the earlier one towards each other. A job's home is its earlier
bus, and a block is housed by giving it one (see chaining/homes.py).
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.blocks.exhaustive import exhaust
from solvers.blocks.search import Search
from solvers.blocks.solve import solve
from solvers.chaining.chains import Score, price, score
from solvers.chaining.homes import Bus, Homes, as_plan
from solvers.chaining.keep import Keep, Remainder
from solvers.chaining.problem import NOBODY, Plan, Problem
from solvers.chaining.relaxation import relax
from solvers.control import Progress, Result, Stop, StopReason

Solver = Callable[[Problem, Stop, int], Result[Plan]]


def replan(
    problem: Problem, keep: Keep, stop: Stop, seed: int = 0, solver: Solver = solve
) -> Result[list[Bus]]:
    """Each bus says which block of `keep.earlier` it carries on. `solver` plans without pins.

    A proof or a bound is one among the plans that keep the pins and the past. A plan that is to
    change little aims at something else than cost, and is never called optimal.
    """
    left = Remainder(problem, keep)
    settled = np.subtract(
        score(problem, as_plan(left.restore(left.start))), score(left.problem, as_plan(left.start))
    )
    offset = Score(*settled.tolist()).figures(problem)

    def in_all(figures: dict[str, float]) -> dict[str, float]:
        return {name: round(figures[name] + offset[name], 4) for name in figures if name in offset}

    def report(progress: Progress) -> None:
        stop.report(progress.stage, **in_all(dict(progress.figures)))

    inner = Stop(stop.remaining, stop.cancelled, report)
    result = _replan(left, inner, seed, solver)
    buses = left.restore(result.plan)
    buses.sort(key=lambda bus: (bus.home == NOBODY, bus.home, problem.jobs.departure[bus.jobs[0]]))
    reached = score(problem, as_plan(buses)).figures(problem)
    if result.optimal and in_all(dict(result.bound)) == reached and not keep.change_little:
        return Result(buses, StopReason.PROVEN, reached)
    bound = {} if keep.change_little or result.optimal else in_all(dict(result.bound))
    return Result(buses, stop.reason, bound)


def _replan(left: Remainder, stop: Stop, seed: int, solver: Solver) -> Result[list[Bus]]:
    homes = left.homes
    if not len(left.problem.jobs) or not left.problem.fleets:
        return Result([], StopReason.PROVEN, score(left.problem, ()).figures(left.problem))
    problem = _tied_to_fleets(left.problem, homes)
    search = Search(problem, seed, homes)
    search.offer(left.start, stop)
    if homes.count_moves or homes.pinned.any():
        if (best := exhaust(problem, homes, stop.within(stop.remaining / 2))) is not None:
            search.offer(best, stop)
            return Result(best, StopReason.PROVEN, search.score.figures(problem))
        if homes.count_moves and _mend_in_place(search, stop.within(stop.remaining / 3)):
            return Result(search.best, stop.reason)

    free = solver(problem, Stop(stop.remaining / 2, stop.cancelled), seed)
    rival = Search(problem, seed, homes)
    rival.best = _housed(free.plan, homes)
    rival.rank = homes.rank(problem, rival.best)
    if rival.rank.pins_broken or homes.count_moves:
        rival.improve(Stop(stop.remaining / 2, stop.cancelled))
        search.offer(rival.best, stop)
        search.improve(stop)
    search.offer(rival.best, stop)
    return _judged(search, free, stop)


def _mend_in_place(search: Search, stop: Stop) -> bool:
    """Places the jobs that have no bus. Says whether moving others could not do better."""
    homes = search.homes
    if search.rank.moved or (homes.of_job == NOBODY).any():
        search.improve(stop, patience=3)
    ahead = 1 if homes.hire_first else 2  # The aims that rank before moves.
    reached = search.score[:ahead]
    return search.rank.moved <= _must_move(search.problem, homes) and (
        not any(reached) or reached == (relax(search.problem, stop).bound or ())[:ahead]
    )


def _must_move(problem: Problem, homes: Homes) -> int:
    """How many jobs their earlier bus could not run even alone, as when it has broken down."""
    housed = np.flatnonzero(homes.of_job != NOBODY)
    fleet = np.array(homes.fleets, np.int64)[homes.of_job[housed]]
    legal = price(problem, [(job,) for job in housed.tolist()]).legal
    return int(problem.jobs.size[housed] @ ~legal[np.arange(len(housed)), fleet])


def _judged(search: Search, free: Result[Plan], stop: Stop) -> Result[list[Bus]]:
    """Pins only take plans away, so what bounds the plan without them bounds this one too."""
    reached, unpinned = search.score.figures(search.problem), score(search.problem, free.plan)
    bound = {}
    for (name, value), ours, theirs in zip(reached.items(), search.score, unpinned, strict=True):
        if name in free.bound:
            bound[name] = min(value, free.bound[name])
        if ours != theirs:
            break
    proven = bound == reached and not search.rank.pins_broken
    return Result(search.best, StopReason.PROVEN if proven else stop.reason, bound)


def _tied_to_fleets(problem: Problem, homes: Homes) -> Problem:
    """A pinned job may be run only by the fleet of its bus."""
    allowed, pinned = problem.allowed.copy(), np.flatnonzero(homes.pinned)
    fleet = np.array(homes.fleets, np.int64)[homes.of_job[pinned]]
    allowed[pinned] &= fleet[:, None] == np.arange(len(problem.fleets))
    return replace(problem, allowed=allowed)


def _housed(plan: Plan, homes: Homes) -> list[Bus]:
    """Gives each block the earlier bus of its fleet whose work it has most of."""
    shared: Counter[tuple[int, int]] = Counter()
    for index, block in enumerate(plan):
        for job in block.jobs:
            home = int(homes.of_job[job])
            if home != NOBODY and homes.fleets[home] == block.fleet:
                shared[index, home] += len(homes.pinned) if homes.pinned[job] else 1
    home_of: dict[int, int] = {}
    idle = dict.fromkeys(range(len(homes.fleets)))
    for (index, home), _ in shared.most_common():
        if index not in home_of and home in idle:
            home_of[index] = home
            del idle[home]
    spare = defaultdict(list)
    for home in idle:
        spare[homes.fleets[home]].append(home)
    for index, block in enumerate(plan):
        if index not in home_of and spare[block.fleet]:
            home_of[index] = spare[block.fleet].pop()
    return [
        *(Bus(*block, home_of.get(index, NOBODY)) for index, block in enumerate(plan)),
        *(Bus(fleet, (), home) for fleet, unused in spare.items() for home in unused),
    ]
