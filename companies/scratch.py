"""Private working folders that do not long outlive a killed process. It needs no Django.

Some hold raw card numbers, or the key of their pseudonyms. Each has a file that its process keeps
locked, and the system lets go of that lock however the process ends.
"""

import errno
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import IO

from companies.disks import is_full

PREFIX = "baecha-scratch-"
SECONDS_TO_LOCK = 30  # A folder younger than this may be about to get its lock.


@contextmanager
def scratch_folder() -> Iterator[Path]:
    remove_abandoned_folders()  # The sweep may never run on this machine.
    with TemporaryDirectory(prefix=PREFIX) as name, Path(name, "lock").open("wb") as lock:
        _hold(lock)
        folder = Path(name, "work")
        folder.mkdir()
        try:
            yield folder
        except Exception as error:
            # A child process just ends, and a reader blames its file. Only now, before the folder
            # is emptied, can the cause be seen.
            if is_full(folder):
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from error
            raise


def remove_abandoned_folders() -> None:
    for folder in Path(gettempdir()).glob(f"{PREFIX}*"):
        with suppress(OSError):  # It is in use, another user's, or already gone.
            if time.time() - folder.stat().st_mtime > SECONDS_TO_LOCK:
                with suppress(FileNotFoundError):
                    _take_lock_away(folder / "lock")
                shutil.rmtree(folder)


def _take_lock_away(path: Path) -> None:
    """Raises OSError while it is held. Windows has no flock, but will not delete an open file."""
    with path.open("rb+") as lock:
        _hold(lock)
    if sys.platform == "win32":
        path.unlink()


def _hold(lock: IO[bytes]) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
