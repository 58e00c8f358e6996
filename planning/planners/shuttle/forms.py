"""Which schools to plan for, on which dates, with which buses."""

import hashlib
from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.models import Company
from companies.ordering import in_natural_order
from companies.partners.models import Partner
from planning.desks import Work
from planning.planners.shuttle.models import School
from planning.work_forms import DaysAndBusesForm, SomeOf, repeats

LONGEST_SCOPE = 200


class SchoolRunForm(DaysAndBusesForm):
    schools = SomeOf(_("Only these schools"))
    field_order = ["date", "last_date", "weekdays", "schools"]

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        self.fields["last_date"].help_text = _("Such as the end of term.")
        self.fields["weekdays"].initial = [0, 1, 2, 3, 4]
        self.offer("schools", School.objects.values_list("place__code", "place__name"))

    def work(self) -> Work:
        chosen = self.cleaned_data
        selection = {name: sorted(set(chosen[name])) for name in ("schools", "depots", "bus_types")}
        if len(selection["schools"]) == self.offered("schools"):
            selection["schools"] = []  # The same work as when none is ticked.
        return Work((chosen["date"], *repeats(chosen)), scope_of(selection["schools"]), selection)


def scope_of(schools: Sequence[str]) -> str:
    """Long lists that only begin alike are not the same work, so one must not replace another."""
    listed = ", ".join(schools)
    if len(listed) <= LONGEST_SCOPE:
        return listed
    ending = f"… {hashlib.sha256(listed.encode()).hexdigest()[:8]}"
    return listed[: LONGEST_SCOPE - len(ending)] + ending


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
        field.queryset, field.initial = (
            in_natural_order(Partner.objects.all(), "name"),
            school.partner_id,
        )
