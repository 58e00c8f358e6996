import random
from datetime import date

import pytest

from fleet.tables import BUSES
from sheets.faults import BadInput
from tests.sheets.samples import faults_of, said, zipped
from tests.timetables.gtfs.samples import CALLS, FILES, MONDAY, SATURDAY, changed, feed_zip
from timetables.gtfs import is_feed, read_beside, read_feed

FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n"
LINKS = "from_trip_id,to_trip_id,transfer_type\n"


def trips_on(day, **changes):
    return read_feed(feed_zip(**changes)).book(day)["trips"]


def brief(trips):
    columns = ("trip_id", "from_place", "departure", "to_place", "arrival", "mode", "block_id")
    return [tuple(trip[name] for name in columns) for trip in trips]


def every_file(change):
    return {name: change(text) for name, text in FILES.items()}


def reversed_rows(text):
    header, *rows = text.splitlines()
    return "\n".join([header, *reversed(rows)])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"stop_times": reversed_rows(FILES["stop_times"])},
        {"stop_times": FILES["stop_times"] + "back,07:00:00,07:00:00,A,2\n"},
        changed("stop_times", "06:00:00,06:00:00", "5:55:00,6:00"),
        changed("stop_times", "07:00:00,07:00:00", ",07:00:00"),
        {"calendar": None, "calendar_dates": "service_id,date,exception_type\nweek,20270301,1\n"},
        {"frequencies": FREQUENCIES, "shapes": "", "transfers": "\n"},
        every_file(lambda text: text.replace("\n", "\r\r\n").encode("utf-8-sig")),
        every_file(lambda text: text.replace("\n", "\r")),
        every_file(lambda text: text.replace("\n", "\n\n").encode("utf-16")),
        every_file(lambda text: text.replace(",", ";")),
        every_file(lambda text: text.replace(",", " , ")),
        every_file(
            lambda text: '"' + text.strip().replace(",", '", "').replace("\n", '"\n"') + '"'
        ),
        every_file(lambda text: text.replace("\n", ",\n").replace(",\n", "\n", 1)),
    ],
)
def test_a_feed_as_published_gives_the_days_trips(changes):
    assert brief(trips_on(MONDAY, **changes)) == [
        ("out", "A", 21_600, "B", 23_400, "3", "b"),
        ("back", "B", 23_400, "A", 25_200, "3", "b"),
    ]


def test_far_times_extended_route_types_and_a_block_id_of_two_services_are_kept():
    assert brief(trips_on(SATURDAY)) == [("late", "A", 172_200, "B", 174_000, "800", "b")]


def test_a_feed_is_known_in_a_folder_or_nested_in_a_zip(tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.txt").write_text(text)
    nested = zipped({f"gtfs/{name}.txt": text for name, text in FILES.items()} | {"__MACOSX/x": ""})
    for source in (tmp_path, nested):
        assert is_feed(source)
        assert len(read_feed(source).trips) == 3
    assert not is_feed(zipped({"trips.csv": "", "places.csv": ""}))
    assert not is_feed(tmp_path / "absent")


def test_the_whole_feed_is_there_to_be_stored():
    exceptions = "service_id,date,exception_type\nweek,20270302,2\nsat,20270302,1\n"
    feed = read_feed(feed_zip(calendar_dates=exceptions))
    assert (feed.agency, feed.time_zone) == ("Hill", "Europe/Berlin")
    assert feed.trip_services == {"out": "week", "back": "week", "late": "sat"}
    assert feed.services["sat"].dates() == [date(2027, 3, 2), SATURDAY]
    assert feed.book(date(2027, 3, 2))["trips"].values("trip_id") == ["late"]
    assert feed.route_stops.values("place_id") == ["A", "M", "B", "A", "B"]


def test_a_date_without_service_says_which_have_some():
    message = said(faults_of(trips_on, date(2027, 3, 7)))
    assert "2027-03-01 – 2027-03-06, 2027-03-08 – 2027-03-12" in message
    assert "--set date=2027-03-01" in said(faults_of(trips_on, None))
    endless = changed("calendar", "20270312", "99991231")
    assert "is 2027-03-01" in said(faults_of(trips_on, date(2020, 1, 1), **endless))


def test_frequencies_have_no_departure_at_their_end():
    periods = FREQUENCIES + "out,08:00:00,09:00:00,1800\nout,09:00:00,09:00:01,600\n"
    assert brief(trips_on(MONDAY, frequencies=periods))[:-1] == [
        ("out@08:00:00", "A", 28_800, "B", 30_600, "3", None),
        ("out@08:30:00", "A", 30_600, "B", 32_400, "3", None),
        ("out@09:00:00", "A", 32_400, "B", 34_200, "3", None),
    ]


def test_a_trip_lost_to_a_period_of_no_length_is_told():
    trips = trips_on(MONDAY, frequencies=FREQUENCIES + "out,08:00:00,08:00:00,600\n")
    assert trips.values("trip_id") == ["back"]
    assert "give no trip: 1, such as row 2" in said(trips.warnings)


def test_times_that_start_again_at_midnight_are_the_next_morning():
    trips = trips_on(MONDAY, stop_times=CALLS + "out,23:40:00,,A,1\nout,00:20:00,,B,2\n")
    assert trips.values("arrival") == [87_600]
    assert "next morning: 1, such as out" in said(trips.warnings)
    assert "fewer than two stops: 2, such as back" in said(trips.warnings)


def test_when_the_clocks_change_times_stay_as_elapsed_time_with_a_warning():
    days = "service_id,date,exception_type\nweek,20270327,1\nweek,20270328,1\nsat,20271030,1\n"
    saturday, sunday, eve = (
        trips_on(date(2027, *day), calendar_dates=days) for day in ((3, 27), (3, 28), (10, 30))
    )
    assert sunday.rows == saturday.rows
    assert not saturday.warnings
    assert "clocks change" in said(sunday.warnings)
    assert "clocks change" in said(eve.warnings)


def test_linked_trips_continue_only_as_a_trip_of_the_same_day():
    trips = trips_on(MONDAY, transfers=LINKS + "out,late,4\nout,back,4\nback,out,4\nback,late,1\n")
    assert trips.values("continues_as") == ["back", None]
    assert "such as back to out" in said(trips.warnings)


@pytest.mark.parametrize(
    ("stated", "km"), [(11, 11), (11_000, 11), (7, 11.265), (36_000, 10.973), (300, None)]
)
def test_the_unit_of_distance_is_settled_by_the_map(stated, km):
    calls = f"{CALLS.strip()},shape_dist_traveled\nout,6:00:00,,A,1,0\nout,6:30:00,,B,2,{stated}\n"
    assert trips_on(MONDAY, stop_times=calls).values("km") == [km]


def test_a_shape_gives_the_length_only_of_trips_that_run_all_of_it():
    shapes = (
        "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,50.09,8,3\ns,50,8,1\ns,50.1,8,2\n"
    )
    listed = "route_id,service_id,trip_id,shape_id\n1,week,out,s\n1,week,back,s\n"
    assert trips_on(MONDAY, shapes=shapes, trips=listed).values("km") == [12.231, None]


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"stops": None}, ("stops.txt", None, "")),
        ({"calendar": None}, ("calendar.txt", None, "")),
        (changed("stop_times", "stop_sequence", "order"), ("stop_times.txt", 1, "stop_sequence")),
        (
            changed("stop_times", "out,,,M", "\nout,,soon,M"),
            ("stop_times.txt", 4, "departure_time"),
        ),
        (changed("stop_times", ",M,", ",X,"), ("stop_times.txt", 3, "stop_id")),
        (changed("stop_times", "M,2", "M,10"), ("stop_times.txt", 4, "stop_sequence")),
        (changed("stop_times", "M,2", "M,2,3"), ("stop_times.txt", 3, "")),
        (changed("stop_times", "07:00:00,07:00:00", ","), ("stop_times.txt", 6, "arrival_time")),
        (changed("stop_times", "07:00:00", "06:10:00"), ("stop_times.txt", 6, "arrival_time")),
        (changed("trips", "2,sat,late", "9,sat,late"), ("trips.txt", 4, "route_id")),
        (changed("trips", "late", "out"), ("trips.txt", 4, "trip_id")),
        (changed("stops", "50,8", "127,37"), ("stops.txt", 2, "stop_lat")),
        (changed("calendar", "1,0,20270301", "1,0,20270231"), ("calendar.txt", 3, "start_date")),
        ({"frequencies": FREQUENCIES + "out,8:00,9:00,0"}, ("frequencies.txt", 2, "headway_secs")),
        (
            {"frequencies": FREQUENCIES + "out,8:00,9:00,600\nout,8:30,10:00,600"},
            ("frequencies.txt", 3, "start_time"),
        ),
        ({"frequencies": FREQUENCIES + "out,0:00,999:00,1"}, ("frequencies.txt", None, "")),
    ],
)
def test_a_fault_is_placed_by_file_row_and_column(changes, place):
    (fault,) = faults_of(read_feed, feed_zip(**changes))
    assert (fault.table, fault.row, fault.column) == place


def test_random_damage_gives_a_day_or_faults_and_nothing_else():
    chance = random.Random(0)
    refusals = 0
    for _ in range(80):
        name = chance.choice([*FILES, "stop_times", "trips"])
        text = FILES[name]
        at = chance.randrange(len(text))
        damage = chance.choice(['"', ",", "\n", "\0", "-", "é", "9999999999"])
        try:
            trips_on(MONDAY, **{name: text[:at] + damage + text[at + chance.choice([0, 1, 999]) :]})
        except BadInput as error:
            refusals += bool(str(error))
    assert refusals > 20


def test_tables_beside_a_feed_may_add_a_depot_or_use_its_stops():
    beside = {
        "places.csv": "place_id,name\nyard,Yard\nA,Alder\n",
        "buses.csv": "depot,bus_type,seats\nyard,city,40\nB,city,40\n",
    }
    source = feed_zip(beside)
    stops = read_feed(source).places
    book = read_beside(source, [BUSES], stops)
    assert book["buses"].values("depot") == ["yard", "B"]
    assert book["places"].values("name") == ["Alder", "Mid", "Birch", "Yard"]
    assert book["places"].rows[0]["lat"] == 50
    del beside["places.csv"]
    assert [f.value for f in faults_of(read_beside, feed_zip(beside), [BUSES], stops)] == ["yard"]


@pytest.mark.parametrize(
    ("name", "day", "count"),
    [
        ("nara-2019", "2019-04-20", 98),
        ("marin-2026", "2026-04-13", 624),
        ("umich-2022", "2022-01-10", 1460),
        ("kingston-2026", "2026-01-05", 1506),
        ("vilnius-2015", "2015-09-04", 10_629),
        ("rio-grande-2018", "2018-02-16", 215),
        ("caltrain-2026", "2026-06-17", 112),
    ],
)
def test_real_feeds_have_their_known_number_of_trips(name, day, count, shared_data):
    feed = read_feed(shared_data / "gtfs" / f"{name}.zip")
    assert len(feed.book(date.fromisoformat(day))["trips"]) == count


def test_files_pasted_with_their_code_fences_read_the_same():
    plain = read_feed(feed_zip())
    for start in ("```csv\n", ""):
        pasted = read_feed(
            feed_zip(**{name: f"{start}{text}```\n" for name, text in FILES.items()})
        )
        assert (pasted.trips, pasted.places, pasted.warnings) == (plain.trips, plain.places, ())
