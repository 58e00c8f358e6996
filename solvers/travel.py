"""How long and how far an empty vehicle runs between places."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

EARTH_RADIUS_KM = 6371.0088
NO_WAY = 10**9
"""The seconds of a run that nothing is known about: longer than any plan, yet safe to add up."""


@dataclass(frozen=True)
class Travel:
    """Each array is [from place, to place]."""

    seconds: NDArray[np.int64]
    km: NDArray[np.float64]
    estimated: NDArray[np.bool_]

    @property
    def unknown(self) -> NDArray[np.bool_]:
        return self.seconds >= NO_WAY


def great_circle_km(lat: NDArray[np.float64], lon: NDArray[np.float64]) -> NDArray[np.float64]:
    """Between every two points, given in degrees. NaN where a coordinate is NaN."""
    phi, lam = np.radians(lat), np.radians(lon)
    haversine = (
        np.sin((phi[:, None] - phi) / 2) ** 2
        + np.cos(phi[:, None]) * np.cos(phi) * np.sin((lam[:, None] - lam) / 2) ** 2
    )
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
