import pytest

from companies.partners.services import change_partner
from planning.desks import Work
from planning.planners.shuttle.models import Demand, School
from planning.planners.shuttle.schools import set_partner
from planning.sources import from_company
from registers.services import load
from tests.api.calling import faulty_fields, ok, partner, problem
from tests.planning.planners.shuttle.samples import RUN
from tests.plans import DAY, approved, solved
from tests.registers.rows import book, sheet


@pytest.fixture
def schools(company, administrator):
    """The partners of North School, X, and East School, Y."""
    load(administrator, book(*(sheet(name, *text.split("\n")) for name, text in RUN.items())))
    callers = []
    for school in School.objects.order_by("place__code"):
        callers.append(caller := partner(company, school.place.name))
        set_partner(administrator, school, caller.partner)
        caller.school, caller.address = school, f"schools/{school.pk}/demand/"
    return callers


@pytest.fixture
def plan(schools, company, planner, approver):
    source = from_company(company, "shuttle", Work((DAY,), "", {"schools": []}))
    return f"approved-plans/{approved(planner, approver, solved(planner, source)).pk}/"


def stored():
    return sorted(Demand.objects.values_list("school__code", "place__code", "students"))


def test_a_school_replaces_its_own_demand_and_no_others(schools):
    north, _east = schools
    assert [school["place_id"] for school in north.rows("schools/")] == ["X"]
    read = north.get(north.address)
    assert ok(read)["demand"] == [{"place_id": "A", "time": None, "students": 12}]

    new = {"demand": [{"place_id": "B", "time": "08:00", "students": 5}]}
    assert ok(north.put(north.address, new, {"If-Match": read["ETag"]}))["demand"] == new["demand"]
    assert stored() == [("X", "B", 5), ("Y", "A", 8), ("Y", "B", 15)]
    problem(north.put(north.address, {}, {"If-Match": read["ETag"]}), 412)


def test_a_school_cannot_reach_another_by_id_filter_or_nested_field(schools):
    (north, east), before = schools, stored()
    problem(north.get(east.address), 404)
    problem(north.put(east.address, {}), 404)
    assert faulty_fields(north.get("schools/", partner=east.partner.pk)) == ["partner"]
    theirs = {"demand": [{"place_id": "A", "students": 1, "school": "Y"}]}
    assert faulty_fields(north.put(north.address, theirs)) == ["demand.0.school"]
    assert stored() == before


def test_a_wrong_row_is_named_and_nothing_is_stored(schools):
    (north, _east), before = schools, stored()
    rows = [{"place_id": "A", "students": 1}, {"place_id": "Nowhere", "students": 1}]
    assert faulty_fields(north.put(north.address, {"demand": rows})) == ["demand.1.place_id"]
    assert stored() == before


def test_a_school_sees_its_own_part_of_an_approved_plan(schools, plan, tours):
    north, _east = schools
    answer = north.get(plan)
    tables = ok(answer)["tables"]
    calls = [(row["place_id"], row["boarded"], row["alighted"]) for row in tables["visits"]]
    assert calls == [("A", 12, 0), ("X", 0, 12)]
    assert answer.json()["figures"] == {}
    for shown in (answer, *(north.get(f"{plan}files/{name}") for name in answer.json()["files"])):
        assert not any(word in shown.text for word in ("East School", '"Y"', ",Y,", "cost"))
    assert [event["type"] for event in north.rows("changes/")] == ["plan.approved"]
    problem(tours.get(plan), 404)


def test_a_grant_adds_stops_but_not_whom_they_are_for(schools, plan, administrator):
    north, _east = schools
    change_partner(administrator, north.partner, granted_kinds=["shuttle"])
    answer = north.get(plan)
    visits = {
        (row["place_id"], row["school"], row["boarded"]) for row in ok(answer)["tables"]["visits"]
    }
    assert visits == {("A", "X", 12), ("B", None, None), ("X", "X", 0)}
    assert "East School" not in answer.text


def test_a_schools_plan_goes_with_it_to_another_partner(schools, plan, administrator, tours):
    north, _east = schools
    set_partner(administrator, north.school, tours.partner)
    problem(north.get(plan), 404)
    assert len(tours.read(plan)["tables"]["visits"]) == 2
