"""Retiming on real routes, beside the published method: `python -m benchmarks.headways DATA`.

DATA holds a `route-*` folder for each route, and may hold `route-*.measured_arrivals.csv.xz`.
The first five days of a route are its first week, and the rest its second.
"""

import argparse
import lzma
import time
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from statistics import fmean

import numpy as np
import polars as pl

from planning.planners.headways.case import Case
from planning.planners.headways.planner import PLANNER
from planning.planners.headways.verdict import as_operated
from planning.planners.inputs import Inputs
from smartcard.runs import rebuild
from smartcard.simulation import Simulation, as_sheet
from smartcard.snapshots import rides_of
from solvers.control import Stop
from solvers.headways.check import check, serve
from solvers.headways.paper import solve_as_published
from solvers.headways.problem import Problem
from solvers.headways.solve import solve


def figures(inputs: Inputs, **settings: object) -> dict[str, float]:
    case = PLANNER.prepare(inputs.with_settings(**settings))
    verdict = PLANNER.check(case, PLANNER.solve(case, Stop()).plan)
    if verdict.broken:
        raise SystemExit(str(verdict.broken[0].message))
    return dict(verdict.figures)


def even_saving(case: Case, days: Sequence[date]) -> float:
    even = 0.0
    for day in (case.observed[each].day for each in days):
        first, last = np.rint(day.departures[[0, -1]] / 60)
        even += serve(day, np.rint(np.linspace(first, last, len(day.departures))) * 60).waiting
    return 100 * (1 - even / sum(as_operated(case, day).waiting for day in days))


def stop_time_error(case: Case, measured_file: Path) -> float:
    """The mean distance, in seconds, between rebuilt and measured times at all measured stops."""
    measured = pl.read_csv(lzma.decompress(measured_file.read_bytes()), infer_schema=False)
    times = pl.col("run_departure", "arrival").str.to_datetime().dt.epoch("s")
    rebuilt = {
        ((day - date(1970, 1, 1)).days * 86400 + round(run[0]), stop): at - run[0]
        for day, runs in case.observed.items()
        for run in runs.day.times
        for stop, at in zip(case.stops, run, strict=True)
    }
    return fmean(
        abs(rebuilt[left, stop] - (arrival - left))
        for left, stop, arrival in measured.select("place_id", times)
        .select("run_departure", "place_id", "arrival")
        .iter_rows()
        if (left, stop) in rebuilt
    )


def route_column(folder: Path) -> dict[str, str]:
    best = PLANNER.read(folder, {})
    inputs = best.with_settings(rebuild="paper")
    case = PLANNER.prepare(inputs)
    first, second = case.learned[:5], case.learned[5:]
    one_day = {"dates": second[:1], "validation_dates": second[:1]}
    exact, published = figures(inputs, **one_day), figures(inputs, **one_day, method="paper")
    singly = [
        figures(inputs, dates=[day], validation_dates=second)["saving_percent"] for day in first
    ]
    pooled = {"dates": first, "validation_dates": second}
    savings = {
        "published method, fitted and judged on that day": published["fitted_saving_percent"],
        "exact, fitted and judged on that day": exact["fitted_saving_percent"],
        "exact, fitted on the last day of week 1, judged on week 2": singly[-1],
        "the same, mean over each day of week 1": fmean(singly),
        "published method, fitted on week 1, judged on week 2": figures(
            inputs, **pooled, method="paper"
        )["saving_percent"],
        "exact, fitted on week 1, judged on week 2": figures(inputs, **pooled)["saving_percent"],
        "even headways, judged on week 2": even_saving(case, second),
        "default settings: each day left out in turn": figures(best)["saving_percent"],
    }
    column = {
        "passenger-minutes on the first day of week 2": f"{exact['operated_waiting_minutes']:,.0f}"
    }
    column |= {name: f"{saving:.1f}%" for name, saving in savings.items()}
    if (measured := folder.with_name(f"{folder.name}.measured_arrivals.csv.xz")).exists():
        paper, ours = (stop_time_error(each, measured) for each in (case, PLANNER.prepare(best)))
        column["error of stop times, rebuilt as published"] = f"{paper:.1f} s"
        column["error of stop times, from all taps"] = f"{ours:.1f} s ({ours / paper - 1:+.0%})"
    return column


def large_day() -> None:
    """A simulated route of the size of the paper's."""
    simulation = Simulation(stops=118, runs=201, riders=33_000, first=13_020, last=79_800)
    rides = rides_of(as_sheet(simulation.day(date(2027, 3, 3)).taps), 0)
    started = time.perf_counter()
    runs = rebuild(rides, simulation.network, simulation.route)
    assert runs
    rebuilding = time.perf_counter() - started
    free = Problem((runs.day,), 201, 217, 1330, 3, 10)
    needed = check(free, [minute * 60 for minute in solve(free, Stop()).plan]).buses
    operated = serve(runs.day, runs.day.departures)
    print(f"\n{len(runs.vehicles)} runs, 118 stops, {operated.riders:,.0f} riders. ", end="")
    print(f"Rebuilding the runs takes {rebuilding:.2f} s.\n")
    print("| method | buses | less waiting | proven | seconds |\n| --- | --- | --- | --- | --- |")
    for name, method, buses in (
        ("exact", solve, None),
        ("exact, fleet limit binding", solve, needed - 6),
        ("published", solve_as_published, None),
    ):
        problem, started = replace(free, buses=buses), time.perf_counter()
        result = method(problem, Stop(60))
        seconds = time.perf_counter() - started
        found = check(problem, [minute * 60 for minute in result.plan])
        if found.violations:
            raise SystemExit(str(found.violations[0]))
        saving = 1 - found.waiting / operated.waiting
        print(f"| {name} | {found.buses} | {saving:.1%} | {result.optimal} | {seconds:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="without it, only the simulated day")
    parser.add_argument("--only", default="*", help="the routes to take, such as 208")
    options = parser.parse_args()
    folders = sorted(options.data.glob(f"route-{options.only}")) if options.data else []
    if columns := {folder.name: route_column(folder) for folder in folders if folder.is_dir()}:
        print(f"| less waiting than as operated | {' | '.join(columns)} |")
        print("| --- " * (len(columns) + 1) + "|")
        for row in dict.fromkeys(name for column in columns.values() for name in column):
            print(f"| {row} | {' | '.join(column.get(row, '') for column in columns.values())} |")
    large_day()


if __name__ == "__main__":
    main()
