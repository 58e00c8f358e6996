from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Max
from django.utils import formats
from django.utils.translation import gettext_lazy as _

from companies.forms import DatePicker
from companies.models import Company
from companies.ordering import in_natural_order
from depots.workshops.weeks import days_between
from fleet.models import Vehicle
from planning.desks import Work, WorkForm
from planning.models import DayInForce
from planning.planners.rolling_stock.building import Order
from planning.planners.rolling_stock.planned import KIND, Planned
from planning.planners.rolling_stock.registers import next_day_with_routings
from timetables.models import Timetable

MOST_DAYS = 92
FARTHEST = timedelta(days=36_500)


def _date_field(label: Any, company: Company, **options: Any) -> forms.DateField:
    today = company.today()
    limits = [MinValueValidator(today - FARTHEST), MaxValueValidator(today + FARTHEST)]
    return forms.DateField(label=label, widget=DatePicker, validators=limits, **options)


class PeriodForm(WorkForm):
    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        planned = DayInForce.objects.filter(kind=KIND).aggregate(last=Max("day"))["last"]
        first = max(company.today(), planned + timedelta(days=1)) if planned else company.today()
        upcoming = next_day_with_routings(company, first)
        if upcoming and upcoming - first < FARTHEST:
            first = upcoming
        self.fields["first_day"] = _date_field(_("First day"), company, initial=first)
        self.fields["last_day"] = _date_field(
            _("Last day"), company, initial=first + timedelta(days=13)
        )

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if not (first and last):
            return
        if not 0 <= (last - first).days < MOST_DAYS:
            self.add_error(
                "last_day", _("A plan takes from 1 to %(most)s days.") % {"most": MOST_DAYS}
            )
        elif (upcoming := next_day_with_routings(self.company, first)) is None:
            self.add_error("first_day", _("There is no routing on this day or after it."))
        elif upcoming > last:
            message = _("These days have no routing. The next day with some is %(day)s.")
            self.add_error("first_day", message % {"day": formats.date_format(upcoming)})

    def work(self) -> Work:
        return Work(
            tuple(days_between(self.cleaned_data["first_day"], self.cleaned_data["last_day"]))
        )


class BuildForm(forms.Form):
    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        trainset = Vehicle.objects.filter(kind=Vehicle.Kind.TRAINSET).select_related("type").first()
        self.fields.update(
            timetable=forms.ModelChoiceField(
                in_natural_order(Timetable.objects.all(), "name"),
                label=_("Timetable"),
                empty_label=None,
                help_text=""
                if Timetable.objects.exists()
                else _("There is none yet. Import a timetable first."),
            ),
            trainset_type=forms.CharField(
                label=_("Trainset type"), max_length=100, initial=trainset and trainset.type.code
            ),
            weekly=forms.BooleanField(
                label=_("As a weekly pattern"),
                help_text=_(
                    "Taken from the week that starts on the first date. Otherwise each date gets "
                    "its own routings."
                ),
                required=False,
                initial=True,
            ),
            first_date=_date_field(_("First date"), company, initial=company.today()),
            last_date=_date_field(_("Last date"), company, required=False),
            min_turn_minutes=forms.FloatField(
                label=_("Minimum turn between trains (minutes)"),
                min_value=0,
                max_value=1440,
                initial=15,
            ),
            prefix=forms.RegexField(
                r"^[^\W\d_]+\Z",
                label=_("Ids start with"),
                help_text=_(
                    "Letters only. Routings that were built under the same letters are replaced."
                ),
                max_length=20,
                initial="R",
            ),
        )

    def order(self) -> Order:
        return Order(**self.cleaned_data)


class ConfirmForm(forms.Form):
    """A vehicle for each planned task, and its km. A blank vehicle means that it was not done."""

    def __init__(self, *args: Any, planned: Sequence[Planned], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.planned = planned
        self.vehicles = list(
            in_natural_order(Vehicle.objects.exclude(code=""), "code").values_list(
                "code", flat=True
            )
        )
        for number, it in enumerate(planned):
            label = {"task": it.job_id or _("Empty move"), "vehicle": it.vehicle}
            self.fields[f"vehicle{number}"] = forms.CharField(
                required=False,
                initial=it.vehicle,
                widget=forms.TextInput(
                    {
                        "list": "vehicles",
                        "class": "px-1",
                        "aria-label": _("Who did %(task)s, planned for %(vehicle)s") % label,
                    }
                ),
            )
            if not it.rule:
                self.fields[f"km{number}"] = forms.FloatField(
                    required=False,
                    initial=it.km,
                    min_value=0,
                    widget=forms.NumberInput(
                        {
                            "class": "px-1",
                            "aria-label": _("Km of %(task)s, planned for %(vehicle)s") % label,
                        }
                    ),
                )

    def lines(self) -> list[tuple[Planned, forms.BoundField, forms.BoundField | None]]:
        return [
            (it, self[f"vehicle{number}"], None if it.rule else self[f"km{number}"])
            for number, it in enumerate(self.planned)
        ]

    def clean(self) -> None:
        known = set(self.vehicles)
        for number, it in enumerate(self.planned):
            vehicle, km = self.cleaned_data.get(f"vehicle{number}"), f"km{number}"
            if f"vehicle{number}" not in self.data:
                self.add_error(
                    f"vehicle{number}", _("This line was not sent. Check it and confirm again.")
                )
            elif vehicle and vehicle not in known:
                self.add_error(f"vehicle{number}", _("There is no vehicle with this number."))
            if vehicle and not it.rule and self.cleaned_data.get(km, 0) is None:
                self.add_error(km, _("Enter the km."))

    def done(self) -> list[Planned]:
        return [
            replace(it, vehicle=vehicle, km=self.cleaned_data.get(f"km{number}"))
            for number, it in enumerate(self.planned)
            if (vehicle := self.cleaned_data[f"vehicle{number}"])
        ]
