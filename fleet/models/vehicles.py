from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models import Place


class VehicleType(CompanyOwned):
    code = models.CharField(_("type"), max_length=255)
    description = models.TextField(_("description"), blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_type_an_id")]
        verbose_name = _("vehicle type")
        verbose_name_plural = _("vehicle types")

    def __str__(self) -> str:
        return self.code


class Vehicle(CompanyOwned):
    """A trainset, a numbered bus, or, without a number, `count` like buses."""

    class Kind(models.TextChoices):
        BUS = "bus", _("Bus")
        TRAINSET = "trainset", _("Trainset")

    kind = models.CharField(_("kind"), max_length=10, choices=Kind.choices, default=Kind.BUS)
    code = models.CharField(_("number"), max_length=255, blank=True)
    type = models.ForeignKey(
        VehicleType, models.PROTECT, related_name="vehicles", verbose_name=_("type")
    )
    # A bus's depot, or where a trainset stands.
    place = models.ForeignKey(
        Place, models.PROTECT, related_name="vehicles", verbose_name=_("place")
    )
    seats = models.PositiveIntegerField(_("seats"), null=True, blank=True)
    count = models.PositiveIntegerField(_("number of buses"), null=True, blank=True)
    rental_cost = models.FloatField(_("hire cost a day"), null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["company", "code"],
                condition=~models.Q(code=""),
                name="one_vehicle_a_number",
            )
        ]
        verbose_name = _("vehicle")
        verbose_name_plural = _("vehicles")

    def __str__(self) -> str:
        return self.code or f"{self.type.code} ({self.place.code})"


class Absence(CompanyOwned):
    """A numbered vehicle is off the road. Without an end, it is so until further notice."""

    vehicle = models.ForeignKey(
        Vehicle, models.PROTECT, related_name="absences", verbose_name=_("vehicle")
    )
    starts = models.DateTimeField(_("from"))
    ends = models.DateTimeField(_("until"), null=True, blank=True)
    reason = models.TextField(_("reason"), blank=True)

    class Meta:
        verbose_name = _("absence")
        verbose_name_plural = _("absences")

    def __str__(self) -> str:
        return f"{self.vehicle}: {self.reason}" if self.reason else str(self.vehicle)
