"""GTFS in and out. No Django."""

from timetables.gtfs.blocks import Block, EmptyRun, Export, feed_with_blocks
from timetables.gtfs.calendars import Service
from timetables.gtfs.feed import Feed, Pattern
from timetables.gtfs.files import is_feed
from timetables.gtfs.reading import read_beside, read_feed
from timetables.gtfs.tods import tods_supplements
from timetables.gtfs.writing import PLACEHOLDER_NOTE, PLACEHOLDER_URL, Agency, Call, write_feed

__all__ = [
    "PLACEHOLDER_NOTE",
    "PLACEHOLDER_URL",
    "Agency",
    "Block",
    "Call",
    "EmptyRun",
    "Export",
    "Feed",
    "Pattern",
    "Service",
    "feed_with_blocks",
    "is_feed",
    "read_beside",
    "read_feed",
    "tods_supplements",
    "write_feed",
]
