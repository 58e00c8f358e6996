from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from companies.paging import page_of
from planning.defaults import set_defaults
from planning.figures import headline_cells
from planning.forms import SettingsForm
from planning.models import DayInForce, Plan, Run, Version
from planning.planners.inputs import parse_settings
from planning.versions import days_by_version, days_lost
from planning.views.finding import find_desk, with_company

State = Version.State

NOT_LISTED = ("findings", "settings", "selection", "bound", "acknowledged")


@needs(Role.VIEWER)
@require_safe
def plan_list(request: CompanyRequest, kind: str) -> HttpResponse:
    planner = find_desk(request, kind).planner
    page = page_of(request, Plan.objects.filter(kind=kind), 25)
    plans = with_company(request, page)
    versions = Version.objects.filter(plan__in=plans).exclude(state=State.WHAT_IF)
    latest, approved, submitted = {}, {}, set()
    for pk, plan_id, state in versions.order_by("number").values_list("pk", "plan", "state"):
        latest[plan_id] = pk
        if state == State.APPROVED:
            approved[plan_id] = pk
        elif state == State.SUBMITTED:
            submitted.add(plan_id)
    chosen = Version.objects.filter(pk__in=(latest | approved).values()).defer(*NOT_LISTED)
    shown = {version.plan_id: version for version in with_company(request, chosen)}
    held = days_by_version(DayInForce.objects.filter(version__in=approved.values()))
    rows = []
    for plan in plans:
        version = shown.get(plan.pk)
        plan.submitted = plan.pk in submitted
        days = held.get(approved.get(plan.pk, 0), [])
        plan.only_held = days if len(days) < len(plan.iso_days) else []
        rows.append((plan, version, headline_cells(planner, version.figures if version else {})))
    return render(request, "planning/plans.html", {"planner": planner, "page": page, "rows": rows})


@needs(Role.VIEWER)
@require_safe
def plan_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    [plan] = with_company(request, [get_object_or_404(Plan.objects, pk=pk)])
    planner = find_desk(request, plan.kind).planner
    page = page_of(request, plan.versions.select_related("author").defer(*NOT_LISTED))
    in_force = plan.versions.filter(state=State.APPROVED).defer("findings").first()
    runs = plan.runs.exclude(status=Run.Status.DONE).defer("best_so_far", "failure")
    context = {
        "plan": plan,
        "planner": planner,
        "page": page,
        "rows": [
            (each, headline_cells(planner, each.figures)) for each in with_company(request, page)
        ],
        "runs": with_company(request, runs[:10]),
        "days_held": in_force.days_held if in_force else (),
        "days_lost": days_lost(in_force) if in_force else (),
    }
    return render(request, "planning/plan.html", context)


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def defaults(request: CompanyRequest, kind: str) -> HttpResponse:
    desk = find_desk(request, kind)
    declared = desk.planner.settings
    own = parse_settings(declared, None, request.company.planning_defaults.get(kind, {}))
    values = {setting.name: setting.default for setting in declared} | own
    form = SettingsForm(request.POST or None, desk=desk, values=values)
    if form.is_valid():
        set_defaults(request.actor, kind, form.written())
        messages.success(request, _("New plans will start from these settings."))
        return redirect(request.menu_path)
    context = {
        "title": _("Default settings: %(kind)s") % {"kind": desk.planner.title},
        "form": form,
        "button": _("Save"),
        "back": request.menu_path,
    }
    return render(request, "planning/settings_form.html", context)
