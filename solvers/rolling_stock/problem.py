"""Trainsets, routings and workshop slots, and what a plan of them is.

Times are seconds, and days are counted, from the start of the plan's first day.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

DAY = 86_400
MOST_RULES = 60  # Of one trainset type: the search holds a set of rules in one integer.


class Task(NamedTuple):
    """A routing or, where `rule` is given, that inspection in a slot."""

    number: int
    rule: int | None = None


Roster = tuple[Task, ...]
Plan = tuple[Roster, ...]  # One roster for each trainset, in running order.


@dataclass(frozen=True)
class Rule:
    type: int
    max_metres: int | None
    max_days: int | None
    cost: float
    includes: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Routing:
    type: int
    day: int
    start: int
    end: int  # Later than `start`.
    origin: int
    destination: int
    metres: int
    standby: bool = False


@dataclass(frozen=True)
class Slot:
    place: int
    day: int
    start: int
    end: int  # Later than `start`.
    rules: tuple[int, ...]
    capacity: int


@dataclass(frozen=True)
class Counter:
    metres: int = 0
    done: int = 0  # The day of the last inspection.


@dataclass(frozen=True)
class Trainset:
    type: int
    place: int
    counters: Mapping[int, Counter]  # One for each rule of its type.
    absences: tuple[tuple[int, int], ...] = ()  # In order of their start.


@dataclass(frozen=True)
class Move:
    seconds: int
    metres: int
    cost: float


@dataclass(frozen=True)
class Request:
    """Work that is due by a day. After that day the trainset runs nothing until it is done."""

    trainset: int
    rule: int
    day: int


@dataclass(frozen=True)
class Keep:
    """What must stay, and what should, of an earlier plan."""

    earlier: Plan = ()
    pinned: Mapping[int, int] = field(default_factory=dict)  # Routing: the trainset that runs it.
    closed: frozenset[int] = frozenset()  # Trainsets that run only what is pinned to them.
    fixed_until: int = 0  # Nothing new may start before this.
    past: Plan = ()  # The start of each earlier roster, which has happened and stays as it is.
    roster_price: float = 0  # For each roster that differs from its earlier one.
    task_price: float = 0  # For each task that is new to its trainset.


@dataclass(frozen=True)
class Ahead:
    """The days after the plan, which it must leave the fleet able to work."""

    routings: Sequence[Routing] = ()
    slots: Sequence[Slot] = ()
    goes_on: bool = False  # Work continues after these too, so a used-up counter is a debt.


@dataclass(frozen=True)
class Problem:
    places: int
    rules: Sequence[Rule]
    trainsets: Sequence[Trainset]
    routings: Sequence[Routing]
    slots: Sequence[Slot]
    turn: int = 0
    moves: Mapping[tuple[int, int], Move] = field(default_factory=dict)
    requests: Sequence[Request] = ()
    keep: Keep = Keep()
    ahead: Ahead = Ahead()

    @property
    def costs(self) -> list[float]:
        """Of each kind of inspection and each empty move."""
        return [rule.cost for rule in self.rules] + [move.cost for move in self.moves.values()]


class PinsUnmet(Exception):
    """No plan was found that runs these pinned routings."""

    def __init__(self, routings: Sequence[int]) -> None:
        super().__init__(routings)
        self.routings = routings
