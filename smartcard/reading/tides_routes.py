"""Which of our routes a TIDES trip ran. A route here is one direction or one loop."""

import polars as pl

from smartcard.network import Network

TRIP = ["service_date", "trip"]


def with_routes(trips: pl.DataFrame, fares: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Adds `route`, from `line` (the route_id), `direction` and `pattern`.

    Patterns are numbered apart from routes, so one may share its id with an unrelated route. It
    stands in only where the route_id is unknown, or where its taps follow the pattern better.
    """
    taps = fares.select(*TRIP, "time", "stop").join(
        trips.select(*TRIP, "line", "direction", "pattern"), TRIP
    )
    ahead = (
        _steps_along("line", taps, network, "line", "direction")
        .sort("steps", "direction", descending=[True, False])
        .unique("line", keep="first")
        .select("line", ahead="direction")
    )
    trips = trips.join(ahead, "line", "left")
    for name in ("line", "pattern"):
        steps = _steps_along(name, taps, network, "line", "pattern")
        trips = trips.join(steps.rename({"steps": f"along_{name}"}), ["line", "pattern"], "left")

    line, direction, pattern = pl.col("line"), pl.col("direction"), pl.col("pattern")
    known = list(network.routes)
    directed = [line + mark + direction for mark in ":-_"]
    fits_better = pl.col("along_pattern").fill_null(0) > pl.col("along_line").fill_null(0)
    stands_in = _may_name_a_route(pattern, trips, network) & (
        ~line.is_in(known).fill_null(False) | fits_better
    )
    route = pl.coalesce(
        *(pl.when(name.is_in(known)).then(name) for name in directed),
        pl.when(stands_in).then(pattern),
        pl.when(direction != pl.col("ahead")).then(directed[0]),  # Which is an unknown route.
        line,
    )
    return trips.with_columns(route=route.cast(pl.Categorical))


def route_of_pattern(trips: pl.DataFrame, network: Network) -> pl.Expr:
    """For a tap whose trip is not listed: the route of its pattern's other trips."""
    routes = (
        trips.drop_nulls(["pattern", "route"])
        .select("pattern", pl.col("route").cast(pl.String))
        .unique()
        .unique("pattern", keep="none")
    )
    pattern = pl.col("pattern").cast(pl.String)
    listed = pattern.replace_strict(dict(routes.iter_rows()), default=None, return_dtype=pl.String)
    itself = pl.when(_may_name_a_route(pattern, trips, network)).then(pattern)
    return pl.coalesce(listed, itself).cast(pl.Categorical)


def _may_name_a_route(pattern: pl.Expr, trips: pl.DataFrame, network: Network) -> pl.Expr:
    lines = set(trips["line"].unique())
    return pattern.is_in([route for route in network.routes if route not in lines])


def _steps_along(route: str, taps: pl.DataFrame, network: Network, *by: str) -> pl.DataFrame:
    """Steps from tap to tap forwards along the route in that column, less those backwards."""
    calls = network.calls().unique(["route", "stop"], keep="first", maintain_order=True)
    calls = calls.select("stop", "at", pl.col("route").cast(pl.String).alias(route))
    return (
        taps.join(calls, [route, "stop"])
        .sort("time")
        .with_columns(steps=pl.col("at").diff().over(TRIP).sign())
        .group_by(by)
        .agg(pl.col("steps").sum())
    )
