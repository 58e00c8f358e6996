"""A `moment` orders a vehicle's history: a date's ordinal in seconds, plus the time of day."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models import Place
from fleet.models.vehicles import Absence, Vehicle, VehicleType


class MaintenanceRule(CompanyOwned):
    code = models.CharField(_("rule"), max_length=255)
    type = models.ForeignKey(
        VehicleType, models.PROTECT, related_name="rules", verbose_name=_("vehicle type")
    )
    max_km = models.FloatField(_("limit (km)"), null=True, blank=True)
    max_days = models.PositiveIntegerField(_("limit (days)"), null=True, blank=True)
    cost = models.FloatField(_("cost"))
    includes = models.JSONField(_("includes"), default=list, blank=True)
    description = models.TextField(_("description"), blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["type", "code"], name="one_rule_an_id")]
        verbose_name = _("maintenance rule")
        verbose_name_plural = _("maintenance rules")

    def __str__(self) -> str:
        return f"{self.code} ({self.description})" if self.description else self.code


class CounterReading(CompanyOwned):
    vehicle = models.ForeignKey(
        Vehicle, models.CASCADE, related_name="readings", verbose_name=_("vehicle")
    )
    rule_code = models.CharField(_("rule"), max_length=255)
    rule = models.ForeignKey(MaintenanceRule, models.CASCADE, related_name="+", editable=False)
    km_since = models.FloatField(_("km since"), null=True, blank=True)
    last_done = models.DateField(_("last done"), null=True, blank=True)
    read_on = models.DateField(_("read on"), null=True, blank=True)
    read_at = models.PositiveIntegerField(_("read at"), null=True, blank=True)
    moment = models.BigIntegerField(editable=False, default=0)  # It holds all that came up to this.
    holds_day = models.DateField(editable=False, null=True)  # The last service day among that.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["vehicle", "rule_code"], name="one_reading_a_rule")
        ]
        verbose_name = _("counter reading")
        verbose_name_plural = _("counter readings")

    def __str__(self) -> str:
        return f"{self.vehicle} {self.rule_code}"


class HistoryEntry(CompanyOwned):
    date = models.DateField(_("date"))
    time = models.PositiveIntegerField(_("time"), null=True, blank=True)
    moment = models.BigIntegerField(editable=False, default=0)
    place = models.ForeignKey(
        Place, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("place")
    )
    note = models.TextField(_("note"), blank=True)

    class Meta:
        abstract = True


class MaintenanceRecord(HistoryEntry):
    vehicle = models.ForeignKey(
        Vehicle, models.PROTECT, related_name="records", verbose_name=_("vehicle")
    )
    rule_code = models.CharField(_("rule"), max_length=255)
    rule = models.ForeignKey(MaintenanceRule, models.PROTECT, related_name="+", editable=False)

    class Meta:
        indexes = [models.Index(fields=["vehicle", "moment"])]
        verbose_name = _("record of work done")
        verbose_name_plural = _("records of work done")

    def __str__(self) -> str:
        return f"{self.vehicle} {self.rule_code} {self.date}"


class DistanceRun(HistoryEntry):
    vehicle = models.ForeignKey(
        Vehicle, models.PROTECT, related_name="distances", verbose_name=_("vehicle")
    )
    km = models.FloatField(_("distance (km)"))
    job_id = models.CharField(_("routing or block"), max_length=255, blank=True)

    class Meta:
        indexes = [models.Index(fields=["vehicle", "moment"])]
        verbose_name = _("distance run")
        verbose_name_plural = _("distances run")

    def __str__(self) -> str:
        return f"{self.vehicle} {self.date} {self.km:g} km"


class MaintenanceRequest(CompanyOwned):
    class State(models.TextChoices):
        REPORTED = "reported", _("Reported")
        ACCEPTED = "accepted", _("Accepted")
        SCHEDULED = "scheduled", _("Scheduled")
        CLOSED = "closed", _("Closed")
        DECLINED = "declined", _("Declined")

    OPEN = (State.REPORTED, State.ACCEPTED, State.SCHEDULED)

    vehicle = models.ForeignKey(
        Vehicle, models.PROTECT, related_name="requests", verbose_name=_("vehicle")
    )
    description = models.TextField(_("defect or work"))
    may_run = models.BooleanField(_("may still run"))
    deadline = models.DateField(_("deadline"))
    rule = models.ForeignKey(
        MaintenanceRule,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("kind of work"),
    )
    state = models.CharField(
        _("state"), max_length=10, choices=State.choices, default=State.REPORTED
    )
    reported_by = models.CharField(_("reported by"), max_length=255)
    reported_at = models.DateTimeField(_("reported"), default=timezone.now)
    slot_id = models.CharField(_("slot"), max_length=255, blank=True)
    slot_date = models.DateField(_("date of the slot"), null=True, blank=True)
    absence = models.OneToOneField(
        Absence,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="request",
        verbose_name=_("off the road"),
    )
    closed_at = models.DateTimeField(_("closed"), null=True, blank=True)
    closing_note = models.TextField(_("closing note"), blank=True)
    record = models.ForeignKey(
        MaintenanceRecord,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="requests",
        verbose_name=_("work done"),
    )

    class Meta:
        ordering = ["deadline", "pk"]
        verbose_name = _("maintenance request")
        verbose_name_plural = _("maintenance requests")

    def __str__(self) -> str:
        return f"{self.vehicle}: {self.description[:60]}"

    def get_absolute_url(self) -> str:
        return self.company.url("maintenance-request", self.pk)

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN

    @property
    def is_late(self) -> bool:
        return self.is_open and self.deadline < timezone.localdate()

    @property
    def is_off_the_road(self) -> bool:
        """Now. Staff may release a stopped vehicle from the end of its slot."""
        absence = self.absence
        return absence is not None and absence.starts <= timezone.now() and not self.is_back

    @property
    def is_back(self) -> bool:
        """Its time in the workshop is over, though nobody has closed the request."""
        ends = self.absence.ends if self.absence else None
        return ends is not None and ends <= timezone.now()

    @property
    def is_fitted_in(self) -> bool:
        """Whether the trainset planner finds the work a slot. Other work takes its vehicle out."""
        return (
            self.may_run and self.rule_id is not None and self.vehicle.kind == Vehicle.Kind.TRAINSET
        )
