"""Writes frequency-based trips out as single ones, in every file that names them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from sheets.tables import Row
from sheets.times import DAY, parse_time
from timetables.gtfs.files import FeedFiles
from timetables.gtfs.frequencies import gtfs_time
from timetables.gtfs.reading import LINKED
from timetables.gtfs.writing import Cells


def expanded_rows(
    rows: Iterable[Cells], column: str, repeats: Mapping[str, list[Row]]
) -> list[Cells]:
    """A row that names a template trip becomes one for each of its departures."""
    expanded = []
    for row in rows:
        trips = repeats.get(row.get(column, ""))
        expanded += [{**row, column: trip["trip_id"]} for trip in trips] if trips else [dict(row)]
    return expanded


def without_templates(files: FeedFiles, repeats: Mapping[str, list[Row]]) -> dict[str, list[Cells]]:
    """The files that change when templates become trips, as they must to have a block each."""
    stop_times: list[Cells] = []
    template_calls = defaultdict(list)
    for call in files.records("stop_times.txt"):
        if call["trip_id"] in repeats:
            template_calls[call["trip_id"]].append(call)
        else:
            stop_times.append(call)
    for template, calls in template_calls.items():
        stop_times += _shifted(calls, repeats[template])

    transfers: list[Cells] = [
        row
        for row in files.records("transfers.txt")
        if row["transfer_type"] not in LINKED
        or not repeats.keys() & {row["from_trip_id"], row["to_trip_id"]}
    ]
    translations: list[Cells] = []
    for row in files.records("translations.txt"):
        is_of_trip = row["table_name"] in ("trips", "stop_times")
        translations += expanded_rows([row], "record_id", repeats) if is_of_trip else [row]
    attributions: list[Cells] = []
    for row in files.records("attributions.txt"):
        first, *copies = expanded_rows([row], "trip_id", repeats)
        attributions += [first, *({**copy, "attribution_id": ""} for copy in copies)]
    frequencies = files.records("frequencies.txt")
    changed = {
        "stop_times.txt": stop_times,
        "frequencies.txt": [dict(row) for row in frequencies if row["trip_id"] not in repeats],
        "transfers.txt": expanded_rows(
            expanded_rows(transfers, "from_trip_id", repeats), "to_trip_id", repeats
        ),
        "translations.txt": translations,
        "attributions.txt": attributions,
    }
    files.raise_faults()
    return {name: rows for name, rows in changed.items() if rows != list(files.records(name))}


def _shifted(calls: Sequence[Cells], trips: Sequence[Row]) -> list[Cells]:
    calls = sorted(calls, key=lambda call: float(call["stop_sequence"].replace(",", ".")))
    start = parse_time(calls[0]["departure_time"] or calls[0]["arrival_time"])
    offsets = [
        {
            name: parse_time(call[name]) - start
            for name in ("arrival_time", "departure_time")
            if call[name]
        }
        for call in calls
    ]
    for times in offsets[1:]:  # A template's clock may start again at midnight.
        times.update({name: offset + DAY for name, offset in times.items() if offset < 0})
    return [
        {
            **call,
            "trip_id": trip["trip_id"],
            **{name: gtfs_time(max(trip["departure"] + at, 0)) for name, at in times.items()},
        }
        for trip in trips
        for call, times in zip(calls, offsets, strict=True)
    ]
