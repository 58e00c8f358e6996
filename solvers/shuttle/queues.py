"""How the methods see a problem: a first-in, first-out queue at each stop, served in slices.

Students board in the order in which they came. So whatever the rules on revisits and partial
boarding, a call takes the students `first` to `end` of its queue, and the next starts at `end`. A
wave is a batch arrival: all who reach a queue at one time, whatever their school.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from solvers.shuttle.problem import NEVER, Counts, Group, Problem


@dataclass(frozen=True, eq=False)
class Queue:
    place: int
    groups: tuple[Group, ...]  # In boarding order.
    required: bool = False  # It, or another queue at its place, must get a call.
    opens: int = 0  # No call leaves sooner.
    only_fleet: int | None = None
    home_fleets: tuple[int, ...] = ()  # By call. Another fleet making that call is a change.

    @cached_property
    def ends(self) -> list[int]:
        """How many have come, with each group."""
        return list(accumulate(group.students for group in self.groups))

    @cached_property
    def wave_ends(self) -> list[int]:
        """How many have come, with each time at which some do."""
        times = (group.time or 0 for group in self.groups)
        return list(dict(zip(times, self.ends, strict=True)).values())

    @property
    def students(self) -> int:
        return self.ends[-1]

    def comes(self, student: int) -> int:
        if student >= self.students:
            return NEVER
        return self.groups[bisect_right(self.ends, student)].time or 0

    def between(self, first: int, end: int) -> tuple[Group, ...]:
        groups = []
        for index in range(bisect_right(self.ends, first), len(self.groups)):
            group, until = self.groups[index], self.ends[index]
            students = min(end, until) - max(first, until - group.students)
            if students <= 0:
                break
            groups.append(
                group if students == group.students else replace(group, students=students)
            )
        return tuple(groups)

    def by_school(self, first: int, end: int) -> Counts:
        counts: Counter[int] = Counter()
        for group in self.between(first, end):
            counts[group.school] += group.students
        return tuple(sorted(counts.items()))


Queues = tuple[Queue, ...]


class Pickup(NamedTuple):
    queue: int
    first: int
    end: int


Step = Pickup | int
"""A number is a call at that school, where all of its students on board alight."""


class Route(NamedTuple):
    fleet: int
    steps: tuple[Step, ...]

    @property
    def pickups(self) -> list[Pickup]:
        return [step for step in self.steps if isinstance(step, Pickup)]

    @property
    def students(self) -> int:
        return sum(pickup.end - pickup.first for pickup in self.pickups)


def queues_of(problem: Problem) -> Queues:
    """Without mixed loads, each school's students queue for their own buses."""
    lines: defaultdict[tuple[int, int], list[Group]] = defaultdict(list)
    for group in sorted(problem.groups, key=lambda group: group.time or 0):
        if group.students:
            lines[group.place, -1 if problem.mixed_loads else group.school].append(group)
    return tuple(
        Queue(place, tuple(groups), place in problem.required)
        for (place, _), groups in sorted(lines.items())
    )


def offers_choice(problem: Problem, queue: Queue) -> bool:
    """Whether it can matter whom a bus takes here when it fills up."""
    return problem.partial_boarding and len({group.school for group in queue.groups}) > 1
