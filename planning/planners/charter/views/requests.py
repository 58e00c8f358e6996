"""The list of requests, one request, and its form."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import F, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import AuditEvent, Role
from companies.paging import page_of
from planning.planners.charter import services
from planning.planners.charter.days import working_versions
from planning.planners.charter.finding import requests_for, with_legs
from planning.planners.charter.forms import DatingForm, LegForm, LegsForm, RequestForm, show_faults
from planning.planners.charter.models import OPEN, TO_PLAN, CharterRequest, RequestLeg, Status
from planning.planners.charter.quotes import quote
from planning.planners.charter.registers import REQUESTS
from planning.planners.charter.rides import scheduled_legs, unserved_days
from planning.planners.charter.statuses import EVENTS
from planning.planners.charter.terms import YEARS
from sheets.faults import BadInput

DAYS_OFFERED = 14
ROWS_SHOWN = 60


def find_request(request: CompanyRequest, pk: int) -> CharterRequest:
    return get_object_or_404(requests_for(request.actor), pk=pk)


def day_asked(request: CompanyRequest, name: str) -> date | None:
    try:
        day = date.fromisoformat(request.GET.get(name, ""))
    except ValueError:
        return None
    return day if day.year in YEARS else None


@needs(Role.VIEWER)
@require_safe
def request_list(request: CompanyRequest) -> HttpResponse:
    query, company = request.GET, request.company
    found = with_legs().order_by(F("first_day").asc(nulls_first=True), "pk")
    found = found.reverse() if "past" in query else found.exclude(last_day__lt=company.today())
    if query.get("status") in Status.values:
        found = found.filter(status=query["status"])
    if (customer := query.get("customer", "")).isdecimal() and len(customer) < 19:
        found = found.filter(customer=int(customer))
    for word in query.get("q", "").replace("\0", "").split()[:8]:
        found = found.filter(
            Q(code__icontains=word)
            | Q(customer__code__icontains=word)
            | Q(reference__icontains=word)
        )
    context = {
        "page": page_of(request, found),
        "statuses": Status.choices,
        "has_any": CharterRequest.objects.exists(),
        "undated": CharterRequest.objects.filter(first_day=None, status__in=OPEN).count(),
        "dating": DatingForm(),
        "import_url": REQUESTS.url(company, "import"),
        "table_url": REQUESTS.url(company),
    }
    return render(request, "charter/requests.html", context)


@needs(Role.VIEWER)
@require_safe
def of_leg(request: CompanyRequest, pk: int) -> HttpResponse:
    leg = get_object_or_404(RequestLeg.objects, pk=pk)
    return redirect(request.company.url("charter_request", leg.request_id))


@needs(Role.VIEWER)
@require_safe
def detail(request: CompanyRequest, pk: int) -> HttpResponse:
    charter, today = find_request(request, pk), request.company.today()
    ahead = [day for day in charter.terms.days if day >= today]
    legs = scheduled_legs(charter)
    waiting = unserved_days(charter) if charter.status in TO_PLAN else set()
    events = AuditEvent.objects.filter(target_type=charter._meta.label_lower, target_id=str(pk))
    context = {
        "charter": charter,
        "weekdays": [WEEKDAYS_ABBR[day] for day in charter.weekdays],
        "scheduled": ([leg for leg in legs if leg.date >= today] or legs)[:ROWS_SHOWN],
        "waiting": [day for day in ahead if day in waiting],
        "history": [
            (EVENTS.get(e.action, e.action), e)
            for e in events.defer("before", "after")[:ROWS_SHOWN]
        ],
    }
    if charter.status == Status.RECEIVED and ahead and request.actor.may_plan:
        context |= _quoted(request, charter, ahead)
    return render(request, "charter/request.html", context)


def _quoted(request: CompanyRequest, charter: CharterRequest, ahead: list[date]) -> dict[str, Any]:
    planned, asked = list(working_versions(ahead)), day_asked(request, "day")
    day = asked if asked in ahead and asked else (planned or ahead)[0]
    offered = {"day": day, "days": sorted({day, *[*planned, *ahead][:DAYS_OFFERED]})}
    try:
        return offered | {"quote": quote(request.actor, charter, day)}
    except (Refusal, BadInput) as problem:
        return offered | {"no_quote": str(problem)}


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: CompanyRequest) -> HttpResponse:
    return _form_page(request, None)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def change(request: CompanyRequest, pk: int) -> HttpResponse:
    return _form_page(request, find_request(request, pk))


def _form_page(request: CompanyRequest, charter: CharterRequest | None) -> HttpResponse:
    company, posted = request.company, request.POST if request.method == "POST" else None
    form = RequestForm(posted, company=company, request=charter)
    shown = LegForm.shown(charter.terms) if charter else [{"date": day_asked(request, "date")}]
    legs: Any = LegsForm(posted, initial=shown, prefix="legs", form_kwargs={"company": company})
    if form.is_valid() & legs.is_valid():
        try:
            return redirect(_saved(request, charter, form, legs))
        except BadInput as error:
            show_faults(form, legs, error.faults)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {
        "title": _("Change request %(request)s") % {"request": charter}
        if charter
        else _("New request"),
        "form": form,
        "legs": legs,
        "button": _("Save the request"),
        "back": charter.get_absolute_url() if charter else company.url("charter_requests"),
    }
    return render(request, "charter/request_form.html", context)


def _saved(
    request: CompanyRequest, charter: CharterRequest | None, form: RequestForm, legs: Any
) -> CharterRequest:
    terms, cells = form.terms(legs.legs()), form.cleaned_data
    names = {"customer": cells["customer"] or "", "reference": cells["reference"]}
    if charter is None:
        return services.create_request(request.actor, terms, partner=cells.get("partner"), **names)
    saved = services.change_request(
        request.actor, charter, terms, revision=cells["revision"], **names
    )
    if saved.revision != charter.revision and saved.status in TO_PLAN:
        messages.info(
            request, _("Saved. Plans made before this are brought up to date from their day board.")
        )
    return saved
