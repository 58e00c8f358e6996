"""The stored files that rows point to, and whether each is whole."""

import hashlib
import io
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.db import models

from companies.storage import PASSING_FOLDER, reaching_storage
from planning.models import Run
from registers.models import Import
from timetables.models import StoredFeed

PARQUET_MARK = b"PAR1"  # At both ends of the file.


@dataclass(frozen=True, order=True)
class NeededFile:
    name: str
    row: str  # As in "version 12 of hill".
    sha256: str = ""


def needed_files() -> set[NeededFile]:
    """A text field that is named `file`, or ends in `_file`, is taken to name a stored file."""
    needed = set(_named_in(Run._base_manager.all(), "best_so_far__results_file"))
    for model in apps.get_models():
        rows = model._base_manager.all()
        if model is Import:
            rows = rows.filter(is_stored=False)  # Its file goes once its rows are stored.
        for field in model._meta.fields:
            if isinstance(field, models.CharField) and field.name.rpartition("_")[2] == "file":
                digest = ["digest"] if model is StoredFeed else []
                needed.update(_named_in(rows, field.name, *digest))
    return needed


def faults_of(needed: Iterable[NeededFile], open_file: Callable[[str], IO[bytes]]) -> list[str]:
    """A line for each file that is missing, unreadable, empty or damaged."""
    by_name: dict[str, list[NeededFile]] = {}
    for each in sorted(needed):
        by_name.setdefault(each.name, []).append(each)
    return [
        f"{name} {fault} ({', '.join(use.row for use in uses)})"
        for name, uses in by_name.items()
        if (fault := _fault_of(uses[0], open_file))
    ]


def _named_in(rows: models.QuerySet[Any], *fields: str) -> Iterator[NeededFile]:
    kind = rows.model._meta.model_name
    for pk, company, name, *digest in rows.values_list("pk", "company__slug", *fields):
        if name and f"/{PASSING_FOLDER}/" not in name:
            yield NeededFile(name, f"{kind} {pk} of {company}", *digest)


def _fault_of(needed: NeededFile, open_file: Callable[[str], IO[bytes]]) -> str:
    try:
        with reaching_storage(), open_file(needed.name) as file:
            content = file.read()
    except FileNotFoundError:
        return "is missing"
    except OSError as error:
        return f"cannot be read: {error.strerror}"
    if not content:
        return "is empty"
    return "" if _is_whole(needed, content) else "is damaged"


def _is_whole(needed: NeededFile, content: bytes) -> bool:
    """An upload is kept as it came, in any form, so nothing more can be said of it."""
    if needed.sha256:
        return hashlib.sha256(content).hexdigest() == needed.sha256
    if needed.name.endswith(".parquet"):
        return content.startswith(PARQUET_MARK) and content[4:].endswith(PARQUET_MARK)
    if needed.name.endswith(".zip"):
        try:
            with ZipFile(io.BytesIO(content)) as archive:
                # A plan's zip ends with the number of its format, which no checksum covers.
                is_plan = "/plans/" in needed.name
                return archive.testzip() is None and (not is_plan or archive.comment[-1:].isdigit())
        except (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error):
            return False
    return True
