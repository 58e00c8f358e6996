from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from planning.chart import chart_data
from planning.comparing import compare
from planning.contents import contents_of
from planning.desks import get_desk
from planning.figures import shown_figure
from planning.models import Run, Version
from planning.runs import start_scenarios
from planning.versions import listed_versions, yardstick_for
from planning.views.finding import find_version
from sheets.faults import BadInput

MOST_SIDE_BY_SIDE = 12


class OtherVersion(forms.Form):
    other = forms.IntegerField(min_value=1, max_value=2**62)


@needs(Role.VIEWER)
@require_safe
def compare_with(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    others = listed_versions().filter(plan__kind=version.plan.kind).exclude(pk=pk)
    siblings = list(others.filter(plan=version.plan)[:100])
    choice = OtherVersion(request.GET)
    if choice.is_valid():
        other = find_version(request, choice.cleaned_data["other"])
    else:
        usual = yardstick_for(version) or version.parent or next(iter(siblings), None)
        other = find_version(request, usual.pk) if usual else version
    comparison = compare(other, version)

    def chart_of(shown: Version) -> dict[str, object]:
        changed = {"moved": [change.job_id for change in comparison.jobs]}
        return chart_data(contents_of(shown).duties, shown.plan.first_day, jobs=changed)

    context = {
        "version": version,
        "planner": version.plan.planner,
        "other": other,
        "choices": [*siblings, *others.exclude(plan=version.plan)[:50]],
        "comparison": comparison,
        "chart_before": chart_of(other),
        "chart_after": chart_of(version),
        "first_day": None if get_desk(version.plan.kind).repeats_daily else version.plan.first_day,
    }
    return render(request, "planning/compare.html", context)


@needs(Role.VIEWER)
@require_safe
def what_ifs(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    tried = listed_versions().filter(parent=version, run__what_if=True)[:MOST_SIDE_BY_SIDE]
    columns = [version, *sorted(tried, key=lambda each: each.run_id or 0)]
    rows = [
        (figure, [shown_figure(figure, each.figures) for each in columns])
        for figure in version.plan.planner.figures
        if any(figure.name in each.figures for each in columns)
    ]
    runs = version.later_runs.filter(what_if=True).exclude(status=Run.Status.DONE)
    runs = runs.select_related("company").defer("best_so_far")[:MOST_SIDE_BY_SIDE]
    context = {
        "version": version,
        "desk": get_desk(version.plan.kind),
        "columns": columns,
        "rows": rows,
        "runs": runs,
        "in_progress": any(run.unfinished for run in runs),
    }
    return render(request, "planning/what_ifs.html", context)


@needs(Role.PLANNER)
@require_POST
def run_scenarios(request: CompanyRequest, pk: int, name: str) -> HttpResponse:
    version = find_version(request, pk)
    for scenarios in get_desk(version.plan.kind).scenarios:
        if scenarios.name == name:
            try:
                start_scenarios(request.actor, version, scenarios)
            except BadInput as error:
                raise Refusal(str(error)) from None
            return redirect(request.company.url("what_ifs", pk))
    raise Http404
