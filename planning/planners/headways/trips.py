"""An approved timetable as the route's trips."""

from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Company, Role
from depots.registers import PLACES, TRAVEL_TIMES
from planning.contents import contents_of
from planning.models import Version
from planning.planners.headways.tables import DEPARTURES
from sheets.tables import Row, Sheet
from timetables.days import day_book
from timetables.models import Timetable
from timetables.registers import CALENDARS, TRIPS
from timetables.storing import store_timetable

CALENDAR = "retimed"


def trips_of(version: Version) -> list[Row]:
    contents = contents_of(version)
    case = contents.case
    return [
        TRIPS.table.row(
            trip_id=f"{case.route}-{row['run']:03}",
            route_id=case.route,
            from_place=case.stops[0],
            departure=row["departure"],
            to_place=case.stops[-1],
            arrival=row["arrival"],
        )
        for row in contents.results[DEPARTURES.name]
    ]


def make_trips(
    actor: Actor, version: Version, name: str, beside: Timetable | None = None
) -> Timetable:
    """A new timetable for the days on which the version is in force. No other one is changed."""
    actor.require(Role.PLANNER)
    company, trips = actor.company, trips_of(version)
    with transaction.atomic():
        company.lock()
        days = tuple(sorted(version.days_in_force.values_list("day", flat=True)))
        if not days:
            raise Refusal(_("Only a timetable that is approved and in force can become trips."))
        if Timetable.objects.filter(name=name).exists():
            raise Refusal(_("There is already a timetable of this name. Choose another."))
        if beside:
            trips += _other_routes(beside, days[0], trips[0]["route_id"])
        sheets = [
            Sheet(CALENDARS.table, [CALENDARS.table.row(service_id=CALENDAR, added=days)]),
            Sheet(TRIPS.table, [trip | {"service_id": CALENDAR} for trip in trips]),
            *_missing_ground(company, version),
        ]
        book = {sheet.table.name: sheet for sheet in sheets if sheet.rows}
        timetable = store_timetable(actor, name, book).timetable
        audit.record(actor, "version.became_trips", version, after={"timetable": name})
    return timetable


def _other_routes(timetable: Timetable, day: date, route: str) -> list[Row]:
    running = set(day_book(timetable, day)[TRIPS.name].values("trip_id"))
    trips = TRIPS.of(timetable).sheet(timetable.company)
    others = {t["trip_id"]: t for t in trips if t["trip_id"] in running and t["route_id"] != route}
    return [
        trip if trip["continues_as"] in others else trip | {"continues_as": None}
        for trip in others.values()
    ]


def _missing_ground(company: Company, version: Version) -> list[Sheet]:
    """The terminals, if the company lacks them, and the way back, if it cannot be estimated."""
    contents = contents_of(version)
    first, last = contents.case.stops[0], contents.case.stops[-1]
    given = {row["place_id"]: row for row in contents.inputs[PLACES.name]}
    known = {row["place_id"]: row for row in PLACES.sheet(company, code__in=[first, last])}
    ends = {
        stop: known.get(stop) or given.get(stop) or PLACES.table.row(place_id=stop)
        for stop in (first, last)
    }
    timed = TRAVEL_TIMES.sheet(company, from_place__code=last, to_place__code=first)
    needs_time = first != last and any(place["lat"] is None for place in ends.values())
    minutes = contents.case.return_seconds / 60
    way_back = TRAVEL_TIMES.table.row(from_place=last, to_place=first, minutes=minutes)
    return [
        Sheet(PLACES.table, [place for stop, place in ends.items() if stop not in known]),
        Sheet(TRAVEL_TIMES.table, [way_back] if needs_time and not timed.rows else []),
    ]
