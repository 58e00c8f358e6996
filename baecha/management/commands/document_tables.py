"""Writes the reference of the input tables from their declarations."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils import translation

from planning.planners import KINDS, get_planner
from registers.catalogue import REGISTERS
from sheets.cells import format_cell
from sheets.tables import Column, Kind, Table

KINDS_OF_VALUE = {
    Kind.ID: ("id", "Text that names a row. Leading zeros stay."),
    Kind.TEXT: ("text", "Any words."),
    Kind.INTEGER: ("whole number", "`45`"),
    Kind.NUMBER: ("number", "`12.5`"),
    Kind.BOOLEAN: ("yes or no", "`true` or `false`"),
    Kind.TIME: ("time", "`H:MM[:SS]` on the service day. It may pass 24:00."),
    Kind.DATE: ("date", "`2027-03-02`"),
    Kind.DATETIME: ("date and time", "`2027-03-02 09:00`, by the local clock"),
    Kind.IDS: ("ids", "`city;minibus`"),
    Kind.DATES: ("dates", "`2027-03-01;2027-05-05`"),
    Kind.WEEKDAYS: ("weekdays", "`mon;wed;fri`"),
    Kind.LATITUDE: ("latitude", "Decimal degrees north"),
    Kind.LONGITUDE: ("longitude", "Decimal degrees east"),
}

INTRODUCTION = """# Input tables

`baecha document_tables --out docs/tables.md` writes this page from the tables' declarations.

A table is a file or a sheet of its name. A column in **bold** must be there and may not be blank.
[Files](files.md) lists the other spellings that are read, and [Data](data.md) the import pages.
"""


@dataclass
class Entry:
    table: Table
    is_stored: bool = False
    readers: list[str] = field(default_factory=list)
    read_columns: set[str] = field(default_factory=set)


class Command(BaseCommand):
    help = "Prints the reference of every input table, in Markdown."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--out", type=Path, help="a file to write it to instead")

    def handle(self, *args: Any, out: Path | None = None, **options: Any) -> None:
        with translation.override("en"):
            text = "\n".join(_reference())
        if out:
            out.write_text(text, encoding="utf-8", newline="\n")
        else:
            self.stdout.write(text, ending="")


def _reference() -> Iterator[str]:
    entries = _entries()
    yield INTRODUCTION
    yield _grid(["value", "written as"], KINDS_OF_VALUE.values())
    yield _grid(
        ["table", "holds", "read by", "kept in the site"],
        (
            [f"`{e.table.name}`", e.table.title, ", ".join(e.readers), "yes" * e.is_stored]
            for e in entries
        ),
    )
    for entry in entries:
        yield from _section(entry)
    yield "## settings\n\nTwo columns, `setting` and `value`. Each kind of plan has its own.\n"
    for kind in KINDS:
        yield f"### Settings of {kind}\n"
        yield _grid(
            ["setting", "value", "meaning"],
            ([f"`{s.name}`", _value(s), _meaning(s)] for s in get_planner(kind).settings),
        )


def _entries() -> list[Entry]:
    """A planner's table and the register that keeps it, perhaps with more columns, are one."""
    entries = [Entry(register.table, is_stored=True) for register in REGISTERS.values()]
    for kind in KINDS:
        for table in get_planner(kind).tables:
            names = {column.name for column in table.columns}
            entry = next((e for e in entries if _covers(e, table, names)), None)
            if entry is None:
                entries.append(entry := Entry(table))
            is_required = table in get_planner(kind).required_tables
            entry.readers.append(f"{kind} (required)" if is_required else kind)
            entry.read_columns |= names
    return sorted(entries, key=lambda entry: entry.table.name)


def _covers(entry: Entry, table: Table, names: set[str]) -> bool:
    if entry.table.name != table.name:
        return False
    required = {column.name for column in entry.table.columns if column.required}
    return required <= names <= {column.name for column in entry.table.columns}


def _section(entry: Entry) -> Iterator[str]:
    table = entry.table
    yield f"## {table.name}\n"
    facts = [f"{table.title}.", str(table.help)]
    facts += [f"No two rows may share {_names(table.key)}."] if table.key else []
    facts += [f"Also named {_names(table.aliases)}."] if table.aliases else []
    unread = [c.name for c in table.columns if entry.readers and c.name not in entry.read_columns]
    facts += [f"Only the site reads {_names(unread)}."] if unread else []
    yield " ".join(filter(None, facts)) + "\n"
    yield _grid(
        ["column", "value", "meaning", "other headers"],
        (
            [
                f"**`{column.name}`**" if column.required else f"`{column.name}`",
                _value(column),
                _meaning(column),
                ", ".join(column.aliases),
            ]
            for column in table.columns
        ),
    )


def _value(column: Column) -> str:
    parts = [_names(column.choices) or KINDS_OF_VALUE[column.kind][0]]
    if column.refers_to:
        parts.append(f"in `{column.refers_to}`")
    if column.minimum is not None and (column.minimum or column.kind is not Kind.TIME):
        parts.append(f"at least {format_cell(column, column.minimum)}")
    if column.maximum is not None:
        parts.append(f"at most {format_cell(column, column.maximum)}")
    if column.follows:
        parts.append(f"not before `{column.follows}`")
    if default := format_cell(column, column.default):
        parts.append(f"default `{default}`")
    return "; ".join(parts)


def _meaning(column: Column) -> str:
    return f"{column.label}. {column.help}".strip()


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _grid(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = ([str(cell).replace("|", "\\|") for cell in line] for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)
