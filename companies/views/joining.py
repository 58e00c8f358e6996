"""The page behind an invitation's link."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from companies import invitations
from companies.actors import Refusal
from companies.models import Invitation, User
from companies.people_forms import NewcomerForm


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.find(token)
    if invitation is None:
        return render(request, "registration/dead_link.html", status=404)
    person = User.objects.filter(email=invitation.email).first()
    form = _form(request, invitation, person)
    if form and form.is_valid():
        try:
            _accept(request, invitation, person, form.cleaned_data)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            return redirect(invitation.company)
    context = {"invitation": invitation, "has_account": person is not None, "form": form}
    return render(request, "registration/invitation.html", context)


def _form(request: HttpRequest, invitation: Invitation, person: User | None) -> forms.Form | None:
    """None until the right person has signed in, or the wrong one has signed out."""
    posted = request.POST if request.method == "POST" else None
    if person is None and not request.user.is_authenticated:
        return NewcomerForm(User(email=invitation.email), posted)
    if person is None or person != request.user:
        return None
    if invitations.needs_new_password(invitation, person):
        return SetPasswordForm(person, posted)
    return forms.Form(posted)


def _accept(
    request: HttpRequest, invitation: Invitation, person: User | None, answers: dict[str, Any]
) -> None:
    password = answers.get("new_password1", "")
    if person:
        invitations.accept_as(invitation, person, password)
        update_session_auth_hash(request, person)
    else:
        newcomer = invitations.accept_as_newcomer(invitation, answers["name"], password)
        login(request, newcomer, settings.AUTHENTICATION_BACKENDS[-1])
