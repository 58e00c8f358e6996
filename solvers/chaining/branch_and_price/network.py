"""The connection network that pricing walks: jobs in running order, and an arc for each link."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.chaining.links import depot_runs, duty_fits, links
from solvers.chaining.problem import Block, Floats, Ints, Mask, Plan, Problem
from solvers.chaining.ties import tie_order

END = -1
"""Pads a path. As an index it is the last row or column, which stands for the depot."""


@dataclass(frozen=True)
class Network:
    """Every link leads to a later job. Running costs are counted in `step`s."""

    problem: Problem  # With its jobs in that order.
    original: Ints  # [job]: its number in the problem as it was given.
    lossless: bool  # Whether some best plan is sure to keep to the order.
    step: int  # In the tariff's units. Every running cost is a multiple of it.
    link_cost: Floats  # [table, before, after]. Infinite where there is no link.
    table: Ints  # [fleet]. Depots differ only where a bus may go home between jobs.
    start_cost: Floats  # [fleet, job]
    end_cost: Floats  # [fleet, job]
    job_cost: Floats  # [job]: of the links inside a merged job.
    fits: Mask  # [fleet, last job, first job]: whether such a duty keeps to the limits.
    allowed: Mask  # [job, fleet]

    @classmethod
    def of(cls, given: Problem) -> "Network":
        """The problem must have jobs and fleets, no followers, and no limit on distance."""
        ties = tie_order(given)
        jobs = given.jobs
        order = np.lexsort((ties.rank, jobs.arrival + jobs.layover, jobs.departure))
        jobs = jobs.take(order)
        problem = Problem(
            jobs, given.fleets, given.allowed[order], given.travel, given.rules, given.tariff
        )
        everyone = np.arange(len(jobs))
        goes_home = problem.rules.min_depot_stay is not None
        homes = [fleet.depot if goes_home else None for fleet in problem.fleets]
        distinct = list(dict.fromkeys(homes))
        steps = [links(problem, home, everyone[:, None], everyone) for home in distinct]
        legal = np.array([np.triu(step.legal, 1) for step in steps])
        cost = np.array([step.cost for step in steps]) * legal

        runs = [depot_runs(problem, fleet.depot) for fleet in problem.fleets]
        out = np.array([run.out_seconds for run in runs])
        home = np.array([run.in_seconds for run in runs])
        leaves, returns = jobs.departure - out, jobs.arrival + home
        fits = np.array(
            [
                np.tril(
                    duty_fits(problem, fleet, leaves[fleet], returns[fleet, :, None], np.zeros(1))
                )
                for fleet in range(len(problem.fleets))
            ]
        )
        start = problem.tariff.empty * out * fits.any(axis=1)
        end = problem.tariff.empty * home * fits.any(axis=2)
        parts = cost, start, end, jobs.inner_cost
        step = int(np.gcd.reduce([np.gcd.reduce(part, axis=None) for part in parts])) or 1
        return cls(
            problem,
            order,
            ties.lossless,
            step,
            np.where(legal, cost / step, np.inf),
            np.array([distinct.index(home) for home in homes]),
            start / step,
            end / step,
            jobs.inner_cost / step,
            fits,
            problem.allowed & np.array([fleet.count != 0 for fleet in problem.fleets]),
        )

    def __len__(self) -> int:
        return len(self.original)

    @cached_property
    def repeat_cost(self) -> Floats:
        """By job: about the most that a duty's cost can rise if that job is taken out of it."""
        jobs, tariff = self.problem.jobs, self.problem.tariff
        lasts = jobs.arrival - jobs.departure
        driven = np.minimum(lasts, self.problem.travel.seconds[jobs.origin, jobs.destination])
        return (tariff.wait * lasts + max(0, tariff.empty - tariff.wait) * driven) / self.step

    def running_cost(self, fleets: Ints, paths: Ints) -> Floats:
        """`paths` has a line of jobs for each bus, padded with END."""
        last = paths[np.arange(len(paths)), (paths != END).sum(axis=1) - 1]
        between = self.link_cost[self.table[fleets, None], paths[:, :-1], paths[:, 1:]]
        return (
            self.start_cost[fleets, paths[:, 0]]
            + between.sum(axis=1, where=paths[:, 1:] != END)
            + self.job_cost[paths].sum(axis=1, where=paths != END)
            + self.end_cost[fleets, last]
        )

    def inward(self, plan: Plan) -> Plan:
        """A plan of the given problem, in this one's numbers."""
        return _renumbered(plan, np.argsort(self.original))

    def outward(self, plan: Plan) -> Plan:
        return _renumbered(plan, self.original)


def _renumbered(plan: Plan, numbers: Ints) -> Plan:
    return tuple(Block(fleet, tuple(numbers[list(jobs)].tolist())) for fleet, jobs in plan)
