"""Demand given as arrival rates: its expected value to plan for, and a Monte Carlo simulation.

A morning is one scenario of the simulation: a draw of every Poisson number of students.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.shuttle.problem import Bus, Group, Plan, Problem


@dataclass(frozen=True)
class Inflow:
    """A Poisson number of students, who reach a stop together."""

    place: int
    time: int
    school: int
    mean: float


@dataclass(frozen=True)
class Mornings:
    came: NDArray[np.int64]  # [morning], students
    carried: NDArray[np.int64]  # [morning], students
    turned_away: NDArray[np.bool_]  # [morning]: a full bus left someone standing

    @property
    def share_carried(self) -> NDArray[np.float64]:
        return np.where(self.came > 0, self.carried / np.maximum(self.came, 1), 1)


def inflows(
    place: int, school: int, start: int, end: int, hourly: float, every: int
) -> list[Inflow]:
    """A train every so many seconds brings those who set out since the one before."""
    times = [*range(start, end, every), end]
    return [
        Inflow(place, time, school, hourly * (time - before) / 3600)
        for before, time in pairwise(times)
    ]


def expected_groups(flows: Sequence[Inflow]) -> list[Group]:
    """Running totals are rounded, not each train, or a thin stream would come to nobody."""
    so_far: defaultdict[tuple[int, int], float] = defaultdict(float)
    groups = []
    for flow in sorted(flows, key=lambda flow: flow.time):
        before = so_far[flow.place, flow.school]
        so_far[flow.place, flow.school] = after = round(before + flow.mean, 9)
        if students := int(after + 0.5) - int(before + 0.5):
            groups.append(Group(flow.place, flow.time, flow.school, students))
    return groups


def try_mornings(
    problem: Problem,
    plan: Plan,
    certain: Sequence[Group],
    flows: Sequence[Inflow],
    mornings: int,
    seed: int,
) -> Mornings:
    """Buses keep their timetable, and take whoever is going their way until they are full."""
    drawn = np.random.default_rng(seed).poisson([f.mean for f in flows], (mornings, len(flows))).T
    lines: defaultdict[int, list[tuple[int, int, NDArray[np.int64]]]] = defaultdict(list)
    for group in certain:
        lines[group.place].append(
            (group.time or 0, group.school, np.full(mornings, group.students))
        )
    for flow, students in zip(flows, drawn, strict=True):
        lines[flow.place].append((flow.time, flow.school, students))
    came, carried = np.zeros((2, mornings), dtype=np.int64)
    for line in lines.values():
        line.sort(key=lambda entry: entry[0])
        came += sum(students for _, _, students in line)
    turned_away = np.zeros(mornings, dtype=np.bool_)
    aboard = np.zeros((len(plan), len(problem.schools), mornings), dtype=np.int64)
    for _, number, position in sorted(
        (call.departure, number, position)
        for number, bus in enumerate(plan)
        for position, call in enumerate(bus.calls)
    ):
        bus, call = plan[number], plan[number].calls[position]
        for school, _ in call.alighted:
            carried += aboard[number, school]
            aboard[number, school] = 0
        bound_for = _schools_ahead(problem, bus, position) if call.boarded else set()
        room = problem.fleets[bus.fleet].seats - aboard[number].sum(axis=0)
        for time, school, waiting in lines[call.place]:
            if time <= call.departure and school in bound_for:
                boarding = np.minimum(waiting, room)
                for counts in (waiting, room):
                    counts -= boarding
                aboard[number, school] += boarding
                turned_away |= waiting > 0
    return Mornings(came, carried, turned_away)


def _schools_ahead(problem: Problem, bus: Bus, position: int) -> set[int]:
    """Those that the bus reaches within the ride limit, with others aboard only if loads mix."""
    call = bus.calls[position]
    if not problem.mixed_loads:
        return {school for school, _ in call.boarded}
    return {
        school
        for later in bus.calls[position:]
        if later.arrival - call.arrival <= problem.max_ride
        for school, _ in later.alighted
    }
