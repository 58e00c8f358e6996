"""Bus blocks at the size of a city.

    python -m benchmarks.blocks DATA [--only vilnius city-10k ...] [--skip-peer]

DATA holds `gtfs/vilnius-2015.zip`, `blocks/city-10k` and `blocks/city-50k`. "Whole" is
`baecha solve` from start to exit. "Solve" is from the problem in memory to its plan, building the
network included. The peer is OR-Tools' SimpleMinCostFlow on the plain time-space network, with
its costs as small as they can be made, and building it is not counted.
"""

import argparse
import json
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import psutil

from fleet.tables import BUSES
from planning.planners.blocks.planner import PLANNER
from planning.planners.inputs import Inputs, settings_sheet
from sheets.tables import Sheet
from sheets.writing import write_zip
from solvers.blocks.solve import solve
from solvers.chaining.problem import Problem
from solvers.chaining.relaxation import flow_score
from solvers.chaining.timespace import time_space_network
from solvers.chaining.weights import Weights, dearest_duty
from solvers.control import Stop
from solvers.flow.graph import cheapest_flow
from solvers.flow.warm_up import warm_up

VILNIUS = Path("gtfs/vilnius-2015.zip"), {"date": "2015-09-04"}
INPUTS: dict[str, tuple[Path, dict[str, str]]] = {
    "vilnius": VILNIUS,
    "city-10k": (Path("blocks/city-10k"), {}),
    "city-50k": (Path("blocks/city-50k"), {}),
    "vilnius-3-depots": VILNIUS,
}
# Shares of the fleet, uneven and with 2% to spare, so that capacities bind.
DEPOT_SHARES = (0.45, 0.35, 0.22)
START_AND_WRITING_SECONDS = 8


def with_depots(inputs: Inputs) -> Inputs:
    """Three depots, at terminals in the west, the middle and the east of the trips' starts."""
    longitude = {row["place_id"]: row["lon"] for row in inputs["places"]}
    starts = sorted(inputs["trips"].values("from_place"), key=longitude.__getitem__)
    fleet = len(solve(PLANNER.prepare(inputs).problem, Stop()).plan)
    rows = [
        BUSES.row(
            depot=starts[len(starts) * sixths // 6],
            bus_type="bus",
            seats=40,
            count=int(fleet * share),
        )
        for sixths, share in zip((1, 3, 5), DEPOT_SHARES, strict=True)
    ]
    return inputs.with_sheets(Sheet(BUSES, rows))


def whole_process(arguments: list[str], out: Path) -> tuple[dict[str, Any], float, float]:
    """The summary, the seconds, and the most megabytes that it held."""
    command = [sys.executable, "-m", "baecha", "solve", "blocks", *arguments, "--out", str(out)]
    started, peak = time.monotonic(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.02)
    seconds = time.monotonic() - started
    return json.loads((out / "summary.json").read_text(encoding="utf-8")), seconds, peak / 2**20


def peer_seconds(problem: Problem, figures: dict[str, float]) -> float:
    bus = dearest_duty(problem)
    weights = Weights(np.full(len(problem.jobs), 2 * bus), np.array([bus]), exact=False)
    network = time_space_network(problem, [[0]], weights, compact=True)
    cost = network.graph.cost
    graph = replace(network.graph, cost=cost // np.gcd.reduce(cost))
    started = time.monotonic()
    flow = cheapest_flow(graph)
    seconds = time.monotonic() - started
    for name, value in flow_score(problem, network, flow).figures(problem).items():
        if value != figures[name]:
            raise ValueError(f"The peer's {name} is {value}, and ours is {figures[name]}.")
    return seconds


def run(name: str, options: argparse.Namespace, scratch: Path) -> list[str]:
    path, settings = options.data / INPUTS[name][0], INPUTS[name][1]
    inputs, one_depot = PLANNER.read(path, settings), name != "vilnius-3-depots"
    arguments = [str(path), *(f"--set={setting}={value}" for setting, value in settings.items())]
    if not one_depot:
        inputs = with_depots(inputs)
        sheets = [
            *filter(None, inputs.sheets.values()),
            settings_sheet(PLANNER.settings, inputs.settings),
        ]
        (scratch / "depots.zip").write_bytes(write_zip(sheets))
        limit = max(1, options.time_limit - START_AND_WRITING_SECONDS)
        arguments = [str(scratch / "depots.zip"), f"--time-limit={limit}"]
    summary, whole, megabytes = whole_process(arguments, scratch / name)
    figures, bound = summary["figures"], summary["bound"].get("running_cost")
    cells = [
        name,
        f"{figures['trips']:,}",
        f"{figures['buses']:,}",
        f"{figures['running_cost']:,.0f}",
        summary["status"],
        f"{figures['running_cost'] / bound - 1:.3%}" if bound else "",
        f"{whole:.1f}",
        f"{megabytes:,.0f}",
    ]
    if not one_depot:
        return [*cells, "", "", ""]
    problem = PLANNER.prepare(inputs).problem
    started = time.monotonic()
    solve(problem, Stop())
    ours = time.monotonic() - started
    if options.skip_peer:
        return [*cells, f"{ours:.2f}", "", ""]
    theirs = peer_seconds(problem, figures)
    return [*cells, f"{ours:.2f}", f"{theirs:.1f}", f"{theirs / ours:.1f}x"]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", choices=INPUTS, default=list(INPUTS))
    parser.add_argument("--skip-peer", action="store_true")
    parser.add_argument("--time-limit", type=float, default=60, help="for three depots, whole")
    options = parser.parse_args()
    warm_up()
    header = ["input", "trips", "buses", "running cost", "status", "over its bound", "whole (s)"]
    header += ["memory (MB)", "solve (s)", "OR-Tools (s)", "speed-up"]
    print(f"| {' | '.join(header)} |\n{'| --- ' * len(header)}|")
    with TemporaryDirectory() as scratch:
        for name in options.only:
            print(f"| {' | '.join(run(name, options, Path(scratch)))} |", flush=True)


if __name__ == "__main__":
    main()
