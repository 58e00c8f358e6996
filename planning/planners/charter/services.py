"""The only ways in which a request changes. Pages, admin, imports and the API all call these.

Each returns the request as it then stands. `revision`, where given, is the one that the caller
saw: if the request has changed since, the call is refused with the code `changed_meanwhile`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Role
from companies.partners.actors import partner_of
from companies.partners.models import Partner
from depots.models import Place
from fleet.models import VehicleType
from planning.planners.charter.finding import requests_for
from planning.planners.charter.models import OPEN, CharterRequest, Customer, RequestLeg, Status
from planning.planners.charter.rides import settle_status
from planning.planners.charter.statuses import revise, set_status
from planning.planners.charter.tables import REQUESTS
from planning.planners.charter.terms import YEARS, Flaw, Terms
from sheets.cells import format_cell
from sheets.faults import BadInput, Fault
from sheets.text import Text

LONGEST_REFERENCE = 200
LONGEST_REASON = 1000
LONGEST_NAME = 255


@transaction.atomic
def create_request(
    actor: Actor,
    terms: Terms,
    customer: str = "",
    reference: str = "",
    partner: Partner | None = None,
) -> CharterRequest:
    """Raises BadInput. A fault in a leg has the table `legs`, and the leg's number as its row."""
    if asking := partner_of(actor):
        partner, customer = asking, asking.name
    else:
        actor.require(Role.PLANNER)
    actor.company.lock()
    terms = _checked(actor, terms, reference)
    request = CharterRequest(
        company=actor.company,
        code=_next_code(),
        customer=_customer(actor, customer),
        partner=partner,
        reference=reference,
        status=Status.RECEIVED,
    )
    request.take_terms(terms)
    request.save()
    _store_legs(request, terms)
    record_arrival(actor, request)
    return requests_for(actor).get(pk=request.pk)


@transaction.atomic
def change_request(
    actor: Actor,
    request: CharterRequest,
    terms: Terms,
    *,
    reference: str | None = None,
    customer: str | None = None,
    revision: int | None = None,
) -> CharterRequest:
    """A partner that asks for other legs or more days needs the company to accept again."""
    request = _held(actor, request, OPEN, revision, by_partner=True)
    old, before = request.terms, described(request)
    request.reference = request.reference if reference is None else reference
    terms = _checked(actor, terms, request.reference, old)
    if customer is not None and not partner_of(actor):
        request.customer = _customer(actor, customer)
    request.take_terms(terms)
    if (after := described(request)) != before:
        revise(request)
        if terms.legs != old.legs:
            RequestLeg.objects.filter(request=request).delete()
            _store_legs(request, terms)
        audit.record(actor, "request.changed", request, before=before, after=after)
        asks_more = terms.digest != old.digest or not set(terms.starts) <= set(old.starts)
        if asks_more and partner_of(actor):
            set_status(actor, request, Status.RECEIVED)
        settle_status(actor, [request])
    return requests_for(actor).get(pk=request.pk)


@transaction.atomic
def accept(actor: Actor, request: CharterRequest, revision: int | None = None) -> CharterRequest:
    request = _held(actor, request, [Status.RECEIVED], revision)
    if request.first_day is None:
        raise Refusal(_("Give request %(request)s a date first.") % {"request": request}, "undated")
    set_status(actor, request, Status.ACCEPTED)
    settle_status(actor, [request])
    return request


@transaction.atomic
def accept_all(actor: Actor, revisions: Mapping[int, int]) -> int:
    """Takes each request's revision by its key, and leaves any that has changed since.

    Returns how many it accepted.
    """
    actor.require(Role.PLANNER)
    actor.company.lock()
    new = requests_for(actor).filter(status=Status.RECEIVED).exclude(first_day=None).order_by("pk")
    seen = [request for request in new if revisions.get(request.pk) == request.revision]
    for request in seen:
        set_status(actor, request, Status.ACCEPTED)
    settle_status(actor, seen)
    return len(seen)


@transaction.atomic
def decline(
    actor: Actor, request: CharterRequest, reason: str = "", revision: int | None = None
) -> CharterRequest:
    """The customer can read the reason."""
    request = _held(actor, request, [Status.RECEIVED], revision)
    set_status(actor, request, Status.DECLINED, _reason(reason))
    return request


@transaction.atomic
def cancel(
    actor: Actor, request: CharterRequest, reason: str = "", revision: int | None = None
) -> CharterRequest:
    request = _held(actor, request, OPEN, revision, by_partner=True)
    set_status(actor, request, Status.CANCELLED, _reason(reason))
    return request


@transaction.atomic
def date_undated(actor: Actor, day: date, accepting: bool) -> int:
    """For a file that named no date. Returns how many requests it gave one."""
    actor.require(Role.PLANNER)
    if day.year not in YEARS:
        raise BadInput(Fault(Text("Check the year."), column="date"))
    actor.company.lock()
    found = requests_for(actor).filter(first_day=None, status__in=OPEN).order_by("pk")
    undated = list(found)
    RequestLeg.objects.filter(request__in=found).update(date=day)
    for request in undated:
        before = described(request)
        request.take_terms(request.terms.starting(day))
        revise(request)
        audit.record(actor, "request.changed", request, before=before, after=described(request))
        if accepting:
            set_status(actor, request, Status.ACCEPTED)
    settle_status(actor, undated)
    return len(undated)


def described(request: CharterRequest) -> dict[str, object]:
    """As the audit log keeps it."""
    rows = request.terms.rows(request.code, str(request.customer or ""))
    cells = [{c.name: format_cell(c, row[c.name]) for c in REQUESTS.columns} for row in rows]
    legs = [{name: cell for name, cell in row.items() if cell} for row in cells]
    return {"reference": request.reference, "legs": legs}


def record_arrival(actor: Actor, request: CharterRequest) -> None:
    after = {"status": Status.RECEIVED, **described(request)}
    audit.record(actor, "request.received", request, after=after)


def _held(
    actor: Actor,
    request: CharterRequest,
    statuses: Iterable[str],
    revision: int | None,
    by_partner: bool = False,
) -> CharterRequest:
    """The request as it is stored, once no one else can change it."""
    if not (by_partner and partner_of(actor)):
        actor.require(Role.PLANNER)
    actor.company.lock()
    current = requests_for(actor).filter(pk=request.pk).first()
    if current is None:
        raise PermissionDenied
    facts = {"request": current, "status": current.get_status_display()}
    if revision is not None and revision != current.revision:
        message = _("Request %(request)s has changed in the meantime. Look at it again.")
        raise Refusal(message % facts, "changed_meanwhile")
    if current.status not in statuses:
        message = _("Request %(request)s is now “%(status)s”, so that cannot be done.")
        raise Refusal(message % facts, "wrong_state")
    is_over = current.last_day and current.last_day < actor.company.today()
    if is_over and partner_of(actor):
        raise Refusal(_("Request %(request)s is in the past.") % facts, "past")
    return current


def _checked(actor: Actor, terms: Terms, reference: str, old: Terms | None = None) -> Terms:
    terms = replace(
        terms,
        legs=tuple(terms.legs),
        bus_type=tuple(terms.bus_type),
        weekdays=tuple(sorted(set(terms.weekdays))),
        except_dates=tuple(sorted(set(terms.except_dates))),
    )
    flaws = terms.flaws()
    if not flaws and not terms.starts:
        flaws.append(Flaw(0, "date", Text("Give the date.")))
    added = () if flaws else set(terms.starts) - set(old.starts if old else ())
    if partner_of(actor) and min(added, default=date.max) < actor.company.today():
        flaws.append(Flaw(0, "date", Text("This date has passed.")))
    places = _places(terms)
    flaws += [
        Flaw(index, end, Text("There is no such place."))
        for index, leg in enumerate(terms.legs)
        for end in ("from_place", "to_place")
        if getattr(leg, end) not in places
    ]
    known = {*VehicleType.objects.values_list("code", flat=True), *(old.bus_type if old else ())}
    if not set(terms.bus_type) <= known:
        flaws.append(Flaw(None, "bus_type", Text("There is no bus of this type.")))
    if len(reference) > LONGEST_REFERENCE or "\0" in reference:
        problem = Text(
            "A reference takes up to {most} ordinary characters.", most=LONGEST_REFERENCE
        )
        flaws.append(Flaw(None, "reference", problem))
    if flaws:
        raise BadInput(
            Fault(problem, column=column)
            if leg is None
            else Fault(problem, "legs", leg + 1, column)
            for leg, column, problem in flaws
        )
    return terms


def _customer(actor: Actor, name: str) -> Customer | None:
    if not (name := name.strip()):
        return None
    if len(name) > LONGEST_NAME or "\0" in name:
        problem = Text("A name takes up to {most} ordinary characters.", most=LONGEST_NAME)
        raise BadInput(Fault(problem, column="customer"))
    customer, is_new = Customer.objects.get_or_create(company=actor.company, code=name)
    if is_new:
        audit.record(actor, "customer.added", customer, after={"customer": name})
    return customer


def _places(terms: Terms) -> dict[str, Place]:
    codes = {code for leg in terms.legs for code in (leg.from_place, leg.to_place)}
    storable = [code for code in codes if "\0" not in code]
    return {place.code: place for place in Place.objects.filter(code__in=storable)}


def _store_legs(request: CharterRequest, terms: Terms) -> None:
    places = _places(terms)
    RequestLeg.objects.bulk_create(
        RequestLeg(
            company=request.company,
            request=request,
            number=number,
            date=leg.date,
            from_place=places[leg.from_place],
            departure=leg.departure,
            to_place=places[leg.to_place],
            arrival=leg.arrival,
        )
        for number, leg in enumerate(terms.legs, 1)
    )


def _next_code() -> str:
    number = CharterRequest.objects.count() + 1
    while CharterRequest.objects.filter(code=f"C{number:04}").exists():
        number += 1
    return f"C{number:04}"


def _reason(reason: str) -> str:
    if len(reason := reason.strip()) > LONGEST_REASON or "\0" in reason:
        problem = Text("A reason takes up to {most} ordinary characters.", most=LONGEST_REASON)
        raise BadInput(Fault(problem, column="reason"))
    return reason
