"""A company's files, through Django's storage so that many machines can share them."""

import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any

from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from companies.models import Company
from companies.scratch import scratch_folder

PASSING_FOLDER = "passing"
"""For what must not outlive its reading, such as raw card numbers. Backups leave it out."""

WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MEDIA_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".json": "application/json",
    ".xlsx": WORKBOOK,
    ".zip": "application/zip",
}


def store(company: Company, folder: str, content: "bytes | File[Any]", suffix: str = "") -> str:
    """Returns the name to keep. A stored file is never overwritten."""
    name = f"companies/{company.pk}/{folder}/{uuid.uuid4().hex}{suffix}"
    return default_storage.save(
        name, ContentFile(content) if isinstance(content, bytes) else content
    )


def fetch(name: str) -> bytes:
    with default_storage.open(name) as file:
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
