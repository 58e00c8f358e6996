"""Importing files into the registers."""

from typing import Any

from django.db.models import QuerySet
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.conventions.problems import FaultSerializer, fault_json, wrong
from api.staff.work import ReadingOptions, WorkSerializer, reading_options
from companies import background
from companies.models import Role
from registers import catalogue
from registers.imports import services
from registers.imports.choices import Choices, Use
from registers.imports.mapping import USUAL_OPTIONS
from registers.models import Import
from sheets.faults import Fault
from sheets.text import Text
from sheets.writing import write_csv

tagged = extend_schema(tags=["imports and exports"])


class ImportCountsSerializer(serializers.Serializer[Any]):
    table = serializers.CharField()
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    removed = serializers.IntegerField()
    kept = serializers.IntegerField(help_text="Stored rows that the file lacks, and that stay.")
    refused = serializers.IntegerField()


class SheetMappingSerializer(Strict):
    sheet = serializers.IntegerField(min_value=0, max_value=10_000, help_text="Counted from 0.")
    table = serializers.CharField()
    header_row = serializers.IntegerField(min_value=1, max_value=10_000, required=False)
    positions = serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=20_000),
        required=False,
        help_text="By column, its place in the header, counted from 0.",
    )


class ImportSerializer(WorkSerializer):
    file_name = serializers.CharField()
    is_stored = serializers.BooleanField(help_text="Until it is, nothing has changed.")
    tables = serializers.SerializerMethodField()
    mappings = serializers.SerializerMethodField()
    warnings = serializers.SerializerMethodField()

    @extend_schema_field(FaultSerializer(many=True))
    def get_faults(self, work: Import) -> list[dict[str, Any]]:
        faults = work.faults or map(Fault.from_json, work.report.get("faults", ()))
        return [fault_json(fault) for fault in faults]

    @extend_schema_field(ImportCountsSerializer(many=True))
    def get_tables(self, work: Import) -> list[dict[str, Any]]:
        return [
            {"table": each["table"], **each["counts"]} for each in work.report.get("tables", ())
        ]

    @extend_schema_field(SheetMappingSerializer(many=True))
    def get_mappings(self, work: Import) -> list[dict[str, Any]]:
        return [
            {"sheet": each["source"]} | {n: each[n] for n in ("table", "header_row", "positions")}
            for each in work.report.get("mappings", ())
        ]

    def get_warnings(self, work: Import) -> list[str]:
        return [str(Text.from_json(warning)) for warning in work.report.get("warnings", ())]


class ImportChoices(ReadingOptions):
    replace = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="Tables whose rows are deleted if the file lacks them.",
    )
    timetable = serializers.CharField(
        required=False,
        max_length=100,
        help_text="The name of the timetable that trips go into. By default, the file's.",
    )


class ImportFileSerializer(ImportChoices):
    file = serializers.FileField(help_text="CSV, a workbook, a zip of tables, or a GTFS feed.")
    table = serializers.CharField(
        required=False, help_text="Where the file does not say, as in `places` or `trips-7`."
    )
    preview = serializers.BooleanField(default=False, help_text="Store nothing until confirmed.")


class ImportRevisionSerializer(ImportChoices):
    mappings = SheetMappingSerializer(many=True, required=False)


def _choices(body: dict[str, Any]) -> Choices:
    mappings, options = body.get("mappings"), reading_options(body)
    for field, tables in (
        ("replace", body.get("replace", ())),
        ("mappings", [each["table"] for each in mappings or ()]),
    ):
        if not set(tables) <= catalogue.REGISTERS.keys():
            raise _no_such_table(field)
    uses = mappings and tuple(
        Use(each["sheet"], each["table"], each.get("header_row"), each.get("positions"))
        for each in mappings
    )
    return Choices(
        uses or None,
        {**USUAL_OPTIONS, **options} if options else None,
        tuple(body.get("replace", ())),
        {"timetables": body["timetable"]} if "timetable" in body else {},
    )


def _no_such_table(field: str) -> Exception:
    return wrong(field, _("There is no such table."))


def _imports() -> QuerySet[Import]:
    return Import.objects.select_related("author")


@tagged
class Imports(Endpoint):
    parser_classes = [MultiPartParser]

    def current(self, **address: Any) -> bytes | None:
        """The table's export, which is what the caller would have read and edited."""
        company = self.actor.company
        register = catalogue.find(company, self.body["table"]) if "table" in self.body else None
        return write_csv(register.sheet(company)) if register else None

    @operation("list_imports", Role.PLANNER, query=PageQuery, answer=page_of(ImportSerializer))
    def get(self, request: Request) -> Any:
        """List recent imports."""
        return paged(request, self.query, _imports())

    @operation(
        "start_import",
        Role.PLANNER,
        body=ImportFileSerializer,
        answer=ImportSerializer,
        status=202,
        location="import",
        is_slow=True,
        guarded=True,
    )
    def post(self, request: Request) -> Import:
        """Import a file, all or nothing.

        A small file is done at once. Follow a large one until its `status` is `done`.
        Then either `is_stored` is true, or `faults` says why not.
        With `table`, If-Match takes the ETag of that table's CSV export.
        """
        body, target = self.body, None
        if "table" in body and not (target := catalogue.find(self.actor.company, body["table"])):
            raise _no_such_table("table")
        at_once = not body["preview"]
        return services.start_import(self.actor, body["file"], target, _choices(body), at_once)


class ImportEndpoint(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(ImportSerializer, find(_imports(), address["id"]))


@tagged
class OneImport(ImportEndpoint):
    @operation("get_import", Role.PLANNER, answer=ImportSerializer)
    def get(self, request: Request, id: int) -> Import:
        """Follow an import."""
        return find(_imports(), id)

    @operation("discard_import", Role.PLANNER, status=204, guarded=True)
    def delete(self, request: Request, id: int) -> None:
        """Discard a file that was not stored."""
        services.discard(self.actor, find(_imports(), id))


@tagged
class Revise(ImportEndpoint):
    @operation(
        "revise_import",
        Role.PLANNER,
        body=ImportRevisionSerializer,
        answer=ImportSerializer,
        guarded=True,
    )
    def post(self, request: Request, id: int) -> Import:
        """Preview the file again, with these choices in place of the earlier ones."""
        services.revise(self.actor, work := find(_imports(), id), _choices(self.body))
        return work


@tagged
class Confirm(ImportEndpoint):
    @operation("confirm_import", Role.PLANNER, answer=ImportSerializer, guarded=True)
    def post(self, request: Request, id: int) -> Import:
        """Store what the preview showed.

        If the company's data has changed since, the answer is a new preview instead.
        """
        services.confirm(self.actor, work := find(_imports(), id))
        return work


@tagged
class Cancel(ImportEndpoint):
    @operation("cancel_import", Role.PLANNER, answer=ImportSerializer, guarded=True)
    def post(self, request: Request, id: int) -> Import:
        """Stop an import that is being worked on."""
        background.cancel(self.actor, work := find(_imports(), id))
        return work


urlpatterns = [
    path("imports/", Imports.as_view(), name="imports"),
    path("imports/<int:id>/", OneImport.as_view(), name="import"),
    path("imports/<int:id>/revise/", Revise.as_view(), name="revise-import"),
    path("imports/<int:id>/confirm/", Confirm.as_view(), name="confirm-import"),
    path("imports/<int:id>/cancel/", Cancel.as_view(), name="cancel-import"),
]
