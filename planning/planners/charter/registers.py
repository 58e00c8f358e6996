"""Customers, and requests as the flat table that is imported and exported."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Company
from companies.navigation import Link, Section
from planning.planners.charter import tables
from planning.planners.charter.finding import with_legs, with_rides
from planning.planners.charter.models import (
    OPEN,
    TO_PLAN,
    CharterRequest,
    Customer,
    RequestLeg,
    Status,
)
from planning.planners.charter.rides import settle_status
from planning.planners.charter.services import described, record_arrival
from planning.planners.charter.statuses import revise, set_status
from planning.planners.charter.terms import SHARED, Flaw, read_terms, shared_cells
from registers.bindings import Binding
from registers.catalogue import add
from registers.changes import among
from registers.register import Change, Register
from sheets.tables import Row
from sheets.text import Text

LegChange = Change[RequestLeg]


class Customers(Register[Customer]):
    table = tables.CUSTOMERS
    model = Customer
    fields = {"customer": "code"}
    section = Section.DEMAND
    position = 12
    list_order = ("code",)

    def row_links(self, company: Company, pk: int, row: Row) -> Sequence[Link]:
        return [Link(_("Requests"), f"{company.url('charter_requests')}?customer={pk}")]


class RequestBinding(Binding):
    """A column that the request keeps, and that each of its legs shows."""

    @property
    def lookup(self) -> str:
        return f"request__{super().lookup}"


class Requests(Register[RequestLeg]):
    table = tables.REQUESTS
    model = RequestLeg
    creates = ("customer",)
    filters = ("customer", "status")
    list_order = ("-request_id", "number")
    list_template = "charter/legs.html"

    @cached_property
    def bindings(self) -> dict[str, Binding]:
        of_request: Any = CharterRequest._meta.get_field
        of_leg: Any = RequestLeg._meta.get_field
        names = {"request_id": "code", "leg": "number"}
        return {
            c.name: RequestBinding(c, of_request(names.get(c.name, c.name)))
            if c.name in (*SHARED, "request_id")
            else Binding(c, of_leg(names.get(c.name, c.name)))
            for c in self.table.columns
        }

    def list_context(self, actor: Actor, records: QuerySet[RequestLeg]) -> dict[str, Any]:
        undated = CharterRequest.objects.filter(first_day=None, status__in=OPEN)
        return {"undated": actor.may_plan and undated.exists()}

    def row_url(self, company: Company, pk: int) -> str:
        return company.url("charter_leg", pk)

    def check_changes(
        self, actor: Actor, changes: Sequence[LegChange]
    ) -> Iterator[tuple[LegChange, str, Text]]:
        for change in changes:
            if change.before and change.before["request_id"] != change.after["request_id"]:
                yield change, "request_id", Text("A leg stays with its request.")
        for request, rows, own in self._by_request(actor, changes):
            terms, flaws = read_terms(rows)
            wanted = _wanted_status(own)
            if request.pk and not request.is_open:
                if terms != request.terms or wanted not in (None, request.status):
                    flaws.append(Flaw(0, "request_id", Text("This request is closed for good.")))
            elif not flaws and not terms.starts and (wanted or request.status) in TO_PLAN:
                flaws.append(Flaw(0, "date", Text("An accepted request needs a date.")))
            by_leg = {change.after["leg"]: change for change in own}
            for leg, column, problem in flaws:
                yield by_leg.get(rows[leg or 0]["leg"], own[0]), column, problem

    def before_save(self, actor: Actor, changes: Sequence[LegChange]) -> None:
        customers = {customer.code: customer for customer in Customer.objects.all()}
        for request, rows, own in self._by_request(actor, changes):
            before = request.pk and described(request)
            request.customer = customers.get(shared_cells(rows)["customer"])
            request.take_terms(read_terms(rows)[0])
            if not before:
                request.save()
                record_arrival(actor, request)
            elif (after := described(request)) != before:
                revise(request)
                audit.record(actor, "request.changed", request, before=before, after=after)
            # A file does not take an acceptance back, and only a plan makes a request scheduled.
            wanted = _wanted_status(own)
            if wanted and wanted not in OPEN:
                set_status(actor, request, Status(wanted), request.reason)
            elif wanted in TO_PLAN and request.status == Status.RECEIVED:
                set_status(actor, request, Status.ACCEPTED)
            if before:
                settle_status(actor, [request])
            dates = {
                row["leg"]: leg.date for row, leg in zip(rows, request.terms.legs, strict=True)
            }
            for change in own:
                change.record.request, change.record.date = request, dates[change.after["leg"]]
            if before and request.terms.starts and len(own) < len(rows):
                # Legs that the file leaves as they were get their date from the leg before.
                for leg in RequestLeg.objects.filter(request=request, date=None):
                    leg.date = dates.get(leg.number)
                    leg.save(update_fields=["date"])

    def before_delete(self, actor: Actor, records: Sequence[RequestLeg]) -> None:
        message = _(
            "A request is never deleted. Cancel %(request)s, or change its legs, on its own page."
        )
        raise Refusal(message % {"request": records[0].request}, "in_use")

    def _by_request(
        self, actor: Actor, changes: Sequence[LegChange]
    ) -> Iterator[tuple[CharterRequest, list[Row], list[LegChange]]]:
        """Each request that is touched, all of its rows as they would be, and its changes."""
        touched = defaultdict(list)
        for change in changes:
            touched[change.after["request_id"]].append(change)
        company, codes = actor.company, list(touched)
        stored = {r.code: r for r in among(with_rides(with_legs()), "code", codes)}
        changing, kept = {change.record.pk for change in changes}, defaultdict(list)
        for pk, row in self.rows(company, among(self.records(company), "request__code", codes)):
            if pk not in changing:
                kept[row["request_id"]].append(row | {"status": None})
        for code, own in touched.items():
            rows = sorted([*kept[code], *(c.after for c in own)], key=lambda row: row["leg"])
            new = CharterRequest(company=company, code=code, status=Status.RECEIVED)
            yield stored.get(code, new), rows, own


def _wanted_status(own: Sequence[LegChange]) -> str | None:
    return shared_cells([change.after for change in own])["status"]


CUSTOMERS = add(Customers())
REQUESTS = add(Requests())
