"""Planning from the company's own schools and demand."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from companies.actors import Refusal
from companies.models import AuditEvent
from companies.partners.actors import acting_as
from companies.partners.services import register_partner
from planning import review
from planning.desks import Work, get_desk
from planning.models import Booking, Version
from planning.planners.shuttle import schools
from planning.planners.shuttle.forms import SchoolRunForm, scope_of
from planning.planners.shuttle.models import Demand, School
from planning.planners.shuttle.registers import DEMAND, SCHOOLS
from planning.runs import start_scenarios
from planning.sources import from_company
from registers.services import delete_row, load, save_row
from sheets.faults import BadInput
from tests.planning.planners.shuttle.samples import RUN
from tests.plans import DAY, approved, finish_runs, solved
from tests.registers.rows import book, sheet

DESK = get_desk("shuttle")
EVERY_SCHOOL = Work((DAY,), "", {"schools": []})


@pytest.fixture
def stored(planner):
    tables = RUN | {"buses": "depot,bus_type,seats,bus_id\nG,coach,40,S1"}
    load(planner, book(*(sheet(name, *tables[name].split("\n")) for name in sorted(tables))))
    return {school.place.code: school for school in School.objects.all()}


@pytest.fixture
def version(stored, planner):
    return solved(planner, from_company(planner.company, "shuttle", EVERY_SCHOOL))


@pytest.fixture
def partner(stored, administrator, signed_in):
    """It speaks for the school X."""
    record = register_partner(administrator, "North School")
    url = administrator.company.url("school_partner", stored["X"].pk)
    page = signed_in(administrator).post(url, {"partner": record.pk}, follow=True)
    assert "<span>North School</span>" in page.text
    return acting_as(record)


def test_a_new_company_is_told_what_to_add(company):
    assert [link.label for link in DESK.missing(company)] == ["Schools", "Students", "Buses"]


def test_an_ordinary_run_is_entered_with_no_time(stored, planner, signed_in):
    url = DEMAND.url(planner.company, "add")
    page = signed_in(planner).post(
        url, {"place_id": "B", "school": "X", "students": "3"}, follow=True
    )
    assert Demand.objects.get(place__code="B", school__code="X").time is None
    assert "Arrival rates" in page.text
    assert AuditEvent.objects.filter(action="demand.added").count() == 1


def test_students_go_only_to_schools_and_keep_them_from_going(stored, planner):
    with pytest.raises(BadInput, match="column school"):
        save_row(planner, DEMAND, {"place_id": "A", "school": "B", "students": 1})
    with pytest.raises(BadInput, match="Students go to this school"):
        save_row(planner, SCHOOLS, {"place_id": "B"}, stored["X"])
    with pytest.raises(Refusal):
        delete_row(planner, SCHOOLS, stored["X"])


def test_the_form_picks_days_and_schools(stored, company):
    asked = {"date": "2099-03-06", "last_date": "2099-03-09", "weekdays": [0, 4], "schools": ["X"]}
    form = SchoolRunForm(asked, company=company)
    assert form.is_valid()
    work = form.work()
    assert (work.days, work.scope) == ((date(2099, 3, 6), date(2099, 3, 9)), "X")
    tables = DESK.snapshot(company, work)
    assert (tables["demand"].values("students"), len(tables["places"])) == ([12], 3)
    assert not SchoolRunForm(asked | {"last_date": "2099-03-05"}, company=company).is_valid()


def test_approval_books_the_bus_and_leaves_the_plan_fresh(version, planner, approver):
    before = DESK.snapshot(planner.company, EVERY_SCHOOL)
    approved(planner, approver, version)
    assert Booking.objects.get().bus_id == "S1"
    assert DESK.snapshot(planner.company, EVERY_SCHOOL) == before


def test_scenarios_run_beside_the_plan(version, planner):
    start_scenarios(planner, version, next(s for s in DESK.scenarios if s.name == "sharing"))
    finish_runs()
    tried = Version.objects.filter(parent=version).order_by("run_id")
    assert [each.figures["buses"] for each in tried] == [1, 2]


def test_drivers_and_stops_get_their_sheets(version, viewer, outsider, signed_in):
    client, url = signed_in(viewer), viewer.company.url("stop_timetables", version.pk)
    hill = client.get(url, {"stop": "hill"}).text
    assert ("East School" in hill, "North School" in hill) == (True, False)
    assert signed_in(outsider).get(url).status_code == 404
    driver = client.get(viewer.company.url("duty_sheets", version.pk)).text
    assert "Take up: North School 12, East School 8" in driver
    file = client.get(viewer.company.url("version_download", version.pk, "stop-timetables.csv"))
    assert len(file.getvalue().splitlines()) == 1 + 3


def test_a_partner_replaces_its_own_demand_and_no_other(stored, partner, viewer):
    own, other = stored["X"], stored["Y"]
    new = book(sheet("demand", "place_id,school,students", "B,X,9"))
    schools.replace_demand(partner, own, new)
    rows = Demand.objects.values_list("place__code", "school__code", "students")
    assert sorted(rows) == [("A", "Y", 8), ("B", "X", 9), ("B", "Y", 15)]
    assert AuditEvent.objects.filter(actor_name="North School", action="demand.imported").exists()
    assert schools.demand_of(partner, own)["demand"].values("students") == [9]
    with pytest.raises(BadInput, match="Only demand for X"):
        schools.replace_demand(
            partner, own, book(sheet("demand", "place_id,school,students", "B,Y,1"))
        )
    for actor in (partner, viewer):
        with pytest.raises(PermissionDenied):
            schools.replace_demand(actor, other, {})
    with pytest.raises(PermissionDenied):
        schools.demand_of(partner, other)


def test_long_lists_of_schools_that_begin_alike_are_different_work():
    many = [f"school-{number}" for number in range(40)]
    assert scope_of(many) != scope_of(many[:-1])
    assert len(scope_of(many)) == 200


def test_a_school_is_in_one_plan_in_force_on_a_day(stored, planner, approver):
    def plan(*schools, day=DAY):
        work = Work((day,), scope_of(schools), {"schools": schools, "bus_types": ["hired"]})
        return solved(planner, from_company(planner.company, "shuttle", work))

    load(planner, book(sheet("buses", "depot,bus_type,seats,count", "G,hired,40,5")))
    north, every = approved(planner, approver, plan("X")), plan()
    with pytest.raises(Refusal, match=r"already planned by School shuttles · X"):
        approved(planner, approver, every)
    approved(planner, approver, plan(day=date(2099, 3, 3)))
    east = approved(planner, approver, plan("Y"))
    for each in (north, east):
        review.retire(approver, each, "The schools will share buses.")
    review.approve(approver, every)
    with pytest.raises(Refusal, match="already planned"):
        approved(planner, approver, plan("Y"))
