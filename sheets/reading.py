"""Reads a set of tables from a folder or a zip."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZipFile

from sheets.cells import BadCell, parse_cell
from sheets.exact import READERS
from sheets.faults import BadInput, Fault
from sheets.guards import NOTHING, unguard
from sheets.stored import read_stored
from sheets.tables import Sheet, Table
from sheets.text import Text

__all__ = ["read_stored", "read_tables"]


def read_tables(
    path: Path, required: Sequence[Table], optional: Sequence[Table] = ()
) -> dict[str, Sheet]:
    """Absent optional tables are left out. Raises BadInput with every fault."""
    if path.is_dir():
        files = {file.stem: file.read_bytes() for file in path.glob("*.csv")}
    else:
        with ZipFile(path) as archive:
            files = {Path(name).stem: archive.read(name) for name in archive.namelist()}
    faults = [
        Fault(Text("This table is missing."), table.name)
        for table in required
        if table.name not in files
    ]
    book = {
        table.name: _read(table, files[table.name], faults)
        for table in (*required, *optional)
        if table.name in files
    }
    for sheet in book.values() if not faults else ():
        for column in sheet.table.columns:
            if target := book.get(column.refers_to):
                known = {*target.values(target.table.key[0]), None}
                problem = Text("This is not in the table {table}.", table=column.refers_to)
                faults += [
                    sheet.fault(index, column.name, problem, value)
                    for index, value in enumerate(sheet.values(column.name))
                    if isinstance(value, str) and value not in known
                ]
    if faults:
        raise BadInput(faults)
    return book


def _read(table: Table, data: bytes, faults: list[Fault]) -> Sheet:
    rows = []
    records = csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    for line, record in enumerate(records, 2):
        row = table.row()
        for column in table.columns:
            cell = record.get(column.name) or ""
            try:
                if (literal := unguard(column.kind, cell)) is not None:
                    row[column.name] = READERS[column.kind](literal)
                else:
                    row[column.name] = None if cell == NOTHING else parse_cell(column, cell)
            except BadCell as error:
                faults.append(Fault(error.problem, table.name, line, column.name, cell))
        rows.append(row)
    return Sheet(table, rows)
