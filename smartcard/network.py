"""The routes and stops that taps are matched to."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from sheets.tables import Sheet

if TYPE_CHECKING:
    import polars as pl


@dataclass(frozen=True)
class Network:
    routes: dict[str, list[str]]  # Each route's stops in order.
    coordinates: dict[str, tuple[float, float]]

    @classmethod
    def of(cls, route_stops: Sheet, places: Sheet) -> "Network":
        routes: dict[str, list[str]] = {}
        for row in sorted(route_stops, key=lambda row: (row["route_id"], row["sequence"])):
            routes.setdefault(row["route_id"], []).append(row["place_id"])
        located = (row for row in places if row["lat"] is not None and row["lon"] is not None)
        return cls(routes, {row["place_id"]: (row["lat"], row["lon"]) for row in located})

    @cached_property
    def stops(self) -> set[str]:
        return set(self.coordinates).union(*self.routes.values())

    def calls(self) -> "pl.DataFrame":
        """route, stop, at (its position, from 0) and size (of the route)."""
        import polars as pl

        rows = [
            (route, stop, at, len(stops))
            for route, stops in self.routes.items()
            for at, stop in enumerate(stops)
        ]
        schema = {"route": pl.Categorical, "stop": pl.Categorical, "at": pl.Int32, "size": pl.Int32}
        return pl.DataFrame(rows, schema, orient="row")
