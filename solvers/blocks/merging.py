"""A smaller problem in which each of some chains of jobs is one job."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solvers.blocks.chains import Chain
from solvers.blocks.links import links
from solvers.blocks.problem import NOBODY, Block, Plan, Problem


@dataclass(frozen=True)
class Merged:
    problem: Problem
    chains: Sequence[Chain]  # The original jobs of each merged one.

    def expand(self, plan: Plan) -> Plan:
        return tuple(
            Block(block.fleet, tuple(job for part in block.jobs for job in self.chains[part]))
            for block in plan
        )


def merge(problem: Problem, chains: Sequence[Chain]) -> Merged:
    """Jobs in no chain are dropped. Inside a chain the bus does not go back to its depot."""
    jobs = problem.jobs
    first = np.array([chain[0] for chain in chains], np.int64)
    last = np.array([chain[-1] for chain in chains], np.int64)
    steps = [(index, *pair) for index, chain in enumerate(chains) for pair in pairwise(chain)]
    owner, before, after = np.array(steps, np.int64).reshape(-1, 3).T
    inside = links(problem, None, before, after)
    merged = replace(
        jobs.take(first),
        destination=jobs.destination[last],
        arrival=jobs.arrival[last],
        layover=jobs.layover[last],
        last_route=jobs.last_route[last],
        follower=np.full(len(chains), NOBODY),
    )
    np.add.at(merged.km, owner, inside.km + jobs.km[after])
    np.add.at(merged.size, owner, jobs.size[after])
    np.add.at(merged.inner_cost, owner, inside.cost + jobs.inner_cost[after])
    allowed = problem.allowed[first]
    np.logical_and.at(allowed, owner, problem.allowed[after] & inside.legal[:, None])
    return Merged(replace(problem, jobs=merged, allowed=allowed), chains)


def follow(successor: Sequence[int]) -> list[Chain]:
    """Every job in one chain, given the job after each (or NOBODY). There must be no cycle."""
    chains = []
    for job in sorted(set(range(len(successor))) - set(successor)):
        chain = [job]
        while successor[chain[-1]] != NOBODY:
            chain.append(successor[chain[-1]])
        chains.append(tuple(chain))
    return chains


def merge_followers(problem: Problem) -> Merged:
    """Every search works on this, so that none has to know about followers."""
    return merge(problem, follow(problem.jobs.follower.tolist()))
