"""What trips.txt and stop_times.txt say of one trip. Unlike their readers, this needs no polars."""

from typing import NamedTuple

from timetables.gtfs.standing import Standing


class ListedTrip(NamedTuple):
    line: int
    trip_id: str
    route_id: str
    service_id: str
    block_id: str | None
    shape_id: str | None


class Journey(NamedTuple):
    place_ids: tuple[str, ...]
    departure: int
    arrival: int
    stated_distance: float | None  # In the feed's own unit, which GTFS leaves open.
    straight_km: float  # From stop to stop.
    standing: Standing | None
