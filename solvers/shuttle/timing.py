"""Gives routes their times, as a system of difference constraints solved by Bellman-Ford.

Every rule on time says that one call starts at least so long after another: a gap. A slot is a call
with its time window. Where buses wait for one another at a stop they are entangled, and the least
running time takes a linear programme.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solvers.shuttle.problem import NEVER, Bus, Call, Counts, Plan, Problem
from solvers.shuttle.queues import Pickup, Queues, Route

Gap = tuple[int, int, int]
"""(a, b, seconds): call b starts at least so many seconds after call a."""


@dataclass(frozen=True, slots=True)
class Slot:
    """A call whose start is still to be chosen."""

    place: int
    earliest: int
    latest: int
    dwell: int
    boarded: Counts = ()
    alighted: Counts = ()


class Network:
    def __init__(self, problem: Problem, queues: Queues) -> None:
        self.problem = problem
        self.queues = queues
        self.slots: list[Slot] = []
        self.gaps: list[Gap] = []
        self.spans: list[range] = []  # Each route's slots.
        self.entangled = False  # Whether one bus's times may depend on another's.
        self.pickups: defaultdict[int, list[tuple[Pickup, int]]] = defaultdict(list)

    def add(self, route: Route, unfinished: bool = False) -> bool:
        """False if the route breaks a rule on who may be aboard."""
        problem, fleet, first = self.problem, self.problem.fleets[route.fleet], len(self.slots)
        aboard: dict[int, int] = {}
        boarded_at: dict[int, int] = {}
        for index, step in enumerate(route.steps, first):
            if isinstance(step, Pickup):
                boarded = self.queues[step.queue].by_school(step.first, step.end)
                for school, students in boarded:
                    aboard[school] = aboard.get(school, 0) + students
                    boarded_at.setdefault(school, index)
                free = fleet.seats - sum(aboard.values())
                if free < 0 or (len(aboard) > 1 and not problem.mixed_loads):
                    return False
                slot = self._at_stop(step, boarded, full=free == 0)
                self.pickups[step.queue].append((step, index))
            elif step in aboard:
                slot = self._at_school(step, aboard.pop(step))
                self.gaps.append((index, boarded_at.pop(step), -problem.max_ride))
            else:
                return False
            if index == first:
                reached = fleet.free_from + int(problem.travel[fleet.origin, slot.place])
                slot = replace(slot, earliest=max(slot.earliest, reached))
            else:
                before = self.slots[-1]
                drive = int(problem.travel[before.place, slot.place])
                self.gaps.append((index - 1, index, before.dwell + drive))
            self.slots.append(slot)
        self.spans.append(range(first, len(self.slots)))
        if fleet.back_by < NEVER and not unfinished:
            last = self.slots[-1]
            home = fleet.back_by - last.dwell - int(problem.travel[last.place, fleet.depot])
            self.slots[-1] = replace(last, latest=min(last.latest, home))
        return unfinished or not aboard

    def _at_stop(self, pickup: Pickup, boarded: Counts, full: bool) -> Slot:
        queue, dwell = self.queues[pickup.queue], self.problem.boarding
        seconds = dwell.seconds(pickup.end - pickup.first)
        leaves_from = max(queue.comes(pickup.end - 1), queue.opens)
        leaves_by = NEVER if full and self.problem.partial_boarding else queue.comes(pickup.end) - 1
        earliest = max(leaves_from - seconds, queue.comes(pickup.first))
        return Slot(queue.place, earliest, leaves_by - seconds, seconds, boarded)

    def _at_school(self, index: int, students: int) -> Slot:
        school, seconds = self.problem.schools[index], self.problem.alighting.seconds(students)
        return Slot(school.place, school.earliest, school.latest, seconds, (), ((index, students),))

    def keep_queue_order(self) -> None:
        """Calls at a stop leave one after another, so that it is plain who takes whom."""
        for calls in self.pickups.values():
            for (_, a), (_, b) in pairwise(sorted(calls)):
                self.gaps.append((a, b, self.slots[a].dwell - self.slots[b].dwell + 1))
                first, second = self.slots[a], self.slots[b]
                if first.latest + first.dwell >= second.earliest + second.dwell:
                    self.entangled |= len(self.spans) > 1

    def soonest(self) -> list[int] | None:
        """The earliest start of each call, or None if no times will do."""
        earliest = [slot.earliest for slot in self.slots]
        return _least(earliest, [slot.latest for slot in self.slots], self.gaps)

    def tightest(self) -> list[int] | None:
        """The shortest running time for each bus, and within that the shortest rides."""
        if (soonest := self.soonest()) is None:
            return None
        latest = [slot.latest for slot in self.slots]
        ends = self._best_ends() if self.entangled else soonest
        for span in self.spans:
            latest[span[-1]] = ends[span[-1]]
        latest = self._greatest(soonest, latest)
        for span in self.spans:
            soonest[span[0]] = latest[span[0]]
        soonest = _least(soonest, latest, self.gaps)
        assert soonest is not None
        for index, slot in enumerate(self.slots):
            if slot.alighted:
                latest[index] = soonest[index]
        return self._greatest(soonest, latest)

    def _best_ends(self) -> list[int]:
        """Where one bus waits for another, ending as early as can be is not always shortest."""
        from ortools.linear_solver import pywraplp

        engine = pywraplp.Solver.CreateSolver("GLOP")
        starts = [engine.NumVar(slot.earliest, slot.latest, "") for slot in self.slots]
        for a, b, seconds in self.gaps:
            engine.Add(starts[b] - starts[a] >= seconds)
        running = engine.Sum(starts[span[-1]] - starts[span[0]] for span in self.spans)
        finishing = engine.Sum(starts[span[-1]] for span in self.spans)  # Only breaks ties.
        engine.Minimize((len(self.spans) + 1) * running + finishing)
        if engine.Solve() != engine.OPTIMAL:
            raise ArithmeticError("GLOP failed on times that are known to exist.")
        return [round(start.solution_value()) for start in starts]  # Its vertices are whole.

    def _greatest(self, earliest: list[int], latest: list[int]) -> list[int]:
        backwards = [(b, a, seconds) for a, b, seconds in reversed(self.gaps)]
        mirrored = _least([-time for time in latest], [-time for time in earliest], backwards)
        assert mirrored is not None
        return [-time for time in mirrored]


def _least(earliest: list[int], latest: list[int], gaps: Sequence[Gap]) -> list[int] | None:
    times = list(earliest)
    for _ in range(len(times) + 1):  # Bellman-Ford: any further change is a cycle.
        if any(time > limit for time, limit in zip(times, latest, strict=True)):
            return None
        settled = True
        for a, b, seconds in gaps:
            if times[b] < times[a] + seconds:
                times[b], settled = times[a] + seconds, False
        if settled:
            return times
    return None


def network_of(problem: Problem, queues: Queues, routes: Iterable[Route]) -> Network | None:
    network = Network(problem, queues)
    if not all(network.add(route) for route in routes):
        return None
    network.keep_queue_order()
    return network


def can_run(problem: Problem, queues: Queues, route: Route) -> bool:
    network = network_of(problem, queues, [route])
    return network is not None and network.soonest() is not None


def timetable(problem: Problem, queues: Queues, routes: Sequence[Route]) -> Plan | None:
    """A bus for each route, in their order, or None if they cannot all be run."""
    network = network_of(problem, queues, routes)
    if network is None or (starts := network.tightest()) is None:
        return None
    calls = [
        Call(slot.place, start, start + slot.dwell, slot.boarded, slot.alighted)
        for slot, start in zip(network.slots, starts, strict=True)
    ]
    shared = {index for at in network.pickups.values() if len(at) > 1 for _, index in at}
    for span in network.spans:
        for index in span[:-1]:
            # Spare time is spent standing here, as long as that changes nobody's boarding.
            call, slot, following = calls[index], network.slots[index], calls[index + 1]
            leaves = following.arrival - int(problem.travel[call.place, following.place])
            if call.alighted or (index not in shared and leaves <= slot.latest + slot.dwell):
                calls[index] = replace(call, departure=leaves)
    return tuple(
        Bus(route.fleet, tuple(calls[span.start : span.stop]))
        for route, span in zip(routes, network.spans, strict=True)
    )


def running_seconds(problem: Problem, bus: Bus) -> int:
    first = bus.calls[0]
    run_out = int(problem.travel[problem.fleets[bus.fleet].origin, first.place])
    return bus.calls[-1].arrival - first.arrival + run_out
