"""Runs, and starting one: first what to plan, then the settings."""

from typing import Any

from django.contrib import admin
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor, Refusal
from companies.admin_site.base import add_problem, admin_url, posted
from companies.admin_site.steps import page, step
from companies.admin_site.work import WorkAdmin
from companies.models import Role
from planning import sources
from planning.admin.columns import kind_filter
from planning.desks import Desk, WorkForm, get_desk
from planning.figures import STAGES, figure_rows
from planning.forms import RunForm, UploadForm
from planning.models import Run, Upload, Version
from planning.planners import KINDS, get_planner
from planning.report import setting_rows
from planning.runs import keep_best_so_far, start_run
from sheets.faults import BadInput

KIND = "_kind"  # Beside the fields of a desk's own form, in the address.


@admin.register(Run)
class RunAdmin(WorkAdmin[Run]):
    list_display = ["id", "plan", "status", "note", "what_if", "author", "created_at"]
    list_display_links = ["id", "plan"]
    list_filter = [kind_filter("plan__kind"), "what_if", *WorkAdmin.list_filter]
    search_fields = ["note", "plan__scope", "author__email", "author__name"]
    fields = ["plan", *WorkAdmin.fields, "attempts", "time_limit", "what_if", "note"]

    def render_change_form(self, request: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
        run = context["original"]
        found = run.best_so_far["summary"] if run.best_so_far else run.progress
        context |= {
            "version": Version.objects.filter(run=run).defer("findings").first(),
            "stage": STAGES.get(run.progress.get("stage")),
            "figures": figure_rows(run.plan.planner, found.get("figures", {})),
            "settings": setting_rows(run.plan.planner, run.settings),
        }
        return super().render_change_form(request, context, *args, **kwargs)

    @step(_("Keep it as a version"), Role.PLANNER, when=lambda actor, run: run.best_so_far)
    def keep(self, actor: Actor, run: Run) -> Version:
        return keep_best_so_far(actor, run)

    @page(_("New plan"), Role.PLANNER, on_list=True)
    def start(self, request: Any) -> HttpResponseBase:
        return self._sources(request, _desk(request), UploadForm(*posted(request)))

    @page("", Role.PLANNER, on_list=True)
    def choose_settings(self, request: Any) -> HttpResponseBase:
        desk = _desk(request)
        if upload_id := request.GET.get("upload"):
            if not (upload_id.isdecimal() and len(upload_id) < 19):
                raise Http404
            upload = get_object_or_404(Upload.objects, pk=upload_id, kind=desk.kind)
            return self._settings(request, desk, sources.from_upload(upload))
        form = desk.work_form(request.GET, company=request.company) if desk.work_form else None
        if form and form.is_valid():
            try:
                source = sources.from_company(request.company, desk.kind, form.work())
            except (Refusal, BadInput) as problem:
                add_problem(form, problem)
            else:
                return self._settings(request, desk, source)
        return self._sources(request, desk, UploadForm(), form)

    def _sources(
        self, request: Any, desk: Desk, form: UploadForm, work_form: WorkForm | None = None
    ) -> HttpResponseBase:
        def accept() -> HttpResponseBase:
            file, day = form.cleaned_data["file"], form.cleaned_data["date"]
            kept = sources.accept_upload(
                request.actor, desk.kind, file, day, form.reading_options()
            )
            next_page = admin_url(Run, "choose_settings")
            return redirect(f"{next_page}?{KIND}={desk.kind}&upload={kept.pk}")

        if work_form is None and desk.work_form:
            work_form = desk.work_form(company=request.company)
        return self.form_page(
            request,
            _("New plan: %(kind)s") % {"kind": desk.planner.title},
            form,
            accept,
            template="admin/planning/run/sources.html",
            planner=desk.planner,
            planners=[get_planner(kind) for kind in KINDS],
            missing=desk.missing(request.company),
            work_form=work_form,
        )

    def _settings(self, request: Any, desk: Desk, source: sources.Source) -> HttpResponseBase:
        initial = {"time_limit": int(desk.planner.default_time_limit)}
        form = RunForm(*posted(request), desk=desk, values=source.inputs.settings, initial=initial)
        return self.form_page(
            request,
            _("New plan: %(kind)s") % {"kind": desk.planner.title},
            form,
            lambda: start_run(
                request.actor, source.with_settings(form.written()), **form.run_options()
            ),
            template="admin/planning/run/settings.html",
            source=source,
            button=_("Make the plan"),
        )


def _desk(request: Any) -> Desk:
    kind = request.GET.get(KIND, next(iter(KINDS)))
    if kind not in KINDS:
        raise Http404
    return get_desk(kind)
