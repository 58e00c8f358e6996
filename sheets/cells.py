"""One cell: from what a person wrote to a value, and back."""

import math
from typing import Any

from sheets.exact import READERS, WRITERS, format_time
from sheets.faults import BadCell
from sheets.guards import tidy
from sheets.tables import Column
from sheets.text import Text

__all__ = ["BadCell", "format_cell", "format_time", "parse_cell"]


def parse_cell(column: Column, written: str) -> Any:
    """Raises BadCell."""
    written = tidy(written)
    if not written:
        if column.required:
            raise BadCell(Text("This may not be blank."))
        return column.default
    try:
        value = READERS[column.kind](written)
    except ValueError:
        raise BadCell(Text("Expected a value such as {example}.", example=column.example)) from None
    if isinstance(value, float) and not math.isfinite(value):
        raise BadCell(Text("Expected a number, such as 12.5."))
    if column.minimum is not None and value < column.minimum:
        raise BadCell(Text("Expected at least {least}.", least=format_cell(column, column.minimum)))
    if column.maximum is not None and value > column.maximum:
        raise BadCell(Text("Expected at most {most}.", most=format_cell(column, column.maximum)))
    if column.choices and value not in column.choices:
        raise BadCell(Text("Expected one of: {choices}.", choices=", ".join(column.choices)))
    return value


def format_cell(column: Column, value: Any) -> str:
    return "" if value is None else WRITERS[column.kind](value)
