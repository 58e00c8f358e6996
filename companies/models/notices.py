from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models.owned import CompanyOwned
from companies.models.people import User
from sheets.text import Text


class Notice(CompanyOwned):
    """Something that one person should hear of, in the site and by mail."""

    recipient = models.ForeignKey(
        User, models.CASCADE, related_name="+", verbose_name=_("recipient")
    )
    message = models.JSONField()  # A Text, so that each reads it in their own language.
    path = models.CharField(max_length=300)
    created_at = models.DateTimeField(_("when"), default=timezone.now)
    read_at = models.DateTimeField(_("read"), null=True)
    awaits_mail = models.BooleanField(_("not mailed yet"), default=False)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["recipient", "company", "read_at"])]
        verbose_name = _("notice")
        verbose_name_plural = _("notices")

    def __str__(self) -> str:
        return str(Text.from_json(self.message))
