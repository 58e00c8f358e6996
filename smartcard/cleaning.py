"""The rules that set a row aside, and the counting of them."""

from collections.abc import Sequence

import polars as pl

from sheets.text import Text
from sheets.times import DAY, HOUR
from smartcard.job import Job
from smartcard.report import EXAMPLES, Reason, Report

MOST_TRANSFERS = 4
LONGEST_RIDE = 3 * HOUR
LONGEST_RUN = 4 * HOUR
MOST_RIDES_A_CARD = 100  # In a day.
USUAL_SHARE = 0.25  # Of a route's taps, for a second mode code to be known.
CARDS_TO_NAME = 5
"""An unknown id is named only if this many cards met it. Then it is no card's number itself."""

TIMES = ("run_departure", "board_time", "alight_time")
REASON = pl.Enum([reason.value for reason in Reason])
SOUND = pl.col("reason").is_null()


def on_service_days(rides: pl.DataFrame, day_starts: int) -> pl.DataFrame:
    """Adds `day`, and counts times in seconds from its midnight."""
    board, run = pl.col("board_time"), pl.col("run_departure")
    believable = pl.when((board - run).is_between(-HOUR, DAY)).then(run)
    stated = pl.when((board - pl.col("service_date")).is_between(0, 2 * DAY)).then("service_date")
    rides = rides.with_columns(run_departure=believable)
    # A departure long before the tap marks the vehicle's day, and may precede the service day's.
    began = pl.when(board - run < LONGEST_RUN).then(run).otherwise(board)
    midnight = pl.coalesce(stated, (began - day_starts) // DAY * DAY)
    return rides.with_columns(
        (pl.col(TIMES) - midnight).clip(-9 * DAY, 9 * DAY).cast(pl.Int32),
        day=(midnight // DAY).cast(pl.Date),
    ).drop("service_date")


def judge_rows(rides: pl.DataFrame, calls: pl.DataFrame) -> pl.DataFrame:
    """Fills in `reason` by the rules that need no other row."""

    def off_route(stop: str) -> pl.Expr:
        served = calls.select(_call("stop")).to_series()
        return ~_call(stop).is_in(served.implode()).fill_null(False)

    ride = pl.col("alight_time") - pl.col("board_time")
    rules = {
        Reason.TOO_MANY_TRANSFERS: pl.col("transfers") > MOST_TRANSFERS,
        Reason.NO_PASSENGERS: pl.col("passengers") < 1,
        Reason.ALIGHTS_BEFORE_BOARDING: ride < 0,
        Reason.TOO_LONG: ride >= LONGEST_RIDE,
        Reason.UNKNOWN_ROUTE: ~pl.col("route").is_in(calls["route"].implode()).fill_null(False),
        Reason.UNKNOWN_STOP: off_route("board_stop")
        | (pl.col("alight_stop").is_not_null() & off_route("alight_stop")),
        Reason.NO_RUN: pl.col("run_departure").is_null() & pl.col("vehicle").is_null(),
    }
    stray = pl.when(off_route("board_stop")).then("board_stop").otherwise("alight_stop")
    rides = rides.with_columns(pl.col("reason").cast(REASON), stray=stray)
    return set_aside(rides, rules).drop("transfers")


def without_shared_cards(rides: pl.DataFrame, report: Report) -> pl.DataFrame:
    """Fare systems put one number on all rides paid in cash, say. Those are no repeats."""
    counts = rides["card"].drop_nulls().sort().rle().struct.unnest()
    shared = counts.filter(pl.col("len") > MOST_RIDES_A_CARD)["value"]
    if shared.is_empty():
        return rides
    report.warn(
        Text(
            "A card number with over {most} rides in a day was taken to stand for no card.",
            most=MOST_RIDES_A_CARD,
        )
    )
    return rides.with_columns(pl.when(~pl.col("card").is_in(shared.implode())).then("card"))


def judge_day(rides: pl.DataFrame, job: Job, earlier: pl.DataFrame | None) -> pl.DataFrame:
    """The rules that compare a day's rows. `earlier` holds that day's rides in other batches."""
    modes = job.modes or _usual_modes(rides)
    unknown = ~pl.col("mode").cast(pl.String).is_in(list(modes))
    rides = set_aside(rides, {Reason.UNKNOWN_MODE: unknown}).drop("mode")

    # Riders with no card may well look alike, so the n-th repeats only another file's n-th.
    rides = rides.with_columns(copy=pl.lit(0, pl.UInt32))
    anonymous = rides.with_row_index().filter(pl.col("card").is_null(), SOUND)
    copies = anonymous.select(pl.int_range(pl.len(), dtype=pl.UInt32).over("file", identity()))
    rides = rides.with_columns(rides["copy"].scatter(anonymous["index"], copies.to_series()))
    rules = {Reason.DUPLICATE: pl.lit(repeats(rides, SOUND))}
    if earlier is not None:
        known = earlier.select(identity()).to_series()
        rules[Reason.ALREADY_IMPORTED] = identity().is_in(known.implode())
    return set_aside(rides, rules)


def identity() -> pl.Expr:
    """Equal for two records of one ride. It holds only within one process."""
    bus = [pl.when(pl.col("card").is_null()).then(name) for name in ("vehicle", "run_departure")]
    return pl.struct("card", "route", "board_time", "board_stop", "copy", *bus).hash()


def repeats(rides: pl.DataFrame, among: pl.Expr | bool = True) -> pl.Series:
    """Of the records of one ride, all but the first with a tap-off, or else the first."""
    doubt = pl.col("alight_stop").is_null() | pl.col("inferred").is_not_null()
    again = (
        rides.select(ride=identity(), doubt=doubt, counts=among)
        .with_row_index()
        .filter("counts")
        .filter(pl.col("ride").is_duplicated())
        .sort("doubt", "index")
        .filter(~pl.col("ride").is_first_distinct())
        .sort("index")
    )
    return pl.repeat(False, rides.height, eager=True).scatter(again["index"], True)


def set_aside(rides: pl.DataFrame, rules: dict[Reason, pl.Expr]) -> pl.DataFrame:
    found = (pl.when(rule).then(pl.lit(reason.value, REASON)) for reason, rule in rules.items())
    return rides.with_columns(reason=pl.coalesce("reason", *found))


def count_set_aside(rides: pl.DataFrame, report: Report) -> None:
    aside = rides.filter(~SOUND)
    counts = aside.group_by("reason").agg(pl.len(), pl.col("file", "line").head(EXAMPLES))
    for reason, count, files, lines in counts.iter_rows():
        report.set_aside[reason] += count
        examples = [*report.examples.get(reason, []), *zip(files, lines, strict=True)]
        report.examples[reason] = sorted(examples)[:EXAMPLES]
    if "stray" in aside.columns:
        report.unknown_routes.update(_widely_met(aside, Reason.UNKNOWN_ROUTE, "route"))
        report.unknown_stops.update(_widely_met(aside, Reason.UNKNOWN_STOP, "stray"))


def _call(stop: str) -> pl.Expr:
    route = pl.col("route").to_physical().cast(pl.UInt64)
    return route * 2**32 + pl.col(stop).to_physical()


def _usual_modes(rides: pl.DataFrame) -> Sequence[str]:
    counts = rides.select("route", "mode", "reason").filter(SOUND).drop_nulls("mode")
    counts, taps = counts.group_by("route", "mode").len(), pl.col("len")
    usual = (taps == taps.max().over("route")) | (taps > USUAL_SHARE * taps.sum().over("route"))
    return counts.filter(usual)["mode"].unique().to_list()


def _widely_met(aside: pl.DataFrame, reason: Reason, column: str) -> dict[str, int]:
    cards = pl.col("card").drop_nulls().n_unique() + pl.col("card").null_count()
    met = aside.filter(reason=reason.value).drop_nulls(column).group_by(column)
    named = met.agg(pl.len(), cards=cards).filter(pl.col("cards") >= CARDS_TO_NAME)
    return dict(named.top_k(100, by="len").select(column, "len").iter_rows())
