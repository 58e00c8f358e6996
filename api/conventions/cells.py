"""A declared table's columns as JSON fields, held to the same rules as a file's cells."""

import math
from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field, extend_schema_serializer
from rest_framework import serializers

from api.conventions.bodies import MomentField, Strict
from sheets.cells import BadCell, check_value, format_cell, parse_cell
from sheets.exact import WEEKDAY_NAMES, format_time, join_ids
from sheets.tables import Column, Kind, Row

_TEXT, _DATE = {"type": "string"}, {"type": "string", "format": "date"}
_SCHEMAS: dict[Kind, dict[str, Any]] = {
    Kind.ID: _TEXT,
    Kind.TEXT: _TEXT,
    Kind.INTEGER: {"type": "integer"},
    Kind.NUMBER: {"type": "number"},
    Kind.BOOLEAN: {"type": "boolean"},
    Kind.TIME: {"type": "string", "pattern": r"^-?\d+:[0-5]\d(:[0-5]\d)?$", "example": "08:30"},
    Kind.DATE: _DATE,
    Kind.DATETIME: {"type": "string", "format": "date-time"},
    Kind.IDS: {"type": "array", "items": _TEXT},
    Kind.DATES: {"type": "array", "items": _DATE},
    Kind.WEEKDAYS: {"type": "array", "items": {"type": "string", "enum": list(WEEKDAY_NAMES)}},
    Kind.LATITUDE: {"type": "number", "minimum": -90, "maximum": 90},
    Kind.LONGITUDE: {"type": "number", "minimum": -180, "maximum": 180},
}
_TO_JSON: dict[Kind, Callable[[Any], Any]] = {
    Kind.TIME: format_time,
    Kind.DATE: date.isoformat,
    Kind.DATETIME: lambda moment: moment.replace(
        tzinfo=timezone.get_current_timezone()
    ).isoformat(),
    Kind.IDS: list,
    Kind.DATES: lambda days: [day.isoformat() for day in days],
    Kind.WEEKDAYS: lambda days: [WEEKDAY_NAMES[day] for day in days],
}
LARGEST_NUMBER = 1e15


def cell_json(column: Column, value: Any) -> Any:
    convert = _TO_JSON.get(column.kind)
    return convert(value) if convert and value is not None else value


def row_json(columns: Iterable[Column], row: Row) -> dict[str, Any]:
    return {column.name: cell_json(column, row[column.name]) for column in columns}


def json_type(column: Column) -> str:
    return str(_SCHEMAS[column.kind]["type"])


class ColumnField(serializers.Field[Any, Any, Any, Any]):
    def __init__(self, column: Column, **options: Any) -> None:
        self.column = column
        super().__init__(**options)

    def to_representation(self, value: Any) -> Any:
        return cell_json(self.column, value)

    def validate_empty_values(self, data: Any) -> tuple[bool, Any]:
        is_empty, value = super().validate_empty_values(data)
        return is_empty, self.column.default if data is None else value

    def to_internal_value(self, data: Any) -> Any:
        column = self.column
        try:
            match json_type(column), data:
                case "boolean", bool():
                    return data
                case "number" | "integer", int() | float() if not isinstance(data, bool):
                    return self._number(data)
                case "array", list() if all(isinstance(item, str) for item in data):
                    return parse_cell(column, join_ids(map(_storable, data)))
                case "string", str() if column.kind is Kind.DATETIME:
                    return _on_the_wall(MomentField().run_validation(data))
                case "string", str():
                    return parse_cell(column, _storable(data))
        except BadCell as error:
            raise serializers.ValidationError(str(error.problem)) from None
        expected = "array of strings" if json_type(column) == "array" else json_type(column)
        raise serializers.ValidationError(
            _("Expected the JSON type %(type)s.") % {"type": expected}
        )

    def _number(self, number: float) -> Any:
        if abs(number) > LARGEST_NUMBER or not math.isfinite(number):
            raise serializers.ValidationError(_("This number is too large."))
        if self.column.kind is Kind.INTEGER:
            return parse_cell(self.column, format_cell(self.column, number))
        check_value(self.column, float(number))
        return float(number)


def column_field(column: Column, *, to_write: bool = False, **options: Any) -> ColumnField:
    """Only what is written is held to ranges and choices: stored rows may be older than those."""
    schema = dict(_SCHEMAS[column.kind])
    if to_write and schema["type"] in ("integer", "number"):
        limits = {"minimum": column.minimum, "maximum": column.maximum}
        schema |= {name: limit for name, limit in limits.items() if limit is not None}
    words = [f"{column.label.template}.", column.help.template.format(**column.help.values)]
    if column.choices:
        words.append(f"One of: {', '.join(column.choices)}.")
    usual = {
        "required": column.required or not to_write,
        "allow_null": not column.required,
        "help_text": " ".join(filter(None, words)),
    }
    # A class of its own, because REST framework copies fields and the copy would lose the schema.
    described = extend_schema_field(schema)(type("ColumnField", (ColumnField,), {}))
    field: ColumnField = described(column, **usual | options)
    return field


def row_serializer(
    name: str,
    columns: Iterable[Column],
    *,
    to_write: bool = False,
    more: Mapping[str, Any] | None = None,
) -> type[serializers.Serializer[Any]]:
    fields = {column.name: column_field(column, to_write=to_write) for column in columns}
    base = Strict if to_write else serializers.Serializer
    made = type(f"{name}Serializer", (base,), {"__doc__": "", **(more or {}), **fields})
    named: type[serializers.Serializer[Any]] = extend_schema_serializer(component_name=name)(made)
    return named


def _storable(text: str) -> str:
    return serializers.CharField(allow_blank=True, trim_whitespace=False).run_validation(text)


def _on_the_wall(moment: datetime) -> datetime:
    """Keeps `fold`, which tells apart the two passes of the hour when the clocks go back."""
    return moment.replace(tzinfo=None)
