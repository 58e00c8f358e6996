from datetime import date, datetime, time, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from companies.actors import Refusal
from companies.models import AuditEvent, Notice
from depots.workshops.slots import slots_between
from fleet.maintenance import requests
from fleet.maintenance.counters import counters_of
from fleet.maintenance.due import due_list
from fleet.maintenance.registers import DISTANCES, READINGS, RECORDS, RULES
from fleet.models import Absence, CounterReading, MaintenanceRequest, MaintenanceRule, Vehicle
from fleet.registers import ABSENCES, BUSES
from planning.bookings import bus_absences
from planning.desks import Work
from registers.services import delete_row, load, save_row
from sheets.faults import BadInput
from tests.registers.rows import book, sheet

DAY = timedelta(days=1)


def counters(before=date.max):
    found = counters_of(Vehicle.objects.filter(code="B1"), before)
    return {it.rule.code: (it.km_since, it.last_done) for it in found}


def ran(actor, day, km):
    return save_row(actor, DISTANCES, {"vehicle_id": "B1", "date": day, "km": km})


def off_the_road(company, day):
    found = bus_absences(company, "blocks", Work((day,)), 0, 86400)
    return [(row["start"] // 3600, row["end"] // 3600) for row in found]


def test_counters_follow_running_work_and_corrections(planner, bus, today):
    ran(planner, today - 3 * DAY, 250.0)
    assert counters()["service"] == (650, None)

    record = save_row(
        planner, RECORDS, {"vehicle_id": "B1", "rule_id": "service", "date": today - 2 * DAY}
    )
    run = ran(planner, today - 2 * DAY, 70.0)
    assert counters() == dict.fromkeys(["service", "wash"], (70, today - 2 * DAY))
    assert counters(before=today - 2 * DAY)["service"] == (650, None)

    save_row(planner, DISTANCES, {"date": today - 3 * DAY}, run)
    assert counters()["service"][0] == 0
    delete_row(planner, RECORDS, record)
    assert counters()["service"] == (720, None)


def test_a_first_reading_without_a_date_holds_all_that_was_confirmed_before_it(planner, bus, today):
    ran(planner, today - 2 * DAY, 250.0)
    delete_row(planner, READINGS, CounterReading.objects.get(rule_code="service"))
    save_row(planner, READINGS, {"trainset_id": "B1", "rule_id": "service", "km_since": 700.0})
    ran(planner, today - DAY, 10.0)
    assert counters()["service"][0] == 710


def test_dating_a_reading_keeps_what_was_run_since_it(planner, bus, today):
    ran(planner, today - 2 * DAY, 250.0)
    reading = CounterReading.objects.get(rule_code="service")
    for last_done in (date(2999, 1, 1), today - 9 * DAY):  # A slip, and its correction.
        save_row(planner, READINGS, {"last_done": last_done}, reading)
    assert counters()["service"] == (650, today - 9 * DAY)


def test_recording_the_work_that_a_reading_counts_from_keeps_its_km(planner, bus, today):
    done = today - 9 * DAY
    save_row(
        planner, READINGS, {"last_done": done}, CounterReading.objects.get(rule_code="service")
    )
    save_row(planner, RECORDS, {"vehicle_id": "B1", "rule_id": "service", "date": done})
    ran(planner, today - DAY, 10.0)
    assert counters()["service"] == (410, done)


def test_the_due_list_puts_overdue_first_and_never_guesses_a_counter(
    planner, viewer, signed_in, bus, today
):
    ran(planner, today - DAY, 550.0)
    dues = [(it.counter.vehicle.code, it.counter.rule.code, it.state) for it in due_list(today)]
    assert dues == [
        ("B1", "wash", "overdue"),
        ("B2", "service", "unknown"),
        ("B2", "wash", "unknown"),
        ("B1", "service", "soon"),
    ]
    home = signed_in(viewer).get(viewer.company.get_absolute_url()).text
    assert "B1: wash" in home
    assert "95% of its limit" in home


@pytest.mark.parametrize(
    ("name", "header", "line", "said"),
    [
        ("maintenance_rules", "rule_id,trainset_type,cost,includes", "x,city,1,y", "no rule y"),
        ("maintenance_state", "trainset_id,rule_id", "B2,service", "may not be blank"),
        ("maintenance_records", "vehicle_id,rule_id,date", "B1,x,2020-01-01", "no such rule"),
        ("maintenance_records", "vehicle_id,rule_id,date", "B1,wash,2999-01-01", "still to come"),
        ("distances_run", "vehicle_id,date,km", "B1,2999-01-01,5", "still to come"),
        (
            "weekly_slots",
            "slot_id,place_id,start,end,rules,capacity",
            "s,G,9:00,9:00,x,1",
            "end after",
        ),
    ],
)
def test_a_bad_row_is_refused_with_its_cause(planner, bus, name, header, line, said):
    with pytest.raises(BadInput, match=said):
        load(planner, book(sheet(name, header, line)))


def test_an_included_rule_cannot_be_deleted(planner, bus):
    with pytest.raises(Refusal, match="service includes it"):
        delete_row(planner, RULES, MaintenanceRule.objects.get(code="wash"))


def test_exceptions_close_widen_and_open_weekly_slots(planner, bus):
    load(
        planner,
        book(
            sheet(
                "weekly_slots",
                "slot_id,place_id,start,end,rules,capacity,weekdays",
                "pit,G,09:00,12:00,service,1,mon;tue;wed",
            ),
            sheet(
                "slot_exceptions",
                "slot_id,date,capacity",
                "pit,2027-01-04,0",
                "pit,2027-01-05,3",
                "pit,2027-01-09,2",
            ),
        ),
    )
    slots = slots_between(planner.company, date(2027, 1, 4), date(2027, 1, 10))
    assert [(row["date"].day, row["capacity"]) for row in slots] == [(5, 3), (6, 1), (9, 2)]


def test_a_bus_that_may_not_run_is_out_until_its_request_is_closed(
    planner, approver, company, bus, today
):
    service = MaintenanceRule.objects.get(code="service")
    request = requests.report(planner, bus, "Brakes", False, today)
    assert off_the_road(company, today + 30 * DAY) == [(0, 24)]
    assert "B1 may not run" in str(Notice.objects.get(recipient=approver.user))

    requests.accept(planner, request, service)
    requests.schedule(planner, request, f"pit@{today + 2 * DAY}", back_after_slot=True)
    assert [off_the_road(company, today + n * DAY) for n in (1, 2, 3)] == [[(0, 24)], [(0, 12)], []]

    requests.close(planner, request, "New pads")
    assert off_the_road(company, today + DAY) == []
    assert counters()["service"] == (0, request.record.date)
    events = AuditEvent.objects.filter(action__startswith="maintenancerequest").order_by("pk")
    assert [event.after["state"] for event in events] == [
        "reported",
        "accepted",
        "scheduled",
        "closed",
    ]
    with pytest.raises(Refusal, match="Closed"):
        requests.decline(planner, request, "Too late")


def test_a_bus_that_may_run_is_out_for_its_slot_or_after_its_deadline(planner, company, bus, today):
    request = requests.report(planner, bus, "Seat", True, today + 2 * DAY)
    assert [off_the_road(company, today + n * DAY) for n in (2, 3)] == [[], [(0, 24)]]
    requests.accept(planner, request)
    with pytest.raises(Refusal, match="after the deadline"):
        requests.schedule(planner, request, f"pit@{today + 3 * DAY}")
    requests.schedule(planner, request, f"pit@{today + 2 * DAY}")
    assert [off_the_road(company, today + n * DAY) for n in (2, 3)] == [[(9, 12)], []]

    rival = requests.report(planner, Vehicle.objects.get(code="B2"), "Lamp", True, today + 2 * DAY)
    assert request.slot_id not in [slot["slot_id"] for slot in requests.open_slots(rival)]
    for each in (request, rival):
        requests.decline(planner, each, "Mended on the road")
    assert not Absence.objects.exists()


@pytest.mark.parametrize(
    ("may_run", "said", "km", "day"), [(True, None, 60, 1), (True, 3, 40, 3), (False, None, 0, 5)]
)
def test_closing_late_keeps_the_km_run_since_the_work(
    planner, company, bus, today, monkeypatch, may_run, said, km, day
):
    service = MaintenanceRule.objects.get(code="service")
    request = requests.report(planner, bus, "Oil", may_run, today + 2 * DAY, service)
    requests.accept(planner, request)
    requests.schedule(planner, request, f"pit@{today + DAY}")
    later = datetime.combine(today + 5 * DAY, time(12), company.zone)
    monkeypatch.setattr("django.utils.timezone.now", lambda: later)
    for days in (2, 4):
        ran(planner, today + days * DAY, days * 10.0)

    with pytest.raises(Refusal, match="still to come"):
        requests.close(planner, request, done_on=today + 6 * DAY)
    requests.close(planner, request, done_on=said and today + said * DAY)
    assert counters()["service"] == (km, today + day * DAY)


def test_no_table_undoes_an_open_request(planner, bus, today):
    service = MaintenanceRule.objects.get(code="service")
    request = requests.report(planner, bus, "Brakes", False, today, service)
    with pytest.raises(BadInput, match="open request sets this"):
        save_row(
            planner, ABSENCES, {"ends": datetime.combine(today + DAY, time())}, request.absence
        )
    with pytest.raises(BadInput, match="present type"):
        save_row(planner, BUSES, {"bus_type": "coach"}, bus)
    requests.close(planner, request)
    assert save_row(planner, BUSES, {"bus_type": "coach"}, bus).type.code == "coach"


def test_the_workshop_may_let_a_stopped_bus_run_again(planner, company, bus, today):
    request = requests.report(planner, bus, "Noise", False, today + 2 * DAY)
    requests.accept(planner, request, may_run=True)
    assert request.absence.starts == datetime.combine(today + 3 * DAY, time(), company.zone)
    assert not Absence.objects.filter(starts__lte=timezone.now(), ends=None).exists()


def test_a_request_needs_a_planner_words_and_a_deadline_to_come(planner, viewer, bus, today):
    with pytest.raises(PermissionDenied):
        requests.report(viewer, bus, "Brakes", False, today)
    for words, deadline in ((" ", today), ("Brakes", today - DAY), ("Brakes", date.max)):
        with pytest.raises(Refusal):
            requests.report(planner, bus, words, True, deadline)
    assert not MaintenanceRequest.objects.exists()


def test_the_pages_take_a_request_through_every_step(planner, signed_in, company, bus, today):
    client = signed_in(planner)
    report = {
        "vehicle": bus.pk,
        "description": "Wiper",
        "may_run": "True",
        "deadline": today + 3 * DAY,
    }
    page = client.post(company.url("maintenance-report"), report).url
    for step, data in (
        ("accept", {"may_run": "False"}),
        ("schedule", {"slot_id": f"pit@{today + DAY}"}),
        ("close", {}),
    ):
        assert f"{page}{step}/" in client.get(page).text
        assert client.post(f"{page}{step}/", data).url == page
    assert "Wiper" in client.get(company.url("maintenance-requests") + "?ended").text


def test_queries_do_not_grow_with_the_fleet(planner, signed_in, company, bus, today):
    client = signed_in(planner)
    urls = [company.url(name) for name in ("maintenance-due", "maintenance-requests", "workshops")]

    def queries(vehicle):
        requests.report(planner, vehicle, "Mirror", True, today)
        with CaptureQueriesContext(connection) as made:
            assert all(
                client.get(url).status_code == 200 for url in [*urls, company.get_absolute_url()]
            )
        return len(made)

    few = queries(bus)
    load(
        planner,
        book(sheet("buses", "bus_id,depot,bus_type,seats", *(f"C{n},G,city,45" for n in range(9)))),
    )
    assert queries(Vehicle.objects.get(code="C1")) <= few
