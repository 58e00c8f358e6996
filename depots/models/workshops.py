from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models.places import Place


class Slot(CompanyOwned):
    code = models.CharField(_("slot"), max_length=200)
    place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("workshop"))
    start = models.PositiveIntegerField(_("from"))
    end = models.PositiveIntegerField(_("until"))
    rules = models.JSONField(_("work offered"), default=list)
    capacity = models.PositiveIntegerField(_("capacity"))

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code


class DatedSlot(Slot):
    date = models.DateField(_("date"))

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_dated_slot_an_id")
        ]
        verbose_name = _("dated workshop slot")
        verbose_name_plural = _("dated workshop slots")


class WeeklySlot(Slot):
    weekdays = models.JSONField(_("weekdays"), default=list, blank=True)
    first_date = models.DateField(_("first date"), null=True, blank=True)
    last_date = models.DateField(_("last date"), null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_weekly_slot_an_id")
        ]
        verbose_name = _("weekly workshop slot")
        verbose_name_plural = _("weekly workshop slots")


class SlotException(CompanyOwned):
    slot = models.ForeignKey(
        WeeklySlot, models.CASCADE, related_name="exceptions", verbose_name=_("slot")
    )
    date = models.DateField(_("date"))
    capacity = models.PositiveIntegerField(_("capacity"))
    reason = models.TextField(_("reason"), blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["slot", "date"], name="one_exception_a_date")
        ]
        verbose_name = _("exception to a weekly slot")
        verbose_name_plural = _("exceptions to weekly slots")

    def __str__(self) -> str:
        return f"{self.slot} {self.date}"
