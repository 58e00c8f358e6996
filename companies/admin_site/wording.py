"""Stored codes and lists as words, in the admin's columns, read-only fields and filters."""

from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import get_fields_from_path
from django.db import models

Wording = Callable[[Any], object]
"""Gives the words for one stored value, or for one item of a stored list."""


def worded_field(model: type[models.Model], name: str, wording: Wording) -> Callable[[Any], str]:
    field = get_fields_from_path(model, name)[-1]

    def cell(row: Any) -> str:
        held = getattr(row, name)
        items = held if isinstance(held, list | dict) else filter(None, [held])
        return ", ".join(str(wording(item)) for item in items) or "—"

    cell.__name__ = name
    ordering = None if isinstance(field, models.JSONField) else name
    return admin.display(cell, description=field.verbose_name, ordering=ordering)


def worded_filter(
    model: type[models.Model], path: str, wording: Wording
) -> type[admin.SimpleListFilter]:
    class WordedFilter(admin.SimpleListFilter):
        title = get_fields_from_path(model, path)[-1].verbose_name
        parameter_name = path

        def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, str]]:
            held = model_admin.get_queryset(request).order_by(path).values_list(path, flat=True)
            return [(value, str(wording(value))) for value in held.distinct()]

        def queryset(self, request: Any, queryset: Any) -> Any:
            return queryset.filter(**{path: self.value()}) if self.value() else queryset

    return WordedFilter
