"""One solve in a process of its own: `python -m planning.solver_process KIND FOLDER SECONDS`.

It reads FOLDER/inputs.zip, prints progress as lines of JSON, and writes results.zip and then
answer.json. A line on standard input asks it to stop. The end of that input means that its
parent has died, so it ends too.
"""

import ctypes
import json
import os
import signal
import sys
import threading
from pathlib import Path
from typing import Any

from planning.outcomes import make_plan
from planning.planners import get_planner
from planning.planners.interface import NoPlan
from planning.snapshots import pack_results, unpack_inputs
from sheets.faults import BadInput, Fault
from solvers.control import Progress, Stage, Stop

PR_SET_PDEATHSIG = 1


def main(kind: str, folder: Path, seconds: float) -> None:
    cancelled = threading.Event()
    _follow_parent(cancelled)
    _print_progress(Progress(Stage.PREPARING))
    planner = get_planner(kind)
    answer: dict[str, Any]
    try:
        inputs = unpack_inputs(planner, (folder / "inputs.zip").read_bytes())
        case = planner.prepare(inputs)
        outcome = make_plan(planner, inputs, case, Stop(seconds, cancelled, _print_progress))
    except BadInput as error:
        answer = {"faults": [fault.to_json() for fault in error.faults]}
    except NoPlan as error:
        answer = {"faults": [Fault(error.reason).to_json()]}
    else:
        (folder / "results.zip").write_bytes(pack_results(outcome.results))
        answer = {"summary": outcome.summary.to_json()}
    (folder / "answer.part").write_text(json.dumps(answer, allow_nan=False))
    (folder / "answer.part").rename(folder / "answer.json")


def _follow_parent(cancelled: threading.Event) -> None:
    def listen() -> None:
        while os.read(0, 64):
            cancelled.set()
        os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    if sys.platform == "linux":
        # The thread cannot run while native code holds the interpreter; the kernel can.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if hasattr(os, "nice"):
        os.nice(5)  # Pages come first.


def _print_progress(progress: Progress) -> None:
    figures = {name: float(value) for name, value in progress.figures.items()}
    print(json.dumps({"stage": progress.stage, "figures": figures}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]))
