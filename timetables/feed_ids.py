"""A feed's stops and routes among the company's, where another feed may have used the same ids.

A stop whose id is taken by a place somewhere else is stored as "7 (2)". A stop or route that two
feeds describe a little differently is stored once. Either way the timetable remembers its own
feed's version, and its plans get that.
"""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from sheets.tables import Row, Sheet

SAME_STOP_METRES = 250
METRES_A_DEGREE = 111_195


class Entry(NamedTuple):
    """One stop or route of a feed. A StoredFeed keeps these as lists, in the feed's order."""

    pk: int
    feed_id: str
    # By column: what was stored, and what the feed said. Correcting the stored value overrules it.
    differences: dict[str, list[Any]]

    def as_in_feed(self, stored: Row, key: str) -> Row:
        own = {name: said for name, (was, said) in self.differences.items() if stored[name] == was}
        return stored | own | {key: self.feed_id}


def entries(stored: Iterable[list[Any]]) -> list[Entry]:
    return [Entry(*entry) for entry in stored]


def place_ids(stops: Sheet, known: Mapping[str, Row]) -> dict[str, str]:
    """The company's id for each stop."""
    feed_ids = set(stops.values("place_id"))
    ids = {}
    for stop in stops:
        own = stop["place_id"]
        ids[own] = next(
            code
            for code in (own if turn == 1 else f"{own} ({turn})" for turn in count(1))
            if (code == own or code not in feed_ids)
            and (code not in known or _is_same_place(known[code], stop))
        )
    return ids


def renamed(sheet: Sheet, ids: Mapping[str, str]) -> Sheet:
    """With other ids in every column that names a place."""
    table = sheet.table
    columns = [column.name for column in table.columns if column.refers_to == "places"]
    columns += ["place_id"] if table.name == "places" else []
    if all(old == new for old, new in ids.items()):
        return sheet
    rows = [row | {name: ids.get(row[name], row[name]) for name in columns} for row in sheet]
    return replace(sheet, rows=rows)


def differences(stored: Row, said: Row, columns: Collection[str]) -> dict[str, list[Any]]:
    return {name: [stored[name], said[name]] for name in columns if stored[name] != said[name]}


def _is_same_place(place: Row, stop: Row) -> bool:
    if place["lat"] is None or stop["lat"] is None:
        return not place["name"] or not stop["name"] or place["name"] == stop["name"]
    north = place["lat"] - stop["lat"]
    east = (place["lon"] - stop["lon"]) * math.cos(math.radians(stop["lat"]))
    return math.hypot(north, east) * METRES_A_DEGREE <= SAME_STOP_METRES
