import datetime as dt
from functools import cached_property

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from companies.partners.models import Partner
from depots.models import Place
from planning.models import DayInForce
from planning.planners.charter.terms import Leg, Terms


class Customer(CompanyOwned):
    code = models.CharField(_("name"), max_length=255)
    contact = models.TextField(_("contact"), blank=True)
    phone = models.TextField(_("telephone"), blank=True)
    email = models.TextField(_("email"), blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_customer_a_name")
        ]
        verbose_name = _("customer")
        verbose_name_plural = _("customers")

    def __str__(self) -> str:
        return self.code


class Status(models.TextChoices):
    RECEIVED = "received", _("Received")
    ACCEPTED = "accepted", _("Accepted")
    SCHEDULED = "scheduled", _("Scheduled")
    DECLINED = "declined", _("Declined")
    CANCELLED = "cancelled", _("Cancelled")


TO_PLAN = (Status.ACCEPTED, Status.SCHEDULED)
OPEN = (Status.RECEIVED, *TO_PLAN)


class CharterRequest(CompanyOwned):
    code = models.CharField(_("request"), max_length=255)
    customer = models.ForeignKey(
        Customer, models.PROTECT, null=True, related_name="requests", verbose_name=_("customer")
    )
    # It may see, change and cancel the request through the API.
    partner = models.ForeignKey(
        Partner, models.PROTECT, null=True, related_name="+", verbose_name=_("partner")
    )
    reference = models.CharField(_("customer's reference"), max_length=200, blank=True)
    status = models.CharField(_("status"), max_length=10, choices=Status.choices)
    reason = models.TextField(_("reason for declining or cancelling"), blank=True)
    revision = models.PositiveIntegerField(_("revision"), default=1)
    created_at = models.DateTimeField(_("received"), default=timezone.now)
    changed_at = models.DateTimeField(_("last changed"), default=timezone.now)

    passengers = models.PositiveIntegerField(_("passengers"))
    bus_type = models.JSONField(_("bus type"), default=list)
    keep_bus = models.BooleanField(_("the bus stays with the group"), default=False)
    buses = models.PositiveIntegerField(_("number of buses"), null=True)
    weekdays = models.JSONField(_("repeats on"), default=list)
    last_date = models.DateField(_("repeats until"), null=True)
    except_dates = models.JSONField(_("except on"), default=list)
    notes = models.TextField(_("notes for the driver"), blank=True)

    # They follow from the rest, and let a day's requests be found. None until it has a date.
    first_day = models.DateField(_("first day"), null=True)
    last_day = models.DateField(_("last day"), null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "code"], name="one_request_an_id")
        ]
        indexes = [
            models.Index(fields=["company", "last_day"]),
            models.Index(fields=["company", "status"]),
        ]
        verbose_name = _("charter request")
        verbose_name_plural = _("charter requests")

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return self.company.url("charter_request", self.pk)

    @property
    def is_open(self) -> bool:
        return self.status in OPEN

    @cached_property
    def terms(self) -> Terms:
        legs = tuple(
            Leg(leg.date, leg.from_place.code, leg.departure, leg.to_place.code, leg.arrival)
            for leg in self.legs.all()
        )
        return Terms(
            self.passengers,
            legs,
            tuple(self.bus_type),
            self.keep_bus,
            self.buses,
            tuple(self.weekdays),
            self.last_date,
            tuple(map(dt.date.fromisoformat, self.except_dates)),
            self.notes,
        )

    def take_terms(self, terms: Terms) -> None:
        """Sets every field but the legs, and saves nothing."""
        self.terms = terms
        self.passengers, self.bus_type = terms.passengers, list(terms.bus_type)
        self.keep_bus, self.buses, self.notes = terms.keep_bus, terms.buses, terms.notes
        self.weekdays, self.last_date = list(terms.weekdays), terms.last_date
        self.except_dates = [day.isoformat() for day in terms.except_dates]
        self.first_day, self.last_day = min(terms.days, default=None), max(terms.days, default=None)


class RequestLeg(CompanyOwned):
    request = models.ForeignKey(
        CharterRequest, models.CASCADE, related_name="legs", verbose_name=_("request")
    )
    number = models.PositiveIntegerField(_("leg"))
    date = models.DateField(_("date"), null=True)
    from_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("from"))
    departure = models.IntegerField(_("departure"))
    to_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("to"))
    arrival = models.IntegerField(_("arrival"))

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["request", "number"], name="one_leg_a_number")
        ]
        verbose_name = _("leg of a request")
        verbose_name_plural = _("legs of requests")

    def __str__(self) -> str:
        return f"{self.request}/{self.number}"


class Ride(CompanyOwned):
    """A bus's work for a request in a plan in force. It goes when that day is planned anew."""

    day = models.ForeignKey(DayInForce, models.CASCADE, related_name="+", verbose_name=_("day"))
    request = models.ForeignKey(
        CharterRequest, models.CASCADE, related_name="rides", verbose_name=_("request")
    )
    # What was planned. The ride counts only while the request still asks for just that.
    start = models.DateField(_("date of the first leg"))
    digest = models.CharField(max_length=32, editable=False)
    legs = models.JSONField(_("legs"))  # Their places in the request, from 1.
    on_tour = models.BooleanField(_("part of a tour of several days"))
    passengers = models.PositiveIntegerField(_("passengers"))

    block_id = models.CharField(_("duty"), max_length=255)
    bus_id = models.CharField(_("bus number"), max_length=255, blank=True)
    bus_type = models.CharField(_("bus type"), max_length=255)
    depot = models.CharField(_("depot"), max_length=255)
    seats = models.PositiveIntegerField(_("seats"))
    rental_cost = models.FloatField(_("hire cost a day"), null=True)

    class Meta:
        ordering = ["start", "pk"]
        verbose_name = _("scheduled ride")
        verbose_name_plural = _("scheduled rides")

    def __str__(self) -> str:
        return f"{self.request} {self.start}"
