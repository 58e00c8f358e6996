"""The kinds of plan, with what it takes to start one."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.endpoint import Endpoint, operation
from api.conventions.forms import WrittenValues, as_cells, takes_many
from api.conventions.paging import PageQuery, page_of, sliced
from api.conventions.problems import not_found
from companies.models import Company, Role
from planning.defaults import set_defaults
from planning.desks import Desk, get_desk
from planning.planners import KINDS
from sheets.cells import format_cell
from sheets.tables import Setting

tagged = extend_schema(tags=["runs"])


class WorkFieldSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    help = serializers.CharField()
    is_required = serializers.BooleanField()
    takes_many = serializers.BooleanField()
    choices = serializers.DictField(child=serializers.CharField(), help_text="Labels by value.")


class SettingSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    help = serializers.CharField()
    type = serializers.CharField()
    default = serializers.CharField(help_text="The company's own, if it has one.")
    choices = serializers.DictField(child=serializers.CharField(), help_text="Labels by value.")


class FigureSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField(source="label")
    unit = serializers.CharField()
    better = serializers.CharField()


class KindSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    title = serializers.CharField()
    description = serializers.CharField()
    work = WorkFieldSerializer(many=True, help_text="What a run from stored data is told.")
    settings = SettingSerializer(many=True)
    default_time_limit = serializers.FloatField()
    figures = FigureSerializer(many=True)
    result_tables = serializers.ListField(child=serializers.CharField())
    scenarios = serializers.ListField(child=serializers.CharField())
    can_move_jobs = serializers.BooleanField()
    can_steer = serializers.BooleanField()


class DefaultsSerializer(Strict):
    settings = WrittenValues(help_text="Those left out go back to the planner's own defaults.")


def _described(company: Company, desk: Desk) -> dict[str, Any]:
    planner, own = desk.planner, company.planning_defaults.get(desk.kind, {})
    work_fields = desk.work_form(company=company).fields if desk.work_form else {}
    plain = ("kind", "title", "description", "default_time_limit", "can_move_jobs", "can_steer")
    return {name: getattr(planner, name) for name in plain} | {
        "work": [_work_field(name, field) for name, field in work_fields.items()],
        "settings": [_setting(setting, own) for setting in desk.chosen_settings],
        "figures": planner.figures,
        "result_tables": [table.name for table in planner.result_tables],
        "scenarios": [scenarios.name for scenarios in desk.scenarios],
    }


def _work_field(name: str, field: forms.Field) -> dict[str, Any]:
    choices: Iterable[Any] = getattr(field, "choices", ())
    return {
        "name": name,
        "title": field.label or name,
        "help": field.help_text,
        "is_required": field.required,
        "takes_many": takes_many(field),
        "choices": {str(value): label for value, label in choices if value != ""},
    }


def _setting(setting: Setting, own: dict[str, str]) -> dict[str, Any]:
    return {
        "name": setting.name,
        "title": setting.label,
        "help": str(setting.help),
        "type": setting.kind.value,
        "default": own.get(setting.name, format_cell(setting, setting.default)),
        "choices": setting.choices,
    }


@tagged
class Kinds(Endpoint):
    @operation("list_kinds", Role.VIEWER, query=PageQuery, answer=page_of(KindSerializer))
    def get(self, request: Request) -> Any:
        """List the kinds of plan, with their settings and the work that each can be given."""
        kinds = [_described(self.actor.company, get_desk(kind)) for kind in KINDS]
        return sliced(request, self.query, kinds)


@tagged
class Defaults(Endpoint):
    def described(self, kind: str) -> dict[str, Any]:
        if kind not in KINDS:
            raise not_found()
        self.actor.company.refresh_from_db(fields=["planning_defaults"])
        return _described(self.actor.company, get_desk(kind))

    def current(self, **address: Any) -> Any:
        return self.shown(KindSerializer, self.described(address["kind"]))

    @operation("get_defaults", Role.VIEWER, answer=KindSerializer)
    def get(self, request: Request, kind: str) -> Any:
        """Read a kind of plan, with the company's default settings."""
        return self.described(kind)

    @operation(
        "set_defaults",
        Role.ADMINISTRATOR,
        body=DefaultsSerializer,
        answer=KindSerializer,
        guarded=True,
    )
    def put(self, request: Request, kind: str) -> Any:
        """Set the company's default settings for a kind of plan."""
        if kind not in KINDS:
            raise not_found()
        set_defaults(self.actor, kind, as_cells(self.body["settings"]))
        return self.described(kind)


urlpatterns = [
    path("kinds/", Kinds.as_view(), name="kinds"),
    path("kinds/<slug:kind>/defaults/", Defaults.as_view(), name="defaults"),
]
