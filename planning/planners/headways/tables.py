"""The tables that only the headways planner has."""

from dataclasses import replace

from depots.tables import ARRIVAL, DEPARTURE
from sheets.tables import Column, Kind, Table
from sheets.text import Text
from timetables.tables import ROUTE_ID

EARLIER_DEPARTURES = Table(
    "earlier_departures",
    Text("Earlier departures"),
    (
        DEPARTURE,
        Column("pinned", Kind.BOOLEAN, Text("Pinned"), Text("A run leaves then."), default=False),
        Column("stay_near", Kind.BOOLEAN, Text("Stay near"), default=False),
    ),
    key=("departure",),
    help=Text("A timetable to start from. Those before fixed_until are kept as they are."),
)

RUN = Column("run", Kind.INTEGER, Text("Run"), required=True)
DEPARTURES = Table(
    "departures",
    Text("Departures"),
    (
        ROUTE_ID,
        RUN,
        DEPARTURE,
        replace(ARRIVAL, required=False),
        Column("headway_minutes", Kind.INTEGER, Text("Headway (minutes)")),
        Column("bus", Kind.ID, Text("Bus")),
    ),
    key=("run",),
)
VALIDATION = Table(
    "validation_departures",
    Text("Timetables for days left out"),
    (Column("date", Kind.DATE, Text("Day left out"), required=True), RUN, DEPARTURE),
    key=("date", "run"),
)
WAITING_BY_RUNS = Table(
    "waiting_by_runs",
    Text("Waiting by number of runs"),
    (
        Column("runs", Kind.INTEGER, Text("Runs"), required=True),
        Column("waiting_minutes", Kind.NUMBER, Text("Waiting (passenger-minutes)")),
        Column("buses", Kind.INTEGER, Text("Buses")),
    ),
    key=("runs",),
)
