"""One cell: from what a person wrote to a value, and back."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from sheets import dates, limits, numbers
from sheets.exact import WRITERS, format_number, format_time, split_ids
from sheets.faults import BadCell
from sheets.guards import UNSTORABLE, tidy
from sheets.tables import Column, Kind
from sheets.text import Text
from sheets.times import parse_time

__all__ = ["BadCell", "Dialect", "check_value", "format_cell", "format_time", "parse_cell"]

COORDINATES = (Kind.LATITUDE, Kind.LONGITUDE)
_TRUE = "true t yes y on 1 1.0 예 네 참 o ○ ✓ ja wahr oui vrai sí si verdadero はい"
_FALSE = "false f no n off 0 0.0 아니오 아니요 거짓 nein falsch non faux falso いいえ"
_BOOLEANS = dict.fromkeys(_TRUE.split(), True) | dict.fromkeys(_FALSE.split(), False)


@dataclass(frozen=True)
class Dialect:
    """What is known of how a file's author writes. Blank means that nothing is."""

    decimal_mark: str = ""
    date_order: str = ""
    coordinates: str = ""
    bare_times: bool = False
    time_zone: str = ""


def parse_cell(column: Column, written: str, dialect: Dialect | None = None) -> Any:
    """A blank gives the default. Raises BadCell.

    Without a dialect, as for a form's field, 1.234 has a decimal point, and both 1,234 and
    03/04/2027 are refused as ambiguous.
    """
    value = parse_value(column, written, dialect)
    check_value(column, value)
    return value


def format_cell(column: Column, value: Any) -> str:
    return "" if value is None else WRITERS[column.kind](value)


def parse_value(column: Column, written: str, dialect: Dialect | None = None) -> Any:
    """`parse_cell` without `check_value`."""
    written = tidy(written)
    if not written:
        if column.required:
            raise BadCell(Text("This may not be blank."))
        return column.default
    if len(written) > limits.CELL_CHARACTERS:
        raise BadCell(limits.cell_too_long("", None).faults[0].problem)
    if dialect is None:
        has_comma = "," in written and column.kind is Kind.NUMBER
        dialect = Dialect(decimal_mark="" if has_comma else numbers.POINT)
    if "percent" in column.name:
        written = written.removesuffix("%").rstrip()
    if column.kind in COORDINATES:
        return numbers.parse_coordinate(written, column.kind, dialect.coordinates)
    value = _PARSERS[column.kind](written, dialect)
    if column.required and value == ():
        raise BadCell(Text("This may not be blank."))
    if column.choices and column.kind is Kind.IDS:
        return tuple(_choice(column, item) for item in value)
    return _choice(column, value) if column.choices and isinstance(value, str) else value


def check_value(column: Column, value: Any) -> None:
    """Raises BadCell for a value outside the column's range or choices."""
    if value is None or value == column.default:
        return
    if column.kind in COORDINATES:
        numbers.check_coordinate(value, column.kind)
    if isinstance(value, int | float):
        if column.minimum is not None and value < column.minimum:
            least = format_cell(column, column.minimum)
            raise BadCell(Text("Expected at least {least}.", least=least))
        if column.maximum is not None and value > column.maximum:
            most = format_cell(column, column.maximum)
            raise BadCell(Text("Expected at most {most}.", most=most))
    if column.choices:
        items = value if column.kind is Kind.IDS else [format_cell(column, value)]
        if any(item not in column.choices for item in items):
            raise BadCell(Text("Expected one of: {choices}.", choices=", ".join(column.choices)))


def respelt(written: str, dialect: Dialect) -> str:
    """A doubtful number, date or time, written so that it can later be read without a dialect."""
    if numbers.EITHER_MARK.fullmatch(written):
        return format_number(numbers.parse_number(written, dialect.decimal_mark))
    if dialect.time_zone and dates.has_offset(written):
        with suppress(BadCell):
            return str(dates.parse_datetime(written, dialect.date_order, dialect.time_zone))
    if dialect.date_order and not written[:4].isdigit():
        with suppress(BadCell):
            days = [dates.parse_date(day, dialect.date_order) for day in dates.split_dates(written)]
            return ";".join(day.isoformat() for day in days) or written
    return written


def _choice(column: Column, written: str) -> str:
    """A choice may be written in any case, or by its label."""

    def plain(words: str) -> str:
        return re.sub(r"[\s_-]", "", words).casefold()

    if written in column.choices:
        return written
    spellings = {plain(str(label)): name for name, label in column.choices.items()}
    spellings |= {plain(label.template): name for name, label in column.choices.items()}
    spellings |= {plain(name): name for name in column.choices}
    return spellings.get(plain(written), written)


def _words(written: str) -> str:
    if UNSTORABLE.search(written):
        raise BadCell(Text("This holds a control character. Type it again."))
    return written


def _boolean(written: str) -> bool:
    if written.lower() not in _BOOLEANS:
        raise BadCell(Text("Expected true or false."))
    return _BOOLEANS[written.lower()]


_PARSERS: dict[Kind, Callable[[str, Dialect], Any]] = {
    Kind.ID: lambda written, _: _words(written),
    Kind.TEXT: lambda written, _: _words(written),
    Kind.INTEGER: lambda written, dialect: numbers.parse_integer(written, dialect.decimal_mark),
    Kind.NUMBER: lambda written, dialect: numbers.parse_number(written, dialect.decimal_mark),
    Kind.BOOLEAN: lambda written, _: _boolean(written),
    Kind.TIME: lambda written, dialect: parse_time(written, dialect.bare_times),
    Kind.DATE: lambda written, dialect: dates.parse_date(written, dialect.date_order),
    Kind.DATETIME: lambda written, dialect: dates.parse_datetime(
        written, dialect.date_order, dialect.time_zone
    ),
    Kind.IDS: lambda written, _: tuple(filter(None, map(tidy, split_ids(_words(written))))),
    Kind.DATES: lambda written, dialect: tuple(
        dates.parse_date(day, dialect.date_order) for day in dates.split_dates(written)
    ),
    Kind.WEEKDAYS: lambda written, _: dates.parse_weekdays(written),
}
