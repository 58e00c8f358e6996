import pytest

from planning.planners.charter import services
from planning.planners.charter.finding import requests_for
from planning.planners.charter.registers import REQUESTS
from registers.services import load
from sheets.faults import BadInput
from tests.planning.planners.charter.samples import (
    HEADER,
    MONDAY,
    accepted,
    book_of,
    in_force,
    terms,
    tour,
)
from tests.registers.browsing import Preview

pytestmark = pytest.mark.usefixtures("ground")


def loaded(planner, columns, *lines, **options):
    return load(planner, book_of({"requests": "\n".join([HEADER + columns, *lines])}), **options)


def test_the_flat_table_imports_and_then_gets_its_date(company, planner, signed_in):
    client, file = signed_in(planner), f"{HEADER}\n007,30,A,09:00,B,10:00\n008,9,B,23:30,A,24:10"
    Preview(client, REQUESTS.url(company, "import"), "requests.csv", file).press("confirm")
    assert "2 requests have no date" in client.get(company.url("charter_requests")).text
    client.post(company.url("date_charter_requests"), {"day": MONDAY, "accepting": "on"})
    stored = [(r.code, r.status, r.terms) for r in requests_for(planner).order_by("pk")]
    assert stored == [
        ("007", "accepted", terms()),
        ("008", "accepted", terms("B 23:30 A 24:10", passengers=9)),
    ]
    again = Preview(client, REQUESTS.url(company, "import"), "requests.csv", file)
    assert again.counts == {"requests": {"unchanged": 2}}


def test_legs_become_one_request_and_an_export_reads_back_unchanged(company, planner):
    lines = (
        "T,30,C,14:00,A,17:00,2099-03-04,2,,",
        "T,30,A,09:00,C,12:00,2099-03-02,1,yes,Lake Tours",
    )
    loaded(planner, ",date,leg,keep_bus,customer", *lines)
    request = requests_for(planner).get()
    assert (request.terms, request.customer.code, request.status) == (
        tour(),
        "Lake Tours",
        "received",
    )
    assert not load(planner, {"requests": REQUESTS.sheet(company)})[0].changes_anything


def test_a_file_that_changes_a_scheduled_request_takes_it_off_its_bus(planner, approver):
    code = accepted(planner, terms()).code
    in_force(planner, approver)
    before = requests_for(planner).get()
    loaded(planner, ",date", f"{code},44,A,09:00,B,10:00,2099-03-02")
    after = requests_for(planner).get()
    assert (before.status, after.status, after.passengers) == ("scheduled", "accepted", 44)
    assert after.revision > before.revision


def test_a_file_neither_reopens_nor_deletes_a_request(planner):
    code = services.cancel(planner, accepted(planner, terms())).code
    with pytest.raises(BadInput, match="closed for good"):
        loaded(planner, ",date,status", f"{code},30,A,09:00,B,10:00,2099-03-02,accepted")
    with pytest.raises(BadInput, match="never deleted"):
        loaded(planner, "", "other,30,A,09:00,B,10:00", replace=True)
    assert [request.status for request in requests_for(planner)] == ["cancelled"]


def test_a_further_leg_is_checked_against_those_already_stored(planner):
    loaded(planner, ",date", "R,30,A,09:00,B,10:00,2099-03-02")
    with pytest.raises(BadInput, match="row 2, column departure"):
        loaded(planner, ",leg", "R,30,B,09:30,A,11:00,2")
    loaded(planner, ",leg", "R,30,B,15:00,A,16:00,2")
    assert requests_for(planner).get().terms == terms("A 09:00 B 10:00", "B 15:00 A 16:00")


def test_a_date_added_to_the_first_leg_dates_the_others(planner):
    for date in ("", MONDAY):
        loaded(planner, ",leg,date", f"R,30,A,09:00,B,10:00,1,{date}", "R,30,B,15:00,A,16:00,2,")
    assert requests_for(planner).get().terms == terms("A 09:00 B 10:00", "B 15:00 A 16:00")


def test_passengers_need_be_in_only_one_row_of_a_request(company, planner, signed_in):
    legs = "T,,A,09:00,B,10:00,1\nT,30,B,14:00,A,15:00,2\nT,~,A,18:00,B,19:00,3"
    client, url = signed_in(planner), REQUESTS.url(company, "import")
    lacking = Preview(client, url, "requests.csv", f"{HEADER},leg\n{legs}\nU,,A,09:00,B,10:00,1")
    assert lacking.faults == [("requests", 5, "passengers", "")]
    Preview(client, url, "requests.csv", f"{HEADER},leg\n{legs}").press("confirm")
    (request,) = requests_for(planner)
    assert (request.terms.passengers, len(request.terms.legs)) == (30, 3)
