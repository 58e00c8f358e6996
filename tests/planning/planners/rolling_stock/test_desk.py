from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from companies.actors import Refusal
from fleet.maintenance import requests
from fleet.maintenance.counters import counters_of
from fleet.maintenance.registers import DISTANCES, READINGS
from fleet.models import CounterReading, DistanceRun, MaintenanceRule, Vehicle
from planning import review
from planning.contents import contents_of
from planning.demo import Demo
from planning.models import Booking
from planning.planners.rolling_stock.confirming import confirm, confirm_as_planned
from planning.planners.rolling_stock.desk import DESK
from planning.planners.rolling_stock.forms import PeriodForm
from planning.planners.rolling_stock.planned import planned_on, unconfirmed_days
from planning.planners.rolling_stock.planner import PLANNER
from planning.planners.rolling_stock.registers import routings_between
from planning.sources import from_version
from planning.staleness import changes_since
from registers.services import load, save_row
from tests.planning.planners.rolling_stock.railway import day, rosters, source, store_railway
from tests.plans import SMALL, approved, solved, uploaded
from tests.registers.rows import book, places, sheet


@pytest.fixture
def in_force(planner, approver):
    store_railway(planner)
    return approved(planner, approver, rosters(planner, -3, 2))


def km_since():
    counters = counters_of(Vehicle.objects.all())
    return {it.vehicle.code: it.km_since for it in counters if it.rule.code == "check"}


def on(actor, offset):
    return unconfirmed_days().get(day=day(actor, offset))


def test_counters_move_with_confirmation_and_never_with_a_plan(planner, viewer, in_force):
    assert km_since() == {"T1": 100, "T2": 200, "T3": 300, "T4": 400}
    assert not Booking.objects.exists()
    later = source(planner, -1, 4).inputs.sheets
    with pytest.raises(PermissionDenied):
        confirm(viewer, on(planner, -3))

    days = [on(planner, -2), on(planner, -3)]
    confirm_as_planned(planner, days)

    assert km_since() == {row["trainset_id"]: row["km_since"] for row in later["maintenance_state"]}
    assert sum(DistanceRun.objects.values_list("km", flat=True)) == 4000
    stands = dict(Vehicle.objects.values_list("code", "place__code"))
    assert stands == {row["trainset_id"]: row["place_id"] for row in later["trainsets"]}
    assert source(planner, -1, 4).inputs.sheets == later
    assert not changes_since(in_force)
    with pytest.raises(Refusal, match="has been confirmed"):
        confirm(planner, days[0])
    with pytest.raises(Refusal, match="not over yet"):
        confirm(planner, on(planner, 1))


def test_the_next_plan_starts_where_the_one_in_force_ends(planner, in_force):
    inputs, results = source(planner, 3, 5).inputs, contents_of(in_force).results
    left = [row for row in results["final_state"] if row["rule_id"] == "check"]
    assert inputs["trainsets"].values("place_id") == [row["place_id"] for row in left]
    assert inputs["maintenance_state"].values("km_since") == [row["km_since"] for row in left]


def test_a_day_that_went_otherwise_is_corrected_on_its_page(planner, signed_in, in_force):
    first = on(planner, -3)
    url, client = planner.company.url("confirm-day", first.pk), signed_in(planner)
    planned = planned_on(in_force, first.day)
    data = {f"vehicle{n}": "" for n in range(len(planned))}
    number = next(n for n, it in enumerate(planned) if it.job_id.startswith("down"))

    refused = client.post(url, data | {f"vehicle{number}": "T9", f"km{number}": "5"})
    assert "no vehicle with this number" in refused.text
    assert (
        client.post(url, data | {f"vehicle{number}": "T3", f"km{number}": "640"}).status_code == 302
    )

    assert km_since() == {"T1": 100, "T2": 200, "T3": 940, "T4": 400}
    assert Vehicle.objects.get(code="T3").place.code == "B"


def test_a_correction_that_would_pass_a_limit_stops_approval(
    planner, approver, signed_in, in_force
):
    confirm(planner, on(planner, -3))
    draft = solved(planner, from_version(in_force), time_limit=600)
    review.submit(planner, draft)
    for name in km_since():
        save_row(
            planner,
            DISTANCES,
            {"vehicle_id": name, "date": day(planner, -3), "km": 9000.0, "time": 27 * 3600},
        )
    # No roster has this inspection, so whichever was found now passes its limit.
    load(
        planner,
        book(sheet("maintenance_rules", "rule_id,trainset_type,max_km,cost", "repair,fast,5000,2")),
    )
    load(
        planner,
        book(
            sheet(
                "maintenance_records",
                "vehicle_id,rule_id,date",
                *(f"{name},repair,{day(planner, -9)}" for name in km_since()),
            )
        ),
    )

    with pytest.raises(Refusal, match="Make a new plan from"):
        review.approve(approver, draft, accept_changes=True)
    assert "would pass a limit" in signed_in(planner).get(planner.company.get_absolute_url()).text


@pytest.mark.parametrize(("may_run", "said"), [(False, "not available"), (True, "was requested")])
def test_a_draft_that_a_later_request_rules_out_cannot_be_approved(
    planner, approver, may_run, said
):
    store_railway(planner)
    draft = rosters(planner, 1, 2)
    busy = next(row for row in contents_of(draft).results["tasks"] if row["kind"] == "routing")
    vehicle = Vehicle.objects.get(code=busy["trainset_id"])
    repair = MaintenanceRule.objects.get(code="repair")
    request = requests.report(planner, vehicle, "Wheel", may_run, day(planner, 0), repair)
    review.submit(planner, draft)
    with pytest.raises(Refusal, match=said):
        review.approve(approver, draft, accept_changes=True)
    requests.decline(planner, request, "Sound after all")
    review.approve(approver, draft)


def test_unconfirmed_running_counts_from_a_record_older_than_every_reading(planner, in_force):
    records = (f"{name},wheels,{day(planner, -9)}" for name in km_since())
    load(
        planner,
        book(
            sheet("maintenance_rules", "rule_id,trainset_type,max_km,cost", "wheels,fast,90000,5"),
            sheet("maintenance_records", "vehicle_id,rule_id,date", *records),
        ),
    )
    for reading in CounterReading.objects.all():
        save_row(planner, READINGS, {"last_done": day(planner, 0)}, reading)
    state = source(planner, 0, 1).inputs["maintenance_state"]
    assert sum(row["km_since"] for row in state if row["rule_id"] == "wheels") == 6000


def test_a_slot_that_the_plan_before_uses_after_midnight_has_less_room(planner, approver):
    store_railway(planner)
    late = "late,service,fast,C,28:00,C,29:00,10"
    load(
        planner,
        book(
            places("C"),
            sheet("trainsets", "trainset_id,trainset_type,place_id", "T5,fast,C"),
            sheet("maintenance_state", "trainset_id,rule_id,km_since", "T5,check,3000"),
            sheet(
                "weekly_slots", "slot_id,place_id,start,end,rules,capacity", "c,C,1:00,2:00,check,1"
            ),
            sheet("slot_exceptions", "slot_id,date,capacity", f"c,{day(planner, 1)},0"),
            sheet(
                "weekly_routings",
                "routing_id,kind,trainset_type,from_place,departure,to_place,arrival,km",
                late,
            ),
        ),
    )
    approved(planner, approver, rosters(planner, 1, 1))
    room = {
        row["slot_id"]: row["capacity"] for row in source(planner, 2, 3).inputs["workshop_slots"]
    }
    assert [room[f"c@{day(planner, offset)}"] for offset in (2, 3)] == [0, 1]


def test_requests_reach_the_plan(planner, approver):
    store_railway(planner)
    repair, (first, second) = (
        MaintenanceRule.objects.get(code="repair"),
        Vehicle.objects.filter(code__in=["T1", "T2"]).order_by("code"),
    )
    requests.report(planner, first, "Brakes", False, day(planner, 5))
    requests.report(planner, second, "Door", True, day(planner, 3), repair)

    tasks = contents_of(version := approved(planner, approver, rosters(planner, 1, 4))).results[
        "tasks"
    ]

    assert version.figures["uncovered"] == 0
    assert "T1" not in tasks.values("trainset_id")
    (done,) = (row for row in tasks if row["rule_id"] == "repair")
    assert (done["trainset_id"], done["date"] <= day(planner, 3)) == ("T2", True)
    assert not source(planner, 5, 6).inputs["maintenance_requests"]


def test_a_trainset_without_a_counter_cannot_be_planned(planner):
    store_railway(planner)
    load(planner, book(sheet("trainsets", "trainset_id,trainset_type,place_id", "T5,fast,A")))
    with pytest.raises(Refusal, match="T5 has no counter for check"):
        source(planner, 0, 1)


def test_numbered_buses_are_confirmed_from_their_blocks(planner, approver, signed_in):
    buses = "depot,bus_type,seats,bus_id\nG,city,45,B1\nG,city,45,B2"
    load(planner, book(places("G"), sheet("buses", *buses.split("\n"))))
    approved(
        planner,
        approver,
        solved(planner, uploaded(planner, SMALL | {"buses": buses}, day(planner, -2))),
    )
    url = planner.company.url("confirm-day", on(planner, -2).pk)
    signed_in(planner).post(url, {"vehicle0": "B1", "km0": "31", "vehicle1": "B2", "km1": "33"})
    assert set(DistanceRun.objects.values_list("vehicle__code", "km")) == {("B1", 31), ("B2", 33)}


def test_weekly_routings_keep_to_their_days_and_give_way_to_dated_ones(planner):
    columns = "routing_id,kind,trainset_type,from_place,departure,to_place,arrival,km"
    load(
        planner,
        book(
            places("A"),
            sheet(
                "weekly_routings",
                f"{columns},weekdays,last_date,except_dates",
                "W,service,t,A,06:00,A,09:00,5,mon;tue,2027-01-11,2027-01-05",
            ),
            sheet(
                "routings", f"{columns},date", "W@2027-01-11,service,t,A,06:00,A,09:00,7,2027-01-11"
            ),
        ),
    )
    found = routings_between(planner.company, date(2027, 1, 1), date(2027, 1, 31))
    assert [(row["routing_id"], row["km"]) for row in found] == [
        ("W@2027-01-04", 5),
        ("W@2027-01-11", 7),
    ]


def test_the_form_leads_to_days_that_have_routings(planner):
    columns = "routing_id,kind,trainset_type,from_place,departure,to_place,arrival,km"
    first, last = day(planner, 20), day(planner, 30)
    line = f"W,service,t,A,06:00,A,09:00,5,{first},{last},{first}"
    routings = sheet("weekly_routings", f"{columns},first_date,last_date,except_dates", line)
    load(planner, book(places("A"), routings))

    def errors(start, end):
        days = {"first_day": day(planner, start), "last_day": day(planner, end)}
        return PeriodForm(days, company=planner.company).errors.as_text()

    assert PeriodForm(company=planner.company)["first_day"].initial == day(planner, 21)
    assert "The next day with some" in errors(0, 20)
    assert "on this day or after it" in errors(31, 32)
    assert errors(0, 21) == ""


def test_the_demo_railway_loads_and_can_be_prepared(company):
    DESK.load_demo(demo := Demo())
    with demo.company("demo-rail") as actor:
        problem = PLANNER.prepare(source(actor, 0, 13).inputs).problem
    sizes = len(problem.trainsets), len(problem.routings), len(problem.requests)
    assert sizes == (23, 2 * (17 * 7 + 3), 1)


def test_the_tables_of_a_file_are_stored_as_they_are(planner, shared_data):
    given = PLANNER.read(shared_data / "rolling-stock/ktx-4-weeks", {})
    load(planner, {table.name: given[table.name] for table in PLANNER.required_tables})
    first = (date(2027, 1, 4) - planner.company.today()).days
    stored = source(planner, first, first + 27).inputs
    assert (
        PLANNER.prepare(stored.with_settings(min_turn_minutes=15)).problem.trainsets
        == PLANNER.prepare(given).problem.trainsets
    )
    for name in ("routings", "workshop_slots", "maintenance_rules"):
        assert sorted(map(str, stored[name])) == sorted(map(str, given[name]))
