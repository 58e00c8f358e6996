"""Random days for blocks and charter, as the tables that a user would give."""

import csv
import io
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from planning.outcomes import make_plan
from planning.planners import get_planner
from sheets.reading import read_tables
from solvers.control import Stop
from tests.plans import zipped

AIMS = ("uncovered", "rental_cost", "buses", "running_cost")
KINDS = ("blocks", "charter")
PLACES, DEPOTS, SEATS = "ABCD", "GH", {"big": 45, "small": 15}


@dataclass(frozen=True)
class Day:
    kind: str
    tables: dict
    settings: dict

    @property
    def work(self):
        return "trips" if self.kind == "blocks" else "requests"

    def with_settings(self, **settings):
        return replace(self, settings=self.settings | settings)

    def with_tables(self, **tables):
        return replace(self, tables=self.tables | tables)

    def files(self):
        return {name: _csv(rows) for name, rows in self.tables.items() if rows}

    def prepared(self):
        planner = get_planner(self.kind)
        book = read_tables(zipped(self.files()), (), planner.tables)
        inputs = planner.inputs(book, {name: str(value) for name, value in self.settings.items()})
        return planner, inputs, planner.prepare(inputs)

    def planned(self, stop=None):
        """The summary of a plan that the checker has passed."""
        return make_plan(*self.prepared(), stop or Stop()).summary


def aims(summary):
    return tuple(summary.verdict.figures[name] for name in AIMS)


def random_day(kind, seed, jobs, hours=4):
    """Times fall on a coarse grid, and many jobs and empty runs take none, so ties are common."""
    rng = np.random.default_rng(seed)

    def one_of(*values):
        return values[rng.integers(len(values))]

    work = []
    for number in range(jobs):
        departure = 360 + 10 * int(rng.integers(hours * 6))
        job = {
            "from_place": one_of(*PLACES),
            "departure": _clock(departure),
            "to_place": one_of(*PLACES),
            "arrival": _clock(departure + one_of(0, 0, 10, 20, 40)),
            "bus_type": one_of(*[""] * 6, *SEATS),
        }
        if kind == "blocks":
            job |= {"trip_id": number, "route_id": one_of(1, 2), "km": one_of(2, 5, 15)}
        else:
            job |= {"request_id": number, "passengers": one_of(10, 10, 40)}
        work.append(job)
        if number and rng.random() < 0.15:  # There and back within one minute.
            there = work[-2] | {"arrival": work[-2]["departure"]}
            back = {"from_place": there["to_place"], "to_place": there["from_place"]}
            work[-2:] = (
                there,
                job | back | dict.fromkeys(("departure", "arrival"), there["arrival"]),
            )

    def buses(bus_type, count, bus_id="", rental_cost=""):
        kinds = {"depot": one_of(*DEPOTS), "bus_type": bus_type, "seats": SEATS[bus_type]}
        return kinds | {"count": count, "bus_id": bus_id, "rental_cost": rental_cost}

    share = 1 + jobs // (5 * hours)
    fleet = [
        buses("big", 1, "101"),
        *(buses(bus_type, int(rng.integers(1, share + 1))) for bus_type in SEATS),
        *(buses(t, one_of("", 1), "", one_of(85, 170, 300)) for t in SEATS if rng.random() < 0.5),
    ]
    away = 360 + 10 * int(rng.integers(hours * 6))
    tables = {
        "trips" if kind == "blocks" else "requests": work,
        "places": [{"place_id": place, "name": place} for place in PLACES + DEPOTS],
        "travel_times": [
            {"from_place": a, "to_place": b, "minutes": (minutes := one_of(0, 10, 10, 20, 30))}
            | {"km": minutes / 2}
            for a, b in permutations(PLACES + DEPOTS, 2)
        ],
        "buses": fleet,
        "bus_absences": [{"bus_id": "101", "start": _clock(away), "end": _clock(away + 30)}],
    }
    settings = {
        "min_layover_minutes": one_of(0, 0, 0, 10),
        "max_duty_minutes": one_of(hours * 40, 2000),
    }
    if kind == "blocks":
        settings |= {"layover_curve": "never", "interlining": one_of("allowed", "forbidden")}
        settings |= one_of({}, {"interlining": "priced"}, {"max_empty_minutes": 10})
        # Not both: a bus that must go home where that is cheaper may so run out of range.
        settings |= one_of({}, {"max_block_km": hours * 20}, {"depot_return_minutes": 10})
    else:
        settings["split_groups"] = "no"
    return Day(kind, tables, settings)


def loosened(day):
    """The same day with one rule made looser, for each rule that it has."""
    settings, tables = day.settings, day.tables
    for name, by in ("max_duty_minutes", 30), ("max_block_km", 20), ("max_empty_minutes", 10):
        if name in settings:
            yield name, day.with_settings(**{name: settings[name] + by})
    if settings["min_layover_minutes"]:
        yield "layover", day.with_settings(min_layover_minutes=0)
    if settings.get("interlining") == "forbidden":
        yield "interlining", day.with_settings(interlining="allowed")
    numbered, counted, *rest = tables["buses"]
    more = counted | {"count": counted["count"] + 1}
    yield "count", day.with_tables(buses=[numbered, more, *rest])
    yield "absences", day.with_tables(bus_absences=[])
    any_type = [job | {"bus_type": ""} for job in tables[day.work]]
    yield "types", day.with_tables(**{day.work: any_type})


def _clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
