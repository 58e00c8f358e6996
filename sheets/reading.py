"""Reads a set of tables from a folder, a zip or a workbook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from sheets import limits
from sheets.faults import BadInput
from sheets.finding import find_tables
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.parsing import Draft
from sheets.rules import reference_faults
from sheets.tables import Sheet, Table
from sheets.unpacking import File, unpack


def read_tables(
    path: Path | bytes,
    required: Sequence[Table],
    optional: Sequence[Table] = (),
    options: ReadOptions = NO_OPTIONS,
) -> dict[str, Sheet]:
    """Absent optional tables are left out. Raises BadInput with every fault."""
    return read_files(unpack(path), required, optional, options)


def read_files(
    files: Sequence[File],
    required: Sequence[Table],
    optional: Sequence[Table],
    options: ReadOptions,
    known_ids: Mapping[str, Collection[str]] | None = None,
) -> dict[str, Sheet]:
    """`known_ids` may be referred to as well as those in the files, by the name of their table."""
    found = find_tables(files, required, optional, options)
    drafts = [
        Draft(found.grids[table.name], table)
        for table in (*required, *optional)
        if table.name in found.grids
    ]
    parsed = {each.table.name: each.parse(options, each.evidence_among(drafts)) for each in drafts}

    known = {
        name: {*result.sheet.values(key[0]), *result.refused.values(key[0])} - {None}
        for name, result in parsed.items()
        if len(key := result.sheet.table.key) == 1
        and result.has_columns
        # An optional table with no rows says no more than one that is absent.
        and (result.sheet.rows or result.refused.rows or result.sheet.table in required)
    }
    for name, ids in (known_ids or {}).items():
        known[name] = {*ids, *known.get(name, ())}
    faults = found.faults
    for result in parsed.values():
        strays = reference_faults(result.sheet, known) + reference_faults(result.refused, known)
        faults += result.faults + limits.first_faults(sorted(strays, key=lambda f: f.row or 0))
    if faults:
        raise BadInput(faults)

    book = {name: result.sheet for name, result in parsed.items()}
    if found.warnings and not book:  # Only a sheet can carry them.
        book[optional[0].name] = Sheet(optional[0], [])
    for name, sheet in list(book.items())[:1]:
        book[name] = replace(sheet, warnings=(*found.warnings, *sheet.warnings))
    return book
