"""Values as a list shows them."""

from typing import Any

from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from registers.bindings import LISTS
from sheets.cells import format_cell
from sheets.tables import Column, Kind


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
        return ", ".join(map(str, items))
    return str(column.choices.get(value) or format_cell(column, value))
