"""Opens a workbook without letting a damaged one take the process down."""

import pickle
import subprocess
import sys
from pathlib import Path
from xml.parsers.expat import ExpatError

from sheets import limits
from sheets.delimited import check_cell_lengths
from sheets.faults import BadInput, Fault
from sheets.unpacking import DAMAGE, ZIP_START, File, open_zip
from sheets.workbooks import cells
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
    try:
        reader = subprocess.run(
            [sys.executable, "-m", cells.__name__, file],
            input=data,
            capture_output=True,
            cwd=Path(__file__).parents[2],
            timeout=_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        raise unreadable(file) from None
    result: Pages | list[dict[str, object]] = pickle.loads(reader.stdout)
    if isinstance(result, list):
        raise BadInput(map(Fault.from_json, result))
    return result
