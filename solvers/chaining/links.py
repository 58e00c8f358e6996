"""The compatibility of jobs, and pull-outs and pull-ins, for whole arrays at once.

A link is one bus running a job straight after another. Every search judges moves through here.
"""

from typing import NamedTuple

import numpy as np

from solvers.chaining.problem import KM_TOLERANCE, Floats, Ints, Mask, Problem
from solvers.travel import NO_WAY

EVERY_JOB = slice(None)


class Links(NamedTuple):
    """Each array has the shape to which `before` and `after` broadcast."""

    legal: Mask
    cost: Ints  # In the tariff's units.
    km: Floats
    via_depot: Mask


class DepotRuns(NamedTuple):
    """By [job], were it a block's first or last. The seconds are NO_WAY where unknown."""

    out_seconds: Ints
    out_km: Floats
    in_seconds: Ints
    in_km: Floats


def depot_runs(problem: Problem, depot: int | None, jobs: Ints | slice = EVERY_JOB) -> DepotRuns:
    origin, destination = problem.jobs.origin[jobs], problem.jobs.destination[jobs]
    travel = problem.travel
    if depot is None:
        seconds, km = np.zeros(len(origin), np.int64), np.zeros(len(origin))
        return DepotRuns(seconds, km, seconds, km)
    return DepotRuns(
        travel.seconds[depot, origin],
        travel.km[depot, origin],
        travel.seconds[destination, depot],
        travel.km[destination, depot],
    )


def links(problem: Problem, depot: int | None, before: Ints, after: Ints) -> Links:
    """Running each job of `after` next after that of `before`. The two arrays broadcast."""
    jobs, travel, rules, tariff = problem.jobs, problem.travel, problem.rules, problem.tariff
    here, there = jobs.destination[before], jobs.origin[after]
    gap = jobs.departure[after] - jobs.arrival[before]
    through = jobs.follower[before] == after
    spare = gap - np.where(through, 0, jobs.layover[before])
    # Passengers who stay aboard prove that the run can be made, whatever the estimate says.
    empty = np.where(through, gap.clip(0, travel.seconds[here, there]), travel.seconds[here, there])
    legal = empty <= spare
    if rules.max_empty_run is not None:
        legal &= through | (empty <= rules.max_empty_run)
    cost = tariff.wait * (gap - empty) + tariff.empty * empty
    km = travel.km[here, there]
    via_depot = np.zeros_like(legal)
    if rules.min_depot_stay is not None and depot is not None:
        detour = travel.seconds[here, depot] + travel.seconds[depot, there]
        via_depot = ~through & (detour + rules.min_depot_stay <= spare)
        via_depot &= ~legal | (tariff.empty * detour < cost)
        legal |= via_depot
        cost = np.where(via_depot, tariff.empty * detour, cost)
        km = np.where(via_depot, travel.km[here, depot] + travel.km[depot, there], km)
    changes_route = ~through & (jobs.last_route[before] != jobs.route[after])
    if not rules.interlining:
        legal &= ~changes_route
    legal &= jobs.mode[before] == jobs.mode[after]
    return Links(legal, cost + tariff.route_change * changes_route, km, via_depot)


def duty_fits(problem: Problem, fleet: int, leaves: Ints, returns: Ints, km: Floats) -> Mask:
    """Whether whole duties keep to the limits of a fleet's buses. The arrays broadcast."""
    buses, limit = problem.fleets[fleet], problem.rules.max_duty
    fits = (returns - leaves <= (NO_WAY // 2 if limit is None else limit)) & (
        km <= buses.max_km + KM_TOLERANCE
    )
    for start, end in buses.absences:
        fits &= (returns <= start) | (leaves >= end)
    return fits
