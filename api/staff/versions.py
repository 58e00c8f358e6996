"""Reading and comparing plans and their versions."""

from typing import Any

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import IdField
from api.conventions.cells import column_field, row_json
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged, sliced
from api.conventions.problems import not_found
from api.staff import shapes
from api.staff.shapes import NumberField, VersionSerializer, versions
from companies import storage
from companies.models import Role
from planning.comparing import Comparison, compare
from planning.contents import contents_of
from planning.exports import downloads_of, file_name
from planning.models import Plan, Version
from planning.planners import KINDS
from planning.planners.duties import ActivityKind
from sheets.tables import Column, Kind
from sheets.text import Text

tagged = extend_schema(tags=["versions"])
FILE_TYPES = ("text/csv", "application/zip", storage.WORKBOOK, "application/json")
PLAN_TIME = Column("time", Kind.TIME, Text("Time from the start of the plan's first day"))


class PlanQuery(PageQuery):
    kind = serializers.ChoiceField(KINDS, required=False)
    scope = serializers.CharField(required=False, allow_blank=True)
    since = serializers.DateField(required=False, source="last_day__gte")
    until = serializers.DateField(required=False, source="first_day__lte")


class VersionQuery(PageQuery):
    kind = serializers.ChoiceField(KINDS, required=False, source="plan__kind")
    plan = IdField(required=False)
    state = serializers.ChoiceField(Version.State.choices, required=False)
    in_force_on = serializers.DateField(required=False, source="days_in_force__day")


class TableRowsSerializer(serializers.Serializer[Any]):
    results = serializers.ListField(child=serializers.DictField())
    next = serializers.CharField(allow_null=True)
    next_cursor = serializers.CharField(allow_null=True)


class ActivitySerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField([kind.value for kind in ActivityKind])
    job_id = serializers.CharField()
    start = column_field(PLAN_TIME, allow_null=False)
    end = column_field(PLAN_TIME, allow_null=False)
    from_place = serializers.CharField()
    to_place = serializers.CharField()
    group = serializers.CharField(help_text="Its route, customer or school.")


class DutySerializer(serializers.Serializer[Any]):
    vehicle = serializers.CharField()
    fleet_id = serializers.CharField(help_text="The numbered bus or trainset, if one is named.")
    km = serializers.FloatField(allow_null=True)
    activities = ActivitySerializer(many=True)


class FigureChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="figure.name")
    before = NumberField(allow_null=True)
    after = NumberField(source="value")
    judgement = serializers.CharField(help_text="`better`, `worse` or blank.")


class JobChangeSerializer(serializers.Serializer[Any]):
    job_id = serializers.CharField()
    change = serializers.ChoiceField(["moved", "retimed", "added", "dropped"])
    vehicle_before = serializers.CharField()
    vehicle_after = serializers.CharField()
    start_before = column_field(PLAN_TIME)
    start_after = column_field(PLAN_TIME)
    bus_before = serializers.CharField(
        help_text="Its number, or its depot and type if they changed."
    )
    bus_after = serializers.CharField()


class ComparisonSerializer(serializers.Serializer[Any]):
    before = serializers.IntegerField(source="before.pk")
    after = serializers.IntegerField(source="after.pk")
    figures = FigureChangeSerializer(many=True)
    settings = shapes.CellChangeSerializer(many=True)
    inputs = shapes.TableChangesSerializer(many=True, source="tables")
    jobs = JobChangeSerializer(many=True)


@tagged
class Plans(Endpoint):
    @operation("list_plans", Role.VIEWER, query=PlanQuery, answer=page_of(shapes.PlanSerializer))
    def get(self, request: Request) -> Any:
        """List plans: the pieces of work that have versions."""
        return paged(request, self.query, Plan.objects.all())


@tagged
class Versions(Endpoint):
    @operation(
        "list_versions",
        Role.VIEWER,
        query=VersionQuery,
        answer=page_of(shapes.ListedVersionSerializer),
    )
    def get(self, request: Request) -> Any:
        """List versions, newest first."""
        return paged(request, self.query, versions().defer("findings"))


@tagged
class OneVersion(Endpoint):
    @operation("get_version", Role.VIEWER, answer=VersionSerializer)
    def get(self, request: Request, id: int) -> Version:
        """Read a version's figures and findings."""
        return find(versions(), id)


@tagged
class Table(Endpoint):
    @operation("list_version_rows", Role.VIEWER, query=PageQuery, answer=TableRowsSerializer)
    def get(self, request: Request, id: int, name: str) -> Any:
        """List the rows of one of a version's `tables`."""
        sheet = contents_of(find(versions(), id)).results.get(name)
        if sheet is None:
            raise not_found()
        page = sliced(request, self.query, sheet.rows)
        return page | {"results": [row_json(sheet.table.columns, row) for row in page["results"]]}


@tagged
class Duties(Endpoint):
    @operation("list_duties", Role.VIEWER, query=PageQuery, answer=page_of(DutySerializer))
    def get(self, request: Request, id: int) -> Any:
        """List each vehicle's work, empty runs included."""
        return sliced(request, self.query, contents_of(find(versions(), id)).duties)


@tagged
class File(Endpoint):
    @operation("download_version", Role.VIEWER, files=FILE_TYPES)
    def get(self, request: Request, id: int, name: str) -> HttpResponse:
        """Download one of a version's `files`."""
        version = find(versions(), id)
        for offered in downloads_of(version):
            if offered.name == name:
                return storage.download(offered.make(version), file_name(version, offered))
        raise not_found()


@tagged
class Compare(Endpoint):
    @operation("compare_versions", Role.VIEWER, answer=ComparisonSerializer)
    def get(self, request: Request, id: int, other_id: int) -> Comparison:
        """See how a version differs from another."""
        return compare(find(versions(), other_id), find(versions(), id))


urlpatterns = [
    path("plans/", Plans.as_view(), name="plans"),
    path("versions/", Versions.as_view(), name="versions"),
    path("versions/<int:id>/", OneVersion.as_view(), name="version"),
    path("versions/<int:id>/tables/<slug:name>/", Table.as_view(), name="version-table"),
    path("versions/<int:id>/duties/", Duties.as_view(), name="duties"),
    path("versions/<int:id>/files/<str:name>", File.as_view(), name="version-file"),
    path("versions/<int:id>/compare/<int:other_id>/", Compare.as_view(), name="compare"),
]
