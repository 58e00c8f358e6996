"""How the fewest buses grow with the minimum layover."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solvers.blocks.merging import merge_followers
from solvers.blocks.problem import Fleet, Problem, Tariff
from solvers.blocks.relaxation import relax
from solvers.control import Stop


def fewest_buses(problem: Problem, layovers: Iterable[int], stop: Stop) -> dict[int, int]:
    """By layover, for as many as there is time for. Any bus may run any job, for any length."""
    anywhere = replace(
        problem,
        fleets=(Fleet(),),
        allowed=np.ones((len(problem.jobs), 1), np.bool_),
        tariff=Tariff(0, 0),
    )
    plain = merge_followers(anywhere).problem
    curve = {}
    for layover in layovers:
        if stop.due():
            break
        jobs = replace(plain.jobs, layover=np.full(len(plain.jobs), layover))
        relaxed = relax(replace(plain, jobs=jobs), stop)
        if not stop.due():
            curve[layover] = len(relaxed.plan)
    return curve
