from datetime import date

import pytest

from planning import review
from planning.models import Version
from planning.planners.charter.models import CharterRequest
from tests.api.calling import faulty_fields, ok, partner, problem
from tests.api.charters import CHARTERS, leg, outing
from tests.planning.planners.charter.samples import MONDAY, TUESDAY, in_force, set_up
from tests.plans import finish_runs


@pytest.fixture(autouse=True)
def ground(planner):
    set_up(planner)


@pytest.fixture
def scheduled(tours, as_planner, planner, approver):
    address = tours.post(CHARTERS, outing(reference="Ours"))["Location"]
    ok(as_planner.post(f"{address}accept/"))
    in_force(planner, approver)
    return address


def statuses(caller):
    events = caller.rows("changes/", type="request.status_changed")
    return [(event["data"]["previous_status"], event["data"]["status"]) for event in events]


def test_a_partner_follows_its_request_to_a_bus_and_cancels_it(tours, scheduled):
    charter = tours.read(scheduled)
    assert (charter["status"], charter["customer"]) == ("scheduled", "Sunny Tours")
    [ride] = charter["schedule"]
    assert ride.items() >= (leg() | {"bus_type": "coach", "passengers": 30}).items()
    [row] = tours.read(f"approved-plans/{ride['approved_plan']}/")["tables"]["legs"]
    assert (row["request_id"], row["bus_id"]) == (charter["code"], ride["bus_id"])

    cancelled = ok(tours.post(f"{scheduled}cancel/", {"reason": "Rain"}))
    assert (cancelled["reason"], cancelled["schedule"]) == ("Rain", [])
    assert statuses(tours) == [
        (None, "received"),
        ("received", "accepted"),
        ("accepted", "scheduled"),
        ("scheduled", "cancelled"),
    ]
    assert problem(tours.patch(scheduled, {"passengers": 2}), 409)["code"] == "wrong_state"


def test_a_small_change_keeps_the_bus_and_a_larger_one_needs_accepting_again(tours, scheduled):
    read = tours.get(scheduled)
    same_legs = {"notes": "Gate 2", "legs": read.json()["legs"]}
    assert (
        ok(tours.patch(scheduled, same_legs, {"If-Match": read["ETag"]}))["status"] == "scheduled"
    )
    problem(tours.patch(scheduled, {"passengers": 40}, {"If-Match": read["ETag"]}), 412)
    changed = ok(tours.patch(scheduled, {"passengers": 40}))
    assert (changed["status"], changed["notes"], changed["schedule"]) == ("received", "Gate 2", [])
    assert len(tours.rows("changes/", type="request.changed")) == 2


def test_any_offset_is_understood_and_a_night_stays_on_its_evenings_day(tours):
    out = leg() | {"departure": "2099-03-02T10:00:00Z", "arrival": "2099-03-02T06:00:00-05:00"}
    back = leg("B", "00:30", "A", "01:30", TUESDAY)
    legs = ok(tours.post(CHARTERS, outing(out, back, keep_bus=True)), 201)["legs"]
    assert legs == [
        leg("A", "19:00", "B", "20:00") | {"service_date": "2099-03-02"},
        back | {"service_date": "2099-03-02"},
    ]
    assert CharterRequest.objects.get().terms.legs[1].departure == 24.5 * 3600


def test_an_hour_that_a_plan_cannot_name_is_refused_rather_than_shifted(company, tours):
    company.time_zone = "Europe/Vilnius"
    company.save()
    second_pass = {"departure": "2030-10-27T03:30:00+02:00", "arrival": "2030-10-27T05:00:00+02:00"}
    assert faulty_fields(tours.post(CHARTERS, outing(leg() | second_pass))) == ["legs.0.departure"]


def test_a_contract_repeats_until_it_is_told_not_to(tours):
    repeats = {
        "weekdays": ["mon", "wed"],
        "last_date": "2099-03-31",
        "except_dates": ["2099-03-09"],
    }
    created = tours.post(CHARTERS, outing(**repeats))
    assert ok(created, 201).items() >= repeats.items()
    assert len(tours.rows(CHARTERS, since="2099-03-20")) == 1
    ok(tours.patch(created["Location"], dict.fromkeys(repeats)))
    assert tours.rows(CHARTERS, since="2099-03-20") == []


def test_each_fault_names_its_field(tours):
    for body, fields in (
        (outing(leg(), leg("B", "11:00", "Atlantis", "12:00")), ["legs.1.to_place"]),
        (outing(leg(arrives="08:00")), ["legs.0.arrival"]),
        (outing(leg(day=date(2020, 1, 1))), ["legs.0.departure"]),
        (outing(leg() | {"departure": "2099-03-02 09:00"}), ["legs.0.departure"]),
        (outing(passengers=0, legs=[]), ["legs", "passengers"]),
        (outing(bus_type=["rocket"]), ["bus_type"]),
        (outing(weekdays=["mon"]), ["last_date"]),
        (outing(status="accepted"), ["status"]),
    ):
        assert faulty_fields(tours.post(CHARTERS, body)) == fields
    assert not CharterRequest.objects.exists()
    address = tours.post(CHARTERS, outing())["Location"]
    half = {"legs": [{"from_place": "A", "to_place": "B"}]}
    assert faulty_fields(tours.patch(address, half)) == ["legs.0.arrival", "legs.0.departure"]


def test_a_key_that_may_only_read_books_nothing_and_no_partner_replans(company, tours, scheduled):
    problem(partner(company, "Reader", ["requests:read"]).post(CHARTERS, outing()), 403)
    problem(tours.post(f"{scheduled}cancel/", {"replan": True}), 403)
    assert tours.read(scheduled)["status"] == "scheduled"


def test_a_dispatcher_quotes_accepts_and_replans(tours, scheduled, as_planner, planner, approver):
    asked = outing(leg("B", "11:00", "C", "12:00"), partner=tours.partner.pk)
    address = as_planner.post(CHARTERS, asked)["Location"]
    [option] = as_planner.read(f"{address}quote/")["options"]
    assert (option["more_rental"], option["placings"][0]["is_further"]) == (0, False)
    ok(as_planner.post(f"{address}accept/", {"replan": True}))
    finish_runs()
    review.submit(planner, version := Version.objects.first())
    review.approve(approver, version)
    [ride] = tours.read(address)["schedule"]

    broken = {"bus_id": ride["bus_id"], "starts": f"{MONDAY}T00:00:00+09:00"}
    assert len(ok(as_planner.post("breakdowns/", broken), 202)["results"]) == 1
    ok(as_planner.post("charter-days/update/", {"day": str(MONDAY)}), 202)


def test_a_partner_reads_why_it_was_declined(tours, as_planner):
    address = tours.post(CHARTERS, outing())["Location"]
    ok(as_planner.post(f"{address}decline/", {"reason": "No bus is free"}))
    assert tours.rows("changes/")[-1]["data"]["reason"] == "No bus is free"
