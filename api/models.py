from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned

KEPT_FOR = timedelta(days=1)
ABANDONED_AFTER = timedelta(hours=1)


class Receipt(CompanyOwned):
    """The answer to a request that had an Idempotency-Key, kept for its retries."""

    caller = models.CharField(_("caller"), max_length=40)
    key = models.CharField(_("idempotency key"), max_length=255)
    fingerprint = models.CharField(max_length=64, editable=False)
    created_at = models.DateTimeField(_("when"), default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField(_("status"), null=True)  # None until answered.
    headers = models.JSONField(default=dict, editable=False)
    body = models.TextField(blank=True, editable=False)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["company", "caller", "key"], name="one_answer_a_key")
        ]
        verbose_name = _("idempotency key")
        verbose_name_plural = _("idempotency keys")

    def __str__(self) -> str:
        return self.key


def forget_old_receipts() -> None:
    now = timezone.now()
    abandoned = models.Q(status=None, created_at__lt=now - ABANDONED_AFTER)
    Receipt._base_manager.filter(abandoned | models.Q(created_at__lt=now - KEPT_FOR)).delete()
