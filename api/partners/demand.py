"""A school's shuttle demand."""

from typing import Any

from django.db.models import QuerySet
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.cells import column_field, row_serializer
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import invalid, nested_fault_json
from companies.actors import Actor
from companies.models import Role
from companies.partners.actors import partner_of
from companies.partners.models import Scope
from planning.planners.shuttle import schools, tables
from planning.planners.shuttle.models import School
from sheets.faults import BadInput
from sheets.tables import Book, Sheet, Table

tagged = extend_schema(tags=["shuttle demand"])
READERS = (Role.VIEWER, Scope.READ_DEMAND.value, Scope.WRITE_DEMAND.value)
MOST_ROWS = 10_000
FORMS_OF_DEMAND = (tables.DEMAND, tables.RUNNING_TOTALS, tables.ARRIVAL_RATES)


def _rows(table: Table, to_write: bool = False) -> serializers.ListField:
    name = f"School{table.name.title().replace('_', '')}Entry"
    columns = [column for column in table.columns if column.name != "school"]
    row = row_serializer(name, columns, to_write=to_write)()
    return serializers.ListField(
        child=row, required=not to_write, max_length=MOST_ROWS, help_text=table.help.template
    )


class SchoolSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    place_id = serializers.CharField(source="place.code")
    name = serializers.CharField(source="place.name")
    earliest = column_field(tables.SCHOOLS.column("earliest"))
    latest = column_field(tables.SCHOOLS.column("latest"))


class SchoolDemandSerializer(serializers.Serializer[Any]):
    demand = _rows(tables.DEMAND)
    running_totals = _rows(tables.RUNNING_TOTALS)
    arrival_rates = _rows(tables.ARRIVAL_RATES)


class NewDemandSerializer(Strict):
    demand = _rows(tables.DEMAND, to_write=True)
    running_totals = _rows(tables.RUNNING_TOTALS, to_write=True)
    arrival_rates = _rows(tables.ARRIVAL_RATES, to_write=True)


def _schools(actor: Actor) -> QuerySet[School]:
    everyones, partner = School.objects.select_related("place"), partner_of(actor)
    return everyones.filter(partner=partner) if partner else everyones


@tagged
class Schools(Endpoint):
    @operation("list_own_schools", *READERS, query=PageQuery, answer=page_of(SchoolSerializer))
    def get(self, request: Request) -> Any:
        """List the schools for which you may submit demand."""
        return paged(request, self.query, _schools(self.actor), newest_first=False)


@tagged
class Demand(Endpoint):
    def stored(self, pk: int) -> Book:
        return schools.demand_of(self.actor, find(_schools(self.actor), pk))

    def current(self, **address: Any) -> Any:
        return self.shown(SchoolDemandSerializer, self.stored(address["id"]))

    @operation("get_school_demand", *READERS, answer=SchoolDemandSerializer)
    def get(self, request: Request, id: int) -> Book:
        """Read a school's demand."""
        return self.stored(id)

    @operation(
        "submit_school_demand",
        Role.PLANNER,
        Scope.WRITE_DEMAND.value,
        body=NewDemandSerializer,
        answer=SchoolDemandSerializer,
        guarded=True,
    )
    def put(self, request: Request, id: int) -> Book:
        """Replace all of a school's demand. A list that is left out is emptied."""
        school = find(_schools(self.actor), id)
        code = school.place.code
        book = {
            table.name: Sheet(
                table, [table.row(school=code, **row) for row in self.body[table.name]]
            )
            for table in FORMS_OF_DEMAND
            if table.name in self.body
        }
        try:
            schools.replace_demand(self.actor, school, book)
        except BadInput as error:
            raise invalid(
                [nested_fault_json(fault, first_row=2) for fault in error.faults]
            ) from None
        return self.stored(id)


urlpatterns = [
    path("schools/", Schools.as_view(), name="schools"),
    path("schools/<int:id>/demand/", Demand.as_view(), name="school-demand"),
]
