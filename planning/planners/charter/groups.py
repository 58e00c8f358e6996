"""How a group is shared among buses. It is settled before the search, by a rule of thumb."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple


class Size(NamedTuple):
    seats: int
    is_hired: bool


def evenly(passengers: int, buses: int) -> list[int]:
    return [passengers // buses + (part < passengers % buses) for part in range(buses)]


def buses_beside(passengers: int, free: Counter[Size], wanted: Counter[Size]) -> list[Size]:
    """Keeps off those that other groups want while it can. Those groups may share their buses."""
    chosen = _buses_for(passengers, free - wanted)
    if (unseated := passengers - _seats(chosen)) > 0:
        chosen += _buses_for(unseated, free - Counter(chosen))
    return chosen


def _buses_for(passengers: int, free: Counter[Size]) -> list[Size]:
    """Own buses before hired ones, as few as will do, and of those the smallest.

    A share that fits a small bus fits a large one too, which leaves the search the most choice.
    """
    chosen: list[Size] = []
    for size in sorted(free, key=lambda size: (size.is_hired, -size.seats)):
        unseated = passengers - _seats(chosen)
        chosen += [size] * min(free[size], -(-unseated // size.seats))
    while swaps := [
        (-old.seats, -new.seats, index, new)
        for index, old in enumerate(chosen)
        for new in free - Counter(chosen)
        if new.seats < old.seats
        and new.is_hired <= old.is_hired
        and _seats(chosen) - old.seats + new.seats >= passengers
    ]:
        *_, index, smaller = min(swaps)
        chosen[index] = smaller
    return sorted(chosen, reverse=True)


def filling(passengers: int, buses: Sequence[Size]) -> list[int]:
    """Each bus's share, in turn. Any who are left over make a last share, which has no bus."""
    shares = []
    for seats in (*(bus.seats for bus in buses), passengers):
        shares.append(min(seats, passengers))
        passengers -= shares[-1]
    return [share for share in shares if share]


def _seats(buses: Sequence[Size]) -> int:
    return sum(bus.seats for bus in buses)
