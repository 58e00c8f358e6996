from datetime import date
from typing import Any

from django.db import models
from django.utils import formats, timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned, User
from planning.planners import get_planner
from planning.planners.interface import Planner


class Plan(CompanyOwned):
    """A piece of work to be planned: a kind, its days and, for some kinds, a route or fleet."""

    kind = models.CharField(_("kind"), max_length=30)
    scope = models.CharField(_("route or fleet"), max_length=200, blank=True)
    iso_days = models.JSONField(editable=False)
    days_digest = models.CharField(max_length=64, editable=False)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))

    class Meta:
        ordering = ["-first_day", "-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "kind", "scope", "days_digest"], name="one_plan_for_the_work"
            )
        ]
        verbose_name = _("plan")
        verbose_name_plural = _("plans")

    def __str__(self) -> str:
        return " · ".join(filter(None, [str(self.planner.title), self.scope, self.period]))

    def get_absolute_url(self) -> str:
        return self.company.url("plan", self.pk)

    @property
    def planner(self) -> Planner[Any]:
        return get_planner(self.kind)

    @property
    def days(self) -> tuple[date, ...]:
        return tuple(map(date.fromisoformat, self.iso_days))

    @property
    def period(self) -> str:
        first, last = map(formats.date_format, (self.first_day, self.last_day))
        if first == last:
            return first
        period = {"first": first, "last": last, "count": len(self.iso_days)}
        return gettext("%(first)s to %(last)s (%(count)s days)") % period


class Upload(CompanyOwned):
    """A file that was read without fault, to plan from instead of the company's stored data."""

    kind = models.CharField(_("kind"), max_length=30)
    name = models.CharField(_("file name"), max_length=200)
    author = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("author")
    )
    created_at = models.DateTimeField(_("uploaded"), default=timezone.now)
    iso_days = models.JSONField(editable=False)
    original_file = models.CharField(max_length=200, blank=True)  # Only where a desk needs it.
    inputs_file = models.CharField(max_length=200)
    stated_settings = models.JSONField(default=list)  # The names that the file itself sets.
    warnings = models.JSONField(default=list)

    class Meta:
        verbose_name = _("upload")
        verbose_name_plural = _("uploads")

    def __str__(self) -> str:
        return self.name
