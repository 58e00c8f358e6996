"""Several tables at once, and the steps that the import pages take one by one."""

import gzip

import pytest

from depots.tables import PLACES, TRAVEL_TIMES
from sheets.grids import open_grids
from sheets.headers import find_header
from sheets.options import ReadOptions
from sheets.parsing import Draft
from sheets.reading import read_tables
from sheets.rules import reference_faults
from tests.sheets.samples import (
    BOTH,
    CLEAN,
    PLACES_CSV,
    ROWS,
    as_bytes,
    checked,
    faults_of,
    read,
    said,
    xlsx,
    zipped,
)
from timetables.tables import ROUTE_STOPS, TRIPS

FILES = {"trips.csv": CLEAN, "places.csv": PLACES_CSV}
TRIP_CELLS = [line.split(",") for line in CLEAN.splitlines()]
PLACE_CELLS = [[line] for line in PLACES_CSV.splitlines()]
TIMES = "from_place,to_place,minutes\nB,B,1\n"


def warnings_of(files):
    book = read_tables(zipped(files), BOTH, [TRAVEL_TIMES])
    return said(warning for sheet in book.values() for warning in sheet.warnings)


@pytest.mark.parametrize(
    "files",
    [
        FILES,
        {
            "a/Trips.TSV": CLEAN.replace(",", "\t"),
            "a/Places.txt": PLACES_CSV,
            "a/old/trips.csv": "",
        },
        {"시간표.csv": CLEAN, "Book - places.csv.gz": gzip.compress(PLACES_CSV.encode())},
        {"trips.xlsx": xlsx({"Notes": [["x"]], "Sheet1": TRIP_CELLS}), "places.csv": PLACES_CSV},
        {"book.xlsx": xlsx({"Trips": TRIP_CELLS, "정류장": PLACE_CELLS}), "readme.md": "# Hello"},
        FILES | {"backup.xlsx": xlsx({"trips": [["old"]]}), "~$trips.xlsx": b"\0", "x.xls": b"?"},
        {"inner.zip": zipped(FILES)},
    ],
    ids=lambda files: next(reversed(files)),
)
def test_a_folder_and_a_zip_give_the_same_tables(files, tmp_path):
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(as_bytes(content))
    for source in (tmp_path, zipped(files)):
        book = read_tables(source, BOTH, [TRAVEL_TIMES])
        assert list(book) == ["trips", "places"]
        assert book["trips"].rows == ROWS


def test_names_in_a_zip_from_korean_windows_are_understood():
    data = zipped({"XXXXXX.csv": CLEAN}).replace(b"XXXXXX", "시간표".encode("cp949"))
    assert read_tables(data, [TRIPS])["trips"].rows == ROWS


def test_all_faults_come_together_each_with_its_place():
    trips = "Title\n\n" + CLEAN.replace("06:05", "soon").replace("8858,007,B", "8857,,C")
    faults = faults_of(read_tables, zipped(FILES | {"trips.csv": trips}), [*BOTH, TRAVEL_TIMES])
    assert [(fault.table, fault.row, fault.column, fault.value) for fault in faults] == [
        ("travel_times", None, "", ""),
        ("trips", 4, "departure", "soon"),
        ("trips", 5, "route_id", ""),
        ("trips", 5, "trip_id", "8857"),
        ("trips", 5, "from_place", "C"),
    ]


def test_a_fault_in_a_place_is_not_repeated_for_each_trip_that_uses_it():
    files = FILES | {"places.csv": "place_id,lat\n서울역,north\nB,\n"}
    assert [fault.table for fault in faults_of(read_tables, zipped(files), BOTH)] == ["places"]


def test_lost_leading_zeros_are_named():
    files = {"trips.csv": CLEAN.replace("B", "71"), "places.csv": PLACES_CSV.replace("B", "0071")}
    assert "but 0071 is. A spreadsheet may" in said(faults_of(read_tables, zipped(files), BOTH))


def test_an_id_that_really_ends_in_point_zero_still_matches():
    files = {"trips.csv": CLEAN.replace("B", "1.0"), "places.csv": "place_id\n서울역\n1.0\n1.1\n"}
    assert read_tables(zipped(files), BOTH)["trips"].rows[0]["to_place"] == "1.0"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("travle_times.csv", TIMES),
        ("travel_times (1).csv", TIMES),
        ("travel_times.json", "{}"),
        ("more/travel_times.csv", TIMES),
        ("other.xlsx", xlsx({"travel_times": [["x"]]})),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value else "",
)
def test_what_looks_like_an_optional_table_does_not_vanish(name, content):
    assert name in warnings_of(FILES | {name: content})


@pytest.mark.parametrize("header", ["kilometers_", "kilometrs", "Distance (miles)", "mk"])
def test_what_looks_like_an_optional_column_is_used_or_warned_of(header):
    files = FILES | {"trips.csv": CLEAN.replace("km", header)}
    is_used = read_tables(zipped(files), BOTH)["trips"].rows == ROWS
    assert is_used == (header == "kilometers_")
    assert is_used != (f"“{header}” was not used" in warnings_of(files))


def test_unrelated_files_and_columns_pass_without_a_word():
    assert not warnings_of(
        {**FILES, "trips.csv": CLEAN.replace("\n", ",driver\n"), "notes.txt": "x"}
    )


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"tirps.csv": CLEAN, "places.csv": PLACES_CSV}, "If “tirps.csv” is meant for it"),
        (FILES | {"Trips.tsv": CLEAN}, "Both trips.csv and Trips.tsv"),
        ({"a/trips.csv": CLEAN, "b/trips.csv": CLEAN}, "Several folders hold tables: a, b"),
        (FILES | {"trips.csv": ""}, "trips: This table is empty"),
        ({}, "trips: This table is missing"),
    ],
)
def test_a_table_that_cannot_be_found_is_explained(files, cause):
    assert cause in said(faults_of(read_tables, zipped(files), BOTH))


def test_a_path_that_is_not_there_is_a_fault(tmp_path):
    assert "no such file" in said(faults_of(read_tables, tmp_path / "absent", BOTH))


def test_a_preview_has_the_sound_rows_the_refused_ones_and_the_open_questions():
    (grid,) = open_grids(b"Code,Label,Y\nA,One,37.5\nB,Two,3735.1\n")
    header = find_header(grid.rows, PLACES)
    assert header.unknown == [0, 1, 2]
    assert not Draft(grid, PLACES, header).has_columns
    parsed = Draft(grid, PLACES, header.mapped({"place_id": 0, "name": 0, "lat": 2})).parse(
        ReadOptions()
    )
    assert parsed.sheet.rows == [PLACES.row(place_id="A", name="A", lat=37.5)]
    assert (parsed.refused.lines, parsed.questions) == ([3], ("coordinates",))


def test_a_remembered_mapping_outranks_the_usual_names():
    header = find_header([["stop_id", "CODE", "name"]], PLACES, {"Code": "place_id", "name": ""})
    assert header.positions == {"place_id": 1}


def test_seouls_stop_list_reads_as_places_and_as_route_stops(shared_data):
    (grid,) = open_grids(shared_data / "cards" / "seoul-route-stops.cp949.csv")
    options = ReadOptions(coordinates="degrees_minutes", repeated_rows="keep_first")
    names = {"StationID": "place_id", "StationName": "name", "StationNumber": "sequence"}
    names |= {"CoordX": "lon", "CoordY": "lat"}
    places, stops = (
        checked(Draft(grid, table, find_header(grid.rows, table, names)).parse(options))
        for table in (PLACES, ROUTE_STOPS)
    )
    assert (len(places), len(stops)) == (14_588, 38_586)
    assert places.rows[0]["lon"] == pytest.approx(127 + 5.7035 / 60)
    assert stops.rows[2] == {"route_id": "11110034", "sequence": 3, "place_id": "0071130"}


def test_route_stops_that_come_before_their_places_say_how_to_get_those():
    stops = read("route_id,sequence,place_id\n1,1,A\n1,2,B\n1,3,C\n", ROUTE_STOPS)
    for places, is_advised in (((), True), (("A", "depot"), True), (("A", "B"), False)):
        faults = reference_faults(stops, {"places": places})
        assert ("also import it as Places" in str(faults[0])) is is_advised
