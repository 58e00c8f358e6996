"""One run of the compiled search, a strand: its arrays, and solutions into and out of them.

The layout is the problem in those arrays; `kernel.state` gives their shapes and units. Steps are a
solution as one flat array: each bus's calls in order.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from solvers.shuttle.kernel import entry
from solvers.shuttle.kernel import state as k
from solvers.shuttle.kernel.state import NOBODY, Records, State
from solvers.shuttle.problem import NEVER, Problem, Revisits
from solvers.shuttle.queues import Pickup, Queue, Queues, Route

NEIGHBOURS = 80
MOST_BUSES = 5000  # Of one fleet.
MOST_NODES = 1_000_000  # Room for calls, shared out among all the buses that could be used.
NO_STEPS = np.zeros(0, k.STEP)


class Score(NamedTuple):
    """Less is better, aim by aim."""

    missed: int  # Stops that must get a call, and get none.
    left_out: int  # Minus the students carried.
    moved: int
    buses: int
    running: int


def _table(dtype: np.dtype[Any], size: int, **columns: Any) -> Records:
    table = np.zeros(size, dtype)
    for name, values in columns.items():
        table[name] = values
    return table


def _starts(sizes: Sequence[int]) -> Records:
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64)


class Layout:
    """What all strands share, and what each starts from."""

    def __init__(self, problem: Problem, queues: Queues, ceilings: Sequence[int]) -> None:
        self.problem = problem
        seats = min(problem.most_seats, sum(queue.students for queue in queues))
        self.rules = _table(
            k.RULES,
            1,
            max_ride=problem.max_ride,
            partial=problem.partial_boarding,
            same_bus=problem.revisits is Revisits.SAME_BUS,
            mixed=problem.mixed_loads,
            most_seats=seats,
        )
        self.travel = np.ascontiguousarray(np.minimum(problem.travel, NEVER), dtype=np.int32)
        self.travel_to = np.ascontiguousarray(self.travel.T)
        self.dwell = np.array(
            [
                [d.seconds(n) for n in range(seats + 1)]
                for d in (problem.boarding, problem.alighting)
            ]
        )
        self.groups = np.array(
            [
                (group.time or 0, group.school, end)
                for queue in queues
                for group, end in zip(queue.groups, queue.ends, strict=True)
            ],
            k.GROUP,
        )
        self.schools = np.array(
            [(s.place, s.earliest, s.latest) for s in problem.schools], k.SCHOOL
        )
        self.queues = self._queues(queues, ceilings)
        self.near = self._near()
        self.homes = np.full(self.queues["most_calls"].sum(), NOBODY)
        for queue, row in zip(queues, self.queues, strict=True):
            homes = queue.home_fleets[: row["most_calls"]]
            self.homes[row["first_call"] : row["first_call"] + len(homes)] = homes
        self.fleets = self._fleets()
        self.most_parts = max(len({group.school for group in q.groups}) for q in queues)
        self.most_steps = len(self.homes) * (1 + self.most_parts)
        room = max(100, MOST_NODES // max(1, int(self.fleets["end_bus"][-1])))
        self.longest_route = min(self.most_steps, room)
        self.typical_ride = max(60.0, float(np.median(self.queues["distance"])))

    def _most_calls(self, queue: Queue) -> int:
        if self.problem.revisits is Revisits.NONE:
            return 1
        if not self.problem.partial_boarding:
            return len(queue.wave_ends)
        smallest = min(fleet.seats for fleet in self.problem.fleets)
        return min(queue.students, len(queue.wave_ends) + 2 * (queue.students // smallest) + 4)

    def _queues(self, queues: Queues, ceilings: Sequence[int]) -> Records:
        problem = self.problem
        groups = _starts([len(queue.groups) for queue in queues])
        most_calls = [self._most_calls(queue) for queue in queues]
        sites = {place: n for n, place in enumerate({q.place for q in queues if q.required})}
        schools = [problem.schools[queue.groups[0].school] for queue in queues]
        distance = self.travel[[q.place for q in queues], [school.place for school in schools]]
        distance = np.minimum(distance, min(problem.max_ride, 86_400))
        due = np.array([(school.earliest + school.latest) // 2 for school in schools])
        return _table(
            k.QUEUE,
            len(queues),
            place=[queue.place for queue in queues],
            first_group=groups[:-1],
            end_group=groups[1:],
            first_call=_starts(most_calls)[:-1],
            most_calls=most_calls,
            opens=[queue.opens for queue in queues],
            only_fleet=[NOBODY if q.only_fleet is None else q.only_fleet for q in queues],
            site=[sites[queue.place] if queue.required else NOBODY for queue in queues],
            distance=distance,
            moment=np.maximum(due - distance, [queue.comes(0) for queue in queues]),
            ceiling=ceilings,
        )

    def _near(self) -> Records:
        place, moment = self.queues["place"], self.queues["moment"]
        near = np.zeros((len(place), min(NEIGHBOURS, len(place))), dtype=np.int64)
        for index, row in enumerate(near):
            apart = self.travel[place[index], place] + abs(moment - moment[index]) // 2
            apart[index] = -1
            closest = np.argpartition(apart, len(row) - 1)[: len(row)]
            row[:] = closest[np.argsort(apart[closest], kind="stable")]
        return near

    def _fleets(self) -> Records:
        fleets, enough = self.problem.fleets, min(len(self.homes), MOST_BUSES)
        buses = _starts([enough if f.count is None else min(f.count, enough) for f in fleets])
        return _table(
            k.FLEET,
            len(fleets),
            **{
                name: [getattr(fleet, name) for fleet in fleets]
                for name in ("origin", "depot", "seats", "free_from", "back_by")
            },
            under_way=[fleet.under_way_at is not None for fleet in fleets],
            first_bus=buses[:-1],
            end_bus=buses[1:],
            top=buses[:-1],
        )

    def state(self, seed: int, halt: Records) -> State:
        calls, queues = len(self.homes), len(self.queues)
        sizes = self.fleets["end_bus"] - self.fleets["first_bus"]
        buses, width = sizes.sum(), self.longest_route + self.most_parts + 3
        sites = self.queues["site"].max() + 1
        tally = _table(k.TALLY, 3, missed=[sites, sites, sites + 1])
        return State(
            self.rules,
            self.travel,
            self.travel_to,
            self.dwell.astype(np.int64),
            self.groups,
            self.schools,
            self.near,
            self.homes,
            fleets=self.fleets.copy(),
            queues=self.queues.copy(),
            calls=_table(
                k.CALL,
                2 * calls,
                queue=np.tile(np.repeat(np.arange(queues), self.queues["most_calls"]), 2),
            ),
            parts=np.zeros((2 * calls, self.most_parts), k.PART),
            buses=_table(k.BUS, buses, fleet=np.repeat(np.arange(len(sizes)), sizes)),
            nodes=np.zeros((buses + 2, width), k.NODE),
            sites=np.zeros(sites, np.int64),
            tally=tally,
            best=np.zeros(self.most_steps, k.STEP),
            control=_table(k.CONTROL, 1, random=np.random.default_rng(seed).integers(1, 2**31 - 1)),
            choice=np.zeros(1, k.CHOICE),
            halt=halt,
            saved_codes=np.zeros((buses, width + 1), np.int64),
            saved_queues=np.zeros((queues, 2), np.int64),
            wanting=np.zeros(queues, np.int64),
            pool=np.zeros(queues + calls, np.int64),
            keys=np.zeros(queues + calls),
            aboard=np.zeros((2, len(self.schools)), np.int64),
        )

    def routes(self, steps: Records) -> list[Route]:
        fleets = np.searchsorted(self.fleets["end_bus"], steps["bus"], side="right")
        rows = zip(fleets.tolist(), steps.tolist(), strict=True)
        return [
            Route(fleet, tuple(~q if q < 0 else Pickup(q, a, b) for _, (_, q, _, a, b, _) in group))
            for (fleet, _), group in groupby(rows, key=lambda row: (row[0], row[1][0]))
        ]

    def steps(self, routes: Sequence[Route], departures: Mapping[Pickup, int]) -> Records:
        """`departures` keep the calls at a queue in order, where waves alone do not."""
        at_queue: defaultdict[int, list[Pickup]] = defaultdict(list)
        for pickup in sorted(pickup for route in routes for pickup in route.pickups):
            at_queue[pickup.queue].append(pickup)
        rows, used = [], Counter[int]()
        for route in routes:
            fleet = self.fleets[route.fleet]
            bus = fleet["first_bus"] + used[route.fleet]
            if bus == fleet["end_bus"] or len(route.steps) > self.longest_route:
                continue
            used[route.fleet] += 1
            for step in route.steps:
                if isinstance(step, Pickup):
                    ordinal = at_queue[step.queue].index(step)
                    opens = departures[step] if ordinal and self.problem.partial_boarding else 0
                    rows.append((bus, step.queue, ordinal, step.first, step.end, opens))
                else:
                    rows.append((bus, ~step, 0, 0, 0, 0))
        return np.array(rows, k.STEP)


class Strand:
    def __init__(self, layout: Layout, seed: int, halt: Records) -> None:
        self.state = layout.state(seed, halt)
        self.room = np.zeros(layout.most_steps, k.STEP)

    def set(self, **controls: float) -> None:
        for name, value in controls.items():
            self.state.control[name] = value

    def load(self, steps: Records, goals: Records, prices: Records) -> None:
        """`goals` is [queue], students. `prices` is [queue], seconds for each one short."""
        self.state.queues["goal"], self.state.queues["price"] = goals, prices
        entry.run(self.state, entry.LOAD, steps, 0)

    def build(self) -> None:
        entry.run(self.state, entry.BUILD, NO_STEPS, 1)

    def search(self, iterations: int) -> int:
        return entry.run(self.state, entry.SEARCH, NO_STEPS, iterations)

    @property
    def current(self) -> Records:
        return self.room[: entry.run(self.state, entry.EXPORT, self.room, 0)].copy()

    @property
    def short(self) -> int:
        return int(self.state.tally[k.NOW]["short"])

    @property
    def best(self) -> Records:
        return self.state.best[: self.state.control[0]["best_steps"]].copy()

    @property
    def best_score(self) -> Score:
        best = self.state.tally[k.BEST]
        score = best["missed"], -best["students"], best["moved"], best["buses"], best["running"]
        return Score(*map(int, score))
