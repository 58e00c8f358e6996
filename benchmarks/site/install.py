"""An install in a temporary folder, whose processes are real and are known by their ids."""

import os
import secrets
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

import django
import psutil

from benchmarks.site.postgres import Postgres, free_port

T = TypeVar("T")
DATABASES = ("sqlite", "postgresql")


def wait_for(find: Callable[[], T | None], what: str, seconds: float = 180) -> T:
    deadline = time.monotonic() + seconds
    while not (found := find()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds:.0f} s for {what}.")
        time.sleep(0.05)
    return found


def is_solver(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return process.is_running() and "planning.solver_process" in process.cmdline()
    return False


def kill_all(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


class Machine:
    """One `baecha` command, with a data folder and a working folder of its own."""

    def __init__(self, folder: Path, *command: str) -> None:
        self.folder, self.command = folder, command
        folder.mkdir()
        self.start()

    def start(self) -> None:
        with (self.folder / "log").open("ab") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "baecha", *self.command],
                cwd=self.folder,
                env=os.environ | {"BAECHA_HOME": str(self.folder)},
                stdout=log,
                stderr=log,
            )

    def family(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            return psutil.Process(self.process.pid).children(recursive=True)
        return []

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait()


class Install:
    def __init__(self, folder: Path, postgres: Postgres | None) -> None:
        self.folder, self.postgres = folder, postgres
        self.machines: list[Machine] = []

    def start_web(self, with_workers: bool = False) -> tuple[Machine, int]:
        port, options = free_port(), [] if with_workers else ["--no-workers"]
        return self._start("serve", "--port", str(port), *options), port

    def start_workers(self) -> Machine:
        return self._start("worker")

    def processes(self) -> list[psutil.Process]:
        """By their working folders, which finds orphans too."""
        folders = {str(machine.folder.resolve()) for machine in self.machines}
        return [each for each in psutil.process_iter(["cwd"]) if each.info["cwd"] in folders]

    def stop(self, patience: float = 5) -> list[psutil.Process]:
        """Returns the processes that outlived their machines, having killed them."""
        for machine in self.machines:
            machine.stop()
        with suppress(TimeoutError):
            wait_for(lambda: not self.processes(), "the processes to end", patience)
        left = self.processes()
        kill_all(left)
        return left

    def _start(self, *command: str) -> Machine:
        self.machines.append(Machine(self.folder / f"machine-{len(self.machines)}", *command))
        return self.machines[-1]


@contextmanager
def installed(database: str, **environment: str) -> Iterator[Install]:
    """Also sets Django up in this process, on the same database and files."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="baecha-install-")))
        postgres = stack.enter_context(Postgres()) if database == "postgresql" else None
        for name in [name for name in os.environ if name.startswith("BAECHA_")]:
            del os.environ[name]
        os.environ.update(
            DJANGO_SETTINGS_MODULE="baecha.settings.site",
            DATABASE_URL=postgres.url if postgres else f"sqlite:///{folder / 'baecha.sqlite3'}",
            BAECHA_HOME=str(folder / "home"),
            BAECHA_FILES=str(folder / "files"),
            **{"BAECHA_SECRET_KEY": secrets.token_urlsafe(50)} | environment,
        )
        django.setup()
        from baecha.database import prepare_database

        prepare_database()
        install = Install(folder, postgres)
        try:
            yield install
        except BaseException:
            for machine in install.machines:
                print(
                    machine.command, (machine.folder / "log").read_text()[-3000:], file=sys.stderr
                )
            raise
        finally:
            install.stop()
