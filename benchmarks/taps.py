"""Imports, cleans and chains simulated taps: `python -m benchmarks.taps --taps 10000000`.

The file is one day of a city, in a Korean layout and CP949. The work is done as the site does it,
in two child processes. The peer is polars merely reading the same file.
"""

import argparse
import subprocess
import sys
import time
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from smartcard.import_process import Work, load_work
from smartcard.job import Job
from smartcard.network import Network
from smartcard.simulation import Simulation, korean_csv, with_faults

RIDERS_A_ROUTE = 25_000
PEER = "import sys, polars; polars.read_csv(sys.argv[1], infer_schema=False, encoding='utf8-lossy')"


def write_city(path: Path, taps: int, days: int) -> Network:
    routes = max(round(taps / days / RIDERS_A_ROUTE), 1)
    city = Network({}, {})
    with path.open("wb") as file:
        for seed in range(routes):
            # A few simulated riders come when no bus is left, and make no tap.
            route = Simulation(f"R{seed:03}", 100, 160, round(1.045 * taps / days / routes), seed)
            city.routes.update(route.network.routes)
            city.coordinates.update(route.network.coordinates)
            for number in range(days):
                day = route.day(date(2027, 3, 1) + timedelta(number), number)
                text = korean_csv(with_faults(day.taps, 2), header=not file.tell())
                file.write(text.encode() if text.isascii() else text.encode("cp949"))
    return city


def measure(*arguments: object) -> tuple[float, float, float]:
    """Seconds, processor seconds, and the most gigabytes held."""
    started, spent, most = time.perf_counter(), 0.0, 0
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as child:
        watched = psutil.Process(child.pid)
        while child.poll() is None:
            with suppress(psutil.Error):
                spent, most = sum(watched.cpu_times()[:2]), max(most, watched.memory_info().rss)
            time.sleep(0.02)
    if child.returncode:
        raise SystemExit(f"{arguments} ended with code {child.returncode}")
    return time.perf_counter() - started, spent, most / 2**30


def table_row(taps: int, days: int, with_peer: bool) -> str:
    with TemporaryDirectory(prefix="baecha-benchmark-") as name:
        folder = Path(name)
        raw = folder / "taps.csv"
        Work(Job(write_city(raw, taps, days)), raw, raw.name).save(folder)
        seconds, spent, held = zip(
            *(measure("-m", "smartcard.import_process", folder) for _ in ("read", "settle")),
            strict=True,
        )
        peer = f"{measure('-c', PEER, raw)[0]:.1f}" if with_peer else ""
        work, megabytes = load_work(folder), raw.stat().st_size / 2**20
    if work.faults or not work.digest:
        raise SystemExit(str(work.faults[0]))
    report = work.digest.report
    if report.rows != report.kept + report.set_aside.total():
        raise SystemExit("Some rows are not accounted for.")
    cells = (
        f"{report.rows:,}",
        f"{megabytes:,.0f}",
        f"{sum(seconds):.1f}",
        f"{sum(spent):.1f}",
        f"{max(held):.2f}",
        f"{report.inferred.total():,}",
        f"{report.accuracy.exact_percent:.1f}%",
        peer,
    )
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--taps", type=int, nargs="+", default=[1_000_000, 10_000_000])
    parser.add_argument("--days", type=int, default=1, help="spreads the taps over so many days")
    parser.add_argument("--skip-peer", action="store_true")
    options = parser.parse_args()
    print("| rows | MB | seconds | processor seconds | GB | inferred | exact | only reading, s |")
    print("| --- " * 8 + "|")
    for taps in options.taps:
        print(table_row(taps, options.days, not options.skip_peer), flush=True)


if __name__ == "__main__":
    main()
