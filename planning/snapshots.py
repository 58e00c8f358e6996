"""The stored form of a plan's inputs and results: zips of CSV tables that `baecha solve` reads."""

import io
from collections.abc import Iterable
from typing import Any
from zipfile import ZipFile

from planning.planners.inputs import SETTINGS, Inputs, settings_sheet
from planning.planners.interface import Planner
from sheets.stored import read_stored
from sheets.tables import Book, Sheet
from sheets.writing import write_zip

FORMAT = 1
"""Raise it when an older zip would need converting. A new column, table or setting does not."""

_MARK = b"baecha format "


class NewerFormat(Exception):
    """A later release wrote this, and reading it anyway could misread it."""


def pack_inputs(planner: Planner[Any], inputs: Inputs) -> bytes:
    needed = {table.name for table in planner.required_tables}
    sheets = [sheet for name, sheet in inputs.sheets.items() if sheet.rows or name in needed]
    return _pack([*sheets, settings_sheet(planner.settings, inputs.settings)])


def unpack_inputs(planner: Planner[Any], packed: bytes) -> Inputs:
    _check_format(packed)
    return planner.inputs(read_stored(packed, (*planner.tables, SETTINGS)), {})


def pack_results(results: Book) -> bytes:
    return _pack(results.values())


def unpack_results(planner: Planner[Any], packed: bytes) -> Book:
    _check_format(packed)
    book = read_stored(packed, planner.result_tables)
    return {table.name: book.get(table.name, Sheet(table, [])) for table in planner.result_tables}


def _pack(sheets: Iterable[Sheet]) -> bytes:
    packed = io.BytesIO(write_zip(sheets))
    with ZipFile(packed, "a") as archive:
        archive.comment = _MARK + str(FORMAT).encode()
    return packed.getvalue()


def _check_format(packed: bytes) -> None:
    with ZipFile(io.BytesIO(packed)) as archive:
        stored = int(archive.comment.removeprefix(_MARK))
    if stored > FORMAT:
        raise NewerFormat(f"This plan has format {stored}; this release reads up to {FORMAT}.")
