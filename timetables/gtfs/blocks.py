"""The operator's own feed, with a plan's blocks written into it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain, count, pairwise
from pathlib import Path

from sheets import limits
from sheets.decoding import detect_encoding
from sheets.faults import BadInput, Fault
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.tables import Row
from sheets.text import Text
from sheets.writing import zip_files
from timetables.gtfs.calendars import service_dates
from timetables.gtfs.editing import KEEP, edited
from timetables.gtfs.files import FeedFiles, Record
from timetables.gtfs.frequencies import inexact_trips
from timetables.gtfs.reading import feed_of
from timetables.gtfs.readme import with_notes
from timetables.gtfs.repeats import Repeats, Rows
from timetables.gtfs.standing import Changes, Movement, Standing, shortened_standing
from timetables.gtfs.writing import PLACEHOLDER_NOTE, PLACEHOLDER_URL


@dataclass(frozen=True)
class EmptyRun:
    from_place: str
    departure: int  # Negative for one that starts on the evening before.
    to_place: str
    arrival: int


@dataclass(frozen=True)
class Block:
    block_id: str
    trip_ids: Sequence[str]  # In running order.
    empty_runs: Sequence[EmptyRun] = ()  # Those from and to the depot too.
    vehicle_id: str = ""  # The numbered bus, if the plan names one.
    depot: str = ""


@dataclass(frozen=True)
class Export:
    data: bytes  # A zip.
    warnings: tuple[Text, ...] = ()

    def with_readme(self) -> bytes:
        """The zip, with any warnings in a README.md, since a download has no page to show them."""
        return with_notes(self.data, list(dict.fromkeys(self.warnings)))


class PlannedFeed:
    """A feed and one day's blocks that have been found to fit it. Raises BadInput if not."""

    def __init__(
        self, source: Path | bytes, day: date, blocks: Sequence[Block], options: ReadOptions
    ) -> None:
        self.files = FeedFiles(source, options)
        self.feed = feed_of(self.files)
        self.trips = {trip["trip_id"]: trip for trip in self.feed.book(day)["trips"]}
        if faults := _misfits(blocks, self.trips):
            raise BadInput(limits.first_faults(faults))
        listed = {trip["trip_id"]: trip["block_id"] for trip in self.files.records("trips.txt")}
        self.listed_ids = listed.keys()
        planned = set(map(self.feed.listed_id, self.trips))
        # A block that shared its id with one of another service would merge with it.
        kept = {block_id for trip_id, block_id in listed.items() if trip_id not in planned}
        self.prefix = free_prefix([block.block_id for block in blocks], kept, f"{day:%Y%m%d}")
        self.block_ids = {
            trip_id: self.prefix + block.block_id for block in blocks for trip_id in block.trip_ids
        }

    def movements(self, block: Block) -> list[Movement]:
        """Of its trips."""
        return [
            Movement(
                self.trips[trip_id]["departure"],
                self.trips[trip_id]["arrival"],
                trip_id,
                self.feed.standing.get(self.feed.listed_id(trip_id), Standing()),
            )
            for trip_id in block.trip_ids
        ]


def feed_with_blocks(
    source: Path | bytes, day: date, blocks: Sequence[Block], options: ReadOptions = NO_OPTIONS
) -> Export:
    """Sets `block_id` on the trips that run on `day`, and keeps the rest. Raises BadInput."""
    planned = PlannedFeed(source, day, blocks, options)
    repeats = Repeats(planned.feed, planned.trips)

    def with_block(row: Record) -> Rows:
        if row["trip_id"] in planned.trips:
            return [{"block_id": planned.block_ids.get(row["trip_id"], "")}]
        return [
            {"trip_id": trip_id, "block_id": planned.block_ids.get(trip_id, "")}
            for trip_id in repeats.ids.get(row["trip_id"], ())
        ] or KEEP

    contents = {name: _as_published(planned.files, name) for name in planned.files.files}
    contents["trips.txt"] = edited(contents["trips.txt"], with_block, new_column="block_id")
    for name, edit in repeats.edits().items():
        if name in contents:
            contents[name] = edited(contents[name], edit)
    warnings = list(_warnings(planned, day, repeats.ids))
    changes: Changes = {}
    for block in blocks:
        changes |= shortened_standing(planned.movements(block))
    if changes:
        calls = {call: [times] for call, times in changes.items()}
        contents["stop_times.txt"] = edited(
            contents["stop_times.txt"],
            lambda row: calls.get((row["trip_id"], row["stop_sequence"]), KEEP),
        )
        warnings.append(
            Text(
                "Where a trip's arrival_time at its first stop, or departure_time from its last, "
                "ran into the next trip of its block, that time was moved: {count}. No time that "
                "passengers see has changed.",
                count=len(changes),
            )
        )
    return Export(zip_files(contents), tuple(warnings))


def free_prefix(ids: Collection[str], taken: Collection[str], stem: str) -> str:
    """What to put before every id so that none is taken: nothing, if that will do."""
    prefixes = chain(["", f"{stem}-"], (f"{stem}.{number}-" for number in count(2)))
    return next(prefix for prefix in prefixes if not any(prefix + each in taken for each in ids))


def _misfits(blocks: Sequence[Block], trips: Mapping[str, Row]) -> list[Fault]:
    problems = []
    following = {}
    placed: set[str] = set()
    for block in blocks:
        for trip_id in block.trip_ids:
            if trip_id not in trips:
                problem = Text("The plan has trip {trip}, but the feed does not.", trip=trip_id)
                problems.append(problem)
            elif trip_id in placed:
                problems.append(Text("Trip {trip} is in the plan twice.", trip=trip_id))
            placed.add(trip_id)
        for earlier, later in pairwise(name for name in block.trip_ids if name in trips):
            following[earlier] = later
            if trips[later]["departure"] < trips[earlier]["arrival"]:
                problems.append(
                    Text(
                        "By the feed's times, trips {earlier} and {later} of one block overlap.",
                        earlier=earlier,
                        later=later,
                    )
                )
    problems += [
        Text(
            "The feed has one vehicle run {earlier} and then {later}, but the plan parts them.",
            earlier=trip_id,
            later=later,
        )
        for trip_id, trip in trips.items()
        if (later := trip["continues_as"])
        and following.get(trip_id) != later
        and placed.intersection((trip_id, later))
    ]
    return [Fault(problem, "trips.txt") for problem in problems]


def _as_published(files: FeedFiles, name: str) -> bytes:
    """Byte for byte, unless it is in another encoding than the files that are rewritten."""
    data = files.files[name].read(limits.UNPACKED_BYTES)
    try:
        is_text = name.endswith(".txt")
        if is_text and not detect_encoding(data, files.options.encoding).startswith("utf-8"):
            return files.text(name, data).encode()
    except BadInput:
        pass  # It holds no ids that a plan was made from.
    return data


def _warnings(planned: PlannedFeed, day: date, repeats: Collection[str]) -> Iterable[Text]:
    if planned.prefix:
        yield Text(
            "Block ids start with {prefix}, because other days' trips already use the plain ones.",
            prefix=planned.prefix,
        )
    if repeats:
        yield Text(
            "Frequency-based trips were written out as single trips, so that each can have a "
            "block: {count}.",
            count=len(repeats),
        )
    if inexact := [trip for trip in inexact_trips(planned.files) if trip in repeats]:
        yield Text(
            "Trips that the feed gave only a headway now show exact times: {count}, such as "
            "{trip}. Publish them only if they are to run by the clock.",
            count=len(inexact),
            trip=inexact[0],
        )
    if any(row["agency_url"] == PLACEHOLDER_URL for row in planned.files.records("agency.txt")):
        yield PLACEHOLDER_NOTE
    if left_out := planned.trips.keys() - planned.block_ids.keys():
        yield Text("Trips in no block have a blank block_id: {count}.", count=len(left_out))
    services = planned.feed.services.values()
    running = {service for service in services if service.runs_on(day)}
    dates = service_dates(running)
    if len(dates) > 1:
        yield Text(
            "A trip has one block_id for all its dates, so the blocks apply to every date of the "
            "planned services: {count} dates from {first} to {last}.",
            count=len(dates),
            first=dates[0].isoformat(),
            last=dates[-1].isoformat(),
        )
    others = set(service_dates(set(services) - running))
    mixed = [d for d in dates if d in others or not all(each.runs_on(d) for each in running)]
    if mixed:
        yield Text(
            "Some of those dates have another mix of services, and so were not planned: {count}, "
            "such as {day}. Their other trips keep the blocks that they had.",
            count=len(mixed),
            day=mixed[0].isoformat(),
        )
