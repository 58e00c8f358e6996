"""Shuttles beside the published method and OR-Tools: `python -m benchmarks.shuttle DATA`.

DATA holds `shuttle/seoul-scenario-*` and `school-bus/`. Each method gets the same time, in a
process of its own, and every plan goes through the checker.
"""

import argparse
import csv
import resource
import sys
import time
from dataclasses import dataclass
from multiprocessing import TimeoutError as Overdue
from multiprocessing import get_context
from pathlib import Path

from benchmarks.park_files import read_instance
from planning.planners.shuttle.planner import PLANNER
from solvers.control import Stop
from solvers.shuttle.check import check
from solvers.shuttle.problem import Plan, Problem, StopsMissed

PEERS = {"paper": "method=paper", "routing": "OR-Tools routing"}
GRACE = 20  # Seconds to start a process, build a model and check a plan.
STUDENTS_IN_THE_PAPER = (391, 393, 408, 431, 516, 544)


@dataclass(frozen=True)
class Instance:
    name: str
    folder: Path
    seconds: float
    published: int  # Students in Seoul, and buses elsewhere.
    max_ride: int | None = None  # For the school-bus set.

    def problem(self) -> Problem:
        if self.max_ride is None:
            return PLANNER.prepare(PLANNER.read(self.folder, {})).problem
        return read_instance(self.folder, self.max_ride)[0]


@dataclass(frozen=True)
class Measured:
    students: int
    left: int
    buses: int
    minutes: int
    bound: str
    seconds: float
    megabytes: int

    @property
    def rank(self) -> tuple[int, int, int]:
        return self.left, self.buses, self.minutes


def measure(instance: Instance, method: str, seed: int) -> Measured | None:
    """None if the method finds no plan that keeps the rules."""
    problem, started, bound = instance.problem(), time.monotonic(), ""
    plan: Plan | None
    try:
        if method == "routing":
            from benchmarks.shuttle_routing import solve_by_routing

            plan = solve_by_routing(problem, instance.seconds)
        elif method == "paper":
            from solvers.shuttle.paper import solve_as_published

            plan = solve_as_published(problem, Stop(instance.seconds), seed).plan
        else:
            from solvers.shuttle.solve import solve

            result = solve(problem, Stop(instance.seconds), seed)
            plan, bound = result.plan, "{students} on {buses}".format(**result.bound)
    except StopsMissed:
        return None
    seconds = time.monotonic() - started
    if plan is None or (replay := check(problem, plan)).violations:
        return None
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak // (2**20 if sys.platform == "darwin" else 2**10)
    carried, minutes = len(replay.carried), round(sum(replay.running) / 60)
    return Measured(carried, replay.left.total(), len(plan), minutes, bound, seconds, megabytes)


def apart(instance: Instance, method: str, seed: int) -> Measured | None:
    """On the largest instances, the routing solver runs on for minutes past its time limit."""
    with get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(measure, (instance, method, seed)).get(instance.seconds + GRACE)
        except Overdue:
            return None


def instances(options: argparse.Namespace) -> list[Instance]:
    found = [
        Instance(
            f"seoul-{n}", options.data / f"shuttle/seoul-scenario-{n}", options.seoul, students
        )
        for n, students in enumerate(STUDENTS_IN_THE_PAPER, 1)
    ]
    with (options.data / "school-bus/published.csv").open(encoding="utf-8") as file:
        found += [
            Instance(
                f"{row['instance']}-{row['max_ride_seconds']}",
                options.data / "school-bus" / row["instance"],
                options.small if int(row["stops"]) <= 500 else options.large,
                int(row["published_buses"]),
                int(row["max_ride_seconds"]),
            )
            for row in csv.DictReader(file)
        ]
    return [each for each in found if any(part in each.name for part in options.only)]


def shown(measured: Measured | None) -> str:
    return f"{measured.students} on {measured.buses}" if measured else "no plan"


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", default=[""], help="parts of names: seoul RSRB01 5400")
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(PEERS))
    parser.add_argument("--seoul", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--small", type=float, default=45, metavar="SECONDS", help="to 500 stops")
    parser.add_argument("--large", type=float, default=300, metavar="SECONDS")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)

    header = ["instance", "limit (s)", "published", "ours", "left", "bound", "took (s)", "MB"]
    header += [PEERS[peer] for peer in options.peers]
    print(f"Plans read as students on buses. A method is ended {GRACE} s after its limit.\n")
    print(f"| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    buses, published, beaten = 0, 0, []
    with get_context("spawn").Pool(1) as pool:
        pool.apply(_warm_up)
    for instance in instances(options):
        ours, *peers = (apart(instance, way, options.seed) for way in ("best", *options.peers))
        if ours is None:
            raise SystemExit(f"No plan that keeps the rules for {instance.name}.")
        known = f"{instance.published} {'buses' if instance.max_ride else 'students'}"
        cells = [instance.name, f"{instance.seconds:g}", known, shown(ours), ours.left]
        cells += [ours.bound, f"{ours.seconds:.1f}", ours.megabytes, *map(shown, peers)]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
        beaten += [instance.name] * any(peer and peer.rank < ours.rank for peer in peers)
        if instance.max_ride:
            buses, published = buses + ours.buses, published + instance.published
    if published:
        fewer = 1 - buses / published
        print(f"\nSchool buses: {buses} against {published} published, {fewer:.1%} fewer.")
    if options.peers:
        print(f"\nInstances on which a peer did better: {', '.join(beaten) or 'none'}.")


def _warm_up() -> None:
    from solvers.shuttle.warm_up import warm_up

    warm_up()


if __name__ == "__main__":
    main()
