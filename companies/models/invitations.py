from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models.owned import CompanyOwned
from companies.models.people import Role, User


class Invitation(CompanyOwned):
    """An offer to join that nobody has taken up yet. Accepting or revoking it deletes it."""

    email = models.EmailField(_("email address"))
    role = models.PositiveSmallIntegerField(_("role"), choices=Role.choices)
    invited_by = models.ForeignKey(
        User, models.CASCADE, null=True, related_name="+", verbose_name=_("invited by")
    )
    expires_at = models.DateTimeField(_("expires"))
    # A mailed link is made by the worker that sends it, so that it is never stored or queued.
    token_hash = models.CharField(max_length=64, blank=True, db_index=True, editable=False)
    by_mail = models.BooleanField(_("by mail"))
    # Set until the mail server has taken or refused it. A worker claims it by moving this on.
    mail_due_at = models.DateTimeField(null=True, editable=False)
    mail_failure = models.CharField(_("why it was not mailed"), max_length=250, blank=True)

    class Meta:
        ordering = ["email"]
        constraints = [
            models.UniqueConstraint(fields=["company", "email"], name="one_invitation_each")
        ]
        verbose_name = _("invitation")
        verbose_name_plural = _("invitations")

    def __str__(self) -> str:
        return self.email

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @property
    def awaits_mail(self) -> bool:
        return self.mail_due_at is not None
