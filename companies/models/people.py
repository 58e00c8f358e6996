from datetime import date
from functools import lru_cache
from typing import Any, ClassVar
from zoneinfo import ZoneInfo, available_timezones

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import PermissionsMixin
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.urls import get_script_prefix, reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    @classmethod
    def normalize_email(cls, email: str | None) -> str:
        return AbstractBaseUser.normalize_username(email or "").strip().lower()

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=self.normalize_email(username))

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, is_superuser=True, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    """A person. What they may do comes from their memberships."""

    email = models.EmailField(_("email address"), unique=True)
    name = models.CharField(_("name"), max_length=150, blank=True)
    language = models.CharField(_("language"), max_length=10, blank=True)
    is_active = models.BooleanField(_("active"), default=True)
    # Set while the address rests on one company's word alone. See `companies.invitations`.
    vouched_by = models.ForeignKey(
        "Company", models.PROTECT, null=True, editable=False, related_name="+"
    )
    reset_asked_at = models.DateTimeField(null=True, editable=False)
    awaits_reset_mail = models.BooleanField(default=False, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        verbose_name = _("person")
        verbose_name_plural = _("people")

    def __str__(self) -> str:
        return self.name or self.email

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = UserManager.normalize_email(self.email)
        super().save(*args, **kwargs)


class Account(User):
    """People as a superuser's admin lists them.

    Were `User` itself registered, every author's name would link to a page shut to members.
    """

    class Meta:
        proxy = True
        verbose_name = _("account")
        verbose_name_plural = _("all accounts")


def validate_time_zone(name: str) -> None:
    if name not in available_timezones():
        raise ValidationError(_("Give a time zone by its name, such as Asia/Seoul."))


@lru_cache(maxsize=20_000)
def _address(name: str, script_prefix: str, *args: str) -> str:
    """Kept, because every page's menu asks for the same forty."""
    return reverse(name, args=args)


class Company(models.Model):
    name = models.CharField(_("name"), max_length=150)
    slug = models.SlugField(_("short name in addresses"), unique=True)
    time_zone = models.CharField(
        _("time zone"), max_length=64, default="UTC", validators=[validate_time_zone]
    )
    currency = models.CharField(
        _("currency"),
        max_length=3,
        default="KRW",
        validators=[RegexValidator("^[A-Z]{3}$", _("Give a three-letter code, such as EUR."))],
    )
    needs_second_person = models.BooleanField(_("nobody approves their own version"), default=True)
    # By kind of plan, then by setting: the value as a `settings` table would hold it.
    planning_defaults = models.JSONField(_("default planning settings"), default=dict, blank=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("company")
        verbose_name_plural = _("companies")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.url("home")

    def url(self, name: str, *args: object) -> str:
        return _address(name, get_script_prefix(), self.slug, *map(str, args))

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def today(self) -> date:
        return timezone.localdate(timezone=self.zone)

    def lock(self) -> None:
        """Makes the company's other locking transactions wait until this one ends.

        Take it before changing any row, so that no two transactions wait for each other.
        """
        Company.objects.select_for_update(no_key=True).get(pk=self.pk)


class Role(models.IntegerChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = 10, _("Viewer")
    PLANNER = 20, _("Planner")
    APPROVER = 30, _("Approver")
    ADMINISTRATOR = 40, _("Administrator")


class Membership(models.Model):
    """Not scoped like other rows, because it is what tells a request's company."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(
        User, models.CASCADE, related_name="memberships", verbose_name=_("person")
    )
    role = models.PositiveSmallIntegerField(_("role"), choices=Role.choices)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "user"], name="one_role_each")]
        verbose_name = _("member")
        verbose_name_plural = _("members")

    def __str__(self) -> str:
        return str(self.user)
