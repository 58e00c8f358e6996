"""Hands JSON to what the pages use: a Django form, or a planner's settings."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sheets.exact import join_ids


@extend_schema_field({"type": "object", "additionalProperties": True})
class WrittenValues(serializers.Field[Any, Any, Any, Any]):
    """An object of plain values and lists of them. Each becomes a list of strings."""

    def to_internal_value(self, data: Any) -> dict[str, list[str]]:
        if not isinstance(data, dict):
            raise serializers.ValidationError(
                _("Expected the JSON type %(type)s.") % {"type": "object"}
            )
        listed = {
            name: value if isinstance(value, list) else [value] for name, value in data.items()
        }
        texts = serializers.ListField(child=serializers.CharField(allow_blank=True))
        written = {name: list(map(_written, values)) for name, values in listed.items()}
        return dict(serializers.DictField(child=texts).run_validation(written))


def as_cells(written: Mapping[str, list[str]]) -> dict[str, str]:
    return {name: each[0] if len(each) == 1 else join_ids(each) for name, each in written.items()}


def as_form_data(written: Mapping[str, list[str]]) -> QueryDict:
    data = QueryDict(mutable=True)
    for name, values in written.items():
        data.setlist(name, values)
    return data


def require_valid(form: forms.Form, field: str) -> None:
    """Reports the form's errors under `field`."""
    errors: dict[str, Any] = {name: list(messages) for name, messages in form.errors.items()}
    for name, values in form.data.lists():  # type: ignore[attr-defined]
        if name not in form.fields:
            problem = _("There is no such field. Expected one of: %(names)s.")
            errors[name] = [problem % {"names": ", ".join(form.fields)}]
        elif len(values) > 1 and not takes_many(form.fields[name]):
            errors[name] = [_("Give one value, not a list.")]
    if errors:
        raise serializers.ValidationError({field: errors})


def takes_many(field: forms.Field) -> bool:
    return bool(getattr(field.widget, "allow_multiple_selected", False))


def _written(value: Any) -> Any:
    if isinstance(value, bool):
        return "true" if value else "false"
    return "" if value is None else value
