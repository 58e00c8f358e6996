"""Do exports add errors to real feeds? Asks two validators that share no code with Baecha.

    python -m venv /tmp/validators && /tmp/validators/bin/pip install gtfs-guru tods-validate
    python -m benchmarks.exports FOLDER_OF_FEEDS --validators /tmp/validators

Each feed's busiest day is planned, from a depot at the centre of its stops. Exits 1 if an export
has more errors of some kind than the feed that it was made from.
"""

import argparse
import json
import shutil
import subprocess
import sys
from collections import Counter
from datetime import date
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from depots.tables import PLACES
from fleet.tables import BUSES
from planning.planners import get_planner
from sheets.tables import Sheet
from solvers.control import Stop
from timetables import gtfs

DEPOT = "benchmark-depot"
COUNT_ERRORS = (
    "import gtfs_guru, json, sys;"
    "errors = gtfs_guru.validate(sys.argv[1], date=sys.argv[2]).errors();"
    "print(json.dumps([error.code for error in errors]))"
)
HEADER = (
    *("feed", "date", "blocks", "empty runs", "errors as published", "with blocks", "TODS"),
    *("TODS merged into the feed", "written from tables", "added"),
)


class Validators:
    def __init__(self, environment: Path) -> None:
        folders = [environment / "bin", environment / "Scripts"]
        self.python, self.tods = (
            next(filter(None, (shutil.which(name, path=folder) for folder in folders)), "")
            for name in ("python", "tods-validate")
        )
        if not self.python or not self.tods:
            sys.exit(f"{environment} is no environment with the validators. See --help.")

    def gtfs_errors(self, feed: Path, day: date) -> Counter[str]:
        command = [self.python, "-c", COUNT_ERRORS, str(feed), day.isoformat()]
        return Counter(json.loads(subprocess.check_output(command)))

    def tods_errors(self, supplements: Path, feed: Path) -> Counter[str]:
        command = [self.tods, "validate", str(supplements), "--gtfs", str(feed), "--format", "json"]
        report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
        findings = report["findings"]
        return Counter(each["rule_id"] for each in findings if each["severity"].lower() == "error")

    def merge(self, supplements: Path, feed: Path, merged: Path) -> None:
        command = [self.tods, "merge", str(supplements), "--gtfs", str(feed), "-o", str(merged)]
        subprocess.run(command, capture_output=True, check=True)


def busiest_day(feed: gtfs.Feed) -> date:
    trips = Counter(feed.trip_services.values())
    return max(
        feed.dates(),
        key=lambda day: sum(n for name, n in trips.items() if feed.services[name].runs_on(day)),
    )


def plan(feed: gtfs.Feed, day: date, seconds: float) -> tuple[list[gtfs.Block], Sheet]:
    book = dict(feed.book(day))
    centre = {axis: fmean(filter(None, feed.places.values(axis))) for axis in ("lat", "lon")}
    # Without names, a duty's activities give places by their ids.
    nameless = [place | {"name": None} for place in feed.places]
    book["places"] = Sheet(PLACES, [*nameless, PLACES.row(place_id=DEPOT, **centre)])
    book["buses"] = Sheet(BUSES, [BUSES.row(depot=DEPOT, bus_type="any", seats=50)])
    planner = get_planner("blocks")
    case = planner.prepare(planner.inputs(book, {}))
    result = planner.solve(case, Stop(seconds))
    blocks = [
        gtfs.Block(
            duty.vehicle,
            duty.job_ids,
            [
                gtfs.EmptyRun(run.from_place, run.start, run.to_place, run.end)
                for run in duty.activities
                if not run.job_id
            ],
            depot=DEPOT,
        )
        for duty in planner.duties(case, result.plan)
    ]
    return blocks, book["places"]


def measure(path: Path, validators: Validators, seconds: float, scratch: Path) -> list[object]:
    feed = gtfs.read_feed(path)
    day = busiest_day(feed)
    blocks, places = plan(feed, day, seconds)
    blocked, tods, merged, written = (scratch / f"{n}.zip" for n in ("gtfs", "tods", "all", "new"))
    blocked.write_bytes(gtfs.feed_with_blocks(path, day, blocks).data)
    tods.write_bytes(gtfs.tods_supplements(path, day, blocks, places).data)
    validators.merge(tods, blocked, merged)
    agency = gtfs.Agency(feed.agency, "https://example.org", feed.time_zone)
    block_ids = {trip_id: block.block_id for block in blocks for trip_id in block.trip_ids}
    trips = feed.book(day)["trips"]
    for trip in trips:
        trip["block_id"] = block_ids.get(trip["trip_id"])
    written.write_bytes(gtfs.write_feed(agency, feed.places, feed.routes, trips, [day]))

    before = validators.gtfs_errors(path, day)
    after = [
        validators.gtfs_errors(blocked, day),
        validators.tods_errors(tods, blocked),
        validators.gtfs_errors(merged, day),
        validators.gtfs_errors(written, day),
    ]
    added = sorted({code for errors in after for code in errors - before})
    empty_runs = sum(len(block.empty_runs) for block in blocks)
    totals = [errors.total() for errors in (before, *after)]
    return [path.stem, day, len(blocks), empty_runs, *totals, ", ".join(added) or "none"]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("feeds", type=Path, help="a folder of GTFS zips")
    parser.add_argument("--validators", type=Path, default=Path(sys.prefix), metavar="VENV")
    parser.add_argument("--only", nargs="+", default=[""], metavar="NAME")
    parser.add_argument("--time-limit", type=float, default=30, metavar="SECONDS")
    arguments = parser.parse_args()
    validators = Validators(arguments.validators)
    print("|", " | ".join(HEADER), "|")
    print("|" + " --- |" * len(HEADER))
    is_clean = True
    for path in sorted(arguments.feeds.glob("*.zip")):
        if any(name in path.stem for name in arguments.only):
            with TemporaryDirectory() as scratch:
                row = measure(path, validators, arguments.time_limit, Path(scratch))
            print("|", " | ".join(map(str, row)), "|", flush=True)
            is_clean &= row[-1] == "none"
    return 0 if is_clean else 1


if __name__ == "__main__":
    sys.exit(main())
