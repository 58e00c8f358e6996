"""Finds a request's company in its address, so that no view has to remember to."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import get_resolver
from django.utils import timezone, translation
from django_scopes import scope

from companies.access import CompanyRequest
from companies.actors import Actor, Refusal
from companies.models import Company, Membership
from companies.models.audit import Channel
from sheets.faults import BadInput

COMPANY_ADDRESS = re.compile(r"/c/(?P<slug>[-\w]+)/", re.ASCII)
ADMIN_ADDRESS = "/admin/"
ADMIN_COMPANY = "admin_company"  # In the session: the admin's addresses name no company.


@contextmanager
def working_for(company: Company) -> Iterator[None]:
    """Puts one company's rows and clock in force."""
    with scope(company=company), timezone.override(company.zone):
        yield


class CompanyMiddleware:
    def __init__(self, get_response: Callable[[CompanyRequest], HttpResponse]) -> None:
        self.get_response = get_response
        # Import every view now: a form imported during a request would keep that company's rows.
        _ = get_resolver().url_patterns

    def __call__(self, request: CompanyRequest) -> HttpResponse:
        if not request.user.is_authenticated:
            return self.get_response(request)
        if request.user.language:
            translation.activate(request.user.language)
        in_admin = request.path_info.startswith(ADMIN_ADDRESS)
        membership = self._chosen_membership(request) if in_admin else self._membership(request)
        if membership is None:
            return self.get_response(request)
        request.company = membership.company
        request.actor = Actor.of(membership, Channel.ADMIN if in_admin else Channel.PAGES)
        with working_for(membership.company):
            return self.get_response(request)

    def _membership(self, request: CompanyRequest) -> Membership | None:
        address = COMPANY_ADDRESS.match(request.path_info)
        if address is None:
            return None
        memberships = request.user.memberships.select_related("company")
        return memberships.filter(company__slug=address["slug"]).first()

    def _chosen_membership(self, request: CompanyRequest) -> Membership | None:
        memberships = request.user.memberships.select_related("company").order_by("pk")
        chosen = request.session.get(ADMIN_COMPANY)
        return min(memberships, key=lambda each: each.company_id != chosen, default=None)

    def process_view(
        self, request: CompanyRequest, view: Any, args: Any, kwargs: dict[str, Any]
    ) -> None:
        if kwargs.pop("company", None) is None:
            return
        if not hasattr(request, "actor"):
            raise Http404  # An outsider does not learn that the company exists.
        if not hasattr(view, "least_roles"):
            raise ImproperlyConfigured(f"{view} does not say which role it needs.")
        to_read, to_post = view.least_roles
        request.actor.require(to_read if request.method in ("GET", "HEAD") else to_post)

    def process_exception(self, request: CompanyRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, Refusal | BadInput):
            return render(request, "site/refused.html", {"reason": str(error)}, status=409)
        return None
