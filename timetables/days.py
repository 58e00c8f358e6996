"""The dates on which a timetable runs, and its tables for one of them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date

from django.db.models import Q

from depots.ground import ground_for
from depots.registers import PLACES, TRAVEL_TIMES
from fleet.registers import BUSES
from sheets.faults import BadInput, Fault
from sheets.tables import Book, Row, Sheet
from sheets.text import Text
from timetables import feed_ids, tables
from timetables.gtfs import Feed, Service
from timetables.gtfs.calendars import no_service, service_dates
from timetables.models import StoredFeed, Timetable
from timetables.registers import CALENDARS, ROUTES, TRIPS


def is_dated(timetable: Timetable) -> bool:
    """If not, it has no calendars and runs the same trips on any date."""
    return timetable.calendars.exists()


def services_of(timetable: Timetable) -> dict[str, Service]:
    """The calendars on which some trip runs."""
    used = set(timetable.trips.values_list("calendar__code", flat=True).distinct())
    return {
        row["service_id"]: Service(
            row["weekdays"] or (),
            row["start_date"],
            row["end_date"],
            frozenset(row["added"] or ()),
            frozenset(row["removed"] or ()),
        )
        for row in CALENDARS.of(timetable).sheet(timetable.company)
        if None in used or row["service_id"] in used
    }


def running_dates(timetable: Timetable) -> list[date]:
    """In order. None at all for a timetable that is not dated."""
    return service_dates(services_of(timetable).values())


def dates_by_service(timetable: Timetable) -> dict[frozenset[str], list[date]]:
    """Its dates, grouped by the calendars whose own trips run on them."""
    with_trips = set(timetable.trips.values_list("calendar__code", flat=True).distinct())
    running: dict[date, set[str]] = {}
    for name, service in services_of(timetable).items():
        for day in service.dates():
            running.setdefault(day, set()).update({name} & with_trips)
    groups: dict[frozenset[str], list[date]] = {}
    for day in sorted(running):
        groups.setdefault(frozenset(running[day]), []).append(day)
    return groups


def dates_like(timetable: Timetable, day: date) -> list[date]:
    """The dates with exactly the trips of `day`, itself among them."""
    if not is_dated(timetable):
        return [day]
    return next((days for days in dates_by_service(timetable).values() if day in days), [])


def day_book(
    timetable: Timetable, day: date | None, more: Iterable[Sheet] = ()
) -> dict[str, Sheet]:
    """`trips`, `routes`, `places`, `travel_times`, `buses` and `more`, as files would give them.

    Pass as `more` any other sheet that names places, so that its ids agree with a feed's.
    Raises BadInput, naming the dates with service, if `day` has none.
    """
    company = timetable.company
    services = services_of(timetable)
    trips = TRIPS.of(timetable).sheet(
        company, _running(timetable, services, day), table=tables.TRIPS
    )
    book = {sheet.table.name: sheet for sheet in (trips, BUSES.sheet(company), *more)}
    feed = StoredFeed.objects.filter(timetable=timetable).first()
    if feed and services:
        return _as_in_feed(timetable, feed, book, day or service_dates(services.values())[0])
    if services:
        today = set(trips.values("trip_id"))
        for trip in trips:
            trip["continues_as"] = trip["continues_as"] if trip["continues_as"] in today else None
    used = set(trips.values("route_id"))
    routes = [r for r in ROUTES.sheet(company) if r["route_id"] in used and _says_anything(r)]
    return {**book, **ground_for(company, book.values()), ROUTES.name: Sheet(ROUTES.table, routes)}


def _says_anything(route: Row) -> bool:
    return bool(route["name"] or route["bus_type"])


def _running(timetable: Timetable, services: Mapping[str, Service], day: date | None) -> Q:
    if not timetable.trips.exists():
        raise BadInput(Fault(Text("“{name}” has no trips yet.", name=timetable.name), TRIPS.name))
    if not services:
        return Q()
    if day is None and len(dates := service_dates(services.values())) == 1:
        day = dates[0]
    running = [name for name, service in services.items() if day and service.runs_on(day)]
    if not running:
        raise BadInput(
            Fault(no_service(day, service_dates(services.values())), "settings", column="date")
        )
    return Q(calendar=None) | Q(calendar__code__in=running)


def _as_in_feed(timetable: Timetable, kept: StoredFeed, book: Book, day: date) -> dict[str, Sheet]:
    company = timetable.company
    places = dict(PLACES.rows(company, PLACES.records(company)))
    stops = [entry for entry in feed_ids.entries(kept.places) if entry.pk in places]
    ids = {places[entry.pk]["place_id"]: entry.feed_id for entry in stops}
    # Also the depots, and whatever else is named that the feed does not have.
    ground = ground_for(company, book.values())
    others = Sheet(PLACES.table, [row for row in ground[PLACES.name] if row["place_id"] not in ids])
    taken = set(ids.values())
    for code in others.values("place_id"):
        ids[code] = code
        while ids[code] in taken:
            ids[code] += "*"
        taken.add(ids[code])
    rows = [entry.as_in_feed(places[entry.pk], "place_id") for entry in stops]
    rows += feed_ids.renamed(others, ids).rows
    book = {**book, TRAVEL_TIMES.name: ground[TRAVEL_TIMES.name]}
    book = {name: feed_ids.renamed(sheet, ids) for name, sheet in book.items()}

    trips = book[TRIPS.name]
    feed = Feed(
        agency=kept.agency,
        time_zone=kept.time_zone,
        places=Sheet(PLACES.table, rows),
        routes=_feed_routes(timetable, kept, set(trips.values("route_id"))),
        trips=replace(trips, lines=range(2, len(trips) + 2)),
        trip_services=dict.fromkeys(trips.values("trip_id"), ""),
        services={"": Service(added=frozenset([day]))},
        patterns=(),
        links=_links(kept, trips),
        repeats={},
        standing={},
        warnings=tuple(map(Text.from_json, kept.warnings)),
    )
    return {**book, **feed.book(day)}


def _feed_routes(timetable: Timetable, kept: StoredFeed, used: set[str]) -> Sheet:
    routes = dict(ROUTES.rows(timetable.company, ROUTES.records(timetable.company)))
    rows = []
    for entry in feed_ids.entries(kept.routes):
        if stored := routes.pop(entry.pk, None):
            rows.append(entry.as_in_feed(stored, "route_id") | {"route_id": stored["route_id"]})
    return Sheet(ROUTES.table, rows + [row for row in routes.values() if row["route_id"] in used])


def _links(kept: StoredFeed, trips: Sheet) -> list[tuple[str, str]]:
    """The feed's links in its order, but for those that someone has changed since."""
    following: dict[str, list[str]] = {}
    for earlier, later in kept.links:
        following.setdefault(earlier, []).append(later)
    edited = {}
    for trip in trips:
        in_feed = following.get(trip["trip_id"], [])
        if trip["continues_as"] != (in_feed[0] if len(in_feed) == 1 else None):
            edited[trip["trip_id"]] = trip["continues_as"]
    links = [(earlier, later) for earlier, later in edited.items() if later]
    return links + [(earlier, later) for earlier, later in kept.links if earlier not in edited]
