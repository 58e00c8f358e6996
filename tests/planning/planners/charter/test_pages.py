import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.admin_site.base import admin_url
from planning.planners.charter import services
from planning.planners.charter.finding import requests_for
from tests.planning.planners.charter.samples import (
    MONDAY,
    TUESDAY,
    WEDNESDAY,
    accepted,
    in_force,
    terms,
    tour,
)

pytestmark = pytest.mark.usefixtures("ground")


def form(*legs, shown=1, **fields):
    names = ("date", "from_place", "departure", "to_place", "arrival", "DELETE")
    cells = {
        f"legs-{index}-{name}": cell
        for index, leg in enumerate(legs)
        for name, cell in zip(names, leg.split(","), strict=False)
    }
    counts = {"legs-TOTAL_FORMS": len(legs), "legs-INITIAL_FORMS": shown}
    return {"passengers": "30", **counts, **cells, **fields}


def test_a_contract_is_entered_and_then_changed(company, planner, signed_in):
    client, out, back = signed_in(planner), "2099-03-02,harbour,07:00,B,07:30", ",B,18:00,A,18:30"
    repeats = {"weekdays": [0, 2], "last_date": WEDNESDAY, "except_dates": "2099-03-04"}
    client.post(company.url("new_charter_request"), form(out, back, customer="Works", **repeats))
    request = requests_for(planner).get()
    assert request.terms == terms(
        "A 07:00 B 07:30",
        "B 18:00 A 18:30",
        weekdays=(0, 2),
        last_date=WEDNESDAY,
        except_dates=(WEDNESDAY,),
    )
    url = company.url("change_charter_request", request.pk)
    assert 'name="legs-1-from_place" value="Hill"' in client.get(url).text
    one_way = form(out, f"{back},on", shown=2, revision=request.revision)
    assert client.post(url, one_way).status_code == 302
    assert requests_for(planner).get().terms == terms("A 07:00 B 07:30")
    assert "in the meantime" in client.post(url, one_way).text


def test_a_fault_is_shown_at_its_leg(company, planner, signed_in):
    sent = form("2099-03-02,A,07:00,B,07:30,on", "2099-03-02,A,08:00,B,09:00", ",B,08:30,Z,10:00")
    page = signed_in(planner).post(company.url("new_charter_request"), sent)
    assert [list(leg.errors) for leg in page.context["legs"]] == [[], [], ["departure", "to_place"]]


def test_the_calendar_and_board_show_each_day_as_it_stands(
    company, planner, approver, viewer, signed_in
):
    accepted(planner, tour())
    services.create_request(planner, terms(day=TUESDAY))
    in_force(planner, approver)
    client = signed_in(viewer)
    weeks = client.get(company.url("charter_calendar"), {"month": MONDAY}).context["weeks"]
    counts = {c["day"]: (c["received"], c["accepted"], c["scheduled"]) for w in weeks for c in w}
    assert [counts[day] for day in (MONDAY, TUESDAY)] == [(0, 0, 1), (1, 1, 0)]
    [line] = client.get(company.url("charter_day", MONDAY)).context["lines"]
    assert [bus.bus_id for bus in line["buses"]] == ["1"]
    tuesday = client.get(company.url("charter_day", TUESDAY)).text
    assert ("rest day" in tuesday, "Accept the new request" in tuesday) == (True, False)
    assert "New charter requests" in client.get(company.url("home")).text


def test_the_board_offers_to_update_a_plan_that_a_partner_has_outdated(
    company, planner, approver, partner, signed_in
):
    request = services.accept(planner, services.create_request(partner, terms()))
    version, client = in_force(planner, approver), signed_in(planner)
    assert not client.get(company.url("charter_day", MONDAY)).context["outdated"]
    services.cancel(partner, request)
    assert "Bring the plan up to date" in client.get(company.url("charter_day", MONDAY)).text
    run = client.post(company.url("update_charter_day", MONDAY), follow=True).context["run"]
    assert run.parent == version


def test_only_a_planner_is_quoted_and_an_outsider_sees_nothing(
    planner, viewer, outsider, signed_in
):
    url = services.create_request(planner, terms()).get_absolute_url()
    assert "It fits" in signed_in(planner).get(url).text
    assert "Can we take" not in signed_in(viewer).get(url).text
    assert signed_in(outsider).get(url).status_code == 404


def test_the_admin_declines_through_the_same_service(planner, signed_in):
    request = services.create_request(planner, terms())
    signed_in(planner).post(admin_url(request, "decline"), {"reason": "Full"})
    assert requests_for(planner).values_list("status", "reason").get() == ("declined", "Full")


def test_no_page_asks_more_of_the_database_for_more_requests(company, planner, approver, signed_in):
    client = signed_in(planner)
    urls = [
        company.url("home"),
        company.url("charter_requests"),
        company.url("charter_day", MONDAY),
        f"{company.url('charter_calendar')}?month={MONDAY}",
    ]

    def queries(more):
        for _ in range(more):
            accepted(planner, terms("A 07:00 B 07:30", "B 18:00 A 18:30"))
            services.create_request(planner, terms())
        in_force(planner, approver)
        with CaptureQueriesContext(connection) as made:
            assert [client.get(url).status_code for url in urls] == [200] * 4
        return len(made)

    assert queries(1) == queries(4)


def test_a_breakdown_and_a_cancellation_each_lead_to_their_run(
    company, planner, approver, signed_in
):
    request, client = accepted(planner, terms()), signed_in(planner)
    in_force(planner, approver)
    url, absence = (
        company.url("charter_breakdown", MONDAY),
        {"bus_id": "1", "starts": "2099-03-02T06:00"},
    )
    assert list(
        client.post(url, absence | {"ends": "2099-03-02T05:00"}).context["form"].errors
    ) == ["ends"]
    assert client.post(url, absence, follow=True).context["run"].note == "Without bus 1"
    cancelled = client.post(
        company.url("cancel_charter_request", request.pk), {"reason": "Rain"}, follow=True
    )
    assert cancelled.context["run"].note == f"Drops request {request}"
