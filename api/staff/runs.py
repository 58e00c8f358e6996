"""Starting, following and cancelling runs."""

from typing import Any

from django.conf import settings
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from api.conventions.bodies import IdField, MomentField, Strict
from api.conventions.cells import column_field
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.conventions.forms import WrittenValues, as_cells, as_form_data, require_valid
from api.conventions.paging import PageQuery, page_of, paged, sliced
from api.conventions.problems import invalid, not_found, wrong
from api.staff.shapes import (
    RunEndpoint,
    RunSerializer,
    VersionEndpoint,
    VersionSerializer,
    runs,
    versions,
)
from api.staff.work import ReadingOptions, reading_options
from companies import background
from companies.models import Role
from planning import sources
from planning.bookings import seconds_into
from planning.contents import contents_of
from planning.desks import get_desk
from planning.editing import pins_of
from planning.models import Run, Upload, Version
from planning.pins import Pins
from planning.planners import KINDS
from planning.planners.interface import Steering
from planning.runs import keep_best_so_far, start_run, start_scenarios
from sheets.tables import Column, Kind
from sheets.text import Text

tagged = extend_schema(tags=["runs"])
STARTS_A_RUN: dict[str, Any] = {
    "answer": RunSerializer,
    "status": 202,
    "location": "run",
    "is_slow": True,
}
FIXED_UNTIL = Column(
    "fixed_until_time",
    Kind.TIME,
    Text("Hold work fixed until"),
    Text("As `fixed_until`, for a plan that repeats daily."),
    minimum=0,
)


class PlanFileSerializer(ReadingOptions):
    kind = serializers.ChoiceField(KINDS)
    file = serializers.FileField(help_text="What `baecha solve` takes, as one file.")
    date = serializers.DateField(required=False, help_text="Unless the file names its own days.")


class UploadSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    name = serializers.CharField()
    days = serializers.ListField(child=serializers.DateField(), source="iso_days")
    warnings = serializers.SerializerMethodField()

    def get_warnings(self, upload: Upload) -> list[str]:
        return [str(Text.from_json(warning)) for warning in upload.warnings]


class RunOptions(Strict):
    time_limit = serializers.FloatField(
        required=False, min_value=1, max_value=settings.LONGEST_TIME_LIMIT_SECONDS
    )
    note = serializers.CharField(required=False, allow_blank=True, max_length=200)
    what_if = serializers.BooleanField(required=False)
    settings = WrittenValues(required=False, help_text="`/kinds/` lists them.")


class NewRunSerializer(RunOptions):
    kind = serializers.ChoiceField(KINDS)
    work = WrittenValues(required=False, help_text="Which stored data. `/kinds/` lists the fields.")
    upload = IdField(required=False, help_text="In place of `work`: an id from `/uploads/`.")


class ReplanSerializer(RunOptions):
    todays_data = serializers.BooleanField(default=True, help_text="Or else the version's own.")
    change_little = serializers.BooleanField(default=False)
    keep_pins = serializers.BooleanField(default=False, help_text="Those of the version.")
    fixed_until = MomentField(required=False, help_text="Work that starts earlier stays as it is.")
    fixed_until_time = column_field(FIXED_UNTIL, to_write=True)


class RunQuery(PageQuery):
    kind = serializers.ChoiceField(KINDS, required=False, source="plan__kind")
    plan = IdField(required=False)
    status = serializers.ChoiceField(Run.Status.choices, required=False)


class Starting(Endpoint):
    def start(self, source: sources.Source, **defaults: Any) -> Run:
        written, desk = as_cells(self.body.get("settings", {})), get_desk(source.kind)
        decided = {s.name for s in desk.planner.settings} - {s.name for s in desk.chosen_settings}
        if names := sorted(decided & written.keys()):
            problem = _("This follows from what is being planned, so it cannot be set.")
            raise invalid([{"field": f"settings.{name}", "detail": problem} for name in names])
        options = {n: self.body[n] for n in ("time_limit", "note", "what_if") if n in self.body}
        return start_run(
            self.actor, self.steered(source.with_settings(written)), **defaults | options
        )

    def steered(self, source: sources.Source) -> sources.Source:
        return source


@tagged
class Uploads(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "upload_inputs",
        Role.PLANNER,
        body=PlanFileSerializer,
        answer=UploadSerializer,
        status=201,
        is_slow=True,
    )
    def post(self, request: Request) -> Upload:
        """Upload a file to plan from, instead of stored data."""
        body, options = self.body, reading_options(self.body)
        return sources.accept_upload(
            self.actor, body["kind"], body["file"], body.get("date"), options
        )


@tagged
class Runs(Starting):
    @operation("list_runs", Role.VIEWER, query=RunQuery, answer=page_of(RunSerializer))
    def get(self, request: Request) -> Any:
        """List runs, newest first."""
        return paged(request, self.query, runs())

    @operation("start_run", Role.PLANNER, body=NewRunSerializer, **STARTS_A_RUN)
    def post(self, request: Request) -> Run:
        """Start a run, from stored data or from an upload."""
        return self.start(self._uploaded() if "upload" in self.body else self._stored())

    def _uploaded(self) -> sources.Source:
        if "work" in self.body:
            raise wrong("work", _("Give either work or an upload."))
        upload = Upload.objects.filter(pk=self.body["upload"], kind=self.body["kind"]).first()
        if upload is None:
            problem = _("There is no such upload for this kind of plan.")
            raise wrong("upload", problem)
        return sources.from_upload(upload)

    def _stored(self) -> sources.Source:
        desk, company = get_desk(self.body["kind"]), self.actor.company
        if desk.work_form is None:
            problem = _("This kind of plan is made from a file.")
            raise wrong("upload", problem)
        form = desk.work_form(as_form_data(self.body.get("work", {})), company=company)
        require_valid(form, "work")
        return sources.from_company(company, desk.kind, form.work())


@tagged
class Replan(Starting, VersionEndpoint):
    @operation("plan_again", Role.PLANNER, body=ReplanSerializer, guarded=True, **STARTS_A_RUN)
    def post(self, request: Request, id: int) -> Run:
        """Start a run from a version and its settings."""
        self.earlier = version = find(versions(), id)
        source = sources.from_version(version, todays_data=self.body["todays_data"])
        return self.start(source, time_limit=version.time_limit)

    def steered(self, source: sources.Source) -> sources.Source:
        until, version = self.body.get("fixed_until_time"), self.earlier
        if moment := self.body.get("fixed_until"):
            plan = version.plan
            if until is not None or (get_desk(plan.kind).repeats_daily and len(plan.days) > 1):
                problem = _("Give only fixed_until_time, the time on each of the plan's days.")
                raise wrong("fixed_until", problem)
            until = max(0, seconds_into(version.company, plan.first_day, moment))
        pins = pins_of(version) if self.body["keep_pins"] else Pins()
        steering = Steering(pins.jobs, pins.vehicles, until, self.body["change_little"])
        if steering == Steering():
            return source
        return source.steered(contents_of(version).results, steering)


@tagged
class Scenarios(VersionEndpoint):
    @operation(
        "run_scenarios",
        Role.PLANNER,
        answer=page_of(RunSerializer),
        status=202,
        is_slow=True,
        guarded=True,
    )
    def post(self, request: Request, id: int, name: str) -> Any:
        """Start one of the sets of what-if runs that `/kinds/` lists."""
        version = find(versions(), id)
        offered = {each.name: each for each in get_desk(version.plan.kind).scenarios}
        if name not in offered:
            raise not_found()
        started = start_scenarios(self.actor, version, offered[name])
        return sliced(request, {"limit": len(started)}, started)


@tagged
class OneRun(Endpoint):
    @operation("get_run", Role.VIEWER, answer=RunSerializer)
    def get(self, request: Request, id: int) -> Run:
        """Follow a run."""
        return find(runs(), id)


@tagged
class Cancel(RunEndpoint):
    @operation("cancel_run", Role.PLANNER, guarded=True, answer=RunSerializer)
    def post(self, request: Request, id: int) -> Run:
        """Ask a run to stop."""
        background.cancel(self.actor, find(runs(), id))
        return find(runs(), id)


@tagged
class Retry(RunEndpoint):
    @operation("retry_run", Role.PLANNER, guarded=True, **STARTS_A_RUN)
    def post(self, request: Request, id: int) -> Run:
        """Try a failed run again."""
        background.retry(self.actor, find(runs(), id))
        return find(runs(), id)


@tagged
class Keep(RunEndpoint):
    @operation(
        "keep_run",
        Role.PLANNER,
        guarded=True,
        answer=VersionSerializer,
        status=201,
        location="version",
    )
    def post(self, request: Request, id: int) -> Version:
        """Keep the best plan that a cancelled run had found."""
        return keep_best_so_far(self.actor, find(runs(), id))


urlpatterns = [
    path("uploads/", Uploads.as_view(), name="uploads"),
    path("runs/", Runs.as_view(), name="runs"),
    path("runs/<int:id>/", OneRun.as_view(), name="run"),
    path("runs/<int:id>/cancel/", Cancel.as_view(), name="cancel-run"),
    path("runs/<int:id>/retry/", Retry.as_view(), name="retry-run"),
    path("runs/<int:id>/keep/", Keep.as_view(), name="keep-run"),
    path("versions/<int:id>/replan/", Replan.as_view(), name="replan"),
    path("versions/<int:id>/scenarios/<slug:name>/", Scenarios.as_view(), name="scenarios"),
]
