"""TIDES 1.0: fare_transactions, with trips_performed for routes and stop_visits for times."""

from collections.abc import Callable, Sequence
from typing import Any

import polars as pl

from sheets.faults import BadInput, Fault
from sheets.headers import Header, find_header
from sheets.tables import Column, Kind, Table
from sheets.text import Text, verbatim
from smartcard.job import Job
from smartcard.reading.files import Source
from smartcard.reading.tides_routes import TRIP, route_of_pattern, with_routes
from smartcard.reading.values import EARLIEST, Cells
from smartcard.report import Reason, Report
from smartcard.tables import INFERENCES

BOARDINGS = ["enter", "transfer entrance", "purchase"]
TAP_OFFS = ["exit", "transfer exit"]
_RIDERS = Column("num_riders", Kind.INTEGER, Text("Passengers"), maximum=999)
_SEQUENCE = Column("trip_stop_sequence", Kind.INTEGER, Text("Order"), maximum=10**6)


def _table(name: str, telling: str, others: str) -> Table:
    columns = (
        Column(column, Kind.TEXT, verbatim(column), required=column in telling.split())
        for column in f"{telling} {others}".split()
    )
    return Table(name, verbatim(name), tuple(columns))


FARES = _table(
    "fare_transactions",
    "service_date event_timestamp fare_action",
    "trip_id_performed pattern_id trip_stop_sequence vehicle_id stop_id num_riders token_id",
)
VISITS = _table(
    "stop_visits",
    "service_date trip_id_performed trip_stop_sequence",
    "stop_id actual_arrival_time actual_departure_time",
)
TRIPS = _table(
    "trips_performed",
    "service_date trip_id_performed vehicle_id",
    "route_id pattern_id direction_id actual_trip_start trip_type",
)
# passenger_events, vehicle_locations and the like name a trip and a stop as well.
EVENTS = _table(
    "events", "", "event_timestamp passenger_event_id location_ping_id device_event_id event_type"
)


def table_of(source: Source) -> Table | None:
    tables = [FARES] if _holds_events(source) else [VISITS, TRIPS]
    return next((table for table in tables if _header(source, table)), None)


def is_tides(source: Source) -> bool:
    """Also true of the tables that are not read."""
    names_trips = "trip_id_performed" in find_header(source.head, VISITS).positions
    return names_trips or bool(table_of(source))


def read_tides(
    sources: Sequence[Source], job: Job, report: Report
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rides, as the other layouts give them, and the measured stop times."""

    def read(table: Table, convert: Callable[[Cells], dict[str, Any]]) -> pl.DataFrame:
        blocks = [pl.DataFrame(convert(Cells("", job, report)), strict=False).clear()]
        for source in sources:
            if table_of(source) is table and (header := _header(source, table)):
                cells = Cells(source.name, job, report)
                report.files += [source.name] if table is FARES else []
                for block in source.blocks(header.index, header.positions):
                    cells.start(block)
                    blocks.append(pl.DataFrame(convert(cells)))
        return pl.concat(blocks[1:] or blocks)

    fares, visits = read(FARES, _fares), read(VISITS, _visits)
    trips = read(TRIPS, _trips).drop_nulls(TRIP).unique(TRIP, keep="first", maintain_order=True)
    if trips.is_empty() and not fares["pattern"].count():
        problem = Text("TIDES names a trip's route in trips_performed. Put both files in one zip.")
        raise BadInput(Fault(problem, FARES.name))
    visits = visits.drop_nulls([*TRIP, "sequence"]).unique([*TRIP, "sequence"], keep="first")
    left = visits.filter(sequence=1).select(
        *TRIP,
        left=pl.coalesce("departure", "arrival"),
        left_shift=pl.coalesce("departure_shift", "arrival_shift"),
    )
    trips = trips.join(left, TRIP, "left").with_columns(
        start=pl.coalesce("left", "start"), shift=pl.coalesce("left_shift", "start_shift")
    )

    fares = _with_trips(fares, trips)
    visited = visits.select(*TRIP, "sequence", visited="stop")
    fares = fares.join(visited, [*TRIP, "sequence"], "left")
    fares = fares.with_columns(stop=pl.coalesce("stop", "visited"))
    trips = with_routes(trips, fares, job.network)
    # A run keeps the clock on which it left.
    runs = trips.select(*TRIP, "route", "in_service", "shift", bus="vehicle", run_departure="start")
    measured = visits.join(runs.filter("in_service"), TRIP).select(
        "service_date",
        "route",
        pl.col("run_departure") + pl.col("shift"),
        "stop",
        vehicle="bus",
        arrival=pl.coalesce("arrival", "departure") + pl.col("shift"),
    )
    fares = fares.join(runs, TRIP, "left").with_columns(
        route=pl.coalesce("route", route_of_pattern(trips, job.network)),
        shift=pl.coalesce("shift", "time_shift"),
    )
    rides = _paired(fares)
    return rides, measured.drop_nulls(["route", "run_departure", "stop", "arrival"])


def _header(source: Source, table: Table) -> Header | None:
    header = find_header(source.head, table)
    needed = {column.name for column in table.columns if column.required}
    return header if needed <= header.positions.keys() else None


def _holds_events(source: Source) -> bool:
    return bool(find_header(source.head, EVENTS).positions)


def _moments(cells: Cells, name: str, key: str) -> dict[str, pl.Series]:
    """On the clock of their service date's noon, which keeps them in order when the clocks change.

    `KEY_shift` leads back to the clock on the wall.
    """
    times = cells.times(name)
    noon = cells.noon_offsets(cells.midnights("service_date"))
    shift = (cells.offsets(name) - noon).fill_null(0)
    times = times.set((times < EARLIEST).fill_null(False), None)
    return {key: times - shift, f"{key}_shift": shift.set(times.is_null(), None)}


def _trip(cells: Cells) -> dict[str, Any]:
    return {"service_date": cells.midnights("service_date"), "trip": cells.ids("trip_id_performed")}


def _fares(cells: Cells) -> dict[str, Any]:
    action = cells.text("fare_action").str.to_lowercase()
    moments = _moments(cells, "event_timestamp", "time")
    time = moments["time"]
    cells.require("event_timestamp", time)
    return _trip(cells) | {
        "file": pl.repeat(len(cells.report.files) - 1, len(time), dtype=pl.Int16, eager=True),
        "line": cells.block["line"],
        "card": cells.pseudonyms("token_id"),
        **moments,
        "boards": action.is_in(BOARDINGS).fill_null(False),
        "buys": (action == "purchase").fill_null(False),
        "alights": action.is_in(TAP_OFFS).fill_null(False),
        "vehicle": cells.ids("vehicle_id"),
        "pattern": cells.ids("pattern_id", cells.job.network.routes),
        "stop": cells.ids("stop_id", cells.job.network.stops),
        "sequence": cells.integers(_SEQUENCE),
        "passengers": cells.integers(_RIDERS),
        "unreadable": cells.unreadable,
    }


def _visits(cells: Cells) -> dict[str, Any]:
    return _trip(cells) | {
        "sequence": cells.integers(_SEQUENCE),
        "stop": cells.ids("stop_id", cells.job.network.stops),
        **_moments(cells, "actual_arrival_time", "arrival"),
        **_moments(cells, "actual_departure_time", "departure"),
    }


def _trips(cells: Cells) -> dict[str, Any]:
    return _trip(cells) | {
        "vehicle": cells.ids("vehicle_id"),
        "line": cells.ids("route_id", cells.job.network.routes).cast(pl.String),
        "pattern": cells.ids("pattern_id").cast(pl.String),
        "direction": cells.ids("direction_id").cast(pl.String),
        **_moments(cells, "actual_trip_start", "start"),
        "in_service": cells.text("trip_type").fill_null("In service").str.to_lowercase()
        == "in service",
    }


def _with_trips(fares: pl.DataFrame, trips: pl.DataFrame) -> pl.DataFrame:
    """A tap that names only its vehicle is on the trip that the vehicle last began."""
    boarding_seconds = 300  # Riders board at the first stop before the trip starts.
    begun = trips.drop_nulls(["start", "vehicle"]).select(
        "service_date", "vehicle", begun="trip", time=pl.col("start") - boarding_seconds
    )
    loose = pl.col("trip").is_null() & pl.col("time").is_not_null()
    placed = (
        fares.filter(loose)
        .sort("time")
        .join_asof(
            begun.sort("time"), on="time", by=["service_date", "vehicle"], check_sortedness=False
        )
    )
    return pl.concat([fares.filter(~loose), placed.with_columns(trip="begun").drop("begun")])


def _paired(fares: pl.DataFrame) -> pl.DataFrame:
    """Each tap-off ends the ride that its card began just before, on the same trip."""
    card, trip, time = pl.col("card"), pl.col("trip"), pl.col("time")
    shift = pl.col("shift")
    on_board = trip.is_not_null() | pl.col("vehicle").is_not_null()
    # A purchase is a boarding only where it was made on a bus and counts riders, as cash does.
    sale = pl.col("buys") & ~(on_board & (pl.col("passengers") > 0).fill_null(False))
    fares = fares.with_columns(boards=pl.col("boards") & ~sale)
    taps = (pl.col("boards") | pl.col("alights")) & ~pl.col("unreadable")
    fares = fares.sort(taps, card, time, "file", "line")
    same_ride = (card == card.shift(-1)) & trip.eq_missing(trip.shift(-1))
    ends = same_ride & taps & taps.shift(-1) & pl.col("boards") & pl.col("alights").shift(-1)
    ends = ends.fill_null(False)
    reason = (
        pl.when("unreadable")
        .then(pl.lit(Reason.UNREADABLE.value))
        .when(~taps)
        .then(pl.lit(Reason.NOT_A_RIDE.value))
        .when(ends.shift(1, fill_value=False))
        .then(pl.lit(Reason.JOINED_TAP_OFF.value))
        .when("alights")
        .then(pl.lit(Reason.LONE_TAP_OFF.value))
    )
    return fares.select(
        *("file", "line", "card", "service_date"),
        run_departure=pl.col("run_departure") + shift,
        route="route",
        vehicle=pl.coalesce("bus", "vehicle"),
        board_time=time + shift,
        board_stop="stop",
        alight_time=pl.when(ends).then(time.shift(-1) + shift),
        alight_stop=pl.when(ends).then(pl.col("stop").shift(-1)),
        passengers=pl.col("passengers").fill_null(1),
        transfers=pl.lit(None, pl.Int32),
        mode=pl.lit(None, pl.Categorical),
        inferred=pl.lit(None, pl.Enum(list(INFERENCES))),
        reason=reason,
    ).sort("file", "line")
