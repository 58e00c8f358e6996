import pytest

from fleet.registers import BUSES, TRAINSETS
from registers.services import load
from sheets.faults import BadInput
from tests.registers.rows import book, places, sheet

FLEET = book(
    places("A"),
    sheet("buses", "depot,bus_type,seats,bus_id", "A,city,45,007"),
    sheet("trainsets", "trainset_id,trainset_type,place_id", "T1,express,A"),
)


def test_buses_and_trainsets_keep_to_their_own_tables(company, planner):
    load(planner, FLEET, replace=True)
    assert BUSES.sheet(company) == FLEET["buses"]
    assert TRAINSETS.sheet(company) == FLEET["trainsets"]


def test_a_number_names_one_vehicle(planner):
    load(planner, FLEET)
    lines = ["A,city,45,T1,", "A,city,45,8,", "A,city,40,8,", "A,city,45,9,2"]
    with pytest.raises(BadInput) as refused:
        load(planner, book(sheet("buses", "depot,bus_type,seats,bus_id,count", *lines)))
    faults = [(fault.row, fault.column) for fault in refused.value.faults]
    assert faults == [(2, "bus_id"), (4, "bus_id"), (5, "count")]


def test_an_absence_cannot_start_in_the_hour_that_the_clocks_skip(planner):
    planner.company.time_zone = "Europe/Vilnius"
    skipped = sheet("absences", "vehicle_id,starts", "007,2027-03-28 03:30")
    with pytest.raises(BadInput, match="no such time"):
        load(planner, {"absences": skipped, **FLEET})
