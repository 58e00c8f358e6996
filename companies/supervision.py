"""Runs native code in a child process, held to a deadline, a memory cap and a request to cancel.

A worker cannot interrupt such code in its own process, nor get back the memory that it took.
"""

import json
import logging
import subprocess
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
from runtime.families import Family
from sheets.text import Text

logger = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 0.1
SECONDS_TO_STOP = 1.5
SECONDS_TO_HAND_OVER = 30


def supervise(module: str, arguments: Sequence[object], seconds: float, lease: Lease) -> None:
    """Runs a module that uses `runtime.child_process`, until it ends well or is cancelled."""
    with TemporaryFile() as log:
        child = Family(module, *arguments, stdout=subprocess.PIPE, stderr=log)
        relay = threading.Thread(target=_relay_progress, args=[child.output, lease], daemon=True)
        relay.start()
        try:
            _watch(child, time.monotonic() + seconds, lease)
        finally:
            child.end()
            relay.join()
        if child.exit_code and not lease.cancelled.is_set():
            log.seek(0)
            last_words = log.read()[-4000:].decode(errors="replace")
            logger.error("%s ended with code %s. %s", module, child.exit_code, last_words)
            raise WorkFailed(Text("It stopped unexpectedly. The server's log has the details."))


def _watch(child: Family, deadline: float, lease: Lease) -> None:
    while not child.wait(0):
        if lease.cancelled.wait(LOOK_EVERY_SECONDS):
            with suppress(psutil.Error):
                _ask_to_stop(child, lease)
            return
        if time.monotonic() > deadline:
            raise WorkFailed(Text("It ran far past its time limit and was stopped."))
        with suppress(psutil.Error):
            if child.head.memory_info().rss > settings.SOLVER_MEMORY_MB * 2**20:
                raise WorkFailed(
                    Text(
                        "It needed more than its {megabytes} MB of memory. Take a smaller part, "
                        "or have BAECHA_SOLVER_MEMORY_MB raised.",
                        megabytes=settings.SOLVER_MEMORY_MB,
                    )
                )


def _ask_to_stop(child: Family, lease: Lease) -> None:
    """Waits for the best so far, unless the child works on regardless.

    One that a busy machine has kept waiting, or that is writing its result, is given longer.
    """
    asked, worked = time.monotonic(), child.head.cpu_times().user
    child.ask_to_stop()
    while not child.wait(0) and (waited := time.monotonic() - asked) < SECONDS_TO_HAND_OVER:
        ignored = min(waited, child.head.cpu_times().user - worked) > SECONDS_TO_STOP
        if ignored and not lease.progress.get("handing_over"):
            return
        time.sleep(LOOK_EVERY_SECONDS / 2)


def _relay_progress(lines: IO[bytes], lease: Lease) -> None:
    with lines:
        for line in lines:
            with suppress(ValueError, KeyError, TypeError):  # Native engines print here too.
                lease.report(**json.loads(line)["progress"])
