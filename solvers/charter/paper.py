"""Kim, Kim and Murty's method, from "Scheduling for Chartered Bus Service".

A bipartite matching gives a minimum path cover, the chains that are too long are split, and a
transportation problem finds them buses. Small buses go first. Their short or unassigned chains
pass on to the next size.
"""

from dataclasses import replace

import numpy as np

from solvers.chaining.chains import Chain, assign_fleets, cut_to_fit, price
from solvers.chaining.conclusion import conclude
from solvers.chaining.greedy import concurrent_chains
from solvers.chaining.links import depot_runs, links
from solvers.chaining.merging import follow, merge, merge_followers
from solvers.chaining.problem import NOBODY, Block, Ints, Mask, Plan, Problem
from solvers.chaining.ties import tie_order
from solvers.control import Result, Stop
from solvers.flow.engines import solve_flow
from solvers.flow.graph import Graph

HALVED_FROM = 20 / 13
"""Under the paper's limit of 13 hours, a chain of 20 hours or more is cut in the middle."""
QUICK_JOBS = 800  # Up to here it takes a part of a second, and is never cut short.
PAIRS_PER_LOOK = 1_000_000


def solve_as_published(
    problem: Problem, seats: list[int], shortest: int, stop: Stop
) -> Result[Plan]:
    """`seats` is by fleet. A small bus is only sent out for longer than `shortest` seconds.

    If it is stopped on a large day, the jobs that it has not reached are chained greedily.
    """
    merged = merge_followers(problem)
    whole, plan = merged.problem, list[Block]()
    working = stop if len(whole.jobs) > QUICK_JOBS else Stop()
    waiting = np.ones(len(whole.jobs), np.bool_)
    hired = np.array([fleet.rental_cost > 0 for fleet in whole.fleets], np.bool_)
    sizes = sorted(set(seats))
    rounds: list[tuple[Mask, int | None]] = [
        *((np.equal(seats, size) & ~hired, shortest) for size in sizes[:-1]),
        *((np.equal(seats, size), None) for size in sizes[-1:]),
        # The paper can always hire a large bus. Where that fails, any bus still free is tried.
        *((np.arange(len(hired)) == fleet, None) for fleet in np.argsort(hired, kind="stable")),
    ]
    try:
        for fleets, least in rounds:
            if waiting.any():
                blocks = _one_size(_with_free(whole, plan, fleets), waiting, least, working)
                plan += blocks
                waiting[[job for block in blocks for job in block.jobs]] = False
    except TimeoutError:
        plan += _in_haste(_with_free(whole, plan, np.ones_like(hired)), waiting)
    return conclude(problem, merged.expand(tuple(plan)), None, stop)


def _with_free(problem: Problem, so_far: list[Block], fleets: Mask) -> Problem:
    """With only those buses of these fleets that have no block yet."""
    used = np.bincount([block.fleet for block in so_far], minlength=len(fleets))
    free = tuple(
        replace(fleet, count=problem.buses_in(index) - int(used[index]) if fleets[index] else 0)
        for index, fleet in enumerate(problem.fleets)
    )
    staffed = np.array([bool(fleet.count) for fleet in free], np.bool_)
    return replace(problem, fleets=free, allowed=problem.allowed & staffed)


def _one_size(problem: Problem, waiting: Mask, shortest: int | None, stop: Stop) -> Plan:
    alone = price(problem, [(job,) for job in range(len(waiting))]).legal.any(axis=1)
    chains = split_long_chains(problem, cheapest_cover(problem, waiting & alone, stop), stop)
    if shortest is not None:
        chains = [chain for chain in chains if duty_length(problem, chain) > shortest]
    return assign_fleets(problem, chains)


def _in_haste(problem: Problem, waiting: Mask) -> Plan:
    left = merge(problem, [(job,) for job in np.flatnonzero(waiting).tolist()])
    chains = cut_to_fit(left.problem, concurrent_chains(left.problem))
    return left.expand(assign_fleets(left.problem, chains))


def cheapest_cover(problem: Problem, chosen: Mask, stop: Stop | None = None) -> list[Chain]:
    """The cheapest of the maximum matchings, and so of the covers with the fewest chains.

    Raises TimeoutError once `stop` is due.
    """
    jobs, members, stop = problem.jobs, np.flatnonzero(chosen), stop or Stop()
    if not (count := len(members)):
        return []
    rank = tie_order(problem).rank[members]
    members = members[np.lexsort((rank, jobs.arrival[members], jobs.departure[members]))]
    before, after, cost = _links_onward(problem, members, stop)
    unmatched = int(cost.max(initial=0)) * count + 1
    graph = Graph(
        supply=np.concatenate([np.ones(count, np.int64), np.zeros(count, np.int64), [-count]]),
        tail=np.concatenate([before, np.arange(2 * count)]),
        head=np.concatenate([count + after, np.full(2 * count, 2 * count)]),
        capacity=np.ones(len(before) + 2 * count, np.int64),
        cost=np.concatenate([cost, np.full(count, unmatched), np.zeros(count, np.int64)]),
    )
    core = np.arange(len(graph.tail)) >= len(before)
    flow, cheapest = solve_flow(graph, stop, core, few_arcs=QUICK_JOBS**2 // 2)
    if flow is None or not cheapest:
        raise TimeoutError
    matched = flow[: len(before)] > 0
    successor = np.full(count, NOBODY)
    successor[before[matched]] = after[matched]
    return [tuple(members[list(chain)].tolist()) for chain in follow(successor.tolist())]


def _links_onward(problem: Problem, members: Ints, stop: Stop) -> Ints:
    """[3, link]: from which member, to which later one, and at what cost."""
    allowed, found = problem.allowed[members], []
    at_once = max(1, PAIRS_PER_LOOK // len(members))
    for first in range(0, len(members), at_once):
        if stop.due():
            raise TimeoutError
        some = slice(first, first + at_once)
        steps = links(problem, None, members[some, None], members[first:])
        before, after = np.nonzero(np.triu(steps.legal & (allowed[some] @ allowed[first:].T), 1))
        found.append(np.array([first + before, first + after, steps.cost[before, after]]))
    return np.hstack(found)


def duty_length(problem: Problem, chain: Chain) -> int:
    """From the depot that suits it best, since depots are only chosen afterwards."""
    first, last = chain[0], chain[-1]
    depots = {fleet.depot for fleet in problem.fleets if fleet.count != 0}
    runs = [depot_runs(problem, depot, np.array([first, last])) for depot in depots]
    shortest = min(run.out_seconds[0] + run.in_seconds[1] for run in runs)
    return int(problem.jobs.arrival[last] - problem.jobs.departure[first] + shortest)


def split_long_chains(
    problem: Problem, chains: list[Chain], stop: Stop | None = None
) -> list[Chain]:
    """Raises TimeoutError once `stop` is due."""
    limit = problem.rules.max_duty
    done = [chain for chain in chains if limit is None or duty_length(problem, chain) <= limit]
    long = [chain for chain in chains if chain not in done]
    while long and limit is not None:
        if stop and stop.due():
            raise TimeoutError
        chain = long.pop(0)
        length = duty_length(problem, chain)
        if length <= limit or len(chain) == 1:
            done.append(chain)
        elif length >= limit * HALVED_FROM:
            long += _halves(problem, chain)
        else:
            done = _shed_an_end(problem, chain, done, limit)
    return cut_to_fit(problem, done)  # For absences and bus types, which the paper does not have.


def _halves(problem: Problem, chain: Chain) -> list[Chain]:
    jobs = problem.jobs
    middle = (jobs.departure[chain[0]] + jobs.arrival[chain[-1]]) / 2
    gaps = (jobs.arrival[list(chain[:-1])] + jobs.departure[list(chain[1:])]) / 2
    cut = int(np.abs(gaps - middle).argmin()) + 1
    return [chain[:cut], chain[cut:]]


def _shed_an_end(problem: Problem, chain: Chain, others: list[Chain], limit: int) -> list[Chain]:
    """Cuts off the front or the back, and puts those jobs in other chains or else in a new one."""
    cuts = range(1, len(chain))
    fronts = ((chain[:cut], chain[cut:]) for cut in cuts)
    backs = ((chain[-cut:], chain[:-cut]) for cut in cuts)
    outcomes, departure = [], problem.jobs.departure.tolist().__getitem__
    for ways in (fronts, backs):
        shed, rest = next(
            way for way in ways if len(way[1]) == 1 or duty_length(problem, way[1]) <= limit
        )
        chains, homeless = [*others], []
        for job in shed:
            longer = [tuple(sorted((*other, job), key=departure)) for other in chains]
            added = _least_cost(problem, longer) - _least_cost(problem, chains).clip(max=1e18)
            if np.isfinite(added).any():
                chains[added.argmin()] = longer[added.argmin()]
            else:
                homeless.append(job)
        outcomes.append((len(homeless), len(shed), [*chains, rest, tuple(homeless)]))
    return [each for each in min(outcomes, key=lambda outcome: outcome[:2])[2] if each]


def _least_cost(problem: Problem, chains: list[Chain]) -> np.ndarray:
    prices = price(problem, chains)
    return np.where(prices.legal, prices.cost, np.inf).min(axis=1)
