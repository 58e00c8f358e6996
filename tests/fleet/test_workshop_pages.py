"""Requests and slots, as the workshop meets them on the pages."""

from datetime import timedelta

import pytest

from companies.admin_site.base import admin_url
from depots.models import SlotException, WeeklySlot
from depots.workshops.registers import SLOT_EXCEPTIONS, WEEKLY_SLOTS
from fleet.maintenance.registers import RULES
from fleet.models import Absence, MaintenanceRecord, MaintenanceRequest, MaintenanceRule, Vehicle
from tests.api.calling import staff
from tests.fleet.pages import api_warnings, booked, calendar, send, words
from tests.plans import zipped
from tests.registers.browsing import Preview

DAY = timedelta(days=1)


@pytest.fixture
def client(planner, signed_in, bus):
    return signed_in(planner)


@pytest.fixture
def service(bus):
    return MaintenanceRule.objects.get(code="service")


@pytest.mark.parametrize("door", ["page", "admin"])
@pytest.mark.parametrize("named_at", ["report", "accept"])
def test_the_kind_of_work_is_chosen_and_closing_records_it(
    client, company, bus, service, door, named_at
):
    rule = {named_at: {"rule": service.pk}}
    urls = {
        "page": company.url("maintenance-report"),
        "admin": admin_url(MaintenanceRequest, "report"),
    }
    send(
        client,
        urls[door],
        vehicle=bus.pk,
        description="Oil",
        may_run="True",
        **rule.get("report", {}),
    )
    request = MaintenanceRequest.objects.get()
    for step in ("accept", "close"):
        urls = {
            "page": company.url("maintenance-step", request.pk, step),
            "admin": admin_url(request, step),
        }
        send(client, urls[door], **rule.get(step, {}))
    assert str(MaintenanceRecord.objects.get()) == f"B1 service {company.today()}"


@pytest.mark.parametrize("written", ["service, wash", "service/wash", "service wash"])
def test_a_list_with_the_wrong_separator_is_refused(client, company, written):
    page = send(
        client, WEEKLY_SLOTS.url(company, "edit", WeeklySlot.objects.get().pk), rules=written
    )
    assert "service;wash" in page.context["form"].errors["rules"][0]
    rule = {"rule_id": "overhaul", "trainset_type": "city", "cost": "9", "includes": written}
    page = send(client, RULES.url(company, "add"), **rule)
    assert "service;wash" in page.context["form"].errors["includes"][0]


def test_a_file_is_checked_against_the_rules_that_come_with_it(client, company):
    file = {
        "weekly_slots": 'slot_id,place_id,start,end,rules,capacity\nx,G,09:00,10:00,"A, repair",1',
        "maintenance_rules": "rule_id,trainset_type,cost\nA,city,1\nrepair,city,1",
    }
    preview = Preview(client, company.url("import"), "all.zip", zipped(file))
    assert [fault[1:] for fault in preview.faults] == [(2, "rules", "A, repair")]


def test_an_offer_that_is_no_rule_is_named_until_it_is_mended(client, planner, company):
    slot = WeeklySlot.objects.get()
    answer = staff(planner).patch(f"data/weekly_slots/{slot.pk}/", {"rules": ["servise"]})
    assert "“servise”, which is no maintenance rule" in api_warnings(answer)

    WeeklySlot.objects.update(rules=["service, wash"])  # The release stored such rows.
    pages = [company.get_absolute_url(), company.url("workshops"), WEEKLY_SLOTS.url(company)]
    assert all("service;wash" in words(client.get(url)) for url in pages)
    send(client, WEEKLY_SLOTS.url(company, "edit", slot.pk), rules="service;wash")
    assert not any("no maintenance rule" in words(client.get(url)) for url in pages)


def test_deleting_a_rule_names_the_slots_that_offer_it(client, company, service):
    assert "Slot pit offers service" in words(client.get(RULES.url(company, "delete", service.pk)))


def test_a_vehicle_takes_one_place_however_many_requests_bring_it(client, company, bus, today):
    slot, due = f"pit@{today + DAY}", today + 2 * DAY
    vehicles = bus, bus, Vehicle.objects.get(code="B2")
    states = [booked(client, company, vehicle, due, slot).state for vehicle in vehicles]
    assert states == ["scheduled", "scheduled", "accepted"]
    assert calendar(client, company, today + DAY) == [(["B1"], 1)]


def test_closing_a_booked_slot_is_not_silent(client, company, bus, today):
    request = booked(client, company, bus, today + 2 * DAY, f"pit@{today + DAY}")
    told, slot = "is booked for B1", WeeklySlot.objects.get()
    assert told in words(client.get(WEEKLY_SLOTS.url(company, "delete", slot.pk)))
    assert told not in words(send(client, WEEKLY_SLOTS.url(company, "edit", slot.pk), capacity="2"))
    assert told in words(send(client, WEEKLY_SLOTS.url(company, "edit", slot.pk), end="11:00"))

    closed = {"slot_id": "pit", "date": today + DAY, "capacity": "0"}
    assert told in words(send(client, SLOT_EXCEPTIONS.url(company, "add"), **closed))
    assert calendar(client, company, today + DAY) == [(["B1"], 0)]
    pages = (
        company.get_absolute_url(),
        company.url("maintenance-requests"),
        request.get_absolute_url(),
    )
    assert all("Needs another slot" in client.get(url).text for url in pages)
    client.post(SLOT_EXCEPTIONS.url(company, "delete", SlotException.objects.get().pk))
    assert not any("Needs another slot" in client.get(url).text for url in pages)


def test_a_workshop_goes_by_its_name(client, company, bus, today):
    request = booked(client, company, bus, today + 2 * DAY, f"pit@{today + DAY}")
    for url in (
        company.url("maintenance-step", request.pk, "schedule"),
        company.url("maintenance-requests"),
        request.get_absolute_url(),
    ):
        assert "09:00–12:00 · Quay Works" in client.get(url).text
    for url in (company.url("workshops"), WEEKLY_SLOTS.url(company)):
        assert "Quay Works" in client.get(url).text
    assert 'field-place_id">Quay Works' in client.get(admin_url(WeeklySlot)).text


@pytest.mark.parametrize(
    ("may_run", "said"), [(False, [True, True, False]), (True, [False, True, False])]
)
def test_off_the_road_is_said_only_while_it_is_so(
    planner, signed_in, company, bus, today, clock, may_run, said
):
    slot, released = f"pit@{today + DAY}", {} if may_run else {"back_after_slot": "on"}
    request = booked(signed_in(planner), company, bus, today + 2 * DAY, slot, may_run, **released)
    for hour, is_off in zip((8, 10, 13), said, strict=True):
        clock(1, hour)
        client = signed_in(planner)
        assert (", off the road" in client.get(company.get_absolute_url()).text) == is_off
        for url in (company.url("maintenance-requests"), request.get_absolute_url()):
            assert ('tag-bad">Off the road' in client.get(url).text) == is_off
        shown = staff(planner).read(f"maintenance-requests/{request.pk}/")
        assert shown["is_off_the_road"] == is_off
    assert "back in service since" in client.get(request.get_absolute_url()).text


def test_a_second_visit_leaves_the_first_and_the_running_between_on_record(
    planner, signed_in, company, bus, today, clock
):
    request = booked(signed_in(planner), company, bus, today + 5 * DAY, f"pit@{today + DAY}")
    clock(2, 13)
    url = company.url("maintenance-step", request.pk, "schedule")
    send(signed_in(planner), url, slot_id=f"pit@{today + 3 * DAY}")
    days = [it.starts.astimezone(company.zone).date() for it in Absence.objects.order_by("starts")]
    assert days == [today + DAY, today + 3 * DAY]


def test_work_done_in_its_slot_is_recorded_at_that_workshop(
    planner, signed_in, company, bus, service, today, clock
):
    slot = f"pit@{today + DAY}"
    request = booked(signed_in(planner), company, bus, today + 2 * DAY, slot, rule=service.pk)
    clock(2, 13)
    send(signed_in(planner), company.url("maintenance-step", request.pk, "close"))
    assert MaintenanceRecord.objects.get().place.name == "Quay Works"
