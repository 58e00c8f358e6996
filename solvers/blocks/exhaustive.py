"""Complete enumeration of the blocks, and set packing over them.

It gives the best plan under every rule, where the possible blocks are few enough to list.
"""

import numpy as np

from solvers.chaining.chains import Chain, price
from solvers.chaining.homes import Bus, Homes
from solvers.chaining.links import links
from solvers.chaining.problem import NOBODY, Problem
from solvers.control import Stop

MOST_JOBS = 100
MOST_CHAINS = 5000


def exhaust(problem: Problem, homes: Homes, stop: Stop) -> list[Bus] | None:
    """A plan of proven least Rank, or None if that is out of reach."""
    chains = _every_chain(problem) if len(problem.jobs) <= MOST_JOBS else None
    if chains is None:
        return None
    from solvers.chaining.packing import best_packing  # Its engines are slow to import.

    ways = []
    for index, fleet in np.argwhere(price(problem, chains).legal).tolist():
        earlier = set(homes.of_job[list(chains[index])].tolist()) - {NOBODY}
        for home in NOBODY, *(home for home in earlier if homes.fleets[home] == fleet):
            ways.append(Bus(fleet, chains[index], home))
    if not ways:
        return []
    best, proven = best_packing(problem, homes, ways, stop)
    return best if proven else None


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
