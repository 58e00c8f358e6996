"""Approved plans, as JSON and as files."""

from typing import Any

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.cells import row_json
from api.conventions.endpoint import Endpoint, operation
from api.conventions.etags import etag_of, not_modified
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import not_found
from api.staff.shapes import UNAVAILABLE_FILES, numbers, words
from companies.actors import Actor
from companies.models import Role
from companies.partners.actors import partner_of
from companies.partners.models import Scope
from companies.storage import download
from planning.exports import obstacles_of
from planning.models import Version
from planning.planners import KINDS
from planning.sharing.events import days_of
from planning.sharing.plans import SharedPlan, approved_for, outline

tagged = extend_schema(tags=["approved plans"])
READERS = (Role.VIEWER, Scope.READ_PLANS.value)


class ApprovedQuery(PageQuery):
    kind = serializers.ChoiceField(KINDS, required=False, source="plan__kind")
    day = serializers.DateField(required=False, source="days_in_force__day")


class ListedApprovedPlanSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    scope = serializers.CharField(help_text="The route, timetable or fleet, where a kind has one.")
    days = serializers.ListField(
        child=serializers.DateField(), help_text="On which it is in force."
    )
    approved_at = serializers.DateTimeField()


class ApprovedPlanSerializer(ListedApprovedPlanSerializer):
    time_zone = serializers.CharField(help_text="Of the times of day in `tables`.")
    figures = numbers()
    tables = serializers.DictField(child=serializers.ListField(child=serializers.DictField()))
    files = words()
    unavailable_files = serializers.DictField(
        child=serializers.CharField(), help_text=UNAVAILABLE_FILES
    )


def _listed(version: Version) -> dict[str, Any]:
    return outline(version, days_of(version)) | {"approved_at": version.decided_at}


def _shared(actor: Actor, pk: int) -> SharedPlan:
    partner = partner_of(actor)
    return SharedPlan(find(approved_for(partner), pk), partner)


@tagged
class ApprovedPlans(Endpoint):
    @operation(
        "list_approved_plans",
        *READERS,
        query=ApprovedQuery,
        answer=page_of(ListedApprovedPlanSerializer),
    )
    def get(self, request: Request) -> Any:
        """List the approved plans that serve you, or whose kind you have been granted."""
        approved = approved_for(partner_of(self.actor)).prefetch_related("days_in_force")
        page = paged(request, self.query, approved)
        return page | {"results": list(map(_listed, page["results"]))}


@tagged
class ApprovedPlan(Endpoint):
    @operation("get_approved_plan", *READERS, answer=ApprovedPlanSerializer)
    def get(self, request: Request, id: int) -> Any:
        """Read what you may see of an approved plan."""
        shared = _shared(self.actor, id)
        files, obstacles = shared.files, obstacles_of(shared.version)
        return _listed(shared.version) | {
            "time_zone": self.actor.company.time_zone,
            "figures": shared.figures,
            "tables": {
                name: [row_json(sheet.table.columns, row) for row in sheet]
                for name, sheet in shared.sheets.items()
            },
            "files": [name for name in files if name not in obstacles],
            "unavailable_files": {name: obstacles[name] for name in files if name in obstacles},
        }


@tagged
class File(Endpoint):
    @operation("download_approved_plan", *READERS, files=("text/csv", "application/zip"))
    def get(self, request: Request, id: int, name: str) -> HttpResponse:
        """Download one of a plan's `files`, such as `assignments.csv` or `gtfs.zip`."""
        shared = _shared(self.actor, id)
        if (make := shared.files.get(name)) is None:
            raise not_found()
        file_name = f"{shared.version.plan.kind}-{id}-{name}"
        if name.endswith(".csv"):
            return download(make(), file_name)
        # A feed is slow to make and its bytes hold the time, so the version stands for it.
        etag = f"W/{etag_of([shared.version.results_file, name])}"
        response = not_modified(request, etag) or download(make(), file_name)
        response["ETag"] = etag
        return response


urlpatterns = [
    path("approved-plans/", ApprovedPlans.as_view(), name="approved-plans"),
    path("approved-plans/<int:id>/", ApprovedPlan.as_view(), name="approved-plan"),
    path("approved-plans/<int:id>/files/<str:name>", File.as_view(), name="approved-plan-file"),
]
