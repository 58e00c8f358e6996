from typing import Any

from django import forms
from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin
from companies.admin_site.steps import step
from companies.models import Company, Role
from planning.planners.rolling_stock.building import Order, build_routings
from planning.planners.rolling_stock.confirming import confirm_as_planned
from planning.planners.rolling_stock.forms import BuildForm
from planning.planners.rolling_stock.models import ConfirmedDay, WeeklyRouting
from planning.planners.rolling_stock.planned import unconfirmed_days
from planning.sharing.rules import title_of
from registers.admin_base import RegisterAdmin


def _of_company(actor: Actor, row: object) -> dict[str, Any]:
    return {"company": actor.company}


class DaysForm(forms.Form):
    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        days = unconfirmed_days().filter(day__lte=company.today())
        self.fields["days"] = forms.ModelMultipleChoiceField(
            days, label=_("Days"), widget=forms.CheckboxSelectMultiple
        )


@admin.register(ConfirmedDay)
class ConfirmedDayAdmin(CompanyAdmin[ConfirmedDay]):
    list_display = ["day", "kind", "scope", "confirmed_by", "confirmed_at"]
    list_filter = ["kind", "day"]
    search_fields = ["scope", "confirmed_by"]
    wordings = {"kind": title_of}

    @step(
        _("Confirm as planned"), Role.PLANNER, form=DaysForm, form_options=_of_company, on_list=True
    )
    def confirm(self, actor: Actor, days: Any) -> None:
        confirm_as_planned(actor, list(days))


@admin.register(WeeklyRouting)
class WeeklyRoutingAdmin(RegisterAdmin[WeeklyRouting]):
    @step(
        _("Build from a timetable"),
        Role.PLANNER,
        form=BuildForm,
        form_options=_of_company,
        on_list=True,
    )
    def build(self, actor: Actor, **values: Any) -> None:
        build_routings(actor, Order(**values))
