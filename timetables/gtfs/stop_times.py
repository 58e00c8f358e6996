"""Boils stop_times.txt down to one journey for each trip."""

from collections.abc import Collection
from itertools import product

import polars as pl

from depots.tables import DEPARTURE
from sheets.cells import parse_cell
from sheets.faults import BadCell
from sheets.rules import next_day_hint
from sheets.tables import Sheet
from sheets.text import Text
from sheets.times import next_morning
from timetables.gtfs.distances import step_km
from timetables.gtfs.files import FeedFiles, Record
from timetables.gtfs.frames import LINE, note_faults, number, read_frame
from timetables.gtfs.standing import Standing
from timetables.gtfs.trip_records import Journey

NAME = "stop_times.txt"
_TIMES = ("arrival_time", "departure_time")
_WINDOW = "start_pickup_drop_off_window"
_USUAL_TIME = r"^([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])$"


def read_journeys(files: FeedFiles, places: Sheet, trip_ids: Collection[str]) -> dict[str, Journey]:
    """Trips with fewer than two stops, or that run wholly on demand, have none."""
    calls = _read_calls(files, places, trip_ids)
    same_trip = pl.col("trip_id") == pl.col("trip_id").shift()
    repeated = calls.filter(same_trip & (pl.col("order") == pl.col("order").shift()))
    note_faults(files, NAME, repeated, "stop_sequence", Text("The trip has this number twice."))
    distance, standing = pl.col("shape_dist_traveled"), pl.col("standing")
    trips = (
        calls.with_columns(
            step=pl.when(same_trip).then(step_km()),
            leaves=pl.coalesce(*reversed(_TIMES)),
            comes=pl.coalesce(*_TIMES),
            standing=(pl.col("departure_time") - pl.col("arrival_time")).fill_null(0).clip(0),
        )
        .group_by("trip_id", maintain_order=True)
        .agg(
            stops=pl.col("stop_id"),
            departure=pl.col("leaves").first(),
            arrival=pl.col("comes").last(),
            first_line=pl.col(LINE).first(),
            last_line=pl.col(LINE).last(),
            distance=distance.last() - distance.first(),
            straight_km=pl.col("step").sum(),
            before=standing.first(),
            after=standing.last(),
            first_sequence=pl.col("stop_sequence").first(),
            last_sequence=pl.col("stop_sequence").last(),
        )
        .filter(pl.col("stops").list.len() > 1)
        .with_columns(pl.col("stops").list.join("\0"))
    )
    patterns = {stops: tuple(stops.split("\0")) for stops in trips["stops"].unique()}
    journeys, past_midnight = {}, []
    for trip_id, stops, departure, arrival, first, last, stated, km, *ends in trips.iter_rows():
        if departure is None or arrival is None:
            line, column = (first, "departure_time") if departure is None else (last, _TIMES[0])
            problem = Text("A trip's first and last stops need a time.")
            files.fault(Record(NAME, line), column, problem)
            continue
        if arrival < departure:
            hint, arrival = next_day_hint(departure, arrival), next_morning(departure, arrival)
            if arrival is None:
                problem = Text("Trip {trip} ends before it starts. {hint}", trip=trip_id, hint=hint)
                files.fault(Record(NAME, last), "arrival_time", problem)
                continue
            past_midnight.append(trip_id)
        stands = Standing(*ends) if ends[0] or ends[1] else None
        journeys[trip_id] = Journey(patterns[stops], departure, arrival, stated, km, stands)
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

    # As enums, ids are looked up once, and sort as quickly as numbers.
    calls = calls.with_columns(
        trip=pl.col("trip_id").cast(pl.Enum(list(trip_ids)), strict=False),
        stop=pl.col("stop_id").cast(pl.Enum(places.values("place_id")), strict=False),
        order=number("stop_sequence"),
    )
    if (strays := calls.filter(pl.col("trip").is_null())).height:
        files.warnings.append(
            Text(
                "Rows of stop_times.txt were left out because trips.txt lacks their trip: "
                "{count}, such as row {row}.",
                count=strays.height,
                row=strays[LINE][0],
            )
        )
        calls = calls.drop_nulls("trip")
    if calls[_WINDOW].count():
        calls = _fixed_calls(files, calls)
    no_stop = Text("This is not a stop or station in stops.txt.")
    note_faults(files, NAME, calls.filter(pl.col("stop").is_null()), "stop_id", no_stop)
    unordered = calls.filter(pl.col("order").is_null())
    whole = Text("Expected a whole number, such as 45.")
    note_faults(files, NAME, unordered, "stop_sequence", whole)
    seconds = _seconds(files, calls)
    files.raise_faults()

    stop_numbers = calls["stop"].to_physical()
    calls = calls.select(
        LINE,
        "order",
        "stop_sequence",
        "stop_id",
        number("shape_dist_traveled"),
        pl.col(_TIMES).replace_strict(seconds, default=None, return_dtype=pl.Int64),
        *(pl.Series(c, places.values(c), pl.Float64).gather(stop_numbers) for c in ("lat", "lon")),
        trip_id="trip",
    ).sort("trip_id", "order", maintain_order=True)
    columns = ("trip_id", "order", "stop_id", *_TIMES)
    is_copy = pl.all_horizontal(pl.col(name).eq_missing(pl.col(name).shift()) for name in columns)
    return calls.filter(~is_copy)


def _fixed_calls(files: FeedFiles, calls: pl.DataFrame) -> pl.DataFrame:
    """A trip with on-demand windows counts from its first timed stop to its last, if it has two."""
    order, is_fixed = pl.col("order"), pl.col(_WINDOW).is_null()
    is_timed = is_fixed & pl.any_horizontal(pl.col(_TIMES).is_not_null())
    timed = pl.when(is_timed).then(order)
    is_between = order.is_between(timed.min().over("trip"), timed.max().over("trip"))
    has_two = is_timed.sum().over("trip") > 1
    is_flexible = ~is_fixed.all().over("trip")
    beyond = calls.filter(is_flexible & has_two & ~is_between)
    if cut_short := beyond["trip_id"].unique(maintain_order=True).to_list():
        files.warnings.append(
            Text(
                "Trips that begin or end on demand are planned only from their first timed stop "
                "to their last: {count}, such as {trip}.",
                count=len(cut_short),
                trip=cut_short[0],
            )
        )
    return calls.filter(~is_flexible | (has_two & is_fixed & (is_between | is_timed)))


def _seconds(files: FeedFiles, calls: pl.DataFrame) -> dict[str, int]:
    """What each time in the file stands for."""
    written = pl.concat([calls[column].unique() for column in _TIMES]).drop_nulls().unique()
    parts = written.str.extract_groups(_USUAL_TIME).struct.unnest().cast(pl.Int64)
    usual = parts["1"] * 3600 + parts["2"] * 60 + parts["3"]
    seconds = dict(zip(written.to_list(), usual.to_list(), strict=True))
    wrong: dict[Text, list[str]] = {}
    for cell in written.filter(usual.is_null()):
        try:
            seconds[cell] = parse_cell(DEPARTURE, cell)
        except BadCell as error:
            wrong.setdefault(error.problem, []).append(cell)
    for (problem, cells), column in product(wrong.items(), _TIMES):
        note_faults(files, NAME, calls.filter(pl.col(column).is_in(cells)), column, problem)
    return seconds
