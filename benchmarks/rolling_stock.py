"""Trainset rosters on a folder of tables, beside the published method and a direct CP-SAT model.

    python -m benchmarks.rolling_stock FOLDER [--only quick peers] [--scale 0.2]

Each run is a process of its own, so that its peak memory is its own. Its seconds are those of
solving and checking, and every plan passes the checker.
"""

import argparse
import random
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from datetime import timedelta
from multiprocessing import get_context
from pathlib import Path

import psutil

from planning.outcomes import make_plan
from planning.planners.inputs import Inputs
from planning.planners.rolling_stock.planner import PLANNER
from planning.planners.rolling_stock.results import write_tasks
from sheets.tables import Book, Row, Sheet
from solvers.control import Stop
from solvers.rolling_stock.exact import DirectModel
from solvers.rolling_stock.network import build_network
from solvers.rolling_stock.warm_up import warm_up

QUICK, LONG, WEEK = 40, 300, 8  # Seconds.
WEEKS = 12
PLAIN = {"look_ahead_days": 0}


@dataclass(frozen=True)
class Measured:
    figures: Mapping[str, float]
    bound: float | None
    seconds: float
    megabytes: float
    results: Book


def solve_alone(inputs: Inputs, seconds: float, direct: bool) -> Measured:
    warm_up()
    peak, finished = [0], threading.Event()

    def watch() -> None:
        while not finished.wait(0.05):
            peak[0] = max(peak[0], psutil.Process().memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    began, stop = time.monotonic(), Stop(seconds)
    case = PLANNER.prepare(inputs)
    if direct:
        network = build_network(case.problem)
        rosters = DirectModel(network, stop).solve(workers=8).rosters
        results = write_tasks(case, network.plan(rosters or [[] for _ in case.trainset_ids]))
        verdict, bound = PLANNER.check(case, results), None
        assert not verdict.broken
    else:
        outcome = make_plan(PLANNER, inputs, case, stop)
        results, verdict = outcome.results, outcome.summary.verdict
        bound = outcome.summary.bound["cost"]
    finished.set()
    return Measured(verdict.figures, bound, time.monotonic() - began, peak[0] / 1e6, results)


def measure(name: str, inputs: Inputs, seconds: float, direct: bool = False) -> Measured:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        run = pool.submit(solve_alone, inputs, seconds, direct).result()
    cost, bound = run.figures["cost"], run.bound
    cells = [
        name,
        f"{seconds:g}",
        f"{run.figures['uncovered']:,} of {run.figures['routings']:,}",
        f"{cost:,g}",
        f"{bound:,g}" if bound else "",
        f"{cost / bound - 1:.1%}" if bound else "",
        str(run.figures.get("stranded", "")),
        f"{run.seconds:.1f}",
        f"{run.megabytes:,.0f}",
    ]
    print(f"| {' | '.join(cells)} |", flush=True)
    return run


def with_rows(inputs: Inputs, **rows: list[Row]) -> Inputs:
    return inputs.with_sheets(*(Sheet(inputs[name].table, its) for name, its in rows.items()))


def other_counters(inputs: Inputs, seed: int) -> Inputs:
    """Each rule's counters dealt anew among the trainsets of a type, but for the most frequent's.

    Those fit where each trainset stands, so they only change places with others at its place.
    """
    draw, state = random.Random(seed), inputs["maintenance_state"].rows
    trainsets = {row["trainset_id"]: row for row in inputs["trainsets"]}
    frequent = min(inputs["maintenance_rules"], key=lambda rule: rule["max_km"] or 1e9)["rule_id"]
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in state:
        trainset = trainsets[row["trainset_id"]]
        place = trainset["place_id"] if row["rule_id"] == frequent else ""
        groups.setdefault((row["rule_id"], trainset["trainset_type"], place), []).append(row)
    dealt = [
        counter | {"trainset_id": row["trainset_id"]}
        for rows in groups.values()
        for row, counter in zip(rows, draw.sample(rows, len(rows)), strict=True)
    ]
    return with_rows(inputs, maintenance_state=dealt)


def smaller_workshops(inputs: Inputs) -> Inputs:
    """With two thirds of each slot's capacity, so that some work may have to be given up."""
    slots = inputs["workshop_slots"]
    return with_rows(
        inputs,
        workshop_slots=[row | {"capacity": max(1, row["capacity"] * 2 // 3)} for row in slots],
    )


def multiplied(inputs: Inputs, times: int) -> Inputs:
    """One railway with so many copies of each trainset and routing, and workshops to match."""

    def copies(table: str, key: str) -> list[Row]:
        return [row | {key: f"{row[key]}/{copy}"} for row in inputs[table] for copy in range(times)]

    return with_rows(
        inputs,
        trainsets=copies("trainsets", "trainset_id"),
        maintenance_state=copies("maintenance_state", "trainset_id"),
        routings=copies("routings", "routing_id"),
        workshop_slots=[
            row | {"capacity": row["capacity"] * times} for row in inputs["workshop_slots"]
        ],
    )


def week_by_week(inputs: Inputs, seconds: float) -> None:
    """Each solve sees one week's tables and the state that the last left, and nothing else."""
    days = PLANNER.days(inputs)
    whole_weeks, now = len(days) // 7, inputs

    def week_of(table: str, week: int) -> Iterator[Row]:
        for row in inputs[table]:
            if (row["date"] - days[0]).days // 7 == week % whole_weeks:
                yield row | {"date": row["date"] + timedelta(weeks=week - week % whole_weeks)}

    for week in range(WEEKS):
        now = with_rows(
            now, **{table: list(week_of(table, week)) for table in ("routings", "workshop_slots")}
        )
        left = measure(f"week {week + 1}", now, seconds).results["final_state"]
        places = {row["trainset_id"]: row["place_id"] for row in left}
        columns = [column.name for column in inputs["maintenance_state"].table.columns]
        now = with_rows(
            now,
            trainsets=[row | {"place_id": places[row["trainset_id"]]} for row in now["trainsets"]],
            maintenance_state=[
                {name: row[name] for name in columns} for row in left if row["rule_id"]
            ],
        )


def parts(inputs: Inputs, scale: float) -> dict[str, Callable[[], object]]:
    plain, quick, long = inputs.with_settings(**PLAIN), QUICK * scale, LONG * scale
    return {
        "quick": lambda: [
            measure("best", inputs, quick),
            measure("best, no look-ahead", plain, quick),
        ],
        "long": lambda: [
            measure("best", inputs, long),
            measure("best, no look-ahead", plain, long),
        ],
        "counters": lambda: [
            measure(f"other counters {seed}", other_counters(inputs, seed), quick)
            for seed in (1, 2, 3)
        ],
        "scarce": lambda: measure("smaller workshops", smaller_workshops(inputs), quick),
        "weeks": lambda: week_by_week(inputs, WEEK * scale),
        "peers": lambda: [
            measure("method=paper", plain.with_settings(method="paper"), quick),
            measure("direct CP-SAT", plain, quick, direct=True),
        ],
        "tenfold": lambda: measure("ten times the size", multiplied(inputs, 10), long),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    names = "quick", "long", "counters", "scarce", "weeks", "peers", "tenfold"
    parser.add_argument("--only", nargs="+", choices=names)
    parser.add_argument("--scale", type=float, default=1, help="multiplies every time limit")
    options = parser.parse_args()
    headers = "run", "limit (s)", "uncovered", "cost", "bound", "gap", "short next day", "s", "MB"
    print(f"| {' | '.join(headers)} |\n|{' --- |' * len(headers)}", flush=True)
    for name, part in parts(PLANNER.read(options.folder, {}), options.scale).items():
        if name in (options.only or [name]):
            part()


if __name__ == "__main__":
    main()
