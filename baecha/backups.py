"""A backup is one zip: the database in its own format, the stored files, and the secret key.

The database's own format carries its migration state, so any later release can restore it.
"""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.files.base import File
from django.core.files.storage import default_storage
from django.db import connection
from django.utils import timezone

from baecha import __version__, postgres_tools
from baecha.stored_files import NeededFile, faults_of, needed_files
from companies.models import Company
from companies.storage import PASSING_FOLDER, FileMissing, StorageFailed, reaching_storage, store_as

FORMAT = 1


class BackupError(Exception):
    pass


class IncompleteBackup(BackupError):
    """The backup was written, but it lacks files that the database points to."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("\n".join(faults))
        self.faults = faults


@contextmanager
def _as_backup_error() -> Iterator[None]:
    try:
        yield
    except postgres_tools.ToolFailed as error:
        raise BackupError(str(error)) from None


@_as_backup_error()
def back_up(target: Path) -> int:
    """Returns the number of stored files. The target appears only once it is whole."""
    if target.exists():
        raise BackupError(f"{target} exists already. Give another name.")
    if not _has_companies():
        raise BackupError("There is no company here. Are BAECHA_HOME and DATABASE_URL right?")
    if connection.vendor == "postgresql":
        postgres_tools.find_dump()  # Before any file is copied.
    with TemporaryDirectory(dir=target.parent, prefix=".baecha-") as folder:
        draft, dump = Path(folder, "backup.zip"), Path(folder, "database")
        draft.touch(mode=0o600)
        with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            # Stored files are written once. Copying them on both sides of the database's snapshot
            # catches those that are added, and those that are deleted, while it is taken.
            _add_files(archive)
            needed = needed_files()
            _dump_database(dump)
            needed &= needed_files()  # What was there on both sides of the snapshot is in it.
            unread = _add_files(archive)
            copied = len(archive.namelist())
            archive.write(dump, "database")
            archive.writestr("secret_key", settings.SECRET_KEY)
            about = {"format": FORMAT, "release": __version__, "database": connection.vendor}
            archive.writestr("backup.json", json.dumps(about | {"at": timezone.now().isoformat()}))
        faults = _faults_in(draft, needed, unread)
        draft.rename(target)
    if faults:
        raise IncompleteBackup(faults)
    return copied


@_as_backup_error()
def restore(source: Path) -> str:
    """Only into an install without a company, so nothing is lost. Returns the backup's key."""
    if _has_companies():
        raise BackupError(
            "This install holds data. Restore into an empty BAECHA_HOME, and an empty database."
        )
    if connection.vendor == "postgresql" and connection.introspection.table_names():
        raise BackupError("The database has tables already. Restore into a new one.")
    with _opened(source) as archive, TemporaryDirectory(dir=settings.HOME) as folder:
        dump = Path(archive.extract("database", folder))
        if connection.vendor == "postgresql":
            postgres_tools.find_restore(dump)  # Before any file is written.
        for name in archive.namelist():
            if name.startswith("files/"):
                stored = name.removeprefix("files/")
                with reaching_storage():
                    default_storage.delete(stored)  # Left by a restore that was interrupted.
                with archive.open(name) as file:
                    store_as(stored, File(file))
        key = archive.read("secret_key").decode()
        key_file = Path(folder, "secret_key")
        key_file.touch(mode=0o600)
        key_file.write_text(key)
        key_file.replace(settings.HOME / "secret_key")
        # Last, because it is what makes this install count as holding data.
        _load_database(dump)
    return key


def _opened(source: Path) -> ZipFile:
    try:
        archive = ZipFile(source)
        about = json.loads(archive.read("backup.json"))
        damaged = archive.testzip()
    except (BadZipFile, EOFError, KeyError, ValueError, zlib.error):
        raise BackupError(f"{source} is not a whole Baecha backup.") from None
    if damaged or any(".." in PurePosixPath(name).parts for name in archive.namelist()):
        raise BackupError(f"{source} is damaged.")
    if about["format"] > FORMAT:
        raise BackupError(f"Baecha {about['release']} made this backup. Restore it with that.")
    if about["database"] != connection.vendor:
        raise BackupError(
            f"This is a backup of {about['database']}, and this install uses {connection.vendor}. "
            "Set or unset DATABASE_URL to match."
        )
    return archive


def _has_companies() -> bool:
    migrated = Company._meta.db_table in connection.introspection.table_names()
    return migrated and Company.objects.exists()


def _add_files(archive: ZipFile) -> dict[str, StorageFailed]:
    """Those that it lacks, and those that were still being written when they were copied.

    Returns those that could not be read.
    """
    unread = {}
    for name in sorted(_stored_files("companies")):
        try:
            _add_file(archive, name)
        except FileMissing:
            pass  # Deleted meanwhile.
        except StorageFailed as error:
            unread[name] = error
    return unread


def _add_file(archive: ZipFile, name: str) -> None:
    def leave_out() -> None:
        """A zip cannot replace a member, but its index can leave one out."""
        archive.filelist.remove(archive.NameToInfo.pop(member))

    def read() -> bytes:
        with reaching_storage():
            return bytes(file.read(2**20))

    member = f"files/{name}"
    earlier = archive.NameToInfo.get(member)
    with reaching_storage():
        if earlier and earlier.file_size == default_storage.size(name):
            return
        file = default_storage.open(name)
    if earlier:
        leave_out()
    try:
        with file, archive.open(member, "w", force_zip64=True) as copy:
            copy.writelines(iter(read, b""))
    except StorageFailed:
        leave_out()
        raise


def _faults_in(
    backup: Path, needed: Iterable[NeededFile], unread: Mapping[str, StorageFailed]
) -> list[str]:
    """Goes by the copies, which are what a restore will have."""

    def open_copy(name: str) -> IO[bytes]:
        if f"files/{name}" not in archive.NameToInfo:
            raise unread.get(name) or FileNotFoundError
        return archive.open(f"files/{name}")

    with ZipFile(backup) as archive:
        return faults_of(needed, open_copy)


def _stored_files(folder: str) -> Iterator[str]:
    try:
        with reaching_storage():
            folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (f"{folder}/{name}" for name in files)
    for name in folders:
        if name != PASSING_FOLDER:
            yield from _stored_files(f"{folder}/{name}")


def _dump_database(dump: Path) -> None:
    if connection.vendor == "postgresql":
        postgres_tools.dump_to(dump)
    else:
        _copy_sqlite(connection.settings_dict["NAME"], dump)


def _load_database(dump: Path) -> None:
    if connection.vendor == "postgresql":
        postgres_tools.restore_from(dump)
    else:
        connection.close()
        _copy_sqlite(dump, connection.settings_dict["NAME"])


def _copy_sqlite(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source)) as original, closing(sqlite3.connect(target)) as copy:
            original.backup(copy)
    except sqlite3.Error as error:
        raise BackupError(f"The database could not be copied: {error}.") from None
