"""One school-bus instance: `python -m benchmarks.park FOLDER --max-ride SECONDS --out DIR`."""

import argparse
import csv
from pathlib import Path

from benchmarks.park_files import read_instance
from sheets.cells import format_time
from solvers.control import Stop
from solvers.shuttle.check import check
from solvers.shuttle.problem import Plan, Problem
from solvers.shuttle.solve import solve

HEADER = "bus_id bus_type sequence place_id arrival departure school boarded alighted"


def write_visits(path: Path, problem: Problem, plan: Plan, ids: list[str]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADER.split())
        for number, bus in enumerate(plan, 1):
            for sequence, call in enumerate(bus.calls, 1):
                times = format_time(call.arrival), format_time(call.departure)
                for school, students in call.boarded or call.alighted:
                    counts = (students, 0) if call.boarded else (0, students)
                    bound_for = ids[problem.schools[school].place]
                    writer.writerow(
                        [number, "bus", sequence, ids[call.place], *times, bound_for, *counts]
                    )


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with Schools.txt and Stops.txt")
    parser.add_argument("--max-ride", type=int, required=True, metavar="SECONDS")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    parser.add_argument("--time-limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)
    stop = Stop(options.time_limit)
    try:
        problem, ids = read_instance(options.folder, options.max_ride)
    except (OSError, ValueError, KeyError) as error:
        parser.error(f"{options.folder} is not an instance of this set: {error!r}")
    result = solve(problem, stop, options.seed)
    replay = check(problem, result.plan)
    if replay.violations:
        raise SystemExit(f"The plan breaks a rule: {replay.violations[0]}")
    options.out.mkdir(parents=True, exist_ok=True)
    write_visits(options.out / "visits.csv", problem, result.plan, ids)
    print(
        f"{len(result.plan)} buses (at least {result.bound['buses']}) carry "
        f"{len(replay.carried)} of {len(replay.students)} students."
    )
    for group in replay.left:
        print(f"Not served: stop {ids[problem.groups[group].place]}")


if __name__ == "__main__":
    main()
