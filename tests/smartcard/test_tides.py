import pytest

from planning.planners.headways.planner import PLANNER
from sheets.faults import BadInput
from smartcard.network import Network
from tests.plans import zipped
from tests.smartcard.samples import digested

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
