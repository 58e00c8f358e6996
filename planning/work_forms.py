"""The part of a work form that asks on which days a plan repeats, and with which buses."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from companies.forms import DatePicker
from companies.models import Company
from fleet.models import Vehicle
from planning.desks import WorkForm
from sheets.ordering import natural_key

MOST_DAYS = 366


class SomeOf(forms.MultipleChoiceField):
    """Narrows the work to some things, known by their codes."""

    widget = forms.CheckboxSelectMultiple

    def __init__(self, label: Any) -> None:
        super().__init__(label=label, help_text=_("Tick none for all."), required=False)


class BusesForm(WorkForm):
    """Its answers go into the work's selection, where `planning.buses` reads them."""

    depots = SomeOf(_("Only buses from"))
    bus_types = SomeOf(_("Only buses of type"))

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        buses = Vehicle.objects.filter(kind=Vehicle.Kind.BUS).order_by()
        self.offer("depots", buses.values_list("place__code", "place__name").distinct())
        self.offer("bus_types", buses.values_list("type__code", "type__code").distinct())

    def offer(self, name: str, named_codes: Iterable[tuple[str, str]]) -> None:
        field: Any = self.fields[name]
        named = [(code, label or code) for code, label in named_codes]
        field.choices = sorted(named, key=lambda choice: natural_key(choice[1]))

    def offered(self, name: str) -> int:
        field: Any = self.fields[name]
        return len(field.choices)


class DaysAndBusesForm(BusesForm):
    date = forms.DateField(label=_("Service date"), widget=DatePicker)
    last_date = forms.DateField(label=_("Repeat until"), widget=DatePicker, required=False)
    weekdays = forms.TypedMultipleChoiceField(
        label=_("Repeat only on"),
        choices=WEEKDAYS_ABBR.items(),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    field_order = ["date", "last_date", "weekdays"]

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        self.fields["date"].initial = company.today()

    def clean(self) -> None:
        first, last = self.cleaned_data.get("date"), self.cleaned_data.get("last_date")
        if first and last and last < first:
            self.add_error("last_date", _("This is before the service date."))
        elif first and last and (last - first).days >= MOST_DAYS:
            self.add_error("last_date", _("One plan serves a year at most."))


def repeats(chosen: dict[str, Any]) -> list[date]:
    """The days after the service date that a valid form asks for."""
    first, weekdays = chosen["date"], chosen["weekdays"] or range(7)
    span = ((chosen["last_date"] or first) - first).days
    later = (first + timedelta(days) for days in range(1, span + 1))
    return [day for day in later if day.weekday() in weekdays]
