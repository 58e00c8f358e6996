"""A combinatorial bound on the buses that limits on a duty leave possible.

It is the greater of a greedy cover of the day's load by shifts, and the distance over the range.
"""

import math
from collections import deque

import numpy as np

from solvers.chaining.links import depot_runs
from solvers.chaining.problem import KM_TOLERANCE, Ints, Problem


def fewest_within_limits(problem: Problem) -> int:
    """No plan that covers every job has fewer buses."""
    jobs, limit = problem.jobs, problem.rules.max_duty
    runs = [depot_runs(problem, depot) for depot in {fleet.depot for fleet in problem.fleets}]
    shortest_runs = min(int(run.out_seconds.min() + run.in_seconds.min()) for run in runs)
    longest_range = max(fleet.max_km for fleet in problem.fleets) + KM_TOLERANCE
    fewest = 0
    for mode in np.unique(jobs.mode):
        own = jobs.mode == mode
        shift = math.inf if limit is None else limit - shortest_runs
        by_time = _shifts_needed(jobs.departure[own], jobs.arrival[own], shift)
        fewest += max(by_time, math.ceil(jobs.km[own].sum() / longest_range - KM_TOLERANCE))
    return fewest


def _shifts_needed(departure: Ints, arrival: Ints, shift: float) -> int:
    """How many spans of `shift` seconds cover the jobs running at each moment, starting late."""
    moments = np.union1d(departure, np.maximum(departure, arrival - 1))
    running = np.searchsorted(np.sort(departure), moments, "right")
    running -= np.searchsorted(np.sort(arrival), moments, "right")
    ends: deque[float] = deque()
    started = 0
    for moment, needed in zip(moments.tolist(), running.tolist(), strict=True):
        while ends and ends[0] <= moment:
            ends.popleft()
        short = max(0, needed - len(ends))
        ends.extend([moment + shift] * short)
        started += short
    return started
