"""How two sets of input tables differ, row by row."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from planning.report import in_words
from sheets.cells import format_cell
from sheets.tables import Book, Column, Sheet, Table
from sheets.text import Text

EXAMPLES = 25
Record = tuple[Any, ...]


@dataclass(frozen=True)
class CellChange:
    declared: Column
    before: str
    after: str

    @property
    def column(self) -> Text:
        return self.declared.label

    def __str__(self) -> str:
        before, after = (in_words(self.declared, each) or "—" for each in (self.before, self.after))
        return f"{self.column}: {before} → {after}"


@dataclass(frozen=True)
class TableChanges:
    """The counts are whole; the lists hold the first few."""

    table: Table
    added: int
    removed: int
    changed: int
    added_rows: list[str]
    removed_rows: list[str]
    changed_rows: list[tuple[str, list[CellChange]]]

    @property
    def partly_shown(self) -> bool:
        return max(self.added, self.removed, self.changed) > EXAMPLES

    def counts(self) -> dict[str, object]:
        return {"table": self.table.name} | {
            name: getattr(self, name) for name in ("added", "removed", "changed")
        }


def table_changes(before: Book, after: Book) -> list[TableChanges]:
    """For each table of `after` whose rows differ, whatever their order."""
    changes = (_compare(before[name], sheet) for name, sheet in after.items() if name in before)
    return [change for change in changes if change]


def _compare(before: Sheet, after: Sheet) -> TableChanges | None:
    if before.rows == after.rows:
        return None
    table = after.table
    old, new = _records(before), _records(after)
    gone, come = list((old - new).elements()), list((new - old).elements())
    if not gone and not come:
        return None
    pairs = []
    if table.key:
        gone_by_key = {_key(table, record): record for record in gone}
        pairs = [
            (gone_by_key[k], record) for record in come if (k := _key(table, record)) in gone_by_key
        ]
        paired = {record for pair in pairs for record in pair}
        gone = [record for record in gone if record not in paired]
        come = [record for record in come if record not in paired]
    return TableChanges(
        table,
        len(come),
        len(gone),
        len(pairs),
        [_describe(table, record) for record in come[:EXAMPLES]],
        [_describe(table, record) for record in gone[:EXAMPLES]],
        [(_key(table, now), list(_cell_changes(table, was, now))) for was, now in pairs[:EXAMPLES]],
    )


def _records(sheet: Sheet) -> Counter[Record]:
    return Counter(zip(*(sheet.values(c.name) for c in sheet.table.columns), strict=True))


def _key(table: Table, record: Record) -> str:
    cells = zip(table.columns, record, strict=True)
    return " · ".join(format_cell(c, value) for c, value in cells if c.name in table.key)


def _describe(table: Table, record: Record) -> str:
    return " · ".join(filter(None, map(format_cell, table.columns, record)))


def _cell_changes(table: Table, was: Record, now: Record) -> Iterable[CellChange]:
    for column, old, new in zip(table.columns, was, now, strict=True):
        if old != new:
            yield CellChange(column, format_cell(column, old), format_cell(column, new))
