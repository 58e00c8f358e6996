"""A small line, a small simulated loop, and ways to import taps without a process for each step."""

from datetime import date, timedelta
from functools import cache
from pathlib import Path
from tempfile import mkdtemp
from unittest.mock import patch

import polars as pl
from django.core.files.uploadedfile import SimpleUploadedFile

from registers.services import load
from smartcard.batches import start_import
from smartcard.digest import read_rides, settle, take_in
from smartcard.import_process import advance
from smartcard.job import Job
from smartcard.network import Network
from smartcard.simulation import Simulation, korean_csv
from tests.queue import work_off_queue

MONDAY = date(2027, 3, 1)
SMALL = Simulation("L", stops=12, runs=24, riders=400, first=6 * 3600, last=20 * 3600)
CARD_PREFIX = "94100000"  # Of every simulated card's number.

# Route 1 runs east through A to E, 880 m apart. Route 2 runs back, on the other side of the road.
LINE = Network(
    {"1": list("ABCDE"), "2": list("edcba")},
    {s: (37.5 + 0.0003 * s.islower(), 127 + 0.01 * (at % 5)) for at, s in enumerate("ABCDEabcde")},
)
HEADER = "card_id,route_id,vehicle_id,board_time,board_stop,alight_time,alight_stop"


def digested(folder, content, name="taps.csv", network=LINE, **job):
    """The report, and the rides of all days."""
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    job = Job(network, b"key", **job)
    digest = settle(take_in(path, job, Path(mkdtemp(dir=folder))), job)
    rides = pl.concat(read_rides([digest.rides_file(day)]) for day in sorted(digest.days))
    return digest.report, rides


@cache
def simulated(days=1, start=0):
    numbers = range(start, start + days)
    return pl.concat(SMALL.day(MONDAY + timedelta(n), n).taps for n in numbers)


def korean_file(taps):
    return korean_csv(taps).encode("cp949")


def finish_imports():
    def here(module, arguments, seconds, lease):
        advance(arguments[0])

    with patch("smartcard.importing.supervise", here):
        work_off_queue()


def add_route(actor):
    load(actor, SMALL.tables())


def imported(actor, content, name="taps.csv"):
    batch = start_import(actor, SimpleUploadedFile(name, content))
    finish_imports()
    return type(batch).objects.get(pk=batch.pk)
