"""Plans, runs and versions as JSON, and how to find them."""

from datetime import date
from typing import Any

from django.db.models import F, QuerySet
from rest_framework import serializers

from api.conventions.endpoint import Endpoint
from api.conventions.finding import find
from api.staff.work import PersonField, WorkSerializer
from planning.exports import downloads_of, obstacles_of
from planning.models import Run, Version
from sheets.text import Text

UNAVAILABLE_FILES = "The files that cannot be made of this plan, each with the reason."


def runs() -> QuerySet[Run]:
    return Run.objects.select_related("plan", "author").annotate(version_pk=F("version"))


def versions() -> QuerySet[Version]:
    people = ("author", "submitted_by", "decided_by")
    return Version.objects.select_related("plan__company", "company", *people)


def numbers(**options: Any) -> serializers.DictField:
    return serializers.DictField(child=NumberField(), **options)


def words(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class NumberField(serializers.FloatField):
    def to_representation(self, value: Any) -> Any:
        """491 buses, not 491.0."""
        return int(value) if float(value).is_integer() else round(float(value), 6)


class PlanSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    scope = serializers.CharField(help_text="The route, timetable or fleet, where a kind has one.")
    days = serializers.ListField(child=serializers.DateField())


class ProgressSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField(default=None, allow_null=True)
    figures = numbers(default=dict, help_text="Of the best plan so far.")


class RunSerializer(WorkSerializer):
    plan = PlanSerializer()
    note = serializers.CharField()
    what_if = serializers.BooleanField()
    time_limit = serializers.FloatField()
    settings = serializers.DictField(child=serializers.CharField())
    progress = ProgressSerializer()
    warnings = serializers.SerializerMethodField()
    has_plan_to_keep = serializers.SerializerMethodField()
    version = serializers.SerializerMethodField(help_text="Set once the run is done.")

    def get_warnings(self, run: Run) -> list[str]:
        return [str(Text.from_json(warning)) for warning in run.warnings]

    def get_has_plan_to_keep(self, run: Run) -> bool:
        return run.best_so_far is not None

    def get_version(self, run: Run) -> int | None:
        return getattr(run, "version_pk", None)


class UncoveredSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(source="job_id")
    reason = serializers.CharField()


class BrokenRuleSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField()
    message = serializers.CharField()
    job_ids = words()
    vehicle = serializers.CharField()


class VerdictSerializer(serializers.Serializer[Any]):
    figures = numbers()
    uncovered = UncoveredSerializer(many=True)
    broken = BrokenRuleSerializer(many=True)
    warnings = words()


class ListedVersionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    plan = PlanSerializer()
    number = serializers.IntegerField()
    state = serializers.ChoiceField(Version.State.choices)
    quality = serializers.ChoiceField(Version.Quality.choices)
    stop_reason = serializers.CharField(help_text="Blank for a version edited by hand.")
    seconds = serializers.FloatField()
    figures = numbers()
    bound = numbers()
    note = serializers.CharField()
    run = serializers.IntegerField(source="run_id", allow_null=True)
    parent_version = serializers.IntegerField(source="parent_id", allow_null=True)
    author = PersonField()
    created_at = serializers.DateTimeField()
    submitted_by = PersonField()
    decided_by = PersonField()
    decided_at = serializers.DateTimeField(allow_null=True)
    rejection = serializers.CharField()
    stale = serializers.BooleanField(help_text="It is in force, and its inputs have changed.")


class VersionSerializer(ListedVersionSerializer):
    settings = serializers.DictField(child=serializers.CharField())
    uncovered = UncoveredSerializer(many=True, source="summary.verdict.uncovered")
    broken = BrokenRuleSerializer(many=True, source="summary.verdict.broken")
    warnings = words(source="summary.verdict.warnings")
    tables = serializers.SerializerMethodField()
    files = serializers.SerializerMethodField()
    unavailable_files = serializers.SerializerMethodField(help_text=UNAVAILABLE_FILES)
    days_in_force = serializers.SerializerMethodField(help_text="Its plan's, less those replaced.")
    pinned_jobs = words(source="pins.jobs", default=list)
    pinned_vehicles = words(source="pins.vehicles", default=list)

    def get_days_in_force(self, version: Version) -> list[date]:
        return version.days_held

    def get_tables(self, version: Version) -> list[str]:
        return [table.name for table in version.plan.planner.result_tables]

    def get_files(self, version: Version) -> list[str]:
        obstacles = obstacles_of(version)
        return [each.name for each in downloads_of(version) if each.name not in obstacles]

    def get_unavailable_files(self, version: Version) -> dict[str, str]:
        return obstacles_of(version)


class CellChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="column")
    before = serializers.CharField()
    after = serializers.CharField()


class TableChangesSerializer(serializers.Serializer[Any]):
    """The counts are whole. The lists name the first few rows."""

    table = serializers.CharField(source="table.name")
    added = serializers.IntegerField()
    removed = serializers.IntegerField()
    changed = serializers.IntegerField()
    added_rows = words()
    removed_rows = words()
    changed_rows = serializers.SerializerMethodField()

    def get_changed_rows(self, changes: Any) -> list[str]:
        return [key for key, _cells in changes.changed_rows]


class VersionEndpoint(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(VersionSerializer, find(versions(), address["id"]))


class RunEndpoint(Endpoint):
    def current(self, **address: Any) -> Any:
        return self.shown(RunSerializer, find(runs(), address["id"]))
