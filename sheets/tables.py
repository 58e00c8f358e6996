"""How a table is declared. One declaration serves files, pages, the API and the docs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sheets.faults import Fault
from sheets.text import NO_TEXT, Text

Row = dict[str, Any]


class Kind(StrEnum):
    """What a cell holds. The comment gives the Python value that it is read as."""

    ID = "id"  # str
    TEXT = "text"  # str
    INTEGER = "integer"  # int
    NUMBER = "number"  # float
    BOOLEAN = "boolean"  # bool
    TIME = "time"  # int: seconds into the service day, which may pass 24:00
    DATE = "date"  # datetime.date
    DATETIME = "datetime"  # datetime.datetime without a zone: the local clock
    IDS = "ids"  # tuple[str, ...]
    DATES = "dates"  # tuple[datetime.date, ...]
    WEEKDAYS = "weekdays"  # tuple[int, ...], Monday being 0
    LATITUDE = "latitude"  # float degrees
    LONGITUDE = "longitude"  # float degrees


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    label: Text
    help: Text = NO_TEXT
    required: bool = False  # The header must be there, and no cell may be blank.
    default: Any = None  # What a blank or absent cell is read as.
    aliases: tuple[str, ...] = ()
    example: str = ""
    minimum: float | None = None
    maximum: float | None = None
    choices: Mapping[str, Text] = field(default_factory=dict, hash=False)
    refers_to: str = ""  # The table whose one-column key this column's ids must be in.
    if_unlisted: Text = NO_TEXT  # What to say of such an id when most of them are not there.
    follows: str = ""  # The time column that this one may not precede, as arrival and departure.
    mixed: bool = False  # Text that is later read as numbers, dates or whatever it turns out to be.
    # In a file, a blank is filled from another row that has the same id in that column.
    shared_by: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class Setting(Column):
    """One row of the `settings` table."""

    advanced: bool = False  # Pages fold it away.


@dataclass(frozen=True)
class Table:
    name: str
    title: Text
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()  # No two rows may agree in all of these columns.
    help: Text = NO_TEXT
    aliases: tuple[str, ...] = ()

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def row(self, **values: Any) -> Row:
        """A whole row, with defaults for the columns left out."""
        row = {column.name: column.default for column in self.columns}
        if unknown := values.keys() - row.keys():
            raise KeyError(f"{self.name} has no column {sorted(unknown)}")
        return row | values


@dataclass(frozen=True)
class Sheet:
    """A table's rows. Every row has every declared column."""

    table: Table
    rows: list[Row]
    lines: Sequence[int] = field(default=(), compare=False)  # Each row's number in its file.
    warnings: tuple[Text, ...] = field(default=(), compare=False)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def values(self, column: str) -> list[Any]:
        return [row[column] for row in self.rows]

    def line(self, index: int) -> int:
        return self.lines[index] if self.lines else index + 2

    def only(self, indexes: Sequence[int]) -> "Sheet":
        """Those rows, each keeping its number."""
        rows = [self.rows[index] for index in indexes]
        return Sheet(self.table, rows, [self.line(index) for index in indexes], self.warnings)

    def fault(self, index: int, column: str, problem: Text, value: str = "") -> Fault:
        """A fault in `rows[index]`, placed where its author will find it."""
        return Fault(problem, self.table.name, self.line(index), column, value)


Book = Mapping[str, Sheet]
"""Sheets by the name of their table."""
