"""A request's legs as stints: the stretches of one day for which it keeps a bus."""

from dataclasses import dataclass, replace
from itertools import groupby

from planning.planners.charter.terms import DAY, Leg, Terms


@dataclass(frozen=True)
class Stint:
    offset: int  # Days since the request's first.
    legs: dict[int, Leg]  # By number from 1, timed on the stint's day. A tour's rest day has none.
    from_place: str
    departure: int
    to_place: str
    arrival: int
    # For a tour of several days: from when it has the bus from the day before, and whether it
    # keeps it for the next.
    held_since: int | None = None
    held_on: bool = False

    @property
    def on_tour(self) -> bool:
        return self.held_since is not None or self.held_on

    @property
    def span(self) -> tuple[int, int]:
        since = self.departure if self.held_since is None else self.held_since
        return since, max(self.arrival, DAY) if self.held_on else self.arrival

    def overlaps(self, span: tuple[int, int]) -> bool:
        return self.span[0] < span[1] and span[0] < self.span[1]


def stints_of(terms: Terms, free_stop: int) -> list[Stint]:
    """A stop of `free_stop` seconds frees the bus, unless the customer keeps it."""
    runs: list[tuple[int, list[int]]] = []
    free_from = 0
    for index, (leg, offset) in enumerate(zip(terms.legs, terms.offsets, strict=True)):
        # A short stop over midnight leaves the next leg in the day before.
        if not runs or offset * DAY + leg.departure - free_from >= free_stop:
            runs.append((offset, []))
        runs[-1][1].append(index)
        free_from = offset * DAY + leg.arrival
    if not terms.keep_bus:
        return [_stint(terms, offset, indexes) for offset, indexes in runs]
    by_day = {
        offset: _stint(terms, offset, [index for _, indexes in same for index in indexes])
        for offset, same in groupby(runs, key=lambda run: run[0])
    }
    days = [by_day[0]]
    for offset in range(1, max(by_day) + 1):
        before = days[-1] = replace(days[-1], held_on=True)
        since, place = max(0, before.arrival - DAY), before.to_place
        stint = by_day.get(offset, Stint(offset, {}, place, since, place, since))
        days.append(replace(stint, held_since=since))
    return days


def _stint(terms: Terms, offset: int, indexes: list[int]) -> Stint:
    legs = {}
    for index in indexes:
        leg, later = terms.legs[index], (terms.offsets[index] - offset) * DAY
        legs[index + 1] = replace(leg, departure=leg.departure + later, arrival=leg.arrival + later)
    first, last = legs[min(legs)], legs[max(legs)]
    return Stint(offset, legs, first.from_place, first.departure, last.to_place, last.arrival)
