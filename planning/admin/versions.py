"""Reading, comparing and reviewing a version. Nothing here changes one: an edit adds another."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin, CompanyInline, admin_url, posted
from companies.admin_site.steps import page, step
from companies.models import Role
from planning import editing, review
from planning.admin.columns import headline_figures, kind_filter, state_tag
from planning.admin.editing import MoveForm, PinForm
from planning.comparing import compare
from planning.dates import in_words
from planning.desks import get_desk
from planning.exports import downloads_of
from planning.figures import figure_rows
from planning.forms import ApproveForm, RejectForm, ReplanForm
from planning.models import Comment, Run, Version
from planning.report import setting_rows
from planning.runs import start_run
from planning.versions import days_lost, listed_versions, yardstick_for

State = Version.State


class CommentForm(forms.Form):
    body = forms.CharField(
        label=_("Comment"), widget=forms.Textarea({"rows": 3}), max_length=review.LONGEST_COMMENT
    )


class CommentInline(CompanyInline[Comment]):
    model = Comment
    fields = ["author", "created_at", "body"]

    def get_queryset(self, request: Any) -> Any:
        return super().get_queryset(request).select_related("author")


def awaits_decision(actor: Actor, version: Version) -> bool:
    return version.state == State.SUBMITTED


@admin.register(Version)
class VersionAdmin(CompanyAdmin[Version]):
    list_display = [
        "__str__",
        state_tag,
        "quality",
        headline_figures,
        "note",
        "author",
        "created_at",
    ]
    list_filter = [kind_filter("plan__kind"), "state", "quality", "stale", "author", "created_at"]
    search_fields = ["note", "plan__scope", "author__email", "author__name"]
    date_hierarchy = "plan__first_day"
    inlines = [CommentInline]
    actions = ["compare_two"]

    def get_queryset(self, request: Any) -> Any:
        return super().get_queryset(request).defer("findings")

    def get_fields(self, request: Any, obj: Any = None) -> Any:
        always = ["plan", "state", "quality", "author", "created_at"]
        if_set = ["note", "parent", "run", "submitted_by", "decided_by", "decided_at", "rejection"]
        return [*always, *(name for name in if_set if getattr(obj, name, None))]

    def render_change_form(self, request: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
        version = context["original"]
        context |= _findings(version) | {
            "settings": setting_rows(version.plan.planner, version.settings),
            "downloads": downloads_of(version),
            "days_held": version.days_held,
            "days_lost": days_lost(version),
        }
        return super().render_change_form(request, context, *args, **kwargs)

    @page(_("Approve"), Role.APPROVER, when=awaits_decision)
    def approve(self, request: Any, version: Version) -> HttpResponseBase:
        if request.method != "POST" and version.state != State.SUBMITTED:
            return redirect(admin_url(version))
        approval = review.consider(request.actor, version)
        form = ApproveForm(*posted(request), approval=approval)
        if form.is_valid():
            # A refusal goes up to the site, which shows it over this page as things stand now.
            review.approve(request.actor, version, **form.cleaned_data)
            messages.success(request, _("Approved. This version is now in force."))
            return redirect(admin_url(version))
        context = _findings(version) | {"version": version, "approval": approval, "form": form}
        template = "admin/planning/version/approve.html"
        return self.render(request, template, _("Approve"), version, **context)

    @step(_("Reject"), Role.APPROVER, form=RejectForm, when=awaits_decision)
    def reject(self, actor: Actor, version: Version, reason: str) -> object:
        review.reject(actor, version, reason)
        return _("Rejected. The author has been told why.")

    @step(
        _("Take out of force"),
        Role.APPROVER,
        form=RejectForm,
        when=lambda actor, version: version.state == State.APPROVED,
    )
    def retire(self, actor: Actor, version: Version, reason: str) -> object:
        dates = in_words(version.days_held)
        review.retire(actor, version, reason)
        return _("No version is in force on %(dates)s.") % {"dates": dates}

    @step(
        _("Submit for approval"),
        Role.PLANNER,
        explanation=_("The approvers will be told. You can withdraw it until they decide."),
        when=lambda actor, version: version.state in review.CAN_BE_SUBMITTED,
        in_bulk=True,
    )
    def submit(self, actor: Actor, version: Version) -> object:
        review.submit(actor, version)
        return _("Submitted. The approvers have been told.")

    @step(
        _("Withdraw"),
        Role.PLANNER,
        explanation=_("It will be a draft again."),
        when=review.may_withdraw,
        in_bulk=True,
    )
    def withdraw(self, actor: Actor, version: Version) -> object:
        review.withdraw(actor, version)
        return _("Withdrawn. It is a draft again.")

    @page(_("Compare"), Role.VIEWER)
    def compare(self, request: Any, version: Version) -> HttpResponseBase:
        others = listed_versions().filter(plan__kind=version.plan.kind).exclude(pk=version.pk)
        siblings = list(others.filter(plan=version.plan)[:100])
        if chosen := request.GET.get("other"):
            other: Version | None = self.get_object(request, chosen)
        else:
            other = yardstick_for(version) or version.parent or next(iter(siblings), None)
        plan = version.plan
        context = {
            "other": other,
            "choices": [*siblings, *others.exclude(plan=plan)[:50]],
            "comparison": other and compare(other, version),
            "first_day": None if get_desk(plan.kind).repeats_daily else plan.first_day,
        }
        template = "admin/planning/version/compare.html"
        return self.render(request, template, _("Compare"), version, **context)

    @admin.action(description=_("Compare the two chosen versions"))
    def compare_two(self, request: Any, chosen: Any) -> Any:
        match list(chosen.order_by("pk")[:3]):
            case [before, after]:
                return redirect(f"{admin_url(after, 'compare')}?other={before.pk}")
        messages.error(request, _("Choose exactly two versions."))
        return None

    @page(_("Move a job"), Role.PLANNER, when=lambda actor, v: v.plan.planner.can_move_jobs)
    def move(self, request: Any, version: Version) -> HttpResponseBase:
        form = MoveForm(*posted(request), version=version)
        title, template = _("Move a job"), "admin/planning/version/move.html"

        def act() -> object:
            if "save" in request.POST:
                note = form.cleaned_data["note"]
                saved = editing.save_moves(request.actor, version, [form.move()], note)
                words = _("Saved as version %(number)s.") % {"number": saved.number}
                messages.success(request, words)
                return saved
            summary = editing.try_moves(version, [form.move()]).summary
            figures = figure_rows(
                version.plan.planner, summary.verdict.figures, {}, version.figures
            )
            tried = {"summary": summary, "figures": figures, "yardstick": version}
            return self.render(request, template, title, version, form=form, **tried)

        return self.form_page(request, title, form, act, version, template)

    @step(
        _("Pin and optimise the rest"),
        Role.PLANNER,
        form=PinForm,
        form_options=lambda actor, version: {"version": version},
        when=lambda actor, version: version.plan.planner.can_steer,
    )
    def optimise(
        self,
        actor: Actor,
        version: Version,
        jobs: list[str],
        vehicles: list[str],
        note: str,
        own_inputs: bool = False,
    ) -> Run:
        pins = frozenset(jobs), frozenset(vehicles)
        return editing.optimise_the_rest(actor, version, [], *pins, note, not own_inputs)

    @page(_("Plan again"), Role.PLANNER)
    def replan(self, request: Any, version: Version) -> HttpResponseBase:
        form = ReplanForm(*posted(request), version=version)

        def start() -> Run:
            return start_run(request.actor, form.source(), **form.run_options())

        template, button = "admin/planning/run/settings.html", _("Make the plan")
        return self.form_page(
            request, _("Plan again"), form, start, version, template, button=button
        )

    @step(_("Comment"), Role.PLANNER, form=CommentForm)
    def comment(self, actor: Actor, version: Version, body: str) -> None:
        review.comment(actor, version, body)


def _findings(version: Version) -> dict[str, Any]:
    """Its figures against the version in force, and what the check found."""
    yardstick = yardstick_for(version)
    before = yardstick.figures if yardstick else None
    return {
        "summary": version.summary,
        "yardstick": yardstick,
        "figures": figure_rows(version.plan.planner, version.figures, version.bound, before),
    }
