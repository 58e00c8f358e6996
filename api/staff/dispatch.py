"""What a dispatcher does with charter requests."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import MomentField, Strict
from api.conventions.endpoint import Endpoint, operation
from api.conventions.paging import page_of, sliced
from api.partners.charter import A_STEP, CharterEndpoint
from api.staff.runs import STARTS_A_RUN
from api.staff.shapes import NumberField, RunSerializer, UncoveredSerializer
from api.staff.versions import JobChangeSerializer
from companies.models import Role
from planning.models import Run
from planning.planners.charter import dispatch, services
from planning.planners.charter.models import CharterRequest
from planning.planners.charter.quotes import Quote, quote

tagged = extend_schema(tags=["charter dispatch"])


class Replanning(Strict):
    spare_hiring = serializers.BooleanField(
        default=False, help_text="Move other jobs where that saves hiring."
    )


class TakingSerializer(Replanning):
    replan = serializers.BooleanField(
        default=False, help_text="Start a run for each day that has a plan."
    )


class DecliningSerializer(Strict):
    reason = serializers.CharField(default="", allow_blank=True, help_text="For the customer.")


class CharterDaySerializer(Replanning):
    day = serializers.DateField()


class BreakdownSerializer(Replanning):
    bus_id = serializers.CharField()
    starts = MomentField()
    ends = MomentField(required=False)
    reason = serializers.CharField(default="", allow_blank=True)


class QuoteQuery(Strict):
    day = serializers.DateField(required=False, help_text="By default, the request's first.")


class PlacingSerializer(serializers.Serializer[Any]):
    block_id = serializers.CharField(source="bus.block_id")
    bus_id = serializers.CharField(source="bus.bus_id", allow_null=True)
    bus_type = serializers.CharField(source="bus.bus_type")
    rental_cost = NumberField(source="bus.rental_cost", allow_null=True)
    passengers = serializers.IntegerField()
    is_further = serializers.BooleanField(help_text="It needs a duty of its own.")


class OptionSerializer(serializers.Serializer[Any]):
    spares_hiring = serializers.BooleanField()
    placings = PlacingSerializer(many=True)
    uncovered = UncoveredSerializer(many=True)
    moved = JobChangeSerializer(many=True)
    more_rental = NumberField()
    more_running = NumberField()


class QuoteSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    version = serializers.IntegerField(
        source="version.pk", allow_null=True, help_text="Null where a trial plan stood in."
    )
    options = OptionSerializer(many=True)


@tagged
class Quoting(CharterEndpoint):
    @operation("quote_charter", Role.PLANNER, query=QuoteQuery, answer=QuoteSerializer)
    def get(self, request: Request, id: int) -> Quote:
        """Can we take this job? See on which bus, and at what extra cost."""
        asked = self.charter(id)
        day = self.query.get("day") or asked.first_day or self.actor.company.today()
        return quote(self.actor, asked, day)


@tagged
class Accept(CharterEndpoint):
    @operation("accept_charter", Role.PLANNER, body=TakingSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> CharterRequest:
        """Accept a request."""
        if self.body.pop("replan"):
            dispatch.accept_and_replan(self.actor, self.charter(id), **self.body)
        else:
            services.accept(self.actor, self.charter(id))
        return self.charter(id)


@tagged
class Decline(CharterEndpoint):
    @operation("decline_charter", Role.PLANNER, body=DecliningSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> CharterRequest:
        """Decline a request."""
        return services.decline(self.actor, self.charter(id), self.body["reason"])


@tagged
class UpdateDay(Endpoint):
    @operation("update_charter_day", Role.PLANNER, body=CharterDaySerializer, **STARTS_A_RUN)
    def post(self, request: Request) -> Run:
        """Bring a day's plan up to date, moving as few jobs as will do."""
        return dispatch.update_day(self.actor, **self.body)


@tagged
class Breakdown(Endpoint):
    @operation(
        "report_breakdown",
        Role.PLANNER,
        body=BreakdownSerializer,
        answer=page_of(RunSerializer),
        status=202,
    )
    def post(self, request: Request) -> Any:
        """Take a bus off the road, and start a run for each day that needs it."""
        times = {end: self.body.pop(end, None) for end in ("starts", "ends")}
        on_the_wall = {end: moment and moment.replace(tzinfo=None) for end, moment in times.items()}
        started = dispatch.break_down(self.actor, **self.body, **on_the_wall)
        return sliced(request, {"limit": len(started)}, started)


urlpatterns = [
    path("charter-requests/<int:id>/quote/", Quoting.as_view(), name="quote-charter"),
    path("charter-requests/<int:id>/accept/", Accept.as_view(), name="accept-charter"),
    path("charter-requests/<int:id>/decline/", Decline.as_view(), name="decline-charter"),
    path("charter-days/update/", UpdateDay.as_view(), name="update-charter-day"),
    path("breakdowns/", Breakdown.as_view(), name="breakdown"),
]
