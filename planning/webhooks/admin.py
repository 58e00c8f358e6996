from typing import Any

from django.contrib import admin
from django.utils.html import format_html_join
from django.utils.timezone import localtime
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin, posted
from companies.admin_site.steps import page, step
from companies.models import Role
from planning.sharing.models import Event
from planning.webhooks import services
from planning.webhooks.forms import ChangeWebhookForm, NewWebhookForm
from planning.webhooks.models import Delivery, Webhook


def _as_stored(actor: Actor, webhook: Webhook) -> dict[str, Any]:
    return {"initial": {name: getattr(webhook, name) for name in services.CHANGEABLE}}


@admin.register(Webhook)
class WebhookAdmin(CompanyAdmin[Webhook]):
    role = Role.ADMINISTRATOR
    secret_fields = ("secret", "old_secrets")
    list_display = ["url", "partner", "event_types", "is_active"]
    list_filter = ["is_active", "partner"]
    search_fields = ["url", "partner__name"]
    wordings = {"event_types": lambda event_type: Event.Type(event_type).label}

    @page(_("Add a webhook"), Role.ADMINISTRATOR, on_list=True)
    def add_webhook(self, request: Any) -> Any:
        form = NewWebhookForm(*posted(request))

        def add() -> Any:
            secret = services.add_webhook(request.actor, **form.cleaned_data).secret
            return self.render(
                request, "partners/admin_secret.html", _("Signing secret"), secret=secret
            )

        return self.form_page(request, _("Add a webhook"), form, add)

    @step(_("Edit"), Role.ADMINISTRATOR, form=ChangeWebhookForm, form_options=_as_stored)
    def edit(self, actor: Actor, webhook: Webhook, **values: Any) -> None:
        services.change_webhook(actor, webhook, **values)


@admin.register(Delivery)
class DeliveryAdmin(CompanyAdmin[Delivery]):
    role = Role.ADMINISTRATOR
    list_display = ["created_at", "event", "webhook", "status", "attempts", "due_at"]
    list_filter = ["status", "webhook", "created_at"]
    search_fields = ["webhook__url", "event__type"]
    fields = ["created_at", "event", "webhook", "status", "attempts", "due_at", "outcomes"]

    @admin.display(description=_("log"))
    def outcomes(self, delivery: Delivery) -> str:
        lines = (
            (localtime(each["at"]).isoformat(" ", "seconds"), each["outcome"])
            for each in delivery.history
        )
        return format_html_join("", "<div>{} · {}</div>", lines)

    @step(_("Resend"), Role.ADMINISTRATOR, in_bulk=True)
    def resend(self, actor: Actor, delivery: Delivery) -> None:
        services.resend(actor, delivery)
