import io
from dataclasses import replace
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.db import transaction

from companies.partners.services import change_partner
from planning import review
from planning.planners import KINDS, get_planner
from planning.sharing.models import Event
from planning.sharing.rules import get_sharing
from tests.api.calling import partner, problem
from tests.plans import DAY, SMALL, approved, solved, uploaded

HIRED = SMALL | {
    "buses": "depot,bus_type,seats,count,rental_cost\nG,city,45,5,987654",
    "places": "place_id,name,lat,lon\nG,Depot,37.5,127\nA,Harbour,37.51,127\nB,Hill,37.55,127",
}


@pytest.fixture
def reader(company):
    return partner(company, "Journey planner", granted=["blocks"])


def test_a_granted_partner_reads_an_approved_plan_without_its_costs(planner, approver, reader):
    version = approved(planner, approver, solved(planner, uploaded(planner, HIRED)))
    assert version.figures["rental_cost"] == 2 * 987654
    answer = reader.get(f"approved-plans/{version.pk}/")
    plan = answer.json()
    assert (plan["days"], plan["figures"]["buses"]) == ([DAY.isoformat()], 2)
    assert sorted(row["job_id"] for row in plan["tables"]["assignments"]) == [
        "t1",
        "t2",
        "t3",
        "t4",
    ]
    assert [row["name"] for row in plan["tables"]["places"]] == ["Harbour", "Hill"]
    assert plan["files"] == ["assignments.csv", "places.csv", "gtfs.zip"]

    table = reader.get(f"approved-plans/{version.pk}/files/assignments.csv").text
    feed = ZipFile(io.BytesIO(reader.get(f"approved-plans/{version.pk}/files/gtfs.zip").content))
    assert b"block_id" in feed.read("trips.txt")
    for shown in (answer.text, table, *(feed.read(name).decode() for name in feed.namelist())):
        assert "cost" not in shown
        assert "987654" not in shown
    for name in ("plan.xlsx", "inputs.zip", "report.html", "tods.zip", "layover_curve.csv"):
        problem(reader.get(f"approved-plans/{version.pk}/files/{name}"), 404)


@pytest.mark.parametrize("kind", KINDS)
def test_no_kind_shares_a_cost_or_a_customer(kind):
    shared = [column for columns in get_sharing(kind).columns.values() for column in columns]
    assert not [column for column in shared if "cost" in column or "customer" in column]


def test_what_has_not_changed_is_not_sent_again(planner, approver, reader):
    version = approved(planner, approver, solved(planner, uploaded(planner, HIRED)))
    address = f"approved-plans/{version.pk}/"
    for path in (
        "approved-plans/",
        address,
        f"{address}files/places.csv",
        f"{address}files/gtfs.zip",
    ):
        again = reader.get(path, {"If-None-Match": reader.get(path)["ETag"]})
        assert (again.status_code, again.content) == (304, b"")


def test_only_what_is_approved_and_granted_can_be_seen(
    planner, approver, administrator, reader, tours
):
    def sees(caller):
        listed = [plan["id"] for plan in caller.rows("approved-plans/", day=DAY, kind="blocks")]
        status = caller.get(f"approved-plans/{version.pk}/").status_code
        assert (listed, status) in (([version.pk], 200), ([], 404))
        return bool(listed)

    version = solved(planner)
    assert not sees(reader)
    review.submit(planner, version)
    assert not sees(reader)
    assert reader.rows("changes/") == []
    review.approve(approver, version)
    assert sees(reader)
    assert not sees(tours)
    assert tours.rows("changes/") == []

    change_partner(administrator, reader.partner, granted_kinds=[])
    change_partner(administrator, tours.partner, granted_kinds=["blocks"])
    assert (sees(reader), sees(tours)) == (False, True)
    review.retire(approver, version, "Strike")
    assert not sees(tours)


def test_the_feed_tells_what_changed_since_the_last_look(planner, approver, reader):
    cursor = {}

    def news():
        page = reader.read("changes/", **cursor)
        cursor["cursor"] = page["cursor"]
        return [(e["type"], e["data"]["id"], len(e["data"]["days"])) for e in page["results"]]

    def approve_for(*days):
        source = uploaded(planner)
        source = replace(source, work=replace(source.work, days=days))
        return approved(planner, approver, solved(planner, source)).pk

    next_day = DAY + timedelta(1)
    both = approve_for(DAY, next_day)
    assert news() == [("plan.approved", both, 2)]
    assert news() == []
    first = approve_for(DAY)
    assert news() == [("plan.superseded", both, 1), ("plan.approved", first, 1)]
    assert reader.read(f"approved-plans/{both}/")["days"] == [next_day.isoformat()]
    again = approve_for(DAY)
    assert news() == [("plan.superseded", first, 0), ("plan.approved", again, 1)]
    assert reader.read("changes/", limit=4)["has_more"]


def test_the_feed_follows_the_keys_scopes_and_staff_also_hear_of_runs(
    company, planner, approver, as_planner
):
    caller = partner(company, scopes=["requests:read"], granted=["blocks"])
    version = approved(planner, approver)
    assert caller.rows("changes/") == []
    run, plan = as_planner.rows("changes/")
    assert run["data"] == {
        "id": version.run_id,
        "kind": "blocks",
        "status": "done",
        "version": version.pk,
    }
    assert plan["timestamp"].endswith("+09:00")


def test_a_change_that_is_rolled_back_leaves_no_event(planner, approver):
    version = solved(planner)
    with transaction.atomic():
        approved(planner, approver, version)
        assert Event.objects.filter(type="plan.approved").exists()
        transaction.set_rollback(True)
    assert not Event.objects.filter(type="plan.approved").exists()


@pytest.mark.parametrize("kind", ["headways", "rolling-stock"])
def test_the_other_kinds_share_columns_that_their_plans_have(kind):
    tables = {table.name: table for table in get_planner(kind).result_tables}
    [(name, columns)] = get_sharing(kind).columns.items()
    assert set(columns) <= {column.name for column in tables[name].columns}
