"""A version's blocks as GTFS, and as the TODS files that go with that feed."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.storage import fetch
from planning.contents import contents_of
from planning.desks import Download
from planning.models import Version
from planning.planners.blocks.case import TripCase
from planning.planners.blocks.planner import PLANNER
from sheets.faults import BadInput
from sheets.tables import Book, Sheet
from sheets.text import Text
from solvers.chaining.check import check
from timetables import gtfs
from timetables.models import StoredFeed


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
    day = version.plan.first_day
    return _export(version, lambda feed, blocks: gtfs.feed_with_blocks(feed, day, blocks))


def _tods(version: Version) -> bytes:
    day, places = version.plan.first_day, contents_of(version).inputs["places"]
    return _export(version, lambda feed, blocks: gtfs.tods_supplements(feed, day, blocks, places))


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
        message = _("This plan cannot be written as GTFS. %(cause)s") % {"cause": error.faults[0]}
        raise Refusal(message) from None
    return replace(export, warnings=(*notes, *export.warnings)).with_readme()


def _original_feeds(version: Version) -> Iterator[bytes]:
    selection = version.selection or {}
    current = StoredFeed.objects.filter(timetable=selection.get("timetable"))
    names = [*current.values_list("file", flat=True), selection.get("feed")]
    names.append(version.upload.original_file if version.upload else "")
    files = (fetch(name) for name in dict.fromkeys(names) if name)
    return filter(gtfs.is_feed, files)


def _made_feed(version: Version) -> bytes:
    inputs, company = contents_of(version).inputs, version.company
    trips = Sheet(inputs["trips"].table, [row | {"block_id": None} for row in inputs["trips"]])
    agency = gtfs.Agency(company.name, gtfs.PLACEHOLDER_URL, company.time_zone)
    return gtfs.write_feed(agency, inputs["places"], inputs["routes"], trips, version.plan.days)


DOWNLOADS = (
    Download("gtfs.zip", Text("GTFS with these blocks"), _feed, for_partners=True),
    Download("tods.zip", Text("TODS: empty runs and buses"), _tods),
)
