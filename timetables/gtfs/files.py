"""A feed's files as rows of text, and the faults and warnings met in reading them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TypeVar

from sheets import limits
from sheets.asides import is_filler
from sheets.decoding import decode
from sheets.delimited import detect_separator, split_rows
from sheets.faults import BadCell, BadInput, Fault, shortened
from sheets.grids import may_hold_tables
from sheets.guards import UNSTORABLE, tidy
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.parsing import more_cells_than_header
from sheets.text import Text
from sheets.unpacking import File, unpack, unwrap

ValueT = TypeVar("ValueT")
LONG_FILES = ("stop_times.txt", "shapes.txt")
_TELLTALES = {"stop_times.txt", "agency.txt"}
_READ = {
    *LONG_FILES,
    *("agency.txt", "stops.txt", "routes.txt", "trips.txt", "transfers.txt"),
    *("calendar.txt", "calendar_dates.txt", "frequencies.txt"),
}


def is_feed(source: Path | bytes) -> bool:
    """Also true of a feed that lacks a file, so that `read_feed` can say which."""
    try:
        names = {_gtfs_name(file) for file in unpack(source)}
    except BadInput:
        return False
    return "stop_times.txt" in names or {"agency.txt", "stops.txt"} <= names


class Record(dict[str, str]):
    """A row by column name. A column that its file lacks is blank."""

    __slots__ = ("file", "line")

    def __init__(self, file: str, line: int, cells: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__(cells)
        self.file, self.line = file, line

    def __missing__(self, column: str) -> str:
        return ""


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
        files = [file for file in files if file.path.parent in homes]
        self.beside = [file for file in files if _is_beside(file)]
        self.files = {
            _gtfs_name(file): (unwrap(file) or [file])[0] if file.path.suffix == ".gz" else file
            for file in sorted(files, key=lambda file: file.path.suffix == ".txt")
            if not _is_beside(file)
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
        return [(line, row) for line, row in enumerate(rows, 1) if not is_filler(row)]

    def records(self, name: str, required: Sequence[str] = ()) -> Iterator[Record]:
        """Those of an absent or empty file are none. A row with a fault is left out."""
        rows = self.numbered_rows(name)
        if len(rows) < 2:
            return
        header = column_names(rows[0][1])
        self.require_columns(name, header, required)
        tidied = {cell: tidy(cell) for cell in set(chain.from_iterable(row for _, row in rows))}
        unstorable = set(filter(UNSTORABLE.search, tidied.values()))
        for line, row in rows[1:]:
            record = Record(name, line, zip(header, map(tidied.__getitem__, row), strict=False))
            if len(row) > len(header) and any(map(tidy, row[len(header) :])):
                self.fault(record, "", more_cells_than_header())
            elif unstorable and unstorable.intersection(record.values()):
                self.fault(record, "", Text("This holds a control character. Type it again."))
            elif not all(map(record.__getitem__, required)):
                blank = next(column for column in required if not record[column])
                self.fault(record, blank, Text("This may not be blank."))
            else:
                yield record

    def keyed(self, name: str, key: str, required: Sequence[str] = ()) -> dict[str, Record]:
        """Records by their id. A row that is repeated exactly counts once."""
        found: dict[str, Record] = {}
        for record in self.records(name, (key, *required)):
            first = found.setdefault(record[key], record)
            if first is not record and first != record:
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


def _is_beside(file: File) -> bool:
    """Whether it is a table of the planner's, such as buses.csv, and no part of the feed."""
    is_text = file.path.name.lower().removesuffix(".gz").endswith(".txt")
    return may_hold_tables(file) and not is_text and _gtfs_name(file) not in _READ


def _gtfs_name(file: File) -> str:
    """Stops.csv.gz stands for stops.txt. A file that is never read keeps its name."""
    usual = re.sub(r"\.(csv|txt)(\.gz)?$", ".txt", file.path.name.lower())
    return usual if usual in _READ else file.path.name.removesuffix(".gz")
