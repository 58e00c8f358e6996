"""Values as a list shows them, and warnings as a page does."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from registers.bindings import LISTS
from sheets.cells import format_cell
from sheets.tables import Column, Kind
from sheets.text import Text

MOST_WARNINGS = 10


def shown_value(column: Column, value: Any) -> str:
    """For reading on a page, where a file's exact spelling would be in the way."""
    if value is None:
        return ""
    if column.kind is Kind.BOOLEAN:
        return _("Yes") if value else _("No")
    if column.kind is Kind.DATETIME and not value.second:
        return str(value.isoformat(" ", "minutes"))
    if column.kind in (Kind.NUMBER, Kind.LATITUDE, Kind.LONGITUDE):
        return format_cell(column, round(value, 6))
    if column.kind in LISTS:
        items = [WEEKDAYS_ABBR[day] for day in value] if column.kind is Kind.WEEKDAYS else value
        # Ids as they must be typed.
        return ("; " if column.kind is Kind.IDS else ", ").join(map(str, items))
    return str(column.choices.get(value) or format_cell(column, value))


def first_warnings(warnings: Iterable[Text]) -> list[Text]:
    distinct = list(dict.fromkeys(warnings))
    if len(distinct) <= MOST_WARNINGS:
        return distinct
    more = Text("Warnings that are not shown: {count}.", count=len(distinct) - MOST_WARNINGS)
    return [*distinct[:MOST_WARNINGS], more]


def show_warnings(request: HttpRequest, warnings: Iterable[Text]) -> None:
    for warning in first_warnings(warnings):
        messages.warning(request, str(warning))
