"""Which timetable to plan, for which dates, with which buses."""

from datetime import date, timedelta
from typing import Any, cast

from django import forms
from django.utils import timezone
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from companies.forms import DatePicker
from companies.models import Company
from fleet.models import Vehicle
from planning.desks import Work, WorkForm
from timetables.days import dates_like, is_dated
from timetables.models import StoredFeed, Timetable

MOST_DAYS = 366


class TimetableForm(WorkForm):
    timetable = forms.ModelChoiceField(
        Timetable.objects.none(), label=_("Timetable"), empty_label=None
    )
    date = forms.DateField(label=_("Service date"), widget=DatePicker)
    last_date = forms.DateField(
        label=_("Repeat until"),
        help_text=_("The plan then serves every date up to this one that has the same trips."),
        widget=DatePicker,
        required=False,
    )
    weekdays = forms.TypedMultipleChoiceField(
        label=_("Repeat only on"),
        choices=WEEKDAYS_ABBR.items(),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    depots = forms.MultipleChoiceField(
        label=_("Only buses from"), widget=forms.CheckboxSelectMultiple, required=False
    )
    bus_types = forms.MultipleChoiceField(
        label=_("Only buses of type"), widget=forms.CheckboxSelectMultiple, required=False
    )
    any_buses = forms.BooleanField(
        label=_("Leave the company's buses out"),
        help_text=_("Finds how many buses the timetable needs, with no depot runs."),
        required=False,
    )

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        self.fields["date"].initial = timezone.localdate(timezone=company.zone)
        buses = Vehicle.objects.filter(kind=Vehicle.Kind.BUS).order_by()
        depots = buses.values_list("place__code", "place__name").distinct()
        types = buses.values_list("type__code", flat=True).distinct()
        cast(Any, self.fields["timetable"]).queryset = Timetable.objects.all()
        cast(Any, self.fields["depots"]).choices = sorted((c, name or c) for c, name in depots)
        cast(Any, self.fields["bus_types"]).choices = sorted((code, code) for code in types)
        if not depots:
            del self.fields["depots"], self.fields["bus_types"], self.fields["any_buses"]

    def clean(self) -> None:
        first, last = self.cleaned_data.get("date"), self.cleaned_data.get("last_date")
        if first and last and last < first:
            self.add_error("last_date", _("This is before the service date."))
        elif first and last and (last - first).days >= MOST_DAYS:
            self.add_error("last_date", _("One plan serves a year at most."))

    def work(self) -> Work:
        chosen = self.cleaned_data
        timetable = chosen["timetable"]
        feed = StoredFeed.objects.filter(timetable=timetable).values_list("file", flat=True).first()
        selection = {
            "timetable": timetable.pk,
            "depots": chosen.get("depots", []),
            "bus_types": chosen.get("bus_types", []),
            "any_buses": chosen.get("any_buses", False),
            "feed": feed or "",
        }
        days = _days(timetable, chosen["date"], chosen["last_date"], chosen["weekdays"])
        return Work(days, timetable.name, selection)


def _days(
    timetable: Timetable, first: date, last: date | None, weekdays: list[int]
) -> tuple[date, ...]:
    later = [first + timedelta(days) for days in range(1, ((last or first) - first).days + 1)]
    alike = set(dates_like(timetable, first) if later and is_dated(timetable) else later)
    return first, *(d for d in later if d in alike and (not weekdays or d.weekday() in weekdays))
