"""Bookings, the workshops' calendar and rosters agree on how much of a slot is taken."""

import pytest

from companies.actors import Refusal
from depots.models import WeeklySlot
from depots.workshops.registers import WEEKLY_SLOTS
from fleet.models import MaintenanceRule, Vehicle
from planning import review
from planning.bookings import clock_time
from planning.contents import contents_of
from planning.planners.rolling_stock.planner import PLANNER
from planning.staleness import changes_since
from registers.services import load, save_row
from tests.fleet.pages import booked, calendar
from tests.planning.planners.rolling_stock.railway import day, rosters, source, store_railway
from tests.plans import approved
from tests.registers.rows import book, sheet


@pytest.fixture
def night(planner):
    """The id of tomorrow night's slot, which takes one vehicle."""
    store_railway(planner)
    load(planner, book(sheet("buses", "bus_id,depot,bus_type,seats", "B1,A,city,45")))
    return f"night@{day(planner, 1)}"


@pytest.fixture
def book_night(planner, company, signed_in, night):
    def book_for(name, rule=""):
        vehicle = Vehicle.objects.get(code=name)
        kind = rule and MaintenanceRule.objects.get(code=rule).pk
        return booked(signed_in(planner), company, vehicle, day(planner, 1), night, rule=kind)

    return book_for


@pytest.fixture
def needing_the_slot(planner, night):
    """A draft that can cover its second day only by an inspection on its first night."""
    worn = ("T1,check,3000", "T2,check,0", "T3,check,3000", "T4,check,3000")
    load(planner, book(sheet("maintenance_state", "trainset_id,rule_id,km_since", *worn)))
    draft = rosters(planner, 1, 2)
    (visit,) = (row for row in contents_of(draft).results["tasks"] if row["task_id"] == night)
    return draft, visit["trainset_id"]


def room_for_rosters(planner, slot):
    slots = source(planner, 1, 2).inputs["workshop_slots"]
    return next(row["capacity"] for row in slots if row["slot_id"] == slot)


def test_a_place_that_a_roster_takes_cannot_be_booked(
    planner, approver, company, signed_in, night, book_night, needing_the_slot
):
    (draft, trainset), client = needing_the_slot, signed_in(planner)
    assert calendar(client, company, day(planner, 1)) == [([], 1)]
    approved(planner, approver, draft, accept_uncovered=True)
    assert not changes_since(draft)
    assert calendar(client, company, day(planner, 1)) == [([trainset], 1)]
    assert book_night("B1").state == "accepted"
    assert room_for_rosters(planner, night) == 1  # A new plan replaces the one that took it.

    save_row(planner, WEEKLY_SLOTS, {"capacity": 2}, WeeklySlot.objects.get())
    assert book_night("B1").state == "scheduled"
    assert calendar(client, company, day(planner, 1)) == [(["B1", trainset], 2)]
    assert room_for_rosters(planner, night) == 1


def test_a_trainset_that_is_booked_and_rostered_takes_one_place(
    planner, approver, company, signed_in, night, book_night
):
    assert book_night("T3", "repair").state == "scheduled"
    version = approved(planner, approver, rosters(planner, 1, 2))
    tasks = contents_of(version).results["tasks"]
    assert [row["trainset_id"] for row in tasks if row["task_id"] == night] == ["T3"]
    assert calendar(signed_in(planner), company, day(planner, 1)) == [(["T3"], 1)]


def test_a_draft_whose_place_has_been_booked_since_cannot_be_approved(
    planner, approver, book_night, needing_the_slot
):
    draft, _trainset = needing_the_slot
    assert book_night("B1").state == "scheduled"
    review.submit(planner, draft)
    with pytest.raises(Refusal, match="holds 0, and is given 1"):
        review.approve(approver, draft, accept_changes=True, accept_uncovered=True)


def test_home_says_when_the_rosters_in_force_have_lost_their_place(
    planner, approver, company, signed_in, needing_the_slot, monkeypatch
):
    approved(planner, approver, needing_the_slot[0], accept_uncovered=True)
    save_row(planner, WEEKLY_SLOTS, {"capacity": 2}, WeeklySlot.objects.get())
    booked(
        signed_in(planner),
        company,
        Vehicle.objects.get(code="B1"),
        day(planner, 1),
        f"night@{day(planner, 1)}",
    )
    morning = clock_time(company, day(planner, 1), 8 * 3600)
    monkeypatch.setattr("django.utils.timezone.now", lambda: morning)
    for capacity, is_said in ((2, False), (1, True)):
        save_row(planner, WEEKLY_SLOTS, {"capacity": capacity}, WeeklySlot.objects.get())
        home = signed_in(planner).get(company.get_absolute_url())
        assert ("overbook a workshop slot" in home.text) == is_said


def test_a_plan_warns_of_a_stored_offer_with_the_wrong_separator(planner, night):
    WeeklySlot.objects.update(rules=["check, repair"])  # The release stored such rows.
    warnings = PLANNER.prepare(source(planner, 1, 2).inputs).warnings
    assert any("check;repair" in str(warning) for warning in warnings)
