"""GTFS in and out. No Django."""

from timetables.gtfs.calendars import Service
from timetables.gtfs.feed import Feed, Pattern
from timetables.gtfs.files import is_feed
from timetables.gtfs.reading import read_feed

__all__ = ["Feed", "Pattern", "Service", "is_feed", "read_feed"]
