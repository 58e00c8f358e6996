"""Accepting, declining and cancelling."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from planning.models import Run
from planning.planners.charter import dispatch, services
from planning.planners.charter.forms import AcceptForm, DatingForm, ReasonForm
from planning.planners.charter.views.requests import find_request
from sheets.faults import BadInput


def after_replanning(request: CompanyRequest, runs: Sequence[Run], otherwise: str) -> HttpResponse:
    if len(runs) > 1:
        message = _(
            "%(count)s days each get a new version. This is the first; Home lists them all."
        )
        messages.info(request, message % {"count": len(runs)})
    return redirect(runs[0] if runs else otherwise)


@needs(Role.PLANNER)
@require_POST
def accept(request: CompanyRequest, pk: int) -> HttpResponse:
    charter, form = find_request(request, pk), AcceptForm(request.POST)
    if not form.is_valid():
        return redirect(charter)
    try:
        runs = dispatch.accept_and_replan(request.actor, charter, **form.cleaned_data)
    except (Refusal, BadInput) as problem:
        messages.error(request, str(problem))
        return redirect(charter)
    messages.success(request, _("Request %(request)s is accepted.") % {"request": charter})
    return after_replanning(request, runs, charter.get_absolute_url())


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def decline(request: CompanyRequest, pk: int) -> HttpResponse:
    charter = find_request(request, pk)
    form = ReasonForm(request.POST or None, initial={"revision": charter.revision})
    if form.is_valid():
        return redirect(services.decline(request.actor, charter, **form.cleaned_data))
    context = {
        "title": _("Decline request %(request)s") % {"request": charter},
        "form": form,
        "button": _("Decline the request"),
        "danger": True,
        "back": charter.get_absolute_url(),
    }
    return render(request, "site/form.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def cancel(request: CompanyRequest, pk: int) -> HttpResponse:
    charter = find_request(request, pk)
    form = ReasonForm(request.POST or None, initial={"revision": charter.revision})
    if form.is_valid():
        try:
            runs = dispatch.cancel_and_replan(request.actor, charter, **form.cleaned_data)
        except BadInput as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, _("Request %(request)s is cancelled.") % {"request": charter})
            return after_replanning(request, runs, charter.get_absolute_url())
    context = {
        "title": _("Cancel request %(request)s") % {"request": charter},
        "lede": _("Each coming day whose plan has it gets a new version without it, to approve."),
        "form": form,
        "button": _("Cancel the request"),
        "danger": True,
        "back": charter.get_absolute_url(),
    }
    return render(request, "site/form.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def date_undated(request: CompanyRequest) -> HttpResponse:
    form = DatingForm(request.POST or None)
    if form.is_valid():
        try:
            count = services.date_undated(request.actor, **form.cleaned_data)
        except BadInput as error:
            form.add_error("day", str(error.faults[0].problem))
        else:
            message = ngettext(
                "%(count)s request has its date.", "%(count)s requests have their date.", count
            )
            messages.success(request, message % {"count": count})
            return redirect(
                request.company.url("charter_day", form.cleaned_data["day"])
                if count
                else request.company.url("charter_requests")
            )
    context = {
        "title": _("Date the requests that have none"),
        "form": form,
        "button": _("Give them this date"),
        "back": request.company.url("charter_requests"),
    }
    return render(request, "site/form.html", context)
