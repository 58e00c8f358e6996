"""Which file or sheet of an input is which table."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from sheets.faults import BadInput, Fault, shortened
from sheets.grids import WORKBOOK_SUFFIXES, Grid, file_grids, may_hold_tables, stem
from sheets.headers import find_header, looks_like, plain_name
from sheets.limits import MEGABYTE
from sheets.options import ReadOptions
from sheets.tables import Table
from sheets.text import Text
from sheets.unpacking import File

# Spreadsheets export a sheet as "Book - trips.csv", and people number them, as "1. trips".
_PREFIX = re.compile(r"^.* - |^\d+[\W_]+")


@dataclass
class Found:
    grids: dict[str, Grid] = field(default_factory=dict)  # By the name of their table.
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)  # Tables that are there, with a fault.
    unused: list[str] = field(default_factory=list)  # The other files and sheets.

    def add(self, table: Table, grid: Grid) -> None:
        first = self.grids.setdefault(table.name, grid)
        if first is not grid:
            problem = Text(
                "Both {one} and {other} are this table. Remove or rename one.",
                one=_place(first),
                other=_place(grid),
            )
            self.faults.append(Fault(problem, table.name))


def table_named(name: str, tables: Sequence[Table]) -> Table | None:
    """The table that a file or sheet of this name holds, if any."""
    for plain in dict.fromkeys((plain_name(name), plain_name(_PREFIX.sub("", name)))):
        for rank in range(2):
            for table in tables:
                spellings = _spellings(table) if rank else [table.name]
                if plain in map(plain_name, spellings):
                    return table
    return None


def find_tables(
    files: Sequence[File],
    required: Sequence[Table],
    optional: Sequence[Table],
    options: ReadOptions,
) -> Found:
    tables = [*required, *optional]
    found = Found()
    home = _home(files, tables)
    is_lone = len(files) == 1 and bool(required)
    others = []
    for file in files:
        table = table_named(stem(file), tables)
        if file.path.parent != home:
            found.unused += [str(file.path)] if table else []
        elif is_lone or (table and (may_hold_tables(file) or not file.path.suffix)):
            _open(file, table, tables, options, found)
        else:
            others.append(file)
    # A workbook beside the tables may be an old copy, so it is used only if something is missing.
    for file in others:
        lacking = [
            table for table in required if table.name not in {*found.grids, *found.unreadable}
        ]
        if lacking and file.path.suffix.lower() in (*WORKBOOK_SUFFIXES, ".zip"):
            _open(file, None, [t for t in tables if t.name not in found.grids], options, found)
        else:
            found.unused += [file.name, *_sheet_names(file, options)]
    _report_absent(found, required, optional)
    return found


def _home(files: Sequence[File], tables: Sequence[Table]) -> PurePosixPath:
    """The nearest folder with a table in it. Others may hold older copies."""
    candidates = [file for file in files if may_hold_tables(file)]
    named = [file for file in candidates if table_named(stem(file), tables)]
    by_depth = defaultdict(set)
    for file in named or candidates or files:
        by_depth[len(file.path.parts)].add(file.path.parent)
    homes = sorted(by_depth[min(by_depth)]) if by_depth else [PurePosixPath()]
    if len(homes) > 1 and named:
        folders = shortened(", ".join(map(str, homes)), 200)
        problem = Text("Several folders hold tables: {folders}. Give one.", folders=folders)
        raise BadInput(Fault(problem))
    return homes[0]


def _open(
    file: File, table: Table | None, tables: Sequence[Table], options: ReadOptions, found: Found
) -> None:
    """`table` is the one that the file is named after."""
    try:
        grids = file_grids(file, options)
    except BadInput as error:
        found.faults += error.faults
        found.unreadable |= {table.name} if table else {each.name for each in tables}
        return
    spare = []
    for grid in grids:
        is_blank = not grid.separator and not any(map(any, grid.rows))
        if is_blank:
            continue
        if named := table_named(grid.name, tables):
            found.add(named, grid)
            table = None if named is table else table
        else:
            spare.append(grid)
    if table:
        fitting = [grid for grid in spare if _has_columns(grid, table)] or spare[:1]
        for grid in fitting:
            found.add(table, grid)
        spare = [grid for grid in spare if grid not in fitting]
    found.unused += [shortened(grid.name) for grid in spare]


def _sheet_names(file: File, options: ReadOptions) -> list[str]:
    """Of a workbook that is not used, and is small enough to glance at."""
    with suppress(BadInput):
        if file.path.suffix.lower() in WORKBOOK_SUFFIXES and file.read(MEGABYTE):
            return [f"{file.name}/{shortened(grid.name)}" for grid in file_grids(file, options)]
    return []


def _has_columns(grid: Grid, table: Table) -> bool:
    positions = find_header(grid.rows, table).positions
    return all(column.name in positions for column in table.columns if column.required)


def _report_absent(found: Found, required: Sequence[Table], optional: Sequence[Table]) -> None:
    for table in (*required, *optional):
        if table.name in found.grids or table.name in found.unreadable:
            continue
        near = next(
            (name for name in found.unused if looks_like(_bare(name), _spellings(table))), None
        )
        if table in required:
            found.faults.append(Fault(_missing(table, near), table.name))
        elif near:
            found.warnings.append(
                Text(
                    "“{name}” was not used. If it is the table {table}, give it that name and put "
                    "it beside the others, as CSV or as a sheet.",
                    name=near,
                    table=table.name,
                )
            )


def _missing(table: Table, near: str | None) -> Text:
    if near:
        return Text("This table is missing. If “{name}” is meant for it, rename it.", name=near)
    return Text(
        "This table is missing. Give a folder or zip with {table}.csv in it, or a workbook with a "
        "sheet named {table}.",
        table=table.name,
    )


def _spellings(table: Table) -> list[str]:
    singular = table.name.removesuffix("es" if table.name.endswith("ses") else "s")
    return [table.name, singular, *table.aliases, table.title.template, str(table.title)]


def _bare(name: str) -> str:
    return name.rpartition("/")[2].partition(".")[0]


def _place(grid: Grid) -> str:
    return grid.file if grid.separator else f"{grid.file} [{shortened(grid.name)}]"
