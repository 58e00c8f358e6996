"""Tables as CSV, as a zip of CSVs and as a workbook."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from sheets.cells import format_cell
from sheets.guards import EMPTY, NOTHING, guard
from sheets.tables import Column, Sheet, Table


def write_csv(sheet: Sheet, for_excel: bool = True) -> bytes:
    """For Excel it has a byte-order mark, and text that looks like a formula is guarded."""
    if for_excel:
        return _guarded_csv(sheet, exact=False)
    columns = sheet.table.columns
    records = ([format_cell(column, row[column.name]) for column in columns] for row in sheet)
    return csv_text([column.name for column in columns], records).encode()


def write_zip(sheets: Iterable[Sheet], exact: bool = True) -> bytes:
    """The same sheets give the same bytes.

    `exact` tells an empty text or list from no value, by marks that people would not want to see
    in a download. `read_stored` gives every such value back.
    """
    return zip_files({f"{sheet.table.name}.csv": _guarded_csv(sheet, exact) for sheet in sheets})


def write_workbook(sheets: Iterable[Sheet]) -> bytes:
    from sheets.workbooks.writing import workbook_bytes

    return workbook_bytes(sheets)


def write_template(table: Table) -> bytes:
    """A CSV file of the header and one example row."""
    header = [column.name for column in table.columns]
    return csv_text(header, [[column.example for column in table.columns]]).encode("utf-8-sig")


def csv_text(header: Sequence[str], records: Iterable[Sequence[str]]) -> str:
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(header)
    writer.writerows(records)
    return text.getvalue()


def zip_files(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, data in files.items():
            member = ZipInfo(name)  # Dated 1980, so that the bytes do not depend on the clock.
            member.create_system = 3
            member.external_attr = 0o100644 << 16
            archive.writestr(member, data, ZIP_DEFLATED)
    return packed.getvalue()


def _guarded_csv(sheet: Sheet, exact: bool) -> bytes:
    cells = []
    for column in sheet.table.columns:
        values = sheet.values(column.name)
        values = [tuple(value) if isinstance(value, list) else value for value in values]
        written = {value: _guarded_cell(column, value, exact) for value in set(values)}
        cells.append([written[value] for value in values])
    header = [column.name for column in sheet.table.columns]
    return csv_text(header, zip(*cells, strict=True)).encode("utf-8-sig")


def _guarded_cell(column: Column, value: Any, exact: bool) -> str:
    if written := format_cell(column, value):
        return guard(column.kind, written)
    if not exact or value == column.default:
        return ""
    return NOTHING if value is None else EMPTY
