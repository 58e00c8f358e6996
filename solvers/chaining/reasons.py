"""Why a plan leaves a job uncovered: the first rule that bars a block of that job alone."""

from enum import StrEnum

import numpy as np

from solvers.chaining.links import depot_runs
from solvers.chaining.merging import merge_followers
from solvers.chaining.problem import KM_TOLERANCE, Problem
from solvers.travel import NO_WAY


class Reason(StrEnum):
    """In the order of the hurdles that a bus must clear to run a job alone."""

    NO_SUITABLE_BUS = "no_suitable_bus"
    NO_WAY = "no_way"
    TOO_LONG = "too_long"
    TOO_FAR = "too_far"
    BUSES_ABSENT = "buses_absent"
    BUSES_BUSY = "buses_busy"  # Some bus could run it, given nothing else to do.


def reasons(problem: Problem) -> list[Reason]:
    """By job: the furthest that any fleet gets."""
    whole = merge_followers(problem)
    jobs, limit = whole.problem.jobs, problem.rules.max_duty
    furthest = np.zeros(len(jobs), np.int64)
    for index, fleet in enumerate(problem.fleets):
        runs = depot_runs(whole.problem, fleet.depot)
        leaves, returns = jobs.departure - runs.out_seconds, jobs.arrival + runs.in_seconds
        present = np.ones(len(jobs), np.bool_)
        for start, end in fleet.absences:
            present &= (returns <= start) | (leaves >= end)
        hurdles = [
            whole.problem.allowed[:, index] & (fleet.count != 0),
            returns - leaves < NO_WAY,
            returns - leaves <= (NO_WAY if limit is None else limit),
            runs.out_km + jobs.km + runs.in_km <= fleet.max_km + KM_TOLERANCE,
            present,
        ]
        furthest = np.maximum(furthest, np.logical_and.accumulate(hurdles).sum(axis=0))
    ordered = list(Reason)
    by_job = {
        job: ordered[furthest[part]] for part, chain in enumerate(whole.chains) for job in chain
    }
    return [by_job[job] for job in range(len(problem.jobs))]
