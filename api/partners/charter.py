"""Making, changing, cancelling and following charter requests."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import IdField, Strict
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import invalid, nested_fault_json, wrong
from api.partners.charter_shapes import (
    CharterSerializer,
    CharterTermsSerializer,
    NewCharterSerializer,
    term_values,
)
from companies.models import Role
from companies.partners.actors import partner_of
from companies.partners.models import Partner, Scope
from planning.planners.charter import dispatch, services
from planning.planners.charter.finding import requests_for
from planning.planners.charter.models import CharterRequest, Status
from planning.planners.charter.terms import Terms
from sheets.faults import BadInput

tagged = extend_schema(tags=["charter requests"])
READERS = (Role.VIEWER, Scope.READ_REQUESTS.value, Scope.WRITE_REQUESTS.value)
WRITERS = (Role.PLANNER, Scope.WRITE_REQUESTS.value)
A_STEP: dict[str, Any] = {"answer": CharterSerializer, "guarded": True}


class CharterQuery(PageQuery):
    status = serializers.ChoiceField(Status.values, required=False)
    reference = serializers.CharField(required=False)
    code = serializers.CharField(required=False)
    since = serializers.DateField(required=False, source="last_day__gte")
    until = serializers.DateField(required=False, source="first_day__lte")
    partner = IdField(required=False)


class CancellationSerializer(Strict):
    reason = serializers.CharField(default="", allow_blank=True)
    replan = serializers.BooleanField(
        default=False, help_text="Staff only: start a run for each day that has a plan."
    )


class CharterEndpoint(Endpoint):
    def charter(self, pk: int) -> CharterRequest:
        return find(requests_for(self.actor), pk)

    def current(self, **address: Any) -> Any:
        return self.shown(CharterSerializer, self.charter(address["id"]))

    def refuse_staff_fields(self) -> None:
        """The services would pass over them, and the caller would never know."""
        for name in self.body.keys() & {"customer", "partner"} if partner_of(self.actor) else ():
            raise wrong(name, _("Only the company's staff may set this."))


@contextmanager
def _faults_by_leg() -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        # A leg's date is part of its departure here.
        faults = [replace(f, column="departure") if f.column == "date" else f for f in error.faults]
        raise invalid([nested_fault_json(fault, first_row=1) for fault in faults]) from None


@tagged
class Charters(CharterEndpoint):
    @operation("list_charters", *READERS, query=CharterQuery, answer=page_of(CharterSerializer))
    def get(self, request: Request) -> Any:
        """List your charter requests, newest first."""
        return paged(request, self.query, requests_for(self.actor))

    @operation(
        "request_charter",
        *WRITERS,
        body=NewCharterSerializer,
        answer=CharterSerializer,
        status=201,
        location="charter-request",
    )
    def post(self, request: Request) -> CharterRequest:
        """Ask for a charter."""
        self.refuse_staff_fields()
        body = self.body
        partner = Partner.objects.filter(pk=body.get("partner", 0)).first()
        if "partner" in body and partner is None:
            raise wrong("partner", _("There is no such partner."))
        terms = Terms(**term_values(self.actor.company, body))
        customer = body.get("customer", partner.name if partner else "")
        with _faults_by_leg():
            return services.create_request(
                self.actor, terms, customer, body.get("reference", ""), partner
            )


@tagged
class OneCharter(CharterEndpoint):
    @operation("get_charter", *READERS, answer=CharterSerializer)
    def get(self, request: Request, id: int) -> CharterRequest:
        """Follow a request, and see its buses once it is scheduled."""
        return self.charter(id)

    @operation("change_charter", *WRITERS, body=CharterTermsSerializer, **A_STEP)
    def patch(self, request: Request, id: int) -> CharterRequest:
        """Change the fields given.

        If a partner changes the legs or the group, or adds days, the company must accept again.
        """
        self.refuse_staff_fields()
        company, names = self.actor.company, ("reference", "customer")
        with transaction.atomic(), _faults_by_leg():
            company.lock()  # The fields left out must not undo what someone is changing now.
            old = self.charter(id)
            terms = replace(old.terms, **term_values(company, self.body, old.terms.legs))
            given = {name: self.body[name] for name in names if name in self.body}
            return services.change_request(self.actor, old, terms, **given)


@tagged
class Cancel(CharterEndpoint):
    @operation("cancel_charter", *WRITERS, body=CancellationSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> CharterRequest:
        """Cancel a request for good."""
        cancel = dispatch.cancel_and_replan if self.body["replan"] else services.cancel
        cancel(self.actor, self.charter(id), self.body["reason"])
        return self.charter(id)


urlpatterns = [
    path("charter-requests/", Charters.as_view(), name="charter-requests"),
    path("charter-requests/<int:id>/", OneCharter.as_view(), name="charter-request"),
    path("charter-requests/<int:id>/cancel/", Cancel.as_view(), name="cancel-charter"),
]
