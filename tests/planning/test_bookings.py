from dataclasses import replace
from datetime import timedelta

import pytest

from companies.actors import Refusal
from depots.models import Place
from fleet.models import Absence, Vehicle, VehicleType
from planning import review
from planning.bookings import bus_absences, clock_time
from planning.desks import Work
from planning.models import Booking
from tests.plans import DAY, SMALL, approved, solved, uploaded

NUMBERED = SMALL | {"buses": "depot,bus_type,seats,bus_id\nG,city,45,71\nG,city,45,72"}
HOUR = 3600


@pytest.fixture
def plan_for(planner):
    source = uploaded(planner, NUMBERED)
    return lambda scope, day=DAY: solved(planner, replace(source, work=Work((day,), scope)))


def send_to_workshop(company, start, end):
    bus = Vehicle.objects.create(
        company=company,
        code="71",
        type=VehicleType.objects.create(company=company, code="city"),
        place=Place.objects.create(company=company, code="G"),
    )
    starts, ends = clock_time(company, DAY, start), end and clock_time(company, DAY, end)
    Absence.objects.create(company=company, vehicle=bus, starts=starts, ends=ends, reason="Brakes")


def test_approval_refuses_a_bus_that_another_plan_has(plan_for, planner, approver):
    approved(planner, approver, plan_for("north"))
    with pytest.raises(Refusal, match=r"Bus 71 is taken from .* by .*north.*version 1"):
        approved(planner, approver, plan_for("south"))
    approved(planner, approver, plan_for("south", DAY + timedelta(days=1)))


def test_a_version_takes_over_the_buses_of_the_one_that_it_replaces(plan_for, planner, approver):
    approved(planner, approver, plan_for("north"))
    second = approved(planner, approver, plan_for("north"))
    assert list(Booking.objects.values_list("day__version", flat=True)) == [second.pk] * 2


@pytest.mark.parametrize("end", [7 * HOUR, None])
def test_approval_refuses_a_bus_in_the_workshop(plan_for, planner, approver, company, end):
    send_to_workshop(company, 5 * HOUR, end)
    with pytest.raises(Refusal, match=r"Bus 71 is off the road.*Brakes"):
        approved(planner, approver, plan_for(""))


def test_absences_hold_the_workshop_and_other_plans_but_not_the_work_itself(
    plan_for, planner, approver, company
):
    approved(planner, approver, plan_for("north"))
    send_to_workshop(company, 9 * HOUR, None)

    def absences(scope):
        sheet = bus_absences(company, "blocks", Work((DAY,), scope), 0, 24 * HOUR)
        return {(row["start"] // 60, row["end"] // 60, row["reason"]) for row in sheet}

    workshop = (9 * 60, 24 * 60, "Brakes")
    assert absences("north") == {workshop}
    assert absences("south") == {workshop, (355, 435, "blocks"), (365, 440, "blocks")}


def test_taking_a_version_out_of_force_frees_its_buses(plan_for, planner, approver):
    north = approved(planner, approver, plan_for("north"))
    review.retire(approver, north, "The timetable has ended")
    south = approved(planner, approver, plan_for("south"))
    assert north.state == "superseded"
    assert set(Booking.objects.values_list("day__version", flat=True)) == {south.pk}
