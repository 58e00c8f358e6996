"""Reopens a zip that `write_zip` made: every value exactly, with no guessing and no checks."""

import io
from collections.abc import Iterable, Sequence
from typing import Any
from zipfile import ZipFile

from sheets.delimited import exact_rows
from sheets.exact import READERS
from sheets.guards import NOTHING, unguard
from sheets.tables import Column, Sheet, Table


def read_stored(data: bytes, tables: Iterable[Table]) -> dict[str, Sheet]:
    """A table that the zip lacks is left out. A column that it lacks takes its default."""
    with ZipFile(io.BytesIO(data)) as archive:
        names = set(archive.namelist())
        return {
            table.name: _read_sheet(table, archive.read(f"{table.name}.csv"))
            for table in tables
            if f"{table.name}.csv" in names
        }


def _read_sheet(table: Table, data: bytes) -> Sheet:
    header, *records = exact_rows(data.decode("utf-8-sig"))
    cells = dict(zip(header, zip(*records, strict=True), strict=False))
    blanks = [""] * len(records)
    columns = [_read_column(column, cells.get(column.name, blanks)) for column in table.columns]
    names = [column.name for column in table.columns]
    rows = [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
    return Sheet(table, rows)


def _read_column(column: Column, cells: Sequence[str]) -> list[Any]:
    values = {cell: _read_cell(column, cell) for cell in set(cells)}
    return [values[cell] for cell in cells]


def _read_cell(column: Column, cell: str) -> Any:
    if not cell:
        return column.default
    if cell == NOTHING:
        return None
    literal = unguard(column.kind, cell)
    return READERS[column.kind](cell if literal is None else literal)
