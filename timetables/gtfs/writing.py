"""Writes GTFS files, and a whole feed for a timetable that did not come from one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain

from sheets import limits
from sheets.faults import BadInput, Fault
from sheets.tables import Row, Sheet
from sheets.text import NO_TEXT, Text
from sheets.writing import csv_text, zip_files
from timetables.gtfs.calendars import ADDED
from timetables.gtfs.frequencies import gtfs_time

Cells = dict[str, str]
_AGENCY_ID, _SERVICE_ID = "1", "timetable"
_BUS, _IN_SEAT = "3", "4"
_SHORT_NAME_LENGTH = 12

PLACEHOLDER_URL = "https://example.org/"
PLACEHOLDER_NOTE = Text(
    "In agency.txt, agency_url is a placeholder. Put your own web address there before you "
    "publish this feed."
)


@dataclass(frozen=True)
class Agency:
    name: str
    url: str  # GTFS requires one. With PLACEHOLDER_URL, give the reader PLACEHOLDER_NOTE.
    time_zone: str


@dataclass(frozen=True)
class Call:
    """A trip at one of its stops. Times may be None between the first stop and the last."""

    place_id: str
    arrival: int | None = None
    departure: int | None = None


def write_feed(
    agency: Agency,
    places: Sheet,
    routes: Sheet | None,
    trips: Sheet,
    dates: Sequence[date],
    calls: Mapping[str, Sequence[Call]] | None = None,
) -> bytes:
    """A zip in which every trip runs on every date. Raises BadInput for what GTFS cannot hold.

    A trip that has no `calls` goes straight from its first place to its last.
    """
    stops_of = {
        trip["trip_id"]: (calls or {}).get(trip["trip_id"]) or _ends(trip) for trip in trips
    }
    used = dict.fromkeys(call.place_id for each in stops_of.values() for call in each)
    known = {place["place_id"]: place for place in places}
    if faults := list(_faults(agency, known, list(used), trips, dates)):
        raise BadInput(limits.first_faults(faults))
    by_id = {trip["trip_id"]: trip for trip in trips}
    files: dict[str, list[Cells]] = {
        "agency.txt": [
            {
                "agency_id": _AGENCY_ID,
                "agency_name": agency.name,
                "agency_url": agency.url,
                "agency_timezone": agency.time_zone,
            }
        ],
        "stops.txt": [stop_row(known[place_id]) for place_id in used],
        "routes.txt": _route_rows(routes, trips),
        "calendar_dates.txt": [
            {"service_id": _SERVICE_ID, "date": gtfs_date(day), "exception_type": ADDED}
            for day in sorted(set(dates))
        ],
        "trips.txt": [
            {
                "route_id": trip["route_id"],
                "service_id": _SERVICE_ID,
                "trip_id": trip["trip_id"],
                "block_id": trip.get("block_id") or "",
            }
            for trip in trips
        ],
        "stop_times.txt": [row for name, each in stops_of.items() for row in call_rows(name, each)],
        "transfers.txt": [
            {
                "from_stop_id": trip["to_place"],
                "to_stop_id": following["from_place"],
                "from_trip_id": trip["trip_id"],
                "to_trip_id": following["trip_id"],
                "transfer_type": _IN_SEAT,
            }
            for trip in trips
            if (following := by_id.get(trip.get("continues_as")))
        ],
    }
    return zip_files({name: gtfs_file(rows) for name, rows in files.items() if rows})


def unlocated(places: Mapping[str, Row], used: Iterable[str]) -> Iterator[Fault]:
    """A fault for each place that cannot be a stop."""
    for place_id in used:
        place = places.get(place_id, {})
        if place.get("lat") is None or place.get("lon") is None:
            problem = Text("GTFS needs this place's latitude and longitude.")
            yield Fault(problem, "places", column="place_id", value=place_id)


def obstacle_in(faults: Sequence[Fault]) -> Text:
    """Why there is no feed, in a sentence. Blank with no faults."""
    if not faults:
        return NO_TEXT
    cause = faults[0].problem
    if faults[0].value:
        cause = Text("“{value}”: {problem}", value=faults[0].value, problem=cause)
    return Text("This plan cannot be written as GTFS. {cause}", cause=cause)


def gtfs_file(rows: Sequence[Cells]) -> bytes:
    header = list(dict.fromkeys(chain.from_iterable(rows)))
    return csv_text(header, ([row.get(name, "") for name in header] for row in rows)).encode()


def gtfs_date(day: date) -> str:
    return day.isoformat().replace("-", "")


def stop_row(place: Row) -> Cells:
    return {
        "stop_id": place["place_id"],
        "stop_name": _one_line(place.get("name") or place["place_id"]),
        **{
            f"stop_{axis}": "" if place.get(axis) is None else f"{place[axis]:.7f}"
            for axis in ("lat", "lon")
        },
    }


def call_rows(trip_id: str, calls: Sequence[Call]) -> list[Cells]:
    rows = []
    for sequence, call in enumerate(calls, 1):
        times = [gtfs_time(at) for at in (call.arrival, call.departure) if at is not None] or [""]
        rows.append(
            {
                "trip_id": trip_id,
                "arrival_time": times[0],
                "departure_time": times[-1],
                "stop_id": call.place_id,
                "stop_sequence": str(sequence),
            }
        )
    return rows


def _ends(trip: Row) -> list[Call]:
    return [Call(trip["from_place"], trip["departure"]), Call(trip["to_place"], trip["arrival"])]


def _one_line(name: str) -> str:
    return " ".join(name.split())


def _route_rows(routes: Sheet | None, trips: Sheet) -> list[Cells]:
    names = {route["route_id"]: route["name"] for route in routes or ()}
    rows = []
    for route_id, mode in {trip["route_id"]: trip.get("mode") or "" for trip in trips}.items():
        name = _one_line(names.get(route_id) or route_id)
        is_short = len(name) <= _SHORT_NAME_LENGTH
        rows.append(
            {
                "route_id": route_id,
                "agency_id": _AGENCY_ID,
                "route_short_name": name if is_short else "",
                "route_long_name": "" if is_short else name,
                "route_type": mode if mode.isascii() and mode.isdigit() else _BUS,
            }
        )
    return rows


def _faults(
    agency: Agency,
    known: Mapping[str, Row],
    used: Sequence[str],
    trips: Sheet,
    dates: Sequence[date],
) -> Iterator[Fault]:
    if not agency.url.startswith(("http://", "https://")):
        yield Fault(Text("GTFS needs the operator's web address, starting with https://."))
    if not dates or not trips.rows:
        yield Fault(Text("GTFS needs at least one trip, and a date for it to run on."))
    yield from unlocated(known, used)
    for index, trip in enumerate(trips):
        if trip["departure"] < 0:
            yield trips.fault(index, "departure", Text("Expected at least {least}.", least="00:00"))
