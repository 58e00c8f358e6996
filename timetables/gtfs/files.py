"""A feed's files as rows of text, and the faults and warnings met in reading them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from sheets import limits
from sheets.decoding import decode
from sheets.delimited import detect_separator, split_rows
from sheets.faults import BadCell, BadInput, Fault, shortened
from sheets.guards import UNSTORABLE, tidy
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.parsing import more_cells_than_header
from sheets.text import Text
from sheets.unpacking import File, unpack, unwrap

ValueT = TypeVar("ValueT")
LONG_FILES = ("stop_times.txt", "shapes.txt")
_TELLTALES = {"stop_times.txt", "agency.txt"}


def is_feed(source: Path | bytes) -> bool:
    """Also true of a feed that lacks a file, so that `read_feed` can say which."""
    try:
        names = {_gtfs_name(file) for file in unpack(source)}
    except BadInput:
        return False
    return "stop_times.txt" in names or {"agency.txt", "stops.txt"} <= names


@dataclass(frozen=True, slots=True)
class Record:
    file: str
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


class FeedFiles:
    def __init__(self, source: Path | bytes, options: ReadOptions = NO_OPTIONS) -> None:
        files = unpack(source)
        homes = {file.path.parent for file in files if _gtfs_name(file) in _TELLTALES}
        nearest = min((len(home.parts) for home in homes), default=0)
        homes = {home for home in homes if len(home.parts) == nearest}
        if len(homes) > 1:
            folders = ", ".join(sorted(map(str, homes)))
            problem = Text("There are several feeds here: {folders}. Give one.", folders=folders)
            raise BadInput(Fault(problem))
        self.files = {
            _gtfs_name(file): unwrap(file)[0] if file.path.suffix == ".gz" else file
            for file in files
            if file.path.parent in homes
        }
        self.options = options
        self.faults: list[Fault] = []
        self.warnings: list[Text] = []

    def __contains__(self, name: str) -> bool:
        return name in self.files

    def data(self, name: str) -> bytes:
        if name not in self.files:
            return b""
        if name in LONG_FILES:
            return self.files[name].read_lines(limits.UNPACKED_BYTES, limits.FEED_ROWS)
        return self.files[name].read_lines(limits.TABLE_BYTES, limits.ROWS)

    def text(self, name: str, data: bytes) -> str:
        text, warning = decode(data, self.options.encoding, name)
        if warning:
            self.warnings.append(warning)
        return text

    def numbered_rows(self, name: str) -> list[tuple[int, list[str]]]:
        """The header, then the rows that are not empty, as they are written."""
        text = self.text(name, self.data(name))
        rows = split_rows(text, detect_separator(text[:20_000]), name)
        limits.check_shape(name, 0, max(map(len, rows), default=0))
        return [(line, row) for line, row in enumerate(rows, 1) if tidy("".join(row))]

    def records(self, name: str, required: Sequence[str] = ()) -> Iterator[Record]:
        """Those of an absent or empty file are none. A row with a fault is left out."""
        rows = self.numbered_rows(name)
        if len(rows) < 2:
            return
        header = column_names(rows[0][1])
        self.require_columns(name, header, required)
        for line, row in rows[1:]:
            record = Record(name, line, dict(zip(header, map(tidy, row), strict=False)))
            if any(map(tidy, row[len(header) :])):
                self.fault(record, "", more_cells_than_header())
            elif UNSTORABLE.search("".join(record.cells.values())):
                self.fault(record, "", Text("This holds a control character. Type it again."))
            elif blanks := [column for column in required if not record[column]]:
                self.fault(record, blanks[0], Text("This may not be blank."))
            else:
                yield record

    def keyed(self, name: str, key: str, required: Sequence[str] = ()) -> dict[str, Record]:
        """Records by their id. A row that is repeated exactly counts once."""
        found: dict[str, Record] = {}
        for record in self.records(name, (key, *required)):
            first = found.setdefault(record[key], record)
            if first is not record and first.cells != record.cells:
                self.fault(record, key, Text("Row {row} has the same id.", row=first.line))
        return found

    def require_columns(self, name: str, header: Sequence[str], required: Iterable[str]) -> None:
        problem = Text("This column is missing.")
        if missing := [column for column in required if column not in header]:
            self.faults += [Fault(problem, name, 1, column) for column in missing]
            self.raise_faults()

    def parsed(self, record: Record, column: str, parse: Callable[[str], ValueT]) -> ValueT | None:
        """None for a blank, and for a value whose fault has now been noted."""
        try:
            return parse(record[column]) if record[column] else None
        except BadCell as error:
            self.fault(record, column, error.problem)
            return None

    def fault(self, record: Record, column: str, problem: Text) -> None:
        value = shortened(record[column])
        self.faults.append(Fault(problem, record.file, record.line, column, value))

    def raise_faults(self) -> None:
        by_file = defaultdict(list)
        for fault in sorted(self.faults, key=lambda fault: fault.row or 0):
            by_file[fault.table].append(fault)
        if by_file:
            raise BadInput(
                fault for name in sorted(by_file) for fault in limits.first_faults(by_file[name])
            )


def column_names(header: Iterable[str]) -> list[str]:
    return [re.sub(r"[\s-]+", "_", tidy(name)).lower() for name in header]


def not_in(file: str) -> Text:
    return Text("This is not in {file}.", file=file)


def _gtfs_name(file: File) -> str:
    name = file.path.name.lower().removesuffix(".gz")
    return f"{name.removesuffix('.csv')}.txt" if name.endswith(".csv") else name
