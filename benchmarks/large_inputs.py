"""Large inputs of every kind, for `cancel` and `limits`."""

import argparse
import random
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.blocks import VILNIUS, with_depots
from benchmarks.rolling_stock import multiplied
from planning.planners import get_planner
from planning.planners.inputs import Inputs
from smartcard.simulation import Simulation, as_sheet

METHODS = ("best", "paper")
DATA_HELP = (
    "holds gtfs/vilnius-2015.zip, blocks/city-10k, blocks/city-50k, charter/large-600, "
    "shuttle/seoul-scenario-6, rolling-stock/ktx-4-weeks and headways/route-208"
)


def read(kind: str, path: Path, **settings: str) -> tuple[str, Inputs]:
    return kind, get_planner(kind).read(path, settings)


def changed(case: tuple[str, Inputs], change: Callable[[Inputs], Inputs]) -> tuple[str, Inputs]:
    return case[0], change(case[1])


def busy_route(days: int, **settings: str) -> tuple[str, Inputs]:
    """Simulated, and of the size of the paper's route."""
    route = Simulation(stops=118, runs=201, riders=33_000, first=13_020, last=79_800)
    taps = pl.concat(route.day(date(2027, 3, 1) + timedelta(n), n).taps for n in range(days))
    book = {**route.tables(), "taps": as_sheet(taps)}
    return "headways", get_planner("headways").inputs(book, settings)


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
    "headways-busy-few-buses": lambda data: busy_route(10, buses="54"),
}


def input_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help=DATA_HELP)
    parser.add_argument("--only", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    return parser


def chosen_inputs(options: argparse.Namespace) -> Iterator[tuple[str, str, Inputs]]:
    """The name, kind and inputs of each case, once for each method."""
    for name in options.only:
        kind, inputs = CASES[name](options.data)
        for method in options.methods:
            yield f"{name}, {method}", kind, inputs.with_settings(method=method)
