"""What `depots/map.html` and `depots/map.js` draw. It needs no database."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

from django.conf import settings

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from depots.models import Place

MOST_POINTS = 30_000


class Point(TypedDict):
    lat: float
    lon: float
    label: str
    id: NotRequired[int]  # A click opens the map's `data-links` address with this added.
    colour: NotRequired[str]
    radius: NotRequired[float]


class Line(TypedDict):
    path: Sequence[tuple[float, float]]  # Latitude and longitude.
    label: NotRequired[str]
    colour: NotRequired[str]
    dashed: NotRequired[bool]


def map_data(points: Iterable[Point], lines: Iterable[Line] = ()) -> dict[str, Any]:
    return {
        "points": list(points),
        "lines": list(lines),
        "tiles": getattr(settings, "MAP_TILE_URL", ""),
        "attribution": getattr(settings, "MAP_ATTRIBUTION", ""),
    }


def points_of(places: "QuerySet[Place]") -> list[Point]:
    placed = places.values_list("pk", "code", "name", "lat", "lon").exclude(lat=None)
    return [
        Point(lat=round(lat, 6), lon=round(lon, 6), label=name or code, id=pk)
        for pk, code, name, lat, lon in placed[:MOST_POINTS]
        if lat is not None and lon is not None
    ]
