import csv
import io
from dataclasses import replace
from zipfile import ZipFile

import pytest

from depots.tables import PLACES
from sheets.tables import Sheet
from tests.sheets.samples import faults_of, said
from tests.timetables.gtfs.samples import FILES, MONDAY, SATURDAY, changed, feed_zip
from timetables.gtfs import (
    Agency,
    Block,
    Call,
    EmptyRun,
    feed_with_blocks,
    read_feed,
    tods_supplements,
    write_feed,
)

BOTH = [Block("1", ["out", "back"])]
APART = [Block("1", ["out"]), Block("2", ["back"])]
LINKED = "from_trip_id,to_trip_id,transfer_type\nout,back,4\n"
YARD = Sheet(PLACES, [PLACES.row(place_id="yard", name="Yard", lat=50.1, lon=8.1)])
AGENCY = Agency("Hill", "https://example.org", "Europe/Berlin")


def files_of(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def cells(data, name, *columns):
    rows = csv.DictReader(io.StringIO(files_of(data)[name].decode("utf-8-sig")))
    return [tuple(row[column] for column in columns) for row in rows]


def test_only_the_planned_days_block_ids_change():
    source = feed_zip({"LICENSE": "Ours", "fares.txt": b"\xef\xbb\xbfa,b\r\n"}, transfers=LINKED)
    export = feed_with_blocks(source, MONDAY, BOTH)
    trips = FILES["trips"].replace("out,b", "out,1").replace("back,b", "back,1")
    assert files_of(export.data) == files_of(source) | {"trips.txt": trips.encode()}
    assert "10 dates from 2027-03-01 to 2027-03-12" in said(export.warnings)


def test_the_planners_own_tables_are_not_published_with_the_feed():
    export = feed_with_blocks(feed_zip({"buses.csv": "rental_cost\n500"}), MONDAY, BOTH)
    assert files_of(export.data).keys() == files_of(feed_zip()).keys()


def test_a_feed_without_the_column_gains_it_and_keeps_its_spelling():
    listed = "route_id,service_id,trip_id,trip_headsign\r\n"
    listed += '1,week,out,"e\u0301, x "\r\n1,week,back\r\n2,sat,late,'
    export = feed_with_blocks(feed_zip(trips=listed), MONDAY, APART[:1])
    assert cells(export.data, "trips.txt", "trip_headsign", "block_id") == [
        ("e\u0301, x ", "1"),
        ("", ""),
        ("", ""),
    ]
    assert "blank block_id: 1" in said(export.warnings)


def test_new_blocks_never_merge_with_those_of_other_services():
    exceptions = "service_id,date,exception_type\nsat,20270302,1\n"
    source = feed_zip(calendar_dates=exceptions, **changed("trips", "late,b", "late,2"))
    export = feed_with_blocks(source, MONDAY, APART)
    assert cells(export.data, "trips.txt", "block_id") == [("20270301-1",), ("20270301-2",), ("2",)]
    assert "were not planned: 1, such as 2027-03-02" in said(export.warnings)


def test_frequency_based_trips_are_written_out_wherever_they_are_named():
    source = feed_zip(
        frequencies="trip_id,start_time,end_time,headway_secs\nout,8:00:00,9:00:00,1800\n"
        "late,8:00:00,9:00:00,1800\n",
        transfers="from_trip_id,to_trip_id,transfer_type\nback,out,1\n",
        translations="table_name,record_id\ntrips,out\nstops,out\n",
    )
    first, second = "out@08:00:00", "out@08:30:00"
    data = feed_with_blocks(
        source, MONDAY, [Block("1", ["back", first]), Block("2", [second])]
    ).data
    assert cells(data, "stop_times.txt", "trip_id", "departure_time")[-4:] == [
        (first, "08:30:00"),
        (second, "08:30:00"),
        (second, ""),
        (second, "09:00:00"),
    ]
    assert cells(data, "frequencies.txt", "trip_id") == [("late",)]
    assert cells(data, "transfers.txt", "to_trip_id") == [(first,), (second,)]
    assert cells(data, "translations.txt", "record_id") == [("out",), (first,), (second,)]
    again = read_feed(data)
    blocks = {trip["trip_id"]: trip["block_id"] for trip in again.book(MONDAY)["trips"]}
    assert blocks == {"back": "1", first: "1", second: "2"}
    assert again.book(SATURDAY) == read_feed(source).book(SATURDAY)


def test_standing_time_is_shortened_only_where_it_would_overlap():
    calls = FILES["stop_times"].replace("06:30:00,B,10", "06:35:00,B,10")
    source = feed_zip(stop_times=calls.replace("back,06:30:00", "back,06:29:00"))
    together, apart = (feed_with_blocks(source, MONDAY, plan) for plan in (BOTH, APART))
    assert files_of(together.data)["stop_times.txt"] == FILES["stop_times"].encode()
    assert "that time was moved: 2" in said(together.warnings)
    assert files_of(apart.data)["stop_times.txt"] == files_of(source)["stop_times.txt"]

    home = Block("1", ["out"], [EmptyRun("B", 23_400, "A", 24_000)])
    data = tods_supplements(source, MONDAY, [home], YARD).data
    moved = cells(data, "stop_times_supplement.txt", "trip_id", "stop_sequence", "departure_time")
    assert moved[-1] == ("out", "10", "06:30:00")


@pytest.mark.parametrize(
    ("blocks", "cause"),
    [
        (APART, "the plan parts them"),
        ([Block("1", ["back", "out"])], "overlap"),
        ([Block("1", ["out", "back", "late"])], "The plan has trip late"),
        ([*BOTH, Block("2", ["back"])], "twice"),
    ],
)
def test_a_plan_that_does_not_fit_the_feed_is_not_exported(blocks, cause):
    assert cause in said(faults_of(feed_with_blocks, feed_zip(transfers=LINKED), MONDAY, blocks))


def test_tods_has_the_empty_runs_the_depot_and_the_vehicle():
    runs = [EmptyRun("yard", 21_000, "A", 21_600), EmptyRun("A", 25_200, "yard", 25_800)]
    block = Block("1", ["out", "back"], runs, vehicle_id="1001", depot="yard")
    data = tods_supplements(feed_zip(), MONDAY, [block], YARD).data
    assert cells(data, "trips_supplement.txt", "block_id", "TODS_trip_type")[2:] == [
        ("1", "pull-out"),
        ("1", "pull-back"),
    ]
    assert cells(data, "stop_times_supplement.txt", "stop_id", "departure_time") == [
        ("yard", "05:50:00"),
        ("A", "06:00:00"),
        ("A", "07:00:00"),
        ("yard", "07:10:00"),
    ]
    assert cells(data, "stops_supplement.txt", "stop_id", "TODS_location_type") == [
        ("yard", "garage")
    ]
    assert cells(data, "vehicles.txt", "vehicle_id") == [("1001",)]
    assert cells(
        data, "vehicle_assignments.txt", "date", "service_id", "block_id", "vehicle_id"
    ) == [
        ("20270301", "week", "1", "1001"),
        ("20270301", "empty-20270301", "1", "1001"),
    ]


def test_an_empty_run_before_midnight_belongs_to_the_day_before():
    block = Block("1", ["out", "back"], [EmptyRun("yard", -600, "A", 300)], depot="yard")
    data = tods_supplements(feed_zip(), MONDAY, [block], YARD).data
    assert cells(data, "stop_times_supplement.txt", "arrival_time") == [
        ("23:50:00",),
        ("24:05:00",),
    ]
    assert cells(data, "calendar_dates_supplement.txt", "date") == [("20270228",)]
    assert cells(data, "vehicle_assignments.txt", "date", "vehicle_id")[-1] == ("20270228", "1")


def test_a_feed_written_from_tables_reads_back_as_those_tables():
    book = read_feed(feed_zip(transfers=LINKED)).book(MONDAY)
    calls = {"out": [Call("A", 21_600), Call("M"), Call("B", 23_400)]}
    data = write_feed(AGENCY, book["places"], book["routes"], book["trips"], [SATURDAY], calls)
    again = read_feed(data)
    assert again.dates() == [SATURDAY]
    assert again.book(None)["trips"] == book["trips"]
    assert again.places == book["places"]
    assert again.patterns[0].place_ids == ("A", "M", "B")


def test_what_gtfs_requires_and_the_tables_lack_is_listed():
    trips = read_feed(feed_zip()).trips
    faults = faults_of(write_feed, replace(AGENCY, url=""), YARD, None, trips, [])
    assert [fault.value for fault in faults] == ["", "", "A", "B"]


@pytest.mark.parametrize(
    "own", [{}, {"README.md": "Ours.\n"}, {"readme.md": "- 우리".encode("cp949")}]
)
def test_a_feed_exported_again_has_one_readme_with_only_the_new_notes(own):
    first = feed_with_blocks(feed_zip(own), MONDAY, APART[:1]).with_readme()
    again = feed_with_blocks(first, MONDAY, BOTH).with_readme()
    (name,) = [n for n in ZipFile(io.BytesIO(again)).namelist() if n.lower() == "readme.md"]
    assert b"Trips in no block" in files_of(first)[name]
    readme = files_of(again)[name].decode()
    assert "Trips in no block" not in readme
    assert readme.count("10 dates from") == 1
    assert readme.startswith({"README.md": "Ours.\n", "readme.md": "- 우리"}[name] if own else "#")


def test_a_placeholder_address_is_pointed_out_again_in_a_feed_that_came_back():
    made = feed_zip(**changed("agency", "https://example.org", "https://example.org/"))
    assert "agency_url is a placeholder" in said(feed_with_blocks(made, MONDAY, BOTH).warnings)


def test_a_leading_equals_sign_is_written_as_it_is():
    blocks = [Block("=1", ["out", "back"], vehicle_id="=A1")]
    feed = feed_with_blocks(feed_zip(), MONDAY, blocks)
    assert cells(feed.data, "trips.txt", "block_id")[0] == ("=1",)
    supplements = tods_supplements(feed_zip(), MONDAY, blocks, YARD)
    assert cells(supplements.data, "vehicles.txt", "vehicle_id") == [("=A1",)]
