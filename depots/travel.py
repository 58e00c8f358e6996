"""Travel matrices from the `places` and `travel_times` tables. Needs no Django."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sheets.tables import Sheet
from solvers.travel import NO_WAY, Travel, great_circle_km


def travel_between(
    place_ids: Sequence[str], places: Sheet, travel_times: Sheet, settings: Mapping[str, Any]
) -> Travel:
    """Matrices in the order of `place_ids`. `settings` holds the ESTIMATE_SETTINGS.

    A given time wins. The rest are estimated from coordinates, and are NO_WAY without them.
    """
    by_id = {row["place_id"]: row for row in places}
    lat, lon = (
        np.array([by_id.get(place, {}).get(axis) for place in place_ids], dtype=np.float64)
        for axis in ("lat", "lon")
    )
    straight = great_circle_km(lat, lon)
    np.fill_diagonal(straight, 0)
    nearby = straight * 1000 <= settings["same_place_metres"]
    km = np.where(nearby, 0, straight * settings["detour_factor"])
    seconds = _whole_seconds(km / settings["speed_kmh"] * 3600)
    estimated = ~np.isnan(km)
    np.fill_diagonal(estimated, False)

    index = {place: position for position, place in enumerate(place_ids)}
    given = [row for row in travel_times if row["from_place"] in index and row["to_place"] in index]
    if given:
        pairs = tuple([index[row[end]] for row in given] for end in ("from_place", "to_place"))
        minutes = np.array([row["minutes"] for row in given], dtype=np.float64)
        given_km = np.array([row["km"] for row in given], dtype=np.float64)
        guessed_km = np.where(np.isnan(km[pairs]), minutes / 60 * settings["speed_kmh"], km[pairs])
        seconds[pairs] = _whole_seconds(minutes * 60)
        km[pairs] = np.where(np.isnan(given_km), guessed_km, given_km)
        estimated[pairs] = False
    return Travel(seconds, np.nan_to_num(km), estimated)


def _whole_seconds(seconds: NDArray[np.float64]) -> NDArray[np.int64]:
    # Rounded first, or 8.3 minutes would come to 499 seconds.
    return np.nan_to_num(np.ceil(np.round(seconds, 6)), nan=NO_WAY).astype(np.int64)
