"""Finding and running the `pg_dump` and `pg_restore` that suit the server.

A newer `pg_dump` works without complaint, but the server's own `pg_restore` cannot read what it
writes, and the newer `pg_restore` may send commands that the server does not know.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from django.db import connection

# Where Debian and Red Hat keep each version's programs, off the path.
VERSIONED_FOLDERS = ("usr/lib/postgresql/*/bin", "usr/pgsql-*/bin")


class ToolFailed(Exception):
    pass


def find_dump() -> str:
    server, installed = _server_version(), _installed("pg_dump")
    if server not in installed:
        raise ToolFailed(
            f"The server is PostgreSQL {server}, and only pg_dump {server} makes a backup that is "
            f"sure to restore there. {_advice(installed)}"
        )
    return installed[server]


def find_restore(dump: Path) -> str:
    """The nearest to the server that can read the dump. An older one is safer than a newer."""
    server, installed = _server_version(), _installed("pg_restore")
    said = ""
    for version in sorted(installed, key=lambda each: (each > server, abs(each - server))):
        listing = _run(installed[version], "--list", str(dump))
        if not listing.returncode:
            return installed[version]
        said = f" ({listing.stderr.strip()})"
    if not installed:
        raise ToolFailed(f"pg_restore is needed. {_advice(installed)}")
    raise ToolFailed(
        f"No pg_restore here can read this backup{said}. If a newer pg_dump made it, restore it "
        "into a server of that version, with its client programs."
    )


def dump_to(dump: Path) -> None:
    _run_on_database(find_dump(), "--format=custom", "--no-owner", f"--file={dump}")


def restore_from(dump: Path) -> None:
    program, server = find_restore(dump), _server_version()
    connection.close()
    try:
        _run_on_database(
            program, "--single-transaction", "--no-owner", "--no-privileges", str(dump)
        )
    except ToolFailed as error:
        if (version := _version_of(program)) <= server:
            raise
        raise ToolFailed(
            f"{error}\nThis is pg_restore {version}, and the server is PostgreSQL {server}. "
            f"Restore into a server of version {version}, or, if pg_dump {server} made the backup, "
            f"install pg_restore {server}."
        ) from None


def _server_version() -> int:
    postgres: Any = connection
    return int(postgres.pg_version // 10_000)


def _installed(tool: str) -> dict[int, str]:
    """By major version. Of two alike, the one that comes first on the path."""
    versioned = [str(each) for pattern in VERSIONED_FOLDERS for each in Path("/").glob(pattern)]
    found: dict[int, str] = {}
    for folder in [*os.get_exec_path(), *versioned]:
        if (program := shutil.which(tool, path=folder)) and (version := _version_of(program)):
            found.setdefault(version, program)
    return found


def _version_of(program: str) -> int:
    """Zero if it does not run."""
    number = re.search(r"\(PostgreSQL\) (\d+)", _run(program, "--version").stdout)
    return int(number[1]) if number else 0


def _advice(installed: dict[int, str]) -> str:
    found = ", ".join(f"{version} at {program}" for version, program in installed.items())
    wanted = f"PostgreSQL {_server_version()}'s client programs"
    return f"Install {wanted}, or put them on the path. Found: {found or 'none'}."


def _run_on_database(program: str, *arguments: str) -> None:
    ended = _run(program, f"--dbname={connection.settings_dict['NAME']}", *arguments)
    if ended.returncode:
        raise ToolFailed(f"{Path(program).name} failed: {ended.stderr.strip()}")


def _run(*command: str) -> "subprocess.CompletedProcess[str]":
    database = connection.settings_dict
    # Through the environment, so that the password is not in the list of processes.
    named = {name: database[name] for name in ("HOST", "PORT", "USER", "PASSWORD")}
    named |= {name.upper(): value for name, value in database["OPTIONS"].items()}
    environment = os.environ | {f"PG{name}": str(value) for name, value in named.items() if value}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
