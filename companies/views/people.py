"""A company's members, invitations and settings."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from companies import accounts, invitations, members
from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Company, Invitation, Membership, Role
from companies.navigation import settings_links
from companies.paging import page_of
from companies.people_forms import InviteForm, RoleForm, SettingsForm


@needs(Role.VIEWER)
@require_safe
def member_list(request: CompanyRequest) -> HttpResponse:
    everyone = request.company.memberships.select_related("user").order_by("-role", "user__email")
    invited = Invitation.objects.all() if request.actor.may_administer else []
    context = {"page": page_of(request, everyone, 100), "invitations": invited}
    return render(request, "companies/members.html", context)


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def member_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    member = _find_member(request, pk)
    form = RoleForm(request.POST or None, initial={"role": member.role})
    if form.is_valid():
        try:
            members.change_role(request.actor, member, form.cleaned_data["role"])
        except Refusal as refusal:
            form.add_error("role", refusal.message)
        else:
            messages.success(request, _("The role is saved."))
            return redirect(request.company.url("members"))
    may_be_given_link = accounts.may_be_given_link(request.actor, member.user)
    context = {"member": member, "form": form, "may_be_given_link": may_be_given_link}
    return render(request, "companies/member.html", context)


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def remove_member(request: CompanyRequest, pk: int) -> HttpResponse:
    member = _find_member(request, pk)
    if request.method == "POST":
        members.remove(request.actor, member)
        messages.success(request, _("%(person)s is no longer a member.") % {"person": member})
        return redirect("start" if member.user == request.user else request.company.url("members"))
    context = {
        "title": _("Remove %(person)s?") % {"person": member},
        "lede": _("They lose access at once. Their versions and comments stay."),
        "form": "",
        "button": _("Remove"),
        "danger": True,
        "back": request.company.url("member", pk),
    }
    return render(request, "site/form.html", context)


@needs(Role.ADMINISTRATOR)
@never_cache
@require_POST
def password_link(request: CompanyRequest, pk: int) -> HttpResponse:
    member = _find_member(request, pk)
    path = accounts.link_from_administrator(request.actor, member)
    return _show_link(request, _("Link to a new password"), member.user.email, path)


@needs(Role.ADMINISTRATOR)
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def invite(request: CompanyRequest) -> HttpResponse:
    form = InviteForm(request.POST or None, initial={"role": request.GET.get("role", Role.PLANNER)})
    if form.is_valid():
        email = form.cleaned_data["email"]
        try:
            path = invitations.invite(request.actor, email, form.cleaned_data["role"])
        except Refusal as refusal:
            form.add_error("email", refusal.message)
        else:
            if path:
                return _show_link(request, _("Invitation"), email, path)
            messages.success(request, _("A link is on its way to %(email)s.") % {"email": email})
            return redirect(request.company.url("members"))
    context = {"title": _("Invite someone"), "back": request.company.url("members")}
    return render(request, "site/form.html", context | {"form": form, "button": _("Invite")})


@needs(Role.ADMINISTRATOR)
@require_POST
def revoke_invitation(request: CompanyRequest, pk: int) -> HttpResponse:
    invitations.revoke(request.actor, get_object_or_404(Invitation.objects, pk=pk))
    messages.success(request, _("The link no longer works."))
    return redirect(request.company.url("members"))


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def company_settings(request: CompanyRequest) -> HttpResponse:
    # A copy, because a form writes what was typed onto its instance even when it is wrong.
    form = SettingsForm(request.POST or None, instance=Company.objects.get(pk=request.company.pk))
    if form.is_valid():
        members.change_settings(request.actor, **form.cleaned_data)
        messages.success(request, _("The settings are saved."))
        return redirect(request.path)
    context = {"title": _("Settings"), "links": settings_links(request.actor), "button": _("Save")}
    return render(request, "companies/settings.html", context | {"form": form})


def _find_member(request: CompanyRequest, pk: int) -> Membership:
    return get_object_or_404(request.company.memberships.select_related("user"), pk=pk)


def _show_link(request: CompanyRequest, title: str, email: str, path: str) -> HttpResponse:
    context = {"title": title, "email": email, "link": request.build_absolute_uri(path)}
    return render(request, "companies/link.html", context)
