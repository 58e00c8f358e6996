from datetime import date, datetime

import pytest

from sheets.cells import BadCell, format_cell, format_time, parse_cell
from sheets.tables import Column, Kind
from sheets.text import Text

MARCH_14 = date(2027, 3, 14)
SPELLINGS = [
    (Kind.TIME, 21_900, "6:05|06:05:00|6:05 AM|6:05am|6:05 a.m.|오전 6:05|오전 6시 5분|午前6:05"),
    (Kind.TIME, 21_900, "6h05|06.05.00|６：０５|0.253472222|1899-12-30 06:05:00|PT06H05M00S"),
    (Kind.TIME, 21_900, "6:05\u202fAM|06:05:00.000|0 days 06:05:00|6.05 Uhr"),
    (Kind.TIME, 65_100, "18:05|6:05 PM|오후 6:05|6:05:00 오후|6.05 pm"),
    (Kind.TIME, 1200, "0:20|12:20 AM|오전 12:20"),
    (Kind.TIME, 44_400, "12:20|12:20 PM|오후 12:20"),
    (Kind.TIME, 90_600, "25:10|1 day, 1:10:00|01:10+1|익일 01:10"),
    (Kind.TIME, -615, "-00:10:15"),
    (Kind.NUMBER, 1234.5, "1234.5|1234,5|1,234.5|1.234,5|1 234,5|1\xa0234,5|1'234.5|1.2345E3"),
    (Kind.NUMBER, 1_234_567, "1,234,567|1.234.567|12,34,567|₩1,234,567|1,234,567원"),
    (Kind.NUMBER, -0.125, "-0.125|−0,125|-.125"),
    (Kind.NUMBER, 1.234, "1.234"),
    (Kind.INTEGER, 1200, "1200|1,200|1 200|1200.0|1200,00|+1200|１２００"),
    (Kind.BOOLEAN, True, "true|TRUE|Yes|y|1|예|WAHR"),
    (Kind.BOOLEAN, False, "false|No|0|아니오"),
    (Kind.DATE, MARCH_14, "2027-03-14|2027/3/14|2027.03.14|2027. 3. 14.|20270314|14/03/2027"),
    (Kind.DATE, MARCH_14, "3/14/2027|14.3.2027|2027년 3월 14일|2027年3月14日|2027-03-14 (일)"),
    (Kind.DATE, MARCH_14, "14 Mar 2027|14-Mar-27|March 14th, 2027|Sunday, March 14, 2027"),
    (Kind.DATE, MARCH_14, "14. März 2027|46460|2027-03-14 00:00:00|2027-03-14T00:00"),
    (
        Kind.DATETIME,
        datetime(2027, 3, 14, 18, 5),
        "2027-03-14 18:05:00|20270314180500|202703141805|2027-03-14T18:05+09:00|14.03.2027 18:05|"
        "3/14/2027 6:05 PM|2027-03-14 오후 6:05:00|2027-03-13 42:05|20270314180500.0",
    ),
    (Kind.DATES, (MARCH_14, date(2027, 3, 15)), "2027-03-14;2027-03-15|20270314, 20270315"),
    (
        Kind.WEEKDAYS,
        (0, 1, 2, 3, 4),
        "mon-fri|Mo;Tu;We;Th;Fr|weekdays|1111100|월~금|월화수목금|평일",
    ),
    (Kind.WEEKDAYS, (5, 6, 0), "Saturday to Monday|토요일, 일요일, 월요일"),
    (Kind.IDS, ("city", "coach"), "city;coach| city ; coach ;"),
    (Kind.ID, "007", "007|\xa0007\u200b"),
    (Kind.TEXT, "서울 é", "\u1109\u1165\u110b\u116e\u11af e\u0301"),
    (
        Kind.LATITUDE,
        37.555,
        "37.555|37,555|37.555°|37.555 N|N37°33.3′|37°33'18\"|북위 37도 33분 18초",
    ),
    (Kind.LONGITUDE, -0.5, "-0.5|0.5W|-0°30′|0°30′00″W"),
]


def column(kind, **rules):
    return Column("cell", kind, Text("Cell"), **rules)


@pytest.mark.parametrize(("kind", "value", "spellings"), SPELLINGS)
def test_each_spelling_gives_the_value(kind, value, spellings):
    read = {written: parse_cell(column(kind), written) for written in spellings.split("|")}
    assert read == dict.fromkeys(read, value)


@pytest.mark.parametrize(
    ("kind", "spellings", "cause"),
    [
        (Kind.NUMBER, "NaN|inf|1e999|about 5|1,2,3|1_000|.|10%", "Expected a number"),
        (Kind.NUMBER, "1,234", "1234 or 1.234"),
        (Kind.INTEGER, "1.5|1.234|many|1e30", "whole number"),
        (Kind.TIME, "6:65|6:05:61", "below 60"),
        (Kind.TIME, "6.05|0605", "with a colon"),
        (Kind.TIME, "13:00 AM", "1 to 12"),
        (Kind.TIME, "soon|6|6:5", "Expected a time"),
        (Kind.DATE, "03/04/2027", "2027-03-04 or 2027-04-03"),
        (Kind.DATE, "2027-02-30|13/13/2027|14 Ma 2027|7", "Expected a date"),
        (Kind.DATE, "2027-03-14 06:05", "without a time"),
        (Kind.DATETIME, "2.02703E+13", "rounded"),
        (Kind.DATETIME, "2027-03-14T06:05:00Z", "UTC"),
        (Kind.WEEKDAYS, "1;2|someday", "days of the week"),
        (Kind.BOOLEAN, "maybe", "true or false"),
        (Kind.LATITUDE, "91", "-90 to 90"),
        (Kind.LATITUDE, "37.5 E|-37.5 S|north", "Expected degrees"),
        (Kind.LONGITUDE, "12705.7035", "coordinates=degrees_minutes"),
        (Kind.LONGITUDE, "198765.4", "grid coordinates"),
        (Kind.LONGITUDE, "1.269.707", "thousands separator"),
        (Kind.TEXT, "a\0b", "control character"),
    ],
)
def test_a_refusal_names_its_cause(kind, spellings, cause):
    for written in spellings.split("|"):
        with pytest.raises(BadCell) as refusal:
            parse_cell(column(kind), written)
        assert cause in str(refusal.value.problem), written


def test_a_blank_is_the_default_unless_a_value_is_required():
    assert parse_cell(column(Kind.NUMBER, default=2.0), "  ") == 2
    with pytest.raises(BadCell, match="blank"):
        parse_cell(column(Kind.NUMBER, required=True), "  ")


def test_bounds_include_themselves():
    seats = column(Kind.INTEGER, minimum=1, maximum=90)
    assert [parse_cell(seats, "1"), parse_cell(seats, "90")] == [1, 90]
    with pytest.raises(BadCell, match="at least 1"):
        parse_cell(seats, "0")
    with pytest.raises(BadCell, match="at most 90"):
        parse_cell(seats, "91")


def test_a_choice_may_be_in_any_case_or_go_by_its_label():
    revisits = column(Kind.ID, choices={"same_bus": Text("By that bus"), "none": Text("Never")})
    assert [parse_cell(revisits, each) for each in ("Same Bus", "never")] == ["same_bus", "none"]
    with pytest.raises(BadCell, match="same_bus, none"):
        parse_cell(revisits, "often")


def test_values_are_written_plainly():
    assert list(map(format_time, (0, 90_600, 21_905, -600))) == [
        "00:00",
        "25:10",
        "06:05:05",
        "-00:10",
    ]
    assert format_cell(column(Kind.NUMBER), 20.0) == "20"
    assert format_cell(column(Kind.IDS), ("a;b", "c")) == "a\\;b;c"
    assert format_cell(column(Kind.DATE), None) == ""
