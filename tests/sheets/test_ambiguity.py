"""What a file cannot settle is asked, and what a spreadsheet has damaged is named."""

from dataclasses import replace
from datetime import date, datetime

import pytest

from depots.tables import PLACES
from sheets.options import ReadOptions, split_options
from sheets.reading import read_tables
from sheets.tables import Kind
from tests.sheets.samples import CLEAN, faults_of, read, said, table_of, xlsx, zipped

DAYS = table_of(id=Kind.ID, day=Kind.DATE, until=Kind.DATE)
SIZES = table_of(id=Kind.ID, km=Kind.NUMBER, seats=Kind.INTEGER)


def test_a_date_with_nothing_to_settle_it_asks_for_the_order():
    (fault,) = faults_of(read, "id,day\na,03/04/2027\n", DAYS)
    assert (fault.row, fault.column, fault.value, fault.option) == (
        2,
        "day",
        "03/04/2027",
        "date_order",
    )
    assert "--set date_order=dmy" in str(fault)


@pytest.mark.parametrize(
    ("rows", "order", "expected"),
    [
        ("a,03/04/2027,", "dmy", date(2027, 4, 3)),
        ("a,03/04/2027,", "mdy", date(2027, 3, 4)),
        ("a,27/03/04,", "ymd", date(2027, 3, 4)),
        ("a,03/04/2027,\nb,25/04/2027,", "", date(2027, 4, 3)),
        ("a,03/04/2027,04/25/2027", "", date(2027, 3, 4)),
        ("a,04/04/2027,", "", date(2027, 4, 4)),
    ],
)
def test_the_option_or_another_date_settles_the_order(rows, order, expected):
    assert read(f"id,day,until\n{rows}", DAYS, date_order=order).rows[0]["day"] == expected


def test_dates_with_points_are_day_first_with_a_warning():
    sheet = read("id;day\na;03.04.2027", DAYS)
    assert sheet.values("day") == [date(2027, 4, 3)]
    assert "“03.04.2027” was read as 2027-04-03" in said(sheet.warnings)


def test_dates_that_contradict_each_other_or_the_option_settle_nothing():
    mixed = "id,day\na,25/04/2027\nb,04/25/2027\nc,03/04/2027"
    assert [fault.row for fault in faults_of(read, mixed, DAYS)] == [4]
    assert [fault.row for fault in faults_of(read, mixed, DAYS, date_order="dmy")] == [3]


@pytest.mark.parametrize(
    ("content", "mark", "km"),
    [
        ("id,km\na,1.234", "", 1.234),
        ("id\tkm\na\t1.234", "", 1.234),
        ('id,km\na,"1,234"', "", 1234),
        ('id,km\na,"1,234"\nb,"2,5"', "", 1.234),
        ("id;km\na;1.234\nb;2,5", "", 1234),
        ("id;km\na;1,234\nb;2,5", "", 1.234),
        ("id;km\na;1.234\nb;2.5", "", 1.234),
        ("id;km;seats\na;1,234;1.000.000", "", 1.234),
        ("id;km\na;1,234", "comma", 1.234),
        ("id;km\na;1,234", "point", 1234),
    ],
)
def test_the_decimal_mark_comes_from_other_numbers_the_separator_or_the_option(content, mark, km):
    assert read(content, SIZES, decimal_mark=mark).rows[0]["km"] == km


@pytest.mark.parametrize("rows", ["a;1.234", "a;1,234", "a;1.234\nb;2,5\nc;2.5"])
def test_a_number_with_nothing_to_settle_it_asks_for_the_mark(rows):
    (fault,) = faults_of(read, f"id;km\n{rows}", SIZES)
    assert (fault.row, fault.option) == (2, "decimal_mark")


def test_thousands_taken_by_custom_are_warned_of():
    sheet = read("id;seats\na;1.200", SIZES)
    assert sheet.values("seats") == [1200]
    assert "“1.200” was read as 1200" in said(sheet.warnings)


def test_one_table_settles_another_even_where_the_kind_is_known_only_later():
    settings = table_of(setting=Kind.ID, value=Kind.TEXT)
    settings = replace(
        settings, columns=(settings.columns[0], replace(settings.columns[1], mixed=True))
    )
    files = {"things.csv": "setting;value\ncost;2.722", "places.csv": "place_id;lat;lon\nA;1,5;2,5"}
    assert read_tables(zipped(files), [settings, PLACES])["things"].values("value") == ["2722"]


def test_an_unknown_code_page_asks_for_the_encoding():
    data = "place_id,name\nA,Вокзал Центральный\n".encode("cp1251")
    assert [fault.option for fault in faults_of(read, data, PLACES)] == ["encoding"]
    assert read(data, PLACES, encoding="windows-1251").values("name") == ["Вокзал Центральный"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("place_id\n1.01E+15", "rounded this id"),
        ("place_id;name\n1,01E+15;x", "rounded this id"),
        (xlsx({"a": [["place_id"], [1010000000000000123]]}), "rounded this id"),
        (xlsx({"a": [["place_id"], [(date(2027, 1, 2), "d-mmm")]]}), "turned this id into a date"),
        ("place_id,name\nA,#REF!", "spreadsheet's error"),
        (
            xlsx(
                {"a": [["place_id", "lat"], ["A"]]},
                lambda page: page.write_formula(1, 1, "=1/0", None, "#DIV/0!"),
            ),
            "spreadsheet's error",
        ),
        (
            xlsx(
                {"a": [["place_id", "lat"], ["A"]]},
                lambda page: page.write_formula(1, 1, "=1+1", None, ""),
            ),
            "never calculated",
        ),
        ("place_id,lat,lon\nA,126.97,37.55", "swapped"),
        ("place_id,lat,lon\nA,25.28,54.67\nB,54.70,25.30\nC,54.68,25.27", "swapped"),
    ],
    ids=lambda value: value if isinstance(value, str) else "xlsx",
)
def test_damage_is_named(content, cause):
    (fault,) = faults_of(read, content, PLACES)
    assert fault.row == 2
    assert cause in str(fault)


def test_ids_that_only_resemble_damage_are_kept():
    ids = ["1E05", "1.0", "1.1", "1.10", "'s-Hertogenbosch", "NA", "null"]
    assert read("\n".join(["place_id", *ids]), PLACES).values("place_id") == ids
    assert read("place_id,name\n1.000,x", PLACES).values("place_id") == ["1.000"]


def test_text_garbled_before_it_was_saved_is_warned_of():
    assert "garbled" in said(read("place_id,name\nA,CafÃ©", PLACES).warnings)


def test_an_arrival_a_little_before_its_departure_is_a_slip_and_not_tomorrow():
    (fault,) = faults_of(read, CLEAN.replace("06:50", "05:50"))
    assert (fault.row, fault.column, fault.value) == (2, "arrival", "05:50")


@pytest.mark.parametrize(
    ("form", "lat", "lon"),
    [("degrees_minutes", "3735.1", "-12705.7"), ("degrees_minutes_seconds", "373506", "-1270542")],
)
def test_packed_coordinates_are_read_when_their_form_is_chosen(form, lat, lon):
    content = f"place_id,lat,lon\nA,{lat},{lon}"
    assert {fault.option for fault in faults_of(read, content, PLACES)} == {"coordinates"}
    (place,) = read(content, PLACES, coordinates=form)
    assert (place["lat"], place["lon"]) == (37.585, -127.095)


def test_repeated_rows_are_refused_until_a_way_is_chosen():
    content = "place_id,name\nA,one\nA,one\nA,two\n"
    assert [fault.row for fault in faults_of(read, content, PLACES)] == [3, 4]
    assert [f.row for f in faults_of(read, content, PLACES, repeated_rows="skip_identical")] == [4]
    sheet = read(content, PLACES, repeated_rows="keep_first")
    assert sheet.values("name") == ["one"]
    assert "such as row 4" in said(sheet.warnings)


def test_options_are_picked_out_of_settings_and_checked():
    given = {"date_order": "DMY", "seed": "1"}
    assert split_options(given) == (ReadOptions(date_order="dmy"), {"seed": "1"})
    assert "dmy, mdy, ymd" in said(faults_of(split_options, {"date_order": "day"}))


def test_options_also_settle_the_settings_given_with_them():
    given = {"date": "03/04/2027", "cost": "2,722", "route": "007"}
    assert split_options(given)[1] == given
    _, settled = split_options(given | {"date_order": "dmy", "decimal_mark": "point"})
    assert settled == {"date": "2027-04-03", "cost": "2722", "route": "007"}


def test_a_date_alone_is_midnight_only_among_dates_with_times():
    taps = table_of(tap=Kind.DATETIME)
    assert (
        read("tap\n25.12.2027\n25.12.2027 00:00", taps).values("tap")
        == [datetime(2027, 12, 25)] * 2
    )
    assert "Expected a date and time" in said(faults_of(read, "tap\n25.12.2027", taps))
