"""A company's files, through Django's storage so that many machines can share them."""

import errno
import logging
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path, PurePath
from typing import Any

from django.conf import settings
from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage
from django.db import OperationalError
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from companies.disks import comes_of_full_disk, is_full
from companies.models import Company
from companies.scratch import scratch_folder
from sheets.text import Text

logger = logging.getLogger(__name__)

RETRY_SECONDS = 60
PASSING_FOLDER = "passing"
"""For what must not outlive its reading, such as raw card numbers. Backups leave it out."""

WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MEDIA_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".json": "application/json",
    ".xlsx": WORKBOOK,
    ".zip": "application/zip",
}
_stored_so_far: ContextVar[list[str]] = ContextVar("stored_so_far")


class StorageFailed(OSError):
    """Whatever the storage raised. Those for S3 and the like have exceptions of their own."""


class FileMissing(StorageFailed, FileNotFoundError):
    pass


@contextmanager
def reaching_storage() -> Iterator[None]:
    """Around calls to `default_storage`, so that it fails only with StorageFailed."""
    try:
        yield
    except StorageFailed:
        raise
    except FileNotFoundError as error:
        raise FileMissing(errno.ENOENT, error.strerror or "No such file") from error
    except OSError as error:
        raise StorageFailed(error.errno, error.strerror or type(error).__name__) from error
    except Exception as error:
        # Only its name, since its words may quote addresses and keys. The log has them.
        raise StorageFailed(errno.EIO, type(error).__name__) from error


def failure_behind(error: BaseException | None) -> Text | None:
    """What to tell people, if the error comes of a full disk or of the file storage."""
    # SQLite reports some writes to a full disk as a mere "disk I/O error".
    is_sqlite = error is not None and hasattr(error.__cause__, "sqlite_errorcode")
    if comes_of_full_disk(error) or (
        is_sqlite and isinstance(error, OperationalError) and is_full(settings.HOME)
    ):
        return Text(
            "The server's disk is full. Try again once whoever runs this install has made room."
        )
    return file_failure(error) if isinstance(error, StorageFailed) else None


def file_failure(error: OSError) -> Text:
    return Text(
        "A file could not be stored or read: {cause}. Try again once that is mended.",
        cause=error.strerror or type(error).__name__,
    )


def store(company: Company, folder: str, content: "bytes | File[Any]", suffix: str = "") -> str:
    """Returns the name to keep. A stored file is never overwritten."""
    name = store_as(f"companies/{company.pk}/{folder}/{uuid.uuid4().hex}{suffix}", content)
    _stored_so_far.get([]).append(name)
    return name


def store_as(name: str, content: "bytes | File[Any]") -> str:
    """Whole or not at all. Returns another name if this one is taken."""
    try:
        with reaching_storage():
            file = ContentFile(content) if isinstance(content, bytes) else content
            return default_storage.save(name, file)
    except StorageFailed:
        discard(name)
        raise


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """If the block fails, what it stored is deleted. Put it around the rows' transaction."""
    names: list[str] = []
    outer = _stored_so_far.set(names)
    try:
        yield
    except BaseException:
        for name in names:
            discard(name)
        raise
    finally:
        _stored_so_far.reset(outer)


def discard(name: str) -> None:
    """For tidying up, where a failure must not hide the first one."""
    try:
        with reaching_storage():
            default_storage.delete(name)
    except StorageFailed as error:
        logger.warning("%s could not be deleted: %s", name, error)


def fetch(name: str) -> bytes:
    with reaching_storage(), default_storage.open(name) as file:
        return bytes(file.read())


@contextmanager
def on_disk(file: "File[Any]", name: str = "") -> Iterator[Path]:
    """A passing copy of an upload or stored file, under a name that readers can go by."""
    plain = "".join(c for c in PurePath(name or file.name or "").name if c.isprintable())
    with scratch_folder() as folder:
        path = folder / (plain.strip(". ")[-60:] or "upload")
        file.seek(0)
        with path.open("wb") as copy:
            shutil.copyfileobj(file, copy)
        yield path


def download(content: bytes, file_name: str) -> HttpResponse:
    safe_name = "".join(c if c.isalnum() or c in "._-" else "-" for c in file_name)
    return HttpResponse(
        content,
        content_type=_MEDIA_TYPES.get(PurePath(safe_name).suffix, "application/octet-stream"),
        headers={"Content-Disposition": content_disposition_header(True, safe_name)},
    )
