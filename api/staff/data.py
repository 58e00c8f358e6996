"""Every register's rows, served from its declaration."""

import json
from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.cells import row_serializer
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import not_found, wrong
from companies.models import Role
from companies.storage import WORKBOOK, download
from registers import catalogue, services
from registers.finding import SEARCH, found
from registers.register import Register
from registers.showing import first_warnings
from sheets.cells import BadCell, parse_cell
from sheets.tables import Kind
from sheets.text import Text
from sheets.writing import write_csv, write_workbook

FILTERED_KINDS = (Kind.ID, Kind.DATE, Kind.BOOLEAN, Kind.INTEGER, Kind.TIME)
WARNINGS = "Baecha-Warnings"


def _may_warn(status: int) -> Any:
    about = "A JSON list of sentences, when the change was made but needs someone's attention."
    header = OpenApiParameter(WARNINGS, str, "header", description=about, response=[status])
    return extend_schema(parameters=[header])


class RegisterEndpoint(Endpoint):
    declared: Register[Any]
    shape: Any

    def register(self) -> Register[Any]:
        if not self.declared.parent_field:
            return self.declared
        parents = self.declared.parent_model.objects.all()
        return self.declared.of(find(parents, self.kwargs["parent_id"]))

    def record(self, pk: int) -> Any:
        return find(self.register().records(self.actor.company), pk)

    def row(self, record: Any) -> dict[str, Any]:
        return {"id": record.pk, **self.register().row(record)}

    def save(self, record: Any = None) -> dict[str, Any]:
        warnings: list[Text] = []
        saved = services.save_row(self.actor, self.register(), self.body, record, warnings.append)
        self.warn(warnings)
        return self.row(saved)

    def warn(self, warnings: list[Text]) -> None:
        """In a header, because the answer to a deletion has no body."""
        if warnings:
            self.headers[WARNINGS] = json.dumps([str(it) for it in first_warnings(warnings)])

    def current(self, **address: Any) -> Any:
        return self.shown(self.shape, self.row(self.record(address["id"])))

    def listed(self, request: Request) -> dict[str, Any]:
        register, company = self.register(), self.actor.company
        paging: dict[str, Any] = {
            name: self.query.pop(name) for name in ("cursor", "limit") if name in self.query
        }
        _check_filters(register, self.query)

        def read(window: Any) -> Iterator[tuple[int, dict[str, Any]]]:
            return ((pk, {"id": pk, **row}) for pk, row in register.rows(company, window))

        records = found(company, register, self.query)
        return paged(request, paging, records, newest_first=False, read=read)


def _check_filters(register: Register[Any], query: dict[str, str]) -> None:
    """A page lists nothing for a value that it cannot read. A program must be told."""
    for name in query.keys() & register.bindings.keys():
        try:
            parse_cell(register.table.column(name), query[name])
        except BadCell as error:
            raise wrong(name, str(error.problem)) from None


def routes_of(register: Register[Any]) -> list[URLPattern]:
    name, columns = register.name, register.table.columns
    component = f"{name.title().replace('_', '')}Row"
    row = row_serializer(component, columns, more={"id": serializers.IntegerField()})
    written = row_serializer(component, columns, to_write=True, more={"ignored": ("id",)})
    filters = {
        column.name: serializers.CharField(required=False)
        for column in columns
        if column.kind in FILTERED_KINDS
    }
    search = serializers.CharField(required=False, help_text="Words to find in any column.")
    query = type("Query", (PageQuery,), {SEARCH: search, **filters})
    changing: dict[str, Any] = {"body": written, "answer": row}
    about = f"List `{name}`\n{register.table.help}"

    @extend_schema(tags=[f"data: {name}"])
    class Rows(RegisterEndpoint):
        declared = register

        @operation(f"list_{name}", Role.VIEWER, query=query, answer=page_of(row), doc=about)
        def get(self, request: Request, **address: int) -> Any:
            return self.listed(request)

        @_may_warn(201)
        @operation(f"add_to_{name}", register.role, status=201, location=f"{name}-row", **changing)
        def post(self, request: Request, **address: int) -> Any:
            """Add a row."""
            return self.save()

    @extend_schema(tags=[f"data: {name}"])
    class OneRow(RegisterEndpoint):
        declared, shape = register, row

        @operation(f"get_from_{name}", Role.VIEWER, answer=row)
        def get(self, request: Request, id: int, **address: int) -> Any:
            """Read a row."""
            return self.row(self.record(id))

        @_may_warn(200)
        @operation(f"change_in_{name}", register.role, guarded=True, **changing)
        def patch(self, request: Request, id: int, **address: int) -> Any:
            """Change the columns given."""
            return self.save(self.record(id))

        @_may_warn(204)
        @operation(f"delete_from_{name}", register.role, status=204, guarded=True)
        def delete(self, request: Request, id: int, **address: int) -> None:
            """Delete a row that nothing uses."""
            self.warn(services.delete_row(self.actor, self.register(), self.record(id)))

    address = f"data/{_parent_address(register)}{name}/"
    return [
        path(address, Rows.as_view(), name=f"{name}-rows"),
        path(f"{address}<int:id>/", OneRow.as_view(), name=f"{name}-row"),
    ]


def _parent_address(register: Register[Any]) -> str:
    if not register.parent_field:
        return ""
    parents = catalogue.register_of(register.parent_model)
    return f"{parents.name if parents else register.parent_field}/<int:parent_id>/"


@extend_schema(tags=["imports and exports"])
class Export(Endpoint):
    @operation("export_table", Role.VIEWER, files=("text/csv", WORKBOOK))
    def get(self, request: Request, name: str) -> HttpResponse:
        """Download a table.

        `name` is as in `places.csv`, or `trips-7.xlsx` for the trips of timetable 7.
        """
        slug, _, suffix = name.rpartition(".")
        register = catalogue.find(self.actor.company, slug)
        if register is None or suffix not in ("csv", "xlsx"):
            raise not_found()
        sheet = register.sheet(self.actor.company)
        return download(write_csv(sheet) if suffix == "csv" else write_workbook([sheet]), name)


urlpatterns = [
    path("exports/<str:name>", Export.as_view(), name="export"),
    *(
        route
        for _, register in sorted(catalogue.REGISTERS.items())
        for route in routes_of(register)
    ),
]
