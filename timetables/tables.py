"""The tables that describe the service."""

from depots.tables import ARRIVAL, DEPARTURE, FROM_PLACE, KM, TO_PLACE
from sheets.tables import Column, Kind, Table
from sheets.text import Text

ROUTE_ID = Column(
    "route_id",
    Kind.ID,
    Text("Route"),
    required=True,
    aliases=("route", "line", "line_id", "노선", "노선ID", "노선번호"),
    example="1",
)

TRIPS = Table(
    "trips",
    Text("Trips"),
    (
        Column(
            "trip_id",
            Kind.ID,
            Text("Trip"),
            required=True,
            aliases=("trip", "trip_number", "운행ID", "운행번호"),
            example="101",
        ),
        ROUTE_ID,
        FROM_PLACE,
        DEPARTURE,
        TO_PLACE,
        ARRIVAL,
        Column(
            "bus_type",
            Kind.IDS,
            Text("Bus types"),
            Text("The types that may run it. Blank allows those of its route, or else any."),
            aliases=("bus_types", "vehicle_type", "차종"),
        ),
        KM,
        Column(
            "mode",
            Kind.ID,
            Text("Mode"),
            Text("Trips of different modes never share a vehicle. From GTFS, the route_type."),
            aliases=("route_type",),
        ),
        Column(
            "block_id",
            Kind.ID,
            Text("Today's block"),
            Text("The block that runs it now, to compare a plan with."),
            aliases=("block", "current_block"),
        ),
        Column(
            "continues_as",
            Kind.ID,
            Text("Continues as"),
            Text("The trip that the same bus must run next, because passengers stay aboard."),
        ),
    ),
    key=("trip_id",),
    help=Text("One row for each run from the first stop to the last."),
    aliases=("timetable", "운행", "시간표"),
)

ROUTES = Table(
    "routes",
    Text("Routes"),
    (
        ROUTE_ID,
        Column("name", Kind.TEXT, Text("Name"), aliases=("route_name", "노선명"), example="1"),
        Column(
            "bus_type",
            Kind.IDS,
            Text("Bus types"),
            Text("The types that may run it. Blank allows any."),
            aliases=("bus_types", "vehicle_type", "차종"),
        ),
    ),
    key=("route_id",),
    aliases=("lines", "노선"),
)

ROUTE_STOPS = Table(
    "route_stops",
    Text("Route stops"),
    (
        ROUTE_ID,
        Column(
            "sequence",
            Kind.INTEGER,
            Text("Order"),
            required=True,
            aliases=("stop_sequence", "order", "순번", "정류장순서"),
            example="1",
            minimum=0,
            maximum=1_000_000,
        ),
        Column(
            "place_id",
            Kind.ID,
            Text("Stop"),
            required=True,
            aliases=("stop", "stop_id", "정류장ID", "정류소ID"),
            example="A",
            refers_to="places",
        ),
    ),
    key=("route_id", "sequence"),
    help=Text("The stops of each route in order. A route is one direction or one loop."),
    aliases=("노선정류장",),
)
