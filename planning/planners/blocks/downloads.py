"""A version's blocks as GTFS, and as the TODS files that go with that feed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from hashlib import sha256

from django.core.cache import cache

from companies.actors import Refusal
from companies.storage import fetch
from planning.contents import contents_of
from planning.exports import ConditionalDownload
from planning.models import Version
from planning.planners.blocks.case import TripCase
from planning.planners.blocks.planner import PLANNER
from sheets.faults import BadInput
from sheets.tables import Book, Sheet
from sheets.text import NO_TEXT, Text
from solvers.chaining.check import check
from timetables import gtfs
from timetables.gtfs.writing import obstacle_in, unlocated
from timetables.models import StoredFeed


class _Unwritable(Refusal):
    def __init__(self, obstacle: Text) -> None:
        super().__init__(str(obstacle))
        self.obstacle = obstacle


def gtfs_blocks(case: TripCase, results: Book) -> list[gtfs.Block]:
    roster, places = PLANNER.roster(case, results), case.ground.ids
    return [
        gtfs.Block(
            block.block_id,
            [case.job_ids[job] for job in block.jobs],
            [
                gtfs.EmptyRun(places[run.origin], run.start, places[run.destination], run.end)
                for run in day.empty_runs
            ],
            block.bus_id,
            case.pools[block.fleet].depot,
        )
        for block, day in zip(roster.blocks, check(case.problem, roster.plan).days, strict=True)
    ]


def _feed(version: Version) -> bytes:
    day = version.days_served[0]
    return _export(version, lambda feed, blocks: gtfs.feed_with_blocks(feed, day, blocks))


def _tods(version: Version) -> bytes:
    (day, *later), places = version.days_served, contents_of(version).inputs["places"]
    only = Text(
        "Empty runs and buses are given for {day} only. The plan's other days repeat them.",
        day=str(day),
    )

    def write(feed: bytes, blocks: list[gtfs.Block]) -> gtfs.Export:
        export = gtfs.tods_supplements(feed, day, blocks, places)
        return replace(export, warnings=(only, *export.warnings)) if later else export

    return _export(version, write)


def _export(version: Version, write: Callable[[bytes, list[gtfs.Block]], gtfs.Export]) -> bytes:
    """Into the operator's own feed if the plan still fits it, or else into one made for it."""
    contents = contents_of(version)
    blocks = gtfs_blocks(contents.case, contents.results)
    notes = []
    for original in _original_feeds(version):
        try:
            return write(original, blocks).with_readme()
        except BadInput:
            notes = [Text("The plan no longer fits the original feed, so a new one was made.")]
    notes += [Text("Trips list only their first and last stops."), gtfs.PLACEHOLDER_NOTE]
    try:
        export = write(_made_feed(version), blocks)
    except BadInput as error:
        raise _Unwritable(obstacle_in(error.faults)) from None
    return replace(export, warnings=(*notes, *export.warnings)).with_readme()


def _obstacle(version: Version) -> Text:
    """The export is tried only where it is in doubt, and then once. Stored files never change."""

    def found() -> Text:
        try:
            if version.summary.verdict.broken or _lacks_coordinates(version):
                _feed(version)
        except _Unwritable as refusal:
            return refusal.obstacle
        return NO_TEXT

    files = [version.inputs_file, version.results_file, *_original_names(version)]
    key = f"gtfs-obstacle:{sha256(repr(files).encode()).hexdigest()}"
    return Text.from_json(cache.get_or_set(key, lambda: found().to_json()) or {})


def _lacks_coordinates(version: Version) -> bool:
    inputs = contents_of(version).inputs
    ends = {*inputs["trips"].values("from_place"), *inputs["trips"].values("to_place")}
    return any(unlocated({place["place_id"]: place for place in inputs["places"]}, ends))


def _original_feeds(version: Version) -> Iterator[bytes]:
    return filter(gtfs.is_feed, map(fetch, _original_names(version)))


def _original_names(version: Version) -> list[str]:
    selection = version.selection or {}
    current = StoredFeed.objects.filter(timetable=selection.get("timetable"))
    names = [*current.values_list("file", flat=True), selection.get("feed")]
    names.append(version.upload.original_file if version.upload else "")
    return [name for name in dict.fromkeys(names) if name]


def _made_feed(version: Version) -> bytes:
    inputs, company = contents_of(version).inputs, version.company
    trips = Sheet(inputs["trips"].table, [row | {"block_id": None} for row in inputs["trips"]])
    agency = gtfs.Agency(company.name, gtfs.PLACEHOLDER_URL, company.time_zone)
    return gtfs.write_feed(agency, inputs["places"], inputs["routes"], trips, version.days_served)


DOWNLOADS = (
    ConditionalDownload(
        "gtfs.zip",
        Text("GTFS with these blocks"),
        _feed,
        for_partners=True,
        find_obstacle=_obstacle,
    ),
    ConditionalDownload(
        "tods.zip", Text("TODS: empty runs and buses"), _tods, find_obstacle=_obstacle
    ),
)
