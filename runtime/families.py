"""The one way to start a child process, and to end it with any children of its own."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import psutil


class Family:
    """`python -m MODULE`. Its standard input closes when we die, so it need not outlive us."""

    def __init__(self, module: str, *arguments: object, **options: Any) -> None:
        self._popen = subprocess.Popen(
            # -P keeps whatever lies in the working folder from being imported.
            [sys.executable, "-P", "-m", module, *map(str, arguments)],
            stdin=subprocess.PIPE,
            # Not a session: Linux shares the processor evenly among those, whatever their priority.
            process_group=0,
            **options,
        )
        # Only `end` waits for it, so until then its id cannot pass to another process.
        self.head = psutil.Process(self._popen.pid)
        self.output = self._popen.stdout  # Where `stdout=PIPE` was asked for. Ours to close.
        self.exit_code: int | None = None  # The head's, after `end`.

    def __enter__(self) -> "Family":
        return self

    def __exit__(self, *exception: object) -> None:
        self.end()

    def ask_to_stop(self) -> None:
        """Sets the event that `child_process.follow_parent` gave it."""
        assert self._popen.stdin
        with suppress(OSError):
            os.write(self._popen.stdin.fileno(), b"stop\n")

    def ask_to_end(self) -> None:
        with suppress(psutil.Error):
            self.head.terminate()

    def wait(self, seconds: float) -> bool:
        """Whether the head has ended."""
        deadline = time.monotonic() + seconds
        while is_alive(self.head) and time.monotonic() < deadline:
            time.sleep(0.02)
        return not is_alive(self.head)

    def end(self, known: Iterable[psutil.Process] = ()) -> int:
        """At once. Returns the head's exit code."""
        if self.exit_code is None:  # Once it has been waited for, its id may be another's.
            kill_family(self.head, known)
            assert self._popen.stdin
            self._popen.stdin.close()
            self.exit_code = self._popen.wait()
        return self.exit_code


def kill_family(head: psutil.Process, known: Iterable[psutil.Process] = ()) -> None:
    """`head` may be this process. `known` finds orphans where there are no process groups."""
    members = set(known)
    with suppress(psutil.Error):
        members.update(head.children(recursive=True))
    # Parents first, or they would replace their children.
    for member in sorted(members, key=lambda member: member.pid):
        with suppress(psutil.Error):
            member.kill()
    if hasattr(os, "killpg"):  # Also gets a child that was forked after that list was made.
        with suppress(OSError):
            os.killpg(head.pid, signal.SIGKILL)
    with suppress(psutil.Error):
        head.kill()


def wait_for_parent_to_end() -> None:
    while os.read(0, 64):
        pass


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False
