"""The first rows of every table in an upload, to tell what it holds without reading it all."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from zipfile import ZipFile

from sheets import limits
from sheets.decoding import detect_encoding
from sheets.delimited import detect_separator, sample_rows
from sheets.faults import BadInput
from sheets.grids import Grid, file_grids, stem
from sheets.options import NO_OPTIONS
from sheets.unpacking import DAMAGE, ZIP_START, File, open_zip, unwrap
from sheets.workbooks.reading import WORKBOOK_START

HEAD_BYTES = 200_000
HEAD_ROWS = 200
_DEEPEST_WRAPPING = 4
_SHEET_PART = re.compile(r"xl/worksheets/[^/]+\.xml")


def innermost(file: File, depth: int = _DEEPEST_WRAPPING) -> Iterator[File]:
    """The files inside any zips and gzips. One that cannot be opened is given as it is."""
    try:
        inner = unwrap(file) if depth else [file]
    except BadInput:
        inner = [file]
    for each in inner:
        yield from [each] if each is file else innermost(each, depth - 1)


def heads_of(file: File) -> list[Grid]:
    """One for a text file, one for each sheet of a workbook, and none for what is unreadable."""
    with suppress(BadInput):
        start = file.start(HEAD_BYTES)
        if not start.startswith(WORKBOOK_START):
            return [_text_head(file, start)]
        grids = file_grids(_shortened(file) if start.startswith(ZIP_START) else file, NO_OPTIONS)
        return [replace(grid, rows=grid.rows[:HEAD_ROWS]) for grid in grids]
    return []


def _text_head(file: File, start: bytes) -> Grid:
    try:
        codec = detect_encoding(start)
    except BadInput:
        codec = "cp949"  # Headers are in ASCII or in Korean.
    sample = start.decode(codec, errors="replace").lstrip("\ufeff")
    separator = detect_separator(sample)
    return Grid(stem(file), file.name, sample_rows(sample, separator), separator)


def _shortened(workbook: File) -> File:
    """An xlsx with its sheets cut short, since a sheet is loaded whole. Any other as it is."""
    archive = open_zip(workbook.name, workbook.read(limits.UPLOAD_BYTES), limits.UNPACKED_BYTES)
    if not any(_is_long_sheet(m.filename, m.file_size) for m in archive.infolist()):
        return workbook
    packed = io.BytesIO()
    with suppress(*DAMAGE, NotImplementedError):
        with ZipFile(packed, "w") as short:
            for member in archive.infolist():
                if _is_long_sheet(member.filename, member.file_size):
                    with archive.open(member) as sheet:
                        rows, end, _rest = sheet.read(HEAD_BYTES).rpartition(b"</row>")
                    if not end:
                        return workbook
                    short.writestr(member.filename, rows + end + b"</sheetData></worksheet>")
                elif member.file_size <= limits.TABLE_BYTES:
                    short.writestr(member.filename, archive.read(member))
        return replace(workbook, open=lambda: io.BytesIO(packed.getvalue()), size=0)
    return workbook


def _is_long_sheet(part: str, size: int) -> bool:
    return size > HEAD_BYTES and bool(_SHEET_PART.fullmatch(part))
