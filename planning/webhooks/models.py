import json
from datetime import datetime
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from companies.partners.models import Partner
from planning.sharing.models import Event
from sheets.text import Text


class Webhook(CompanyOwned):
    """An address that is sent a partner's events, or else the company's own."""

    partner = models.ForeignKey(
        Partner, models.PROTECT, null=True, related_name="+", verbose_name=_("partner")
    )
    url = models.CharField(_("address"), max_length=500)
    event_types = models.JSONField(_("events"))
    is_active = models.BooleanField(_("active"), default=True)
    secret = models.CharField(max_length=100, editable=False)  # Signing needs it as it is.
    # Replaced secrets that still sign, each with the time until which it does. Newest first.
    old_secrets = models.JSONField(default=list, editable=False)
    # The receiver asked, by Retry-After, to be sent nothing before this.
    paused_until = models.DateTimeField(_("paused until"), null=True, editable=False)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("webhook")
        verbose_name_plural = _("webhooks")

    def __str__(self) -> str:
        return self.url.partition("?")[0]

    def get_absolute_url(self) -> str:
        return self.company.url("webhook", self.pk)

    @property
    def is_listening(self) -> bool:
        return self.is_active and (self.partner is None or self.partner.is_active)

    @property
    def overlapping_secrets(self) -> dict[str, datetime]:
        ends = {old["secret"]: datetime.fromisoformat(old["until"]) for old in self.old_secrets}
        return {secret: until for secret, until in ends.items() if until > timezone.now()}

    @property
    def overlap_ends_at(self) -> datetime | None:
        return max(self.overlapping_secrets.values(), default=None)


class Delivery(CompanyOwned):
    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        DONE = "done", _("Delivered")
        FAILED = "failed", _("Failed")

    webhook = models.ForeignKey(
        Webhook, models.CASCADE, related_name="deliveries", verbose_name=_("webhook")
    )
    event = models.ForeignKey(Event, models.PROTECT, related_name="+", verbose_name=_("event"))
    created_at = models.DateTimeField(_("queued"), default=timezone.now, db_index=True)
    status = models.CharField(
        _("status"), max_length=10, choices=Status.choices, default=Status.WAITING
    )
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    # Set only while it waits. A worker claims the delivery by moving this on.
    due_at = models.DateTimeField(_("next attempt"), null=True, default=timezone.now, db_index=True)
    log = models.JSONField(default=list, editable=False)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("delivery")
        verbose_name_plural = _("deliveries")

    def __str__(self) -> str:
        return str(self.event)

    @property
    def body(self) -> str:
        return json.dumps(self.event.payload(), sort_keys=True)

    @property
    def history(self) -> list[dict[str, Any]]:
        return [
            {"at": datetime.fromisoformat(each["at"]), "outcome": Text.from_json(each["outcome"])}
            for each in reversed(self.log)
        ]
