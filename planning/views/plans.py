from django.contrib import messages
from django.db.models import Count, OuterRef, Q, Subquery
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
from planning.models import Plan, Run, Version
from planning.planners.inputs import parse_settings
from planning.versions import listed_versions
from planning.views.finding import find_desk

State = Version.State


@needs(Role.VIEWER)
@require_safe
def plan_list(request: CompanyRequest, kind: str) -> HttpResponse:
    planner = find_desk(request, kind).planner
    versions = Version.objects.filter(plan=OuterRef("pk")).exclude(state=State.WHAT_IF)
    plans = Plan.objects.filter(kind=kind).select_related("company")
    page = page_of(
        request,
        plans.annotate(
            approved=Subquery(versions.filter(state=State.APPROVED).values("pk")[:1]),
            latest=Subquery(versions.order_by("-number").values("pk")[:1]),
            submitted=Count("versions", filter=Q(versions__state=State.SUBMITTED)),
        ).order_by("-first_day", "-pk"),
        25,
    )
    shown = listed_versions().in_bulk([plan.approved or plan.latest or 0 for plan in page])
    rows = []
    for plan in page:
        version = shown.get(plan.approved or plan.latest)
        rows.append((plan, version, headline_cells(planner, version.figures if version else {})))
    return render(request, "planning/plans.html", {"planner": planner, "page": page, "rows": rows})


@needs(Role.VIEWER)
@require_safe
def plan_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan.objects.select_related("company"), pk=pk)
    planner = find_desk(request, plan.kind).planner
    page = page_of(request, listed_versions().filter(plan=plan))
    runs = plan.runs.exclude(status=Run.Status.DONE).select_related("company", "author")
    context = {
        "plan": plan,
        "planner": planner,
        "page": page,
        "rows": [(version, headline_cells(planner, version.figures)) for version in page],
        "runs": runs.defer("best_so_far", "failure")[:10],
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
