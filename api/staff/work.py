"""What all background work has in common, and what all uploads do."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from api.conventions.bodies import Strict
from api.conventions.problems import FaultSerializer, fault_json
from companies.models import BackgroundWork
from sheets.options import READING_SETTINGS


class PersonField(serializers.CharField):
    """Someone's email address."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_null=True, **options)

    def to_representation(self, value: Any) -> str:
        return str(value.email)


class WorkSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    status = serializers.ChoiceField(BackgroundWork.Status.choices)
    author = PersonField()
    cancel_requested = serializers.BooleanField()
    created_at = serializers.DateTimeField()
    started_at = serializers.DateTimeField(allow_null=True)
    finished_at = serializers.DateTimeField(allow_null=True)
    faults = serializers.SerializerMethodField()

    @extend_schema_field(FaultSerializer(many=True))
    def get_faults(self, work: Any) -> list[dict[str, Any]]:
        return [fault_json(fault) for fault in work.faults]


class ReadingOptions(Strict):
    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            setting.name: serializers.ChoiceField(
                list(setting.choices), required=False, help_text=setting.help.template
            )
            for setting in READING_SETTINGS
        }


def reading_options(body: dict[str, Any]) -> dict[str, str]:
    return {
        setting.name: body[setting.name] for setting in READING_SETTINGS if setting.name in body
    }
