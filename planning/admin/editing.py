"""The chart's editor, as forms."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from planning.contents import contents_of
from planning.editing import Move, pins_of
from planning.models import Version
from planning.planners.duties import Duty
from planning.templatetags.plans import clock

FURTHER_VEHICLE, NO_VEHICLE = "+", "-"


def _jobs_by_vehicle(duties: Sequence[Duty]) -> list[tuple[str, Any]]:
    return [
        (
            duty.vehicle,
            [
                (job.job_id, f"{job.job_id} · {clock(job.start)} · {job.from_place}")
                for job in duty.activities
                if job.job_id
            ],
        )
        for duty in duties
    ]


class MoveForm(forms.Form):
    job = forms.ChoiceField(label=_("Job"))
    vehicle = forms.ChoiceField(label=_("Move to"))
    note = forms.CharField(label=_("Note"), max_length=200, required=False)

    def __init__(self, *args: Any, version: Version, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: Any = self.fields
        duties = contents_of(version).duties
        uncovered = [(each.job_id, each.job_id) for each in version.summary.verdict.uncovered]
        left_over = [(_("Not covered"), uncovered)] if uncovered else []
        fields["job"].choices = [*left_over, *_jobs_by_vehicle(duties)]
        further = [(FURTHER_VEHICLE, _("A further vehicle"))]
        fields["vehicle"].choices = [
            # The prefix keeps a real vehicle from being taken for one of the last two choices.
            *((f"={duty.vehicle}", duty.vehicle) for duty in duties),
            *([] if version.plan.planner.vehicles_are_named else further),
            (NO_VEHICLE, _("No vehicle")),
        ]

    def move(self) -> Move:
        chosen = self.cleaned_data["vehicle"]
        return Move(self.cleaned_data["job"], None if chosen == NO_VEHICLE else chosen[1:])


class PinForm(forms.Form):
    vehicles = forms.MultipleChoiceField(
        label=_("Vehicles whose work stays"),
        required=False,
        widget=forms.SelectMultiple({"size": 8}),
    )
    jobs = forms.MultipleChoiceField(
        label=_("Jobs that stay"), required=False, widget=forms.SelectMultiple({"size": 12})
    )
    own_inputs = forms.BooleanField(
        label=_("Optimise with the old data instead"),
        help_text=_("Otherwise it takes the company's data as it stands now."),
        required=False,
    )
    note = forms.CharField(label=_("Note"), max_length=200, required=False)

    def __init__(self, *args: Any, version: Version, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: Any = self.fields
        duties = contents_of(version).duties
        fields["vehicles"].choices = [(duty.vehicle, duty.vehicle) for duty in duties]
        fields["jobs"].choices = _jobs_by_vehicle(duties)
        pins = pins_of(version)
        self.initial.update(jobs=sorted(pins.jobs), vehicles=sorted(pins.vehicles))
        if version.selection is None:
            del self.fields["own_inputs"]
