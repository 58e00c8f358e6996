"""Boils stop_times.txt down to one journey for each trip."""

from collections.abc import Collection
from dataclasses import dataclass

import polars as pl

from sheets.faults import BadCell
from sheets.tables import Sheet
from sheets.text import Text
from sheets.times import next_morning, parse_time
from timetables.gtfs.distances import step_km
from timetables.gtfs.files import FeedFiles, Record, not_in
from timetables.gtfs.frames import LINE, note_faults, number, read_frame

NAME = "stop_times.txt"
_TIMES = ("arrival_time", "departure_time")
_WINDOW = "start_pickup_drop_off_window"
_USUAL_TIME = r"^([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])$"


@dataclass(frozen=True, slots=True)
class Journey:
    place_ids: tuple[str, ...]
    departure: int
    arrival: int
    stated_distance: float | None  # In the feed's own unit, which GTFS leaves open.
    straight_km: float  # From stop to stop.


def read_journeys(files: FeedFiles, places: Sheet, trip_ids: Collection[str]) -> dict[str, Journey]:
    """Trips with fewer than two stops, or that run on demand, have none."""
    calls = _read_calls(files, places, trip_ids)
    same_trip = pl.col("trip_id") == pl.col("trip_id").shift()
    repeated = calls.filter(same_trip & (pl.col("order") == pl.col("order").shift()))
    note_faults(files, NAME, repeated, "stop_sequence", Text("The trip has this number twice."))
    distance = pl.col("shape_dist_traveled")
    trips = (
        calls.with_columns(number("shape_dist_traveled"), step=pl.when(same_trip).then(step_km()))
        .group_by("trip_id", maintain_order=True)
        .agg(
            stops=pl.col("stop_id").str.join("\0"),
            departure=pl.coalesce(*reversed(_TIMES)).first(),
            arrival=pl.coalesce(*_TIMES).last(),
            first_line=pl.col(LINE).first(),
            last_line=pl.col(LINE).last(),
            distance=distance.last() - distance.first(),
            straight_km=pl.col("step").sum(),
            call_count=pl.len(),
        )
        .filter(pl.col("call_count") > 1)
        .drop("call_count")
    )
    patterns = {stops: tuple(stops.split("\0")) for stops in trips["stops"].unique()}
    journeys, past_midnight = {}, []
    for trip_id, stops, departure, arrival, first, last, stated, straight in trips.iter_rows():
        if departure is None or arrival is None:
            line, column = (first, "departure_time") if departure is None else (last, _TIMES[0])
            problem = Text("A trip's first and last stops need a time.")
            files.fault(Record(NAME, line, {}), column, problem)
            continue
        if arrival < departure:
            arrival = next_morning(departure, arrival)
            if arrival is None:
                problem = Text("Trip {trip} ends before it starts.", trip=trip_id)
                files.fault(Record(NAME, last, {}), "arrival_time", problem)
                continue
            past_midnight.append(trip_id)
        journeys[trip_id] = Journey(patterns[stops], departure, arrival, stated, straight)
    if past_midnight:
        files.warnings.append(
            Text(
                "Trips whose times start again at midnight were read as ending the next morning: "
                "{count}, such as {trip}.",
                count=len(past_midnight),
                trip=past_midnight[0],
            )
        )
    return journeys


def _read_calls(files: FeedFiles, places: Sheet, trip_ids: Collection[str]) -> pl.DataFrame:
    """In running order, with times as seconds and each stop's coordinates."""
    required = ("trip_id", "stop_id", "stop_sequence", *_TIMES)
    calls = read_frame(files, NAME, required, ("shape_dist_traveled", _WINDOW))
    blank = Text("This may not be blank.")
    note_faults(files, NAME, calls.filter(pl.col("trip_id").is_null()), "trip_id", blank)

    is_known = pl.col("trip_id").is_in(list(trip_ids))
    if (strays := calls.filter(~is_known)).height:
        files.warnings.append(
            Text(
                "Rows of stop_times.txt were left out because trips.txt lacks their trip: "
                "{count}, such as row {row}.",
                count=strays.height,
                row=strays[LINE][0],
            )
        )
    on_demand = calls.filter(pl.col(_WINDOW).is_not_null())["trip_id"].unique().to_list()
    calls = calls.filter(is_known & ~pl.col("trip_id").is_in(on_demand))

    stops = pl.DataFrame(
        [places.values(column) for column in ("place_id", "lat", "lon")],
        schema={"stop_id": pl.String, "lat": pl.Float64, "lon": pl.Float64},
        orient="col",
    )
    is_stop = pl.col("stop_id").is_in(stops["stop_id"].to_list()).fill_null(False)
    note_faults(files, NAME, calls.filter(~is_stop), "stop_id", not_in("stops.txt"))
    calls = calls.with_columns(order=number("stop_sequence"))
    unordered = calls.filter(pl.col("order").is_null())
    whole = Text("Expected a whole number, such as 45.")
    note_faults(files, NAME, unordered, "stop_sequence", whole)
    calls = calls.with_columns(_seconds(files, calls, column) for column in _TIMES)
    calls = calls.join(stops, on="stop_id", how="left").sort("trip_id", "order", LINE)
    columns = ("trip_id", "order", "stop_id", *_TIMES)
    is_copy = pl.all_horizontal(pl.col(name).eq_missing(pl.col(name).shift()) for name in columns)
    return calls.filter(~is_copy)


def _seconds(files: FeedFiles, calls: pl.DataFrame, column: str) -> pl.Expr:
    written = calls[column].drop_nulls().unique()
    parts = written.str.extract_groups(_USUAL_TIME).struct.unnest().cast(pl.Int64)
    usual = parts["1"] * 3600 + parts["2"] * 60 + parts["3"]
    seconds = dict(zip(written.to_list(), usual.to_list(), strict=True))
    wrong: dict[Text, list[str]] = {}
    for cell in written.filter(usual.is_null()):
        try:
            seconds[cell] = parse_time(cell)
            if seconds[cell] < 0:
                raise BadCell(Text("Expected at least {least}.", least="00:00"))
        except BadCell as error:
            wrong.setdefault(error.problem, []).append(cell)
    for problem, cells in wrong.items():
        note_faults(files, NAME, calls.filter(pl.col(column).is_in(cells)), column, problem)
    if wrong:
        files.raise_faults()
    return pl.col(column).replace_strict(seconds, default=None, return_dtype=pl.Int64)
