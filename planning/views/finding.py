"""Finds what an address names, within the company in scope."""

from collections.abc import Iterable
from typing import TypeVar

from django.http import Http404
from django.shortcuts import get_object_or_404

from companies.access import CompanyRequest
from companies.models import CompanyOwned
from planning.desks import Desk, get_desk
from planning.models import Run, Version
from planning.planners import KINDS

RowT = TypeVar("RowT", bound=CompanyOwned)


def find_desk(request: CompanyRequest, kind: str) -> Desk:
    if kind not in KINDS:
        raise Http404
    request.menu_path = request.company.url("plans", kind)
    return get_desk(kind)


def find_version(request: CompanyRequest, pk: int) -> Version:
    version = get_object_or_404(Version.objects.select_related("plan", "author"), pk=pk)
    with_company(request, [version, version.plan])
    find_desk(request, version.plan.kind)
    return version


def find_run(request: CompanyRequest, pk: int) -> Run:
    run = get_object_or_404(Run.objects.select_related("plan"), pk=pk)
    with_company(request, [run, run.plan])
    find_desk(request, run.plan.kind)
    return run


def with_company(request: CompanyRequest, rows: Iterable[RowT]) -> list[RowT]:
    """Gives rows the company that is at hand. Joining it costs as much as a query of its own."""
    rows = list(rows)
    for row in rows:
        assert row.company_id == request.company.pk
        row.company = request.company
    return rows
