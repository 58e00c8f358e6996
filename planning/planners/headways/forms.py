from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.forms import CellField, DatePicker
from companies.models import Company
from companies.ordering import in_natural_order
from planning.desks import Work, WorkForm
from planning.planners.headways.settings import SETTINGS
from sheets.faults import shortened
from smartcard.models import RouteDay
from smartcard.stored import POOLED_DAYS, days_with_taps
from smartcard.weeks import days_like
from timetables.models import Route, Timetable

MOST_DAYS = 366
MOST_DAYS_LEARNED = 31
DATES = next(setting for setting in SETTINGS if setting.name == "dates")


def like_days_with_taps(route: str, days: tuple[date, ...]) -> list[date]:
    """The latest before the plan begins, so that taps from while it runs do not make it stale."""
    like = days_like(days_with_taps(route), days)
    return ([day for day in like if day < days[0]] or like)[-POOLED_DAYS:]


class RouteForm(WorkForm):
    route = forms.ChoiceField(label=_("Route"))
    date = forms.DateField(label=_("First day of the new timetable"), widget=DatePicker)
    until = forms.DateField(
        label=_("Last day"),
        help_text=_("It runs on the days like the first: weekdays, Saturdays or Sundays."),
        widget=DatePicker,
        required=False,
    )
    learn_from = CellField(
        DATES,
        help_text=_("Such as 2027-03-02;2027-03-03. Blank pools the latest ten like days."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        tapped = in_natural_order(
            Route.objects.filter(code__in=RouteDay.objects.values("route")), "code"
        )
        choices = [(route.code, str(route)) for route in tapped]
        self.fields["route"] = forms.ChoiceField(label=_("Route"), choices=choices)
        today = self.company.today()
        self.initial.setdefault("date", today + timedelta(days=7 - today.weekday()))

    def clean(self) -> None:
        if self.errors:
            return
        route, first, last, chosen = (
            self.cleaned_data[name] for name in ("route", "date", "until", "learn_from")
        )
        available = days_with_taps(route)
        listed = {"days": shortened(", ".join(map(str, reversed(available))), 200)}
        if last and not 0 <= (last - first).days < MOST_DAYS:
            self.add_error("until", _("This must be within a year after the first day."))
        elif len(chosen or ()) > MOST_DAYS_LEARNED:
            problem = _("Name at most %(most)s days.") % {"most": MOST_DAYS_LEARNED}
            self.add_error("learn_from", problem)
        elif set(chosen or ()) - set(available):
            self.add_error("learn_from", _("This route has taps only on: %(days)s") % listed)
        elif not chosen and not days_like(available, [first]):
            unlike = _("There are no taps from a day like that. Name some of these: %(days)s")
            self.add_error("learn_from", unlike % listed)

    def work(self) -> Work:
        route, first = self.cleaned_data["route"], self.cleaned_data["date"]
        length = ((self.cleaned_data["until"] or first) - first).days + 1
        days = days_like((first + timedelta(days=each) for each in range(length)), [first])
        chosen = sorted(day.isoformat() for day in set(self.cleaned_data["learn_from"] or ()))
        return Work(tuple(days), route, {"learn_from": chosen})


class TripsForm(forms.Form):
    name = forms.CharField(label=_("Name of the new timetable"), max_length=150)
    beside = forms.ModelChoiceField[Timetable](
        queryset=None,
        label=_("Take the other routes from"),
        help_text=_("Their trips of the plan's first day are copied, so that buses can be shared."),
        empty_label=_("None: this route alone"),
        required=False,
    )

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        timetables = in_natural_order(Timetable.objects.filter(company=company), "name")
        self.fields["beside"].queryset = timetables  # type: ignore[attr-defined]
