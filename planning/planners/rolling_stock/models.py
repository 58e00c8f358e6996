from django.db import models
from django.utils import formats, timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models import Place
from fleet.models import VehicleType
from planning.models import Version
from planning.planners import get_planner


class Routing(CompanyOwned):
    code = models.CharField(_("routing"), max_length=200)
    kind = models.CharField(_("kind"), max_length=10)
    type = models.ForeignKey(
        VehicleType, models.PROTECT, related_name="+", verbose_name=_("trainset type")
    )
    from_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("from"))
    departure = models.PositiveIntegerField(_("departure"))
    to_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("to"))
    arrival = models.PositiveIntegerField(_("arrival"))
    km = models.FloatField(_("distance (km)"))
    trains = models.JSONField(_("trains"), default=list, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code


class DatedRouting(Routing):
    date = models.DateField(_("date"))

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_dated_routing_an_id")
        ]
        verbose_name = _("dated routing")
        verbose_name_plural = _("dated routings")


class WeeklyRouting(Routing):
    weekdays = models.JSONField(_("weekdays"), default=list, blank=True)
    first_date = models.DateField(_("first date"), null=True, blank=True)
    last_date = models.DateField(_("last date"), null=True, blank=True)
    except_dates = models.JSONField(_("not on"), default=list, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_weekly_routing_an_id")
        ]
        verbose_name = _("weekly routing")
        verbose_name_plural = _("weekly routings")


class ConfirmedDay(CompanyOwned):
    """A day of an approved plan, of any kind, whose running is in the vehicles' records."""

    kind = models.CharField(_("kind"), max_length=30)
    scope = models.CharField(_("route or fleet"), max_length=200, blank=True)
    day = models.DateField(_("day"))
    version = models.ForeignKey(
        Version, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    confirmed_by = models.CharField(_("confirmed by"), max_length=255)
    confirmed_at = models.DateTimeField(_("confirmed"), default=timezone.now)

    class Meta:
        ordering = ["-day"]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "kind", "scope", "day"], name="a_day_confirmed_once"
            )
        ]
        verbose_name = _("confirmed day")
        verbose_name_plural = _("confirmed days")

    def __str__(self) -> str:
        parts = str(get_planner(self.kind).title), self.scope, formats.date_format(self.day)
        return " · ".join(filter(None, parts))
