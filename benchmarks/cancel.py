"""How soon a cancel ends each kind of solve: python -m benchmarks.cancel DATA

It runs a real site and workers. The time is from pressing Cancel until the run's row says that it
has ended, with its best plan stored. It exits 1 if a cancel is slow or loses a plan.

DATA holds gtfs/vilnius-2015.zip, blocks/city-10k, blocks/city-50k, charter/large-600,
shuttle/seoul-scenario-6, rolling-stock/ktx-4-weeks and headways/route-208.
"""

import argparse
import random
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.blocks import VILNIUS, with_depots
from benchmarks.rolling_stock import multiplied
from benchmarks.site.install import DATABASES, installed
from planning.planners import get_planner
from planning.planners.inputs import Inputs

MOST_SECONDS = 2.0


def read(kind: str, path: Path, **settings: str) -> tuple[str, Inputs]:
    return kind, get_planner(kind).read(path, settings)


def changed(case: tuple[str, Inputs], change: Callable[[Inputs], Inputs]) -> tuple[str, Inputs]:
    return case[0], change(case[1])


def school_district(stops: int, schools: int) -> tuple[str, Inputs]:
    draw = random.Random(0)
    places = ["depot", *(f"S{n}" for n in range(schools)), *(f"P{n}" for n in range(stops))]
    tables = {
        "places": ["place_id,lat,lon"]
        + [f"{p},{draw.uniform(37.5, 37.57):.5f},{draw.uniform(127, 127.08):.5f}" for p in places],
        "schools": ["place_id,earliest,latest"]
        + [f"S{n},{7 + n % 3}:30,{7 + n % 3}:55" for n in range(schools)],
        "demand": ["place_id,school,students"]
        + [f"P{n},S{draw.randrange(schools)},{draw.randint(1, 12)}" for n in range(stops)],
        "buses": ["depot,bus_type,seats,count", f"depot,coach,50,{stops // 10}"],
    }
    with TemporaryDirectory() as folder:
        for name, lines in tables.items():
            Path(folder, f"{name}.csv").write_text("\n".join(lines))
        return read("shuttle", Path(folder), aim="fewest_buses")


CASES: dict[str, Callable[[Path], tuple[str, Inputs]]] = {
    "blocks-50k": lambda data: read("blocks", data / "blocks/city-50k"),
    "blocks-10k-duty-limit": lambda data: read(
        "blocks", data / "blocks/city-10k", max_duty_minutes="540"
    ),
    "blocks-3-depots": lambda data: changed(
        read("blocks", data / VILNIUS[0], **VILNIUS[1]), with_depots
    ),
    "charter-600": lambda data: read("charter", data / "charter/large-600"),
    "shuttle-seoul": lambda data: read("shuttle", data / "shuttle/seoul-scenario-6"),
    "shuttle-2000-stops": lambda data: school_district(2000, 50),
    "rosters-4-weeks": lambda data: read("rolling-stock", data / "rolling-stock/ktx-4-weeks"),
    "rosters-tenfold": lambda data: changed(
        CASES["rosters-4-weeks"](data), lambda inputs: multiplied(inputs, 10)
    ),
    "headways-10-days": lambda data: read("headways", data / "headways/route-208"),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--database", choices=DATABASES, default="sqlite")
    parser.add_argument("--only", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument(
        "--after", type=float, nargs="+", default=[1, 4, 12], help="seconds into the run"
    )
    options, failed = parser.parse_args(), False
    with installed(options.database) as install:
        from benchmarks.site.cancelling import Canceller

        canceller = Canceller(install)
        print("| input | cancelled after | stage | seconds to end | outcome |")
        print("| --- | --- | --- | --- | --- |")
        for name in options.only:
            kind, inputs = CASES[name](options.data)
            for after in sorted(options.after):
                cancel = canceller.cancel_after(kind, inputs, after)
                if cancel is None:
                    print(f"| {name} | {after:g} s | | | had finished |", flush=True)
                    break
                failed |= cancel.seconds > MOST_SECONDS or not cancel.as_promised
                cells = name, f"{after:g} s", cancel.stage, f"{cancel.seconds:.2f}", cancel.outcome
                print(f"| {' | '.join(cells)} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
