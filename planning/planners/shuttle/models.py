"""Schools, and the students who go to them."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from companies.partners.models import Partner
from depots.models import Place


class School(CompanyOwned):
    place = models.OneToOneField(Place, models.PROTECT, verbose_name=_("place"))
    earliest = models.PositiveIntegerField(_("earliest arrival"))
    latest = models.PositiveIntegerField(_("latest arrival"))
    partner = models.ForeignKey(
        Partner,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="schools",
        verbose_name=_("partner"),
    )

    class Meta:
        verbose_name = _("school")
        verbose_name_plural = _("schools")

    def __str__(self) -> str:
        return str(self.place)


class StudentsAtStop(CompanyOwned):
    """`school` is the school's place, whose id is the one that files and people use."""

    place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("stop"))
    school = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("school"))

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.place} → {self.school}"


class Demand(StudentsAtStop):
    time = models.PositiveIntegerField(_("time"), null=True, blank=True)
    students = models.PositiveIntegerField(_("students"))

    class Meta:
        verbose_name = _("shuttle demand")
        verbose_name_plural = _("shuttle demand")


class RunningTotal(StudentsAtStop):
    time = models.PositiveIntegerField(_("time"))
    students = models.PositiveIntegerField(_("students so far"))

    class Meta:
        verbose_name = _("running total")
        verbose_name_plural = _("running totals")
        constraints = [
            models.UniqueConstraint(fields=["place", "time", "school"], name="one_running_total")
        ]


class ArrivalRate(StudentsAtStop):
    start = models.PositiveIntegerField(_("from"))
    end = models.PositiveIntegerField(_("until"))
    students_per_hour = models.FloatField(_("students an hour"))
    every_minutes = models.FloatField(_("a train every (minutes)"), null=True, blank=True)

    class Meta:
        verbose_name = _("arrival rate")
        verbose_name_plural = _("arrival rates")
