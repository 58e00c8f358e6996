"""Charter days beside the published method and OR-Tools: `python -m benchmarks.charter DATA`.

DATA holds `charter/day-*` and `charter/large-600`. Ours is timed as the whole `baecha solve`
command, from starting its process. The routing solver gets the whole limit for its search alone.
Every plan goes through the checker.
"""

import argparse
import json
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from benchmarks.charter_routing import solve_by_routing
from planning.planners.charter.case import CharterCase
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.solving import as_published
from solvers.chaining.check import check
from solvers.control import Stop

AIMS = ("uncovered", "rental_cost", "buses", "running_cost")
PEERS = {"paper": "method=paper", "routing": "OR-Tools routing"}
FEW_REQUESTS = 150
OVERHEAD = 0.06  # Of a limit: kept back for starting, reading and writing.


def run_command(folder: Path, seconds: float) -> tuple[dict[str, Any], float, int]:
    """The summary, the seconds on the clock, and the most megabytes seen in use."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "baecha", "solve", "charter", str(folder), "--out", out]
        limit = ["--time-limit", str(seconds * (1 - OVERHEAD))]
        started, peak = time.monotonic(), 0
        with (Path(out) / "log").open("w") as log:
            process = psutil.Popen([*command, *limit], stdout=log)
            while process.poll() is None:
                with suppress(psutil.Error):
                    peak = max(peak, process.memory_info().rss)
                time.sleep(0.02)
        took = time.monotonic() - started
        if process.returncode:
            raise SystemExit(f"baecha solve failed on {folder}")
        return json.loads((Path(out) / "summary.json").read_text("utf-8")), took, peak // 2**20


def peer_figures(peer: str, case: CharterCase, seconds: float) -> Mapping[str, float] | None:
    """None if it finds no plan that keeps the rules."""
    is_paper = peer == "paper"
    plan = as_published(case, Stop()).plan if is_paper else solve_by_routing(case.problem, seconds)
    if plan is None:
        return None
    audit = check(case.problem, plan)
    return None if audit.violations else audit.figures


def shown(figures: Mapping[str, float] | None) -> str:
    if figures is None:
        return "no plan"
    aims = " / ".join(f"{figures[name]:,.0f}" if name in figures else "–" for name in AIMS[1:])
    return f"{aims}, {left:.0f} uncovered" if (left := figures.get("uncovered")) else aims


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", default=[""], help="parts of names: day-1 large")
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(PEERS))
    parser.add_argument("--small", type=float, default=5, metavar="SECONDS", help="for a day")
    parser.add_argument("--large", type=float, default=60, metavar="SECONDS")
    options = parser.parse_args(arguments)

    header = ["day", "requests", "limit (s)", "ours", "bound", "status", "took (s)", "MB"]
    header += [PEERS[peer] for peer in options.peers]
    print("Plans read as rental cost / buses / running cost.\n")
    print(f"| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    beaten = []
    for folder in sorted((options.data / "charter").iterdir()):
        if not folder.is_dir() or not any(part in folder.name for part in options.only):
            continue
        case = PLANNER.prepare(PLANNER.read(folder, {}))
        seconds = options.small if len(case.jobs) <= FEW_REQUESTS else options.large
        summary, took, megabytes = run_command(folder, seconds)
        ours = summary["figures"]
        peers = [peer_figures(peer, case, seconds) for peer in options.peers]
        if any(peer and [peer[a] for a in AIMS] < [ours[a] for a in AIMS] for peer in peers):
            beaten.append(folder.name)
        cells = [folder.name, len(case.jobs), f"{seconds:g}", shown(ours), shown(summary["bound"])]
        cells += [summary["status"], f"{took:.1f}", megabytes, *map(shown, peers)]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
    if options.peers:
        print(f"\nA peer did better on: {', '.join(beaten) or 'none'}.")


if __name__ == "__main__":
    main()
