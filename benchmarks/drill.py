"""The fault drill: python -m benchmarks.drill --database postgresql --jobs 200

On PostgreSQL it runs two web servers and two sets of workers, which share only the database and
the file storage. It exits 1 if a promise is broken.
"""

import argparse
import sys

from benchmarks.site.install import DATABASES, installed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=DATABASES, default="sqlite")
    parser.add_argument("--jobs", type=int, default=200, help="runs to put through, at least")
    parser.add_argument("--rounds", type=int, default=3, help="how often each fault strikes")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    with installed(options.database, BAECHA_STALE_AFTER_SECONDS="8") as install:
        from benchmarks.site.faults import Drill

        drill = Drill(install, options.seed)
        drill.run(options.jobs, options.rounds)
        counts, broken = drill.audit()
    print(f"| count | {options.database} |\n| --- | --- |")
    print("\n".join(f"| {name} | {count} |" for name, count in counts.items()))
    for promise in broken:
        print(f"BROKEN: {promise}", file=sys.stderr)
    sys.exit(bool(broken))


if __name__ == "__main__":
    main()
