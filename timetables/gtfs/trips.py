"""The rows of trips.txt."""

from collections.abc import Collection

import polars as pl

from sheets.faults import Fault, shortened
from sheets.text import Text
from timetables.gtfs.files import FeedFiles, not_in
from timetables.gtfs.frames import note_faults, read_frame
from timetables.gtfs.trip_records import ListedTrip

NAME = "trips.txt"


def read_listed_trips(files: FeedFiles, route_ids: Collection[str]) -> dict[str, ListedTrip]:
    required, optional = ListedTrip._fields[1:4], ListedTrip._fields[4:]
    frame = read_frame(files, NAME, required, optional)
    for column in required:
        blank = frame.filter(pl.col(column).is_null())
        note_faults(files, NAME, blank, column, Text("This may not be blank."))
    strays = frame.filter(~pl.col("route_id").is_in(list(route_ids)))
    note_faults(files, NAME, strays, "route_id", not_in("routes.txt"))
    trips: dict[str, ListedTrip] = {}
    for trip in map(ListedTrip._make, frame.drop_nulls(required).iter_rows()):
        first = trips.setdefault(trip.trip_id, trip)
        if first is not trip and first[1:] != trip[1:]:
            problem = Text("Row {row} has the same id.", row=first.line)
            files.faults.append(Fault(problem, NAME, trip.line, "trip_id", shortened(trip.trip_id)))
    return trips
