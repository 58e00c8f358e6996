"""Which schools to plan for, on which dates, with which buses."""

from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from companies.forms import DatePicker
from companies.models import Company
from companies.partners.models import Partner
from fleet.models import Vehicle
from planning.desks import Work, WorkForm
from planning.planners.shuttle.models import School

MOST_DAYS = 366
LONGEST_SCOPE = 200


def _some_of(label: Any) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=label, widget=forms.CheckboxSelectMultiple, required=False
    )


class SchoolRunForm(WorkForm):
    date = forms.DateField(label=_("Service date"), widget=DatePicker)
    last_date = forms.DateField(
        label=_("Repeat until"),
        help_text=_("Such as the end of term."),
        widget=DatePicker,
        required=False,
    )
    weekdays = forms.TypedMultipleChoiceField(
        label=_("Repeat only on"),
        choices=WEEKDAYS_ABBR.items(),
        coerce=int,
        initial=[0, 1, 2, 3, 4],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    schools = _some_of(_("Only these schools"))
    depots = _some_of(_("Only buses from"))
    bus_types = _some_of(_("Only buses of type"))

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        self.fields["date"].initial = timezone.localdate(timezone=company.zone)
        buses = Vehicle.objects.filter(kind=Vehicle.Kind.BUS)
        offered = {
            "schools": School.objects.values_list("place__code", "place__name"),
            "depots": buses.values_list("place__code", "place__name"),
            "bus_types": buses.values_list("type__code", "type__code"),
        }
        for name, rows in offered.items():
            field: Any = self.fields[name]
            field.choices = sorted({(code, label or code) for code, label in rows})

    def clean(self) -> None:
        first, last = self.cleaned_data.get("date"), self.cleaned_data.get("last_date")
        if first and last and not 0 <= (last - first).days < MOST_DAYS:
            self.add_error("last_date", _("Pick a date within a year after the service date."))

    def work(self) -> Work:
        chosen = self.cleaned_data
        first, weekdays = chosen["date"], chosen["weekdays"] or range(7)
        span = ((chosen["last_date"] or first) - first).days
        later = (first + timedelta(days) for days in range(1, span + 1))
        selection = {name: sorted(set(chosen[name])) for name in ("schools", "depots", "bus_types")}
        field: Any = self.fields["schools"]
        if len(selection["schools"]) == len(field.choices):
            selection["schools"] = []  # The same work as when none is ticked.
        scope = Truncator(", ".join(selection["schools"])).chars(LONGEST_SCOPE)
        return Work((first, *(d for d in later if d.weekday() in weekdays)), scope, selection)


class PartnerForm(forms.Form):
    partner = forms.ModelChoiceField(
        Partner.objects.none(),
        label=_("Partner"),
        help_text=_(
            "It may replace this school's demand, and see the calls that serve the school."
        ),
        empty_label=_("No partner"),
        required=False,
    )

    def __init__(self, *args: Any, school: School, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["partner"]
        field.queryset, field.initial = Partner.objects.all(), school.partner_id
