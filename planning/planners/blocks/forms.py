"""Which timetable to plan, for which dates, with which buses."""

from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.models import Company
from companies.ordering import in_natural_order
from planning.desks import Work
from planning.models import Run
from planning.work_forms import DaysAndBusesForm, repeats
from timetables.days import dates_like, is_dated
from timetables.models import StoredFeed, Timetable


class TimetableForm(DaysAndBusesForm):
    timetable = forms.ModelChoiceField(
        Timetable.objects.none(), label=_("Timetable"), empty_label=None
    )
    any_buses = forms.BooleanField(
        label=_("Leave the company's buses out"),
        help_text=_("Finds how many buses the timetable needs, with no depot runs."),
        required=False,
    )
    field_order = ["timetable", "date", "last_date", "weekdays"]

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        cast(Any, self.fields["timetable"]).queryset = in_natural_order(
            Timetable.objects.all(), "name"
        )
        self.fields["last_date"].help_text = _(
            "The plan then serves every date up to this one that has the same trips."
        )
        if not self.offered("depots"):
            del self.fields["depots"], self.fields["bus_types"], self.fields["any_buses"]

    def work(self) -> Work:
        chosen = self.cleaned_data
        timetable, first, asked = chosen["timetable"], chosen["date"], set(repeats(chosen))
        alike = set(dates_like(timetable, first)) if asked and is_dated(timetable) else asked
        feed = StoredFeed.objects.filter(timetable=timetable).values_list("file", flat=True).first()
        selection = {
            "timetable": timetable.pk,
            "depots": chosen.get("depots", []),
            "bus_types": chosen.get("bus_types", []),
            "any_buses": chosen.get("any_buses", False),
            "feed": feed or "",
        }
        days, left_out = (first, *sorted(asked & alike)), tuple(sorted(asked - alike))
        return Work(days, _scope(timetable), selection, left_out)


def _scope(timetable: Timetable) -> str:
    """Its name, unless another timetable has plans under that name, which it would replace."""
    runs = Run.objects.filter(plan__kind="blocks", plan__scope=timetable.name)
    planned = set(runs.order_by().values_list("selection__timetable", flat=True).distinct())
    others = Timetable.objects.filter(pk__in=planned - {None, timetable.pk})
    return f"{timetable.name} ({timetable.pk})" if others.exists() else timetable.name
