from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned, Membership, User

GRANTABLE_KINDS: dict[str, object] = {}
"""The titles of the kinds of plan that can be granted. The app that shares plans fills it."""


class Scope(models.TextChoices):
    READ_REQUESTS = "requests:read", _("Follow its charter requests")
    WRITE_REQUESTS = "requests:write", _("Make, change and cancel charter requests")
    READ_DEMAND = "demand:read", _("Read its shuttle demand")
    WRITE_DEMAND = "demand:write", _("Submit shuttle demand")
    READ_PLANS = "plans:read", _("Fetch approved plans")
    READ_PLACES = "places:read", _("List all of the company's places, other customers' included")


class Partner(CompanyOwned):
    """A travel agent, a school or another operator. It is suspended, never deleted."""

    name = models.CharField(_("name"), max_length=150)
    email = models.EmailField(_("contact address"), blank=True)
    granted_kinds = models.JSONField(_("approved plans that it may read"), default=list, blank=True)
    is_active = models.BooleanField(_("active"), default=True)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["company", "name"], name="one_partner_a_name")
        ]
        verbose_name = _("partner")
        verbose_name_plural = _("partners")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.company.url("partner", self.pk)

    @property
    def granted_titles(self) -> list[object]:
        return [title for kind, title in GRANTABLE_KINDS.items() if kind in self.granted_kinds]


class ApiKey(CompanyOwned):
    """A partner's key, or a member's token. A token has no scopes: the member's role decides."""

    name = models.CharField(_("name"), max_length=100)
    partner = models.ForeignKey(
        Partner, models.PROTECT, null=True, related_name="keys", verbose_name=_("partner")
    )
    member = models.ForeignKey(
        Membership, models.CASCADE, null=True, related_name="+", verbose_name=_("member")
    )
    prefix = models.CharField(_("starts with"), max_length=20)
    secret_hash = models.CharField(max_length=64, unique=True, editable=False)
    scopes = models.JSONField(_("scopes"), default=list)
    issued_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("issued by")
    )
    issued_at = models.DateTimeField(_("issued"), default=timezone.now)
    expires_at = models.DateTimeField(_("expires"))
    revoked_at = models.DateTimeField(_("revoked"), null=True)
    last_used_at = models.DateTimeField(_("last used"), null=True)
    # The rate limit's count is kept here so that every process shares it.
    window_opened_at = models.DateTimeField(null=True, editable=False)
    window_requests = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(partner=None, member__isnull=False)
                | models.Q(partner__isnull=False, member=None),
                name="key_has_one_holder",
            )
        ]
        verbose_name = _("API key")
        verbose_name_plural = _("API keys")

    def __str__(self) -> str:
        return f"{self.name} ({self.prefix})"

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @property
    def is_live(self) -> bool:
        return self.revoked_at is None and not self.has_expired
