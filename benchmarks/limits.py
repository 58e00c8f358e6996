"""How far each kind of solve overruns its time limit: python -m benchmarks.limits DATA

The time is that of solving, writing the result tables and checking them, once the input is read.
Each solve has a new process, as in the site, so loading its engines counts. It exits 1 if one ends
later than a second or a tenth after its limit, whichever is more.
"""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import psutil

from planning.outcomes import make_plan
from planning.planners import get_planner
from planning.planners.inputs import Inputs
from planning.planners.interface import NoPlan
from solvers.control import Stop

GRACE_SECONDS, GRACE_SHARE = 1.0, 0.1


class Timed(NamedTuple):
    wall: float
    cpu: float  # Of all threads and child processes, so it may pass `wall`.
    ending: str


def cpu_seconds() -> float:
    used = psutil.Process().cpu_times()
    return float(used.user + used.system + used.children_user + used.children_system)


def timed_solve(kind: str, inputs: Inputs, limit: float) -> Timed:
    planner = get_planner(kind)
    case = planner.prepare(inputs)
    began, cpu_before = time.monotonic(), cpu_seconds()
    try:
        ending = str(make_plan(planner, inputs, case, Stop(limit)).summary.stop_reason)
    except NoPlan as refusal:
        ending = f"no plan: {refusal.reason}"
    return Timed(time.monotonic() - began, cpu_seconds() - cpu_before, ending)


def main() -> None:
    # Not at the top, or each solve's process would start with every engine loaded.
    from benchmarks.large_inputs import chosen_inputs, input_parser

    parser = input_parser(__doc__)
    parser.add_argument("--limit", type=float, default=3, metavar="SECONDS")
    options, failed = parser.parse_args(), False
    allowed = options.limit + max(GRACE_SECONDS, GRACE_SHARE * options.limit)
    print(f"| input | seconds | of CPU | within {allowed:g} s | ending |")
    print("| --- | --- | --- | --- | --- |")
    for name, kind, inputs in chosen_inputs(options):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            run = pool.submit(timed_solve, kind, inputs, options.limit).result()
        failed |= run.wall > allowed
        verdict = "yes" if run.wall <= allowed else "NO"
        print(f"| {name} | {run.wall:.2f} | {run.cpu:.2f} | {verdict} | {run.ending} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
