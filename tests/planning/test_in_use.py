"""Deleting or renumbering a vehicle names the plans in force that count on it."""

from datetime import date, timedelta

import pytest

from companies.admin_site.base import admin_url
from fleet.models import Vehicle
from fleet.registers import BUSES, TRAINSETS
from planning.contents import contents_of
from planning.dates import in_words
from registers.services import load
from tests.api.calling import staff
from tests.fleet.pages import api_warnings, send, words
from tests.planning.planners.charter import samples as charter
from tests.planning.planners.rolling_stock.railway import rosters, store_railway
from tests.plans import DAY, SMALL, approved, solved, uploaded
from tests.registers.browsing import Preview
from tests.registers.rows import book, places, sheet

HEADER = "depot,bus_type,seats,bus_id"


@pytest.fixture
def in_force(planner, approver):
    """It uses B1 and B2, and B3 is spare."""
    rows = [f"G,city,45,B{number}" for number in (1, 2, 3)]
    load(planner, book(places("G"), sheet("buses", HEADER, *rows)))
    tables = SMALL | {"buses": "\n".join([HEADER, *rows[:2]])}
    return approved(planner, approver, solved(planner, uploaded(planner, tables)))


def told(version, vehicles, dates=(DAY,)):
    return f"{version} is in force, and counts on {vehicles} for {in_words(dates)}."


def bus(number):
    return Vehicle.objects.get(code=number)


def test_the_page_warns_before_and_after(planner, company, signed_in, in_force):
    client, url = signed_in(planner), BUSES.url(company, "delete", bus("B1").pk)
    assert "is in force" not in client.get(BUSES.url(company, "delete", bus("B3").pk)).text
    assert told(in_force, "B1") in words(client.get(url))
    assert told(in_force, "B1") in words(client.post(url, follow=True))
    assert not Vehicle.objects.filter(code="B1").exists()


def test_the_admin_warns_of_one_row_and_of_several(planner, signed_in, in_force):
    client = signed_in(planner)
    assert told(in_force, "B2") in words(client.get(admin_url(bus("B2"), "delete")))
    ticked = {
        "action": "delete_selected",
        "_selected_action": [it.pk for it in Vehicle.objects.all()],
    }
    assert told(in_force, "B1, B2") in words(client.post(admin_url(Vehicle), ticked))


def test_the_api_warns_and_still_succeeds(planner, in_force):
    api = staff(planner)
    assert told(in_force, "B1") in api_warnings(api.send("delete", f"data/buses/{bus('B1').pk}/"))
    renumbered = api.patch(f"data/buses/{bus('B2').pk}/", {"bus_id": "B9"})
    assert told(in_force, "B2") in api_warnings(renumbered)
    assert api_warnings(api.send("delete", f"data/buses/{bus('B3').pk}/")) == ""


def test_an_import_warns_in_its_preview(planner, company, signed_in, in_force):
    file = f"{HEADER}\nG,city,45,B3"
    preview = Preview(signed_in(planner), BUSES.url(company, "import"), "buses.csv", file)
    assert "is in force" not in preview.page.text
    assert told(in_force, "B1, B2") in words(preview.press("update", replace__0=True).page)
    assert Vehicle.objects.count() == 3


@pytest.mark.parametrize("door", ["page", "admin"])
def test_renumbering_warns(planner, company, signed_in, in_force, door):
    client, vehicle = signed_in(planner), bus("B1")
    url = BUSES.url(company, "edit", vehicle.pk) if door == "page" else admin_url(vehicle)
    assert "old number" not in send(client, url, seats="40").text
    assert f"old number. {told(in_force, 'B1')}" in words(send(client, url, bus_id="B9"))


def test_a_trainset_is_counted_on_only_for_work_to_come(
    planner, approver, company, signed_in, monkeypatch
):
    store_railway(planner)
    version = approved(planner, approver, rosters(planner, 1, 2))
    tasks = contents_of(version).results["tasks"]
    name = tasks.rows[0]["trainset_id"]
    days = sorted({str(row["date"]) for row in tasks if row["trainset_id"] == name})
    url = TRAINSETS.url(company, "delete", bus(name).pk)
    assert told(version, name, map(date.fromisoformat, days)) in words(signed_in(planner).get(url))

    later = version.decided_at + timedelta(days=4)
    monkeypatch.setattr("django.utils.timezone.now", lambda: later)
    assert "is in force" not in signed_in(planner).get(url).text


def test_buses_without_numbers_are_counted_on_too(planner, approver, company, signed_in):
    charter.set_up(planner, buses="depot,bus_type,seats,count\nG,coach,45,2")
    charter.accepted(planner, charter.terms())
    version = charter.in_force(planner, approver)
    page = signed_in(planner).get(BUSES.url(company, "delete", Vehicle.objects.get().pk))
    assert told(version, "coach (G)", [charter.MONDAY]) in words(page)
