"""What was observed on a route, and the limits on a new timetable.

Observed times are seconds of the service day. Departures and their limits are whole minutes.
A turn is a bus's place in the order in which buses passed a stop.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

UNKNOWN = -1
"""The alighting stop of a ride whose end is not known."""


@dataclass(frozen=True)
class Rides:
    run: Ints  # [ride]
    board: Ints  # [ride], stops
    alight: Ints  # [ride], stops or UNKNOWN
    passengers: Floats  # [ride]


@dataclass(frozen=True, eq=False)
class Day:
    departures: Floats  # [run], seconds, strictly increasing
    times: Floats  # [run, stop], seconds
    rides: Rides

    @property
    def stops(self) -> int:
        return int(self.times.shape[1])

    @cached_property
    def passings(self) -> Floats:
        """[turn, stop], seconds. None overtakes: the k-th to leave counts as the k-th at a stop."""
        return np.sort(self.times, axis=0)

    @cached_property
    def turns(self) -> Ints:
        """For each ride, how many buses had passed its stop before its own."""
        rank = self.times.argsort(axis=0, kind="stable").argsort(axis=0)
        return rank[self.rides.run, self.rides.board]

    @cached_property
    def boardings(self) -> Floats:
        """[turn, stop], riders."""
        counts = np.zeros(self.times.shape)
        np.add.at(counts, (self.turns, self.rides.board), self.rides.passengers)
        return counts

    def aboard(self, stop: int) -> Floats:
        """[turn, later stop]: those who boarded at `stop` and are on the bus as it leaves there.

        Rides with no known end are spread like the others from that stop, or else go all the way.
        """
        here, onward = self._rides_from[stop], self.stops - stop
        alight = self.rides.alight[here]
        column = np.where(alight == UNKNOWN, onward, np.maximum(alight - stop, 0))
        cells, size = self.turns[here] * (onward + 1) + column, len(self.departures) * (onward + 1)
        leaving = np.bincount(cells, self.rides.passengers[here], size).reshape(-1, onward + 1)
        known, unknown = leaving[:, :-1], leaving[:, -1:]
        usual = known.sum(axis=0) if known.any() else np.arange(onward) == onward - 1
        leaving = known + unknown * (usual / usual.sum())
        staying = np.zeros(self.times.shape)
        staying[:, stop:-1] = leaving[:, :0:-1].cumsum(axis=1)[:, ::-1]
        return staying

    @cached_property
    def _rides_from(self) -> list[Ints]:
        """[stop][n]: the rides that board there."""
        order = self.rides.board.argsort(kind="stable")
        return np.split(order, np.searchsorted(self.rides.board[order], np.arange(1, self.stops)))


@dataclass(frozen=True)
class Keep:
    """What a new timetable keeps of an earlier one."""

    pinned: tuple[int, ...] = ()  # Some run leaves at each of these.
    past: tuple[int, ...] = ()  # The first runs. They have left, so no limit applies to them.
    fixed_until: int = 0  # No other run leaves before this.
    earlier: tuple[int, ...] = ()  # A run's shift is its distance from the nearest of these.
    shift_cost: float | None = None  # Waiting minutes for a minute's shift. None: shifts first.


@dataclass(frozen=True)
class Problem:
    days: tuple[Day, ...]  # Waiting and running times are means over these.
    runs: int
    first: int
    last: int
    min_headway: int
    max_headway: int
    buses: int | None = None
    turnaround: int = 0  # Seconds from reaching the last stop until a bus can leave the first.
    capacity: float | None = None  # It holds on each of the days.
    keep: Keep = Keep()


Timetable = tuple[int, ...]
"""Departures in order, in minutes."""
