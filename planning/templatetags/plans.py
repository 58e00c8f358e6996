"""Filters for plans. They also serve `report.html`, so they may not need the database."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from html import escape
from itertools import starmap
from typing import Any

from django import template
from django.utils.formats import date_format
from django.utils.safestring import SafeString, mark_safe

from planning import figures
from planning.dates import in_words
from planning.outcomes import Summary
from sheets.cells import format_cell, format_time
from sheets.tables import Column, Kind

register = template.Library()


@register.filter
def clock(seconds: int | None) -> str:
    """To the minute, rounded down, so that whoever goes by it is never late."""
    return "" if seconds is None else format_time(int(seconds) // 60 * 60)


@register.filter
def clock_from(seconds: int, first_day: date | None) -> str:
    """With its date, where a plan runs through several days."""
    if not first_day:
        return clock(seconds)
    moment = datetime.combine(first_day, time()) + timedelta(seconds=seconds)
    return date_format(moment, "D m-d H:i")


@register.filter
def dates(days: Iterable[date]) -> str:
    return in_words(days)


@register.filter
def number(value: float | None) -> str:
    return "" if value is None else figures.number(value)


@register.filter
def how_good(summary: Summary) -> str:
    return str(figures.STOP_REASONS[summary.stop_reason]) if summary.stop_reason else ""


@register.simple_tag
def table_rows(rows: Iterable[Iterable[tuple[Column, Any]]]) -> SafeString:
    """Built here because a template takes seconds over thousands of rows."""
    written: dict[tuple[str, Any], str] = {}  # Most values come up many times.

    def cell(column: Column, value: Any) -> str:
        if (key := (column.name, value)) not in written:
            written[key] = _cell(column, value)
        return written[key]

    return mark_safe("\n".join(f"<tr>{''.join(starmap(cell, row))}</tr>" for row in rows))


def _cell(column: Column, value: Any) -> str:
    if column.kind is Kind.NUMBER:
        return f'<td class="number">{number(value)}</td>'
    written = format_cell(column, value)
    style = ' class="number"' if column.kind is Kind.INTEGER else ""
    return f"<td{style}>{escape(str(column.choices.get(written, written)))}</td>"
