import polars as pl
import pytest
from django.core.files.storage import default_storage

from planning.planners.headways.planner import PLANNER
from registers.services import load
from sheets.faults import BadInput
from smartcard.network import Network
from tests.plans import zipped
from tests.registers.rows import book, sheet
from tests.sheets.samples import said
from tests.smartcard.samples import digested, imported

ON = "2027-03-04"
TIDES = {
    "fare_transactions": "transaction_id,service_date,event_timestamp,fare_action,"
    "trip_id_performed,vehicle_id,stop_id,trip_stop_sequence,num_riders,token_id\n"
    f"1,{ON},{ON}T06:00:10,Enter,t1,v1,A,1,2,c1\n"
    f"2,{ON},{ON}T06:09:00,Exit,t1,v1,C,3,2,c1\n"
    f"3,{ON},{ON}T06:24:30,Transfer entrance,NA,v2,NA,2,NA,c2\n"
    f"4,{ON},{ON}T06:25:00,Purchase,t2,v2,B,2,1,\n"
    f"5,{ON},{ON}T06:26:00,Add,,,,,,c2\n"
    f"6,{ON},{ON}T06:29:00,Exit,t2,v2,C,3,1,c3\n"
    f"7,{ON},{ON}T06:20:00,Enter,t2,v2,A,1,1,c4\n"
    f"8,{ON},{ON}T07:00:00,Enter,back,v1,C,1,1,c5\n"
    f"9,{ON},{ON}T07:04:00,Exit,back,v1,B,2,1,c5\n",
    "trips_performed": "service_date,trip_id_performed,vehicle_id,route_id,direction_id,"
    f"actual_trip_start\n{ON},t1,v1,1,1,{ON}T06:00:30\n{ON},t2,v2,1,1,{ON}T06:20:30\n"
    f"{ON},empty,v3,1,1,{ON}T06:40:00\n{ON},back,v1,1,0,{ON}T07:00:00\n",
    "stop_visits": "service_date,trip_id_performed,trip_stop_sequence,stop_id,actual_arrival_time,"
    f"actual_departure_time\n{ON},t1,2,B,{ON}T06:01:11,\n{ON},t2,2,B,{ON}T06:24:00,\n"
    f"{ON},empty,1,A,{ON}T06:35:00,{ON}T06:40:20\n{ON},empty,3,C,{ON}T06:50:00,\n",
}


def test_entries_and_exits_become_rides_and_every_row_is_accounted_for(tmp_path):
    report, rides = digested(tmp_path, zipped(TIDES), "tides.zip")
    columns = ("vehicle", "run_departure", "board_stop", "alight_stop", "passengers")
    assert rides.sort("board_time").select(columns).rows() == [
        ("v1", 21630, "A", "C", 2),
        ("v2", 22830, "A", None, 1),
        ("v2", 22830, "B", None, 1),
        ("v2", 22830, "B", None, 1),
    ]
    aside = {"joined_tap_off": 2, "not_a_ride": 1, "lone_tap_off": 1, "unknown_route": 1}
    assert (report.rows, report.set_aside) == (9, aside)


def test_each_direction_goes_to_the_route_of_its_own_name(tmp_path):
    network = Network({"1:1": list("ABC"), "1:0": list("CBA")}, {})
    rides = digested(tmp_path, zipped(TIDES), "tides.zip", network)[1]
    assert rides["route"].to_list() == ["1:0", *["1:1"] * 4]


def test_measured_times_are_used_as_they_are_and_show_a_run_that_nobody_rode(tmp_path):
    stops = "route_id,sequence,place_id\n1,1,A\n1,2,B\n1,3,C"
    (tmp_path / "in.zip").write_bytes(zipped(TIDES | {"route_stops": stops}))
    (runs,) = PLANNER.prepare(PLANNER.read(tmp_path / "in.zip", {})).observed.values()
    times = runs.day.times - 6 * 3600
    assert runs.vehicles == ["v1", "v2", "v3"]
    assert (times[0, 1], times[1, 1], times[2, 0], times[2, 2]) == (71, 1440, 2420, 3000)


def test_fares_alone_name_no_route(tmp_path):
    with pytest.raises(BadInput, match="trips_performed"):
        digested(tmp_path, TIDES["fare_transactions"])


EVENTS = {
    "passenger_events": "passenger_event_id,service_date,event_timestamp,trip_id_performed,"
    f"trip_stop_sequence,event_type,vehicle_id,stop_id\n1,{ON},{ON}T06:24:00,t2,2,Door opened,v2,D",
    "vehicle_locations": "location_ping_id,service_date,event_timestamp,trip_id_performed,"
    f"trip_stop_sequence,vehicle_id,stop_id\n1,{ON},{ON}T06:24:00,t2,2,v2,D",
    "pings": f"location_ping_id,service_date,trip_id_performed,vehicle_id\n1,{ON},t2,v9",
}


@pytest.mark.parametrize("name", EVENTS)
def test_a_table_of_events_is_taken_for_neither_visits_nor_trips(tmp_path, name):
    report, rides = digested(tmp_path, zipped({name: EVENTS[name]} | TIDES), "tides.zip")
    assert rides.equals(digested(tmp_path, zipped(TIDES), "tides.zip")[1])
    assert f"{name}.csv holds no taps, and was not used." in said(report.warnings)


def test_without_fares_the_missing_table_is_named(tmp_path):
    for tables in (EVENTS, {"trips_performed": TIDES["trips_performed"]}):
        with pytest.raises(BadInput, match="taps are in fare_transactions"):
            digested(tmp_path, zipped(tables), "tides.zip")


def one_trip(route, pattern, *taps, start=f"{ON}T06:00:00", on=ON):
    """Each tap is a time, an action and a stop."""
    rows = "".join(f"\n{on},t,c,{pattern},{','.join(tap)}" for tap in taps)
    return zipped(
        {
            "fare_transactions": "service_date,trip_id_performed,token_id,pattern_id,"
            f"event_timestamp,fare_action,stop_id{rows}",
            "trips_performed": "service_date,trip_id_performed,vehicle_id,route_id,pattern_id,"
            f"actual_trip_start\n{on},t,v,{route},{pattern},{start}",
        }
    )


@pytest.mark.parametrize(
    ("route", "pattern", "stops", "expected"),
    [
        ("1", "2", "AC", "1"),  # The pattern's number is also another route's.
        ("1", "1-back", "CA", "1-back"),
        ("9", "1-back", "CA", "1-back"),
        ("", "2", "AC", "2"),
    ],
)
def test_a_pattern_stands_in_only_where_the_route_does_not_fit(
    tmp_path, route, pattern, stops, expected
):
    network = Network({"1": list("ABC"), "2": list("ACD"), "1-back": list("CBA")}, {})
    taps = (f"{ON}T06:01:00", "Enter", stops[0]), (f"{ON}T06:09:00", "Exit", stops[1])
    rides = digested(tmp_path, one_trip(route, pattern, *taps), "tides.zip", network)[1]
    assert rides["route"].to_list() == [expected]


@pytest.mark.parametrize("written", ["03T17:01:00-04", "03 22:01:00+0100", "04T06:01:00+09"])
def test_an_offset_is_converted_to_the_companys_zone(company, planner, written):
    stops = sheet("route_stops", "route_id,sequence,place_id", "1,1,A", "1,2,B")
    load(planner, book(sheet("places", "place_id", "A", "B"), stops))
    batch = imported(planner, one_trip("1", "", (f"2027-03-{written}", "Enter", "A")), "tides.zip")
    with default_storage.open(batch.days.get().rides_file) as file:
        assert pl.read_parquet(file.read())["board_time"].to_list() == [6 * 3600 + 60]
    assert ("clock of Asia/Seoul" in said(batch.report.warnings)) == ("+09" not in written)


@pytest.mark.parametrize(
    ("on", "times"),
    [
        ("2027-11-06", ("11-07T01:50:00-04", "11-07T01:55:00-04", "11-07T01:05:00-05")),
        ("2027-03-13", ("03-14T06:50:00Z", "03-14T06:55:00Z", "03-14T07:05:00Z")),
        ("2027-11-07", ("11-07T01:50:00-04", "11-07T01:55:00-04", "11-07T01:05:00-05")),
    ],
)
def test_a_run_keeps_the_clock_on_which_it_left_when_the_clocks_change(tmp_path, on, times):
    start, board, alight = (f"2027-{time}" for time in times)
    tides = one_trip("1", "", (board, "Enter", "A"), (alight, "Exit", "C"), start=start, on=on)
    plain = (
        "service_date,route_id,run_departure,board_time,board_stop,alight_time,alight_stop\n"
        f"{on},1,{start},{board},A,{alight},C"
    )
    left = (1 if on == start[:10] else 25) * 3600 + 50 * 60
    for content in (tides, plain):
        rides = digested(tmp_path, content, time_zone="America/New_York")[1]
        found = rides.select("run_departure", "board_time", "alight_time").rows()
        assert found == [(left, left + 300, left + 900)]


def test_with_no_zone_an_offset_is_dropped_with_a_warning(tmp_path):
    report, rides = digested(tmp_path, one_trip("1", "", (f"{ON}T06:01:00-04", "Enter", "A")))
    assert rides["board_time"].to_list() == [6 * 3600 + 60]
    assert "--set time_zone=NAME" in said(report.warnings)
