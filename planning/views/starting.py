"""Starting a plan: first what to plan, then the settings."""

from collections.abc import Sequence

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from planning import sources
from planning.desks import Desk, WorkForm
from planning.forms import ReplanForm, RunForm, UploadForm
from planning.models import Upload
from planning.runs import start_run
from planning.views.finding import find_desk, find_version
from sheets.faults import BadInput, Fault


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def choose_source(request: CompanyRequest, kind: str) -> HttpResponse:
    desk = find_desk(request, kind)
    if request.method != "POST":
        return _source_page(request, desk)
    form, faults = UploadForm(request.POST, request.FILES), []
    if form.is_valid():
        file, day = form.cleaned_data["file"], form.cleaned_data["date"]
        try:
            upload = sources.accept_upload(request.actor, kind, file, day, form.reading_options())
        except BadInput as error:
            faults = error.faults
        else:
            return redirect(f"{request.company.url('new_plan_settings', kind)}?upload={upload.pk}")
    return _source_page(request, desk, upload_form=form, faults=faults)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def choose_settings(request: CompanyRequest, kind: str) -> HttpResponse:
    desk = find_desk(request, kind)
    if upload_id := request.GET.get("upload"):
        if not (upload_id.isdecimal() and len(upload_id) < 19):
            raise Http404
        source = sources.from_upload(get_object_or_404(Upload.objects, pk=upload_id, kind=kind))
    elif desk.work_form is None or not request.GET:
        return redirect(request.company.url("new_plan", kind))
    else:
        work_form = desk.work_form(request.GET, company=request.company)
        if not work_form.is_valid():
            return _source_page(request, desk, work_form=work_form)
        try:
            source = sources.from_company(request.company, kind, work_form.work())
        except BadInput as error:
            return _source_page(request, desk, work_form=work_form, faults=error.faults)
        except Refusal as refusal:
            work_form.add_error(None, refusal.message)
            return _source_page(request, desk, work_form=work_form)

    initial = {"time_limit": int(desk.planner.default_time_limit)}
    form = RunForm(request.POST or None, desk=desk, values=source.inputs.settings, initial=initial)
    faults = []
    if form.is_valid():
        try:
            chosen = source.with_settings(form.written())
            return redirect(start_run(request.actor, chosen, **form.run_options()))
        except BadInput as error:
            faults = error.faults
    context = {
        "title": _("New plan: %(kind)s") % {"kind": desk.planner.title},
        "source": source,
        "form": form,
        "faults": faults,
        "button": _("Make the plan"),
        "back": request.company.url("new_plan", kind),
    }
    return render(request, "planning/settings_form.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def replan(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    what_if, faults = "what_if" in request.GET, []
    form = ReplanForm(request.POST or None, version=version, what_if=what_if)
    if form.is_valid():
        try:
            return redirect(start_run(request.actor, form.source(), **form.run_options()))
        except BadInput as error:
            faults = error.faults
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {
        "title": _("What if…") if what_if else _("Plan again"),
        "lede": _("Starting from %(version)s") % {"version": version},
        "form": form,
        "faults": faults,
        "button": _("Make the plan"),
        "back": version.get_absolute_url(),
    }
    return render(request, "planning/settings_form.html", context)


def _source_page(
    request: CompanyRequest,
    desk: Desk,
    work_form: WorkForm | None = None,
    upload_form: UploadForm | None = None,
    faults: Sequence[Fault] = (),
) -> HttpResponse:
    if work_form is None and desk.work_form:
        work_form = desk.work_form(company=request.company, initial=request.GET.dict())
    context = {
        "planner": desk.planner,
        "missing": desk.missing(request.company),
        "work_form": work_form,
        "upload_form": upload_form or UploadForm(),
        "faults": faults,
    }
    return render(request, "planning/new_plan.html", context)
