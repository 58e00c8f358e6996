"""Infers where riders left the bus who did not tap off, and measures how well that works."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import polars as pl

from sheets.text import Text
from smartcard.job import Job
from smartcard.report import Accuracy, Report
from smartcard.tables import FIRST_BOARDING, INFERENCES, NEXT_BOARDING, OTHER_DAYS
from solvers.travel import EARTH_RADIUS_KM

INFERENCE = pl.Enum(list(INFERENCES))
HIDDEN_A_DAY = 20_000
FAIR_TRIAL, LEAST_PERCENT_NEAR = 100, 25
METRES_FOR_A_STOP = 60  # The walk that is as much trouble as riding one stop more.
HABIT = ["card", "route", "board_stop"]
SIGHTING = ["card", "board_time", "board_stop"]


def chain(rides: pl.DataFrame, elsewhere: Sequence[pl.DataFrame], job: Job) -> pl.DataFrame:
    """Questions about one day's located rides, with the answers that chaining gives.

    There is one for each missing alighting, and one for each of a sample of tapped ones, whose
    `truth` plays no part in the answer. `elsewhere` holds the day's other boardings.
    """
    has_card = pl.col("card").is_not_null()
    tapped = has_card & pl.col("alight_at").is_not_null() & pl.col("inferred").is_null()
    stride = rides.select(tapped.sum()).item() // HIDDEN_A_DAY + 1
    asked = (has_card & pl.col("alight_at").is_null()) | (tapped & (tapped.cum_sum() % stride == 0))
    questions = rides.with_row_index().filter(asked)
    questions = questions.select("index", *HABIT, "board_time", "board_at", truth="alight_at")

    card, stop = pl.col("card"), pl.col("board_stop")
    concerned = card.is_in(questions["card"].implode())
    boardings = pl.concat(each.select(SIGHTING).filter(concerned) for each in (rides, *elsewhere))
    boardings = boardings.sort("card", "board_time", maintain_order=True).filter(
        (card.ne_missing(card.shift())) | (pl.col("board_time") != pl.col("board_time").shift())
    )
    goes_on, is_first = card.eq_missing(card.shift(-1)), card.ne_missing(card.shift())
    first_stop = stop.gather(pl.when(is_first).then(pl.int_range(pl.len())).forward_fill())
    targets = boardings.select(
        "card",
        "board_time",
        target=pl.when(goes_on).then(stop.shift(-1)).when(~is_first).then(first_stop),
        how=pl.when(goes_on).then(pl.lit(NEXT_BOARDING)).otherwise(pl.lit(FIRST_BOARDING)),
    )
    questions = questions.join(targets, ["card", "board_time"], "left").sort("route", "index")
    answers = [_nearest(group, job) for group in questions.partition_by("route")]
    answer = pl.Series(np.concatenate([np.empty(0, np.int32), *answers]), dtype=pl.Int32)
    return questions.with_columns(answer=answer.replace(-1, None)).select(
        *("index", *HABIT, "board_at", "truth", "answer"),
        how=pl.when(pl.col("answer").is_not_null()).then(pl.col("how").cast(INFERENCE)),
    )


def unless_misleading(questions: pl.DataFrame, report: Report) -> pl.DataFrame:
    """Withdraws a day's chained answers if the hidden alightings show them to be mostly wrong."""
    found = accuracy_of(questions)
    if found.inferred < FAIR_TRIAL or found.within_one_stop_percent >= LEAST_PERCENT_NEAR:
        return questions
    report.warn(
        Text(
            "Chaining rides got most known alightings wrong, so it was not used. Check that the "
            "stops have their coordinates."
        )
    )
    return questions.with_columns(answer=pl.lit(None, pl.Int32), how=pl.lit(None, INFERENCE))


def from_other_days(
    questions: pl.DataFrame, files: Sequence[Path], calls: pl.DataFrame
) -> pl.DataFrame:
    """Answers the rest by where that card most often went from that stop on its other days."""
    open_ = questions.filter(pl.col("answer").is_null())
    route = pl.col("route").cast(pl.Categorical)
    scans = (pl.scan_parquet(file).with_columns(route) for file in files)
    daily = (
        pl.concat(scan.select("day", *HABIT, "alight_stop") for scan in scans)
        .drop_nulls()
        .join(open_.lazy().select(HABIT).unique(), HABIT, "semi")
        .group_by("day", *HABIT, "alight_stop")
        .agg(today=pl.len())
        .collect(engine="streaming")
    )
    habits = daily.group_by(*HABIT, "alight_stop").agg(ever=pl.col("today").sum())
    best = (
        open_.join(habits, HABIT)
        .join(daily, ["day", *HABIT, "alight_stop"], "left")
        .with_columns(times=pl.col("ever") - pl.col("today").fill_null(0))
        .join(calls.select("route", "at", alight_stop="stop"), ["route", "alight_stop"])
        .filter(pl.col("times") > 0, pl.col("at") > pl.col("board_at"))
        .sort("times", "at", descending=[True, False])
        .unique(["day", "index"], keep="first")
        .select("day", "index", usual="at")
    )
    from_habit = pl.when(pl.col("usual").is_not_null()).then(pl.lit(OTHER_DAYS, INFERENCE))
    return questions.join(best, ["day", "index"], "left").with_columns(
        answer=pl.coalesce("answer", "usual"), how=pl.coalesce("how", from_habit)
    )


def accuracy_of(questions: pl.DataFrame) -> Accuracy:
    hidden = questions.drop_nulls("truth")
    error = (hidden["answer"] - hidden["truth"]).abs()
    return Accuracy(hidden.height, error.count(), int((error == 0).sum()), int((error <= 1).sum()))


def with_answers(rides: pl.DataFrame, questions: pl.DataFrame, calls: pl.DataFrame) -> pl.DataFrame:
    answered = questions.filter(pl.col("truth").is_null()).join(
        calls.select("route", "stop", answer="at"), ["route", "answer"]
    )
    found = pl.DataFrame({"index": pl.int_range(rides.height, dtype=pl.UInt32, eager=True)}).join(
        answered.select("index", "stop", "how"), "index", "left", maintain_order="left"
    )
    return rides.with_columns(
        alight_stop=pl.coalesce("alight_stop", found["stop"]),
        inferred=pl.coalesce("inferred", found["how"]),
    )


def _nearest(questions: pl.DataFrame, job: Job) -> np.ndarray:
    """For one route: the stop further along that is nearest to each target, or -1."""
    stops = job.network.routes[questions["route"][0]]
    codes = questions["target"].to_physical().cast(pl.Int64).fill_null(-1).to_numpy()
    _, firsts, target = np.unique(codes, return_index=True, return_inverse=True)
    targets = questions["target"].gather(firsts).to_list()
    there, here = (
        np.radians([job.network.coordinates.get(stop, (np.nan, np.nan)) for stop in each])
        for each in (targets, stops)
    )
    north, east = (there[:, None, :] - here).transpose(2, 0, 1)
    metres = np.hypot(north, east * np.cos(here[:, 0])) * EARTH_RADIUS_KM * 1000
    metres[np.array(targets, object)[:, None] == np.array(stops, object)] = 0
    metres = np.nan_to_num(metres, nan=np.inf).astype(np.float32)[target]
    board = questions["board_at"].to_numpy()
    # Nobody rides in order to be further from where they are going.
    from_boarding = metres[np.arange(len(board)), board]
    metres[np.arange(len(stops)) <= board[:, None]] = np.inf
    around = np.pad(metres, ((0, 0), (1, 1)), constant_values=np.inf)
    closest = (metres <= around[:, :-2]) & (metres <= around[:, 2:])
    closest &= (metres <= job.walk_metres) & (metres < from_boarding[:, None])
    # A loop comes by twice. Few would ride on to its far end just to save crossing the road.
    effort = np.where(closest, metres + METRES_FOR_A_STOP * np.arange(len(stops)), np.inf)
    return np.where(closest.any(axis=1), effort.argmin(axis=1), -1).astype(np.int32)
