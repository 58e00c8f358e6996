"""Trips that are not wholly fixed: deviations, zones and headways."""

from tests.registers.browsing import Preview
from tests.sheets.samples import said
from tests.timetables.gtfs.samples import MONDAY, feed_zip
from tests.timetables.gtfs.test_exports import cells
from timetables.gtfs import Block, feed_with_blocks, read_feed
from timetables.models import Trip

CALLS = (
    "trip_id,arrival_time,departure_time,stop_id,location_id,stop_sequence,"
    "start_pickup_drop_off_window,end_pickup_drop_off_window\n"
)
DEVIATING = (
    "out,06:00:00,06:00:00,A,,1,,\nout,,,,zone,2,06:00:00,06:30:00\nout,,,M,,3,,\n"
    "out,06:30:00,06:30:00,B,,4,,\n"
)
BACK = "back,06:30:00,06:30:00,B,,1,,\nback,07:00:00,07:00:00,A,,2,,\n"
ON_DEMAND = "late,,,,zone,1,08:00:00,17:00:00\nlate,,,,zone,2,08:00:00,17:00:00\n"
HEADWAYS = "trip_id,start_time,end_time,headway_secs,exact_times\nout,06:00:00,08:00:00,3600,"


def test_a_trip_that_may_deviate_is_imported_and_one_on_demand_is_not(company, planner, signed_in):
    feed = feed_zip(stop_times=CALLS + DEVIATING + BACK + ON_DEMAND)
    preview = Preview(signed_in(planner), company.url("import"), "feed.zip", feed)
    assert said(preview.page.context["warnings"]) == (
        "Trips left out because they run on demand or have fewer than two stops: 1, such as late."
    )
    preview.press("confirm")
    assert set(Trip.objects.values_list("code", "departure", "arrival")) == {
        ("out", 21600, 23400),
        ("back", 23400, 25200),
    }
    assert ("A", "M", "B") in [pattern.place_ids for pattern in read_feed(feed).patterns]


def test_a_trip_that_ends_on_demand_runs_between_its_timed_stops_with_a_warning():
    tail = "back,,,M,,3,,\nback,,,,zone,4,07:00:00,07:20:00\n"
    one_stop = "late,08:00:00,08:00:00,A,,0,,\n" + ON_DEMAND
    feed = read_feed(feed_zip(stop_times=CALLS + DEVIATING + BACK + tail + one_stop))
    assert feed.trips.values("trip_id") == ["out", "back"]
    assert (feed.trips.rows[1]["to_place"], feed.trips.rows[1]["arrival"]) == ("A", 25200)
    assert "first timed stop to their last: 1, such as back" in said(feed.warnings)


def test_each_departure_of_a_deviating_trip_takes_its_window_along():
    source = feed_zip(stop_times=CALLS + DEVIATING + BACK, frequencies=HEADWAYS + "1")
    export = feed_with_blocks(source, MONDAY, [Block("1", ["out@06:00:00", "out@07:00:00"])])
    windows = ("start_pickup_drop_off_window", "end_pickup_drop_off_window")
    assert ("out@07:00:00", "07:00:00", "07:30:00") in cells(
        export.data, "stop_times.txt", "trip_id", *windows
    )


def test_a_headway_that_is_not_exact_is_planned_and_exported_with_a_warning():
    for exact_times, is_warned in (("0", True), ("", True), ("1", False)):
        source = feed_zip(frequencies=HEADWAYS + exact_times)
        trips = read_feed(source).book(MONDAY)["trips"]
        assert len(trips) == 3
        assert ("exact times: 1, such as out" in said(trips.warnings)) == is_warned
        export = feed_with_blocks(source, MONDAY, [Block("1", ["out@06:00:00"])])
        assert ("now show exact times: 1" in said(export.warnings)) == is_warned
