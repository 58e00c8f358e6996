from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from companies.forms import CellField
from sheets.options import READING_SETTINGS
from smartcard.batches import POLICY_SETTINGS
from smartcard.models import CardPolicy
from smartcard.stored import POOLED_DAYS
from smartcard.weeks import kind_of

READING = [setting for setting in READING_SETTINGS if setting.name in ("encoding", "date_order")]
POOLS = {
    4: ("weekdays", _("Monday to Friday")),
    5: ("saturdays", _("Saturdays")),
    6: ("sundays", _("Sundays")),
}


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV or a workbook, alone or in a zip or gzip. For TIDES, a zip of its files."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update({setting.name: CellField(setting) for setting in READING})

    def reading_fields(self) -> list[forms.BoundField]:
        return [self[setting.name] for setting in READING]


class PolicyForm(forms.Form):
    def __init__(self, *args: Any, policy: CardPolicy, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for setting in POLICY_SETTINGS:
            self.fields[setting.name] = CellField(setting, initial=getattr(policy, setting.name))


class PeriodForm(forms.Form):
    """Which of a route's days and hours to look at."""

    day = forms.ChoiceField(label=_("Day"))
    start = forms.IntegerField(label=_("From hour"), min_value=0, max_value=53, required=False)
    end = forms.IntegerField(label=_("To hour"), min_value=1, max_value=54, required=False)

    def __init__(self, *args: Any, days: Sequence[date], pools: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.periods: dict[str, list[date]] = {}
        choices = []
        for kind, (name, label) in POOLS.items():
            like = [day for day in days if kind_of(day) == kind][-POOLED_DAYS:]
            if pools and len(like) > 1:
                self.periods[name] = like
                mean = _("%(days)s: mean of the last %(count)s") % {
                    "days": label,
                    "count": len(like),
                }
                choices.append((name, mean))
        for day in reversed(days):
            self.periods[day.isoformat()] = [day]
            choices.append((day.isoformat(), date_format(day, "D Y-m-d")))
        self.fields["day"] = forms.ChoiceField(label=_("Day"), choices=choices, required=False)

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start is not None and end is not None and end <= start:
            self.add_error(
                "end", _("This must come after the first hour. For 01:00 the next day, write 25.")
            )

    def days(self) -> list[date]:
        return self.periods[self.cleaned_data.get("day") or next(iter(self.periods))]

    def hours(self, otherwise: tuple[int, int]) -> tuple[int, int]:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        start = min(otherwise[0], (end or 99) - 1) if start is None else start
        return start, end or max(otherwise[1], start + 1)
