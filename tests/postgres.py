"""A throwaway PostgreSQL. `python -m tests.postgres COMMAND...` runs a command against one."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.absent import MUST_TEST_EVERYTHING


def find_binaries():
    on_path = shutil.which("initdb")
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    return Path(on_path).parent if on_path else debian[-1].parent if debian else None


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="baecha-postgres-"))
        self.port, password = free_port(), secrets.token_hex(8)
        self.url = f"postgres://baecha:{password}@127.0.0.1:{self.port}/postgres"
        (self.folder / "password").write_text(password)
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        options = "-D data -U baecha -A password --pwfile password -E UTF8 --no-locale --no-sync"
        self._run("initdb", *options.split())
        self.start()
        return self

    def __exit__(self, *exception):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync=off"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self):
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop")

    def _run(self, program, *arguments):
        command = [find_binaries() / program, *arguments]
        subprocess.run(
            command, cwd=self.folder, user=self.user, check=True, stdout=subprocess.DEVNULL
        )


if __name__ == "__main__":
    if find_binaries() is None:
        print("PostgreSQL is not installed, so the tests on it are skipped.")
        sys.exit(1 if MUST_TEST_EVERYTHING else 0)
    with Postgres() as server:
        code = subprocess.call(sys.argv[1:], env=os.environ | {"TEST_DATABASE_URL": server.url})
    sys.exit(code)
