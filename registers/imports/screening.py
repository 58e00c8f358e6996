"""Keeps out of storage the tables that have an import of their own, such as fare-card taps.

An upload is stored as it came, and its preview quotes it. Neither may happen to card numbers.
"""

import io
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import PurePosixPath
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.files.base import ContentFile
from django.core.files.base import File as Upload

from companies.actors import Actor, Refusal
from companies.models import Company
from registers.catalogue import REGISTERS
from registers.imports.mapping import Mapper
from sheets import limits
from sheets.grids import Grid, file_grids
from sheets.headers import header_faults
from sheets.heads import heads_of, innermost
from sheets.options import NO_OPTIONS
from sheets.text import Text
from sheets.unpacking import File
from sheets.writing import csv_text


class OwnImport(ABC):
    """The app that has one adds it to OWN_IMPORTS."""

    name: str
    refusal: Text  # For a program, which must send the file there itself.
    handed_over: Text
    left_out: Text  # Where the upload has other tables too.

    @abstractmethod
    def recognises(self, head: Grid) -> bool: ...

    @abstractmethod
    def start(self, actor: Actor, file: "Upload[Any]") -> str:
        """The address at which to follow it. Raises Refusal."""


OWN_IMPORTS: list[OwnImport] = []


class HasOwnImport(Refusal):
    def __init__(self, own_import: OwnImport) -> None:
        super().__init__(str(own_import.refusal))
        self.own_import, self.code = own_import, f"is_{own_import.name}"


def screened(company: Company, upload: "Upload[Any]") -> "Upload[Any]":
    """The upload without such tables. Raises HasOwnImport if no other is left, and BadInput."""
    upload.seek(0)
    whole = File(PurePosixPath(upload.name or "upload"), partial(io.BytesIO, upload.read()))
    upload.seek(0)
    heads = [(file, heads_of(file)) for file in innermost(whole)]
    grids = [grid for _file, each in heads for grid in each]
    own = next((own for own in OWN_IMPORTS if any(map(own.recognises, grids))), None)
    if own is None:
        return upload
    if not _has_a_table(company, [grid for grid in grids if not _is_recognised(grid)]):
        raise HasOwnImport(own)
    return ContentFile(_repacked(heads, own), upload.name)


def left_out_of(data: bytes) -> list[Text]:
    """Warnings for an upload that `screened` has packed again."""
    with suppress(BadZipFile, OSError, ValueError, NotImplementedError):
        comment = ZipFile(io.BytesIO(data)).comment
        return [own.left_out for own in OWN_IMPORTS if comment == _comment(own)]
    return []


def _is_recognised(head: Grid) -> bool:
    return any(own.recognises(head) for own in OWN_IMPORTS)


def _has_a_table(company: Company, heads: Sequence[Grid]) -> bool:
    tables = {name: register.table for name, register in REGISTERS.items()}
    mapper = Mapper(company, tables)
    return any(
        not header_faults(mapper.header(heads[use.source], use), tables[use.table])
        for use in mapper.guess_uses(heads, "")
    )


def _repacked(heads: Sequence[tuple[File, list[Grid]]], own: OwnImport) -> bytes:
    packed, room = io.BytesIO(), limits.UNPACKED_BYTES
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        archive.comment = _comment(own)
        for file, grids in heads:
            for path, chunks in _kept_of(file, grids, room).items():
                with archive.open(str(path), "w") as member:
                    room -= sum(map(member.write, chunks))
    return packed.getvalue()


def _kept_of(file: File, heads: list[Grid], room: int) -> Mapping[PurePosixPath, Iterator[bytes]]:
    """A workbook's other sheets become CSV, since all its sheets share one list of strings."""
    refused = {head.name for head in heads if _is_recognised(head)}
    if not refused:
        return {file.path: file.chunks(room)}
    sheets = file_grids(file, NO_OPTIONS) if len(refused) < len(heads) else []
    return {
        file.path.parent / f"{sheet.name}.csv": _as_csv(sheet.rows)
        for sheet in sheets
        if sheet.rows and sheet.name not in refused
    }


def _as_csv(rows: list[list[str]]) -> Iterator[bytes]:
    width = max(map(len, rows))
    header, *others = (row + [""] * (width - len(row)) for row in rows)
    yield csv_text(header, others).encode()


def _comment(own: OwnImport) -> bytes:
    return f"baecha left out {own.name}".encode()
