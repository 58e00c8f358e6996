"""The one spelling in which each kind of value is written, and its exact inverse."""

import re
from collections.abc import Callable, Iterable
from datetime import date, datetime
from typing import Any

from sheets.tables import Kind

WEEKDAY_NAMES = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_LIST_ITEM = re.compile(r";((?:\\[\\;]|[^;])*)")
_ESCAPED = re.compile(r"\\([\\;])")


def format_time(seconds: float) -> str:
    """HH:MM, with :SS only when needed. It may pass 24:00, or be negative."""
    whole = round(seconds)
    minutes, second = divmod(abs(whole), 60)
    clock = f"{'-' if whole < 0 else ''}{minutes // 60:02}:{minutes % 60:02}"
    return f"{clock}:{second:02}" if second else clock


def _read_time(written: str) -> int:
    hours, minutes, *seconds = map(int, written.removeprefix("-").split(":"))
    size = hours * 3600 + minutes * 60 + sum(seconds)
    return -size if written.startswith("-") else size


def format_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def _format_integer(number: int) -> str:
    return str(int(number)) if number == int(number) else format_number(number)


def _read_integer(written: str) -> float:
    return float(written) if "." in written else int(written)


def join_ids(ids: Iterable[str]) -> str:
    return ";".join(item.replace("\\", "\\\\").replace(";", "\\;") for item in ids)


def split_ids(written: str) -> tuple[str, ...]:
    if "\\" not in written:
        return tuple(written.split(";")) if written else ()
    return tuple(_ESCAPED.sub(r"\1", item) for item in _LIST_ITEM.findall(f";{written}"))


WRITERS: dict[Kind, Callable[[Any], str]] = {
    Kind.ID: str,
    Kind.TEXT: str,
    Kind.INTEGER: _format_integer,
    Kind.NUMBER: format_number,
    Kind.BOOLEAN: lambda value: "true" if value else "false",
    Kind.TIME: format_time,
    Kind.DATE: date.isoformat,
    Kind.DATETIME: lambda moment: moment.isoformat(" "),
    Kind.IDS: join_ids,
    Kind.DATES: lambda days: ";".join(day.isoformat() for day in days),
    Kind.WEEKDAYS: lambda days: ";".join(WEEKDAY_NAMES[day] for day in days),
    Kind.LATITUDE: format_number,
    Kind.LONGITUDE: format_number,
}

READERS: dict[Kind, Callable[[str], Any]] = {
    Kind.ID: str,
    Kind.TEXT: str,
    Kind.INTEGER: _read_integer,
    Kind.NUMBER: float,
    Kind.BOOLEAN: lambda written: bool(("false", "true").index(written)),
    Kind.TIME: _read_time,
    Kind.DATE: date.fromisoformat,
    Kind.DATETIME: datetime.fromisoformat,
    Kind.IDS: split_ids,
    Kind.DATES: lambda written: tuple(map(date.fromisoformat, split_ids(written))),
    Kind.WEEKDAYS: lambda written: tuple(map(WEEKDAY_NAMES.index, split_ids(written))),
    Kind.LATITUDE: float,
    Kind.LONGITUDE: float,
}
