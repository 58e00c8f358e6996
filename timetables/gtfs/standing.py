"""Time that a feed has a vehicle stand at a trip's two ends.

Some feeds give the first stop an earlier arrival_time, or the last a later departure_time.
Passengers never see these, and plans do not count them, but validators take two trips of a block
to overlap if they do. So an export shortens them, and only where they are in the way.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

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
