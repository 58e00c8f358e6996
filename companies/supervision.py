"""Runs native code in a child process, held to a deadline, a memory cap and a request to cancel.

A worker cannot interrupt such code in its own process, nor get back the memory that it took.
"""

import json
import logging
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO

import psutil
from django.conf import settings

from companies.background import WorkFailed
from companies.leases import Lease
from sheets.text import Text

logger = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 0.1
SECONDS_TO_HAND_OVER = 1.5  # After a cancel, for the best so far.


def supervise(module: str, arguments: Sequence[object], seconds: float, lease: Lease) -> None:
    """Runs a module that uses `companies.child_process`, until it ends well or is cancelled."""
    # -P keeps whatever lies in the working folder from being imported.
    command = [sys.executable, "-P", "-m", module, *map(str, arguments)]
    pipe = subprocess.PIPE
    with (
        TemporaryFile() as log,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, bufsize=0) as child,
    ):
        relay = threading.Thread(target=_relay_progress, args=[child.stdout, lease], daemon=True)
        relay.start()
        try:
            _watch(child, time.monotonic() + seconds, lease)
        finally:
            child.kill()
            relay.join()
        if child.wait() and not lease.cancelled.is_set():
            log.seek(0)
            last_words = log.read()[-4000:].decode(errors="replace")
            logger.error("%s ended with code %s. %s", module, child.returncode, last_words)
            raise WorkFailed(Text("It stopped unexpectedly. The server's log has the details."))


def _watch(child: "subprocess.Popen[bytes]", deadline: float, lease: Lease) -> None:
    while child.poll() is None:
        if lease.cancelled.wait(LOOK_EVERY_SECONDS):
            assert child.stdin
            with suppress(OSError, subprocess.TimeoutExpired):
                child.stdin.write(b"stop\n")
                child.wait(SECONDS_TO_HAND_OVER)
            return
        if time.monotonic() > deadline:
            raise WorkFailed(Text("It ran far past its time limit and was stopped."))
        with suppress(psutil.Error):
            if psutil.Process(child.pid).memory_info().rss > settings.SOLVER_MEMORY_MB * 2**20:
                raise WorkFailed(
                    Text(
                        "It needed more than its {megabytes} MB of memory. Take a smaller part, "
                        "or have BAECHA_SOLVER_MEMORY_MB raised.",
                        megabytes=settings.SOLVER_MEMORY_MB,
                    )
                )


def _relay_progress(lines: IO[bytes], lease: Lease) -> None:
    for line in lines:
        with suppress(ValueError, KeyError, TypeError):  # Native engines print here too.
            lease.report(**json.loads(line)["progress"])
