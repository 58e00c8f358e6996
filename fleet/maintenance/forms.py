"""The forms of a request's steps, for the pages and the admin alike."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.forms import DatePicker
from companies.models import Company
from companies.ordering import in_natural_order
from depots.workshops.slots import slot_names
from fleet.maintenance.requests import LONGEST_TEXT, open_slots, when_done
from fleet.models import MaintenanceRequest, MaintenanceRule, Vehicle


def _may_run() -> forms.Field:
    return forms.TypedChoiceField(
        label=_("May it still run?"),
        choices=[
            ("False", _("No, it is off the road now")),
            ("True", _("Yes, until the deadline")),
        ],
        coerce=lambda written: written == "True",
        widget=forms.RadioSelect,
    )


def _text(label: Any, required: bool = True) -> forms.Field:
    return forms.CharField(
        label=label, required=required, max_length=LONGEST_TEXT, widget=forms.Textarea({"rows": 3})
    )


class RuleField(forms.ModelChoiceField):
    def __init__(self, rules: Any) -> None:
        help_text = _(
            "With this, rosters fit a trainset's work into a slot, and closing resets the counters."
        )
        super().__init__(
            rules.select_related("type").order_by("type", "pk"),
            label=_("Kind of work"),
            required=False,
            help_text=help_text,
        )

    def label_from_instance(self, rule: MaintenanceRule) -> str:
        return f"{rule.type}: {rule}"


class ReportForm(forms.Form):
    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        numbered = Vehicle.objects.filter(company=company).exclude(code="")
        none = "" if numbered.exists() else _("First add a trainset, or a bus with a number.")
        self.fields.update(
            vehicle=forms.ModelChoiceField(
                in_natural_order(numbered, "code"), label=_("Vehicle"), help_text=none
            ),
            description=_text(_("What is wrong, or what work is needed")),
            may_run=_may_run(),
            deadline=forms.DateField(
                label=_("Deadline"), widget=DatePicker, initial=company.today()
            ),
            rule=RuleField(MaintenanceRule.objects.filter(company=company)),
        )


class StepForm(forms.Form):
    def __init__(self, *args: Any, request: MaintenanceRequest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update(self.fields_for(request))

    def fields_for(self, request: MaintenanceRequest) -> dict[str, forms.Field]:
        raise NotImplementedError


class AcceptForm(StepForm):
    def fields_for(self, request: MaintenanceRequest) -> dict[str, forms.Field]:
        self.initial = {"rule": request.rule_id, "may_run": str(request.may_run)}
        rules = MaintenanceRule.objects.filter(type=request.vehicle.type_id)
        return {"rule": RuleField(rules), "may_run": _may_run()}


class ScheduleForm(StepForm):
    def fields_for(self, request: MaintenanceRequest) -> dict[str, forms.Field]:
        choices = list(slot_names(open_slots(request)).items())
        self.initial = {"slot_id": request.slot_id}
        none = (
            ""
            if choices
            else _("No slot for this work has room in time. Add one under Workshop slots.")
        )
        fields: dict[str, forms.Field] = {
            "slot_id": forms.ChoiceField(label=_("Slot"), choices=choices, help_text=none)
        }
        if not request.may_run:
            label = _("Plans may count on it from the end of the slot")
            fields["back_after_slot"] = forms.BooleanField(label=label, required=False)
        return fields


class CloseForm(StepForm):
    def fields_for(self, request: MaintenanceRequest) -> dict[str, forms.Field]:
        fields = {"note": _text(_("What was done"), required=False)}
        if request.rule:
            fields["done_on"] = forms.DateField(
                label=_("Day of the work"),
                help_text=_("Its counters start anew from this day."),
                widget=DatePicker,
                initial=when_done(request)[0],
                required=False,
            )
        return fields


class DeclineForm(StepForm):
    def fields_for(self, request: MaintenanceRequest) -> dict[str, forms.Field]:
        return {"reason": _text(_("Why no work is needed"))}
