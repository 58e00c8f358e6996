"""A counter is its reading plus the km confirmed after it, whichever way the reading came."""

from datetime import date, timedelta

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from companies.admin_site.base import admin_url
from companies.middleware import working_for
from fleet.maintenance.counters import counters_of, moment_of
from fleet.maintenance.due import due_list
from fleet.maintenance.registers import DISTANCES, READINGS
from fleet.models import CounterReading, Vehicle
from registers.services import save_row
from tests.api.calling import faulty_fields, staff
from tests.fleet.pages import api_warnings, send, words
from tests.registers.browsing import Preview

DAY = timedelta(days=1)


def km_since(code="B1"):
    counters = counters_of(Vehicle.objects.filter(code=code))
    return next(it.km_since for it in counters if it.rule.code == "service")


def ran(actor, day, km, vehicle="B1", time=None):
    save_row(actor, DISTANCES, {"vehicle_id": vehicle, "date": day, "km": km, "time": time})


@pytest.fixture(params=["page", "admin", "file", "api"])
def change_reading(request, planner, company, signed_in, bus):
    """Changes B1's reading through one of the doors, and returns what the person is told."""
    client, reading = signed_in(planner), CounterReading.objects.get(rule_code="service")

    def change(**values):
        cells = {name: str(value) for name, value in values.items()}
        if request.param == "api":
            body = cells | {name: v for name, v in values.items() if isinstance(v, int)}
            return api_warnings(staff(planner).patch(f"data/maintenance_state/{reading.pk}/", body))
        if request.param == "file":
            file = f"trainset_id,rule_id,{','.join(cells)}\nB1,service,{','.join(cells.values())}"
            preview = Preview(client, READINGS.url(company, "import"), "state.csv", file)
            return words(preview.press("confirm").page)
        on_the_page = READINGS.url(company, "edit", reading.pk)
        url = on_the_page if request.param == "page" else admin_url(reading)
        return words(send(client, url, **cells))

    return change


def test_a_correction_keeps_the_km_confirmed_since(planner, today, change_reading):
    ran(planner, today - 2 * DAY, 250.0)
    assert "taken as a correction" in change_reading(km_since=410)
    assert km_since() == 660


def test_a_new_reading_holds_what_ran_before_it_however_late_that_is_confirmed(
    planner, today, change_reading, clock
):
    ran(planner, today - 3 * DAY, 250.0)
    assert "taken as a correction" not in change_reading(km_since=700, read_on=today - DAY)
    ran(planner, today - 2 * DAY, 50.0)
    assert km_since() == 700
    clock(3, 12)
    ran(planner, today - DAY, 10.0)
    ran(planner, today + 2 * DAY, 20.0)
    assert km_since() == 730
    change_reading(km_since=705)
    assert km_since() == 735
    change_reading(read_at="24:00")
    assert km_since() == 725


def test_the_form_dates_a_reading_today_and_refuses_days_to_come(
    planner, company, signed_in, bus, today
):
    client, url = signed_in(planner), READINGS.url(company, "add")
    reading = {"trainset_id": "B2", "rule_id": "service", "km_since": "300"}
    for column in ("last_done", "read_on"):
        refused = send(client, url, **reading, **{column: today + DAY})
        assert "still to come" in refused.context["form"].errors[column][0]
    send(client, url, **reading)
    ran(planner, today - DAY, 80.0, "B2")
    ran(planner, today, 5.0, "B2")
    assert km_since("B2") == 305


def test_a_time_needs_its_date(planner, bus):
    body = {"trainset_id": "B2", "rule_id": "service", "km_since": 1, "read_at": "09:00"}
    assert faulty_fields(staff(planner).post("data/maintenance_state/", body)) == ["read_on"]


def test_an_undated_last_done_that_lies_ahead_freezes_nothing(
    planner, company, signed_in, today, change_reading, clock
):
    assert "still to come" in change_reading(last_done=today + 300 * DAY)
    clock(2, 12)
    ran(planner, today + DAY, 30.0)
    assert km_since() == 430
    assert "Correct the reading" in signed_in(planner).get(company.url("maintenance-due")).text
    change_reading(last_done=today - 9 * DAY)
    assert km_since() == 430
    assert "unknown" not in [it.state for it in due_list(company.today()) if it.counter.reading_id]


def test_counters_survive_an_export_and_an_import_here_or_elsewhere(
    planner, company, outsider, signed_in, bus, today
):
    ran(planner, today - 4 * DAY, 100.0)
    ran(planner, today - 4 * DAY, 100.0, "B2", 6 * 3600)
    client = signed_in(planner)
    undated = "trainset_id,rule_id,km_since\nB2,service,500"
    for _twice in range(2):  # The second time changes nothing.
        Preview(client, READINGS.url(company, "import"), "state.csv", undated).press("confirm")
        ran(planner, today - 4 * DAY, 7.0, "B2", 15 * 3600)
    assert (km_since(), km_since("B2")) == (500, 514)

    workbook = client.get(company.url("export-everything")).getvalue()
    for actor in (planner, outsider):
        with working_for(actor.company):
            preview = Preview(signed_in(actor), actor.company.url("import"), "all.xlsx", workbook)
            assert not preview.faults
            preview.press("confirm")
            assert (km_since(), km_since("B2")) == (500, 514)


def test_the_released_readings_get_dates_and_keep_their_counters(transactional_db, planner, bus):
    day = date(2020, 3, 10)
    # As the release stored them: `moment`, `holds_day`, `last_done`, and the counter that it gave.
    released = {
        "never": (0, None, None, 1111),
        "work": (moment_of(day) - 1, day - DAY, day, 1110),
        "timed": (moment_of(day, 21_601), day, day - 5 * DAY, 1100),
        "untimed": (moment_of(day, 86_398), day, None, 1000),
    }
    for code in released:
        Vehicle.objects.create(company=bus.company, code=code, type=bus.type, place=bus.place)
        runs = (-1, None, 1.0), (0, 21_600, 10.0), (0, 21_620, 40.0), (0, None, 60.0), (1, 0, 1e3)
        for days, time, km in runs:
            ran(planner, day + days * DAY, km, code, time)
    ids = dict(Vehicle.objects.values_list("code", "pk"))
    rule = bus.type.rules.get(code="service")

    release = [("fleet", "0002_maintenance")]
    executor = MigrationExecutor(connection)
    latest = executor.loader.graph.leaf_nodes()
    try:
        executor.migrate(release)
        then = executor.loader.project_state(release).apps.get_model("fleet", "CounterReading")
        for code, (moment, holds_day, last_done, _km) in released.items():
            then.objects.create(
                company_id=bus.company_id,
                vehicle_id=ids[code],
                rule_id=rule.pk,
                rule_code="service",
                km_since=0,
                last_done=last_done,
                moment=moment,
                holds_day=holds_day,
            )
    finally:
        MigrationExecutor(connection).migrate(latest)

    assert [km_since(code) for code in released] == [km for *_, km in released.values()]
    readings = CounterReading.objects.filter(vehicle__code__in=released).order_by("pk")
    assert [it.read_on for it in readings] == [None, None, day, day]
    for reading in readings:  # Saving works the moment out anew, from the dates alone.
        save_row(planner, READINGS, {"km_since": 5.0}, reading)
    assert [km_since(code) for code in released] == [km + 5 for *_, km in released.values()]
