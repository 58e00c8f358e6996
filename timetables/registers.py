from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import QuerySet

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link, Section
from depots.maps import Line, Point, map_data
from registers.catalogue import add
from registers.finding import filtered_url
from registers.inserting import insert
from registers.register import Change, Register
from sheets.exact import format_time
from sheets.tables import Row, Sheet
from sheets.text import Text
from timetables import tables
from timetables.models import Calendar, Period, Route, RouteStop, Timetable, Trip
from timetables.periods import LONGEST_PERIOD, trips_of

WORKING_FIELDS = {"route_id": "route", "bus_type": "bus_types", "service_id": "calendar"}
LONGEST_TRIP_ID = 255


class Routes(Register[Route]):
    table = tables.ROUTES
    model = Route
    fields = {"route_id": "code", "bus_type": "bus_types"}
    section = Section.NETWORK
    position = 30

    def row_links(self, company: Company, pk: int, row: Row) -> list[Link]:
        return [Link(Text("Stops"), filtered_url(company, "route_stops", route_id=row["route_id"]))]


class RouteStops(Register[RouteStop]):
    table = tables.ROUTE_STOPS
    model = RouteStop
    fields = {"route_id": "route", "place_id": "place"}
    creates = ("route_id",)
    section = Section.NETWORK
    position = 35
    filters = ("route_id",)
    list_order = ("route__code", "sequence")
    list_template = "depots/list_with_map.html"

    def list_context(self, actor: Actor, records: QuerySet[RouteStop]) -> dict[str, Any]:
        """A map, once the list is of one route."""
        if records.order_by().values("route").distinct().count() != 1:
            return {}
        stops = records.exclude(place__lat=None).order_by("sequence")
        columns = ("sequence", "place__code", "place__name", "place__lat", "place__lon")
        points = [
            Point(lat=lat, lon=lon, label=f"{sequence}. {name or code}")
            for sequence, code, name, lat, lon in stops.values_list(*columns)
        ]
        return {"map": map_data(points, [Line(path=[(p["lat"], p["lon"]) for p in points])])}


class Timetables(Register[Timetable]):
    table = tables.TIMETABLES
    model = Timetable
    section = Section.NETWORK
    position = 40
    list_order = ("name",)
    list_template = "timetables/list.html"

    def row_url(self, company: Company, pk: int) -> str:
        return company.url("timetable", pk)

    def row_links(self, company: Company, pk: int, row: Row) -> list[Link]:
        return [Link(Text("Trips"), company.url("register-list", f"{TRIPS.name}-{pk}"))]


class Calendars(Register[Calendar]):
    table = tables.CALENDARS
    model = Calendar
    fields = {"service_id": "code"}
    parent_field = "timetable"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        first, last = row["start_date"], row["end_date"]
        if row["weekdays"] and not (first and last):
            yield (
                "end_date" if first else "start_date",
                Text("Weekdays need a first and last date."),
            )
        if first and last and last < first:
            yield "end_date", Text("This may not be before the first date.")
        if both := sorted({*(row["added"] or ())} & {*(row["removed"] or ())}):
            yield "removed", Text("{day} is also among the added dates.", day=both[0].isoformat())


class Trips(Register[Trip]):
    table = tables.TIMETABLE_TRIPS
    model = Trip
    fields = {"trip_id": "code", **WORKING_FIELDS}
    creates = ("route_id",)
    parent_field = "timetable"
    filters = ("route_id", "service_id", "from_place")
    list_order = ("route__code", "departure")

    def after_replace(self, actor: Actor, sheet: Sheet) -> None:
        """Among plans of equal cost, the order of the trips decides. So it must be the file's."""
        stored = self.records(actor.company)
        order = list(dict.fromkeys(sheet.values("trip_id")))
        if list(stored.values_list("code", flat=True)) != order:
            by_code = {trip.code: trip for trip in stored}
            stored.delete()
            insert([by_code[code] for code in order])
        self.parent.periods.filter(trips=None).delete()


class Periods(Register[Period]):
    table = tables.PERIODS
    model = Period
    fields = WORKING_FIELDS
    creates = ("route_id",)
    match_on = ("route_id", "from_place", "to_place", "start", "service_id")
    parent_field = "timetable"
    filters = ("route_id", "service_id")
    list_order = ("route__code", "from_place__code", "start")

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if not 0 < row["end"] - row["start"] <= LONGEST_PERIOD:
            yield "end", Text("A period ends after its first departure, and within two days of it.")

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[Period]]
    ) -> Iterator[tuple[Change[Period], str, Text]]:
        changing = [change.record.pk for change in changes if change.before]
        others = defaultdict(list)
        for period in self.records(actor.company).exclude(pk__in=changing):
            others[_direction(period)].append(period)
        kept = Trip.objects.filter(timetable=self.parent).exclude(period__in=changing)
        taken = set(kept.values_list("code", flat=True))
        for change in changes:
            period = change.record
            if problem := _clash(period, others[_direction(period)], taken):
                yield change, "start", problem
            else:
                others[_direction(period)].append(period)
                taken.update(trip.code for trip in trips_of(period))

    def after_save(self, actor: Actor, changes: Sequence[Change[Period]]) -> None:
        Trip.objects.filter(period__in=[c.record for c in changes if c.before]).delete()
        insert([trip for change in changes for trip in trips_of(change.record)])


def _direction(period: Period) -> tuple[Any, ...]:
    return period.route_id, period.from_place_id, period.to_place_id, period.calendar_id


def _clash(period: Period, same_direction: Sequence[Period], taken: set[str]) -> Text | None:
    for other in same_direction:
        if other.start < period.end and period.start < other.end:
            return Text(
                "This overlaps the period from {start} to {end} in the same direction.",
                start=format_time(other.start),
                end=format_time(other.end),
            )
    for trip in trips_of(period):
        if trip.code in taken:
            return Text("The timetable already has the trip {trip}.", trip=trip.code)
        if len(trip.code) > LONGEST_TRIP_ID:
            return Text("The ids of its route and places are too long to make a trip's id from.")
    return None


ROUTES = add(Routes())
ROUTE_STOPS = add(RouteStops())
TIMETABLES = add(Timetables())
CALENDARS = add(Calendars())
TRIPS = add(Trips())
PERIODS = add(Periods())
