"""Contraction: a smaller problem in which each of some chains of jobs is one job.

A follower is the job that must come next on the same bus, because passengers stay aboard.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solvers.chaining.chains import Chain
from solvers.chaining.links import links
from solvers.chaining.problem import NOBODY, Block, Plan, Problem


@dataclass(frozen=True)
class Merged:
    problem: Problem
    chains: Sequence[Chain]  # The original jobs of each merged one.

    def originals(self, parts: Chain) -> Chain:
        return tuple(job for part in parts for job in self.chains[part])

    def expand(self, plan: Plan) -> Plan:
        return tuple(Block(block.fleet, self.originals(block.jobs)) for block in plan)

    def parts(self, chains: Sequence[Chain]) -> list[Chain]:
        """Chains of original jobs as merged ones, each going where its first job is."""
        led_by = {chain[0]: part for part, chain in enumerate(self.chains)}
        return [tuple(led_by[job] for job in chain if job in led_by) for chain in chains]

    def contract(self, plan: Plan) -> Plan:
        parts = self.parts([block.jobs for block in plan])
        return tuple(Block(b.fleet, jobs) for b, jobs in zip(plan, parts, strict=True) if jobs)


def merge(problem: Problem, chains: Sequence[Chain], fleets: Sequence[int] = ()) -> Merged:
    """Jobs in no chain are dropped.

    The first few chains may be tied to `fleets`. Inside any other, a bus stays out of its depot.
    """
    jobs = problem.jobs
    first = np.array([chain[0] for chain in chains], np.int64)
    last = np.array([chain[-1] for chain in chains], np.int64)
    steps = [(index, *pair) for index, chain in enumerate(chains) for pair in pairwise(chain)]
    owner, before, after = np.array(steps, np.int64).reshape(-1, 3).T
    inside = links(problem, None, before, after)
    allowed = problem.allowed[first]
    for fleet in set(fleets):
        tied = np.flatnonzero(np.array(fleets) == fleet)
        allowed[tied] &= np.arange(len(problem.fleets)) == fleet
        own = np.isin(owner, tied)
        with_stays = links(problem, problem.fleets[fleet].depot, before[own], after[own])
        for column, values in zip(inside, with_stays, strict=True):
            column[own] = values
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
