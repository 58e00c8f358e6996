import uuid
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from companies.partners.models import Partner
from planning.models import Version


class Publication(CompanyOwned):
    """An approved version as partners were last told of it."""

    version = models.OneToOneField(
        Version, models.CASCADE, related_name="publication", verbose_name=_("version")
    )
    iso_days = models.JSONField(_("days in force"))
    served = models.ManyToManyField(Partner, related_name="+", verbose_name=_("partners served"))

    class Meta:
        ordering = ["-id"]
        verbose_name = _("published plan")
        verbose_name_plural = _("published plans")

    def __str__(self) -> str:
        return str(self.version)


class Event(CompanyOwned):
    """One change as one reader may know it: a partner, or else the company's own staff."""

    class Type(models.TextChoices):
        PLAN_APPROVED = "plan.approved", _("A plan is approved")
        PLAN_SUPERSEDED = "plan.superseded", _("A plan is superseded")
        REQUEST_STATUS = "request.status_changed", _("A charter request's status changes")
        REQUEST_CHANGED = "request.changed", _("A charter request's terms change")
        RUN_FINISHED = "run.finished", _("A run ends (never sent to partners)")

    uuid = models.UUIDField(default=uuid.uuid4, editable=False)
    partner = models.ForeignKey(
        Partner, models.PROTECT, null=True, related_name="+", verbose_name=_("partner")
    )
    type = models.CharField(_("type"), max_length=40, choices=Type.choices)
    at = models.DateTimeField(_("when"), default=timezone.now)
    data = models.JSONField(_("data"))

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["company", "partner", "id"])]
        verbose_name = _("event")
        verbose_name_plural = _("events")

    def __str__(self) -> str:
        return f"{self.type} {self.data.get('id', '')}"

    def payload(self) -> dict[str, Any]:
        """The same in the feed and in a webhook."""
        return {
            "id": f"evt_{self.uuid.hex}",
            "type": self.type,
            "timestamp": self.at.astimezone(self.company.zone).isoformat(),
            "data": self.data,
        }
