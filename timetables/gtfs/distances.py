"""How long each trip is, where the feed lets that be known."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from statistics import median

import polars as pl

from sheets.faults import BadInput
from sheets.tables import Row
from sheets.text import Text
from solvers.travel import EARTH_RADIUS_KM
from timetables.gtfs.files import FeedFiles
from timetables.gtfs.frames import number, read_frame
from timetables.gtfs.trip_records import Journey

KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)
_KM_PER_UNIT = (1.0, 0.001, 1.609344, 0.0003048)  # Kilometres, metres, miles and feet.
_USUAL_DETOUR = 1.1  # The road over straight lines between stops.
_UNIT_TOLERANCE = 1.26  # Just short of where a mile could pass for a kilometre.
_NEAR_KM = 0.5
_LONGEST_KM = 20_000


@dataclass(frozen=True)
class Shape:
    km: float
    start: tuple[float, float]
    end: tuple[float, float]


def step_km() -> pl.Expr:
    """From the row before. Steps are short, so the earth may be taken as flat."""
    east = ((pl.col("lon").diff() + 180) % 360 - 180) * pl.col("lat").radians().cos()
    return (pl.col("lat").diff() ** 2 + east**2).sqrt() * KM_PER_DEGREE


def trip_lengths(
    files: FeedFiles,
    journeys: Mapping[str, Journey],
    shape_ids: Mapping[str, str],
    places: Mapping[str, Row],
) -> dict[str, float]:
    """Km by shape_dist_traveled, or else along a shape that runs from first stop to last."""
    shapes = _read_shapes(files)

    @cache
    def drawn_km(shape_id: str, first: str, last: str) -> float:
        shape = shapes.get(shape_id)
        if shape and _is_near(shape.start, places[first]) and _is_near(shape.end, places[last]):
            return shape.km
        return 0

    drawn = {
        trip_id: drawn_km(shape_ids[trip_id], journey.place_ids[0], journey.place_ids[-1])
        for trip_id, journey in journeys.items()
    }
    unit = _km_per_unit(journeys, drawn)
    lengths = {}
    for trip_id, journey in journeys.items():
        for km in (unit * (journey.stated_distance or 0), drawn[trip_id]):
            if 0.8 * journey.straight_km < km < _LONGEST_KM:
                lengths[trip_id] = round(km, 3)
                break
    return lengths


def _km_per_unit(journeys: Mapping[str, Journey], drawn: Mapping[str, float]) -> float:
    """The unit that makes stated distances agree with the map, or 0 if none does."""
    ratios = [
        (drawn[trip_id] or journey.straight_km * _USUAL_DETOUR) / journey.stated_distance
        for trip_id, journey in journeys.items()
        if journey.stated_distance and journey.straight_km
    ]
    measured = median(ratios) if ratios else 0
    fitting = (u for u in _KM_PER_UNIT if 1 / _UNIT_TOLERANCE < measured / u < _UNIT_TOLERANCE)
    return next(fitting, 0)


def _is_near(point: tuple[float, float], place: Row) -> bool:
    if place["lat"] is None or place["lon"] is None:
        return False
    east = (point[1] - place["lon"]) * math.cos(math.radians(place["lat"]))
    return math.hypot(point[0] - place["lat"], east) * KM_PER_DEGREE < _NEAR_KM


def _read_shapes(files: FeedFiles) -> dict[str, Shape]:
    """No plan depends on shapes, so a fault in them is only a warning."""
    columns = ("shape_id", "shape_pt_sequence", "shape_pt_lat", "shape_pt_lon")
    try:
        points = read_frame(files, "shapes.txt", columns, ())
        files.raise_faults()
    except BadInput as error:
        files.faults.clear()
        problem = error.faults[0].problem
        files.warnings.append(Text("shapes.txt was not used. {problem}", problem=problem))
        return {}
    same_shape = pl.col("shape_id") == pl.col("shape_id").shift()
    shapes = (
        points.select(
            "shape_id", order=number(columns[1]), lat=number(columns[2]), lon=number(columns[3])
        )
        .drop_nulls()
        .sort("shape_id", "order")
        .with_columns(step=pl.when(same_shape).then(step_km()))
        .group_by("shape_id")
        .agg(
            pl.col("step").sum(),
            pl.col("lat", "lon").first().name.prefix("first_"),
            pl.col("lat", "lon").last(),
        )
    )
    return {
        shape_id: Shape(km, (first_lat, first_lon), (lat, lon))
        for shape_id, km, first_lat, first_lon, lat, lon in shapes.iter_rows()
    }
