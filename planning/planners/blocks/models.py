"""The rules of blocks that a company keeps as data."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models import Place
from fleet.models import VehicleType
from timetables.models import Route


class Layover(CompanyOwned):
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, verbose_name=_("place"))
    route = models.ForeignKey(Route, models.PROTECT, null=True, blank=True, verbose_name=_("route"))
    minutes = models.FloatField(_("minutes"), null=True, blank=True)
    percent = models.FloatField(_("share of running time (%)"), null=True, blank=True)

    class Meta:
        verbose_name = _("layover")
        verbose_name_plural = _("layovers")

    def __str__(self) -> str:
        return " · ".join(str(part) for part in (self.route, self.place) if part) or "*"


class BusRange(CompanyOwned):
    bus_type = models.OneToOneField(VehicleType, models.PROTECT, verbose_name=_("bus type"))
    max_km = models.FloatField(_("range (km)"))

    class Meta:
        verbose_name = _("bus range")
        verbose_name_plural = _("bus ranges")

    def __str__(self) -> str:
        return str(self.bus_type)
