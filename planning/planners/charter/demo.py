"""A generated day of requests for tomorrow, and one of each other kind on the days after."""

from dataclasses import replace
from datetime import date, timedelta
from itertools import count, cycle
from pathlib import Path

from planning.desks import DemoCompanies, Work
from planning.planners.charter import services
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.terms import Leg, Terms
from registers.services import load as load_tables
from sheets.tables import Book, Row, Sheet
from sheets.times import parse_time

CUSTOMERS = ("Hill School", "River Travel", "North Works", "Grand Weddings", "Lake Tours")
DEPOTS = {"north": "North Depot", "south": "South Depot"}
NAMES = (
    "Airport;Science Park;City Hall;University;Palace Gate;Market;Olympic Park;Stadium;"
    "Central Station;East Works;Riverside Hotel;Museum;Convention Hall;Old Town;Botanic Garden;"
    "Harbour Pier;Tower;Folk Village;Wedding Hall;Hill School;North Works;Lake Resort;Arena;Temple"
)


def load(demo: DemoCompanies) -> None:
    with demo.company() as actor:
        tomorrow = actor.company.today() + timedelta(1)
        load_tables(actor, _book(tomorrow))
        for customer, terms in _other_kinds(tomorrow):
            services.accept(actor, services.create_request(actor, terms, customer))
        visit = _legs(tomorrow, "P020 10:30 P012 11:20", "P012 15:00 P020 15:50")
        services.create_request(actor, Terms(32, visit), "Hill School", "Year 5 museum visit")
        work = Work((tomorrow,), selection={"depots": list(map(_demo_id, DEPOTS)), "bus_types": []})
        demo.plan(actor, PLANNER.kind, work, then="submit")


def _book(day: date) -> Book:
    given = PLANNER.read(Path(__file__).parent / "demo", {})
    names, numbers, customers = iter(NAMES.split(";")), count(701), cycle(CUSTOMERS)
    rows = {
        "places": [
            row | {"name": DEPOTS.get(row["place_id"]) or next(names)} for row in given["places"]
        ],
        "travel_times": given["travel_times"].rows,
        "buses": [
            row | {"count": None, "bus_id": str(next(numbers))} if row["count"] else row
            for row in given["buses"]
            for _ in range(row["count"] or 1)
        ],
        "requests": [
            row | {"date": day, "customer": next(customers), "status": "accepted"}
            for row in given["requests"]
        ],
    }
    return {name: Sheet(given[name].table, list(map(_with_demo_ids, rows[name]))) for name in rows}


def _other_kinds(tomorrow: date) -> list[tuple[str, Terms]]:
    first, second, third = (tomorrow + timedelta(days) for days in (1, 2, 3))
    commute = _legs(first, "P009 07:00 P021 07:45", "P021 18:10 P009 19:00")
    tour = _legs(first, "P011 09:00 P022 12:00") + _legs(third, "P022 14:00 P011 17:00")
    sights = _legs(
        second, "P011 09:00 P005 09:40", "P005 13:30 P017 14:00", "P017 16:00 P011 16:30"
    )
    contract = Terms(38, commute, weekdays=(0, 1, 2, 3, 4), last_date=first + timedelta(60))
    return [
        ("North Works", replace(contract, except_dates=(contract.starts[5],))),
        ("Lake Tours", Terms(28, tour, keep_bus=True, notes="A room for the driver is booked.")),
        ("River Travel", Terms(12, sights, keep_bus=True)),
        ("Grand Weddings", Terms(100, _legs(first, "P019 23:30 P011 24:20"))),
    ]


def _legs(day: date, *written: str) -> tuple[Leg, ...]:
    return tuple(
        Leg(day, _demo_id(origin), parse_time(leaves), _demo_id(destination), parse_time(arrives))
        for origin, leaves, destination, arrives in map(str.split, written)
    )


def _demo_id(place_id: str) -> str:
    return f"CH-{place_id}"


def _with_demo_ids(row: Row) -> Row:
    places = row.keys() & {"place_id", "from_place", "to_place", "depot"}
    return row | {column: _demo_id(row[column]) for column in places}
