"""The multi-depot vehicle scheduling problem, with bus types and limits on a duty.

A job is a trip or a charter, a fleet is a set of buses that are alike, and a block is one bus's
jobs. Its duty runs from leaving the depot to returning. Times are seconds on the day's clock, and
places are indexes into `Travel`.

Aims, in order: fewest uncovered jobs, least rental cost, fewest buses, least running cost.
"""

import math
from dataclasses import dataclass, field, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.travel import Travel

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

NOBODY = -1
KM_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Jobs:
    """Every array is [job]. Build with `Jobs.of`."""

    origin: Ints  # A place.
    departure: Ints  # Seconds.
    destination: Ints
    arrival: Ints
    layover: Ints  # The fewest seconds to stand after this job, where another follows.
    km: Floats
    route: Ints
    mode: Ints  # Jobs of different modes never share a bus.
    follower: Ints  # The job that the same bus runs next, with no layover, or NOBODY.
    # The rest describe jobs that stand for several (see merging.py).
    last_route: Ints
    size: Ints  # How many jobs it stands for.
    inner_cost: Ints  # Of the links between them, in the tariff's units.

    @classmethod
    def of(
        cls,
        origin: ArrayLike,
        departure: ArrayLike,
        destination: ArrayLike,
        arrival: ArrayLike,
        *,
        layover: ArrayLike = 0,
        km: ArrayLike = 0,
        route: ArrayLike = 0,
        mode: ArrayLike = 0,
        follower: ArrayLike = NOBODY,
    ) -> "Jobs":
        """A single value stands for every job."""
        shape = np.shape(origin)

        def column(values: ArrayLike) -> Ints:
            return np.broadcast_to(values, shape).astype(np.int64)

        return cls(
            origin=column(origin),
            departure=column(departure),
            destination=column(destination),
            arrival=column(arrival),
            layover=column(layover),
            km=np.broadcast_to(km, shape).astype(np.float64),
            route=column(route),
            mode=column(mode),
            follower=column(follower),
            last_route=column(route),
            size=column(1),
            inner_cost=column(0),
        )

    def __len__(self) -> int:
        return len(self.origin)

    def take(self, chosen: Ints) -> "Jobs":
        """Some of the jobs, renumbered. None of them may have a follower."""
        return Jobs(*(getattr(self, column.name)[chosen] for column in fields(self)))


@dataclass(frozen=True)
class Fleet:
    """Buses that can stand in for one another. Each runs at most one block."""

    depot: int | None = None  # A place. Without one there are no depot runs.
    count: int | None = None  # None is no limit.
    rental_cost: float = 0  # Money, for each bus that is used.
    max_km: float = math.inf  # Of one block, empty runs included.
    absences: tuple[tuple[int, int], ...] = ()  # No duty may overlap one of these spans.

    def __post_init__(self) -> None:
        # Like every price, so that the bounds, which count in whole steps, agree with the plans.
        object.__setattr__(self, "rental_cost", round(self.rental_cost, 4))


@dataclass(frozen=True)
class Rules:
    max_duty: int | None = None  # From leaving the depot to returning.
    max_empty_run: int | None = None  # Between two jobs. Depot runs are not limited.
    interlining: bool = True  # Whether a bus may change route.
    # Where a bus can stay at its depot this long between two jobs, it goes there if that is
    # cheaper or the only way, and its stay costs nothing. None: it never goes back.
    min_depot_stay: int | None = None


@dataclass(frozen=True)
class Tariff:
    """Running costs in whole units, so that sums are exact."""

    wait: int = 1  # For a second.
    empty: int = 2  # For a second.
    route_change: int = 0
    unit: float = 1 / 60  # What one unit is in money.

    @classmethod
    def per_minute(cls, wait: float, empty: float, route_change: float = 0) -> "Tariff":
        """Prices count to four decimals."""
        scale = 10_000
        prices = round(wait * scale), round(empty * scale), round(route_change * scale) * 60
        shared = math.gcd(*prices) or 1
        wait_units, empty_units, change_units = (price // shared for price in prices)
        return cls(wait_units, empty_units, change_units, shared / scale / 60)

    def money(self, units: float) -> float:
        return round(units * self.unit, 4)


@dataclass(frozen=True)
class Problem:
    jobs: Jobs
    fleets: tuple[Fleet, ...]
    allowed: Mask  # [job, fleet]: whether its buses may run the job.
    travel: Travel
    rules: Rules = field(default_factory=Rules)
    tariff: Tariff = field(default_factory=Tariff)

    def buses_in(self, fleet: int) -> int:
        """How many of a fleet's buses a plan could use."""
        count = self.fleets[fleet].count
        return len(self.jobs) if count is None else min(count, len(self.jobs))


class Block(NamedTuple):
    """One bus's day."""

    fleet: int
    jobs: tuple[int, ...]  # In running order.


Plan = tuple[Block, ...]
"""A job that is in no block is uncovered."""
