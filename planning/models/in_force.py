from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from planning.models.versions import Version
from planning.planners import get_planner


class DayInForce(CompanyOwned):
    """Which version holds on one day.

    Plans' periods overlap, as when one Tuesday departs from the weekday plan. A row a day lets
    the database itself refuse two versions for the same work.
    """

    kind = models.CharField(_("kind"), max_length=30)
    scope = models.CharField(_("route or fleet"), max_length=200, blank=True)
    day = models.DateField(_("day"))
    version = models.ForeignKey(
        Version, models.PROTECT, related_name="days_in_force", verbose_name=_("version")
    )

    class Meta:
        ordering = ["day"]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "kind", "scope", "day"], name="one_version_in_force"
            )
        ]
        verbose_name = _("day in force")
        verbose_name_plural = _("days in force")

    def __str__(self) -> str:
        return " · ".join(
            filter(None, [str(get_planner(self.kind).title), self.scope, str(self.day)])
        )


class Booking(CompanyOwned):
    """A numbered bus's time on an approved plan. It goes when that plan's day is superseded."""

    day = models.ForeignKey(
        DayInForce, models.CASCADE, related_name="bookings", verbose_name=_("day")
    )
    bus_id = models.CharField(_("bus number"), max_length=200)
    starts = models.DateTimeField(_("from"))
    ends = models.DateTimeField(_("until"))

    class Meta:
        indexes = [models.Index(fields=["company", "ends"])]
        verbose_name = _("bus booking")
        verbose_name_plural = _("bus bookings")

    def __str__(self) -> str:
        return f"{self.bus_id} {self.starts:%Y-%m-%d %H:%M}"
