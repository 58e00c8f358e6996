from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from companies.ordering import in_natural_order
from companies.paging import page_of
from companies.partners import keys, services
from companies.partners.forms import ChangePartnerForm, KeyForm, PartnerForm, TokenForm
from companies.partners.models import ApiKey, Partner

form_page = require_http_methods(["GET", "HEAD", "POST"])


@needs(Role.ADMINISTRATOR)
@require_safe
def partner_list(request: CompanyRequest) -> HttpResponse:
    live = Q(keys__revoked_at=None, keys__expires_at__gt=timezone.now())
    partners = Partner.objects.annotate(
        live_keys=Count("keys", filter=live), last_used_at=Max("keys__last_used_at")
    )
    page = page_of(request, in_natural_order(partners, "name"))
    return render(request, "partners/list.html", {"page": page})


@needs(Role.ADMINISTRATOR)
@form_page
def register_partner(request: CompanyRequest) -> HttpResponse:
    form = PartnerForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect(services.register_partner(request.actor, **form.cleaned_data))
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {"title": _("Register a partner"), "back": request.company.url("partners")}
    return render(request, "site/form.html", context | {"form": form, "button": _("Register")})


@needs(Role.ADMINISTRATOR)
@form_page
def partner_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    partner = get_object_or_404(Partner.objects, pk=pk)
    stored = {name: getattr(partner, name) for name in services.DETAILS}
    form = ChangePartnerForm(request.POST or None, initial=stored)
    if form.is_valid():
        try:
            services.change_partner(request.actor, partner, **form.cleaned_data)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            messages.success(request, _("The partner is saved."))
            return redirect(partner)
    context = {"partner": partner, "form": form, "page": page_of(request, partner.keys.all())}
    return render(request, "partners/partner.html", context)


@needs(Role.ADMINISTRATOR)
@never_cache
@form_page
def issue_key(request: CompanyRequest, pk: int) -> HttpResponse:
    partner = get_object_or_404(Partner.objects, pk=pk)
    form, back = KeyForm(request.POST or None), partner.get_absolute_url()
    if form.is_valid():
        return _show_once(
            request, *keys.issue_key(request.actor, partner, **form.cleaned_data), back
        )
    context = {"title": _("Issue a key"), "lede": partner, "back": back}
    return render(request, "site/form.html", context | {"form": form, "button": _("Issue")})


@needs(Role.VIEWER)
@never_cache
@form_page
def token_list(request: CompanyRequest) -> HttpResponse:
    form = TokenForm(request.POST or None)
    if form.is_valid():
        return _show_once(
            request, *keys.issue_token(request.actor, **form.cleaned_data), request.path
        )
    page = page_of(request, keys.tokens_seen_by(request.actor))
    return render(request, "partners/tokens.html", {"form": form, "page": page})


@needs(Role.VIEWER)
@require_POST
def revoke_key(request: CompanyRequest, pk: int) -> HttpResponse:
    key = get_object_or_404(ApiKey.objects, pk=pk)
    keys.revoke(request.actor, key)
    messages.success(request, _("%(key)s no longer works.") % {"key": key})
    return redirect(key.partner or request.company.url("tokens"))


def _show_once(request: CompanyRequest, key: ApiKey, secret: str, back: str) -> HttpResponse:
    return render(
        request, "partners/secret.html", {"title": key.name, "secret": secret, "back": back}
    )
