from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from companies.paging import page_of
from planning.webhooks import services
from planning.webhooks.forms import ChangeWebhookForm, NewWebhookForm
from planning.webhooks.models import Delivery, Webhook

form_page = require_http_methods(["GET", "HEAD", "POST"])


@needs(Role.ADMINISTRATOR)
@require_safe
def webhook_list(request: CompanyRequest) -> HttpResponse:
    counts = {
        status: Count("deliveries", filter=Q(deliveries__status=status))
        for status in Delivery.Status.values
    }
    webhooks = Webhook.objects.select_related("partner").annotate(**counts).order_by("-id")
    return render(request, "webhooks/list.html", {"page": page_of(request, webhooks)})


@needs(Role.ADMINISTRATOR)
@never_cache
@form_page
def add_webhook(request: CompanyRequest) -> HttpResponse:
    form = NewWebhookForm(request.POST or None)
    if form.is_valid():
        try:
            return _show_secret(request, services.add_webhook(request.actor, **form.cleaned_data))
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {"title": _("Add a webhook"), "back": request.company.url("webhooks")}
    return render(request, "site/form.html", context | {"form": form, "button": _("Add")})


@needs(Role.ADMINISTRATOR)
@require_safe
def delivery_log(request: CompanyRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook.objects, pk=pk)
    page = page_of(request, webhook.deliveries.select_related("event__company"))
    return render(request, "webhooks/log.html", {"webhook": webhook, "page": page})


@needs(Role.ADMINISTRATOR)
@form_page
def change_webhook(request: CompanyRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook.objects, pk=pk)
    stored = {name: getattr(webhook, name) for name in services.CHANGEABLE}
    form = ChangeWebhookForm(request.POST or None, initial=stored)
    if form.is_valid():
        try:
            services.change_webhook(request.actor, webhook, **form.cleaned_data)
            return redirect(webhook)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
    context = {"title": _("Edit a webhook"), "back": webhook.get_absolute_url()}
    return render(request, "site/form.html", context | {"form": form, "button": _("Save")})


@needs(Role.ADMINISTRATOR)
@never_cache
@form_page
def replace_secret(request: CompanyRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook.objects, pk=pk)
    if request.method == "POST":
        services.replace_secret(request.actor, webhook)
        return _show_secret(request, webhook)
    warning = _(
        "For 24 hours, what is sent is signed with both secrets. "
        "Give the receiver the new one in that time."
    )
    return _confirm(request, webhook, _("Replace the secret?"), warning, _("Replace"))


@needs(Role.ADMINISTRATOR)
@form_page
def delete_webhook(request: CompanyRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook.objects, pk=pk)
    if request.method == "POST":
        services.delete_webhook(request.actor, webhook)
        return redirect(request.company.url("webhooks"))
    warning = _("Its log goes too, and nothing that is waiting is sent.")
    return _confirm(request, webhook, _("Delete this webhook?"), warning, _("Delete"))


@needs(Role.ADMINISTRATOR)
@require_POST
def resend(request: CompanyRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(Delivery.objects, pk=pk)
    services.resend(request.actor, delivery)
    messages.success(request, _("It will be sent again in a moment."))
    return redirect(delivery.webhook)


def _show_secret(request: CompanyRequest, webhook: Webhook) -> HttpResponse:
    context = {"title": _("Signing secret"), "back": webhook.get_absolute_url()}
    return render(request, "partners/secret.html", context | {"secret": webhook.secret})


def _confirm(
    request: CompanyRequest, webhook: Webhook, title: str, lede: str, button: str
) -> HttpResponse:
    context = {"title": title, "lede": lede, "button": button, "form": "", "danger": True}
    return render(request, "site/form.html", context | {"back": webhook.get_absolute_url()})
