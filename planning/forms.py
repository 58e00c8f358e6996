from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.forms import CellField, DatePicker, DateTimePicker
from planning.bookings import seconds_into
from planning.contents import contents_of
from planning.desks import Desk, get_desk
from planning.editing import Move, pins_of
from planning.models import Version
from planning.pins import Pins
from planning.planners.inputs import format_settings
from planning.planners.interface import Steering
from planning.review import Approval
from planning.sources import Source, from_version
from sheets.options import READING_SETTINGS
from sheets.tables import Column, Kind
from sheets.text import Text


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"))
    date = forms.DateField(
        label=_("Service date"),
        help_text=_("Needed unless the file names its own days."),
        widget=DatePicker,
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = "upload_%s"  # It shares a page with a form that may also have a date.
        self.fields.update({setting.name: CellField(setting) for setting in READING_SETTINGS})

    def reading_fields(self) -> list[forms.BoundField]:
        return [self[setting.name] for setting in READING_SETTINGS]

    def reading_options(self) -> dict[str, str]:
        written = format_settings(READING_SETTINGS, self.cleaned_data)
        return {name: value for name, value in written.items() if value}


class SettingsForm(forms.Form):
    """A planner's settings, made from their declarations."""

    def __init__(self, *args: Any, desk: Desk, values: Mapping[str, Any], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.settings = desk.chosen_settings
        for setting in self.settings:
            self.fields[setting.name] = CellField(setting, initial=values[setting.name])

    def main_fields(self) -> list[forms.BoundField]:
        return [self[setting.name] for setting in self.settings if not setting.advanced]

    def advanced_fields(self) -> list[forms.BoundField]:
        return [self[setting.name] for setting in self.settings if setting.advanced]

    def written(self) -> dict[str, str]:
        return format_settings(self.settings, self.cleaned_data)


class RunForm(SettingsForm):
    time_limit = forms.FloatField(
        label=_("Time limit (seconds)"),
        help_text=_("It stops sooner once it has proof that no plan is better."),
        min_value=1,
        max_value=settings.LONGEST_TIME_LIMIT_SECONDS,
    )
    note = forms.CharField(
        label=_("Note"), help_text=_("To know this version by."), max_length=200, required=False
    )

    def run_fields(self) -> list[forms.BoundField]:
        return [self["time_limit"], self["note"]]

    def run_options(self) -> dict[str, Any]:
        return {n: self.cleaned_data.get(n, False) for n in ("time_limit", "note", "what_if")}


class ReplanForm(RunForm):
    todays_data = forms.BooleanField(
        label=_("Use the company's data as it stands now"), initial=True, required=False
    )
    change_little = forms.BooleanField(
        label=_("Change as little of this version as will do"), required=False
    )
    keep_pins = forms.BooleanField(
        label=_("Keep what is pinned or was moved by hand"), initial=True, required=False
    )
    fixed_until = forms.DateTimeField(
        label=_("Hold work fixed until"),
        help_text=_("Whatever starts earlier stays as it is."),
        widget=DateTimePicker,
        required=False,
    )
    what_if = forms.BooleanField(
        label=_("Only a what-if"),
        help_text=_("It sits beside the plan, for comparing."),
        required=False,
    )

    def __init__(self, *args: Any, version: Version, what_if: bool = False, **kwargs: Any) -> None:
        self.version, self.desk = version, get_desk(version.plan.kind)
        values = contents_of(version).inputs.settings
        super().__init__(*args, desk=self.desk, values=values, **kwargs)
        in_service = version.state == Version.State.APPROVED and not what_if
        self.initial = {
            "time_limit": int(version.time_limit) or 1,
            "what_if": what_if,
            "todays_data": not what_if,
            "change_little": in_service,
            "fixed_until": self._now() if in_service else None,
        }
        if not version.pins:
            del self.fields["keep_pins"]
        if version.selection is None:
            del self.fields["todays_data"]
        if not self.desk.planner.can_steer:
            del self.fields["change_little"], self.fields["fixed_until"]
        elif self.desk.repeats_daily:
            moment = self.fields["fixed_until"]
            time_of_day = Column("fixed_until", Kind.TIME, Text("Time"), minimum=0)
            self.fields["fixed_until"] = CellField(
                time_of_day, label=moment.label, help_text=moment.help_text
            )

    def replan_fields(self) -> list[forms.BoundField]:
        names = ("todays_data", "change_little", "keep_pins", "fixed_until", "what_if")
        return [self[name] for name in names if name in self.fields]

    def source(self) -> Source:
        """Raises BadInput and Refusal."""
        todays_data = self.cleaned_data.get("todays_data", False)
        source = from_version(self.version, todays_data=todays_data).with_settings(self.written())
        steering = self._steering()
        return source.steered(contents_of(self.version).results, steering) if steering else source

    def _now(self) -> datetime | int | None:
        """The present moment, if the plan is under way and has not the same duties again later."""
        company, days = self.version.company, self.version.plan.days
        now = timezone.now().replace(second=0, microsecond=0)
        if company.today() not in days:
            return None
        if not self.desk.repeats_daily:
            return now
        return seconds_into(company, days[0], now) if len(days) == 1 else None

    def _steering(self) -> Steering | None:
        until = self.cleaned_data.get("fixed_until")
        if until is not None and not self.desk.repeats_daily:
            until = seconds_into(self.version.company, self.version.plan.first_day, until)
        pins = pins_of(self.version) if self.cleaned_data.get("keep_pins") else Pins()
        change_little = self.cleaned_data.get("change_little", False)
        steering = Steering(pins.jobs, pins.vehicles, until, change_little)
        return steering if steering != Steering() else None


class ApproveForm(forms.Form):
    accept_uncovered = forms.BooleanField(label=_("I accept that this work is left uncovered"))
    accept_changes = forms.BooleanField(label=_("I have seen these changes and approve anyway"))
    fingerprint = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, approval: Approval, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["fingerprint"] = approval.fingerprint
        if not approval.uncovered:
            del self.fields["accept_uncovered"]
        if not approval.changes:
            del self.fields["accept_changes"]


class RejectForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.Textarea({"rows": 3}), max_length=4000)


class EditState(forms.Form):
    """An edit in progress lives in the page, so two people editing never meet."""

    MOST_MOVES = 500

    moves = forms.JSONField(widget=forms.HiddenInput, required=False)
    pinned_jobs = forms.JSONField(widget=forms.HiddenInput, required=False)
    pinned_vehicles = forms.JSONField(widget=forms.HiddenInput, required=False)
    job = forms.CharField(required=False)
    vehicle = forms.CharField(required=False)
    note = forms.CharField(max_length=200, required=False)
    own_inputs = forms.BooleanField(required=False)

    def clean_moves(self) -> list[Move]:
        moves: list[Move] = []
        for pair in self._list("moves"):
            match pair:
                case [str(job_id), str() | None as vehicle] if len(moves) < self.MOST_MOVES:
                    moves.append(Move(job_id, vehicle))
                case _:
                    raise forms.ValidationError(_("That is more moves than one edit can hold."))
        return moves

    def clean_pinned_jobs(self) -> set[str]:
        return set(map(str, self._list("pinned_jobs")))

    def clean_pinned_vehicles(self) -> set[str]:
        return set(map(str, self._list("pinned_vehicles")))

    def _list(self, name: str) -> list[Any]:
        value = self.cleaned_data[name]
        return value if isinstance(value, list) else []
