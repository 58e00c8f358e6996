from collections import Counter
from datetime import date, timedelta

import pytest

from companies.actors import Refusal
from planning.planners.rolling_stock.building import Order, build_routings
from planning.planners.rolling_stock.registers import WEEKLY_ROUTINGS, routings_between
from tests.registers.rows import book, sheet
from timetables.days import day_book
from timetables.gtfs import read_feed
from timetables.storing import store_feed, store_timetable

MONDAY = date(2027, 1, 4)


def timetable_of(actor, last_km="40"):
    places = sheet("places", "place_id,lat,lon", "A,37,127", "B1,37.3,127", "B2,37.3001,127")
    trips = sheet(
        "trips",
        "trip_id,route_id,from_place,departure,to_place,arrival,km",
        "1,L,A,06:00,B1,07:00,40",
        "2,L,B2,07:10,A,08:10,40",
        f"3,L,A,18:00,B1,19:00,{last_km}",
    )
    return store_timetable(actor, "Line", book(places, trips)).timetable


def test_trains_are_chained_across_platforms_and_built_anew(planner, signed_in):
    data = {
        "timetable": timetable_of(planner).pk,
        "trainset_type": "t",
        "weekly": "on",
        "first_date": MONDAY,
        "prefix": "R",
    }

    def built(turn):
        signed_in(planner).post(
            planner.company.url("build-routings"), data | {"min_turn_minutes": turn}
        )
        return [
            (row["trains"], row["from_place"], row["to_place"], row["km"])
            for row in WEEKLY_ROUTINGS.sheet(planner.company)
        ]

    assert built(11) == [(("1",), "A", "B1", 40), (("2", "3"), "B1", "B1", 80)]
    assert built(10) == [(("1", "2", "3"), "A", "B1", 120)]


@pytest.mark.parametrize("order", [(True, False), (False, True)])
def test_a_day_built_by_date_takes_the_place_of_the_pattern(planner, order):
    timetable, tuesday = timetable_of(planner), MONDAY + timedelta(1)
    orders = {
        True: Order(timetable, "t", MONDAY, None, min_turn_minutes=11),
        False: Order(timetable, "t", tuesday, tuesday, weekly=False, min_turn_minutes=10),
    }
    for weekly in order:
        build_routings(planner, orders[weekly])
    found = routings_between(planner.company, MONDAY, tuesday)
    assert found.values("trains") == [("1",), ("2", "3"), ("1", "2", "3")]


def test_a_train_without_km_is_refused(planner):
    with pytest.raises(Refusal, match="Train 3 has no km"):
        build_routings(planner, Order(timetable_of(planner, ""), "t", MONDAY, MONDAY, weekly=False))


def test_caltrains_day_becomes_routings_that_can_follow_one_another(planner, shared_data):
    path, day = shared_data / "gtfs/caltrain-2026.zip", date(2026, 6, 17)
    timetable = store_feed(planner, "Caltrain", read_feed(path), path.read_bytes()).timetable
    build_routings(planner, Order(timetable, "emu", day, day, weekly=False))
    routings, trips = routings_between(planner.company, day, day), day_book(timetable, day)["trips"]
    assert sorted(train for row in routings for train in row["trains"]) == sorted(
        trips.values("trip_id")
    )
    assert sum(routings.values("km")) == pytest.approx(sum(trips.values("km")), abs=0.1)
    assert Counter(routings.values("from_place")) == Counter(routings.values("to_place"))
    assert len(routings) < 25
