"""Telling that a disk is full, which few libraries say in so many words. It needs no Django."""

import errno
import shutil
import sqlite3
from pathlib import Path

LEAST_FREE_BYTES = 2**20
POSTGRES_DISK_FULL = "53100"


def is_full(path: Path, least_free_bytes: int = LEAST_FREE_BYTES) -> bool:
    """Of the disk that holds the path, or will once it is made."""
    there = next(folder for folder in (path, *path.absolute().parents) if folder.exists())
    usage = shutil.disk_usage(there)
    return usage.total > 0 and usage.free < least_free_bytes  # Some network disks give no sizes.


def comes_of_full_disk(error: BaseException | None) -> bool:
    return error is not None and (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        or getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        or getattr(error, "sqlstate", None) == POSTGRES_DISK_FULL
        or comes_of_full_disk(error.__cause__)
    )
