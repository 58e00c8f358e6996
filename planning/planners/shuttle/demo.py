"""The paper's Seoul case, on the weekdays of the coming two weeks."""

from datetime import timedelta
from pathlib import Path

from fleet.registers import BUSES
from planning.desks import DemoCompanies, Work
from planning.planners.inputs import Inputs, format_settings
from planning.planners.shuttle.planner import PLANNER
from planning.planners.shuttle.registers import DEMAND, SCHOOLS
from registers.services import load as load_tables
from sheets.tables import Book, Row, Sheet

DEMO = Path(__file__).parent / "demo"


def load(demo: DemoCompanies) -> None:
    given = PLANNER.read(DEMO, {})
    with demo.company() as actor:
        load_tables(actor, _demo_book(given))
        today = actor.company.today()
        days = (today + timedelta(days) for days in range(14))
        selection = {"schools": [], "depots": ["SEOUL-depot"], "bus_types": []}
        work = Work(tuple(day for day in days if day.weekday() < 5), "", selection)
        stated = {name: given.settings[name] for name in given.stated}
        demo.plan(actor, PLANNER.kind, work, format_settings(PLANNER.settings, stated))


def _demo_book(given: Inputs) -> Book:
    def prefixed(row: Row) -> Row:
        return row | {c: f"SEOUL-{row[c]}" for c in row.keys() & {"place_id", "school", "depot"}}

    pool = given[BUSES.name].rows[0] | {"bus_type": "shuttle", "count": None}
    rows = {BUSES.name: [pool | {"bus_id": f"S{number}"} for number in range(1, 10)]}
    return {
        name: Sheet(given[name].table, list(map(prefixed, rows.get(name, given[name]))))
        for name in ("places", SCHOOLS.name, DEMAND.name, BUSES.name)
    }
