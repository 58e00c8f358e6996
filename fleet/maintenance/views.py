from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import AuditEvent, Role
from companies.paging import page_of
from fleet.maintenance import requests
from fleet.maintenance.bookings import booked_slots
from fleet.maintenance.due import due_list
from fleet.maintenance.forms import (
    AcceptForm,
    CloseForm,
    DeclineForm,
    ReportForm,
    ScheduleForm,
    StepForm,
)
from fleet.maintenance.readings import overruled
from fleet.models import MaintenanceRequest, MaintenanceRule

State = MaintenanceRequest.State


@dataclass(frozen=True)
class Step:
    label: Any
    form: type[StepForm]
    service: Callable[..., None]
    states: tuple[str, ...]


STEPS = {
    "accept": Step(_("Accept"), AcceptForm, requests.accept, (State.REPORTED,)),
    "schedule": Step(
        _("Schedule"), ScheduleForm, requests.schedule, (State.ACCEPTED, State.SCHEDULED)
    ),
    "close": Step(_("Close as done"), CloseForm, requests.close, MaintenanceRequest.OPEN),
    "decline": Step(_("Decline"), DeclineForm, requests.decline, MaintenanceRequest.OPEN),
}


@needs(Role.VIEWER)
@require_safe
def due(request: CompanyRequest) -> HttpResponse:
    dues, sought = due_list(request.company.today()), request.GET.get("q", "").strip()
    states = [it.state for it in dues]
    shown = [
        it
        for it in dues
        if sought.lower() in f"{it.counter.vehicle.code} {it.counter.rule.code}".lower()
    ]
    context = {
        "page": page_of(request, shown, 100),
        "search": sought,
        "counts": {state: states.count(state) for state in ("overdue", "soon", "unknown")},
        "has_counters": bool(dues),
        "has_rules": MaintenanceRule.objects.exists(),
    }
    return render(request, "fleet/due.html", context)


@needs(Role.VIEWER)
@require_safe
def request_list(request: CompanyRequest) -> HttpResponse:
    rows = MaintenanceRequest.objects.select_related("vehicle", "rule", "company", "absence")
    if ended := "ended" in request.GET:
        rows = rows.exclude(state__in=MaintenanceRequest.OPEN).order_by("-closed_at")
    else:
        rows = rows.filter(state__in=MaintenanceRequest.OPEN)
    page = page_of(request, rows)
    slots = booked_slots(request.company, page)
    context = {"page": page, "lines": [(row, slots.get(row.pk)) for row in page], "ended": ended}
    return render(request, "fleet/requests.html", context)


@needs(Role.VIEWER)
@require_safe
def request_page(request: CompanyRequest, pk: int) -> HttpResponse:
    row = get_object_or_404(MaintenanceRequest.objects, pk=pk)
    events = AuditEvent.objects.filter(target_type=row._meta.label_lower, target_id=str(pk))
    slot = booked_slots(request.company, [row]).get(pk)
    steps = [(name, step.label) for name, step in STEPS.items() if row.state in step.states]
    if slot and not slot.is_lost:  # The first is shown as the thing to do next.
        steps.sort(key=lambda step: step[0] != "close")
    context = {
        "row": row,
        "slot": slot,
        "overruled": list(overruled([row.record])) if row.record else [],
        "steps": steps,
        "history": [
            (State((event.after or {})["state"]).label, event) for event in events.order_by("pk")
        ],
    }
    return render(request, "fleet/request.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def report(request: CompanyRequest) -> HttpResponse:
    form = ReportForm(request.POST or None, company=request.company, initial=request.GET.dict())
    page = {
        "title": _("Report a defect, or ask for work"),
        "button": _("Report"),
        "back": request.company.url("maintenance-requests"),
    }
    return _form_page(
        request, form, page, lambda: requests.report(request.actor, **form.cleaned_data)
    )


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def take_step(request: CompanyRequest, pk: int, name: str) -> HttpResponse:
    row = get_object_or_404(MaintenanceRequest.objects, pk=pk)
    if name not in STEPS:
        raise Http404
    step = STEPS[name]
    form = step.form(request.POST if request.method == "POST" else None, request=row)

    def act() -> MaintenanceRequest:
        step.service(request.actor, row, **form.cleaned_data)
        return row

    page = {"title": step.label, "lede": row, "button": step.label, "back": row.get_absolute_url()}
    return _form_page(request, form, page, act)


def _form_page(
    request: CompanyRequest,
    form: forms.Form,
    page: dict[str, Any],
    act: Callable[[], MaintenanceRequest],
) -> HttpResponse:
    if form.is_valid():
        try:
            return redirect(act())
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    return render(request, "site/form.html", {**page, "form": form})
