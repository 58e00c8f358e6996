from typing import Any

from django.contrib import admin
from django.shortcuts import redirect
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin, CompanyInline
from companies.admin_site.steps import page, step
from companies.models import Role
from planning.planners.charter import dispatch, services
from planning.planners.charter.forms import AcceptForm, ReasonForm
from planning.planners.charter.models import CharterRequest, RequestLeg, Ride, Status
from planning.planners.charter.registers import REQUESTS
from sheets.cells import format_time


class LegTimes:
    @admin.display(description=_("departure"), ordering="departure")
    def leaves(self, leg: RequestLeg) -> str:
        return "" if leg.departure is None else format_time(leg.departure)

    @admin.display(description=_("arrival"), ordering="arrival")
    def arrives(self, leg: RequestLeg) -> str:
        return "" if leg.arrival is None else format_time(leg.arrival)


LEG_FIELDS: Any = ["number", "date", "from_place", "leaves", "to_place", "arrives"]


class LegInline(LegTimes, CompanyInline[RequestLeg]):
    model = RequestLeg
    fields = readonly_fields = LEG_FIELDS


def _is_new(actor: Actor, request: CharterRequest) -> bool:
    return request.status == Status.RECEIVED


def _is_open(actor: Actor, request: CharterRequest) -> bool:
    return request.is_open


def _as_seen(actor: Actor, request: CharterRequest) -> dict[str, Any]:
    return {"initial": {"revision": request.revision}}


@admin.register(CharterRequest)
class RequestAdmin(CompanyAdmin[CharterRequest]):
    list_display = ["code", "customer", "partner", "status", "passengers", "first_day", "last_day"]
    list_filter = ["status", "customer", "partner", "keep_bus", "first_day"]
    search_fields = ["code", "reference", "customer__code"]
    ordering = ["-id"]
    inlines = [LegInline]
    wordings = {"bus_type": str, "weekdays": WEEKDAYS_ABBR.get, "except_dates": str}

    @page(_("New request"), Role.PLANNER, on_list=True)
    def enter(self, request: Any) -> Any:
        return redirect(request.company.url("new_charter_request"))

    @page(_("Import requests"), Role.PLANNER, on_list=True)
    def bring_in(self, request: Any) -> Any:
        return redirect(REQUESTS.url(request.company, "import"))

    @page(_("Change"), Role.PLANNER, when=_is_open)
    def amend(self, request: Any, charter: CharterRequest) -> Any:
        return redirect(request.company.url("change_charter_request", charter.pk))

    @step(_("Accept"), Role.PLANNER, form=AcceptForm, form_options=_as_seen, when=_is_new)
    def accept(self, actor: Actor, charter: CharterRequest, **chosen: Any) -> object:
        return next(iter(dispatch.accept_and_replan(actor, charter, **chosen)), None)

    @step(_("Decline"), Role.PLANNER, form=ReasonForm, form_options=_as_seen, when=_is_new)
    def decline(self, actor: Actor, charter: CharterRequest, **chosen: Any) -> None:
        services.decline(actor, charter, **chosen)

    @step(
        _("Cancel the request"), Role.PLANNER, form=ReasonForm, form_options=_as_seen, when=_is_open
    )
    def cancel(self, actor: Actor, charter: CharterRequest, **chosen: Any) -> object:
        return next(iter(dispatch.cancel_and_replan(actor, charter, **chosen)), None)


@admin.register(RequestLeg)
class LegAdmin(LegTimes, CompanyAdmin[RequestLeg]):
    list_display: Any = ["request", *LEG_FIELDS]
    fields = readonly_fields = list_display
    list_filter = ["date", "request__status"]
    search_fields = ["request__code", "from_place__name", "to_place__name"]
    ordering = ["-request_id", "number"]


@admin.register(Ride)
class RideAdmin(CompanyAdmin[Ride]):
    list_display = ["request", "day", "block_id", "bus_id", "bus_type", "passengers"]
    list_filter = ["start", "on_tour"]
    search_fields = ["request__code", "bus_id"]
    wordings = {"legs": str}
