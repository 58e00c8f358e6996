"""How much of each slot is taken: the one answer for bookings, the calendar and rosters."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from companies.models import Company


@dataclass(frozen=True)
class Visit:
    """A vehicle that is expected in a slot."""

    slot_id: str
    vehicle: str
    request_id: int | None = None  # The request that booked it,
    rostered_on: date | None = None  # or else the day of the roster in force that sends it.


VisitFinder = Callable[[Company, date, date], Iterable[Visit]]
_finders: list[VisitFinder] = []


def add_visit_finder(finder: VisitFinder) -> None:
    """Requests and rosters lie above this app, so they register here."""
    if finder not in _finders:
        _finders.append(finder)


def visits_between(company: Company, first: date, last: date) -> list[Visit]:
    return [visit for finder in _finders for visit in finder(company, first, last)]


def vehicles_by_slot(visits: Iterable[Visit]) -> defaultdict[str, set[str]]:
    """A vehicle takes one place, however many requests and rosters bring it there."""
    vehicles = defaultdict(set)
    for visit in visits:
        vehicles[visit.slot_id].add(visit.vehicle)
    return vehicles
