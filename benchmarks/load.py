"""Pages under load, while a solve runs: python -m benchmarks.load --database postgresql

The site and the workers have separate data folders, as on two machines, so no cache is shared.
"""

import argparse
import time

from benchmarks.site.install import DATABASES, installed, is_solver, wait_for


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=DATABASES, default="sqlite")
    parser.add_argument("--companies", type=int, default=50)
    parser.add_argument("--trips", type=int, default=50_000, help="in the largest company")
    parser.add_argument("--versions", type=int, default=500, help="in the largest company")
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=30, help="for each pause")
    parser.add_argument(
        "--pauses", type=float, nargs="+", default=[1, 0], help="mean seconds between clicks"
    )
    options = parser.parse_args()
    with installed(options.database) as install:
        from benchmarks.site import crowd

        _, port = install.start_web()
        install.start_workers()
        offices = crowd.fill(options.companies, options.trips, options.versions)
        print("| pause | page | requests | errors | median ms | p95 ms |")
        print("| --- | --- | --- | --- | --- | --- |")
        notes = []
        with crowd.solving(offices[0]):
            solver = wait_for(
                lambda: next(filter(is_solver, install.processes()), None), "a solver"
            )
            for pause in options.pauses:
                began, worked = time.monotonic(), sum(solver.cpu_times()[:2])
                visits = crowd.browse(offices, port, options.users, pause, options.seconds)
                seconds = time.monotonic() - began
                cores = (sum(solver.cpu_times()[:2]) - worked) / seconds
                for row in crowd.tally(visits):
                    print(f"| {pause:g} s | {' | '.join(map(str, row))} |")
                notes.append(
                    f"With {pause:g} s between clicks: {len(visits) / seconds:.0f} pages a second, "
                    f"and the solver had {cores:.2f} of a core."
                )
        print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
