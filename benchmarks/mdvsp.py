"""The multi-depot instances of Pepin, Desaulniers, Hertz and Huisman.

    python -m benchmarks.mdvsp FILE.inp.xz --out DIR --time-limit SECONDS
    python -m benchmarks.mdvsp FOLDER [--only m4n500s0 ...] [--skip-peer]

The peer is SCIP on the whole multi-commodity model, given the same time.
"""

import argparse
import csv
import json
import lzma
import time
from collections import Counter
from itertools import pairwise
from pathlib import Path

import numpy as np

from solvers.blocks.arcs import cheapest_on
from solvers.blocks.layered import LayeredSearch, solve_layered
from solvers.blocks.matrix import matrix_network
from solvers.chaining.problem import Ints, Plan
from solvers.control import Stop

# Beyond this the peer's model takes gigabytes, and its first linear programme outlasts the limit.
MOST_PEER_ARCS = 400_000


def read_instance(path: Path) -> tuple[Ints, list[int]]:
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    depots, trips, *numbers = map(int, data.split())
    size = depots + trips
    return np.array(numbers[depots:], np.int64).reshape(size, size), numbers[:depots]


def checked_cost(costs: Ints, capacities: list[int], plan: Plan) -> int:
    """Raises ValueError for a plan that breaks a rule."""
    depots = len(capacities)
    if sorted(job for block in plan for job in block.jobs) != list(range(len(costs) - depots)):
        raise ValueError("Not every trip is run exactly once.")
    if any(used > capacities[depot] for depot, used in Counter(b.fleet for b in plan).items()):
        raise ValueError("A depot is over its capacity.")
    tours = ([depot, *(depots + job for job in jobs), depot] for depot, jobs in plan)
    links = [int(costs[link]) for tour in tours for link in pairwise(tour)]
    if min(links) < 0:
        raise ValueError("A forbidden link is used.")
    return sum(links)


def write(folder: Path, plan: Plan, summary: dict[str, object]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "assignments.csv").open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["block_id", "depot", "bus_type", "job_id"])
        for number, (depot, jobs) in enumerate(sorted(plan), 1):
            rows.writerows([number, depot, "bus", job] for job in jobs)
    (folder / "summary.json").write_text(json.dumps(summary, indent=2), encoding="utf-8")


def peer(costs: Ints, capacities: list[int], seconds: float) -> str:
    network = matrix_network(costs, capacities)
    if len(network.layer) > MOST_PEER_ARCS:
        return "too large"
    started, empty = time.monotonic(), LayeredSearch(network, 0, lambda plan, cost: None)
    everything = np.arange(len(network.layer))
    flow, proven = cheapest_on(empty.lagrange, everything, empty.flow, Stop(seconds), 0)
    if flow[: network.jobs].any():
        return "no plan"
    cost = checked_cost(costs, capacities, network.blocks(flow))
    return f"{cost:,}{' proven' * proven} in {time.monotonic() - started:.1f} s"


def best_known(folder: Path) -> dict[str, int]:
    path = folder / "best_known.csv"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {row["instance"]: int(row["best_known"]) for row in csv.DictReader(lines)}


def run(path: Path, options: argparse.Namespace) -> str:
    started, name = time.monotonic(), path.name.split(".")[0]
    costs, capacities = read_instance(path)
    limit = options.time_limit or (30 if len(costs) - len(capacities) <= 500 else 120)
    network = matrix_network(costs, capacities)
    # The limit is for the whole command, so leave time for its start and for writing.
    left = limit - min(2, limit / 10) - (time.monotonic() - started)
    result = solve_layered(network, Stop(left), options.seed)
    cost, bound = checked_cost(costs, capacities, result.plan), int(result.bound["cost"])
    seconds, known = time.monotonic() - started, best_known(path.parent).get(name)
    status = "optimal" if result.optimal else "feasible"
    if options.out:
        summary = {
            "status": status,
            "seconds": round(seconds, 3),
            "figures": {"cost": cost, "buses": len(result.plan)},
            "bound": {"cost": bound},
        }
        write(options.out / name if options.path.is_dir() else options.out, result.plan, summary)
    with_peer = options.path.is_dir() and not options.skip_peer
    cells = [
        name,
        f"{cost:,}",
        status,
        f"{known:,}" if known else "",
        f"{cost / known - 1:+.4%}" if known else "",
        f"{bound:,}",
        f"{1 - bound / cost:.4%}",
        f"{seconds:.1f}",
        peer(costs, capacities, limit) if with_peer else "",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("path", type=Path, help="an instance, or a folder of them")
    parser.add_argument("--out", type=Path, help="where to write assignments.csv and summary.json")
    parser.add_argument("--time-limit", type=float, help="default: 30 up to 500 trips, else 120")
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--skip-peer", action="store_true")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    paths = sorted(options.path.glob("*.inp*")) if options.path.is_dir() else [options.path]
    print("| instance | cost | status | best known | against it | bound | gap | seconds | SCIP |")
    print("| --- " * 9 + "|")
    for path in paths:
        if not options.only or path.name.split(".")[0] in options.only:
            print(run(path, options), flush=True)


if __name__ == "__main__":
    main()
