"""Large neighbourhood search: a few related buses at a time are planned again by a dive."""

import numpy as np

from solvers.chaining.branch_and_price.exact import Search
from solvers.chaining.chains import Score, score
from solvers.chaining.problem import Block, Plan, Problem
from solvers.charter.parts import part_of
from solvers.control import Stage, Stop

JOBS_AT_ONCE = 70
UNCOVERED_AT_ONCE = 15


def improve(
    problem: Problem,
    plan: Plan,
    floor: Score | None,
    rng: np.random.Generator,
    patience: int,
    stop: Stop,
) -> Plan:
    """Ends after `patience` tries in a row have gained nothing. No plan beats `floor`."""
    reached, failures = score(problem, plan), 0
    while failures < patience and reached != floor and not stop.due():
        settled = floor is not None and reached[:-1] == floor[:-1]
        chosen = _related_blocks(problem, plan, rng)
        plan = _solved_again(problem, plan, chosen, settled, rng, stop)
        before, reached = reached, score(problem, plan)
        failures = 0 if reached < before else failures + 1
        stop.report(Stage.IMPROVING, **reached.figures(problem))
    return plan


def _related_blocks(problem: Problem, plan: Plan, rng: np.random.Generator) -> set[int]:
    """Buses that pass near one job at about its time, and so could trade work."""
    jobs, seconds = problem.jobs, problem.travel.seconds
    centre = rng.integers(len(jobs))
    apart = np.abs(jobs.departure - jobs.departure[centre]) + 1.0
    apart += seconds[jobs.origin[centre], jobs.origin].clip(max=3 * 3600)
    apart *= rng.uniform(1, 3, len(jobs))
    chosen, size = set(), 0
    for index in np.argsort([apart[list(block.jobs)].min() for block in plan]).tolist():
        if size >= JOBS_AT_ONCE:
            break
        chosen.add(index)
        size += len(plan[index].jobs)
    return chosen


def _solved_again(
    problem: Problem,
    plan: Plan,
    chosen: set[int],
    settled: bool,
    rng: np.random.Generator,
    stop: Stop,
) -> Plan:
    """`settled`: only running cost can still fall."""
    kept = tuple(block for index, block in enumerate(plan) if index not in chosen)
    freed = [plan[index] for index in sorted(chosen)]
    uncovered = np.asarray(problem.allowed.any(axis=1))
    uncovered[[job for block in plan for job in block.jobs]] = False
    jobs = [job for block in freed for job in block.jobs]
    jobs += rng.permutation(np.flatnonzero(uncovered))[:UNCOVERED_AT_ONCE].tolist()
    if not jobs:
        return plan
    part = part_of(problem, np.array(jobs), (block.fleet for block in kept))
    start = tuple(Block(fleet, tuple(map(jobs.index, chain))) for fleet, chain in freed)
    search = Search(part, start, score(part, start)._replace(running_cost=0) if settled else None)
    quiet = Stop(stop.remaining, stop.cancelled)
    search.dive(quiet)
    return kept + tuple(
        Block(fleet, tuple(jobs[job] for job in chain)) for fleet, chain in search.plan
    )
