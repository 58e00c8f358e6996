"""The best plan under every rule, where the possible blocks are few enough to list."""

import numpy as np

from solvers.chaining.chains import Chain, price
from solvers.chaining.homes import Bus, Homes
from solvers.chaining.links import links
from solvers.chaining.problem import NOBODY, Floats, Problem
from solvers.control import Stop

MOST_JOBS = 100
MOST_CHAINS = 5000


def exhaust(problem: Problem, homes: Homes, stop: Stop) -> list[Bus] | None:
    """A plan of proven least Rank, or None if that is out of reach."""
    chains = _every_chain(problem) if len(problem.jobs) <= MOST_JOBS else None
    if chains is None:
        return None
    from solvers.partitioning.integer import choose
    from solvers.partitioning.matrix import Columns, Rows
    from solvers.partitioning.model import Model

    legal, cost = price(problem, chains)
    choices, aims = [], []
    for index, fleet in np.argwhere(legal).tolist():
        earlier = set(homes.of_job[list(chains[index])].tolist()) - {NOBODY}
        for home in NOBODY, *(home for home in earlier if homes.fleets[home] == fleet):
            choices.append(Bus(fleet, chains[index], home))
            aims.append([*_aims(problem, homes, choices[-1]), cost[index, fleet]])
    if not choices:
        return []

    # A row for each job, fleet and earlier bus, and one that holds each aim once it is settled.
    jobs, fleets, count = len(problem.jobs), len(problem.fleets), len(choices)
    amounts = np.array(aims, np.float64)
    usage = np.zeros((count, jobs + fleets + len(homes.fleets)))
    for column, (fleet, chain, home) in zip(usage, choices, strict=True):
        column[[*chain, jobs + fleet, *[jobs + fleets + home] * (home != NOBODY)]] = 1
    matrix = np.hstack([usage, amounts[:, :-1]])
    owner, row = np.nonzero(matrix)
    columns = Columns(np.searchsorted(owner, np.arange(count + 1)), row, matrix[owner, row])
    upper = np.r_[np.ones(usage.shape[1]), np.full(amounts.shape[1] - 1, np.inf)]
    upper[jobs : jobs + fleets] = [problem.buses_in(fleet) for fleet in range(fleets)]
    taken: Floats = np.zeros(count)
    for held, aim in enumerate(amounts.T, usage.shape[1]):
        if not aim.any():
            continue
        rows = Rows.between(np.full(len(upper), -np.inf), upper)
        model = Model.of(rows, np.arange(count), columns, aim, np.zeros(count), np.ones(count))
        choice = choose(model, stop, taken, gap=1e-5, seed=0)
        if choice.columns is None or not choice.proven:
            return None
        taken = np.bincount(choice.columns, minlength=count).astype(np.float64)
        upper[held : held + 1] = aim @ taken + 1e-5
    return [choices[column] for column in np.flatnonzero(taken)]


def _aims(problem: Problem, homes: Homes, bus: Bus) -> list[float]:
    """What running a block adds to each part of a Rank, but for the running cost."""
    jobs = list(bus.jobs)
    size = problem.jobs.size[jobs]
    at_home = size * (homes.of_job[jobs] == bus.home) * (bus.home != NOBODY)
    moved = -at_home.sum() * homes.count_moves
    rental = problem.fleets[bus.fleet].rental_cost
    return [-at_home @ homes.pinned[jobs], -size.sum(), moved * homes.hire_first, rental, moved, 1]


def _every_chain(problem: Problem) -> list[Chain] | None:
    jobs, everyone = problem.jobs, np.arange(len(problem.jobs))
    depots = {fleet.depot for fleet in problem.fleets}
    legal = np.any([links(problem, d, everyone[:, None], everyone).legal for d in depots], axis=0)
    onward = [np.flatnonzero(row).tolist() for row in legal]
    latest_end = (jobs.departure + (problem.rules.max_duty or np.inf)).tolist()
    arrival = jobs.arrival.tolist()
    chains: list[Chain] = [(job,) for job in range(len(jobs))]
    for chain in chains:
        chains += [
            (*chain, job)
            for job in onward[chain[-1]]
            if arrival[job] <= latest_end[chain[0]] and job not in chain
        ]
        if len(chains) > MOST_CHAINS:
            return None
    return chains
