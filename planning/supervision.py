"""Runs a solver process and holds it to its deadline, its memory and a request to cancel."""

import json
import logging
import math
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import psutil
from django.conf import settings

from companies.background import WorkFailed
from companies.leases import Lease
from planning.outcomes import Summary
from sheets.faults import BadInput, Fault
from sheets.text import Text

logger = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 0.1
SECONDS_TO_HAND_OVER = 1.5  # After a cancel, for the best plan so far.
SPARE_SECONDS = 180  # For reading, compiling and checking, on top of twice the time limit.


def solve_apart(
    kind: str, inputs: bytes, seconds: float, lease: Lease
) -> tuple[bytes, Summary] | None:
    """The packed results and their summary, or None if cancelled before there was a plan."""
    with TemporaryDirectory(prefix="baecha-solve-") as name:
        folder = Path(name)
        (folder / "inputs.zip").write_bytes(inputs)
        # -P keeps whatever lies in the working folder from being imported.
        command = [sys.executable, "-P", "-m", "planning.solver_process", kind, name, str(seconds)]
        with (folder / "log").open("wb") as log:
            exit_code = _supervise(command, log, 2 * seconds + SPARE_SECONDS, lease)
        if (folder / "answer.json").exists():
            answer = json.loads((folder / "answer.json").read_text())
            if "summary" in answer:
                return (folder / "results.zip").read_bytes(), Summary.from_json(answer["summary"])
            if not lease.cancelled.is_set():
                raise BadInput(Fault.from_json(fault) for fault in answer["faults"])
        if lease.cancelled.is_set():
            return None
        last_words = (folder / "log").read_text(errors="replace")[-4000:]
        logger.error("The %s solver ended with code %s. %s", kind, exit_code, last_words)
        raise WorkFailed(Text("The solver stopped unexpectedly. The server's log has the details."))


def _supervise(command: list[str], log: IO[bytes], seconds: float, lease: Lease) -> int:
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, bufsize=0) as solver:
        relay = threading.Thread(target=_relay_progress, args=[solver.stdout, lease], daemon=True)
        relay.start()
        try:
            _watch(solver, time.monotonic() + seconds, lease)
        finally:
            solver.kill()
            relay.join()
    return solver.returncode


def _watch(solver: "subprocess.Popen[bytes]", deadline: float, lease: Lease) -> None:
    while solver.poll() is None:
        if lease.cancelled.wait(LOOK_EVERY_SECONDS):
            assert solver.stdin
            with suppress(OSError, subprocess.TimeoutExpired):
                solver.stdin.write(b"stop\n")
                solver.wait(SECONDS_TO_HAND_OVER)
            return
        if time.monotonic() > deadline:
            raise WorkFailed(Text("The solver ran far past its time limit and was stopped."))
        with suppress(psutil.Error):
            if psutil.Process(solver.pid).memory_info().rss > settings.SOLVER_MEMORY_MB * 2**20:
                raise WorkFailed(
                    Text(
                        "The solver needed more than its {megabytes} MB of memory. Plan a smaller "
                        "part, or have BAECHA_SOLVER_MEMORY_MB raised.",
                        megabytes=settings.SOLVER_MEMORY_MB,
                    )
                )


def _relay_progress(lines: IO[bytes], lease: Lease) -> None:
    best: dict[str, float] = {}
    for line in lines:
        with suppress(ValueError, KeyError, TypeError):  # Native engines print here too.
            progress = json.loads(line)
            best = best | {n: v for n, v in progress["figures"].items() if math.isfinite(v)}
            lease.report(stage=progress["stage"], figures=best)
