"""Rows that come round every week."""

from collections.abc import Iterator
from datetime import date, timedelta

from sheets.tables import Row
from sheets.text import Text


def days_between(first: date, last: date) -> list[date]:
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def falls_on(row: Row, day: date) -> bool:
    in_season = (row["first_date"] or day) <= day <= (row["last_date"] or day)
    return in_season and (not row["weekdays"] or day.weekday() in row["weekdays"])


def dated_id(code: str, day: date) -> str:
    return f"{code}@{day.isoformat()}"


def undated_id(code: str) -> str:
    """For showing beside its date."""
    return code.rpartition("@")[0] or code


def timing_faults(row: Row, start: str, end: str) -> Iterator[tuple[str, Text]]:
    if row[end] <= row[start]:
        yield end, Text("It must end after it starts.")
    if row.get("first_date") and row.get("last_date") and row["last_date"] < row["first_date"]:
        yield "last_date", Text("The last date is before the first.")
