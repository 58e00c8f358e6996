"""Where along its route each ride began and ended. A loop may call at a stop twice."""

import polars as pl

USUAL_PACE = 100  # Seconds from stop to stop, where no ride tells.
_RULED_OUT = 10**6


def locate(rides: pl.DataFrame, calls: pl.DataFrame) -> pl.DataFrame:
    """Adds `board_at` and `alight_at`, null off the route or, to alight, not further along it."""
    at = pl.col("at")
    # Nobody boards at the end of a loop, nor alights at its start.
    boarding = calls.filter((at < pl.col("size") - 1) | (pl.len().over("route", "stop") == 1))
    alighting = calls.filter(at > 0)
    work = rides.select(
        "route",
        "vehicle",
        "run_departure",
        "board_time",
        "board_stop",
        "alight_time",
        "alight_stop",
    ).with_row_index()
    for side, possible in (("board", boarding), ("alight", alighting)):
        ends = possible.group_by("route", pl.col("stop").alias(f"{side}_stop")).agg(
            at.max().alias(f"{side}_at"), (pl.len() > 1).alias(f"{side}_twice")
        )
        work = work.join(ends, ["route", f"{side}_stop"], "left", maintain_order="left")

    if work["board_twice"].any() or work["alight_twice"].any():
        paces = _paces(work, calls)
        work = _settled(work, "board", _boarding_misfits(work, boarding, paces))
        work = _settled(work, "alight", _alighting_misfits(work, alighting, paces))
    further = pl.when(pl.col("alight_at") > pl.col("board_at")).then("alight_at")
    return rides.with_columns(work.select("board_at", further))


def _paces(work: pl.DataFrame, calls: pl.DataFrame) -> pl.DataFrame:
    stops = pl.col("alight_at") - pl.col("board_at")
    pace = (pl.col("alight_time") - pl.col("board_time")) / stops
    plain = work.lazy().filter(~pl.col("board_twice"), ~pl.col("alight_twice"), stops > 0)
    paces = plain.group_by("route").agg(pace=pace.mean()).collect()
    sizes = calls.select("route", "size").unique()
    return sizes.join(paces, "route", "left").with_columns(
        pl.col("pace").fill_null(USUAL_PACE).clip(10)
    )


def _boarding_misfits(work: pl.DataFrame, calls: pl.DataFrame, paces: pl.DataFrame) -> pl.DataFrame:
    """How far each possible call is from where the bus was, going by its nearest sure tap."""
    bus = pl.struct("route", "vehicle", "run_departure").hash().alias("bus")
    doubtful = work.filter("board_twice").with_columns(bus)
    same_buses = (
        work.lazy().with_columns(bus).filter(pl.col("bus").is_in(doubtful["bus"].implode()))
    )
    sightings = [
        same_buses.filter(~pl.col(f"{side}_twice"))
        .select("bus", seen=f"{side}_time", seen_at=f"{side}_at")
        .drop_nulls()
        .group_by("bus", "seen_at", minute=pl.col("seen") // 60)
        .agg(pl.col("seen").min())
        .select("bus", "seen", "seen_at")
        .collect()
        for side in ("board", "alight")
    ]
    starts = doubtful.select("bus", seen="run_departure", seen_at=pl.lit(0, pl.Int32)).unique()
    nearest = doubtful.sort("board_time").join_asof(
        pl.concat([*sightings, starts.drop_nulls()]).sort("seen", "seen_at"),
        left_on="board_time",
        right_on="seen",
        by="bus",
        strategy="nearest",
        check_sortedness=False,
    )
    expected = pl.col("seen_at") + (pl.col("board_time") - pl.col("seen")) / pl.col("pace")
    apart = (pl.col("at") - expected).abs() % pl.col("size")  # That tap may be from another lap.
    too_late = (pl.col("alight_at") <= pl.col("at")).fill_null(False)
    misfit = pl.min_horizontal(apart, pl.col("size") - apart).fill_null(0) + too_late * _RULED_OUT
    return _options(nearest, "board", calls, paces).select("index", "at", misfit=misfit)


def _alighting_misfits(
    work: pl.DataFrame, calls: pl.DataFrame, paces: pl.DataFrame
) -> pl.DataFrame:
    expected = pl.col("board_at") + (pl.col("alight_time") - pl.col("board_time")) / pl.col("pace")
    too_soon = (pl.col("at") <= pl.col("board_at")).fill_null(False)
    misfit = (pl.col("at") - expected).abs().fill_null(0) + too_soon * _RULED_OUT
    options = _options(work.filter("alight_twice"), "alight", calls, paces)
    return options.select("index", "at", misfit=misfit)


def _options(
    rides: pl.DataFrame, side: str, calls: pl.DataFrame, paces: pl.DataFrame
) -> pl.DataFrame:
    stops = calls.select("route", "at", pl.col("stop").alias(f"{side}_stop"))
    return rides.join(stops, ["route", f"{side}_stop"]).join(paces, "route")


def _settled(work: pl.DataFrame, side: str, misfits: pl.DataFrame) -> pl.DataFrame:
    best = misfits.sort("index", "misfit", "at").filter(pl.col("index").is_first_distinct())
    return work.with_columns(work[f"{side}_at"].scatter(best["index"], best["at"]))
