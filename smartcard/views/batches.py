from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from companies.ordering import in_natural_order
from companies.paging import page_of
from smartcard import batches
from smartcard.forms import ImportForm, PolicyForm
from smartcard.models import CardPolicy, RouteDay, TapBatch
from smartcard.report import REASONS
from smartcard.tables import INFERENCES, TAPS
from timetables.models import Route, RouteStop
from timetables.registers import ROUTE_STOPS

STAGES = {
    "reading": gettext_lazy("Reading the file"),
    "cleaning": gettext_lazy("Cleaning and chaining rides"),
    "inferring": gettext_lazy("Looking at the cards' other days"),
}
ROUTES_SHOWN = 30


@needs(Role.VIEWER)
@require_safe
def batch_list(request: CompanyRequest) -> HttpResponse:
    listed = TapBatch.objects.select_related("author").defer("stored_report")
    context = {"page": page_of(request, listed), "policy": CardPolicy.of(request.company)}
    return render(request, "smartcard/batches.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: CompanyRequest) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        file = form.cleaned_data.pop("file")
        options = {name: choice or "" for name, choice in form.cleaned_data.items()}
        try:
            return redirect(batches.start_import(request.actor, file, options))
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {
        "form": form,
        "table": TAPS,
        "has_stops": RouteStop.objects.exists(),
        "add_stops": ROUTE_STOPS.url(request.company, "import"),
    }
    return render(request, "smartcard/upload.html", context)


@needs(Role.VIEWER)
@require_safe
def batch_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(TapBatch.objects, pk=pk)
    context: dict[str, Any] = {"batch": batch, "stage": STAGES.get(batch.progress.get("stage"))}
    if report := batch.report:
        codes = RouteDay.objects.filter(day__batch=batch).values("route")
        context |= {
            "report": report,
            "reasons": [
                (words, report.set_aside[reason], report.places_of(reason))
                for reason, words in REASONS.items()
            ],
            "inferences": [(words, report.inferred[how]) for how, words in INFERENCES.items()],
            "unknown_routes": report.unknown_routes.most_common(),
            "unknown_stops": report.unknown_stops.most_common(),
            "routes": in_natural_order(Route.objects.filter(code__in=codes), "code")[:ROUTES_SHOWN],
        }
    return render(request, "smartcard/batch.html", context)


@needs(Role.PLANNER)
@require_POST
def cancel(request: CompanyRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(TapBatch.objects, pk=pk)
    batches.cancel_import(request.actor, batch)
    return redirect(batch)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: CompanyRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(TapBatch.objects, pk=pk)
    if request.method == "POST":
        batches.delete_batch(request.actor, batch)
        messages.success(request, _("“%(name)s” is deleted.") % {"name": batch})
        return redirect(request.company.url("tap_batches"))
    context = {
        "title": _("Delete “%(name)s”?") % {"name": batch},
        "lede": _("Its rides are deleted for good. Plans made from them keep their own copy."),
        "form": "",
        "button": _("Delete the batch"),
        "danger": True,
        "back": batch.get_absolute_url(),
    }
    return render(request, "site/form.html", context)


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def policy(request: CompanyRequest) -> HttpResponse:
    form = PolicyForm(request.POST or None, policy=CardPolicy.of(request.company))
    if form.is_valid():
        batches.set_policy(request.actor, **form.cleaned_data)
        messages.success(request, _("The settings are saved."))
        return redirect(request.company.url("tap_batches"))
    context = {
        "title": _("Smart-card settings"),
        "lede": _("How taps are read changes for later imports only."),
        "form": form,
        "button": _("Save"),
        "back": request.company.url("tap_batches"),
    }
    return render(request, "site/form.html", context)
