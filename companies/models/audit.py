from typing import Any, ClassVar, NoReturn

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.audit_labels import action_label
from companies.models.owned import CompanyManager, CompanyOwned, CompanyQuerySet
from companies.models.people import User


class Channel(models.TextChoices):
    PAGES = "pages", _("Pages")
    ADMIN = "admin", _("Admin")
    API = "api", _("API")
    SYSTEM = "system", _("System")


class LogIsAppendOnly(Exception):
    pass


class AuditQuerySet(CompanyQuerySet):
    def update(self, **values: Any) -> NoReturn:
        raise LogIsAppendOnly

    def delete(self) -> NoReturn:
        raise LogIsAppendOnly


class AuditManager(CompanyManager["AuditEvent"]):
    _queryset_class = AuditQuerySet


class AuditEvent(CompanyOwned):
    """Never changed or deleted. `companies.audit_triggers` has the database see to that too."""

    at = models.DateTimeField(_("when"), default=timezone.now)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    actor_name = models.CharField(_("who"), max_length=254)
    channel = models.CharField(_("through"), max_length=10, choices=Channel.choices)
    action = models.CharField(_("action"), max_length=60)
    target_type = models.CharField(_("kind of record"), max_length=100, blank=True)
    target_id = models.CharField(_("record id"), max_length=40, blank=True)
    target_name = models.CharField(_("record"), max_length=250, blank=True)
    before = models.JSONField(_("before"), null=True, encoder=DjangoJSONEncoder)
    after = models.JSONField(_("after"), null=True, encoder=DjangoJSONEncoder)

    objects: ClassVar[AuditManager] = AuditManager()

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["company", "-id"]),
            models.Index(fields=["company", "target_type", "target_id"]),
        ]
        verbose_name = _("audit event")
        verbose_name_plural = _("audit log")

    def __str__(self) -> str:
        return " · ".join(filter(None, [self.action_label, self.target_name]))

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk is not None:
            raise LogIsAppendOnly
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return self.company.url("audit_event", self.pk)

    @property
    def action_label(self) -> str:
        return action_label(self.action)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise LogIsAppendOnly
