"""One column of a table and the model field that holds it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, tzinfo
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from sheets.tables import Column, Kind
from sheets.text import Text, verbatim

CODE = "code"
"""The field in which a model that others refer to keeps the id that people know it by."""

LISTS = (Kind.IDS, Kind.DATES, Kind.WEEKDAYS)


@dataclass(frozen=True)
class Binding:
    column: Column
    field: "models.Field[Any, Any]"

    @cached_property
    def target(self) -> Any:
        """The model that the column's ids name, if they name one."""
        return self.field.related_model

    @property
    def lookup(self) -> str:
        return f"{self.field.name}__{CODE}" if self.target else self.field.name

    @property
    def name_lookup(self) -> str:
        """Leads to the name of what the column refers to, if that has one."""
        named = self.target and any(f.name == "name" for f in self.target._meta.concrete_fields)
        return f"{self.field.name}__name" if named else ""

    def to_field(self, value: Any, zone: tzinfo) -> Any:
        """What `lookup` holds for a cell's value."""
        kind = self.column.kind
        if value is None:
            if self.field.null or self.target:
                return None
            return [] if kind in LISTS else self.field.get_default()
        if kind is Kind.DATES:
            return [day.isoformat() for day in value]
        if kind is Kind.DATETIME:
            return value.replace(tzinfo=zone)
        return list(value) if kind in LISTS else value

    def reader(self, zone: tzinfo) -> Callable[[Any], Any]:
        """The inverse of `to_field`."""
        kind, blank = self.column.kind, self.column.default
        if kind is Kind.DATES:
            return lambda days: tuple(map(date.fromisoformat, days)) if days else blank
        if kind in LISTS:
            return lambda items: tuple(items) if items else blank
        if kind is Kind.DATETIME:
            return lambda moment: moment and moment.astimezone(zone).replace(tzinfo=None)
        return lambda value: blank if value == "" else value

    def objection(self, value: Any, zone: tzinfo) -> Text | None:
        """Why the database could not hold this value."""
        if value is None:
            return Text("This may not be blank.") if self.column.required else None
        if any("\0" in str(item) for item in (value if self.column.kind in LISTS else [value])):
            return Text("This holds a control character that cannot be stored.")
        if self.column.kind is Kind.DATETIME and not _is_on_the_clock(value, zone):
            return Text("There is no such time here. Check the year, and when the clocks change.")
        field = self.target._meta.get_field(CODE) if self.target else self.field
        try:
            field.run_validators(self.to_field(value, zone))
        except ValidationError as error:
            return verbatim(" ".join(error.messages))
        return None


def _is_on_the_clock(moment: datetime, zone: tzinfo) -> bool:
    try:
        there_and_back = moment.replace(tzinfo=zone).astimezone(UTC).astimezone(zone)
    except OverflowError:
        return False
    return there_and_back.replace(tzinfo=None) == moment
