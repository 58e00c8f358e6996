from datetime import date, timedelta

import pytest

from fleet.models import DistanceRun
from registers.services import load
from tests.api.calling import faulty_fields, ok, problem
from tests.plans import SMALL, approved, solved, uploaded
from tests.registers.rows import book, sheet

REQUESTS = "maintenance-requests/"


@pytest.fixture
def defect(company, planner):
    tomorrow = company.today() + timedelta(1)
    tables = book(
        sheet("places", "place_id", "G"),
        sheet("buses", "bus_id,depot,bus_type,seats", "7,G,city,45", "8,G,city,45"),
        sheet("maintenance_rules", "rule_id,trainset_type,max_km,cost", "oil,city,100,1"),
        sheet(
            "workshop_slots",
            "slot_id,place_id,start,end,rules,capacity,date",
            f"extra,G,09:00,12:00,oil,1,{tomorrow}",
        ),
    )
    load(planner, tables)
    return {"vehicle_id": "7", "description": "Leak", "may_run": True, "deadline": str(tomorrow)}


def test_a_request_goes_from_report_to_a_record_of_work_done(as_planner, defect):
    reported = as_planner.post(REQUESTS, defect)
    address = reported["Location"]
    assert ok(reported, 201)["state"] == "reported"
    assert (
        problem(as_planner.post(f"{address}schedule/", {"slot_id": "extra"}), 409)["code"]
        == "wrong_state"
    )
    ok(as_planner.post(f"{address}accept/", {"rule_id": "oil"}, {"If-Match": reported["ETag"]}))
    [slot] = as_planner.rows(f"{address}schedule/")
    scheduled = ok(as_planner.post(f"{address}schedule/", {"slot_id": slot["slot_id"]}))
    assert scheduled["off_the_road_until"] == f"{defect['deadline']}T12:00:00+09:00"
    early = as_planner.post(f"{address}close/", {"done_on": "2999-01-01"})
    assert "still to come" in problem(early, 409)["detail"]
    closed = ok(as_planner.post(f"{address}close/"))
    assert as_planner.read(f"data/maintenance_records/{closed['record']}/")["rule_id"] == "oil"
    due = {row["vehicle_id"]: row["km_left"] for row in as_planner.rows("maintenance-due/")}
    assert due["7"] == 100
    assert len(as_planner.rows(REQUESTS, state="closed", vehicle_id="7")) == 1


def test_an_unknown_vehicle_or_rule_is_named(as_planner, defect):
    for field in ("vehicle_id", "rule_id"):
        assert faulty_fields(as_planner.post(REQUESTS, defect | {field: "none"})) == [field]


def test_confirming_a_day_moves_the_counters(planner, approver, as_planner, defect):
    header, *trips = SMALL["trips"].split("\n")
    tables = SMALL | {
        "buses": "bus_id,depot,bus_type,seats\n7,G,city,45\n8,G,city,45",
        "trips": "\n".join([f"{header},km", *(f"{trip},10" for trip in trips)]),
    }
    approved(planner, approver, solved(planner, uploaded(planner, tables, date(2020, 3, 2))))
    [day] = as_planner.rows("unconfirmed-days/")
    assert as_planner.post(f"unconfirmed-days/{day['id']}/confirm/").status_code == 204
    assert (DistanceRun.objects.count(), as_planner.rows("unconfirmed-days/")) == (2, [])
