"""The paper's two routes, planned for the coming week and approved."""

from datetime import timedelta
from pathlib import Path

from planning.desks import DemoCompanies, Work
from planning.planners.blocks.planner import PLANNER
from sheets.tables import Book, Row, Sheet
from timetables.storing import store_timetable

# The paper gives its places no coordinates. These lie as far apart as its travel times suggest.
DEMO_PLACES = {
    "G": (37.470, 126.900),
    "A": (37.526, 126.880),
    "B": (37.520, 127.010),
    "C": (37.530, 127.055),
    "D": (37.580, 127.130),
}


def load(demo: DemoCompanies) -> None:
    with demo.company() as actor:
        timetable = store_timetable(actor, "Two routes", _demo_book()).timetable
        today = actor.company.today()
        selection = {"timetable": timetable.pk, "depots": [_demo_id("G")]}
        work = Work(tuple(today + timedelta(days) for days in range(7)), timetable.name, selection)
        demo.plan(actor, PLANNER.kind, work, {"empty_cost_per_minute": "1"}, then="approve")


def _demo_book() -> Book:
    """The paper's timetable, with its buses numbered."""
    given = PLANNER.read(Path(__file__).parent / "demo", {})
    pool = given["buses"].rows[0]
    numbered = [pool | {"count": None, "bus_id": str(101 + n)} for n in range(pool["count"])]
    placed = [
        row | dict(zip(("lat", "lon"), DEMO_PLACES[row["place_id"]], strict=True))
        for row in given["places"]
    ]
    rows = {"places": placed, "buses": numbered}
    return {
        name: Sheet(given[name].table, list(map(_with_demo_ids, rows.get(name, given[name]))))
        for name in ("places", "travel_times", "buses", "trips")
    }


def _demo_id(place_id: str) -> str:
    return f"CITY-{place_id}"


def _with_demo_ids(row: Row) -> Row:
    places = row.keys() & {"place_id", "from_place", "to_place", "depot"}
    return row | {column: _demo_id(row[column]) for column in places}
