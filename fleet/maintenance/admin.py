from typing import Any

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin
from companies.admin_site.steps import step
from companies.models import Role
from fleet.maintenance import requests
from fleet.maintenance.forms import ReportForm
from fleet.maintenance.views import STEPS
from fleet.models import MaintenanceRequest


def _as_on_the_page(name: str) -> Any:
    offered = STEPS[name]

    @step(
        offered.label,
        Role.PLANNER,
        form=offered.form,
        form_options=lambda actor, row: {"request": row},
        when=lambda actor, row: row.state in offered.states,
    )
    def take(self: Any, actor: Actor, row: MaintenanceRequest, **values: Any) -> None:
        offered.service(actor, row, **values)

    return take


@admin.register(MaintenanceRequest)
class MaintenanceRequestAdmin(CompanyAdmin[MaintenanceRequest]):
    list_display = ["__str__", "state", "may_run", "deadline", "rule", "slot_date", "reported_at"]
    list_filter = ["state", "may_run", "vehicle"]
    search_fields = ["vehicle__code", "description"]
    list_select_related = ["vehicle", "rule"]

    @step(
        _("Report"),
        Role.PLANNER,
        form=ReportForm,
        form_options=lambda actor, row: {"company": actor.company},
        on_list=True,
    )
    def report(self, actor: Actor, **values: Any) -> MaintenanceRequest:
        return requests.report(actor, **values)

    accept = _as_on_the_page("accept")
    schedule = _as_on_the_page("schedule")
    close = _as_on_the_page("close")
    decline = _as_on_the_page("decline")
