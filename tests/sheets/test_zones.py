"""Dates with times that state their offset from UTC."""

from datetime import UTC, datetime

import pytest

from fleet.models import Absence
from fleet.registers import ABSENCES
from registers.services import load
from sheets.faults import BadInput
from sheets.options import split_options
from sheets.tables import Kind
from tests.registers.browsing import Preview
from tests.registers.rows import book, sheet
from tests.sheets.samples import faults_of, read, said, table_of

MOMENTS = table_of(at=Kind.DATETIME)
SEOUL = datetime(2027, 3, 4, 6, 5)


@pytest.fixture
def bus(planner):
    buses = sheet("buses", "bus_id,depot,bus_type,seats", "7,G,city,45")
    load(planner, book(sheet("places", "place_id", "G"), buses))


@pytest.mark.parametrize(
    "written",
    [
        "2027-03-03T21:05:00Z",
        "2027-03-03 21:05 UTC",
        "2027-03-03 17:05:00-04",
        "2027-03-03T17:05:00.000-0400",
        "2027-03-04T02:35+05:30",
    ],
)
def test_an_offset_is_converted_to_the_zone_with_a_warning(written):
    found = read(f"at\n{written}", MOMENTS, time_zone="Asia/Seoul")
    assert found.values("at") == [SEOUL]
    assert "were put on the clock of Asia/Seoul" in said(found.warnings)


def test_the_zones_own_offset_needs_no_warning():
    found = read("at\n2027-03-04T06:05+09:00\n2027-03-04 06:05", MOMENTS, time_zone="Asia/Seoul")
    assert (found.values("at"), found.warnings) == ([SEOUL, SEOUL], ())


def test_with_no_zone_an_offset_is_dropped_with_a_warning_and_utc_is_refused():
    found = read("at\n2027-03-04T06:05-04", MOMENTS)
    assert found.values("at") == [SEOUL]
    assert "--set time_zone=NAME" in said(found.warnings)
    (fault,) = faults_of(read, "at\n2027-03-04T06:05Z", MOMENTS)
    assert "--set time_zone=NAME" in str(fault)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("9999-12-31T23:00Z", "Check the year"),
        ("0001-01-01T00:00+14:00", "Check the year"),
        ("2027-03-04T06:05+25:00", "offset"),
        ("2027-03-04T06:05+09:75", "offset"),
    ],
)
def test_what_cannot_be_converted_is_refused_by_its_cause(written, cause):
    (fault,) = faults_of(read, f"at\n{written}", MOMENTS, time_zone="Asia/Seoul")
    assert cause in str(fault.problem)


def test_the_option_is_checked_and_also_serves_the_other_settings():
    options, rest = split_options({"time_zone": "Asia/Seoul", "until": "2027-03-03T21:05Z"})
    assert (options.time_zone, rest) == ("Asia/Seoul", {"until": "2027-03-04 06:05:00"})
    with pytest.raises(BadInput, match="such as Asia/Seoul"):
        split_options({"time_zone": "Seoul"})


def test_a_date_at_midnight_is_that_date_in_any_zone():
    dates = "on\n2027-03-04T00:00:00Z\n2027-03-04 00:00:00+14"
    found = read(dates, table_of(on=Kind.DATE), time_zone="America/New_York")
    assert found.values("on") == [SEOUL.date()] * 2


def test_an_import_keeps_each_instant_when_the_clocks_go_back(company, planner, signed_in, bus):
    company.time_zone = "America/New_York"
    company.save()
    rows = (
        "vehicle_id,starts,ends\n7,2027-11-07T05:10:00Z,2027-11-07T01:40:00-05\n"
        "7,2027-11-08T09:00+09:00,2027-11-08 20:00"
    )
    Preview(signed_in(planner), company.url("import"), "absences.csv", rows).press("confirm")
    assert list(Absence.objects.order_by("starts").values_list("starts", "ends")) == [
        (datetime(2027, 11, 7, 5, 10, tzinfo=UTC), datetime(2027, 11, 7, 6, 40, tzinfo=UTC)),
        (datetime(2027, 11, 8, 0, 0, tzinfo=UTC), datetime(2027, 11, 9, 1, 0, tzinfo=UTC)),
    ]


def test_a_form_converts_too(company, planner, signed_in, bus):
    row = {"vehicle_id": "7", "starts": "2027-03-03T17:05-04:00"}
    assert signed_in(planner).post(ABSENCES.url(company, "add"), row).status_code == 302
    assert Absence.objects.get().starts == SEOUL.replace(tzinfo=company.zone)
