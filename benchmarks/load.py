"""Pages under load, while a solve runs: python -m benchmarks.load --database postgresql"""

import argparse

from benchmarks.site.install import DATABASES, installed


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

        _, port = install.start_web(with_workers=True)
        offices = crowd.fill(options.companies, options.trips, options.versions)
        print("| pause | page | requests | errors | median ms | p95 ms |")
        print("| --- | --- | --- | --- | --- | --- |")
        with crowd.solving(offices[0]):
            for pause in options.pauses:
                visits = crowd.browse(offices, port, options.users, pause, options.seconds)
                for row in crowd.tally(visits):
                    print(f"| {pause:g} s | {' | '.join(map(str, row))} |")


if __name__ == "__main__":
    main()
