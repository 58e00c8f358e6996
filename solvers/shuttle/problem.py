"""The shuttle problem and its plans. Times are seconds; places, schools and fleets are indexes."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

NEVER = 10**8
"""Later than any plan ends."""

Counts = tuple[tuple[int, int], ...]
"""Students by school, as (school, students)."""


class Revisits(StrEnum):
    NONE = "none"
    SAME_BUS = "same_bus"
    ANY_BUS = "any_bus"


@dataclass(frozen=True)
class Group:
    """Students of one school who reach a stop together."""

    place: int
    time: int | None  # None for those who are there whenever the bus comes.
    school: int
    students: int


@dataclass(frozen=True)
class School:
    place: int
    earliest: int
    latest: int


@dataclass(frozen=True)
class Fleet:
    """Buses that can stand in for one another."""

    depot: int
    seats: int
    count: int | None = None  # None is no limit.
    free_from: int = 0
    back_by: int = NEVER
    under_way_at: int | None = None  # Where a bus stands that already has work in the plan.

    @property
    def origin(self) -> int:
        return self.depot if self.under_way_at is None else self.under_way_at


@dataclass(frozen=True)
class Dwell:
    fixed: float = 0
    each: float = 0

    def seconds(self, students: int) -> int:
        # Rounded first, or 19 + 2.6 x 5 could come to 33 seconds.
        return math.ceil(round(self.fixed + self.each * students, 6)) if students else 0


@dataclass(frozen=True, eq=False)
class Problem:
    travel: NDArray[np.int64]  # [from, to], seconds; NEVER where there is no way
    groups: tuple[Group, ...]  # Of those who come at the same time, the first listed board first.
    schools: tuple[School, ...]
    fleets: tuple[Fleet, ...]
    max_ride: int = NEVER
    partial_boarding: bool = False
    revisits: Revisits = Revisits.NONE
    mixed_loads: bool = True
    boarding: Dwell = Dwell()
    alighting: Dwell = Dwell()
    required: frozenset[int] = frozenset()  # The places that must get a call.

    @property
    def most_seats(self) -> int:
        return max((fleet.seats for fleet in self.fleets if fleet.count != 0), default=0)


@dataclass(frozen=True)
class Call:
    """A bus takes students up at a stop, or sets them down at their school."""

    place: int
    arrival: int
    departure: int
    boarded: Counts = ()
    alighted: Counts = ()


@dataclass(frozen=True)
class Bus:
    fleet: int
    calls: tuple[Call, ...]
    continues: int | None = None  # Which bus it was in the plan that this one was made from.


Plan = tuple[Bus, ...]


class StopsMissed(Exception):
    """No plan was found that calls at every required stop."""

    def __init__(self, places: tuple[int, ...]) -> None:
        super().__init__(places)
        # Those that the best attempt left out. Empty if all routes were tried.
        self.places = places
