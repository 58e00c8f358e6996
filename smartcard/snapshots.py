"""Clean rides as the tables that a plan keeps, and back. No card, not even its pseudonym."""

from collections.abc import Mapping

import polars as pl

from sheets.tables import Sheet, Table
from sheets.times import DAY
from smartcard.alightings import INFERENCE
from smartcard.cleaning import TIMES, on_service_days
from smartcard.tables import MEASURED_TIMES, TAPS

_RENAMED = {"route": "route_id", "vehicle": "vehicle_id", "day": "service_date", "stop": "place_id"}
_ORDER = ("day", "board_time", "board_stop", "vehicle", "run_departure", "alight_stop")


def taps_sheet(rides: pl.DataFrame) -> Sheet:
    """In an order that depends on nothing but the rides."""
    rides = rides.drop("card", "copy").cast({pl.Categorical: pl.String, pl.Enum: pl.String})
    rides = rides.sort(*_ORDER, "alight_time", "passengers", "inferred")
    return _sheet(TAPS, rides.with_columns(map(_moment, TIMES)))


def measured_sheet(measured: pl.DataFrame) -> Sheet:
    measured = measured.unique().sort("day", "run_departure", "vehicle", "arrival", "stop")
    return _sheet(MEASURED_TIMES, measured.with_columns(map(_moment, ("run_departure", "arrival"))))


def rides_of(taps: Sheet, day_starts: int) -> pl.DataFrame:
    kinds: dict[str, pl.DataType] = dict.fromkeys(TIMES, pl.Datetime())
    kinds |= dict.fromkeys(("route", "vehicle", "board_stop", "alight_stop"), pl.Categorical())
    kinds |= {"passengers": pl.Int32(), "transfers": pl.Int32(), "inferred": INFERENCE}
    rides = _frame(taps, kinds | {"service_date": pl.Date()})
    rides = rides.with_columns(pl.col(*TIMES, "service_date").dt.epoch("s"), reason=None)
    return on_service_days(rides, day_starts)


def measured_of(sheet: Sheet, day_starts: int) -> pl.DataFrame:
    kinds: dict[str, pl.DataType] = dict.fromkeys(("route", "vehicle", "stop"), pl.String())
    kinds |= {"run_departure": pl.Datetime(), "arrival": pl.Datetime(), "day": pl.Date()}
    times = pl.col("run_departure", "arrival").dt.epoch("s")
    began = pl.col("run_departure") - pl.duration(seconds=day_starts)
    measured = _frame(sheet, kinds).with_columns(day=pl.coalesce("day", began.dt.date()))
    return measured.with_columns(times - pl.col("day").dt.epoch("s"))


def _moment(name: str) -> pl.Expr:
    seconds = pl.col("day").cast(pl.Int64) * DAY + pl.col(name)
    return pl.from_epoch(seconds, "s").alias(name)


def _sheet(table: Table, frame: pl.DataFrame) -> Sheet:
    frame = frame.rename(_RENAMED, strict=False)
    columns = (c.name if c.name in frame else pl.lit(None).alias(c.name) for c in table.columns)
    return Sheet(table, frame.select(columns).to_dicts())


def _frame(sheet: Sheet, kinds: Mapping[str, pl.DataType]) -> pl.DataFrame:
    return pl.DataFrame({name: sheet.values(_RENAMED.get(name, name)) for name in kinds}, kinds)
