import json
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from api import document
from fleet.maintenance import requests
from fleet.models import MaintenanceRule, Vehicle
from planning import review
from planning.planners.shuttle.models import School
from registers.imports.services import start_import
from registers.services import load
from smartcard.models import TapBatch
from tests.api.calling import ROOT, partner, staff
from tests.api.charters import CHARTERS, leg, outing
from tests.planning.planners.charter.samples import MONDAY, in_force, set_up
from tests.registers.rows import book, sheet


def add_one_of_each(number, planner, approver, tours):
    day, company = MONDAY + timedelta(number), planner.company
    address = tours.post(CHARTERS, outing(leg(day=day)))["Location"]
    staff(planner).post(f"{address}accept/")
    version = in_force(planner, approver, day)
    load(
        planner, book(sheet("schools", "place_id,earliest,latest", f"{'ABC'[number]},08:00,08:30"))
    )
    School.objects.update(partner=tours.partner)
    rule = sheet("maintenance_rules", "rule_id,trainset_type,max_km,cost", f"r{number},mini,100,1")
    load(planner, book(rule))
    mini = Vehicle.objects.get(code="3")
    requests.report(planner, mini, "Leak", True, company.today(), MaintenanceRule.objects.last())
    start_import(planner, SimpleUploadedFile("places.csv", b"place_id\nZ%d" % number), at_once=True)
    TapBatch.objects.create(company=company, author=planner.user, name="taps")
    return version


def test_no_list_takes_more_queries_for_more_rows(company, planner, approver):
    set_up(planner)
    tours, caller = partner(company), staff(approver)
    first = add_one_of_each(0, planner, approver, tours)
    asked = [(caller, f"versions/{first.pk}/comments/")]
    for path, methods in json.loads(document.as_json())["paths"].items():
        listing = methods.get("get", {})
        if "{" not in path and "cursor" in [p["name"] for p in listing.get("parameters", ())]:
            callers = [caller, tours] if "Partners:" in listing["description"] else [caller]
            asked += [(each, path.removeprefix(ROOT)) for each in callers]

    def measure():
        review.comment(planner, first, "A remark")
        queries, rows = {}, {}
        for each, path in asked:
            with CaptureQueriesContext(connection) as made:
                rows[each, path] = len(each.rows(path))
            queries[each, path] = len(made)
        return queries, rows

    queries, rows = measure()
    for number in (1, 2):
        add_one_of_each(number, planner, approver, tours)
    later_queries, later_rows = measure()
    assert later_queries == queries
    unchanged = {path for each, path in asked if later_rows[each, path] == rows[each, path]}
    # All registers share one list, and the kinds never change.
    assert {path for path in unchanged if not path.startswith("data/")} == {"kinds/"}
    assert unchanged.isdisjoint({"data/places/", "data/requests/", "data/schools/"})
