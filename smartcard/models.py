"""Batches of taps and what is in them. The rides themselves are Parquet files in storage."""

import secrets
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import BackgroundWork, Company, CompanyOwned
from smartcard.report import Report
from smartcard.tables import DAY_STARTS, WALK_METRES


def new_key() -> str:
    return secrets.token_hex(32)


class CardPolicy(CompanyOwned):
    """How a company's taps are read and how long they are kept."""

    key = models.CharField(max_length=64, default=new_key, editable=False)  # For pseudonyms.
    keep_days = models.PositiveIntegerField(_("days to keep a batch"), null=True, blank=True)
    walk_metres = models.PositiveIntegerField(
        _("walking distance (metres)"), default=WALK_METRES.default
    )
    day_starts = models.PositiveIntegerField(
        _("a service day starts at"), default=DAY_STARTS.default
    )
    modes = models.JSONField(_("known mode codes"), default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company"], name="one_card_policy")]
        verbose_name = _("smart-card settings")
        verbose_name_plural = _("smart-card settings")

    def __str__(self) -> str:
        return str(_("Smart-card settings"))

    @classmethod
    def of(cls, company: Company) -> "CardPolicy":
        """Unsaved, until the company first changes it or imports."""
        return cls.objects.filter(company=company).first() or cls(company=company)


class TapBatch(BackgroundWork):
    performer = "smartcard.importing.perform"

    name = models.CharField(_("file"), max_length=200)
    simulated = models.BooleanField(_("simulated"), default=False)
    raw_file = models.CharField(max_length=300, blank=True, editable=False)  # Blank once deleted.
    options = models.JSONField(default=dict, editable=False)  # See sheets.options.
    first_day = models.DateField(_("first day"), null=True, blank=True)
    last_day = models.DateField(_("last day"), null=True, blank=True)
    rows = models.PositiveBigIntegerField(_("rows"), default=0)
    kept = models.PositiveBigIntegerField(_("rides kept"), default=0)
    stored_report = models.JSONField(null=True, editable=False)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("batch of taps")
        verbose_name_plural = _("batches of taps")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.company.url("tap_batch", self.pk)

    @cached_property
    def report(self) -> Report | None:
        return Report.from_json(self.stored_report) if self.stored_report else None


class BatchDay(CompanyOwned):
    batch = models.ForeignKey(
        TapBatch, models.CASCADE, related_name="days", verbose_name=_("batch")
    )
    date = models.DateField(_("service day"), db_index=True)
    rides_file = models.CharField(max_length=300, editable=False)
    measured_file = models.CharField(max_length=300, blank=True, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["batch", "date"], name="one_file_a_day")]
        verbose_name = _("day of a batch")
        verbose_name_plural = _("days of batches")

    def __str__(self) -> str:
        return self.date.isoformat()


class RouteDay(CompanyOwned):
    """A batch has rides of this route on this day. Another batch may have the same ones."""

    day = models.ForeignKey(BatchDay, models.CASCADE, related_name="routes", verbose_name=_("day"))
    route = models.CharField(_("route"), max_length=255, db_index=True)  # As in the files.
    rides = models.PositiveIntegerField(_("rides"))

    class Meta:
        verbose_name = _("route's day of taps")
        verbose_name_plural = _("routes' days of taps")

    def __str__(self) -> str:
        return self.route
