"""Makes runs and versions for tests, without the cost of a process for each solve."""

import io
from datetime import date
from pathlib import Path
from unittest.mock import patch
from zipfile import ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile

import planning.planners.blocks
from planning import review, sources
from planning.models import Version
from planning.outcomes import make_plan
from planning.planners import get_planner
from planning.runs import start_run
from planning.snapshots import pack_results, unpack_inputs
from solvers.control import Stop
from tests.queue import work_off_queue

DAY = date(2099, 3, 2)
TWO_ROUTES = Path(planning.planners.blocks.__file__).parent / "demo"

# Two buses run these. Trips 1 and 3 overlap, and so do 2 and 4.
SMALL = {
    "places": "place_id,name\nG,Depot\nA,Harbour\nB,Hill",
    "travel_times": "from_place,to_place,minutes\nG,A,5\nA,G,5\nG,B,5\nB,G,5\nA,B,20\nB,A,20",
    "buses": "depot,bus_type,seats,count\nG,city,45,5",
    "trips": "trip_id,route_id,from_place,departure,to_place,arrival\n"
    "t1,1,A,06:00,B,06:30\nt2,1,B,06:40,A,07:10\nt3,2,B,06:10,A,06:40\nt4,2,A,06:45,B,07:15",
}


def zipped(tables):
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, text in tables.items():
            archive.writestr(f"{name}.csv", text)
    return packed.getvalue()


def tables_in(folder):
    return {path.stem: path.read_text(encoding="utf-8") for path in folder.glob("*.csv")}


def upload_of(tables):
    return SimpleUploadedFile("tables.zip", zipped(tables))


def uploaded(actor, tables=SMALL, day=DAY, kind="blocks"):
    return sources.from_upload(sources.accept_upload(actor, kind, upload_of(tables), day))


def solve_here(kind, inputs, seconds, lease):
    planner = get_planner(kind)
    unpacked = unpack_inputs(planner, inputs)
    outcome = make_plan(planner, unpacked, planner.prepare(unpacked), Stop(seconds))
    return pack_results(outcome.results), outcome.summary


def finish_runs():
    with patch("planning.runs.solve_apart", solve_here):
        work_off_queue()


def solved(actor, source=None, settings=None, **options):
    """A draft version, by default of the small timetable."""
    run = start_run(actor, (source or uploaded(actor)).with_settings(settings or {}), **options)
    finish_runs()
    run.refresh_from_db()
    assert run.status == "done", [str(fault) for fault in run.faults]
    return Version.objects.get(run=run)


def approved(planner, approver, version=None, **acknowledgements):
    version = version or solved(planner)
    review.submit(planner, version)
    review.approve(approver, version, **acknowledgements)
    return version
