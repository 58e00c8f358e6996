"""A file opened into rows of raw cells, before anything is known of what they mean."""

import re
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from sheets import limits
from sheets.decoding import decode
from sheets.delimited import SEPARATORS, detect_separator, split_rows
from sheets.faults import BadInput, Fault
from sheets.options import NO_OPTIONS, ReadOptions
from sheets.text import Text
from sheets.unpacking import File, unpack, unwrap
from sheets.workbooks.reading import WORKBOOK_START, read_workbook

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".psv", ".dat")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
WRAPPER_SUFFIXES = (".gz", ".zip")
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"7z\xbc", b"Rar!", b"\xfd7zXZ", b"PAR1")
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table|meta|head)|\[?\s*\{\s*\")", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


@dataclass(frozen=True)
class Grid:
    name: str  # The sheet's, or the file's without its extension.
    file: str
    rows: list[list[str]] = field(repr=False)  # Empty ones too: rows[0] is row 1.
    separator: str = ""  # Blank for a sheet of a workbook.
    warnings: tuple[Text, ...] = ()


def open_grids(
    source: Path | bytes, options: ReadOptions = NO_OPTIONS, name: str = ""
) -> list[Grid]:
    """Every table in a file, folder, zip or workbook: at least one. Raises BadInput.

    `name` is what an upload was called.
    """
    files = unpack(source, name)
    grids: list[Grid] = []
    for file in files:
        if len(files) == 1 or may_hold_tables(file):
            grids += [grid for grid in file_grids(file, options) if any(map(any, grid.rows))]
        if sum(len(grid.rows) for grid in grids) > 2 * limits.ROWS:
            raise limits.too_many_rows(name, limits.ROWS)
    if not grids:
        raise BadInput(Fault(Text("There is no table in this file."), name))
    return grids


def may_hold_tables(file: File) -> bool:
    return file.path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *WRAPPER_SUFFIXES)


def stem(file: File) -> str:
    """`trips`, for trips.csv.gz."""
    path = PurePosixPath(file.name)
    while path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *WRAPPER_SUFFIXES):
        path = path.with_suffix("")
    return path.name


def file_grids(file: File, options: ReadOptions) -> list[Grid]:
    """Goes by content, since files are often misnamed."""
    inner = unwrap(file)
    return [
        grid
        for each in inner
        if len(inner) == 1 or may_hold_tables(each)
        for grid in _unwrapped_grids(each, options)
    ]


def _unwrapped_grids(file: File, options: ReadOptions) -> list[Grid]:
    start = file.start(4000)
    if start.startswith(WORKBOOK_START):
        return [Grid(name, file.name, rows) for name, rows in read_workbook(file).items()]
    is_tar = start[257:262] == b"ustar"
    if start.startswith(_OTHER_FORMATS) or is_tar:
        raise _not_a_table(file)
    commonest = max((separator.encode() for separator in SEPARATORS), key=start.count)
    data = file.read_lines(limits.TABLE_BYTES, limits.ROWS, commonest)
    if b"\0\0\0\0" in start:
        raise _not_a_table(file)
    try:
        text, warning = decode(data, options.encoding, file.name)
    except BadInput:
        if len(_CONTROL.findall(start.decode("latin-1").replace("\0", ""))) > len(start) / 20:
            raise _not_a_table(file) from None
        raise
    if _MARKUP.match(text):
        problem = Text(
            "This is a web page, XML or JSON, whatever its name says. Open it in a spreadsheet "
            "and save it as xlsx or CSV."
        )
        raise BadInput(Fault(problem, file.name))
    separator = detect_separator(text)
    rows = split_rows(text, separator, file.name)
    limits.check_shape(file.name, len(rows) - 1, max(map(len, rows), default=0))
    return [Grid(stem(file), file.name, rows, separator, (warning,) if warning else ())]


def _not_a_table(file: File) -> BadInput:
    problem = Text("This is not a table. Give CSV, xlsx, xls or ods, alone or in a zip or gzip.")
    return BadInput(Fault(problem, file.name))
