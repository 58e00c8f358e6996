from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from companies import background
from companies.access import CompanyRequest, needs
from companies.models import Role
from planning.figures import STAGES, figure_rows
from planning.models import Run
from planning.runs import keep_best_so_far
from planning.views.finding import find_run


@needs(Role.VIEWER)
@require_safe
def run_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    run = find_run(request, pk)
    if run.status == Run.Status.DONE:
        return redirect(run.version)
    found = run.best_so_far["summary"] if run.best_so_far else run.progress
    context: dict[str, Any] = {
        "run": run,
        "stage": STAGES.get(run.progress.get("stage")),
        "figures": figure_rows(run.plan.planner, found.get("figures", {})),
    }
    if run.status == Run.Status.WAITING:
        context["runs_ahead"] = Run.objects.filter(status__in=Run.UNFINISHED, pk__lt=run.pk).count()
    running_since = run.started_at if run.status == Run.Status.RUNNING else None
    context["seconds_spent"] = running_since and int(
        (timezone.now() - running_since).total_seconds()
    )
    return render(request, "planning/run.html", context)


@needs(Role.PLANNER)
@require_POST
def cancel(request: CompanyRequest, pk: int) -> HttpResponse:
    run = find_run(request, pk)
    background.cancel(request.actor, run)
    return redirect(run)


@needs(Role.PLANNER)
@require_POST
def retry(request: CompanyRequest, pk: int) -> HttpResponse:
    run = find_run(request, pk)
    background.retry(request.actor, run)
    return redirect(run)


@needs(Role.PLANNER)
@require_POST
def keep(request: CompanyRequest, pk: int) -> HttpResponse:
    return redirect(keep_best_so_far(request.actor, find_run(request, pk)))
