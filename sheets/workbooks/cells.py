"""A workbook's cells as text, so that one parser serves workbooks and CSV files."""

import io
from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

from sheets import limits
from sheets.exact import format_number, format_time
from sheets.faults import BadInput, Fault
from sheets.text import Text
from sheets.workbooks.formats import Corrections

Pages = dict[str, list[list[str]]]
EXACT_DIGITS = 15  # All that a spreadsheet keeps of a number.


class Typed(str):
    """From a number or date cell. Its spelling is ours, so it says nothing of its author's."""

    __slots__ = ()


def read_pages(data: bytes, file: str, corrections: Mapping[str, Corrections]) -> Pages:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            return {
                page.name: _read_page(
                    workbook.get_sheet_by_name(page.name), file, corrections.get(page.name, {})
                )
                for page in workbook.sheets_metadata
                if page.typ == SheetTypeEnum.WorkSheet
            }
    except (BadInput, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise has_password(file) from None
    except BaseException:  # A panic in the Rust reader is no Exception.
        raise unreadable(file) from None


def has_password(file: str) -> BadInput:
    return BadInput(Fault(Text("The workbook has a password. Save it without one."), file))


def unreadable(file: str) -> BadInput:
    problem = Text("This cannot be read as a workbook. Open it and save it again as xlsx or CSV.")
    return BadInput(Fault(problem, file))


def _read_page(page: Any, file: str, corrections: Corrections) -> list[list[str]]:
    if page.end is None:
        return []
    limits.check_shape(file, page.end[0] + 1, page.end[1] + 1)
    rows = [
        [cell if isinstance(cell, str) else Typed(_spelling(cell)) for cell in row]
        for row in page.to_python(skip_empty_area=False)
    ]
    for (line, column), shown in corrections.items():
        if line >= 0 and column >= 0:
            limits.check_shape(file, line + 1, column + 1)
            rows += ([] for _ in range(line + 1 - len(rows)))
            rows[line] += [""] * (column + 1 - len(rows[line]))
            rows[line][column] = Typed(shown)
    # A cell merged downwards, as a route is over its trips, holds for each of its rows.
    for (top, left), (bottom, _) in page.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < min(len(row), len(rows[top])) and not row[left]:
                row[left] = rows[top][left]
    return rows


def _spelling(cell: float | date | time | timedelta) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return f"{cell:.2E}" if abs(cell) >= 10**EXACT_DIGITS else format_number(cell)
    if isinstance(cell, timedelta):
        return format_time(cell.total_seconds())
    if isinstance(cell, time):
        return format_time(
            cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6
        )
    moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
    if cell.year in (1899, 1900, 1904):  # 25:10 in a plain time format is day 1 of the calendar.
        day_zero = datetime(1904, 1, 1) if cell.year == 1904 else datetime(1899, 12, 31)
        elapsed = (moment - day_zero).total_seconds()
        return format_time(elapsed if elapsed >= 0 else elapsed % 86_400)
    if moment.time() == time():
        return moment.date().isoformat()
    return (moment + timedelta(seconds=0.5)).isoformat(" ", "seconds")
