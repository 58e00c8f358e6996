from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models.owned import CompanyOwned
from companies.models.people import User


class SentForm(CompanyOwned):
    """A form that has changed something, so that `companies.once` knows it if it comes again."""

    digest = models.CharField(max_length=64, editable=False)
    attempt = models.UUIDField(editable=False)  # Tells the first post from a repeat.
    user = models.ForeignKey(
        User, models.CASCADE, null=True, related_name="+", verbose_name=_("person")
    )
    sent_at = models.DateTimeField(_("when"), default=timezone.now, db_index=True)
    # None until it is answered, and blank where the answer was a page of its own.
    led_to = models.TextField(null=True, editable=False)  # noqa: DJ001

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["company", "digest"], name="a_form_acts_once")
        ]
        verbose_name = _("sent form")
        verbose_name_plural = _("sent forms")

    def __str__(self) -> str:
        return f"{self.sent_at:%Y-%m-%d %H:%M}"
