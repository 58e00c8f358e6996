"""Reads a file's column, minding what spreadsheets do to cells."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sheets import dates, guards, numbers, zones
from sheets.cells import Dialect, parse_value, respelt
from sheets.exact import READERS
from sheets.faults import BadCell, shortened
from sheets.guards import WORDS, tidy
from sheets.tables import Column, Kind
from sheets.text import Text
from sheets.workbooks.cells import Typed

_IDS = (Kind.ID, Kind.IDS)
_DECIMAL_ID = re.compile(r"\d+[.,]\d*[1-9]\d*")
_DATE_CELL = re.compile(r"\d{4}-\d\d-\d\d")
_MAY_END_IN_OFFSET = re.compile(r"[:시時].*[-+−zu]", re.IGNORECASE)
_DATE_LIKE_ID = re.compile(
    r"\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)|\d\d?월 ?\d\d?일|\d\d?月\d\d?日"
)
_GARBLED = re.compile(
    "\ufffd|[ÃÂ][\x80-\xbf]|â€|[ëìí][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹Œ‘’“”•–—˜™š›œžŸ]{2}|\\?\\?"
)


def read_column(
    table: str, column: Column, distinct: Collection[str], dialect: Dialect
) -> tuple[dict[str, Any], list[Text]]:
    """The value of each distinct cell, or else its BadCell, and warnings.

    Ranges are not checked yet, since a swapped latitude deserves a better message.
    """
    # Among routes 1.1 and 1.2, route 1.0 is no accident.
    has_decimals = column.kind in _IDS and any(_DECIMAL_ID.fullmatch(cell) for cell in distinct)
    # Among dates with times, a date alone is its midnight. With no time at all it is a mistake.
    has_times = column.kind is Kind.DATETIME and any(":" in cell for cell in distinct)
    values: dict[str, Any] = {}
    for cell in distinct:
        is_midnight = has_times and ":" not in cell and _is_date(cell)
        try:
            written = f"{tidy(cell)} 00:00" if is_midnight else cell
            values[cell] = _read_cell(column, written, dialect, has_decimals)
        except BadCell as error:
            values[cell] = error
    warnings = _warnings(table, column, distinct, has_decimals)
    return values, warnings + _offset_warnings(table, column, distinct, dialect)


def _read_cell(column: Column, cell: str, dialect: Dialect, has_decimals: bool) -> Any:
    kind = column.kind
    if kind is Kind.ID and cell.isascii() and cell.isalnum() and not column.choices:
        return str(cell)
    if isinstance(cell, Typed):
        dialect = replace(dialect, decimal_mark=numbers.POINT)
        if kind in _IDS and _DATE_CELL.fullmatch(cell):
            raise BadCell(
                Text(
                    "A spreadsheet has turned this id into a date. Format the column as text and "
                    "type the id again."
                )
            )
        if kind is Kind.DATETIME and _DATE_CELL.fullmatch(cell):
            cell += " 00:00"
        if kind is Kind.TIME and re.fullmatch(r"[01]\.\d\d?", cell):  # A fraction of a day.
            cell += "00"
    written = tidy(cell)
    if written == guards.NOTHING and not column.required:
        return None
    if (literal := guards.unguard(kind, cell)) is not None:
        if kind in WORDS:
            return _read_literal(column, literal)
        written = literal
    elif written == guards.EMPTY and kind in (Kind.DATES, Kind.WEEKDAYS) and not column.required:
        return ()
    elif formula := guards.TEXT_FORMULA.fullmatch(written):
        written = formula[1]
    elif guards.SHEET_ERROR.fullmatch(written):
        raise BadCell(
            Text(
                "This is a spreadsheet's error, or a formula that was never calculated. Mend the "
                "cell there and save the file again."
            )
        )
    elif written == guards.MISSING and kind is not Kind.TEXT:
        written = ""
    elif kind in _IDS:
        written = _repaired_id(written, has_decimals)
    elif column.mixed:
        written = respelt(written, dialect)
    return parse_value(column, written, dialect)


def _is_date(cell: str) -> bool:
    return not numbers.number_readings(tidy(cell)) and bool(dates.date_readings(tidy(cell)))


def _read_literal(column: Column, literal: str) -> Any:
    if "\0" in literal:
        raise BadCell(Text("This holds a control character. Type it again."))
    if column.required and not literal:
        raise BadCell(Text("This may not be blank."))
    return READERS[column.kind](literal)


def _repaired_id(written: str, has_decimals: bool) -> str:
    if guards.ROUNDED_ID.fullmatch(written):
        raise BadCell(
            Text(
                "A spreadsheet has rounded this id, and its last digits are lost. Import the "
                "original file, or format the column as text and enter the ids again."
            )
        )
    whole = None if has_decimals else guards.FLOAT_ID.fullmatch(written)
    return whole[1] if whole else written


def _offset_warnings(
    table: str, column: Column, distinct: Collection[str], dialect: Dialect
) -> list[Text]:
    if column.kind is not Kind.DATETIME and not column.mixed:
        return []
    zone = zones.known_zone(dialect.time_zone)
    for cell in filter(_MAY_END_IN_OFFSET.search, distinct):
        with suppress(BadCell):
            moment = dates.parse_moment(tidy(cell).strip("='\""), dialect.date_order)
            if warning := zones.offset_warning(moment, zone, table, column.name):
                return [warning]
    return []


def _warnings(
    table: str, column: Column, distinct: Collection[str], has_decimals: bool
) -> list[Text]:
    if column.kind not in WORDS:
        return []
    cells = [tidy(cell) for cell in distinct if not (cell.isascii() and cell.isalnum())]
    found = []
    if garbled := next(filter(_GARBLED.search, cells), None):
        found.append(
            Text(
                "In {table}, column {column}, “{value}” seems to have been garbled before the file "
                "was saved. If so, export it again as UTF-8.",
                table=table,
                column=column.name,
                value=shortened(garbled),
            )
        )
    if column.kind is Kind.TEXT:
        return found
    if not has_decimals and (
        whole := next(filter(None, map(guards.FLOAT_ID.fullmatch, cells)), None)
    ):
        found.append(
            Text(
                "In {table}, column {column}, “{written}” was read as {value}, and others "
                "like it in the same way.",
                table=table,
                column=column.name,
                written=shortened(whole[0]),
                value=shortened(whole[1]),
            )
        )
    if dated := next(filter(_DATE_LIKE_ID.fullmatch, cells), None):
        found.append(
            Text(
                "In {table}, column {column}, “{value}” may be an id such as 1-2 that a "
                "spreadsheet turned into a date.",
                table=table,
                column=column.name,
                value=dated,
            )
        )
    return found
