"""Writes frequency-based trips out as single ones, as they must be to have a block each."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from sheets.tables import Row
from sheets.times import DAY, parse_time
from timetables.gtfs.editing import KEEP, Edit
from timetables.gtfs.feed import Feed
from timetables.gtfs.files import Record
from timetables.gtfs.frequencies import gtfs_time
from timetables.gtfs.reading import LINKED

Rows = Sequence[Mapping[str, str]]
_TIMES = (
    *("arrival_time", "departure_time"),
    *("start_pickup_drop_off_window", "end_pickup_drop_off_window"),
)


class Repeats:
    """The departures of the templates that run on one day."""

    def __init__(self, feed: Feed, trips: Mapping[str, Row]) -> None:
        self.feed, self.trips = feed, trips
        self.ids: dict[str, list[str]] = defaultdict(list)  # By template.
        for trip_id in trips:
            if trip_id in feed.repeats:
                self.ids[feed.repeats[trip_id].template_id].append(trip_id)

    def edits(self) -> dict[str, Edit]:
        """For each file but trips.txt that may name a template."""
        if not self.ids:
            return {}
        return {
            "stop_times.txt": self._calls,
            "frequencies.txt": lambda row: () if row["trip_id"] in self.ids else KEEP,
            "transfers.txt": self._transfers,
            "translations.txt": self._translations,
            "attributions.txt": self._attributions,
        }

    def _copies(self, row: Record, column: str) -> Rows:
        return [{column: trip_id} for trip_id in self.ids.get(row[column], ())] or KEEP

    def _calls(self, row: Record) -> Rows:
        if row["trip_id"] not in self.ids:
            return KEEP
        times = {n: parse_time(row[n]) for n in _TIMES if row[n]}
        return [
            {"trip_id": trip_id} | {name: self._moved(trip_id, at) for name, at in times.items()}
            for trip_id in self.ids[row["trip_id"]]
        ]

    def _moved(self, trip_id: str, second: int) -> str:
        second += self.feed.repeats[trip_id].shift
        has_wrapped = second < self.trips[trip_id]["departure"] - DAY / 2
        return gtfs_time(max(second + DAY * has_wrapped, 0))

    def _transfers(self, row: Record) -> Rows:
        earlier, later = self._copies(row, "from_trip_id"), self._copies(row, "to_trip_id")
        if earlier is KEEP and later is KEEP:
            return KEEP
        if row["transfer_type"] in LINKED:
            return ()  # It does not say which departure continues as which.
        return [{**one, **other} for one in earlier for other in later]

    def _translations(self, row: Record) -> Rows:
        is_of_trip = row["table_name"] in ("trips", "stop_times")
        return self._copies(row, "record_id") if is_of_trip else KEEP

    def _attributions(self, row: Record) -> Rows:
        first, *others = copies = self._copies(row, "trip_id")
        return [first, *({**other, "attribution_id": ""} for other in others)] if others else copies
