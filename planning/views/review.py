from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from companies.access import CompanyRequest, needs
from companies.actors import Actor, Refusal
from companies.models import Role
from planning import review
from planning.attention import lacks_an_approver
from planning.dates import in_words
from planning.figures import figure_rows
from planning.forms import ApproveForm, RejectForm
from planning.models import Version
from planning.versions import yardstick_for
from planning.views.finding import find_version


@needs(Role.PLANNER)
@require_POST
def submit(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    review.submit(request.actor, version)
    if not lacks_an_approver(request.actor):
        messages.success(request, _("Submitted. The approvers have been told."))
    return redirect(version)


@needs(Role.PLANNER)
@require_POST
def withdraw(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    review.withdraw(request.actor, version)
    messages.success(request, _("Withdrawn. It is a draft again."))
    return redirect(version)


@needs(Role.APPROVER)
@require_http_methods(["GET", "HEAD", "POST"])
def approve(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    if request.method != "POST" and version.state != Version.State.SUBMITTED:
        return redirect(version)
    approval = review.consider(request.actor, version)
    form = ApproveForm(request.POST if request.method == "POST" else None, approval=approval)
    if form.is_valid():
        try:
            review.approve(request.actor, version, **form.cleaned_data)
        except Refusal as refusal:
            messages.error(request, refusal.message)
            return redirect(request.path)
        messages.success(request, _("Approved. This version is now in force."))
        return redirect(version)
    yardstick = yardstick_for(version)
    before = yardstick.figures if yardstick else None
    context = {
        "version": version,
        "summary": version.summary,
        "yardstick": yardstick,
        "figures": figure_rows(version.plan.planner, version.figures, version.bound, before),
        "approval": approval,
        "form": form,
    }
    return render(request, "planning/approve.html", context)


@needs(Role.APPROVER)
@require_http_methods(["GET", "HEAD", "POST"])
def reject(request: CompanyRequest, pk: int) -> HttpResponse:
    done = _("Rejected. The author has been told why.")
    return _with_reason(request, find_version(request, pk), review.reject, _("Reject"), done)


@needs(Role.APPROVER)
@require_http_methods(["GET", "HEAD", "POST"])
def retire(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    done = _("No version is in force on %(dates)s.") % {"dates": in_words(version.days_held)}
    lede = _("%(version)s. Those days will have no plan: an earlier one does not come back.") % {
        "version": version.title
    }
    return _with_reason(
        request,
        version,
        review.retire,
        _("Take out of force"),
        done,
        lede if version.is_approved else "",
    )


def _with_reason(
    request: CompanyRequest,
    version: Version,
    decide: Callable[[Actor, Version, str], None],
    title: str,
    done: str,
    lede: str = "",
) -> HttpResponse:
    form = RejectForm(request.POST or None)
    if form.is_valid():
        decide(request.actor, version, form.cleaned_data["reason"])
        messages.success(request, done)
        return redirect(version)
    context = {
        "title": title,
        "lede": lede or version,
        "form": form,
        "button": title,
        "danger": True,
        "back": version.get_absolute_url(),
    }
    return render(request, "site/form.html", context)


@needs(Role.PLANNER)
@require_POST
def comment(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    review.comment(request.actor, version, request.POST.get("body", "").replace("\0", ""))
    return redirect(f"{version.get_absolute_url()}#comments")
