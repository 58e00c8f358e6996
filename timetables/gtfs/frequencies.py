"""The departures that frequencies.txt stands for."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from sheets import limits
from sheets.numbers import parse_integer
from sheets.rules import next_day_hint
from sheets.text import Text
from sheets.times import next_morning, parse_time
from timetables.gtfs.files import FeedFiles, Record, not_in

NAME = "frequencies.txt"
_EXACT = ("1", "1.0")


def gtfs_time(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def repeat_id(template_id: str, departure: int) -> str:
    return f"{template_id}@{gtfs_time(departure)}"


def inexact_trips(files: FeedFiles) -> list[str]:
    """The templates whose operator keeps a headway and promises no times."""
    records = files.records(NAME)
    return list(dict.fromkeys(r["trip_id"] for r in records if r["exact_times"] not in _EXACT))


def read_departures(files: FeedFiles, trip_ids: Collection[str]) -> dict[str, list[int]]:
    """Each template trip's departures, in order. None is at a period's `end_time`."""
    periods: dict[str, dict[range, Record]] = defaultdict(dict)
    count, empty = 0, []
    for record in files.records(NAME, ("trip_id", "start_time", "end_time", "headway_secs")):
        start = files.parsed(record, "start_time", parse_time)
        end = files.parsed(record, "end_time", parse_time)
        headway = files.parsed(record, "headway_secs", parse_integer)
        if start is None or end is None or headway is None:
            continue
        if end < start and (morning := next_morning(start, end)):
            end = morning
            warning = Text("In frequencies.txt, row {row} ends the next morning.", row=record.line)
            files.warnings.append(warning)
        if record["trip_id"] not in trip_ids:
            files.fault(record, "trip_id", not_in("trips.txt"))
        elif headway < 1:
            files.fault(record, "headway_secs", Text("Expected at least {least}.", least=1))
        elif start < 0:
            files.fault(record, "start_time", Text("Expected at least {least}.", least="00:00"))
        elif end < start:
            problem = Text("This is before start_time. {hint}", hint=next_day_hint(start, end))
            files.fault(record, "end_time", problem)
        else:
            if end == start:
                empty.append(record.line)
            periods[record["trip_id"]][range(start, end, headway)] = record
            count += len(range(start, end, headway))
    if count > limits.ROWS:
        raise limits.too_many_rows(NAME, limits.ROWS)
    if empty:
        files.warnings.append(
            Text(
                "Rows of frequencies.txt that end as they start give no trip: {count}, such as "
                "row {row}.",
                count=len(empty),
                row=empty[0],
            )
        )
    if not files.faults and (inexact := inexact_trips(files)):
        files.warnings.append(
            Text(
                "Trips that keep only a headway (in frequencies.txt, exact_times is not 1) are "
                "planned as if they left at exact times: {count}, such as {trip}. Allow a longer "
                "layover for them.",
                count=len(inexact),
                trip=inexact[0],
            )
        )

    departures = {}
    for trip_id, records in periods.items():
        ordered = sorted(filter(None, records), key=lambda period: period.start)
        for earlier, later in pairwise(ordered):
            if later.start < earlier[-1]:
                problem = Text("This period overlaps that of row {row}.", row=records[earlier].line)
                files.fault(records[later], "start_time", problem)
        departures[trip_id] = sorted({second for period in ordered for second in period})
    return departures
