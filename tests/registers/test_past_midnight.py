"""An end before its start is refused with the way to write it."""

import pytest

from registers.catalogue import REGISTERS
from registers.services import load, save_row
from sheets.faults import BadInput
from sheets.tables import Kind
from tests.api.calling import problem, staff
from tests.registers.rows import book, sheet
from tests.sheets.samples import faults_of, read
from tests.timetables.gtfs.samples import changed, feed_zip
from timetables import tables
from timetables.gtfs import read_feed
from timetables.registers import PERIODS
from timetables.storing import timetable_named

ENDS = [
    (register, column)
    for register in REGISTERS.values()
    for column in register.table.columns
    if column.follows and column.kind is Kind.TIME
]
PERIOD = {"route_id": "1", "from_place": "A", "to_place": "B", "start": "22:00", "end": "01:00"}


def test_a_period_into_the_night_is_told_to_end_at_25(company, planner, signed_in):
    load(planner, book(sheet("places", "place_id", "A", "B")))
    timetable, client = timetable_named(planner, "Town"), signed_in(planner)
    url = PERIODS.of(timetable).url(company, "add")
    period = PERIOD | {"headway_minutes": 30, "running_minutes": 20}
    (error,) = client.post(url, period).context["form"].errors["end"]
    assert error.endswith("For the next day, write 25:00.")
    refusal = problem(staff(planner).post(f"data/timetables/{timetable.pk}/periods/", period), 400)
    assert [each["detail"] for each in refusal["errors"]] == [error]
    assert client.post(url, period | {"end": "25:00"}).status_code == 302


@pytest.mark.parametrize(("register", "end"), ENDS, ids=lambda each: each.name)
def test_every_table_gives_the_hint(planner, register, end):
    if register.parent_field:
        register = register.of(timetable_named(planner, "Town"))
    with pytest.raises(BadInput, match="For the next day, write 25:00"):
        save_row(planner, register, {end.follows: 22 * 3600, end.name: 3600})


def test_a_file_gives_it_where_the_next_morning_is_not_plain():
    trip = "trip_id,route_id,from_place,to_place,departure,arrival\nt,1,A,B,09:00,08:00"
    assert "For the next day, write 32:00" in str(faults_of(read, trip, tables.TRIPS)[0])
    feed = feed_zip(**changed("stop_times", "back,07:00:00,07:00:00", "back,06:00:00,06:00:00"))
    assert "For the next day, write 30:00" in str(faults_of(read_feed, feed)[0])
