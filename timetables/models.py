from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned
from depots.models import Place
from sheets.exact import format_time


class Route(CompanyOwned):
    code = models.CharField(_("route"), max_length=255)
    name = models.TextField(_("name"), blank=True)
    bus_types = models.JSONField(_("bus types"), default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_route_an_id")]
        verbose_name = _("route")
        verbose_name_plural = _("routes")

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name not in ("", self.code) else self.code


class RouteStop(CompanyOwned):
    route = models.ForeignKey(Route, models.CASCADE, related_name="stops", verbose_name=_("route"))
    sequence = models.PositiveIntegerField(_("order"))
    place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("stop"))

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["route", "sequence"], name="one_stop_a_turn")
        ]
        verbose_name = _("route stop")
        verbose_name_plural = _("route stops")

    def __str__(self) -> str:
        return f"{self.route.code} #{self.sequence}"


class Timetable(CompanyOwned):
    """A named set of trips. One without calendars runs on any date."""

    name = models.CharField(_("name"), max_length=150)
    notes = models.TextField(_("notes"), blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["company", "name"], name="one_timetable_a_name")
        ]
        ordering = ["name"]
        verbose_name = _("timetable")
        verbose_name_plural = _("timetables")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.company.url("timetable", self.pk)


class StoredFeed(CompanyOwned):
    """What a timetable keeps of the GTFS feed that it came from, beyond its rows."""

    timetable = models.OneToOneField(
        Timetable, models.CASCADE, related_name="feed", verbose_name=_("timetable")
    )
    # The zip as it was uploaded. It outlives this row, because plans export from it.
    file = models.CharField(max_length=300)
    digest = models.CharField(max_length=64)
    agency = models.TextField(_("agency"), blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, blank=True)
    places = models.JSONField(default=list)  # See timetables.feed_ids.
    routes = models.JSONField(default=list)
    links = models.JSONField(default=list)
    warnings = models.JSONField(default=list)

    class Meta:
        verbose_name = _("GTFS feed")
        verbose_name_plural = _("GTFS feeds")

    def __str__(self) -> str:
        return self.agency or str(self.timetable)


class Calendar(CompanyOwned):
    timetable = models.ForeignKey(
        Timetable, models.CASCADE, related_name="calendars", verbose_name=_("timetable")
    )
    code = models.CharField(_("calendar"), max_length=255)
    weekdays = models.JSONField(_("weekdays"), default=list, blank=True)
    start_date = models.DateField(_("first date"), null=True, blank=True)
    end_date = models.DateField(_("last date"), null=True, blank=True)
    added = models.JSONField(_("also on"), default=list, blank=True)
    removed = models.JSONField(_("not on"), default=list, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["timetable", "code"], name="one_calendar_an_id")
        ]
        verbose_name = _("calendar")
        verbose_name_plural = _("calendars")

    def __str__(self) -> str:
        return self.code


class Working(CompanyOwned):
    """What a trip and a period have in common. Without a calendar it runs on all of them."""

    timetable = models.ForeignKey(
        Timetable, models.CASCADE, related_name="%(class)ss", verbose_name=_("timetable")
    )
    calendar = models.ForeignKey(
        Calendar,
        models.RESTRICT,
        null=True,
        blank=True,
        related_name="%(class)ss",
        verbose_name=_("calendar"),
    )
    route = models.ForeignKey(
        Route, models.PROTECT, related_name="%(class)ss", verbose_name=_("route")
    )
    from_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("from"))
    to_place = models.ForeignKey(Place, models.PROTECT, related_name="+", verbose_name=_("to"))
    bus_types = models.JSONField(_("bus types"), default=list, blank=True)
    km = models.FloatField(_("distance (km)"), null=True, blank=True)

    class Meta:
        abstract = True


class Period(Working):
    """Trips at an even headway. Saving one writes its trips."""

    start = models.PositiveIntegerField(_("first departure"))
    end = models.PositiveIntegerField(_("until"))
    headway_minutes = models.FloatField(_("headway (minutes)"))
    running_minutes = models.FloatField(_("running time (minutes)"))

    class Meta:
        verbose_name = _("period")
        verbose_name_plural = _("periods")

    def __str__(self) -> str:
        return f"{self.route.code} {format_time(self.start)}–{format_time(self.end)}"


class Trip(Working):
    code = models.CharField(_("trip"), max_length=255)
    departure = models.PositiveIntegerField(_("departure"))
    arrival = models.PositiveIntegerField(_("arrival"))
    mode = models.CharField(_("mode"), max_length=255, blank=True)
    block_id = models.CharField(_("today's block"), max_length=255, blank=True)
    continues_as = models.CharField(_("continues as"), max_length=255, blank=True)
    period = models.ForeignKey(
        Period, models.CASCADE, null=True, editable=False, related_name="trips"
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "code"], name="one_trip_an_id")]
        verbose_name = _("trip")
        verbose_name_plural = _("trips")

    def __str__(self) -> str:
        return f"{self.code} ({self.timetable})"
