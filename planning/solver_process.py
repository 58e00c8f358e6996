"""One solve in a process of its own: `python -m planning.solver_process KIND FOLDER SECONDS`.

It reads FOLDER/inputs.zip, and writes results.zip and then answer.json.
"""

import gc
import json
import math
import os
import sys
from pathlib import Path
from typing import Any

from planning.outcomes import make_plan
from planning.planners import get_planner
from planning.planners.interface import NoPlan
from planning.snapshots import pack_results, unpack_inputs
from runtime.child_process import follow_parent, report
from sheets.faults import BadInput, Fault
from solvers.control import Progress, Stage, Stop


def main(kind: str, folder: Path, seconds: float) -> None:
    cancelled = follow_parent()
    best: dict[str, float] = {}

    def tell(progress: Progress) -> None:
        best.update({n: float(v) for n, v in progress.figures.items() if math.isfinite(v)})
        report(stage=progress.stage, figures=best, handing_over=progress.stage is Stage.CHECKING)

    # The collector would go through every row of a large input again and again, also while a
    # cancel waits for its answer.
    gc.set_threshold(200_000, 50, 100)
    tell(Progress(Stage.PREPARING))
    planner = get_planner(kind)
    answer: dict[str, Any]
    try:
        inputs = unpack_inputs(planner, (folder / "inputs.zip").read_bytes())
        case = planner.prepare(inputs)
        outcome = make_plan(planner, inputs, case, Stop(seconds, cancelled, tell))
    except BadInput as error:
        answer = {"faults": [fault.to_json() for fault in error.faults]}
    except NoPlan as error:
        answer = {"faults": [Fault(error.reason).to_json()]}
    else:
        (folder / "results.zip").write_bytes(pack_results(outcome.results))
        answer = {"summary": outcome.summary.to_json()}
    (folder / "answer.part").write_text(json.dumps(answer, allow_nan=False))
    (folder / "answer.part").rename(folder / "answer.json")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]))
    os._exit(0)  # The answer is written, and a cancel should not wait while each object is freed.
