from datetime import date

import pytest

from companies import storage
from companies.models import AuditEvent
from depots.models import Place
from depots.registers import PLACES
from registers.services import delete_row, load, save_row
from sheets.faults import BadInput
from tests.registers.browsing import Preview
from tests.registers.rows import book, places, sheet
from tests.timetables.small_feed import small_feed
from timetables.days import dates_like, day_book, running_dates
from timetables.gtfs import read_feed
from timetables.models import RouteStop, Trip
from timetables.registers import PERIODS, ROUTE_STOPS, TIMETABLES
from timetables.storing import store_feed, store_timetable

MONDAY, HOLIDAY, SATURDAY = date(2027, 3, 1), date(2027, 3, 3), date(2027, 3, 6)
TRIP_COLUMNS = "trip_id,route_id,from_place,departure,to_place,arrival"
PERIOD_COLUMNS = "route_id,from_place,to_place,start,end,headway_minutes,running_minutes"


def store(actor, name, data):
    return store_feed(actor, name, read_feed(data), data)


def assert_as_from_file(timetable, data, day):
    stored = day_book(timetable, day)
    for name, expected in read_feed(data).book(day).items():
        assert stored[name] == expected
        assert stored[name].warnings == expected.warnings


@pytest.mark.parametrize("day", [MONDAY, HOLIDAY])
def test_a_stored_feed_gives_the_tables_of_its_file(planner, day):
    timetable = store(planner, "Spring", small_feed()).timetable
    assert_as_from_file(timetable, small_feed(), day)
    assert storage.fetch(timetable.feed.file) == small_feed()


def test_a_real_feed_gives_the_tables_of_its_file(planner, shared_data):
    data = (shared_data / "gtfs" / "nara-2019.zip").read_bytes()
    assert_as_from_file(store(planner, "Nara", data).timetable, data, date(2019, 4, 20))


def test_storing_a_feed_twice_changes_nothing(planner):
    store(planner, "Spring", small_feed())
    events, trips = AuditEvent.objects.count(), list(Trip.objects.values())
    assert not any(o.changes_anything for o in store(planner, "Spring", small_feed()).outcomes)
    assert (AuditEvent.objects.count(), list(Trip.objects.values())) == (events, trips)


def test_a_new_edition_replaces_the_trips_in_its_own_order(planner):
    store(planner, "Spring", small_feed())
    edition = small_feed(
        ("R,week,b,7\nR,week,a,7", "R,week,a,8\nR,week,b,8"), ("37.51,", "37.5101,")
    )
    assert_as_from_file(store(planner, "Spring", edition).timetable, edition, MONDAY)
    assert (Place.objects.count(), RouteStop.objects.count()) == (3, 2)


def test_two_feeds_may_use_the_same_ids(planner):
    elsewhere = small_feed(("37.5,127", "35.1,129"), ("Bridge", "New Bridge"), ("Red", "Rose"))
    first, second = store(planner, "One", small_feed()), store(planner, "Two", elsewhere)
    assert sorted(Place.objects.values_list("code", flat=True)) == ["1", "1 (2)", "2", "3"]
    assert "“1 (2)”" in str(second.warnings[-1])
    assert_as_from_file(first.timetable, small_feed(), MONDAY)
    assert_as_from_file(second.timetable, elsewhere, MONDAY)

    load(planner, book(sheet("buses", "depot,bus_type,seats", "1,city,40", "1 (2),city,40")))
    tables = day_book(second.timetable, MONDAY)
    latitudes = {row["place_id"]: row["lat"] for row in tables["places"]}
    assert [latitudes[depot] for depot in tables["buses"].values("depot")] == [37.5, 35.1]

    save_row(planner, PLACES, {"name": "Old Bridge"}, Place.objects.get(code="2"))
    assert day_book(second.timetable, MONDAY)["places"].rows[0]["name"] == "Old Bridge"


def test_dates_are_grouped_by_their_service(planner):
    timetable = store(planner, "Spring", small_feed()).timetable
    assert [day.day for day in running_dates(timetable)] == [1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12]
    assert dates_like(timetable, SATURDAY) == [HOLIDAY, SATURDAY]
    with pytest.raises(BadInput, match="nearest date that has some is 2027-03-06"):
        day_book(timetable, date(2027, 3, 7))


def test_deleting_a_timetable_keeps_the_feed_that_plans_export_from(planner):
    timetable = store(planner, "Spring", small_feed()).timetable
    file = timetable.feed.file
    delete_row(planner, TIMETABLES, timetable)
    assert not Trip.objects.exists()
    assert storage.fetch(file) == small_feed()


def test_a_table_of_trips_runs_on_any_date(planner):
    trips = sheet("trips", TRIP_COLUMNS, "9,1,B,07:00,A,07:40", "1,1,A,06:00,B,06:40")
    timetable = store_timetable(planner, "Daily", book(trips, places("B", "A", "Z"))).timetable
    tables = day_book(timetable, MONDAY)
    assert tables["trips"].values("trip_id") == ["9", "1"]
    assert tables["places"] == places("B", "A")


def test_a_period_writes_its_trips_and_takes_them_away(planner):
    periods = sheet(
        "periods", PERIOD_COLUMNS, "1,A,B,06:00,06:30,7.5,40", "1,A,B,06:30,07:00,20,45"
    )
    timetable = store_timetable(planner, "Daily", book(periods, places("A", "B"))).timetable

    def minutes():
        trips = day_book(timetable, None)["trips"]
        return sorted((t["departure"] / 60 - 360, t["arrival"] / 60 - 360) for t in trips)

    assert minutes() == [(0, 40), (7.5, 47.5), (15, 55), (22.5, 62.5), (30, 75), (50, 95)]
    early, late = timetable.periods.order_by("start")
    with pytest.raises(BadInput, match="overlaps the period from 06:30 to 07:00"):
        save_row(planner, PERIODS, {"end": 7 * 3600}, early)
    save_row(planner, PERIODS, {"headway_minutes": 15.0}, early)
    delete_row(planner, PERIODS, late)
    assert minutes() == [(0, 40), (15, 55)]


def test_route_stops_with_no_places_yet_give_advice_that_works(company, planner, signed_in):
    stops = "route_id,sequence,stop_id,name\n1,1,A,Ash\n1,2,B,Birch\n2,1,B,Birch\n"
    preview = Preview(signed_in(planner), ROUTE_STOPS.url(company, "import"), "a.csv", stops)
    assert "also import it as Places" in preview.page.text
    preview.press("revise", also__0="places").press("confirm")
    assert (Place.objects.get(code="B").name, RouteStop.objects.count()) == ("Birch", 3)
