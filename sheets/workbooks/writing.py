"""Writes a tidy workbook: real numbers, dates and times, and text that stays text."""

import io
from collections.abc import Iterable
from datetime import datetime
from typing import Any
from unicodedata import east_asian_width

from xlsxwriter import Workbook

from sheets.cells import format_cell
from sheets.exact import format_number
from sheets.faults import BadInput, Fault
from sheets.guards import WORDS, guard
from sheets.tables import Column, Kind, Sheet
from sheets.text import Text
from sheets.workbooks.cells import EXACT_DIGITS

SHEET_NAME_LENGTH = 31
_SHEET_ROWS = 2**20
_NUMBERS = (Kind.INTEGER, Kind.NUMBER, Kind.LATITUDE, Kind.LONGITUDE)
_FIRST_SAFE_YEAR = 1905  # Earlier dates differ between spreadsheets, or look like durations.
_FORMATS = {
    "text": {"num_format": "@"},
    "minutes": {"num_format": "[hh]:mm"},
    "seconds": {"num_format": "[hh]:mm:ss"},
    Kind.DATE: {"num_format": "yyyy-mm-dd"},
    Kind.DATETIME: {"num_format": "yyyy-mm-dd hh:mm:ss"},
    "header": {"bold": True, "bottom": 1, "bg_color": "#E9ECEF"},
}


class _AllDigits(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to be read back the same."""

    def __format__(self, _: str) -> str:
        return format_number(self)


def workbook_bytes(sheets: Iterable[Sheet]) -> bytes:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(1980, 1, 1)})
        formats = {name: workbook.add_format(style) for name, style in _FORMATS.items()}
        for sheet in sheets:
            if len(sheet) >= _SHEET_ROWS:
                problem = Text("This has more rows than a workbook can hold. Download it as CSV.")
                raise BadInput(Fault(problem, sheet.table.name))
            page = workbook.add_worksheet(sheet.table.name[:SHEET_NAME_LENGTH])
            for position, column in enumerate(sheet.table.columns):
                _write_column(page, position, column, sheet.values(column.name), formats)
            page.freeze_panes(1, 0)
            page.autofilter(0, 0, len(sheet), len(sheet.table.columns) - 1)
            page.repeat_rows(0)
            page.set_landscape()
            page.fit_to_pages(1, 0)
    return data.getvalue()


def _width(cell: str) -> int:
    return sum(2 if east_asian_width(letter) == "W" else 1 for letter in cell[:50])


def _write_column(
    page: Any, position: int, column: Column, values: list[Any], formats: dict[str, Any]
) -> None:
    kind = column.kind
    cells = [format_cell(column, value) for value in values]
    width = max(len(column.name) + 2, *map(_width, set(cells)), 6) + 2
    # Text format on the whole column keeps the leading zeros of ids that are typed in later.
    page.set_column(position, position, min(width, 50), formats["text"] if kind in WORDS else None)
    page.write_string(0, position, column.name, formats["header"])
    has_seconds = kind is Kind.TIME and any(cell.count(":") == 2 for cell in cells)
    clock = formats["seconds" if has_seconds else "minutes"]
    for line, (value, cell) in enumerate(zip(values, cells, strict=True), 1):
        if not cell:
            continue
        if kind in _NUMBERS and abs(value) < 10**EXACT_DIGITS:
            page.write_number(line, position, _AllDigits(value))
        elif kind is Kind.TIME and value >= 0:
            page.write_number(line, position, value / 86_400, clock)
        elif kind in (Kind.DATE, Kind.DATETIME) and value.year >= _FIRST_SAFE_YEAR:
            page.write_datetime(line, position, value, formats[kind])
        elif kind is Kind.BOOLEAN:
            page.write_boolean(line, position, value)
        else:
            # A string cell is never run as a formula, so it needs only the reader's guard.
            guarded = guard(kind, cell)
            text = cell if guarded == f"'{cell}" else guarded
            page.write_string(line, position, text, formats["text"])
