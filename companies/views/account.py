"""A person's own account, whichever companies they are in."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash, views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from companies import accounts
from companies.access import CompanyRequest
from companies.people_forms import AddressForm, ProfileForm


@require_http_methods(["GET", "HEAD", "POST"])
def profile(request: CompanyRequest) -> HttpResponse:
    person = request.user
    initial = {"name": person.name, "language": person.language}
    form = ProfileForm(request.POST or None, initial=initial)
    if form.is_valid():
        accounts.change_profile(person, **form.cleaned_data)
        return redirect("start")
    context = {"title": _("Your profile"), "lede": person.email, "back": reverse("start")}
    return render(request, "site/form.html", context | {"form": form, "button": _("Save")})


@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def change_password(request: CompanyRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, request.POST or None)
    if form.is_valid():
        accounts.set_password(request.user, form.cleaned_data["new_password1"])
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed."))
        return redirect("start")
    context = {"title": _("Change your password"), "back": reverse("start")}
    return render(request, "site/form.html", context | {"form": form, "button": _("Save")})


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
def ask_for_reset(request: HttpRequest) -> HttpResponse:
    form = AddressForm(request.POST or None) if settings.MAIL_IS_SET_UP else None
    if form and form.is_valid():
        accounts.ask_for_reset(form.cleaned_data["email"])
        messages.info(request, _("If that address has an account, a link is on its way to it."))
        return redirect("login")
    return render(request, "registration/forgotten.html", {"form": form})


class ResetPassword(views.PasswordResetConfirmView):
    token_generator = accounts.password_links

    def get_template_names(self) -> list[str]:
        return [f"registration/{'new_password' if self.validlink else 'dead_link'}.html"]

    def form_valid(self, form: Any) -> HttpResponse:
        accounts.set_password(form.user, form.cleaned_data["new_password1"], by_link=True)
        messages.success(self.request, _("Your password is changed. Sign in with it."))
        return redirect("login")
