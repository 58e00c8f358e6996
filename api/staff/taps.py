"""Fare-card taps, and what becomes of an approved timetable. No answer holds a card number."""

from typing import Any

from django.db.models import QuerySet
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from api.conventions.bodies import IdField, Strict
from api.conventions.cells import row_serializer
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import FaultSerializer, fault_json, wrong
from api.staff.shapes import VersionEndpoint, versions, words
from api.staff.work import ReadingOptions, WorkSerializer, reading_options
from companies.models import Role
from planning.planners.headways.trips import make_trips
from smartcard import batches
from smartcard.models import CardPolicy, TapBatch
from timetables.models import Timetable

tagged = extend_schema(tags=["fare-card taps"])
PolicySerializer = row_serializer("CardPolicy", batches.POLICY_SETTINGS)
PolicyChange = row_serializer("CardPolicy", batches.POLICY_SETTINGS, to_write=True)


def counts(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text=help_text)


class TapReportSerializer(serializers.Serializer[Any]):
    set_aside = counts("Rows, by the reason for which they are not rides.")
    riders = serializers.IntegerField()
    tapped_off = serializers.IntegerField()
    inferred = counts("Alightings, by the rule that inferred them.")
    without_alighting = serializers.IntegerField()
    unknown_routes = counts("Rows, by route.")
    unknown_stops = counts("Rows, by stop.")
    unreadable = serializers.SerializerMethodField()
    warnings = words()

    @extend_schema_field(FaultSerializer(many=True))
    def get_unreadable(self, report: Any) -> list[dict[str, Any]]:
        return [fault_json(fault) for fault in report.unreadable]


class TapBatchSerializer(WorkSerializer):
    name = serializers.CharField()
    simulated = serializers.BooleanField()
    first_day = serializers.DateField(allow_null=True)
    last_day = serializers.DateField(allow_null=True)
    rows = serializers.IntegerField()
    kept = serializers.IntegerField()
    report = TapReportSerializer(allow_null=True)


class TapFileSerializer(ReadingOptions):
    file = serializers.FileField()


class BatchQuery(PageQuery):
    status = serializers.ChoiceField(TapBatch.Status.choices, required=False)


class TimetableFromPlanSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=100)
    beside = IdField(
        required=False, write_only=True, help_text="A timetable whose other routes are copied in."
    )


def _batches() -> QuerySet[TapBatch]:
    return TapBatch.objects.select_related("author")


@tagged
class Batches(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "list_tap_batches", Role.VIEWER, query=BatchQuery, answer=page_of(TapBatchSerializer)
    )
    def get(self, request: Request) -> Any:
        """List batches of taps, newest first."""
        return paged(request, self.query, _batches())

    @operation(
        "import_taps",
        Role.PLANNER,
        body=TapFileSerializer,
        answer=TapBatchSerializer,
        status=202,
        location="tap-batch",
        is_slow=True,
    )
    def post(self, request: Request) -> TapBatch:
        """Upload taps. The file is deleted once it has been read."""
        return batches.start_import(self.actor, self.body["file"], reading_options(self.body))


class BatchEndpoint(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(TapBatchSerializer, find(_batches(), address["id"]))


@tagged
class OneBatch(BatchEndpoint):
    @operation("get_tap_batch", Role.VIEWER, answer=TapBatchSerializer)
    def get(self, request: Request, id: int) -> TapBatch:
        """Follow a batch, and read what became of its rows."""
        return find(_batches(), id)

    @operation("delete_tap_batch", Role.PLANNER, status=204, guarded=True)
    def delete(self, request: Request, id: int) -> None:
        """Delete a batch for good."""
        batches.delete_batch(self.actor, find(_batches(), id))


@tagged
class Cancel(BatchEndpoint):
    @operation("cancel_tap_batch", Role.PLANNER, answer=TapBatchSerializer, guarded=True)
    def post(self, request: Request, id: int) -> TapBatch:
        """Stop importing a batch."""
        batches.cancel_import(self.actor, batch := find(_batches(), id))
        return batch


@tagged
class Policy(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(PolicySerializer, CardPolicy.of(self.actor.company))

    @operation("get_card_policy", Role.ADMINISTRATOR, answer=PolicySerializer)
    def get(self, request: Request) -> CardPolicy:
        """See how taps are read, and how long they are kept."""
        return CardPolicy.of(self.actor.company)

    @operation(
        "change_card_policy",
        Role.ADMINISTRATOR,
        body=PolicyChange,
        answer=PolicySerializer,
        guarded=True,
    )
    def patch(self, request: Request) -> CardPolicy:
        """Change how taps are read from now on, or how long they are kept."""
        return batches.set_policy(self.actor, **self.body)


@tagged
class Trips(VersionEndpoint):
    @operation(
        "make_trips",
        Role.PLANNER,
        body=TimetableFromPlanSerializer,
        answer=TimetableFromPlanSerializer,
        status=201,
        location="timetables-row",
        guarded=True,
    )
    def post(self, request: Request, id: int) -> Timetable:
        """Store an approved headways version as a timetable's trips."""
        version = find(versions().filter(plan__kind="headways"), id)
        beside = Timetable.objects.filter(pk=self.body.get("beside", 0)).first()
        if "beside" in self.body and beside is None:
            raise wrong("beside", _("There is no such timetable."))
        return make_trips(self.actor, version, self.body["name"], beside)


urlpatterns = [
    path("tap-batches/", Batches.as_view(), name="tap-batches"),
    path("tap-batches/<int:id>/", OneBatch.as_view(), name="tap-batch"),
    path("tap-batches/<int:id>/cancel/", Cancel.as_view(), name="cancel-tap-batch"),
    path("card-policy/", Policy.as_view(), name="card-policy"),
    path("versions/<int:id>/trips/", Trips.as_view(), name="make-trips"),
]
