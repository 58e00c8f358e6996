"""Two partners of one company, and two companies. tests/access tries every id on every address."""

import pytest

from companies.middleware import working_for
from companies.partners.services import change_partner
from planning.planners.charter.models import CharterRequest
from registers.services import load
from tests.api.calling import faulty_fields, ok, partner, problem, staff
from tests.api.charters import CHARTERS, leg, outing
from tests.planning.planners.charter.samples import GROUND, HEADER, MONDAY, in_force, set_up
from tests.plans import DAY, approved, solved, uploaded
from tests.registers.rows import book, sheet

THEIRS = ("Moon", "Secret", "Castle", "C0002")


@pytest.fixture
def neighbours(company, planner, approver, as_planner, tours):
    """Sunny Tours and Moon Travel have one request each, in one approved plan."""
    set_up(planner)
    moon = partner(company, "Moon Travel")
    tours.address = tours.post(CHARTERS, outing(reference="Ours"))["Location"]
    secret = outing(leg("C", "13:00", "B", "14:00"), reference="Secret", passengers=17)
    moon.address = moon.post(CHARTERS, secret)["Location"]
    for caller in (tours, moon):
        ok(as_planner.post(f"{caller.address}accept/"))
    return tours, moon, f"approved-plans/{in_force(planner, approver).pk}/"


def everything_seen(caller, plan):
    files = [f"{plan}files/{name}" for name in caller.read(plan)["files"]]
    paths = [CHARTERS, "changes/", "approved-plans/", "me/", plan, *files]
    return " ".join(caller.get(path).text for path in paths)


def test_a_partner_reaches_no_other_by_id(neighbours):
    tours, moon, _plan = neighbours
    before = moon.get(moon.address)
    absent = problem(tours.get(f"{CHARTERS}999999/"), 404)
    for headers in ({}, {"If-Match": before["ETag"]}, {"If-None-Match": before["ETag"]}):
        assert problem(tours.get(moon.address, headers), 404) == absent
        assert problem(tours.patch(moon.address, {"passengers": 1}, headers), 404) == absent
        assert problem(tours.post(f"{moon.address}cancel/", {}, headers), 404) == absent
    assert moon.read(moon.address) == before.json()


def test_a_partner_reaches_no_other_by_filter(neighbours, as_planner):
    tours, moon, _plan = neighbours
    for query in ({"partner": moon.partner.pk}, {"reference": "Secret"}, {"code": "C0002"}):
        assert len(as_planner.rows(CHARTERS, **query)) == 1
        assert tours.rows(CHARTERS, **query) == []
    assert faulty_fields(tours.get(CHARTERS, partner__name="Moon Travel")) == ["partner__name"]
    cursor = moon.read("changes/", limit=1)["cursor"]
    assert "Secret" not in tours.get("changes/", cursor=cursor).text


def test_a_partner_reaches_no_other_by_a_field(neighbours):
    tours, moon, _plan = neighbours
    for name, value in (("partner", moon.partner.pk), ("customer", "Moon Travel")):
        assert faulty_fields(tours.post(CHARTERS, outing(**{name: value}))) == [name]
        assert faulty_fields(tours.patch(tours.address, {name: value})) == [name]
    nested = {"legs": [leg() | {"request": moon.read(moon.address)["id"]}]}
    assert faulty_fields(tours.patch(tours.address, nested)) == ["legs.0.request"]

    once = {"Idempotency-Key": "same"}
    first, second = (ok(each.post(CHARTERS, outing(), once), 201) for each in (moon, tours))
    assert (first["customer"], second["customer"]) == ("Moon Travel", "Sunny Tours")


def test_no_answer_tells_of_another_customer_or_a_cost_even_with_a_grant(neighbours, administrator):
    tours, moon, plan = neighbours
    assert all(word in everything_seen(moon, plan) for word in THEIRS)
    for granted, rows in (([], 1), (["charter"], 2)):
        change_partner(administrator, tours.partner, granted_kinds=granted)
        seen = everything_seen(tours, plan)
        assert [word for word in (*THEIRS, "cost") if word in seen] == []
        legs = tours.read(plan)["tables"]["legs"]
        assert len(legs) == rows
    told = {name for name, value in legs[1].items() if value is not None}
    assert told == {"block_id", "bus_type", "bus_id", "departure", "arrival"}


def test_a_file_that_reuses_a_requests_code_is_not_that_partners(planner, approver, tours):
    set_up(planner)
    code = ok(tours.post(CHARTERS, outing()), 201)["code"]
    tables = GROUND | {"requests": f"{HEADER}\n{code},17,C,13:00,B,14:00"}
    version = approved(
        planner, approver, solved(planner, uploaded(planner, tables, MONDAY, "charter"))
    )
    problem(tours.get(f"approved-plans/{version.pk}/"), 404)


def test_another_company_finds_nothing_by_id_or_filter(neighbours, outsider, as_planner):
    tours, _moon, plan = neighbours
    their_partner = partner(outsider.company, "Sunny Tours", granted=["charter"])
    version = as_planner.rows("versions/")[0]
    for caller in (staff(outsider), their_partner):
        for address in (tours.address, plan, f"{plan}files/legs.csv"):
            problem(caller.get(address), 404)
        problem(caller.patch(tours.address, {"passengers": 1}), 404)
    for path, query in (
        (CHARTERS, {"partner": tours.partner.pk}),
        ("approved-plans/", {"day": MONDAY}),
        ("places/", {"q": "Harbour"}),
        ("changes/", {}),
        ("runs/", {"plan": version["plan"]["id"]}),
        ("versions/", {"plan": version["plan"]["id"]}),
        ("data/buses/", {"depot": "G"}),
        ("data/requests/", {"customer": "Sunny Tours"}),
    ):
        assert as_planner.rows(path, **query)
        assert staff(outsider).rows(path, **query) == []
    assert their_partner.rows(CHARTERS) + their_partner.rows("approved-plans/") == []


def test_another_company_cannot_name_our_rows_in_a_body(planner, as_planner, tours, outsider):
    set_up(planner)
    ours = solved(planner)
    timetable = ok(as_planner.post("data/timetables/", {"name": "Spring"}), 201)["id"]
    with working_for(outsider.company):
        load(outsider, book(sheet("places", "place_id", "A", "Z")))
        their_version = solved(outsider)
    them, to_z = staff(outsider), leg(destination="Z")
    defect = {"vehicle_id": "1", "description": "Leak", "may_run": False, "deadline": str(DAY)}
    for path, body, field in (
        (CHARTERS, outing(), "legs.0.to_place"),
        (CHARTERS, outing(to_z, bus_type=["coach"]), "bus_type"),
        (CHARTERS, outing(to_z, partner=tours.partner.pk), "partner"),
        ("data/buses/", {"depot": "G", "bus_type": "coach", "seats": 4}, "depot"),
        ("maintenance-requests/", defect, "vehicle_id"),
        ("runs/", {"kind": "blocks", "upload": ours.upload_id}, "upload"),
        (
            "runs/",
            {"kind": "blocks", "work": {"timetable": timetable, "date": str(DAY)}},
            "work.timetable",
        ),
    ):
        assert faulty_fields(them.post(path, body)) == [field]
    problem(them.get(f"versions/{their_version.pk}/compare/{ours.pk}/"), 404)
    problem(them.get(f"exports/trips-{timetable}.csv"), 404)
    assert not CharterRequest._base_manager.exists()
