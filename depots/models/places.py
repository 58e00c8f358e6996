from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned


class Place(CompanyOwned):
    code = models.CharField(_("place id"), max_length=255)
    name = models.TextField(_("name"), blank=True)
    lat = models.FloatField(_("latitude"), null=True, blank=True)
    lon = models.FloatField(_("longitude"), null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_place_an_id")]
        verbose_name = _("place")
        verbose_name_plural = _("places")

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name else self.code


class Depot(CompanyOwned):
    place = models.OneToOneField(Place, models.PROTECT, verbose_name=_("place"))
    address = models.TextField(_("address"), blank=True)
    phone = models.TextField(_("telephone"), blank=True)

    class Meta:
        verbose_name = _("depot")
        verbose_name_plural = _("depots")

    def __str__(self) -> str:
        return str(self.place)


class TravelTime(CompanyOwned):
    from_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("from"))
    to_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("to"))
    minutes = models.FloatField(_("minutes"))
    km = models.FloatField(_("distance (km)"), null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["from_place", "to_place"], name="one_time_a_direction")
        ]
        verbose_name = _("travel time")
        verbose_name_plural = _("travel times")

    def __str__(self) -> str:
        return f"{self.from_place.code} → {self.to_place.code}"
