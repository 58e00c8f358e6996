"""A feed once it has been read, and the tables of one of its days."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from sheets.faults import BadInput, Fault
from sheets.tables import Book, Row, Sheet
from sheets.text import Text
from timetables.gtfs.calendars import Service, clocks_change, no_service, service_dates
from timetables.gtfs.standing import Standing
from timetables.tables import ROUTE_STOPS, TRIPS


@dataclass(frozen=True)
class Pattern:
    """One order of stops that trips of a route call at."""

    route_id: str
    place_ids: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Repeat:
    template_id: str
    shift: int  # Seconds after the times that stop_times.txt gives the template.


@dataclass(frozen=True)
class Feed:
    agency: str
    time_zone: str  # Blank if the feed names none that is known.
    places: Sheet
    routes: Sheet
    trips: Sheet  # Of every service, with each departure of frequencies.txt as its own trip.
    trip_services: Mapping[str, str]  # The service_id of each trip_id.
    services: Mapping[str, Service]  # Those that have trips.
    patterns: Sequence[Pattern]  # The commonest first.
    links: Sequence[tuple[str, str]]  # Trips that one vehicle must run one after the other.
    repeats: Mapping[str, Repeat]  # For each frequency-based trip.
    standing: Mapping[str, Standing]  # For the trips of trips.txt that have any.
    warnings: tuple[Text, ...] = ()

    def dates(self) -> list[date]:
        """The dates on which some trip runs, in order."""
        return service_dates(self.services.values())

    def listed_id(self, trip_id: str) -> str:
        """The id that the trip has in trips.txt."""
        return self.repeats[trip_id].template_id if trip_id in self.repeats else trip_id

    @property
    def route_stops(self) -> Sheet:
        """Each route's commonest pattern."""
        commonest = {pattern.route_id: pattern for pattern in reversed(self.patterns)}
        rows = [
            ROUTE_STOPS.row(route_id=route_id, sequence=sequence, place_id=place_id)
            for route_id, pattern in sorted(commonest.items())
            for sequence, place_id in enumerate(pattern.place_ids, 1)
        ]
        return Sheet(ROUTE_STOPS, rows)

    def book(self, day: date | None) -> Book:
        """The places, routes and trips of one service day. Raises BadInput if it has none.

        `day` may be None for a feed that has only one.
        """
        if day is None and len(dates := self.dates()) == 1:
            day = dates[0]
        running = {name for name, service in self.services.items() if day and service.runs_on(day)}
        if day is None or not running:
            raise BadInput(Fault(no_service(day, self.dates()), "settings", column="date"))
        chosen = [
            index
            for index, trip in enumerate(self.trips)
            if self.trip_services[trip["trip_id"]] in running
        ]
        trips: list[Row] = [{**self.trips.rows[index], "continues_as": None} for index in chosen]
        warnings = [*self.warnings, *link_trips(trips, self.links)]
        if clocks_change(day, self.time_zone, max(trip["arrival"] for trip in trips)):
            warnings.append(
                Text(
                    "The clocks change during the service day of {day}. Times are as in the feed: "
                    "time elapsed since twelve hours before noon. Those on the far side of the "
                    "change differ from the clock on the wall.",
                    day=day.isoformat(),
                )
            )
        lines = [self.trips.lines[index] for index in chosen]
        sheets = (
            replace(self.places, warnings=()),
            replace(self.routes, warnings=()),
            Sheet(TRIPS, trips, lines, tuple(warnings)),
        )
        return {sheet.table.name: sheet for sheet in sheets}


def link_trips(trips: Sequence[Row], links: Sequence[tuple[str, str]]) -> list[Text]:
    """Sets `continues_as` among the trips of one day. Warns of the links that cannot be kept."""
    by_id = {trip["trip_id"]: trip for trip in trips}
    continued: set[str] = set()
    dropped = []
    for earlier_id, later_id in links:
        earlier, later = by_id.get(earlier_id), by_id.get(later_id)
        if earlier is None or later is None:
            continue
        free = earlier["continues_as"] is None and later_id not in continued
        if free and earlier is not later and earlier["arrival"] <= later["departure"]:
            earlier["continues_as"] = later_id
            continued.add(later_id)
        else:
            dropped.append((earlier_id, later_id))
    if not dropped:
        return []
    return [
        Text(
            "Linked trips that were not kept together, because vehicles split or join there or "
            "the second trip runs on the next service day: {count}, such as {earlier} to {later}.",
            count=len(dropped),
            earlier=dropped[0][0],
            later=dropped[0][1],
        )
    ]
