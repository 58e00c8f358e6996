from dataclasses import replace
from datetime import date, datetime

import pytest
from django.core.exceptions import PermissionDenied

from companies.actors import Refusal
from companies.models import AuditEvent
from companies.partners.actors import acting_as
from companies.partners.models import Partner
from planning import review
from planning.planners.charter import services
from planning.planners.charter.finding import requests_for
from planning.planners.charter.rides import scheduled_legs, unserved_days
from planning.planners.charter.statuses import STATUS_EVENTS
from planning.staleness import changes_since
from sheets.faults import BadInput
from tests.planning.planners.charter.samples import (
    MONDAY,
    TUESDAY,
    WEDNESDAY,
    accepted,
    in_force,
    legs,
    terms,
)

pytestmark = pytest.mark.usefixtures("ground")


def now(actor, request):
    return requests_for(actor).get(pk=request.pk)


def history(request):
    events = AuditEvent.objects.filter(action__in=STATUS_EVENTS, target_id=request.pk).reverse()
    return [(e.action.removeprefix("request."), e.after["status"]) for e in events]


def test_a_request_is_scheduled_only_while_a_plan_in_force_covers_it(planner, approver, company):
    request = accepted(planner, terms())
    in_force(planner, approver)
    [leg] = scheduled_legs(now(planner, request))
    assert (leg.bus_id, leg.departure) == ("1", datetime(2099, 3, 2, 9, tzinfo=company.zone))
    moved = services.change_request(planner, request, terms("A 11:00 B 12:00"))
    assert (moved.status, scheduled_legs(moved)) == ("accepted", [])
    review.retire(approver, in_force(planner, approver), "Snow")
    assert history(request) == [
        ("received", "received"),
        ("accepted", "accepted"),
        *[("scheduled", "scheduled"), ("unscheduled", "accepted")] * 2,
    ]


def test_a_request_with_a_leg_left_uncovered_is_not_scheduled(planner, approver):
    request = accepted(planner, terms("A 05:00 B 06:00", "B 09:00 A 23:00"))
    in_force(planner, approver, accept_uncovered=True)
    request = now(planner, request)
    assert (request.status, [leg.leg for leg in scheduled_legs(request)]) == ("accepted", [1])


def test_an_exception_to_a_contract_touches_only_its_own_day(planner, approver):
    contract = terms("A 07:00 B 07:30", "B 18:00 A 18:30", weekdays=(0, 1, 2), last_date=WEDNESDAY)
    request = accepted(planner, contract)
    monday, tuesday = (in_force(planner, approver, day) for day in (MONDAY, TUESDAY))
    request = services.change_request(planner, request, replace(contract, except_dates=(TUESDAY,)))
    assert (request.status, unserved_days(request)) == ("scheduled", {WEDNESDAY})
    assert [leg.date for leg in scheduled_legs(request)] == [MONDAY, MONDAY]
    assert (bool(changes_since(monday)), bool(changes_since(tuesday))) == (False, True)


def test_a_partner_has_a_hand_on_its_own_requests_only(company, planner, partner):
    other = acting_as(Partner.objects.create(company=company, name="Lake Tours"))
    own = services.create_request(partner, terms(), "Someone else", partner=other.partner)
    staffs = accepted(planner, terms(), "River Travel")
    assert (own.partner, own.customer.code) == (partner.partner, "River Travel")
    assert (list(requests_for(partner)), list(requests_for(other))) == ([own], [])
    for actor, act, request in (
        (other, services.cancel, own),
        (partner, services.cancel, staffs),
        (partner, services.accept, own),
        (partner, services.decline, own),
    ):
        with pytest.raises(PermissionDenied):
            act(actor, request)
    assert services.cancel(partner, own, "Rain").status == "cancelled"


def test_a_partner_that_asks_for_more_needs_accepting_again(planner, partner):
    contract = terms(weekdays=(0, 1, 2), last_date=WEDNESDAY)
    request = services.accept(planner, services.create_request(partner, contract))
    fewer = replace(contract, except_dates=(TUESDAY,), notes="Gate 2")
    assert services.change_request(partner, request, fewer).status == "accepted"
    assert services.change_request(partner, request, contract).status == "received"


def test_a_partner_cannot_book_the_past(planner, partner):
    past = terms(day=date(2020, 1, 1))
    with pytest.raises(BadInput, match="has passed"):
        services.create_request(partner, past)
    entered = services.create_request(planner, past, partner=partner.partner)
    with pytest.raises(Refusal, match="in the past"):
        services.cancel(partner, entered)


def test_a_stale_revision_a_closed_request_and_a_viewer_are_refused(planner, viewer):
    request = services.create_request(planner, terms())
    assert services.change_request(planner, request, terms()).revision == request.revision
    services.change_request(planner, request, terms(passengers=40))
    with pytest.raises(Refusal, match="in the meantime"):
        services.accept(planner, request, request.revision)
    assert services.accept_all(planner, {request.pk: request.revision}) == 0
    with pytest.raises(PermissionDenied):
        services.cancel(viewer, request)
    services.decline(planner, request, "Fully booked")
    for act in (services.accept, services.cancel):
        with pytest.raises(Refusal, match="Declined"):
            act(planner, request)


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({"passengers": 0}, (None, "passengers")),
        ({"legs": ()}, (None, "legs")),
        ({"legs": legs(None, "A 09:00 B 10:00")}, (1, "date")),
        ({"legs": legs(date.max, "A 09:00 B 10:00")}, (1, "date")),
        ({"legs": legs(MONDAY, "A 09:00 B 10:00", "B 11:00 Z 12:00")}, (2, "to_place")),
        ({"legs": legs(MONDAY, "A 23:00 B 00:30")}, (1, "arrival")),
        ({"bus_type": ("sleeper",)}, (None, "bus_type")),
        ({"weekdays": (4,), "last_date": TUESDAY}, (None, "weekdays")),
        ({"weekdays": (0,), "last_date": date.max}, (None, "last_date")),
        ({"notes": "\0"}, (None, "notes")),
    ],
)
def test_a_fault_names_its_leg_and_field_and_stores_nothing(planner, changes, where):
    with pytest.raises(BadInput) as raised:
        services.create_request(planner, replace(terms(), **changes), "New customer")
    assert [(fault.row, fault.column) for fault in raised.value.faults] == [where]
    assert not requests_for(planner).exists()
