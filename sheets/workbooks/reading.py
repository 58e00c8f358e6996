"""Opens a workbook without letting a damaged one take the process down."""

import time
from xml.parsers.expat import ExpatError

from runtime.apart import Crashed, call_apart
from sheets import limits
from sheets.delimited import check_cell_lengths
from sheets.faults import BadInput, Fault
from sheets.unpacking import DAMAGE, ZIP_START, File, open_zip
from sheets.workbooks.cells import Pages, has_password, read_pages, unreadable
from sheets.workbooks.survey import survey

WORKBOOK_START = (*ZIP_START, b"\xd0\xcf\x11\xe0")
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_SECONDS = 120


def read_workbook(file: File) -> Pages:
    """Each sheet's rows by its name. Raises BadInput."""
    data = file.read(limits.UPLOAD_BYTES)
    if data.startswith(ZIP_START):
        pages = _read_zipped(data, file.name)
    elif _ENCRYPTED in data:
        raise has_password(file.name)
    else:
        pages = _read_apart(data, file.name)
    for name, rows in pages.items():
        check_cell_lengths(rows, name)
    return pages


def _read_zipped(data: bytes, file: str) -> Pages:
    archive = open_zip(file, data, limits.TABLE_BYTES)
    if "xl/workbook.bin" in archive.namelist():
        return _read_apart(data, file)
    try:
        corrections = survey(archive, file)
    except (*DAMAGE, ExpatError, LookupError, NotImplementedError):
        raise unreadable(file) from None
    return read_pages(data, file, corrections)


def _read_apart(data: bytes, file: str) -> Pages:
    """A binary workbook's size is not known beforehand, so it gets a process to spare."""
    from sheets.workbooks.binary import read_binary  # It brings in xlrd.

    deadline = time.monotonic() + _SECONDS
    try:
        result = call_apart(
            read_binary, data, file, give_up=lambda: time.monotonic() > deadline, quiet=True
        )
    except Crashed:
        result = None
    if result is None:
        raise unreadable(file)
    if isinstance(result, list):
        raise BadInput(map(Fault.from_json, result))
    return result
