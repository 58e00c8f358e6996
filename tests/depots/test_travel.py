import pytest

from depots.tables import ESTIMATE_SETTINGS, PLACES, TRAVEL_TIMES
from depots.travel import travel_between
from sheets.tables import Sheet

DEFAULTS = {setting.name: setting.default for setting in ESTIMATE_SETTINGS}
# On one meridian, where a degree is 111.195 km.
LATITUDES = {"here": 37.0, "near": 37.002, "far": 37.1, "unplaced": None}
HERE, NEAR, FAR, UNPLACED = range(4)


def travel(*given, **settings):
    places = [PLACES.row(place_id=p, lat=lat, lon=lat and 127.0) for p, lat in LATITUDES.items()]
    columns = ("from_place", "to_place", "minutes", "km")
    times = [TRAVEL_TIMES.row(**dict(zip(columns, row, strict=False))) for row in given]
    sheets = Sheet(PLACES, places), Sheet(TRAVEL_TIMES, times)
    return travel_between(list(LATITUDES), *sheets, DEFAULTS | settings)


def test_an_estimate_is_the_detoured_great_circle_rounded_up():
    found = travel()
    assert found.km[HERE, FAR] == pytest.approx(11.1195 * 1.3, abs=1e-3)
    assert found.seconds[HERE, FAR] == 2082  # 2,081.6
    assert found.estimated[HERE, FAR]


def test_places_close_together_are_the_same_place():
    assert travel().seconds[HERE, NEAR] == 0
    assert travel(same_place_metres=200).seconds[HERE, NEAR] == 42


def test_a_given_time_holds_in_its_own_direction_only():
    found = travel(("here", "far", 8.3, 20))
    assert (found.seconds[HERE, FAR], found.km[HERE, FAR]) == (498, 20)
    assert (found.estimated[HERE, FAR], found.estimated[FAR, HERE]) == (False, True)
    assert found.seconds[FAR, HERE] == 2082


def test_without_coordinates_only_given_times_are_known():
    found = travel(("here", "unplaced", 12))
    assert found.unknown[UNPLACED].tolist() == [True, True, True, False]
    assert (found.seconds[HERE, UNPLACED], found.km[HERE, UNPLACED]) == (720, 5)
