"""A backup is one zip: the database in its own format, the stored files, and the secret key.

The database's own format carries its migration state, so any later release can restore it.
"""

import json
import os
import shutil
import sqlite3
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.files.base import File
from django.core.files.storage import default_storage
from django.db import connection
from django.utils import timezone

from baecha import __version__
from companies.models import Company
from companies.storage import PASSING_FOLDER

FORMAT = 1


class BackupError(Exception):
    pass


def back_up(target: Path) -> int:
    """Returns the number of stored files. The target appears only once it is whole."""
    if target.exists():
        raise BackupError(f"{target} exists already. Give another name.")
    if not _has_companies():
        raise BackupError("There is no company here. Are BAECHA_HOME and DATABASE_URL right?")
    with TemporaryDirectory(dir=target.parent, prefix=".baecha-") as folder:
        draft, dump = Path(folder, "backup.zip"), Path(folder, "database")
        draft.touch(mode=0o600)
        with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            # Stored files are written once. Copying them on both sides of the database's snapshot
            # catches those that are added, and those that are deleted, while it is taken.
            _add_files(archive)
            _dump_database(dump)
            _add_files(archive)
            copied = len(archive.namelist())
            archive.write(dump, "database")
            archive.writestr("secret_key", settings.SECRET_KEY)
            about = {"format": FORMAT, "release": __version__, "database": connection.vendor}
            archive.writestr("backup.json", json.dumps(about | {"at": timezone.now().isoformat()}))
        draft.rename(target)
    return copied


def restore(source: Path) -> str:
    """Only into an install without a company, so nothing is lost. Returns the backup's key."""
    if _has_companies():
        raise BackupError(
            "This install holds data. Restore into an empty BAECHA_HOME, and an empty database."
        )
    if connection.vendor == "postgresql":
        _require_postgres_tool("pg_restore")
        if connection.introspection.table_names():
            raise BackupError("The database has tables already. Restore into a new one.")
    with _opened(source) as archive, TemporaryDirectory(dir=settings.HOME) as folder:
        for name in archive.namelist():
            if name.startswith("files/"):
                stored = name.removeprefix("files/")
                default_storage.delete(stored)  # Left by a restore that was interrupted.
                with archive.open(name) as file:
                    default_storage.save(stored, File(file))
        key = archive.read("secret_key").decode()
        key_file = Path(folder, "secret_key")
        key_file.touch(mode=0o600)
        key_file.write_text(key)
        key_file.replace(settings.HOME / "secret_key")
        # Last, because it is what makes this install count as holding data.
        _load_database(Path(archive.extract("database", folder)))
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


def _add_files(archive: ZipFile) -> None:
    """Those that it lacks, and those that were still being written when they were copied."""
    for name in sorted(_stored_files("companies")):
        member = f"files/{name}"
        earlier = archive.NameToInfo.get(member)
        with suppress(FileNotFoundError):
            if earlier and earlier.file_size == default_storage.size(name):
                continue
            with default_storage.open(name) as file:
                if earlier:  # A zip cannot replace a member, but its index can leave one out.
                    archive.filelist.remove(archive.NameToInfo.pop(member))
                with archive.open(member, "w", force_zip64=True) as copy:
                    shutil.copyfileobj(file, copy)


def _stored_files(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (f"{folder}/{name}" for name in files)
    for name in folders:
        if name != PASSING_FOLDER:
            yield from _stored_files(f"{folder}/{name}")


def _dump_database(dump: Path) -> None:
    if connection.vendor == "postgresql":
        _run_postgres_tool("pg_dump", "--format=custom", "--no-owner", f"--file={dump}")
    else:
        _copy_sqlite(connection.settings_dict["NAME"], dump)


def _load_database(dump: Path) -> None:
    connection.close()
    if connection.vendor == "postgresql":
        options = ["--single-transaction", "--no-owner", "--no-privileges"]
        _run_postgres_tool("pg_restore", *options, str(dump))
    else:
        _copy_sqlite(dump, connection.settings_dict["NAME"])


def _copy_sqlite(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source)) as original, closing(sqlite3.connect(target)) as copy:
            original.backup(copy)
    except sqlite3.Error as error:
        raise BackupError(f"The database could not be copied: {error}.") from None


def _require_postgres_tool(tool: str) -> None:
    if shutil.which(tool) is None:
        raise BackupError(f"{tool} is needed. Install PostgreSQL's client programs.")


def _run_postgres_tool(tool: str, *arguments: str) -> None:
    _require_postgres_tool(tool)
    database = connection.settings_dict
    # Through the environment, so that the password is not in the list of processes.
    named = {name: database[name] for name in ("HOST", "PORT", "USER", "PASSWORD")}
    named |= {name.upper(): value for name, value in database["OPTIONS"].items()}
    environment = os.environ | {f"PG{name}": str(value) for name, value in named.items() if value}
    command = [tool, f"--dbname={database['NAME']}", *arguments]
    ended = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    if ended.returncode:
        raise BackupError(f"{tool} failed: {ended.stderr.strip()}")
