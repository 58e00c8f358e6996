"""For xls and xlsb, the errors and formats that `survey` finds in the other workbooks."""

import io
import struct
import sys
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

import xlrd

from sheets import limits
from sheets.faults import BadInput
from sheets.unpacking import ZIP_START
from sheets.workbooks.cells import Pages, read_pages
from sheets.workbooks.formats import BUILT_IN, Corrections, as_shown, digits_shown
from sheets.workbooks.survey import UNCALCULATED, related_parts

_MEMORY = 1024 * limits.MEGABYTE

# The kinds of record in an xlsb, as [MS-XLSB] numbers them.
_ROW, _SHORT_NUMBER, _FORMAT, _STYLE, _SHEET, _CELL_STYLES = 0, 2, 44, 47, 156, 617
_ERRORS, _NUMBERS = (3, 11), (5, 9)  # As typed, and as the result of a formula.


def survey_binary(data: bytes) -> dict[str, Corrections]:
    """Corrections by sheet name."""
    if data.startswith(ZIP_START):
        return _survey_xlsb(ZipFile(io.BytesIO(data)))
    try:
        return _survey_xls(data, with_formats=True)
    except Exception:  # Some programs write styles that xlrd cannot follow.
        return _survey_xls(data, with_formats=False)


def _survey_xls(data: bytes, with_formats: bool) -> dict[str, Corrections]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=with_formats,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
    codes = {number: each.format_str or "" for number, each in book.format_map.items()}
    styles: dict[int | None, int] = {
        at: digits_shown(codes.get(style.format_key, "")) for at, style in enumerate(book.xf_list)
    }
    corrections: dict[str, Corrections] = {}
    for sheet in book.sheets():
        found = corrections[sheet.name] = {}
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                digits = styles.get(cell.xf_index, 0) if cell.ctype == xlrd.XL_CELL_NUMBER else 0
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found[row, column] = _error(int(cell.value))
                elif digits and (shown := as_shown(float(cell.value), digits)):
                    found[row, column] = shown
    return corrections


def _survey_xlsb(archive: ZipFile) -> dict[str, Corrections]:
    parts, styles = related_parts(archive, "xl/_rels/workbook.bin.rels"), _xlsb_styles(archive)
    corrections = {}
    for kind, body in _records(archive, "xl/workbook.bin"):
        if kind == _SHEET:
            relation, end = _text(body, 8)
            corrections[_text(body, end)[0]] = dict(_xlsb_cells(archive, parts[relation], styles))
    return corrections


def _xlsb_styles(archive: ZipFile) -> dict[int, int]:
    formats = dict(BUILT_IN)
    styles: list[int] = []
    for kind, body in _records(archive, "xl/styles.bin"):
        if kind == _FORMAT:
            formats[int.from_bytes(body[:2], "little")] = digits_shown(_text(body, 2)[0])
        elif kind == _CELL_STYLES:
            styles = []  # The ones before were named styles, which cells do not point at.
        elif kind == _STYLE:
            styles.append(formats.get(int.from_bytes(body[2:4], "little"), 0))
    return dict(enumerate(styles))


def _xlsb_cells(
    archive: ZipFile, part: str, styles: dict[int, int]
) -> Iterator[tuple[tuple[int, int], str]]:
    row = 0
    for kind, body in _records(archive, part):
        first = int.from_bytes(body[:4], "little")
        if kind == _ROW:
            row = first
        elif kind in _ERRORS:
            yield (row, first), _error(body[8])
        elif kind in (_SHORT_NUMBER, *_NUMBERS):
            number = _short_number(body) if kind == _SHORT_NUMBER else _double(body[8:16])
            if shown := as_shown(number, styles.get(int.from_bytes(body[4:7], "little"), 0)):
                yield (row, first), shown


def _records(archive: ZipFile, part: str) -> Iterator[tuple[int, bytes]]:
    stream = io.BytesIO(archive.read(part) if part in archive.namelist() else b"")

    def number() -> int:
        value = 0
        for shift in range(0, 28, 7):
            byte = int.from_bytes(stream.read(1))
            value |= (byte & 0x7F) << shift
            if byte < 0x80:
                break
        return value

    size = len(stream.getvalue())
    while stream.tell() < size:
        yield number(), stream.read(number())


def _text(body: bytes, at: int) -> tuple[str, int]:
    """And where it ends."""
    end = at + 4 + 2 * int.from_bytes(body[at : at + 4], "little")
    return body[at + 4 : end].decode("utf-16-le"), end


def _short_number(body: bytes) -> float:
    """Thirty bits of an integer or a double, and a flag for each of that and hundredths."""
    bits = int.from_bytes(body[8:12], "little", signed=True)
    number = bits >> 2 if bits & 2 else _double(struct.pack("<4xi", bits & ~3))
    return number / 100 if bits & 1 else number


def _double(packed: bytes) -> float:
    return float(struct.unpack("<d", packed)[0])


def _error(code: int) -> str:
    return xlrd.error_text_from_code.get(code, UNCALCULATED)


def read_binary(data: bytes, file: str) -> Pages | list[dict[str, Any]]:
    """The pages, or the faults as JSON. It caps its process's memory, so call it apart."""
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        try:
            corrections = survey_binary(data)
        except Exception:
            read_pages(data, file, {})  # It may know the cause, such as a password.
            raise
        return read_pages(data, file, corrections)
    except BadInput as error:
        return [fault.to_json() for fault in error.faults]
