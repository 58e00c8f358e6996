"""Maintenance requests, and what falls due. Records of work done are a register."""

from typing import Any

from django.db.models import QuerySet
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.cells import row_serializer
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged, sliced
from api.conventions.problems import wrong
from api.staff.review import ReasonSerializer
from companies.models import Role
from depots.workshops.tables import WORKSHOP_SLOTS
from fleet.maintenance import requests
from fleet.maintenance.due import due_list
from fleet.models import MaintenanceRequest, MaintenanceRule, Vehicle
from planning.planners.rolling_stock.confirming import confirm
from planning.planners.rolling_stock.planned import unconfirmed_days

tagged = extend_schema(tags=["maintenance"])
OpenSlotSerializer = row_serializer("OpenSlot", WORKSHOP_SLOTS.columns)


class MaintenanceSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    vehicle_id = serializers.CharField(source="vehicle.code")
    description = serializers.CharField()
    may_run = serializers.BooleanField()
    deadline = serializers.DateField()
    rule_id = serializers.CharField(source="rule.code", allow_null=True)
    state = serializers.ChoiceField(MaintenanceRequest.State.values)
    is_late = serializers.BooleanField()
    is_off_the_road = serializers.BooleanField(help_text="At this moment.")
    reported_by = serializers.CharField()
    reported_at = serializers.DateTimeField()
    slot_id = serializers.CharField()
    slot_date = serializers.DateField(allow_null=True)
    off_the_road_from = serializers.DateTimeField(source="absence.starts", allow_null=True)
    off_the_road_until = serializers.DateTimeField(source="absence.ends", allow_null=True)
    closed_at = serializers.DateTimeField(allow_null=True)
    closing_note = serializers.CharField()
    record = serializers.IntegerField(source="record_id", allow_null=True)


class DefectSerializer(Strict):
    vehicle_id = serializers.CharField()
    description = serializers.CharField(max_length=requests.LONGEST_TEXT)
    may_run = serializers.BooleanField()
    deadline = serializers.DateField()
    rule_id = serializers.CharField(required=False, help_text="The kind of work.")


class WorkshopJudgementSerializer(Strict):
    rule_id = serializers.CharField(required=False)
    may_run = serializers.BooleanField(required=False)


class SlotBookingSerializer(Strict):
    slot_id = serializers.CharField()
    back_after_slot = serializers.BooleanField(default=False)


class ClosingNoteSerializer(Strict):
    note = serializers.CharField(default="", allow_blank=True, max_length=requests.LONGEST_TEXT)
    done_on = serializers.DateField(
        required=False, help_text="By default its slot's day if it may have run since, else today."
    )


class DueSerializer(serializers.Serializer[Any]):
    vehicle_id = serializers.CharField(source="counter.vehicle.code")
    rule_id = serializers.CharField(source="counter.rule.code")
    state = serializers.ChoiceField(["overdue", "unknown", "soon", "later"])
    km_since = serializers.FloatField(source="counter.km_since", allow_null=True)
    last_done = serializers.DateField(source="counter.last_done", allow_null=True)
    km_left = serializers.FloatField(source="counter.km_left", allow_null=True)
    days_left = serializers.IntegerField(allow_null=True)
    expected = serializers.DateField(allow_null=True)


class PlannedDaySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    scope = serializers.CharField()
    day = serializers.DateField()
    version = serializers.IntegerField(source="version_id")


class RequestQuery(PageQuery):
    state = serializers.ChoiceField(MaintenanceRequest.State.values, required=False)
    vehicle_id = serializers.CharField(required=False, source="vehicle__code")


class DayQuery(PageQuery):
    until = serializers.DateField(required=False, source="day__lte")


A_STEP: dict[str, Any] = {"answer": MaintenanceSerializer, "guarded": True}


def _requests() -> QuerySet[MaintenanceRequest]:
    return MaintenanceRequest.objects.select_related("company", "vehicle", "rule", "absence")


def _rule(vehicle: Vehicle, code: str | None) -> MaintenanceRule | None:
    rule = MaintenanceRule.objects.filter(type=vehicle.type_id, code=code).first()
    if code and rule is None:
        raise wrong("rule_id", _("%(rule)s is not a rule of this vehicle's type.") % {"rule": code})
    return rule


@tagged
class Requests(Endpoint):
    @operation(
        "list_maintenance", Role.VIEWER, query=RequestQuery, answer=page_of(MaintenanceSerializer)
    )
    def get(self, request: Request) -> Any:
        """List maintenance requests, newest first."""
        return paged(request, self.query, _requests())

    @operation(
        "report_maintenance",
        Role.PLANNER,
        body=DefectSerializer,
        answer=MaintenanceSerializer,
        status=201,
        location="maintenance-request",
    )
    def post(self, request: Request) -> MaintenanceRequest:
        """Report a defect, or ask for work."""
        vehicle = Vehicle.objects.filter(code=self.body.pop("vehicle_id")).first()
        if vehicle is None:
            raise wrong("vehicle_id", _("No vehicle has this number."))
        rule = _rule(vehicle, self.body.pop("rule_id", None))
        return find(_requests(), requests.report(self.actor, vehicle, rule=rule, **self.body).pk)


@tagged
class OneRequest(Endpoint):
    @operation("get_maintenance", Role.VIEWER, answer=MaintenanceSerializer)
    def get(self, request: Request, id: int) -> MaintenanceRequest:
        """Read a maintenance request."""
        return find(_requests(), id)


class Step(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(MaintenanceSerializer, find(_requests(), address["id"]))


@tagged
class Accept(Step):
    @operation("accept_maintenance", Role.PLANNER, body=WorkshopJudgementSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> MaintenanceRequest:
        """Accept a request for the workshop."""
        asked = find(_requests(), id)
        rule = _rule(asked.vehicle, self.body.get("rule_id"))
        requests.accept(self.actor, asked, rule, self.body.get("may_run"))
        return find(_requests(), id)


@tagged
class Schedule(Step):
    @operation("list_open_slots", Role.VIEWER, query=PageQuery, answer=page_of(OpenSlotSerializer))
    def get(self, request: Request, id: int) -> Any:
        """List the workshop slots that a request may book."""
        return sliced(request, self.query, requests.open_slots(find(_requests(), id)))

    @operation("schedule_maintenance", Role.PLANNER, body=SlotBookingSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> MaintenanceRequest:
        """Book a slot."""
        requests.schedule(self.actor, find(_requests(), id), **self.body)
        return find(_requests(), id)


@tagged
class Close(Step):
    @operation("close_maintenance", Role.PLANNER, body=ClosingNoteSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> MaintenanceRequest:
        """Record that the work is done."""
        requests.close(self.actor, find(_requests(), id), **self.body)
        return find(_requests(), id)


@tagged
class Decline(Step):
    @operation("decline_maintenance", Role.PLANNER, body=ReasonSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> MaintenanceRequest:
        """Decline a request."""
        requests.decline(self.actor, find(_requests(), id), self.body["reason"])
        return find(_requests(), id)


@tagged
class Due(Endpoint):
    @operation("list_due", Role.VIEWER, query=PageQuery, answer=page_of(DueSerializer))
    def get(self, request: Request) -> Any:
        """List each vehicle's inspections, the most urgent first."""
        return sliced(request, self.query, due_list(self.actor.company.today()))


@tagged
class UnconfirmedDays(Endpoint):
    @operation(
        "list_unconfirmed_days", Role.VIEWER, query=DayQuery, answer=page_of(PlannedDaySerializer)
    )
    def get(self, request: Request) -> Any:
        """List the days of approved plans that have not yet moved the vehicles' counters."""
        return paged(request, self.query, unconfirmed_days(), newest_first=False)


@tagged
class ConfirmDay(Endpoint):
    @operation("confirm_day", Role.PLANNER, status=204)
    def post(self, request: Request, id: int) -> None:
        """Confirm that a day ran as planned.

        Where it did not, correct `distances_run` and `maintenance_records` afterwards.
        """
        confirm(self.actor, find(unconfirmed_days(), id))


_ONE = "maintenance-requests/<int:id>/"
urlpatterns = [
    path("maintenance-requests/", Requests.as_view(), name="maintenance-requests"),
    path(_ONE, OneRequest.as_view(), name="maintenance-request"),
    path(f"{_ONE}accept/", Accept.as_view(), name="accept-maintenance"),
    path(f"{_ONE}schedule/", Schedule.as_view(), name="schedule-maintenance"),
    path(f"{_ONE}close/", Close.as_view(), name="close-maintenance"),
    path(f"{_ONE}decline/", Decline.as_view(), name="decline-maintenance"),
    path("maintenance-due/", Due.as_view(), name="maintenance-due"),
    path("unconfirmed-days/", UnconfirmedDays.as_view(), name="unconfirmed-days"),
    path("unconfirmed-days/<int:id>/confirm/", ConfirmDay.as_view(), name="confirm-day"),
]
