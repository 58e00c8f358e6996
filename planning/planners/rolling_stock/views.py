from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from companies.paging import page_of
from depots.tables import DEPARTURE
from depots.workshops.weeks import undated_id
from planning.planners.rolling_stock.building import build_routings
from planning.planners.rolling_stock.confirming import confirm, confirm_as_planned
from planning.planners.rolling_stock.forms import BuildForm, ConfirmForm
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.planners.rolling_stock.planned import planned_on, unconfirmed_days
from planning.planners.rolling_stock.registers import WEEKLY_ROUTINGS
from sheets.cells import format_cell
from sheets.faults import BadInput, Fault

PAGE_METHODS = ["GET", "HEAD", "POST"]


@needs(Role.VIEWER, to_post=Role.PLANNER)
@require_http_methods(PAGE_METHODS)
def days_to_confirm(request: CompanyRequest) -> HttpResponse:
    days = unconfirmed_days().filter(day__lte=request.company.today()).order_by("day", "pk")
    faults: list[Fault] | None = []
    if ticked := [
        pk for pk in request.POST.getlist("day") if pk.isascii() and pk.isdecimal() and len(pk) < 19
    ]:
        chosen = list(days.filter(pk__in=ticked))
        faults = _attempt(request, lambda: confirm_as_planned(request.actor, chosen))
        if faults is None:
            messages.success(
                request, _("Days confirmed as planned: %(count)s.") % {"count": len(chosen)}
            )
            return redirect(request.path)
    recent = ConfirmedDay.objects.select_related("version__plan", "version__company").defer(
        "version__findings"
    )
    context = {
        "page": page_of(request, days),
        "recent": recent[:10],
        "today": request.company.today(),
        "faults": faults,
    }
    return render(request, "rolling_stock/confirm_days.html", context)


@needs(Role.PLANNER)
@require_http_methods(PAGE_METHODS)
def confirm_day(request: CompanyRequest, pk: int) -> HttpResponse:
    day = get_object_or_404(unconfirmed_days(), pk=pk)
    faults: list[Fault] | None = []
    form = ConfirmForm(request.POST or None, planned=planned_on(day.version, day.day))
    back = request.company.url("confirm-days")
    if form.is_valid():
        faults = _attempt(request, lambda: confirm(request.actor, day, form.done()))
        if faults is None:
            messages.success(request, _("The day is confirmed, and the counters have moved."))
            return redirect(back)
    request.menu_path = back
    lines = [
        (it.rule, undated_id(it.job_id), format_cell(DEPARTURE, it.start), *fields)
        for it, *fields in form.lines()
    ]
    context = {"day": day, "form": form, "lines": lines, "faults": faults, "back": back}
    return render(request, "rolling_stock/confirm_day.html", context)


@needs(Role.PLANNER)
@require_http_methods(PAGE_METHODS)
def build(request: CompanyRequest) -> HttpResponse:
    form, faults = BuildForm(request.POST or None, company=request.company), []
    request.menu_path = back = WEEKLY_ROUTINGS.url(request.company)
    if form.is_valid():
        try:
            outcome = build_routings(request.actor, form.order())
        except BadInput as error:
            faults = error.faults
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            counts = {name: len(getattr(outcome, name)) for name in ("added", "changed", "removed")}
            messages.success(
                request,
                _("Routings added: %(added)s. Changed: %(changed)s. Removed: %(removed)s.")
                % counts,
            )
            return redirect(outcome.register.url(request.company))
    context = {
        "title": _("Build routings from a timetable"),
        "lede": _("Each day's trains are chained on the fewest trainsets, with no empty moves."),
        "form": form,
        "faults": faults,
        "button": _("Build the routings"),
        "back": back,
    }
    return render(request, "site/form.html", context)


def _attempt(request: CompanyRequest, act: Callable[[], object]) -> list[Fault] | None:
    """None if it worked."""
    try:
        act()
    except BadInput as error:
        return error.faults
    except Refusal as refusal:
        messages.error(request, refusal.message)
        return []
    return None
