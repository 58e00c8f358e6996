"""Each day has its own plan, yet a tour keeps one bus."""

from datetime import datetime, time

import pytest

from companies.actors import Refusal
from fleet.registers import ABSENCES
from planning.bookings import bus_absences
from planning.contents import contents_of
from planning.desks import Work
from planning.models import Version
from planning.planners.charter import dispatch, services
from planning.planners.charter.finding import requests_for
from planning.staleness import changes_since
from registers.services import save_row
from tests.planning.planners.charter.samples import (
    MONDAY,
    TUESDAY,
    WEDNESDAY,
    accepted,
    buses_of,
    draft,
    in_force,
    terms,
    tour,
)
from tests.plans import approved, finish_runs

pytestmark = pytest.mark.usefixtures("ground")


def tour_buses(version):
    on = buses_of(contents_of(version).results)
    return [on[job] for job in sorted(on) if "/day" in job]


def in_workshop(planner, bus, day):
    hours = {"starts": datetime.combine(day, time(10)), "ends": datetime.combine(day, time(11))}
    save_row(planner, ABSENCES, {"vehicle_id": bus, **hours})


@pytest.mark.parametrize("days", [(MONDAY, TUESDAY, WEDNESDAY), (WEDNESDAY, MONDAY, TUESDAY)])
def test_it_keeps_its_buses_with_no_double_booking_and_no_stale_plan(planner, approver, days):
    request = accepted(planner, tour(passengers=55))
    for day in days:
        accepted(planner, terms("A 05:00 B 06:00", day=day))
    versions, statuses = [], []
    for day in days:
        versions.append(in_force(planner, approver, day))
        statuses.append(requests_for(planner).get(pk=request.pk).status)
    assert len({tuple(tour_buses(version)) for version in versions}) == 1
    assert tour_buses(versions[0])[1] == "3"
    assert statuses == ["accepted", "accepted", "scheduled"]
    assert not any(map(changes_since, versions))


def test_it_gets_no_bus_that_is_taken_on_a_later_day(planner, approver):
    accepted(planner, terms(day=WEDNESDAY))
    assert buses_of(contents_of(in_force(planner, approver, WEDNESDAY)).results) == {"C0001": "1"}
    accepted(planner, tour())
    assert tour_buses(draft(planner)) == ["2"]
    in_workshop(planner, "2", TUESDAY)
    assert tour_buses(draft(planner)) == ["hired"]


def test_other_kinds_of_plan_keep_off_its_bus_on_days_not_yet_planned(company, planner, approver):
    request = accepted(planner, tour())
    [bus] = tour_buses(in_force(planner, approver))

    def taken():
        return bus_absences(company, "blocks", Work((TUESDAY,)), 0, 86400).values("bus_id")

    assert taken() == [bus]
    services.cancel(planner, request)
    assert taken() == []


def test_a_day_that_gives_it_another_bus_is_refused(planner, approver):
    accepted(planner, tour())
    accepted(planner, terms("A 05:00 B 06:00", day=TUESDAY))
    in_workshop(planner, "1", MONDAY)
    monday = draft(planner)
    ABSENCES.records(planner.company).delete()
    in_workshop(planner, "2", MONDAY)
    tuesday = draft(planner, TUESDAY)
    ABSENCES.records(planner.company).delete()
    assert (tour_buses(monday), tour_buses(tuesday)) == (["2"], ["1"])
    approved(planner, approver, monday, accept_changes=True)
    with pytest.raises(Refusal, match="one bus"):
        approved(planner, approver, tuesday, accept_changes=True)
    assert tour_buses(draft(planner, TUESDAY)) == ["2"]


def test_when_its_bus_breaks_down_it_changes_bus_and_says_so(planner, approver):
    accepted(planner, tour())
    [first] = tour_buses(in_force(planner, approver))
    in_force(planner, approver, TUESDAY)
    [run] = dispatch.break_down(planner, first, datetime.combine(TUESDAY, time(8)), None)
    finish_runs()
    mended = approved(planner, approver, Version.objects.get(run=run))
    assert "cannot have the bus" in str(mended.summary.verdict.warnings[0])
    assert tour_buses(draft(planner, WEDNESDAY)) == tour_buses(mended) != [first]


def test_accepting_it_into_planned_days_gives_each_the_same_bus(planner, approver):
    in_workshop(planner, "1", MONDAY)
    for day in (MONDAY, WEDNESDAY):
        accepted(planner, terms(passengers=10, day=day, bus_type=("mini",)))
        in_force(planner, approver, day)
    runs = dispatch.accept_and_replan(planner, services.create_request(planner, tour()))
    finish_runs()
    versions = [approved(planner, approver, Version.objects.get(run=run)) for run in runs]
    assert [tour_buses(version) for version in versions] == [["2"], ["2"]]
