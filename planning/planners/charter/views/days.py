"""The day board: one day's requests, their buses, and what to do about a change."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from planning.models import Run
from planning.planners.charter import dispatch, services
from planning.planners.charter.days import working_versions
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.forms import BreakdownForm
from planning.planners.charter.models import OPEN, TO_PLAN, CharterRequest, Status
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.rides import scheduled_legs, statuses_by_day
from planning.planners.charter.terms import DAY
from planning.planners.charter.views.decisions import after_replanning
from planning.staleness import last_known_changes
from planning.versions import version_in_force
from registers.forms import show_faults
from sheets.faults import BadInput


@needs(Role.VIEWER)
@require_safe
def board(request: CompanyRequest, day: date) -> HttpResponse:
    charters = [r for r in with_rides(between(day, day, Status.values)) if day in r.terms.days]
    lines = [line for charter in charters if charter.is_open for line in _lines(charter, day)]
    working = working_versions([day]).get(day)
    context = {
        "day": day,
        "earlier": day - timedelta(1),
        "later": day + timedelta(1),
        "lines": sorted(lines, key=lambda line: line["leg"].departure if line["leg"] else -1),
        "closed": [charter for charter in charters if charter.status not in OPEN],
        "new": [f"{r.pk}:{r.revision}" for r in charters if r.status == Status.RECEIVED],
        "accepted": sum(charter.status in TO_PLAN for charter in charters),
        "in_force": version_in_force(PLANNER.kind, day),
        "working": working,
        "outdated": working and bool(last_known_changes(working)),
        "runs": Run.objects.filter(
            plan__kind=PLANNER.kind, plan__first_day=day, status__in=Run.UNFINISHED
        ).select_related("company"),
    }
    return render(request, "charter/day.html", context)


def _lines(charter: CharterRequest, day: date) -> Iterator[dict[str, Any]]:
    """One for each leg of that date, or one for a tour's rest day."""
    terms, starts = charter.terms, set(charter.terms.starts)
    line = {"charter": charter, "status": statuses_by_day(charter)[day]}
    scheduled = [each for each in scheduled_legs(charter) if each.date == day]
    legs = [
        (number, leg)
        for number, (leg, offset) in enumerate(
            zip(charter.legs.all(), terms.offsets, strict=True), 1
        )
        if day - timedelta(offset) in starts
    ]
    for number, leg in legs:
        # As text, because a template would put a number in the reader's own format.
        bar = {
            "x": f"{leg.departure / 3600:.2f}",
            "width": f"{max(leg.arrival - leg.departure, 600) / 3600:.2f}",
        }
        yield line | {"leg": leg, "bar": bar, "buses": [s for s in scheduled if s.leg == number]}
    if not legs:
        yield line | {"leg": None, "bar": {"x": "0", "width": str(DAY // 3600)}}


@needs(Role.PLANNER)
@require_POST
def accept_all(request: CompanyRequest, day: date) -> HttpResponse:
    shown = re.findall(r"([0-9]{1,18}):([0-9]{1,9})", request.POST.get("shown", ""))
    count = services.accept_all(request.actor, {int(pk): int(seen) for pk, seen in shown})
    message = ngettext("%(count)s request is accepted.", "%(count)s requests are accepted.", count)
    messages.success(request, message % {"count": count})
    return redirect(request.company.url("charter_day", day))


@needs(Role.PLANNER)
@require_POST
def update(request: CompanyRequest, day: date) -> HttpResponse:
    try:
        return redirect(dispatch.update_day(request.actor, day, "spare_hiring" in request.POST))
    except BadInput as error:
        messages.error(request, str(error))
        return redirect(request.company.url("charter_day", day))


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def breakdown(request: CompanyRequest, day: date) -> HttpResponse:
    back, midnight = request.company.url("charter_day", day), datetime.combine(day, time())
    now = timezone.localtime().replace(tzinfo=None, second=0, microsecond=0)
    initial = {"starts": now if now.date() == day else midnight, "ends": midnight + timedelta(1)}
    form = BreakdownForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            runs = dispatch.break_down(request.actor, **form.cleaned_data)
        except BadInput as error:
            show_faults(form, error.faults)
        else:
            message = (
                _("Bus %(bus)s is off the road.")
                if runs
                else _("Bus %(bus)s is off the road. No charter plan needs it then.")
            )
            messages.success(request, message % {"bus": form.cleaned_data["bus_id"]})
            return after_replanning(request, runs, back)
    context = {
        "title": _("A bus has broken down"),
        "lede": _(
            "Its jobs go to other buses in a new version, which moves as few others as it can."
        ),
        "form": form,
        "button": _("Take it off the road"),
        "back": back,
    }
    return render(request, "site/form.html", context)
