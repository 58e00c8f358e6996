"""Two-commodity flow decomposition: deals two fleets' work out again, over the whole day.

A job's colour is its fleet. Buses that stand at one place together can swap their next jobs at no
cost. Among all the ways to do so, a minimum-cost flow finds the one with the cheapest depot runs:
it routes the first fleet's buses, and what it leaves over is bound to fit the second's.
"""

from itertools import pairwise

import numpy as np

from solvers.chaining.links import depot_runs, links
from solvers.chaining.merging import follow
from solvers.chaining.problem import NOBODY, Block, Ints, Mask, Plan, Problem
from solvers.chaining.weights import Blend
from solvers.control import Stop
from solvers.flow.engines import solve_flow
from solvers.flow.graph import Graph
from solvers.travel import NO_WAY


def recolour(
    problem: Problem, plan: Plan, pair: tuple[int, int], rng: np.random.Generator, stop: Stop
) -> Plan:
    """The plan must be legal. The new one may need cutting to fit, and is then no gain."""
    jobs = problem.jobs
    instant = jobs.arrival + jobs.layover == jobs.departure
    blocks = [b for b in plan if b.fleet in pair and not instant[list(b.jobs)].any()]
    steps = [step for block in blocks for step in pairwise(block.jobs)]
    if not steps:
        return plan
    rest = sorted(set(plan) - set(blocks))
    before, after = np.array(steps).T
    fleet = np.full(len(jobs), NOBODY)
    for block in blocks:
        fleet[list(block.jobs)] = block.fleet
    work = np.flatnonzero(fleet != NOBODY)
    stays = [links(problem, problem.fleets[f].depot, before, after).via_depot for f in pair]
    at_depot = np.where(fleet[before] == pair[0], *stays)
    comes, goes, standing = _timelines(problem, before, after, at_depot)

    out, home, waits = len(standing), len(standing) + 1, np.flatnonzero(standing)
    starts, ends = np.full(len(jobs), out), np.full(len(jobs), home)
    ends[before], starts[after] = comes, goes
    tied = np.isin(np.arange(len(jobs)), before[at_depot])
    first, second = (
        _costs(problem, f, starts == out, ends == home, tied & (fleet != f))[work] for f in pair
    )
    room = [problem.buses_in(f) - sum(block.fleet == f for block in rest) for f in pair]
    least = max(0, len(blocks) - room[1])
    # Ties fall at random, so that the next pair of fleets has something new to work with.
    cost = 16 * (first - second) + rng.integers(-1, 2, len(work))
    graph = Graph(
        supply=np.append(np.zeros_like(standing), [least, -least]),
        tail=np.concatenate([starts[work], waits, [home]]),
        head=np.concatenate([ends[work], waits + 1, [out]]),
        capacity=np.concatenate([np.ones_like(work), standing[waits], [room[0] - least]]),
        cost=np.concatenate([cost, np.zeros_like(waits), [0]]),
    )
    flow, cheapest = solve_flow(graph, stop, few_arcs=2000)
    if flow is None or not cheapest:
        return plan
    fleet[work] = np.where(flow[: len(work)], *pair)
    successor = np.full(len(jobs), NOBODY)
    arriving = before[np.lexsort((comes, fleet[before]))]
    successor[arriving] = after[np.lexsort((goes, fleet[after]))]
    chains = (chain for chain in follow(successor.tolist()) if fleet[chain[0]] != NOBODY)
    return (*rest, *(Block(int(fleet[chain[0]]), chain) for chain in chains))


def _timelines(
    problem: Problem, before: Ints, after: Ints, at_depot: Mask
) -> tuple[Ints, Ints, Ints]:
    """The events at which each link reaches its next job's place and leaves it, and how many
    buses stand after each event. A link by way of the depot has a timeline to itself.
    """
    jobs, seconds = problem.jobs, problem.travel.seconds
    line = jobs.mode[after] * len(seconds) + jobs.origin[after]
    if problem.tariff.route_change or not problem.rules.interlining:
        line = line * (jobs.route.max() + 1) + jobs.route[after]
    line = np.where(at_depot, ~after, line)
    run = seconds[jobs.destination[before], jobs.origin[after]] * ~at_depot
    times = np.append(jobs.arrival[before] + jobs.layover[before] + run, jobs.departure[after])
    change = np.repeat([1, -1], len(after))
    events = np.lexsort((-change, times, np.tile(line, 2)))
    comes, goes = np.argsort(events).reshape(2, -1)
    return comes, goes, np.cumsum(change[events])


def _costs(problem: Problem, fleet: int, first: Mask, last: Mask, barred: Mask) -> Ints:
    """By job, what depends on the fleet that runs it."""
    runs, blend = depot_runs(problem, problem.fleets[fleet].depot), Blend.of(problem)
    seconds = runs.out_seconds * first + runs.in_seconds * last
    legal = problem.allowed[:, fleet] & (seconds < NO_WAY) & ~barred
    cost = problem.tariff.empty * seconds * legal + blend.weights(problem).bus[fleet] * first
    return np.where(legal, cost, blend.uncovered)
