"""Reads a GTFS feed as agencies publish it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from depots.tables import PLACES
from sheets.cells import parse_cell
from sheets.faults import BadInput, Fault
from sheets.numbers import parse_coordinate, parse_integer
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.reading import read_files
from sheets.rules import are_swapped, swapped_coordinates
from sheets.tables import Kind, Row, Sheet, Table
from sheets.text import Text
from timetables.gtfs.calendars import read_services
from timetables.gtfs.feed import Feed, Pattern, Repeat
from timetables.gtfs.files import FeedFiles, Record
from timetables.gtfs.frequencies import read_departures, repeat_id
from timetables.gtfs.trip_records import Journey, ListedTrip
from timetables.tables import ROUTES, TRIPS

_STOP, _STATION = ("", "0"), "1"
_BLANK_TRIP = TRIPS.row()
LINKED = ("4", "5")  # With and without staying aboard. Either way the vehicle is the same.


def read_feed(source: Path | bytes, options: ReadOptions = NO_OPTIONS) -> Feed:
    """From a folder or zip. Raises BadInput."""
    return feed_of(FeedFiles(source, options))


def feed_of(files: FeedFiles) -> Feed:
    # Imported here because polars is slow to load, and most callers of `is_feed` never need it.
    from timetables.gtfs.distances import trip_lengths
    from timetables.gtfs.stop_times import read_journeys
    from timetables.gtfs.trips import read_listed_trips

    _require_files(files)
    agency, time_zone = _read_agency(files)
    places = _read_places(files)
    routes, modes = _read_routes(files)
    services = read_services(files)
    records = read_listed_trips(files, modes)
    journeys = read_journeys(files, places, records)
    departures = read_departures(files, records)
    links = _read_links(files)
    files.raise_faults()

    shape_ids = {trip_id: record.shape_id or "" for trip_id, record in records.items()}
    lengths = trip_lengths(files, journeys, shape_ids, {row["place_id"]: row for row in places})
    _warn_of_left_out(files, records, journeys, services)
    trips: list[Row] = []
    sources: list[ListedTrip] = []
    for trip_id, record in records.items():
        if trip_id in journeys and record.service_id in services:
            trip = _trip(record, journeys[trip_id], modes, lengths.get(trip_id))
            runs = _repeats(trip, departures[trip_id]) if trip_id in departures else [trip]
            trips += runs
            sources += [record] * len(runs)
    source_of = {trip["trip_id"]: record for trip, record in zip(trips, sources, strict=True)}
    if len(source_of) < len(trips):
        twice = Counter(trip["trip_id"] for trip in trips).most_common(1)[0][0]
        problem = Text("A departure in frequencies.txt needs this id. Give the trip another.")
        raise BadInput(Fault(problem, "trips.txt", records[twice].line, "trip_id", twice))
    if any(trip_id in departures for link in links for trip_id in link):
        files.warnings.append(
            Text("Links in transfers.txt to or from frequency-based trips were not used.")
        )
    links = [link for link in links if link[0] in source_of and link[1] in source_of]
    _note_only_continuations(trips, links)
    used = {record.service_id for record in sources}
    return Feed(
        agency,
        time_zone,
        places,
        routes,
        Sheet(TRIPS, trips, [record.line for record in sources]),
        {trip_id: record.service_id for trip_id, record in source_of.items()},
        {name: service for name, service in services.items() if name in used},
        _patterns(sources, journeys),
        links,
        {
            repeat_id(template, second): Repeat(template, second - journeys[template].departure)
            for template in departures.keys() & journeys.keys()
            for second in departures[template]
        },
        {trip_id: journey.standing for trip_id, journey in journeys.items() if journey.standing},
        tuple(dict.fromkeys(files.warnings)),
    )


def read_beside(
    source: Path | bytes,
    tables: Sequence[Table],
    feed_places: Sheet,
    options: ReadOptions = NO_OPTIONS,
) -> dict[str, Sheet]:
    """Those of `tables` that lie among a feed's files, such as buses.csv. Raises BadInput.

    `places` is always there: the feed's stops, with any that places.csv adds or corrects.
    """
    files = FeedFiles(source, options)
    tables = [PLACES, *(table for table in tables if table not in (PLACES, ROUTES, TRIPS))]
    own = [files.files[name] for table in tables if (name := f"{table.name}.txt") in files]
    places = {place["place_id"]: place for place in feed_places}
    book = read_files([*files.beside, *own], (), tables, options, {PLACES.name: places})
    added = book.get(PLACES.name, Sheet(PLACES, []))
    for place in added:
        given = {name: value for name, value in place.items() if value is not None}
        places[place["place_id"]] = places.get(place["place_id"], place) | given
    return book | {PLACES.name: Sheet(PLACES, list(places.values()), (), added.warnings)}


def _require_files(files: FeedFiles) -> None:
    for name in ("stops.txt", "routes.txt", "trips.txt", "stop_times.txt"):
        if name not in files:
            files.faults.append(Fault(Text("A GTFS feed needs this file."), name))
    if "calendar.txt" not in files and "calendar_dates.txt" not in files:
        problem = Text("A GTFS feed needs this file or calendar_dates.txt.")
        files.faults.append(Fault(problem, "calendar.txt"))
    files.raise_faults()


def _read_agency(files: FeedFiles) -> tuple[str, str]:
    agencies = list(files.records("agency.txt"))
    name, time_zone = (
        agencies[0][c] if agencies else "" for c in ("agency_name", "agency_timezone")
    )
    try:
        ZoneInfo(time_zone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        files.warnings.append(
            Text("agency.txt names no known time zone, so changes of the clocks go unnoticed.")
        )
        return name, ""
    return name, time_zone


def _read_places(files: FeedFiles) -> Sheet:
    """Stops and stations. Entrances and the like are of no use to a vehicle."""
    records = files.keyed("stops.txt", "stop_id")
    kept = [r for r in records.values() if r["location_type"] in (*_STOP, _STATION)]
    places = {
        record["stop_id"]: PLACES.row(
            place_id=record["stop_id"], name=record["stop_name"] or None, **_position(files, record)
        )
        for record in kept
    }
    for record in kept:
        place, station = places[record["stop_id"]], places.get(record["parent_station"])
        if station and place["lat"] is None:
            place.update(lat=station["lat"], lon=station["lon"])
    return Sheet(PLACES, list(places.values()), [record.line for record in kept])


def _position(files: FeedFiles, record: Record) -> dict[str, float | None]:
    lat, lon = (
        files.parsed(record, column, partial(parse_coordinate, kind=kind))
        for column, kind in (("stop_lat", Kind.LATITUDE), ("stop_lon", Kind.LONGITUDE))
    )
    if lat is None or lon is None or lat == lon == 0:  # Zeros are how systems write "unknown".
        return {}
    if are_swapped(lat, lon):
        files.fault(record, "stop_lat", swapped_coordinates())
    elif abs(lat) > 90 or abs(lon) > 180:
        for name in ("lat", "lon"):
            files.parsed(record, f"stop_{name}", partial(parse_cell, PLACES.column(name)))
    return {"lat": lat, "lon": lon}


def _read_routes(files: FeedFiles) -> tuple[Sheet, dict[str, str]]:
    records = files.keyed("routes.txt", "route_id", ("route_type",))
    rows, modes = [], {}
    for route_id, record in records.items():
        name = record["route_short_name"] or record["route_long_name"]
        rows.append(ROUTES.row(route_id=route_id, name=name or None))
        modes[route_id] = str(files.parsed(record, "route_type", parse_integer))
    return Sheet(ROUTES, rows, [record.line for record in records.values()]), modes


def _read_links(files: FeedFiles) -> list[tuple[str, str]]:
    links = (
        (record["from_trip_id"], record["to_trip_id"])
        for record in files.records("transfers.txt")
        if record["transfer_type"] in LINKED
    )
    return list(dict.fromkeys(links))


def _trip(record: ListedTrip, journey: Journey, modes: Mapping[str, str], km: float | None) -> Row:
    return dict(
        _BLANK_TRIP,
        trip_id=record.trip_id,
        route_id=record.route_id,
        from_place=journey.place_ids[0],
        departure=journey.departure,
        to_place=journey.place_ids[-1],
        arrival=journey.arrival,
        km=km,
        mode=modes[record.route_id],
        block_id=record.block_id,
    )


def _repeats(template: Row, departures: Sequence[int]) -> list[Row]:
    """A template's block_id is dropped: its repeats overlap, so it cannot be one vehicle's."""
    running_time = template["arrival"] - template["departure"]
    return [
        template
        | {
            "trip_id": repeat_id(template["trip_id"], departure),
            "departure": departure,
            "arrival": departure + running_time,
            "block_id": None,
        }
        for departure in departures
    ]


def _note_only_continuations(trips: Sequence[Row], links: Sequence[tuple[str, str]]) -> None:
    """Where a trip continues as different ones on different days, only a day's book can say."""
    counts, following = Counter(earlier for earlier, _ in links), dict(links)
    for trip in trips:
        if counts[trip["trip_id"]] == 1:
            trip["continues_as"] = following[trip["trip_id"]]


def _patterns(sources: Sequence[ListedTrip], journeys: Mapping[str, Journey]) -> list[Pattern]:
    counts = Counter((record.route_id, journeys[record.trip_id].place_ids) for record in sources)
    return [Pattern(*pattern) for pattern, _ in counts.most_common()]


def _warn_of_left_out(
    files: FeedFiles,
    records: Mapping[str, ListedTrip],
    journeys: Mapping[str, Journey],
    services: Mapping[str, object],
) -> None:
    if untimed := [trip_id for trip_id in records if trip_id not in journeys]:
        files.warnings.append(
            Text(
                "Trips left out because they run on demand or have fewer than two stops: {count}, "
                "such as {trip}.",
                count=len(untimed),
                trip=untimed[0],
            )
        )
    if undated := [name for name, trip in records.items() if trip.service_id not in services]:
        files.warnings.append(
            Text(
                "Trips left out because no calendar has their service: {count}, such as {trip}.",
                count=len(undated),
                trip=undated[0],
            )
        )
