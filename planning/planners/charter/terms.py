"""What a customer asks for, whether it comes from a file, a form or the API."""

import datetime as dt
import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from planning.planners.charter.tables import MOST_BUSES, MOST_LEGS, MOST_PASSENGERS, REQUESTS
from sheets.rules import next_day_hint
from sheets.tables import Row
from sheets.text import Text

DAY = 24 * 3600
LONGEST_DAYS = 60
LONGEST_CONTRACT_DAYS = 3 * 366
LONGEST_NOTES = 2000
YEARS = range(2000, 2200)

# The columns that describe the whole request. Its other rows may leave them blank.
SHARED = (
    "passengers",
    "customer",
    "bus_type",
    "keep_bus",
    "buses",
    "weekdays",
    "last_date",
    "except_dates",
    "notes",
    "status",
)


class Flaw(NamedTuple):
    leg: int | None  # Counted from 0. None for the request as a whole.
    column: str
    problem: Text


@dataclass(frozen=True)
class Leg:
    date: dt.date | None
    from_place: str
    departure: int  # Seconds into that date. Both times may pass 24:00.
    to_place: str
    arrival: int


@dataclass(frozen=True)
class Terms:
    """A request that repeats runs all of its legs, as far apart as given, from each start."""

    passengers: int
    legs: tuple[Leg, ...]
    bus_type: tuple[str, ...] = ()
    keep_bus: bool = False
    buses: int | None = None
    weekdays: tuple[int, ...] = ()  # Monday is 0.
    last_date: dt.date | None = None
    except_dates: tuple[dt.date, ...] = ()
    notes: str = ""

    @cached_property
    def offsets(self) -> list[int]:
        """By leg: the days since the first."""
        first = self.legs[0].date
        return [(leg.date - first).days if leg.date and first else 0 for leg in self.legs]

    @cached_property
    def starts(self) -> list[dt.date]:
        """The dates on which its first leg runs. There are none until it has a date."""
        first = self.legs[0].date
        if first is None or self.last_date is None:
            return [first] if first else []
        skipped = set(self.except_dates)
        days = (first + dt.timedelta(n) for n in range((self.last_date - first).days + 1))
        return [day for day in days if day.weekday() in self.weekdays and day not in skipped]

    @cached_property
    def busy_offsets(self) -> Sequence[int]:
        return range(self.offsets[-1] + 1) if self.keep_bus else sorted(set(self.offsets))

    @cached_property
    def days(self) -> list[dt.date]:
        """The dates on which it needs a bus."""
        return sorted({s + dt.timedelta(n) for s in self.starts for n in self.busy_offsets})

    @property
    def is_long_tour(self) -> bool:
        return self.keep_bus and self.offsets[-1] > 0

    @cached_property
    def digest(self) -> str:
        """Differs once a plan that served the request on some day may no longer serve it."""
        legs = [
            (offset, leg.from_place, leg.departure, leg.to_place, leg.arrival)
            for offset, leg in zip(self.offsets, self.legs, strict=True)
        ]
        facts = self.passengers, sorted(self.bus_type), self.keep_bus, self.buses, legs
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]

    def starting(self, start: dt.date) -> "Terms":
        """The same legs from another date."""
        legs = tuple(
            replace(leg, date=start + dt.timedelta(offset))
            for leg, offset in zip(self.legs, self.offsets, strict=True)
        )
        return replace(self, legs=legs)

    def cut_to(self, day: dt.date) -> "Terms | None":
        """Without the repeats that need no bus on that day. None if none does."""
        starts = [start for start in self.starts if (day - start).days in self.busy_offsets]
        if not starts:
            return None
        once = replace(self.starting(starts[0]), weekdays=(), last_date=None, except_dates=())
        if len(starts) == 1:
            return once
        skipped = tuple(each for each in self.except_dates if starts[0] < each < starts[-1])
        return replace(once, weekdays=self.weekdays, last_date=starts[-1], except_dates=skipped)

    def rows(self, request_id: str, customer: str = "") -> list[Row]:
        """As the `requests` table has it."""
        shared = {name: getattr(self, name, None) or None for name in SHARED}
        shared |= {"customer": customer or None, "keep_bus": self.keep_bus}
        return [
            REQUESTS.row(request_id=request_id, leg=number, **shared, **vars(leg))
            for number, leg in enumerate(self.legs, 1)
        ]

    def flaws(self) -> list[Flaw]:
        if not 0 < len(self.legs) <= MOST_LEGS:
            return [
                Flaw(None, "legs", Text("A request has from 1 to {most} legs.", most=MOST_LEGS))
            ]
        return [*self._group_flaws(), *self._leg_flaws()] or list(self._repeat_flaws())

    def _group_flaws(self) -> Iterator[Flaw]:
        if not 0 < self.passengers <= MOST_PASSENGERS:
            problem = Text("A request has from 1 to {most} passengers.", most=MOST_PASSENGERS)
            yield Flaw(None, "passengers", problem)
        elif self.buses is not None and not 0 < self.buses <= (
            most := min(self.passengers, MOST_BUSES)
        ):
            yield Flaw(None, "buses", Text("This group takes from 1 to {most} buses.", most=most))
        if len(self.notes) > LONGEST_NOTES or "\0" in self.notes:
            problem = Text("Notes take up to {most} ordinary characters.", most=LONGEST_NOTES)
            yield Flaw(None, "notes", problem)

    def _leg_flaws(self) -> Iterator[Flaw]:
        free_from = None
        for index, (leg, offset) in enumerate(zip(self.legs, self.offsets, strict=True)):
            if (leg.date is None) != (self.legs[0].date is None):
                yield Flaw(index, "date", Text("Give every leg a date, or none of them."))
            elif leg.date and leg.date.year not in YEARS:
                yield Flaw(index, "date", Text("Check the year."))
            elif offset < self.offsets[max(index - 1, 0)]:
                yield Flaw(index, "date", Text("This is before the date of the leg before."))
            elif leg.departure < 0:
                yield Flaw(index, "departure", Text("A leg cannot leave before 00:00."))
            elif leg.arrival < leg.departure:
                hint = next_day_hint(leg.departure, leg.arrival)
                problem = Text("This is before the departure. {hint}", hint=hint)
                yield Flaw(index, "arrival", problem)
            elif offset * DAY + leg.arrival > LONGEST_DAYS * DAY:
                problem = Text("A request lasts {most} days at most.", most=LONGEST_DAYS)
                yield Flaw(index, "date" if offset else "arrival", problem)
            elif free_from is not None and offset * DAY + leg.departure < free_from:
                hint = next_day_hint(free_from - offset * DAY, leg.departure)
                problem = Text("This is before the leg before arrives. {hint}", hint=hint)
                yield Flaw(index, "departure", problem)
            free_from = offset * DAY + leg.arrival

    def _repeat_flaws(self) -> Iterator[Flaw]:
        first = self.legs[0].date
        if not (self.weekdays or self.last_date or self.except_dates):
            return
        if not self.weekdays or not set(self.weekdays) <= set(range(7)):
            yield Flaw(None, "weekdays", Text("Say on which weekdays it repeats."))
        elif self.last_date is None:
            yield Flaw(None, "last_date", Text("Say until when it repeats."))
        elif first is None:
            yield Flaw(0, "date", Text("Say from when it repeats."))
        elif self.is_long_tour:
            problem = Text("A tour of several days cannot repeat. Enter each as its own request.")
            yield Flaw(None, "weekdays", problem)
        elif not 0 <= (self.last_date - first).days <= LONGEST_CONTRACT_DAYS:
            problem = Text("This must be within three years after the first date.")
            yield Flaw(None, "last_date", problem)
        elif not self.starts:
            yield Flaw(None, "weekdays", Text("With these dates it would never run."))


def shared_cells(rows: Sequence[Row]) -> dict[str, Any]:
    return {name: next((row[name] for row in rows if row[name]), None) for name in SHARED}


def read_terms(rows: Sequence[Row]) -> tuple[Terms, list[Flaw]]:
    """From one request's rows, in order. A blank date is that of the leg before."""
    cells, legs, day = shared_cells(rows), [], None
    for row in rows:
        day = row["date"] or day
        legs.append(Leg(day, row["from_place"], row["departure"], row["to_place"], row["arrival"]))
    given: dict[str, Any] = {
        name: value for name, value in cells.items() if value and name not in ("customer", "status")
    }
    given.setdefault("passengers", 0)
    terms = Terms(legs=tuple(legs), **given)
    differs = Text("Another leg of this request has another value. They must agree.")
    flaws = [
        Flaw(index, name, differs)
        for index, row in enumerate(rows)
        for name in SHARED
        if row[name] and row[name] != cells[name]
    ]
    return terms, flaws or terms.flaws()
