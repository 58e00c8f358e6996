"""Time that a feed has a vehicle stand at a trip's two ends.

Some feeds give the first stop an earlier arrival_time, or the last a later departure_time.
Passengers never see these, and plans do not count them, but validators take two trips of a block
to overlap if they do. So an export shortens them, and only where they are in the way.
"""

import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from sheets.delimited import detect_separator
from sheets.guards import tidy
from timetables.gtfs.files import column_names
from timetables.gtfs.frequencies import gtfs_time

Changes = dict[tuple[str, str], dict[str, str]]
"""New cells for stop_times.txt, by trip_id and stop_sequence."""


class Standing(NamedTuple):
    before: int = 0  # Seconds.
    after: int = 0
    first_sequence: str = ""
    last_sequence: str = ""


class Movement(NamedTuple):
    departure: int
    arrival: int
    trip_id: str = ""  # Blank for an empty run.
    standing: Standing = Standing()


def shortened_standing(movements: Iterable[Movement]) -> Changes:
    """What keeps one vehicle's movements, in running order, clear of each other."""
    changes: Changes = defaultdict(dict)
    for earlier, later in pairwise(movements):
        leaves = earlier.arrival + earlier.standing.after
        comes = later.departure - later.standing.before
        handover = min(max(earlier.arrival, comes), later.departure)
        if earlier.standing.after and leaves > handover:
            call = (earlier.trip_id, earlier.standing.last_sequence)
            changes[call]["departure_time"] = gtfs_time(max(handover, earlier.arrival))
        if comes < handover:
            changes[later.trip_id, later.standing.first_sequence]["arrival_time"] = gtfs_time(
                handover
            )
    return changes


def with_changes(stop_times: bytes, changes: Mapping[tuple[str, str], Mapping[str, str]]) -> bytes:
    """The other rows of the file stay byte for byte."""
    text = stop_times.decode(errors="surrogateescape")
    separator = detect_separator(text.removeprefix("\ufeff"))
    trip_ids = {trip_id for trip_id, _ in changes}
    edited = io.StringIO(newline="")
    header: list[str] = []
    for row, written in _rows_as_written(text, separator):
        if "trip_id" not in header:
            header = [name.strip('"') for name in column_names(row)]
        elif len(row) > (at := header.index("trip_id")) and tidy(row[at]) in trip_ids:
            cells = dict(zip(header, row, strict=False))
            if change := changes.get((tidy(row[at]), tidy(cells["stop_sequence"]))):
                row = [change.get(name, cell) for name, cell in zip(header, row, strict=False)]
                line_end = written[len(written.rstrip("\r\n")) :]
                csv.writer(edited, delimiter=separator, lineterminator=line_end).writerow(row)
                continue
        edited.write(written)
    return edited.getvalue().encode(errors="surrogateescape")


def _rows_as_written(text: str, separator: str) -> Iterator[tuple[list[str], str]]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=""):
            taken.append(line)
            yield line

    for row in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
        yield row, "".join(taken)
        taken.clear()
