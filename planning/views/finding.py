"""Finds what an address names, within the company in scope."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from companies.access import CompanyRequest
from planning.desks import Desk, get_desk
from planning.models import Run, Version
from planning.planners import KINDS


def find_desk(request: CompanyRequest, kind: str) -> Desk:
    if kind not in KINDS:
        raise Http404
    request.menu_path = request.company.url("plans", kind)
    return get_desk(kind)


def find_version(request: CompanyRequest, pk: int) -> Version:
    versions = Version.objects.select_related("plan__company", "company", "author", "decided_by")
    version = get_object_or_404(versions, pk=pk)
    find_desk(request, version.plan.kind)
    return version


def find_run(request: CompanyRequest, pk: int) -> Run:
    run = get_object_or_404(Run.objects.select_related("plan__company", "company"), pk=pk)
    find_desk(request, run.plan.kind)
    return run
