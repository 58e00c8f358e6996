"""Stores a GTFS feed, or a table of trips, as a timetable. All or nothing, and repeatable."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from django.db import transaction

from companies import audit, storage
from companies.actors import Actor
from companies.models import Company
from depots.registers import PLACES
from registers.catalogue import REGISTERS
from registers.imports.formats import Format
from registers.register import Register
from registers.services import Batch, Outcome, load_batches, save_row
from sheets.options import ReadOptions
from sheets.tables import Book, Row, Sheet
from sheets.text import Text
from timetables import feed_ids
from timetables.feed_ids import Entry
from timetables.gtfs import Feed, is_feed, read_feed
from timetables.models import StoredFeed, Timetable
from timetables.registers import CALENDARS, ROUTE_STOPS, ROUTES, TIMETABLES, TRIPS

FEED_PLACE_COLUMNS = ("name", "lat", "lon")
FEED_ROUTE_COLUMNS = ("name",)
# GTFS has no bus types, so those set here survive a new edition of the feed.
FEED_TRIP_COLUMNS = TRIPS.bindings.keys() - {"bus_type"}


@dataclass(frozen=True)
class Stored:
    timetable: Timetable
    outcomes: Sequence[Outcome]
    warnings: Sequence[Text] = ()


def timetable_named(actor: Actor, name: str) -> Timetable:
    """Adds it if there is none."""
    found = TIMETABLES.records(actor.company).filter(name=name).first()
    return found or save_row(actor, TIMETABLES, {"name": name or None})


def store_timetable(actor: Actor, name: str, book: Book) -> Stored:
    """The book's trips, calendars and periods replace those of the timetable with this name.

    Its other tables (places, routes, travel times, buses) are loaded with them. Raises BadInput.
    """
    actor.require(TIMETABLES.role)
    with transaction.atomic():
        actor.company.lock()
        timetable = timetable_named(actor, name)
        batches = []
        for table_name, sheet in book.items():
            register = REGISTERS[table_name]
            own = register.parent_field == "timetable"
            batches.append(Batch(register.of(timetable) if own else register, sheet, replace=own))
        outcomes = load_batches(actor, batches)
    return Stored(timetable, outcomes)


def store_feed(actor: Actor, name: str, feed: Feed, original: bytes | None) -> Stored:
    """The feed replaces the trips and calendars of the timetable with this name.

    `original` is the zip, kept for exports. Only a preview has none. Raises BadInput.
    """
    actor.require(TIMETABLES.role)
    company = actor.company
    with transaction.atomic():
        company.lock()
        timetable = timetable_named(actor, name)
        other_feeds = list(StoredFeed.objects.exclude(timetable=timetable))
        places, routes = _by_id(company, PLACES), _by_id(company, ROUTES)
        ids = feed_ids.place_ids(feed.places, {code: row for code, (_, row) in places.items()})
        stops = feed_ids.renamed(feed.places, ids)
        batches = [
            Batch(PLACES, _not_shared(stops, places, [other.places for other in other_feeds])),
            Batch(
                ROUTES,
                _not_shared(feed.routes, routes, [other.routes for other in other_feeds]),
                ("route_id", *FEED_ROUTE_COLUMNS),
            ),
            _route_stops(timetable, feed_ids.renamed(feed.route_stops, ids)),
            Batch(CALENDARS.of(timetable), _calendars(feed), replace=True),
            Batch(
                TRIPS.of(timetable),
                feed_ids.renamed(_trips(feed), ids),
                FEED_TRIP_COLUMNS,
                replace=True,
            ),
        ]
        outcomes = load_batches(actor, batches)
        if original is not None:
            _keep_feed(actor, timetable, feed, ids, original)
    return Stored(timetable, outcomes, [*feed.warnings, *_renaming_warning(ids)])


class GtfsFormat(Format[Feed]):
    title = Text("GTFS feed")
    parents = TIMETABLES

    def recognises(self, data: bytes) -> bool:
        return is_feed(data)

    def read(self, data: bytes, options: ReadOptions) -> Feed:
        return read_feed(data, options)

    def store(
        self, actor: Actor, parent: Timetable, content: Feed, data: bytes | None
    ) -> tuple[Sequence[Outcome], Sequence[Text]]:
        stored = store_feed(actor, parent.name, content, data)
        return stored.outcomes, stored.warnings


def _by_id(company: Company, register: Register[Any]) -> dict[str, tuple[int, Row]]:
    key = register.table.key[0]
    return {row[key]: (pk, row) for pk, row in register.rows(company, register.records(company))}


def _not_shared(
    sheet: Sheet, stored: Mapping[str, tuple[int, Row]], other_feeds: Sequence[list[Any]]
) -> Sheet:
    """The sheet, but with the stored values of the rows that other feeds rely on."""
    shared = {entry.pk for listed in other_feeds for entry in feed_ids.entries(listed)}
    kept = {code: row for code, (pk, row) in stored.items() if pk in shared}
    return replace(sheet, rows=[kept.get(row[sheet.table.key[0]], row) for row in sheet])


def _route_stops(timetable: Timetable, stops: Sheet) -> Batch:
    """Stops that were entered by hand or came with another feed are left alone."""
    ours: set[int] = set()
    theirs: set[int] = set()
    for owner, listed in StoredFeed.objects.values_list("timetable", "routes"):
        (ours if owner == timetable.pk else theirs).update(e.pk for e in feed_ids.entries(listed))
    with_stops = ROUTE_STOPS.records(timetable.company).order_by().distinct()
    left = {
        code
        for pk, code in with_stops.values_list("route", "route__code")
        if pk in theirs or pk not in ours
    }
    rows = [row for row in stops if row["route_id"] not in left]
    routes = {row["route_id"] for row in rows}
    return Batch(ROUTE_STOPS, Sheet(stops.table, rows), replace=lambda r: r["route_id"] in routes)


def _calendars(feed: Feed) -> Sheet:
    rows = []
    for service_id, service in feed.services.items():
        row = CALENDARS.table.row(
            service_id=service_id,
            added=tuple(sorted(service.added)) or None,
            removed=tuple(sorted(service.removed)) or None,
        )
        # Agencies switch a service off by ending it before it starts.
        if service.start and service.end and service.start <= service.end:
            row.update(
                weekdays=service.weekdays or None, start_date=service.start, end_date=service.end
            )
        rows.append(row)
    return Sheet(CALENDARS.table, rows)


def _trips(feed: Feed) -> Sheet:
    rows = [trip | {"service_id": feed.trip_services[trip["trip_id"]]} for trip in feed.trips]
    return Sheet(TRIPS.table, rows, feed.trips.lines)


def _keep_feed(
    actor: Actor, timetable: Timetable, feed: Feed, ids: Mapping[str, str], original: bytes
) -> None:
    company = actor.company
    kept = StoredFeed.objects.filter(timetable=timetable).first()
    kept = kept or StoredFeed(company=company, timetable=timetable)
    kept.agency, kept.time_zone, kept.links = feed.agency, feed.time_zone, list(feed.links)
    kept.places = _entries(feed.places, _by_id(company, PLACES), ids, FEED_PLACE_COLUMNS)
    kept.routes = _entries(feed.routes, _by_id(company, ROUTES), {}, FEED_ROUTE_COLUMNS)
    kept.warnings = [warning.to_json() for warning in feed.warnings]
    if (digest := sha256(original).hexdigest()) != kept.digest:
        before = {"sha256": kept.digest} if kept.digest else None
        audit.record(actor, "feed.stored", timetable, before=before, after={"sha256": digest})
        kept.digest, kept.file = digest, storage.store(company, "feeds", original, ".zip")
    kept.save()


def _entries(
    sheet: Sheet,
    stored: Mapping[str, tuple[int, Row]],
    ids: Mapping[str, str],
    columns: Collection[str],
) -> list[Entry]:
    listed = []
    for said in sheet:
        feed_id = said[sheet.table.key[0]]
        pk, row = stored[ids.get(feed_id, feed_id)]
        listed.append(Entry(pk, feed_id, feed_ids.differences(row, said, columns)))
    return listed


def _renaming_warning(ids: Mapping[str, str]) -> list[Text]:
    changed = [(own, code) for own, code in ids.items() if own != code]
    if not changed:
        return []
    return [
        Text(
            "Stops whose id you already use for a place somewhere else: {count}. Under Places, "
            "“{own}” is listed as “{code}”, and likewise the others. Plans keep the feed's ids.",
            count=len(changed),
            own=changed[0][0],
            code=changed[0][1],
        )
    ]
