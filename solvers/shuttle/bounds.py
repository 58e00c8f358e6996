"""What no plan can beat: capacity bounds on students and buses, and a clique bound on buses.

Capacity is counted in seat-seconds. The clique is found greedily, in the graph that joins two stops
if no bus can serve both. A queue's ceiling is the most that can be taken from it.

Given travel times need not obey the triangle inequality, so every argument here uses the quickest
way between two places, by however many others.
"""

import math
from collections import Counter
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solvers.control import Stop
from solvers.shuttle.problem import NEVER, Group, Problem, Revisits
from solvers.shuttle.queues import Queue, Queues, offers_choice

Ints = NDArray[np.int32]
MOST_COMPARED, MOST_COMPARED_LATE = 2000, 400  # Stops, each with every other.
MOST_LANDMARKS = 16
PLACES_A_LOOK = 256  # Settled between two looks at the clock.
DISTANCES_SHARE = 0.15  # Of the time left.


def quickest(travel: NDArray[np.int64], sources: list[int], stop: Stop | None = None) -> Ints:
    """[source, place], seconds: Dijkstra's method from all sources at once.

    Once stopped, it gives the places that it has not reached the seconds of the last that it has.
    That is too little, so a bound that rests on it still holds.
    """
    legs, rows = np.empty(travel.shape, np.int32), np.arange(len(sources))
    np.minimum(travel, NEVER, out=legs, casting="unsafe")
    seconds = legs[sources]
    seconds[rows, sources] = 0
    settled = np.zeros_like(seconds)
    for count in range(1, len(legs) + 1):
        nearest = (seconds + settled).argmin(axis=1)
        reached = seconds[rows, nearest][:, None]
        if stop and not count % PLACES_A_LOOK and stop.due():
            return np.minimum(seconds, reached)
        settled[rows, nearest] = 2 * NEVER
        np.minimum(seconds, legs[nearest] + reached, out=seconds)
    return seconds


class Bounds:
    def __init__(self, problem: Problem, queues: Queues, stop: Stop | None = None) -> None:
        """Those of a large problem are weaker where `stop` leaves little time."""
        self.problem = problem
        self.queues = queues
        self.stop = stop or Stop()
        self.fleets = [fleet for fleet in problem.fleets if fleet.count != 0]
        share = self.stop.within(DISTANCES_SHARE * self.stop.remaining)
        origins, origin = np.unique([fleet.origin for fleet in self.fleets], return_inverse=True)
        reached = quickest(problem.travel, origins.tolist(), share)[origin]
        self.to_school = quickest(problem.travel.T, [s.place for s in problem.schools], share)
        starts = np.array([fleet.free_from for fleet in self.fleets], dtype=np.int32)
        self.first_bus = (reached + starts[:, None]).min(axis=0, initial=NEVER)  # [place], seconds
        self.ceilings = [self._ceiling(queue) for queue in queues]
        # Bounds hold even for a bus that, filling up, picks whom it takes.
        self._able = [
            self._in_reach(queue) if offers_choice(problem, queue) else queue.between(0, ceiling)
            for queue, ceiling in zip(queues, self.ceilings, strict=True)
        ]
        most = problem.most_seats if problem.revisits is Revisits.NONE else NEVER
        self._most = [min(most, sum(group.students for group in able)) for able in self._able]

    def _can_ride(self, queue: Queue, group: Group, boarding: int = 1) -> bool:
        problem, drive = self.problem, int(self.to_school[group.school, queue.place])
        dwell = problem.boarding.seconds(boarding)
        leaves = max(group.time or 0, int(self.first_bus[queue.place]) + dwell, queue.opens)
        in_time = leaves + drive <= problem.schools[group.school].latest
        return in_time and dwell + drive <= problem.max_ride

    def _in_reach(self, queue: Queue) -> tuple[Group, ...]:
        return tuple(group for group in queue.groups if self._can_ride(queue, group))

    def _ceiling(self, queue: Queue) -> int:
        """The most that can be taken from a queue, were every bus there for it alone."""
        problem, seats = self.problem, self.problem.most_seats
        once, partial = problem.revisits is Revisits.NONE, problem.partial_boarding
        most, wave_ends = 0, set(queue.wave_ends)
        for group, end in zip(queue.groups, queue.ends, strict=True):
            if not self._can_ride(queue, group, end if once and not partial else 1):
                break
            if not partial and end - (0 if once else most) > seats:
                break
            if partial or end in wave_ends:
                most = end
        return min(most, seats) if once else most

    @cached_property
    def _seat_seconds(self) -> NDArray[np.int64]:
        """[n]: the least time for which n students, any n, fill seats."""
        rides: Counter[int] = Counter()
        for groups in self._able:
            for group in groups:
                rides[int(self.to_school[group.school, group.place])] += group.students
        each = np.repeat(sorted(rides), [rides[ride] for ride in sorted(rides)])
        return np.concatenate([[0], np.cumsum(each)]).astype(np.int64)

    @cached_property
    def _morning(self) -> int:
        """How long there can be anyone on a bus."""
        comes = (max(q.comes(0), int(self.first_bus[q.place])) for q in self.queues)
        opens = min(school.earliest for school in self.problem.schools) - self.problem.max_ride
        closes = max(school.latest for school in self.problem.schools)
        return max(0, closes - max(opens, min(comes, default=0)))

    def figures(self, students: int) -> dict[str, float]:
        """The bound of a result that carries so many."""
        return {"students": self.students(), "buses": self.buses(students)}

    def students(self) -> int:
        if any(fleet.count is None for fleet in self.fleets):
            return sum(self._most)
        offered = self._morning * sum(fleet.seats * (fleet.count or 0) for fleet in self.fleets)
        seated = int(np.searchsorted(self._seat_seconds, offered, side="right")) - 1
        return min(seated, sum(self._most))

    def buses(self, students: int) -> int:
        """For plans that carry so many."""
        if not students:
            return 0
        filled = self._seat_seconds[students] / max(1, self._morning * self.problem.most_seats)
        apart = self._kept_apart if students == sum(self._most) else 1
        return max(math.ceil(round(filled, 9)), apart)

    @cached_property
    def _kept_apart(self) -> int:
        """The size of a set of stops of which no two can be served by one bus."""
        served = [
            (queue, most)
            for queue, most in zip(self.queues, self._most, strict=True)
            if most == queue.students or (most and not offers_choice(self.problem, queue))
        ]
        if not served:
            return 1
        compared = MOST_COMPARED if self.stop.remaining > 1 else MOST_COMPARED_LATE
        clash = ~self._can_share(served[:compared])
        np.fill_diagonal(clash, False)
        most = 1
        for start in np.argsort(-clash.sum(axis=1))[:: max(1, len(clash) // 8)]:
            size, left = 1, np.flatnonzero(clash[start])
            among = clash[np.ix_(left, left)]
            while len(among):
                keep = among[among.sum(axis=1).argmax()]
                size, among = size + 1, among[keep][:, keep]
            most = max(most, size)
        return most

    def _can_share(self, served: list[tuple[Queue, int]]) -> NDArray[np.bool_]:
        """[served, served]. Each queue stands for the last student that it can send."""
        problem = self.problem
        last = [queue.between(most - 1, most)[0] for queue, most in served]
        place, school = (np.array([getattr(g, name) for g in last]) for name in ("place", "school"))
        at, opens, closes = (
            np.array([getattr(s, name) for s in problem.schools], dtype=np.int32)[school]
            for name in ("place", "earliest", "latest")
        )
        comes = np.array([group.time or 0 for group in last], dtype=np.int32)
        ready = np.maximum.reduce([comes, self.first_bus[place], opens - problem.max_ride])
        direct = self.to_school[school, place]
        # Everything below is [i, j], with i fetched first.
        stop_stop, school_stop = self._at_least(place, place), self._at_least(at, place)
        back = self.to_school[np.ix_(school, place)]  # From j's stop to i's school.
        onward = self.to_school[np.ix_(school, at)]  # From j's school to i's.
        in_turn = np.maximum(ready + direct, opens)[:, None] + school_stop + direct <= closes
        second = np.maximum(ready[:, None] + stop_stop, ready)
        i_down = np.maximum(second + back, opens[:, None])
        i_first = (i_down <= closes[:, None]) & (i_down + onward.T <= closes)
        i_first &= np.maximum(stop_stop + back, back + onward.T) <= problem.max_ride
        j_down = np.maximum(second + direct, opens)
        j_first = (j_down <= closes) & (j_down + onward <= closes[:, None])
        j_first &= stop_stop + direct + onward <= problem.max_ride
        together = i_first | j_first
        if problem.revisits is Revisits.NONE:
            load = np.array(
                [dict(q.by_school(0, most))[s] for (q, most), s in zip(served, school, strict=True)]
            )
            together &= load[:, None] + load <= problem.most_seats
        if not problem.mixed_loads:
            together &= school[:, None] == school
        share: NDArray[np.bool_] = in_turn | together
        return share | share.T

    def _at_least(self, origins: Ints, targets: Ints) -> Ints:
        """[origin, target], seconds: a landmark bound, with the schools as landmarks.

        From a to b is at least as far as a is from a school, less b from that school.
        """
        seconds = np.zeros((len(origins), len(targets)), dtype=np.int32)
        for landmark in self.to_school[:MOST_LANDMARKS]:
            np.maximum(seconds, landmark[origins][:, None] - landmark[targets], out=seconds)
        return seconds
